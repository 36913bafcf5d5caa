package timetable

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// longestLayover is how long stock may wait at a platform for its next train. After longer it is taken to have gone to a siding.
const longestLayover = unit.Hour

// takeTrains leaves out only those that have no time or go nowhere.
func (r *railway) takeTrains(between map[[2]int]*hop, notes *draft.Notes) {
	taken := make([]*train, len(r.source.Trains))
	for i := range r.source.Trains {
		t := &train{Train: &r.source.Trains[i], calls: slices.Clone(r.source.Trains[i].Calls)}
		if len(t.calls) < 2 || !slices.ContainsFunc(t.calls, Call.IsTimed) {
			notes.Warn(t.Line, diagnosis.Say("%s is left out: it has no time, or only one station", "%s を除きました: 時刻がないか、駅が 1 つしかありません", t.Called),
				diagnosis.Say("if it is meant to run, give it times", "走らせる列車なら時刻を入れてください"))
			continue
		}
		for j := 1; j < len(t.calls); j++ {
			h := between[[2]int{t.calls[j-1].Station, t.calls[j].Station}]
			h.trains++
			t.hops = append(t.hops, h)
		}
		t.restAtEnds()
		r.dropTimesOutOfOrder(t, notes)
		taken[i], r.trains = t, append(r.trains, t)
	}
	for _, t := range r.trains {
		if t.Forms != None && taken[t.Forms] != nil && t.canForm(taken[t.Forms]) {
			t.forms, taken[t.Forms].formedBy = taken[t.Forms], t
		}
	}
}

// restAtEnds gives the train only a departure at its origin, and only an arrival at its destination.
func (t *train) restAtEnds() {
	first, last := t.origin(), t.destination()
	first.Stops, first.Arrive, first.Depart = true, Untimed, first.Last()
	last.Stops, last.Arrive, last.Depart = true, last.First(), Untimed
}

func (t *train) canForm(next *train) bool {
	arrives, departs := t.destination().Arrive, next.origin().Depart
	return next.formedBy == nil && next.origin().Station == t.destination().Station && t.origin().IsTimed() && arrives != Untimed &&
		t.origin().Depart < departs && arrives <= departs && departs.Sub(arrives) <= longestLayover
}

// dropTimesOutOfOrder keeps the most times that it can, so that one slip does not cost the train.
func (r *railway) dropTimesOutOfOrder(t *train, notes *draft.Notes) {
	var times []*unit.Time
	var stations []int
	for i := range t.calls {
		for _, time := range []*unit.Time{&t.calls[i].Arrive, &t.calls[i].Depart} {
			if *time != Untimed {
				times, stations = append(times, time), append(stations, t.calls[i].Station)
			}
		}
	}
	for i, kept := range longestRising(times) {
		if !kept {
			notes.Warn(t.Line, diagnosis.Say("%s runs without its time of %s at %s, which is out of order", "%[1]s の %[3]s の時刻 %[2]s は前後と合わないため、使いません", t.Called, written(*times[i]), r.all[stations[i]].Name),
				diagnosis.Say("correct the time", "時刻を直してください"))
			*times[i] = Untimed
		}
	}
}

// longestRising marks the most times that never fall. Of two that disagree, it keeps the first.
func longestRising(times []*unit.Time) []bool {
	// Working backward, heads has the latest start of a run of each length.
	var heads []int
	next := make([]int, len(times))
	for i := range slices.Backward(times) {
		length := sort.Search(len(heads), func(n int) bool { return *times[heads[n]] < *times[i] })
		next[i] = None
		if length > 0 {
			next[i] = heads[length-1]
		}
		if length == len(heads) {
			heads = append(heads, i)
		}
		heads[length] = i
	}
	kept := make([]bool, len(times))
	for i := heads[len(heads)-1]; i != None; i = next[i] {
		kept[i] = true
	}
	return kept
}

// splitAtReversals has a train that turns back form a second one there. At a junction it need only stop.
func (r *railway) splitAtReversals(notes *draft.Notes) {
	var parts []*train
	for _, t := range r.trains {
		parts = append(parts, t)
		for i := 1; i < len(t.hops); i++ {
			c, s := &t.calls[i], r.all[t.calls[i].Station]
			if t.hops[i-1].sideAt(s) != t.hops[i].sideAt(s) {
				continue
			}
			c.Stops = true
			if s.isJunction {
				continue
			}
			notes.Warn(t.Line, diagnosis.Say("%s turns back at %s, and runs on from there as a second train", "%s は %s で折り返すため、そこから別の列車として走ります", t.Called, s.id), nothingToDo())
			t, i = t.splitAt(i), 0
			parts = append(parts, t)
		}
	}
	r.trains = parts
}

// splitAt ends a train at one of its calls, and returns the rest.
func (t *train) splitAt(i int) *train {
	if !t.calls[i].IsTimed() {
		t.calls[i].Depart = t.timeBeside(i)
	}
	rest := &train{Train: t.Train, calls: slices.Clone(t.calls[i:]), hops: t.hops[i:], forms: t.forms}
	if t.forms != nil {
		t.forms.formedBy = rest
	}
	t.calls, t.hops, t.forms = t.calls[:i+1], t.hops[:i], nil
	t.restAtEnds()
	rest.restAtEnds()
	if t.canForm(rest) {
		t.forms, rest.formedBy = rest, t
	}
	if rest.forms != nil && rest.origin().Depart >= rest.forms.origin().Depart {
		rest.forms.formedBy, rest.forms = nil, nil
	}
	return rest
}

// timeBeside returns a time for a call that has none: midway between those on either side.
func (t *train) timeBeside(i int) unit.Time {
	before, after := Untimed, Untimed
	for _, c := range t.calls[:i] {
		before = max(before, c.Last())
	}
	if next := slices.IndexFunc(t.calls[i:], Call.IsTimed); next >= 0 {
		after = t.calls[i+next].First()
	}
	if before == Untimed || after == Untimed {
		return max(before, after)
	}
	const second = unit.Time(unit.Second)
	return (before + after) / 2 / second * second
}

func (r *railway) nameTrains() {
	ids := make([]string, len(r.trains))
	for i, t := range r.trains {
		ids[i] = t.ID
	}
	for i, id := range draft.Distinct(ids) {
		r.trains[i].id = id
	}
}
