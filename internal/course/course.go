// Package course takes a trainee through a scenario's lesson, and marks what
// the trainee does. It needs no display.
package course

import (
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

var (
	// ErrPast refuses an edit in the past, which would undo what the lesson has set up or marked.
	ErrPast = errors.New("the past of a lesson cannot be changed")
	// ErrNoTrain means that a drill is passed over, since its train is wrecked or gone.
	ErrNoTrain = errors.New("the drill's train cannot be driven")
	// ErrTampering refuses what would make a drill that is yet to come easier.
	ErrTampering = errors.New("a drill to come needs the faults and the protection as they are")
)

// Stage is how far a step has got.
type Stage uint8

// The stages.
const (
	// Approaching plays on to the step's time.
	Approaching Stage = iota
	// Asking waits for an answer, an action or the start of a drill.
	Asking
	Drilling
	// Settled waits for Next.
	Settled
	// Finished comes after the last step.
	Finished
)

// Mark is what the trainee did in one step.
type Mark struct {
	// Began is when the step was reached.
	Began unit.Time
	// Tries counts answers, actions or runs of a drill, and Wrong those that failed.
	Tries, Wrong int
	// Solved is set if a task was done for the trainee.
	Solved bool
	// Rejected lists the wrong choices that were made.
	Rejected []int
	// Findings are those of the latest run of a drill.
	Findings []Finding
	// Sprung tells of the other faults that were injected by hand in that run.
	Sprung []sim.Event
}

// Passed reports whether the latest run of a drill met its goals and broke no rule.
func (m *Mark) Passed() bool { return m.Findings != nil && allKept(m.Findings) }

// Course is a lesson in progress.
type Course struct {
	Steps []sim.Step
	Marks []Mark
	// Index is that of the present step.
	Index int
	Stage Stage

	player *playback.Player
	acts   []Act
	// sprung holds the faults that were injected by hand, and not for a task.
	sprung  []sim.Fault
	attempt attempt
}

// New begins a lesson, which must have a step.
func New(steps []sim.Step, player *playback.Player) *Course {
	c := &Course{Steps: steps, Marks: make([]Mark, len(steps)), player: player}
	c.approach()
	return c
}

// Step returns the present step, or after the end the last.
func (c *Course) Step() *sim.Step { return &c.Steps[c.Index] }

// Mark returns the present step's mark.
func (c *Course) Mark() *Mark { return &c.Marks[c.Index] }

func (c *Course) approach() {
	c.player.Seek(c.player.Reached())
	c.Stage, c.Mark().Began = Approaching, max(c.Step().At, c.player.Now())
	c.player.Limit(c.Mark().Began)
	c.player.SetPaused(false)
	c.Update()
}

// Update notices what the passing of time has brought. Call it after the player has advanced.
func (c *Course) Update() {
	if c.arrive(); c.Stage == Drilling && c.drillIsOver() {
		c.endDrill()
	}
}

// arrive begins a step whose time has come.
func (c *Course) arrive() {
	if c.Stage != Approaching || c.player.Reached() < c.Mark().Began {
		return
	}
	step := c.Step()
	if c.Stage = Asking; !IsMarked(step) {
		c.Stage = Settled
	}
	name := step.Train
	if step.Drill != nil && step.Drill.Drive != "" {
		name = step.Drill.Drive
	}
	if id, ok := c.player.Simulation().Layout().Train(name); ok {
		c.player.Choose(id)
	}
}

// Next goes on from a settled step, or skips the wait for one that is approaching.
func (c *Course) Next() {
	switch {
	case c.Stage == Approaching:
		c.player.Seek(c.Mark().Began)
	case c.Stage != Settled:
	case c.Index == len(c.Steps)-1:
		c.note(Act{Deed: WentOn})
		c.finish()
	default:
		c.note(Act{Deed: WentOn})
		c.Index++
		c.approach()
	}
}

// Leave ends the lesson, and leaves the run paused and free.
func (c *Course) Leave() {
	if c.Stage != Finished {
		c.note(Act{Deed: Left})
	}
	c.finish()
}

func (c *Course) finish() {
	c.Stage = Finished
	c.player.Limit(unit.Never)
	c.player.SetPaused(true)
}

// Choose answers a question. After a wrong answer the trainee tries again.
func (c *Course) Choose(choice int) {
	q, mark := c.Step().Question, c.Mark()
	if c.Stage != Asking || !isChoice(q, choice) || slices.Contains(mark.Rejected, choice) {
		return
	}
	c.note(Act{Deed: Answered, Choice: choice})
	if !c.mark(choice == q.Answer) {
		mark.Rejected = append(mark.Rejected, choice)
	}
}

func (c *Course) mark(right bool) bool {
	if c.Mark().Tries++; right {
		c.Stage = Settled
	} else {
		c.Mark().Wrong++
	}
	return right
}

// Waits reports whether the clock stands at the present until the trainee goes on.
func (c *Course) Waits() bool {
	return (c.Stage == Asking || c.Stage == Settled) && !c.Rewound()
}

// Rewound reports whether the trainee is looking at the past.
func (c *Course) Rewound() bool { return c.player.Now() < c.player.Reached() }

// Apply passes an edit on to the run. While a task is set, any other edit is
// marked wrong and is not carried out. From the past, it returns to the present.
func (c *Course) Apply(edit playback.Edit) error {
	if c.arrive(); c.Rewound() && c.Task() == nil {
		c.player.Seek(c.player.Reached())
		return ErrPast
	}
	c.note(Act{Deed: Worked, Edit: edit})
	return c.apply(edit)
}

func (c *Course) apply(edit playback.Edit) error {
	if c.Rewound() {
		c.player.Seek(c.player.Reached())
	}
	switch task := c.Task(); {
	case task == nil:
		return c.applyUnasked(edit)
	case c.mark(c.fulfils(edit, task)):
		return c.player.Apply(edit)
	default:
		return nil
	}
}
