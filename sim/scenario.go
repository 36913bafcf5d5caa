package sim

import (
	"image/color"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// LongestRun ends a run that would otherwise go on, such as that of a train
// left creeping by a sleeping driver.
const LongestRun = 30 * unit.Day

// Scenario is a railway, what goes wrong on it, and what should come of that.
type Scenario struct {
	Title, Description world.Text
	Seed               uint64
	Start              unit.Time
	// End is unit.Never to run until nothing more can happen.
	End      unit.Time
	Plan     world.Plan
	Faults   []Fault
	Commands []Command
	// Expect is nil to expect a safe run with no deadlock, which is not cut short and strands no train.
	Expect *Expectation
	// Random is nil if nothing but the drivers' reaction times is left to chance.
	Random *Random
	// Lesson is for the window. A run takes no notice of it.
	Lesson []Step
	// Classes say how trains are drawn. A run takes no notice of them.
	Classes []Class
	// OwnRules come before the CTC monitor's standard rules, and OwnExamples add
	// to its table of examples.
	OwnRules    ctc.Rules
	OwnExamples []ctc.Example
}

// Class is a kind of train, such as an express.
type Class struct {
	ID   string
	Name world.Text
	// Colour has no alpha if the class has none.
	Colour color.NRGBA
}

// DisplayRules returns all the rules of the CTC monitor, in order.
func (s *Scenario) DisplayRules() ctc.Rules { return slices.Concat(s.OwnRules, ctc.StandardRules()) }
