package playback

import (
	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// ticksBetweenLooks bounds the work between two looks at a frame's budget.
const ticksBetweenLooks = 100

// tracer follows one train tick by tick in a simulation of its own, which is
// what spares us keeping the curves of every train.
type tracer struct {
	cursor
	train world.TrainID
	trace journal.Trace
}

func newTracer(r *record, train world.TrainID) *tracer {
	t := &tracer{train: train}
	if train != world.None {
		t.cursor = r.before(r.head.Layout().Services[train].Depart).clone(nil)
		t.trace.Observe(t.Simulation, train)
	}
	return t
}

// follow plays on toward a time for as long as spare returns true.
func (t *tracer) follow(until unit.Time, edits []Edit, spare func() bool) {
	for n := 1; t.train != world.None && t.Now() < until; n++ {
		next, phase := t.Now()+1, t.Train(t.train).Phase
		switch {
		case phase >= world.Parked, n%ticksBetweenLooks == 0 && !spare():
			return
		case phase == world.Scheduled:
			next = max(next, min(until, t.Layout().Services[t.train].Depart, t.Now().Add(10*unit.Second)))
		}
		if t.runTo(next, edits, true); t.Now() < next {
			break
		}
		t.trace.Observe(t.Simulation, t.train)
	}
}

// cutBack forgets all that comes after a moment of the past.
func (t *tracer) cutBack(to cursor) {
	if t.train == world.None || t.Now() <= to.Now() {
		return
	}
	t.cursor = to.clone(nil)
	t.trace.CutBack(to.Now())
}

// Trace returns the chosen train's journey up to now, since it last changed ends.
func (p *Player) Trace() []journal.Sample { return p.tracer.trace.Leg(p.Now()) }

// Milestones returns those of the same part of its journey.
func (p *Player) Milestones() []axis.Milestone { return p.tracer.trace.Milestones(p.Now()) }
