package sim

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// Outcome is the worst thing that happened.
type Outcome string

// The outcomes.
const (
	Safe Outcome = "safe"
	// Hazard is a signal passed at stop or a block shared without authority, points run through, or
	// more than 5 km/h over a limit.
	Hazard Outcome = "hazard"
	// Accident is a collision, with a train or the buffer stop, or a derailment.
	Accident Outcome = "accident"
)

// Describe names the outcome.
func (o Outcome) Describe(language world.Language) string { return words.Outcome(string(o), language) }

// Counts says how often each thing happened.
type Counts struct {
	Collisions          int
	Derailments         int
	SignalsPassedAtStop int
	BlockViolations     int
	Overspeeds          int
	// Interventions are brakes applied by the protection. One that grows from
	// service to emergency counts once, and so does one that goes on and off to
	// hold a train at a limit.
	Interventions int
	// Deadlocks are circles of trains that wait on each other.
	Deadlocks int
	// PointsRunThrough are trailing points that lay against a train.
	PointsRunThrough int
}

// Count is one of the Counts under the name that files use.
type Count struct {
	Name  string
	Value int
}

// Describe says how many of what: "2 collisions".
func (c Count) Describe(language world.Language) string {
	return words.Count(c.Name, c.Value, language)
}

// Named lists the counts in a fixed order.
func (c Counts) Named() []Count {
	return []Count{
		{"collisions", c.Collisions}, {"derailments", c.Derailments}, {"signals_passed_at_stop", c.SignalsPassedAtStop},
		{"block_violations", c.BlockViolations}, {"overspeeds", c.Overspeeds}, {"interventions", c.Interventions},
		{"deadlocks", c.Deadlocks}, {"points_run_through", c.PointsRunThrough},
	}
}

func (c Counts) outcome() Outcome {
	switch {
	case c.Collisions+c.Derailments > 0:
		return Accident
	case c.SignalsPassedAtStop+c.BlockViolations+c.Overspeeds+c.PointsRunThrough > 0:
		return Hazard
	}
	return Safe
}

// Result is what a run came to.
type Result struct {
	// Digest covers every event and the final state.
	Digest    string
	Outcome   Outcome
	Counts    Counts
	Trains    []TrainResult
	Saves     []Save
	Accidents []Mishap
	// Deadlocks holds the ids of the trains in each circle. Each waits on the next.
	Deadlocks [][]string
	// Panels is the CTC monitor at the end, if it ran.
	Panels []Panel
	// Unmet says which expectations failed, and how.
	Unmet []string
	// Account holds the first events that were not ordinary running, and
	// Omitted counts the rest.
	Account []Event
	Omitted int
	// CutShort is set if the run was ended by LongestRun.
	CutShort bool
	// Stranded holds the ids of the trains that can never finish, though the run has no
	// end, fault, action, parked train, manual dispatcher or accident to account for it.
	// Those that wait on no other train come first. It is empty until the run is over.
	Stranded []string
}

// Passed reports whether all that was expected holds.
func (r *Result) Passed() bool { return len(r.Unmet) == 0 }

// TrainResult is one train's journey.
type TrainResult struct {
	ID    string
	Phase world.Phase
	// Finished is set once the train has come to rest at its destination.
	Finished bool
	// Head is its last position.
	Head unit.Length
	// On is the track or the branch of that. It is empty on a plain line.
	On       string
	TopSpeed unit.Speed
	// Depart is when it left its origin, which drawing up to a starting signal at stop
	// is not. Arrive is when it came to rest at its destination. Each is unit.Never if
	// that did not happen.
	Depart, Arrive unit.Time
	// Delay is the lateness at the destination, or else at the last timed stop.
	Delay      unit.Duration
	WaitingFor string
	// Stops are those made between the origin and the destination.
	Stops []Stop
}

// RunningTime runs from leaving the origin to coming to rest at the
// destination. It is 0 for a train that did not finish.
func (t *TrainResult) RunningTime() unit.Duration {
	if !t.Finished {
		return 0
	}
	return t.Arrive.Sub(t.Depart)
}

// Stop is a stop that was made. Depart is unit.Never if the train is still there.
type Stop struct {
	Station        string
	Arrive, Depart unit.Time
}

// Save is a layer acting where another had failed.
type Save struct {
	// Time is when the layer acted.
	Time  unit.Time
	Train string
	Layer Layer
	// Hazard says what was averted.
	Hazard string
	// Margin is the distance that was left to the danger.
	Margin unit.Length
	Failed []Failure
}

// Mishap is a collision or a derailment, and what led to it.
type Mishap struct {
	Time unit.Time
	// Kind is "collision", "buffer-stop" or "derailment".
	Kind string
	// Train is the id of the train that struck or overturned, and Other that of
	// the train or the wreck struck, if any.
	Train, Other string
	Position     unit.Length
	// On is the track or the branch of Position. It is empty on a plain line.
	On string
	// Impact is the speed at which the two closed, or the train overturned. In a collision from the side it is that of the faster train.
	Impact unit.Speed
	// Speed is Train's own. OtherSpeed is that of a train that it struck, and is 0 for anything else.
	Speed, OtherSpeed unit.Speed
	Text              string
	// Causes are what could have been otherwise, in order of time.
	Causes []Failure
}
