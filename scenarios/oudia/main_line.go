package oudia

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/world"
)

// link joins two entries of the station list, the earlier first.
type link struct{ from, to int }

func linkOf(a, b call) link { return link{min(a.station, b.station), max(a.station, b.station)} }

// links returns how the listed stations are joined, and how many trains use each join.
func (t *timetable) links() map[link]int {
	traffic, skips := map[link]int{}, map[link]int{}
	for _, train := range t.trains {
		for i := 1; i < len(train.calls); i++ {
			if l := linkOf(train.calls[i-1], train.calls[i]); l.to == l.from+1 || train.calls[i].detour {
				traffic[l]++
			} else {
				skips[l]++
			}
		}
	}
	// A train that skips stations passes them, unless no train runs their whole way.
	links := maps.Clone(traffic)
	for l, trains := range skips {
		for from := l.from; from < l.to; from++ {
			if traffic[link{from, from + 1}] == 0 {
				links[l] = traffic[l] + trains
			}
		}
	}
	repeats := make([]bool, len(t.stations))
	for to, s := range t.stations {
		for from := s.same; from < to; from++ {
			if t.stations[from].same == s.same {
				links[link{from, to}], repeats[from], repeats[to] = 0, true, true
			}
		}
	}
	skipped := make([]bool, len(t.stations))
	for l, trains := range links {
		for from := l.from; from < l.to && trains > 0; from++ {
			skipped[from] = true
		}
	}
	// Neighbours that no train joins are on one line, unless something marks a branch there.
	for from := range len(t.stations) - 1 {
		if !skipped[from] && !repeats[from] && !repeats[from+1] && !t.stations[from].ruledOff {
			links[link{from, from + 1}] = 0
		}
	}
	return links
}

// busiestPath returns the entries of the list, in order, between which most trains run.
func busiestPath(links map[link]int, stations int) []int {
	// Traffic comes first, and then length.
	score, before := make([]int, stations), make([]int, stations)
	for to := range stations {
		before[to] = world.None
		for from := range to {
			if trains, joined := links[link{from, to}]; joined && score[from]+trains*stations+1 > score[to] {
				score[to], before[to] = score[from]+trains*stations+1, from
			}
		}
	}
	var path []int
	for at := slices.Index(score, slices.Max(score)); at != world.None; at = before[at] {
		path = append(path, at)
	}
	slices.Reverse(path)
	return path
}

// mainLine returns the busiest line without branches, and the parts of the trains that run on it.
func (t *timetable) mainLine(notes *notes) *line {
	links := t.links()
	path := busiestPath(links, len(t.stations))
	l := &line{}
	place := slices.Repeat([]int{world.None}, len(t.stations))
	var names []string
	for i, entry := range path {
		if i == 0 || t.stations[entry].same != t.stations[path[i-1]].same {
			names = append(names, t.stations[entry].name)
		}
		place[entry] = len(names) - 1
	}
	for i, id := range distinct(names) {
		l.stations = append(l.stations, station{id: id, name: names[i]})
	}
	for entry, s := range t.stations {
		if twin := slices.IndexFunc(path, func(on int) bool { return t.stations[on].same == s.same }); place[entry] == world.None && twin >= 0 {
			place[entry] = place[path[twin]]
		}
	}
	t.noteBranches(place, notes)
	for i := range t.trains {
		l.addParts(&t.trains[i], place, links, notes)
	}
	l.nameTrains()
	return l
}

func (t *timetable) noteBranches(place []int, notes *notes) {
	var names []string
	for entry, s := range t.stations {
		if place[entry] != world.None {
			continue
		}
		if names = append(names, s.name); entry == len(place)-1 || place[entry+1] != world.None {
			notes.warn(t.stations[entry+1-len(names)].line, "a branch is left out: "+strings.Join(names, ", "), "the import takes one line; add it as a [[branch]], or save it from OuDia as a file of its own")
			names = nil
		}
	}
}

// addParts adds each stretch that a train runs on the line, from one time to another.
func (l *line) addParts(whole *train, place []int, links map[link]int, notes *notes) {
	step := 1 - 2*int(whole.direction)
	runs := [][]call{nil}
	for i, c := range whole.calls {
		run := &runs[len(runs)-1]
		at := c
		at.station = place[c.station]
		if len(*run) > 0 {
			previous := &(*run)[len(*run)-1]
			ahead := (at.station - previous.station) * step
			_, bypass := links[linkOf(whole.calls[i-1], c)]
			if ahead == 0 {
				*previous = previous.joined(at)
				continue
			} else if at.station == world.None || ahead < 0 || ahead > 1 && bypass {
				runs = append(runs, nil)
				run = &runs[len(runs)-1]
			}
		}
		for len(*run) > 0 && (*run)[len(*run)-1].station+step != at.station {
			*run = append(*run, call{station: (*run)[len(*run)-1].station + step, arrive: untimed, depart: untimed})
		}
		if at.station != world.None {
			*run = append(*run, at)
		}
	}
	var kept []string
	untimedEnd, branches := false, len(runs) > 1 || slices.ContainsFunc(whole.calls, func(c call) bool { return place[c.station] == world.None })
	for _, run := range runs {
		part := *whole
		if part.calls = timedStretch(run); len(part.calls) > 1 {
			l.trains = append(l.trains, part)
			kept = append(kept, fmt.Sprintf("from %s to %s", l.stations[part.origin().station].id, l.stations[part.destination().station].id))
		}
		untimedEnd = untimedEnd || len(part.calls) < len(run)
	}
	switch {
	case len(kept) == 0 && len(timedStretch(whole.calls)) < 2:
		notes.leaveOut(whole, "it has times at fewer than two stations", "if it is meant to run, give it times in OuDia")
	case len(kept) == 0:
		notes.leaveOut(whole, "it runs only on a branch", "nothing need be done")
	case branches:
		notes.warn(whole.line, fmt.Sprintf("%s runs only %s: the rest is off the main line", whole.describe(), strings.Join(kept, " and ")), "nothing need be done")
	case untimedEnd:
		notes.warn(whole.line, fmt.Sprintf("%s runs only %s: the rest has no times", whole.describe(), kept[0]), "give it a time at its first and last stations in OuDia")
	}
}

// joined makes one call of those at the two entries of a junction.
func (c call) joined(later call) call {
	if c.stops = c.stops || later.stops; c.arrive == untimed {
		c.arrive = later.arrive
	}
	if c.depart != untimed || later.depart != untimed {
		c.depart = max(c.depart, later.last())
	}
	return c
}

// timedStretch drops the calls before the first time and after the last. A train starts and ends at rest.
func timedStretch(calls []call) []call {
	for len(calls) > 0 && !calls[0].timed() {
		calls = calls[1:]
	}
	for len(calls) > 0 && !calls[len(calls)-1].timed() {
		calls = calls[:len(calls)-1]
	}
	if calls = slices.Clone(calls); len(calls) > 1 {
		first, last := &calls[0], &calls[len(calls)-1]
		first.stops, first.arrive, first.depart = true, untimed, first.last()
		last.stops, last.arrive, last.depart = true, last.first(), untimed
	}
	return calls
}

func (t *train) origin() call { return t.calls[0] }

func (t *train) destination() call { return t.calls[len(t.calls)-1] }

// nameTrains calls one with no number by its direction and departure.
func (l *line) nameTrains() {
	ids := make([]string, len(l.trains))
	for i, t := range l.trains {
		if ids[i] = t.id; t.id == "" {
			ids[i] = t.direction.String() + "-" + strings.ReplaceAll(written(t.origin().depart), ":", "")
		}
	}
	for i, id := range distinct(ids) {
		l.trains[i].id = id
	}
}
