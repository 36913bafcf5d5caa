package course

import (
	"errors"

	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// Deed is a kind of act. The values are stored in attempts.
type Deed string

// The deeds.
const (
	WentOn       Deed = "next"
	Answered     Deed = "answer"
	Worked       Deed = "work"
	GaveUp       Deed = "give-up"
	StartedDrill Deed = "start-drill"
	EndedDrill   Deed = "end-drill"
	Left         Deed = "quit"
)

// Act is one thing that a trainee did. The acts of a lesson decide its marks, however the run was watched between them.
type Act struct {
	// At is how far the run had been played.
	At   unit.Time
	Deed Deed
	// Choice is that of Answered, and Edit that of Worked.
	Choice int
	Edit   playback.Edit
}

// ErrMisfit means that an act could not have been done at its place in the lesson.
var ErrMisfit = errors.New("the act does not fit the lesson")

// Acts lists what the trainee has done, in order.
func (c *Course) Acts() []Act { return c.acts }

func (c *Course) note(act Act) {
	act.At = c.player.Reached()
	c.acts = append(c.acts, act)
}

// Repeat plays on to the time of an act, and does it again.
func (c *Course) Repeat(act Act) error {
	c.player.SetPaused(true)
	c.player.Seek(act.At)
	c.player.CatchUp()
	if c.arrive(); c.player.Reached() != act.At || !c.allows(act) {
		return ErrMisfit
	}
	// What was refused then is refused again, and that is no fault of the record.
	switch act.Deed {
	case WentOn:
		c.Next()
	case Answered:
		c.Choose(act.Choice)
	case Worked:
		_ = c.Apply(act.Edit)
	case GaveUp:
		_ = c.Solve()
	case StartedDrill:
		_ = c.StartDrill()
	case EndedDrill:
		c.EndDrill()
	case Left:
		c.Leave()
	}
	return nil
}

func (c *Course) allows(act Act) bool {
	switch step := c.Step(); act.Deed {
	case WentOn:
		return c.Stage == Settled
	case Answered:
		return c.Stage == Asking && isChoice(step.Question, act.Choice)
	case GaveUp:
		return c.Task() != nil
	case StartedDrill:
		return step.Drill != nil && (c.Stage == Asking || c.Stage == Settled)
	case EndedDrill:
		return c.Stage == Drilling
	case Worked, Left:
		return c.Stage != Finished
	}
	return false
}

func isChoice(q *sim.Question, choice int) bool {
	return q != nil && 0 <= choice && choice < len(q.Choices)
}
