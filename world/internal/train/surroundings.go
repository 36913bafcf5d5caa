package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Foul is wreckage across every track. No track circuit detects it.
type Foul struct {
	// Since is the tick of the accident. Other trains can hit it from the next.
	Since    unit.Time
	Train    plan.TrainID
	From, To unit.Length
}

// FoulReach is how far wreckage lies either side of where it happened.
const FoulReach = 20 * unit.Metre

// RadioAlarm is 防護無線. It is heard from the tick after it is sent.
type RadioAlarm struct {
	Sent     unit.Time
	Sender   plan.TrainID
	Position unit.Length
	// Lasting is set for a wreck, which the trains nearing it hear for good.
	Lasting bool
}

// Lookout is where a train's head is, and how far ahead it looks.
type Lookout struct {
	Train        plan.TrainID
	Way          *layout.Way
	Front        layout.PassageID
	Head, Within unit.Length
}

// Neighbour is another train as one sees it.
type Neighbour struct {
	// ID is None if there is no train.
	ID plan.TrainID
	// Near is the reading of its nearer end, and Joint that at which its passage begins.
	Near, Joint     unit.Length
	Speed           unit.Speed
	Still, Opposing bool
}

// Others is what a train can see of other trains, or be told.
type Others interface {
	// TrainAhead returns the first train on the circuits that begin within the lookout's
	// distance. It also returns the reading from which more would be within it.
	TrainAhead(Lookout) (first Neighbour, looksAgain unit.Length)
	// Holder returns the train that truly stands nearest the start of some circuits, or None.
	Holder([]plan.CircuitID) plan.TrainID
	// WhyHeld says what a train waits for at a station's signal that is lit and at stop.
	WhyHeld(plan.TrainID, plan.SignalID) report.Wait
	// TurnsAt reports whether a train is to reverse at one of its calls.
	TurnsAt(id plan.TrainID, call int) bool
}

// Emergencies are what has gone wrong on the railway as a whole.
type Emergencies struct {
	Fouls  []Foul
	Alarms []RadioAlarm
}

// Surroundings are shared by all the trains of a run.
type Surroundings struct {
	Layout      *layout.Layout
	Lineside    *lineside.Lineside
	Journal     *report.Journal
	Others      Others
	Emergencies *Emergencies
	// Seed decides what the plan leaves to chance.
	Seed uint64

	// One train is decided at a time, so all use this space, and a tick allocates nothing.
	reading signaling.Reading
	heeded  []heeded
	aims    []driving.Aim
}
