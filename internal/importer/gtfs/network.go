package gtfs

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// place is a station of one system. Lines that share no track each have their own at an interchange.
type place struct {
	station *stop
	system  *route
}

// run is a train's going between two places without a call. It may pass others.
type run struct {
	ends  [2]int
	route *route
	// rough is the length by coordinates or by time.
	length, rough unit.Length
	measure       measure
	// time is the quickest that any pattern takes over it, or 0.
	time unit.Duration
	// way has the places from one end to the other.
	way []int
}

// network is the track that the trips imply.
type network struct {
	patterns []*trip
	places   []place
	indexOf  map[place]int
	runs     []*run
	between  map[[2]int]*run
	// links has, for each place, the runs that lead to its neighbours.
	links [][]*run
}

func (n *network) placeOf(t *trip, call int) int {
	p := place{t.calls[call].stop.station, t.route.system()}
	if _, known := n.indexOf[p]; !known {
		n.indexOf[p], n.places = len(n.places), append(n.places, p)
	}
	return n.indexOf[p]
}

// runTo returns that by which a trip comes to a call, or nil if it is at that place already.
func (n *network) runTo(t *trip, call int) *run {
	return n.between[[2]int{n.placeOf(t, call-1), n.placeOf(t, call)}]
}

func (n *network) addRuns(t *trip) {
	for i := 1; i < len(t.calls); i++ {
		a, b := n.placeOf(t, i-1), n.placeOf(t, i)
		if a == b || n.runTo(t, i) != nil {
			continue
		}
		if t.isUp {
			a, b = b, a
		}
		r := &run{ends: [2]int{a, b}, route: t.route}
		n.runs, n.between[[2]int{a, b}], n.between[[2]int{b, a}] = append(n.runs, r), r, r
	}
}

// eachRun gives each run of each pattern, with the calls at its ends.
func (n *network) eachRun(take func(r *run, from, to call)) {
	for _, t := range n.patterns {
		for i := 1; i < len(t.calls); i++ {
			if r := n.runTo(t, i); r != nil {
				take(r, t.calls[i-1], t.calls[i])
			}
		}
	}
}

// callsOf returns a call for each place that a trip runs through.
func (n *network) callsOf(t *trip) (calls []timetable.Call) {
	for i, c := range t.calls {
		c.Station = n.placeOf(t, i)
		if i == 0 {
			calls = append(calls, c.Call)
			continue
		}
		r := n.runTo(t, i)
		if r == nil {
			last := &calls[len(calls)-1]
			last.Arrive = last.First()
			*last = last.Joined(c.Call)
			continue
		}
		passed := slices.Clone(r.way[1 : len(r.way)-1])
		if c.Station == r.ends[0] {
			slices.Reverse(passed)
		}
		for _, station := range passed {
			calls = append(calls, timetable.Call{Station: station, Arrive: timetable.Untimed, Depart: timetable.Untimed})
		}
		calls = append(calls, c.Call)
	}
	return calls
}
