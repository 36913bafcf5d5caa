package gtfs

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// findLinks tells neighbours from stations that an express runs between. Shortest first, each run goes over the links so far if it can.
func (n *network) findLinks() {
	n.links = make([][]*run, len(n.places))
	for _, r := range slices.SortedStableFunc(slices.Values(n.runs), func(a, b *run) int { return cmp.Compare(a.length, b.length) }) {
		n.findWay(r)
	}
}

func (n *network) findWay(r *run) {
	if r.way != nil {
		return
	}
	r.way = n.shortestWay(r.ends[0], r.ends[1], longestDetour(r.length, r.measure))
	if r.way == nil && r.measure == byCoordinates {
		r.way = n.wayThatSuitsTime(r)
	}
	if r.way == nil {
		r.way = n.wayByStationOn(r)
	}
	if r.way == nil {
		r.way = r.ends[:]
		for _, end := range r.ends {
			n.links[end] = append(n.links[end], r)
		}
	}
}

// wayThatSuitsTime returns a long way round, as by a horseshoe bend, if the run takes most of the time that stopping trains do over it.
func (n *network) wayThatSuitsTime(r *run) []int {
	way := n.shortestWay(r.ends[0], r.ends[1], 5*r.length)
	var time unit.Duration
	for i := 1; i < len(way); i++ {
		time += n.between[[2]int{way[i-1], way[i]}].time
	}
	if time == 0 || 5*r.time < 3*time {
		return nil
	}
	return way
}

// wayByStationOn returns a way through a station of the same system that lies right on a run, or nil. Where trains skip different stops,
// none need call at two neighbours in turn.
func (n *network) wayByStationOn(r *run) []int {
	const farthestAside = 100 // metres
	a, b := r.ends[0], r.ends[1]
	whole := n.straight(a, b)
	east, north := n.places[a].station.at.toward(n.places[b].station.at)
	for between, p := range n.places {
		before, after := n.straight(a, between), n.straight(between, b)
		if p.system != n.places[a].system || min(before, after) < widestStation || max(before, after) >= whole {
			continue
		}
		if x, y := n.places[a].station.at.toward(p.station.at); math.Abs(x*north-y*east) <= farthestAside*whole.Metres() {
			return slices.Concat(n.wayOfPart(r, a, between), n.wayOfPart(r, between, b)[1:])
		}
	}
	return nil
}

// wayOfPart returns the way between two places that a run leads through, and has a run of their own made if they have none.
func (n *network) wayOfPart(whole *run, from, to int) []int {
	part := n.between[[2]int{from, to}]
	if part == nil {
		share := n.straight(from, to).Metres() / n.straight(whole.ends[0], whole.ends[1]).Metres()
		part = &run{ends: [2]int{from, to}, route: whole.route, length: metres(whole.length.Metres() * share), measure: whole.measure}
		n.runs, n.between[[2]int{from, to}], n.between[[2]int{to, from}] = append(n.runs, part), part, part
	}
	n.findWay(part)
	way := slices.Clone(part.way)
	if way[0] != from {
		slices.Reverse(way)
	}
	return way
}

// shortestWay returns the places from one to another over the links, or nil if that is longer than a limit.
func (n *network) shortestWay(from, to int, limit unit.Length) (way []int) {
	// It is searched from the far end, so that following toward gives it in order.
	left, toward := map[int]unit.Length{to: 0}, map[int]int{}
	for queue := []int{to}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		for _, link := range n.links[at] {
			next, length := link.ends[0]+link.ends[1]-at, left[at]+link.length
			if known, seen := left[next]; length <= limit && (!seen || length < known) {
				left[next], toward[next], queue = length, at, append(queue, next)
			}
		}
	}
	if _, reached := left[from]; !reached {
		return nil
	}
	for at := from; at != to; at = toward[at] {
		way = append(way, at)
	}
	return append(way, to)
}
