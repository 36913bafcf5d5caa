package gtfs

import (
	"fmt"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// patterns returns one trip for all that have the same route, shape and stops.
func (f *feed) patterns() (patterns []*trip) {
	known := map[string]bool{}
	for _, t := range f.trips {
		var key strings.Builder
		fmt.Fprintf(&key, "%d\n%s", t.route.index, t.shape)
		for _, c := range t.calls {
			key.WriteString("\n" + c.stop.id)
		}
		if !known[key.String()] && len(t.calls) > 1 {
			known[key.String()], patterns = true, append(patterns, t)
		}
	}
	return patterns
}

// system returns the route that stands for all that share track with this one.
func (r *route) system() *route {
	for r.sharesWith != nil {
		r = r.sharesWith
	}
	return r
}

func (r *route) share(other *route) {
	if a, b := r.system(), other.system(); a != b {
		b.sharesWith = a
	}
}

// findSystems works out which routes share track. A feed says only that they share a station, as lines that cross on a bridge do too.
// Routes share track if a train goes on from one to the other, if one ends at a stop of the other, or if one runs along the other from stop to stop.
func (f *feed) findSystems(patterns []*trip) {
	for _, t := range f.trips {
		if t.forms != nil {
			t.route.share(t.forms.route)
		}
	}
	type visit struct {
		*trip
		call int
	}
	// So many patterns at one stop are enough to tell.
	const mostCompared = 50
	visits := map[*stop][]visit{}
	for _, p := range patterns {
		for i, c := range p.calls {
			for _, other := range visits[c.stop] {
				if other.route.mode != p.route.mode || other.route.system() == p.route.system() {
					continue
				}
				if p.endsAt(i) || other.endsAt(other.call) || p.runsAlong(i, other.trip, other.call) || other.runsAlong(other.call, p, i) {
					other.route.share(p.route)
				}
			}
			if len(visits[c.stop]) < mostCompared {
				visits[c.stop] = append(visits[c.stop], visit{p, i})
			}
		}
	}
}

func (t *trip) endsAt(call int) bool { return call == 0 || call == len(t.calls)-1 }

// runsAlong reports whether another trip, from the same stop, goes much the same way to a station that is next to it on this one.
func (t *trip) runsAlong(call int, other *trip, its int) bool {
	from := t.calls[call].stop.station
	for _, neighbour := range []*stop{t.calls[max(call-1, 0)].stop.station, t.calls[min(call+1, len(t.calls)-1)].stop.station} {
		most := longestDetour(from.at.distanceTo(neighbour.at), byCoordinates)
		for _, step := range []int{-1, 1} {
			var gone unit.Length
			for i := its + step; neighbour != from && 0 <= i && i < len(other.calls) && gone <= most; i += step {
				next := other.calls[i].stop.station
				gone += other.calls[i-step].stop.station.at.distanceTo(next.at)
				if next == neighbour && gone <= most {
					return true
				}
			}
		}
	}
	return false
}
