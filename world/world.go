package world

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/assembly"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// World is the state of a layout at one tick.
type World struct {
	*Layout
	parts assembly.Parts
	// under holds what Under last returned for each train.
	under [][]CircuitID
}

// New returns an empty line with its signals set. The seed decides what the
// plan leaves to chance.
func New(layout *Layout, seed uint64) *World {
	// The plan is read again, since a copy of a layout may have been given other times or rules.
	built := layout.built
	built.Plan = &plan.Plan{
		Line: layout.Line.inward(), Stocks: convert(layout.Stocks, Stock.inward), Services: servicesInward(layout.Services), Rules: plan.Rules(layout.Rules),
		Network: built.Plan.Network, Locking: built.Locking,
	}
	return &World{Layout: layout, parts: assembly.New(&built, seed)}
}

func (v Variation) inward() train.Variation {
	return train.Variation{Reaction: v.Reaction, Late: v.Late, ExtraDwell: v.ExtraDwell, BrakeLost: motion.Share(v.BrakeLost)}
}

// Variation is how one train departs from its plan in one run.
type Variation struct {
	// Reaction replaces the reaction time that a driver would draw, unless it is 0.
	Reaction unit.Duration
	// Late is how long after its time the train is ready to join the line.
	Late unit.Duration
	// ExtraDwell is nil, or has an entry for each call.
	ExtraDwell []unit.Duration
	// BrakeLost is the share of both brakes that is missing, before any fault.
	BrakeLost Share
}

// Clone returns a world that goes on from this one's state and shares only the
// layout with it. Call it between ticks.
func (w *World) Clone() *World { return &World{Layout: w.Layout, parts: w.parts.Clone()} }

// Vary gives each train, in order of ID, its variation. Call it before the first tick.
func (w *World) Vary(variations []Variation) {
	for id := range w.Services {
		w.train(TrainID(id)).Variation = variations[id].inward()
	}
	w.parts.Joining.Schedule()
}

// Record adds an event at the present tick.
func (w *World) Record(e Event) { w.parts.Journal.Record(e.inward()) }

// TakeEvents returns the events since the last call. They stay valid until the
// world next changes.
func (w *World) TakeEvents() []Event { return eventsFrom(w.parts.Journal.Take()) }

func (w *World) train(id TrainID) *train.Train { return w.parts.Traffic.Train(plan.TrainID(id)) }

func (w *World) section(id SectionID) *layout.Section { return &w.parts.Layout.Sections[id] }
