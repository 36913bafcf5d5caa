package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/agenda"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// Options change how a run is carried out and told, and never what happens.
type Options struct {
	// EveryTick evaluates every train and signal on every tick. It is the slow
	// reference that skipping ticks is checked against.
	EveryTick bool
	// OnEvent, if set, is called for each event in order.
	OnEvent func(Event)
	// SkipAspects keeps changes of aspect, which far outnumber the rest, from OnEvent.
	SkipAspects bool
	// Monitor runs the CTC monitor even if no fault concerns it. See Simulation.Panels.
	Monitor bool
	// Language is that of every text about the run.
	Language world.Language
	// Layout, if set, must be compiled from the scenario's Plan. It saves doing that for each of many runs.
	Layout *world.Layout
}

// Simulation is one run of a scenario. It is not safe for concurrent use, but
// many simulations can share a scenario.
type Simulation struct {
	scenario *Scenario
	options  Options
	world    *world.World

	now, end unit.Time
	// next is the first tick at which anything can happen.
	next  unit.Time
	queue agenda.Agenda[world.TrainID]
	due   []world.TrainID

	faults   []boundFault
	commands []boundCommand
	pending  []scheduledChange

	sections []world.SectionInfo
	narrator *words.Narrator
	monitors *monitors
	observer observer
	record   record
}

// Now returns the present tick.
func (s *Simulation) Now() unit.Time { return s.now }

// Layout returns the compiled railway.
func (s *Simulation) Layout() *world.Layout { return s.world.Layout }

// Done reports whether the run is over: it has reached the scenario's end or,
// if there is none, nothing more can happen.
func (s *Simulation) Done() bool {
	return s.now >= s.end || s.next == unit.Never && s.scenario.End == unit.Never
}

// schedule adds a change to those pending, in order, and makes sure that its tick is played.
func (s *Simulation) schedule(a scheduledChange) {
	if a.time == unit.Never {
		return
	}
	place, _ := slices.BinarySearchFunc(s.pending, a, scheduledChange.compare)
	s.pending = slices.Insert(s.pending, place, a)
	s.next = min(s.next, a.time)
}

func (s *Simulation) trainName(id world.TrainID) string {
	if id == world.None {
		return ""
	}
	return s.world.Services[id].ID
}

// actualLayer turns protectionLayer into ATS or ATC, whichever the train has. It leaves any other layer as it is.
func (s *Simulation) actualLayer(layer Layer, train world.TrainID) Layer {
	switch {
	case layer != protectionLayer:
		return layer
	case s.world.Fitted(train).CabSignalled():
		return ATCLayer
	}
	return ATSLayer
}
