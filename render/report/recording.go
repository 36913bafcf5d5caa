package report

import (
	"cmp"
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/internal/wording"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// recording is a run, with all that its charts need.
type recording struct {
	wording.Voice
	start    unit.Time
	classes  []sim.Class
	result   *sim.Result
	finished *sim.Simulation
	layout   *world.Layout
	ways     *axis.Ways
	journal  *journal.Journal
	journeys []journey
}

// journey is a train whose curves are drawn.
type journey struct {
	train world.TrainID
	// incident is when it met with what it was chosen for, or unit.Never.
	incident unit.Time
	trace    journal.Trace
	marked   []sim.Event
	// ways has the way that it took on each run between changes of ends.
	ways map[int]axis.Run
}

// record plays a scenario again, and follows the trains that its result shows to matter.
func record(scenario *sim.Scenario, result *sim.Result, language world.Language) (*recording, error) {
	layout, err := world.Compile(scenario.Plan)
	if err != nil {
		return nil, err
	}
	if len(result.Trains) != len(layout.Services) {
		return nil, errors.New("the result is not that of this scenario")
	}
	r := &recording{classes: scenario.Classes, Voice: wording.Voice{Language: language}, start: scenario.Start, result: result, layout: layout, ways: axis.New(layout)}
	r.chooseJourneys()
	s, err := sim.New(scenario, sim.Options{Language: language, Layout: layout, SkipAspects: true, OnEvent: r.note})
	if err != nil {
		return nil, err
	}
	r.finished, r.journal = s, journal.New(s)
	for {
		next := r.journal.Due()
		for i := range r.journeys {
			j := &r.journeys[i]
			if j.trace.Observe(s, j.train); s.Train(j.train).Speed > 0 {
				next = s.Now() + 1
			}
			r.noteWay(j)
		}
		if s.Done() {
			r.journal.Record(s)
			return r, nil
		}
		if s.RunUntil(next); s.Now() >= r.journal.Due() {
			r.journal.Record(s)
		}
	}
}

// noteWay looks afresh only when the train is not where the way last noted has it, since its routes seldom change that.
func (r *recording) noteWay(j *journey) {
	state := r.finished.Train(j.train)
	if !state.Phase.OnLine() {
		return
	}
	reading, turns := r.finished.Odometer(j.train)
	if way, known := j.ways[turns]; known {
		at := way.Passed(state.Head, reading)
		if found, onWay := way.Next(state.Head, at); onWay && found == at {
			return
		}
	}
	j.ways[turns] = r.ways.Taken(r.finished, j.train, j.trace.Milestones(unit.Never))
}

func (r *recording) note(e sim.Event) {
	const mostMarked = 10_000
	for i := range r.journeys {
		if j := &r.journeys[i]; e.Train == r.layout.Services[j.train].ID && eventMarks[e.Kind].name != (world.Text{}) && len(j.marked) < mostMarked {
			j.marked = append(j.marked, e)
		}
	}
}

// chooseJourneys takes the trains in accidents, saves and other news, in that order. If there is room, it adds the latest.
func (r *recording) chooseJourneys() {
	choose := func(name string, incident unit.Time) {
		id, ok := r.layout.Train(name)
		if ok && r.result.Trains[id].TopSpeed > 0 && len(r.journeys) < mostJourneys && !slices.ContainsFunc(r.journeys, func(j journey) bool { return j.train == id }) {
			r.journeys = append(r.journeys, journey{train: id, incident: incident, ways: map[int]axis.Run{}})
		}
	}
	for _, m := range r.result.Accidents {
		choose(m.Train, m.Time)
		choose(m.Other, m.Time)
	}
	for _, save := range r.result.Saves {
		choose(save.Train, save.Time)
	}
	for _, e := range r.result.Account {
		if eventMarks[e.Kind].name != (world.Text{}) {
			choose(e.Train, e.Time)
		}
	}
	for _, t := range worstFirst(r.result.Trains) {
		if len(r.journeys) < mostJourneys/2 {
			choose(t.ID, unit.Never)
		}
	}
}

func (r *recording) stationName(id world.StationID) string {
	station := &r.layout.Line.Stations[id]
	return cmp.Or(r.Title(station.Name), station.ID)
}
