package rawtrack

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// joinPlainTrack makes one track of all the pieces between two junctions. Only a ring keeps a plain join.
func (n *network) joinPlainTrack() {
	pieces, seen := n.tracks, map[*track]bool{}
	axis := mainAxis(n.Tracks)
	follow := func(s step) (steps []step) {
		for !s.isFree() && !s.ahead().crosses() && !seen[s.next()[0].track] {
			s = s.next()[0]
			seen[s.track], steps = true, append(steps, s)
		}
		return steps
	}
	n.tracks = nil
	for _, piece := range pieces {
		if seen[piece] {
			continue
		}
		seen[piece] = true
		ahead := follow(step{piece, world.Down})
		chain := slices.Concat(reversed(follow(step{piece, world.Up})), []step{{piece, world.Down}}, ahead)
		// The longest piece gives the track its name, and its direction if there is no map.
		longest := slices.MaxFunc(chain, func(a, b step) int { return cmp.Compare(a.Length, b.Length) })
		if lead := axis.leadOf(chain); lead < 0 || lead == 0 && longest.heading == world.Up {
			chain = reversed(chain)
		}
		n.tracks = append(n.tracks, joined(chain, longest.track))
	}
}

func reversed(steps []step) (back []step) {
	for _, s := range slices.Backward(steps) {
		back = append(back, s.reverse())
	}
	return back
}

// joined returns a track that takes the place of a chain of pieces.
func joined(chain []step, longest *track) *track {
	t := &track{Track: Track{Origin: longest.Origin, Name: longest.Name, Siding: longest.Siding}}
	for _, s := range chain {
		t.carry(&s.Track, s.heading, func(at unit.Length) unit.Length { return rounded(t.Length + s.reverse().toEnd(at)) })
		t.Length += s.Length
		t.Name = cmp.Or(t.Name, s.Name)
		for _, heading := range directions {
			t.Barred[heading] = t.Barred[heading] || turned(s.Barred, s.heading)[heading]
			t.Unusual[heading] = t.Unusual[heading] || turned(s.Unusual, s.heading)[heading]
		}
	}
	// A layout has no shorter track, and the links inside a slip need one.
	t.Length = max(rounded(t.Length), unit.Metre)
	for heading, end := range [2]step{world.Down: chain[len(chain)-1], world.Up: chain[0].reverse()} {
		t.meets[heading], t.Open[heading] = end.ahead(), end.Open[end.heading]
		if p := end.ahead(); p.junction != nil {
			p.ends[p.number] = step{t, world.Direction(heading)}
		}
	}
	return t
}

func (t *track) isRing() bool {
	return t.meets[world.Down].junction != nil && !t.meets[world.Down].crosses()
}

// isLoop reports whether both its ends meet one junction.
func (t *track) isLoop() bool {
	return t.meets[world.Down].crosses() && t.meets[world.Down].junction == t.meets[world.Up].junction
}
