package playback

import (
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// ErrOver means that the scenario has reached its end, so nothing can be done in it.
var ErrOver = errors.New("the run has reached its end")

// Edit is something that the user does to a run: a Command or, if that has no action, a Fault.
type Edit struct {
	sim.Command
	Fault sim.Fault
}

func (e *Edit) apply(s *sim.Simulation) error {
	if e.Do == "" {
		return s.Inject(e.Fault)
	}
	return s.Do(e.Command)
}

// cursor is a simulation that takes each edit just before it is due, so that it
// never holds a future that the user may take back.
type cursor struct {
	*sim.Simulation
	applied int
}

func (c cursor) clone(onEvent func(sim.Event)) cursor { return cursor{c.Clone(onEvent), c.applied} }

// runTo stops early if nothing more can happen, unless it is told to wait.
func (c *cursor) runTo(until unit.Time, edits []Edit, wait bool) {
	for ; c.applied < len(edits) && edits[c.applied].At <= until; c.applied++ {
		c.Wait(edits[c.applied].At - 1)
		_ = edits[c.applied].apply(c.Simulation) // It was tried as it was made.
	}
	if wait {
		c.Wait(until)
	} else {
		c.RunUntil(until)
	}
}

// Apply carries an edit out in the next tick, and plays that tick. In the past,
// it begins a new run and leaves the old one as the ghost.
func (p *Player) Apply(edit Edit) error {
	now := p.Now()
	edit.At, edit.Fault.From = now+1, now+1
	if now >= min(p.scenario.End, p.scenario.Start.Add(sim.LongestRun)) {
		return ErrOver
	}
	if err := edit.apply(p.Simulation().Clone(nil)); err != nil {
		return err
	}
	if p.replay != nil {
		p.finishReplay(always)
	}
	if p.past != nil {
		p.ghost = p.record.journal
		p.record.cutBack(*p.past)
		p.tracer.cutBack(*p.past)
		p.past = nil
	}
	p.record.edits, p.goal, p.limit = append(p.record.edits, edit), now, max(p.limit, now+1)
	p.moveTo(now+1, always)
	return nil
}

// Edits returns what the user has done, in order.
func (p *Player) Edits() []Edit { return p.record.edits }

// Resume takes up where the player of an earlier version of the scenario was,
// with those of some edits that still make sense. The earlier run is the ghost.
func (p *Player) Resume(earlier *Player, edits []Edit) {
	p.record.edits = slices.DeleteFunc(slices.Clone(edits), func(e Edit) bool {
		return e.At <= p.scenario.Start || e.apply(p.Simulation().Clone(nil)) != nil
	})
	p.paused, p.gear = earlier.paused, earlier.gear
	if earlier.chosen != world.None {
		if id, ok := p.Simulation().Layout().Train(earlier.scenario.Plan.Services[earlier.chosen].ID); ok {
			p.Choose(id)
		}
	}
	if slices.EqualFunc(earlier.scenario.Plan.Services, p.scenario.Plan.Services, sameTrain) {
		p.ghost = earlier.record.journal
	}
	p.Seek(earlier.Now())
}
