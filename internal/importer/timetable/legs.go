package timetable

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// dwell is the shortest stop, which is what a time that is only a departure is taken to follow.
const dwell = 15 * unit.Second

// leg is a kind of run from one time of a timetable to the next.
type leg struct {
	from, to int
	// first and last are the ids of its outer hops, of which it has count.
	first, last, count int
	// rests counts the starts and the stops: 2 from one stop to the next.
	rests int
}

// back returns the same run made the other way.
func (g leg) back() leg { return leg{g.to, g.from, g.last, g.first, g.count, g.rests} }

func compareLegs(a, b leg) int {
	return cmp.Or(cmp.Compare(a.count, b.count), cmp.Compare(a.first, b.first), cmp.Compare(a.from, b.from), cmp.Compare(a.last, b.last), cmp.Compare(a.to, b.to), cmp.Compare(a.rests, b.rests))
}

// pace is how long the trains take over a leg when nothing holds them, less their dwells.
type pace struct {
	leg
	hops   []*hop
	time   unit.Duration
	trains int
	// ends is set if most of them end their journeys with it.
	ends bool
}

// run is one train on one leg, from its call at index start.
type run struct {
	leg
	start         int
	hops          []*hop
	begin, end    unit.Time
	dwellsBetween unit.Duration
}

func (t *train) runs() iter.Seq[run] {
	return func(yield func(run) bool) {
		from := slices.IndexFunc(t.calls, Call.IsTimed)
		for to := from + 1; to < len(t.calls); to++ {
			if !t.calls[to].IsTimed() {
				continue
			}
			if !yield(t.runBetween(from, to)) {
				return
			}
			from = to
		}
	}
}

func (t *train) runBetween(from, to int) run {
	a, b := t.calls[from], t.calls[to]
	r := run{leg: leg{a.Station, b.Station, t.hops[from].id, t.hops[to-1].id, to - from, 0}, start: from, hops: t.hops[from:to], begin: a.Last(), end: b.First()}
	if a.Stops && a.Depart == Untimed {
		r.begin = r.begin.Add(dwell)
	}
	if b.Stops && b.Arrive == Untimed {
		r.end = r.end.Add(-dwell)
	}
	for i := from; i <= to; i++ {
		switch {
		case !t.calls[i].Stops:
		case from < i && i < to:
			r.rests, r.dwellsBetween = r.rests+2, r.dwellsBetween+dwell
		default:
			r.rests++
		}
	}
	// A stop that is booked to take no time does take some.
	if a.Stops && a.Arrive == a.Depart {
		r.dwellsBetween += dwell
	}
	return r
}

func (r run) time() unit.Duration { return r.end.Sub(r.begin) - r.dwellsBetween }

// gatherLegs returns the pace of each leg, the shortest legs first.
func (r *railway) gatherLegs() []pace {
	r.precision = unit.Minute
	times, hops, endings := map[leg][]unit.Duration{}, map[leg][]*hop{}, map[leg]int{}
	for _, t := range r.trains {
		for run := range t.runs() {
			times[run.leg], hops[run.leg] = append(times[run.leg], run.time()), run.hops
			if run.start+run.count == len(t.hops) {
				endings[run.leg]++
			}
			if unit.Duration(t.calls[run.start].Last())%unit.Minute != 0 {
				r.precision = 10 * unit.Second
			}
		}
	}
	var paces []pace
	for _, g := range slices.SortedFunc(maps.Keys(times), compareLegs) {
		// Rounding spreads the times over a minute. Any longer one holds a wait.
		slices.Sort(times[g])
		p, longest := pace{leg: g, hops: hops[g], ends: 2*endings[g] > len(times[g])}, times[g][len(times[g])/4]+unit.Minute
		for _, time := range times[g] {
			if time <= longest {
				p.time, p.trains = p.time+time, p.trains+1
			}
		}
		p.time = max(p.time/unit.Duration(p.trains), 0)
		paces = append(paces, p)
	}
	// Where every train waits for a crossing, or has time in hand at its terminus, only those that come the other way show it.
	quickest := usualTimes(paces)
	for i := range paces {
		paces[i].time = min(paces[i].time, quickest[paces[i].leg]+r.precision)
	}
	return paces
}

// usualTimes gives each leg the time of whichever direction is quicker.
func usualTimes(paces []pace) map[leg]unit.Duration {
	times := map[leg]unit.Duration{}
	for _, p := range paces {
		for _, g := range []leg{p.leg, p.back()} {
			if known, isKnown := times[g]; !isKnown || p.time < known {
				times[g] = p.time
			}
		}
	}
	return times
}
