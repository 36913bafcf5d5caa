package rawtrack

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// nearEnd is how far short of the end of its rails a buffer stop, or the platform of a terminus, may be.
const nearEnd = 100 * unit.Metre

// closeEnds tells each free end for a buffer stop or the edge of the model.
func (n *network) closeEnds() {
	for _, t := range n.tracks {
		for _, stop := range t.BufferStops {
			n.addBufferStop(t, stop)
		}
	}
	for s := range n.steps {
		isTerminus := slices.ContainsFunc(s.Platforms, func(p Platform) bool { return min(s.toEnd(p.From), s.toEnd(p.To)) <= nearEnd })
		if s.isFree() && !s.buffer[s.heading] && !s.Open[s.heading] && (s.Siding || isTerminus) {
			s.buffer[s.heading], s.bufferGuessed[s.heading] = true, true
		}
	}
}

// addBufferStop gives one to the nearer free end of its track.
func (n *network) addBufferStop(t *track, stop Mark) {
	end, other := step{t, world.Down}, step{t, world.Up}
	if !end.isFree() || other.isFree() && other.toEnd(stop.At) < end.toEnd(stop.At) {
		end = other
	}
	remedy := diagnosis.Say("if trains cannot pass it, end the track there", "列車が通れないのなら、そこで線路を終わらせてください")
	if !end.isFree() || end.toEnd(stop.At) > nearEnd {
		n.Add(stop.Origin, diagnosis.Say("this buffer stop is not at an end of the track, and is left out", "この車止めは線路の終端にないため、除きました"), remedy)
		return
	}
	t.buffer[end.heading] = true
	if short := end.toEnd(stop.At); short > unit.Metre {
		n.Add(stop.Origin, diagnosis.Say("this buffer stop is %s short of the end of its track, and is moved there", "この車止めは線路の終端の %s 手前にあるため、終端に移しました", short), remedy)
	}
}

// findPieces warns of each piece of the railway that does not meet the largest.
func (n *network) findPieces() {
	type piece struct {
		tracks []*track
		length unit.Length
	}
	var pieces []piece
	seen := map[*track]bool{}
	for _, first := range n.tracks {
		if seen[first] {
			continue
		}
		seen[first] = true
		p := piece{tracks: []*track{first}}
		for i := 0; i < len(p.tracks); i++ {
			p.length += p.tracks[i].Length
			for _, meets := range p.tracks[i].meets {
				for j := 0; meets.junction != nil && j < len(meets.ends); j++ {
					if next := meets.ends[j].track; !seen[next] {
						seen[next], p.tracks = true, append(p.tracks, next)
					}
				}
			}
		}
		pieces = append(pieces, p)
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(b.length, a.length) })
	for _, p := range pieces[1:] {
		n.Add(p.tracks[0].Origin, diagnosis.Say("it is part of a separate piece of %s, which does not meet the largest, of %s", "延長 %s の独立した線路の一部で、最大の線路網（%s）とつながっていません", p.length, pieces[0].length),
			diagnosis.Say("if they should meet, take a larger area or join them in the file", "つながっているはずなら、範囲を広げるか、ファイルで接続してください"))
		for _, t := range p.tracks {
			t.onMinorPiece = 10*p.length < pieces[0].length
		}
	}
}
