package rawtrack

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

const (
	sampleTrains = 6
	// mostOrigins bounds the searches for them.
	mostOrigins = 24
	// longestSample is three vehicles, which fit nearly anywhere.
	longestSample = 60 * unit.Metre
	// standOff is how far short of a signal or an end a train is put.
	standOff = 15 * unit.Metre
	// detour is how many times longer a siding, or a track taken the unusual way, counts.
	detour = 10
	// terminusReach is how far from the end of the track a station still counts as the last.
	terminusReach = unit.Kilometre
)

// stand is where a sample train starts or ends: at a platform, or else with its head at a place.
type stand struct {
	step
	at       unit.Length
	platform *platform
}

type journey struct {
	from, to stand
	// calls is set if it stops at the stations on its way.
	calls bool
}

// findJourneys sends a few trains across the railway, each as far as it can go, and where it can another back.
func (n *network) findJourneys() (journeys []journey) {
	var origins []stand
	for s := range n.steps {
		if from, found := s.origin(); found {
			origins = append(origins, from)
		}
	}
	slices.SortStableFunc(origins, func(a, b stand) int {
		return cmp.Or(cmp.Compare(a.demerit(a.reverse()), b.demerit(b.reverse())), cmp.Compare(b.Length, a.Length))
	})
	used := map[step]bool{}
	for tries := 0; tries < mostOrigins && len(origins) > 0 && len(journeys) < sampleTrains; tries++ {
		from := origins[0]
		origins = origins[1:]
		// Trains start in the middle of the railway only if they cannot at its ends.
		if len(journeys) >= 2 && !from.reverse().isFree() {
			continue
		}
		to, found := farthest(from, used)
		if !found {
			continue
		}
		if from.platform != nil && to.platform != nil && from.platform.station == to.platform.station {
			from.platform, to.platform = nil, nil
		}
		used[to.step], journeys = true, append(journeys, journey{from, to, len(n.stations) > 0})
		if i := slices.IndexFunc(origins, func(o stand) bool { return o.step == to.reverse() && !o.Unusual[o.heading] }); i > 0 {
			origins[0], origins[i] = origins[i], origins[0]
		}
	}
	return journeys
}

// shortJourney is for a railway that no train can cross. It runs up the longest stretch before any signal or end, if that has room.
func (n *network) shortJourney() (journeys []journey) {
	longest := longestSample + 3*standOff
	for s := range n.steps {
		back, stops := s.reverse(), []unit.Length{}
		for _, signal := range s.mains() {
			stops = append(stops, back.toEnd(signal.At))
		}
		if s.isFree() {
			stops = append(stops, s.Length)
		}
		start := s.foul[back.heading]
		for _, stop := range stops {
			if stop-start > longest && !s.isBarred() {
				from, to := stand{step: s, at: back.toEnd(start + longestSample + standOff)}, stand{step: s, at: back.toEnd(stop - standOff)}
				longest, journeys = stop-start, []journey{{from: from, to: to}}
			}
			start = max(start, stop)
		}
	}
	return journeys
}

// demerit is lowest for the best place to start or end a journey, which is near one end of its track.
func (s stand) demerit(end step) (demerit int) {
	for _, bad := range []bool{s.onMinorPiece, !end.isFree(), s.Length < standingRoom, s.Siding && s.platform == nil, s.Unusual[s.heading]} {
		demerit *= 2
		if bad {
			demerit++
		}
	}
	return demerit
}

// origin finds where a train can be put down on a step. It must be in rear of a signal, unless the track leads to an end.
func (s step) origin() (from stand, found bool) {
	mains, back := s.mains(), s.reverse()
	if s.isBarred() || mains == nil && !s.isFree() {
		return stand{}, false
	}
	room := s.Length
	if mains != nil {
		room = back.toEnd(mains[0].At)
	}
	into := min(room-standOff, s.foul[back.heading]+longestSample+standOff)
	from = stand{step: s, at: back.toEnd(into), platform: back.terminus()}
	return from, into > 0 && (back.isFree() || into >= s.foul[back.heading]+longestSample)
}

// destination finds where a train can end on a step.
func (s step) destination() (to stand, found bool) {
	left := min(standOff, s.Length/2)
	if last := s.lastMain(); !s.isFree() && last == nil {
		return stand{}, false
	} else if !s.isFree() {
		left = s.toEnd(last.At) + standOff
	}
	return stand{step: s, at: s.toEnd(rounded(left)), platform: s.terminus()}, left < s.Length
}

// terminus returns the last platform before a buffer stop, or nil.
func (s step) terminus() (last *platform) {
	nearest := terminusReach
	for _, p := range s.platforms {
		if distance := min(s.toEnd(p.From), s.toEnd(p.To)); s.buffer[s.heading] && distance < nearest {
			last, nearest = p, distance
		}
	}
	return last
}

// farthest returns the best destination that a train can reach. It prefers one that no other train has.
func farthest(from stand, used map[step]bool) (best stand, found bool) {
	rank := func(to stand) int {
		if used[to.step] {
			return 2*to.demerit(to.step) + 1
		}
		return 2 * to.demerit(to.step)
	}
	var longest unit.Length
	seen, queue := map[step]bool{}, &wayQueue{{step: from.step}}
	for queue.Len() > 0 {
		w := heap.Pop(queue).(way)
		if seen[w.step] {
			continue
		}
		seen[w.step] = true
		to, canEnd := w.destination()
		if w.step == from.step {
			canEnd = canEnd && w.toEnd(from.at)-w.toEnd(to.at) >= standOff
		}
		// Of two that are as good, it takes the one with the longer run on running lines.
		if run := w.length - w.cost/detour; canEnd && (!found || rank(to) < rank(best) || rank(to) == rank(best) && run > longest) {
			best, longest, found = to, run, true
		}
		for _, next := range w.next() {
			cost := next.Length
			if next.Siding || next.Unusual[next.heading] {
				cost *= detour
			}
			if !next.isBarred() {
				heap.Push(queue, way{next, w.cost + cost, w.length + next.Length})
			}
		}
	}
	return best, found
}

// way is how a search came to the end of a step.
type way struct {
	step
	cost, length unit.Length
}

// wayQueue is a heap, cheapest first.
type wayQueue []way

func (q wayQueue) Len() int           { return len(q) }
func (q wayQueue) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q wayQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *wayQueue) Push(x any)        { *q = append(*q, x.(way)) }
func (q *wayQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
