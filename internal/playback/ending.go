package playback

import (
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Ending is the rest of a run, left to itself from the last edit. It is played
// aside and a little at a time, since a busy day takes many frames.
type Ending struct {
	rest    cursor
	edits   []Edit
	reached unit.Time
}

// Ending returns that of the run as it stands, not yet played.
func (p *Player) Ending() *Ending {
	return &Ending{rest: p.record.head.clone(nil), edits: p.record.edits, reached: p.record.head.Now()}
}

// Reached is how far it has been played.
func (e *Ending) Reached() unit.Time { return e.reached }

// Play goes on for as long as spare returns true, and always makes some progress.
// It reports whether the run is over.
func (e *Ending) Play(spare func() bool) bool {
	const step = 5 * unit.Second
	for first := true; !e.rest.Done() || e.rest.applied < len(e.edits); first = false {
		if !first && !spare() {
			return false
		}
		e.reached = e.reached.Add(step)
		e.rest.runTo(e.reached, e.edits, false)
	}
	return true
}

// Amendment returns all the edits, and what the run comes to. It plays whatever is left.
func (e *Ending) Amendment() scenarios.Amendment {
	e.Play(always)
	a := scenarios.Amendment{Result: e.rest.Result()}
	for _, edit := range e.edits {
		if edit.Do == "" {
			a.Faults = append(a.Faults, edit.Fault)
		} else {
			a.Commands = append(a.Commands, edit.Command)
		}
	}
	return a
}
