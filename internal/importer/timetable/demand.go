package timetable

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world"
)

// visit is a train's time at a station. One that forms another stays until that leaves.
type visit struct {
	stay
	call *Call
	// heading is the direction in which it runs through, along the station's own line.
	heading world.Direction
}

// demand is what the timetable asks of a station.
type demand struct {
	crossings, ends, handOvers int
	overtakings                [2]int
	visits                     []visit
}

// stays lists those of the trains with any of some headings.
func (d *demand) stays(headings ...world.Direction) (stays []stay) {
	for _, v := range d.visits {
		if slices.Contains(headings, v.heading) {
			stays = append(stays, v.stay)
		}
	}
	return stays
}

func (r *railway) gatherDemands() map[*station]*demand {
	demands := map[*station]*demand{}
	for _, s := range r.stations {
		demands[s] = &demand{}
	}
	for _, t := range r.trains {
		for i := range t.calls {
			s, last := r.all[t.calls[i].Station], i == len(t.hops)
			d, v := demands[s], visit{stay: t.stays[i], call: &t.calls[i]}
			if last {
				v.heading = t.hops[i-1].sideAt(s).Reverse()
			} else {
				v.heading = t.hops[i].sideAt(s)
			}
			if i == 0 || last {
				d.ends++
			}
			if last && t.forms != nil {
				v.until, d.handOvers = max(v.until, t.forms.origin().Depart), d.handOvers+1
			}
			if i > 0 || t.formedBy == nil {
				d.visits = append(d.visits, v)
			}
		}
	}
	return demands
}
