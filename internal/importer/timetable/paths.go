package timetable

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// mostAtOnce keeps the search for encounters on a line quick.
const mostAtOnce = 400

// traceStays works out when each train is at each of its stations, and gives each line its paths.
func (r *railway) traceStays(paces []pace) {
	usualTime := usualTimes(paces)
	for _, t := range r.trains {
		t.traceStays(usualTime)
		for from := 0; from < len(t.hops); {
			from = r.addPath(t, from)
		}
	}
	for _, l := range r.lines {
		slices.SortStableFunc(l.paths, func(a, b path) int { return cmp.Compare(a.whole().from, b.whole().from) })
	}
}

func (t *train) traceStays(usualTime map[leg]unit.Duration) {
	t.stays = make([]stay, len(t.calls))
	first := slices.IndexFunc(t.calls, Call.IsTimed)
	last := first
	t.stays[first] = stay{t.calls[first].First(), t.calls[first].Last(), t.calls[first].Stops}
	for run := range t.runs() {
		t.stays[run.start].until = run.begin
		moving := max(min(usualTime[run.leg], run.time())+run.dwellsBetween, 0)
		var gone unit.Length
		whole := lengthOf(run.hops)
		for _, h := range run.hops {
			gone, last = gone+h.length, last+1
			c, since := t.calls[last], unit.Duration(float64(moving)*gone.Metres()/whole.Metres())
			s := stay{run.begin.Add(since), run.end.Add(since - moving), c.Stops}
			if c.Arrive != Untimed {
				s.from = c.Arrive
			}
			s.until = max(s.until, s.from, c.Depart)
			t.stays[last] = s
		}
	}
	t.guessEnds(first, last)
	t.stays[len(t.stays)-1].until += unit.Time(dwell)
}

// guessEnds runs a train at the usual speed over the calls before its first time and after its last.
func (t *train) guessEnds(first, last int) {
	over := func(i int) unit.Duration {
		return usual.takes(t.hops[i].length, count([]bool{t.calls[i].Stops, t.calls[i+1].Stops}, true)) + dwell
	}
	for i := last + 1; i < len(t.calls); i++ {
		at := t.stays[i-1].until.Add(over(i - 1))
		t.stays[i] = stay{at, at, t.calls[i].Stops}
	}
	for i := first - 1; i >= 0; i-- {
		at := max(t.stays[i+1].from.Add(-over(i)), 0)
		t.stays[i] = stay{at, at, t.calls[i].Stops}
	}
	if first > 0 {
		const minute = unit.Time(unit.Minute)
		t.origin().Depart, t.guessedDeparture = t.stays[0].from/minute*minute, true
	}
}

// addPath adds the part of a train that runs one way along one line from a call, and returns the call at which that ends.
func (r *railway) addPath(t *train, from int) (to int) {
	first := t.hops[from]
	direction := world.Down
	if first.line.stations[first.index] != r.all[t.calls[from].Station] {
		direction = world.Up
	}
	to = from + 1
	for to < len(t.hops) && t.hops[to].line == first.line && t.hops[to].index == t.hops[to-1].index+1-2*int(direction) {
		to++
	}
	a, b := first.index, t.hops[to-1].index
	p := path{stretch{min(a, b), max(a, b) + 1}, direction, slices.Clone(t.stays[from : to+1])}
	if direction == world.Up {
		slices.Reverse(p.stays)
	}
	first.line.paths = append(first.line.paths, p)
	return to
}

// checkTraffic reports whether the line keeps within the limit.
func (l *line) checkTraffic(notes *draft.Notes) bool {
	var stays []stay
	for i := range l.paths {
		stays = append(stays, l.paths[i].whole())
	}
	most := atOnce(stays, 1)
	if most > mostAtOnce {
		notes.Fail(0, diagnosis.Say("%d trains are under way at once on one line, and the limit is %d", "1 つの線を同時に %d 本の列車が走っていますが、上限は %d 本です", most, mostAtOnce),
			diagnosis.Say("check the times, or import a part of the timetable", "時刻を確かめるか、ダイヤの一部だけを取り込んでください"))
	}
	return most <= mostAtOnce
}
