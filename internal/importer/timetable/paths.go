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

// stay is when a train may be at a station. Any wait that the times hide may be there.
type stay struct {
	from, until unit.Time
	stops       bool
}

// misses returns the time between two stays, which is negative if they overlap.
func (s stay) misses(other stay) unit.Duration {
	return max(s.from.Sub(other.until), other.from.Sub(s.until))
}

// atOnce returns the most stays that overlap, if each lasts a margin longer.
func atOnce(stays []stay, margin unit.Duration) (most int) {
	var begins, ends []unit.Time
	for _, s := range stays {
		begins, ends = append(begins, s.from), append(ends, s.until.Add(margin))
	}
	slices.Sort(begins)
	slices.Sort(ends)
	ended := 0
	for i, begin := range begins {
		for ended < i && ends[ended] <= begin {
			ended++
		}
		most = max(most, i+1-ended)
	}
	return most
}

// stretch is the stations of a line between two indexes, the lower first.
type stretch struct{ from, to int }

// path is a train's stay at each station of a stretch, in the order of the line.
type path struct {
	stretch
	direction world.Direction
	stays     []stay
}

func (p *path) at(station int) stay { return p.stays[station-p.from] }

func (p *path) whole() stay {
	a, b := p.at(p.from), p.at(p.to)
	return stay{from: min(a.from, b.from), until: max(a.until, b.until)}
}

// covers reports whether the train runs between a station and the next on the line.
func (p *path) covers(station int) bool { return p.from <= station && station < p.to }

// leaving is the middle of that run, and running how long it takes.
func (p *path) leaving(station int) unit.Time {
	a, b := p.at(station), p.at(station+1)
	return (min(a.until, b.until) + max(a.from, b.from)) / 2
}

func (p *path) running(station int) unit.Duration { return p.at(station).misses(p.at(station + 1)) }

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

func count[T comparable](values []T, wanted T) (n int) {
	for _, v := range values {
		if v == wanted {
			n++
		}
	}
	return n
}
