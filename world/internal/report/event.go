package report

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// EventKind is a kind of thing that happens.
type EventKind uint8

// What the world itself reports. Each comment says what Event.Landmark is. A
// station landmark indexes the train's calls, with -1 for its origin.
const (
	// AspectChanged: the signal.
	AspectChanged EventKind = iota
	Joined
	// Departed: the call.
	Departed
	// Arrived: the call.
	Arrived
	// MissedStop: the call.
	MissedStop
	CameToRest
	Waits
	LeftLine
	// Warned: what the protection warns of.
	Warned
	// Intervened: what the protection brakes for.
	Intervened
	BrakeReleased
	// DriverEmergency: what the driver brakes for.
	DriverEmergency
	// Alarmed and Acknowledged: what the bell of ATS rings for.
	Alarmed
	Acknowledged
	// WentOnSight, Authorised and HandSignalled: the signal that may be passed.
	WentOnSight
	Authorised
	HandSignalled
	// AuthorityWithheld: the signal. Wait.Holder is in its block.
	AuthorityWithheld
	// Misled: the signal that the driver takes for the train's own.
	Misled
	RadioAlarm
	// RouteMade and RouteWithdrawn: the signal of Route. Track is the number of its platform, or 0.
	RouteMade
	RouteWithdrawn
	// DirectionSet: the section. End is the one that sends.
	DirectionSet
	// Piloted, BlockRestored, SetsBack and HasSetBack: the section.
	Piloted
	BlockRestored
	SetsBack
	HasSetBack
	// Overshot: the call.
	Overshot
	// Forms: the train that takes over.
	Forms
	TakenOver
	HandedBack
	PanelTakenOver
	PanelHandedBack
	// PassedTooFast: the signal. It and TooFastOnSight are rules that a person who drives has broken.
	PassedTooFast
	TooFastOnSight
	// PointsMoved and PointsClamped: the points. Track is 0 if they now lie normal, and 1 if reverse.
	PointsMoved
	PointsClamped
	// Reversed: the call.
	Reversed
)

// What those who run and watch the world record.
const (
	// FaultBegan and FaultEnded: only the index counts, and it is the fault's.
	FaultBegan EventKind = iota + 64
	FaultEnded
	// PassedAtStop: the signal.
	PassedAtStop
	// SharedBlock: the signal. Wait.Holder is the other train.
	SharedBlock
	Overspeed
	// Collided: the other train, a wreck or the buffer. Limit is the speed of the impact.
	Collided
	// Derailed: the points, or the restriction. Limit is then the speed that overturns a train.
	Derailed
	// Refused: as Refusal.By. Command is the one refused.
	Refused
	// DisplayStale and DisplayCurrent: only the index counts, and it is the monitor's.
	DisplayStale
	DisplayCurrent
	// OpposedInSection: the section. Wait.Holder is the train that runs the other way in it.
	OpposedInSection
	// RanThrough: the points.
	RanThrough
)

// Event is something that happened, as data. Fields that a kind has no use for
// are zero. world.Event has the same fields in the same order.
type Event struct {
	Time     unit.Time
	Kind     EventKind
	Train    plan.TrainID
	Landmark signaling.Landmark
	// Position and Speed are the train's.
	Position unit.Length
	Speed    unit.Speed
	// Room is the distance left to the landmark, and Limit its speed.
	Room   unit.Length
	Limit  unit.Speed
	Aspect signaling.Aspect
	Brake  signaling.Application
	// Escalated is set if a weaker brake was already on.
	Escalated bool
	Wait      Wait
	Refusal   RefusalReason
	// System is the train's protection.
	System signaling.System
	Track  int32
	End    relay.End
	// Command indexes the commands of the run.
	Command int32
	Route   interlocking.RouteID
	// Sideways is set for a collision where two tracks meet or cross, and OtherSpeed is then that of the train struck.
	// For a derailment it says that the points moved under the train.
	Sideways   bool
	OtherSpeed unit.Speed
}
