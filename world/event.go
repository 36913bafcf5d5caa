package world

import (
	"unsafe"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// EventKind is a kind of thing that happens.
type EventKind uint8

// What the world itself reports. Each comment says what Event.Landmark is. A
// station landmark indexes the train's calls, with -1 for its origin.
const (
	// AspectChanged: the signal.
	AspectChanged = EventKind(report.AspectChanged)
	Joined        = EventKind(report.Joined)
	// Departed: the call.
	Departed = EventKind(report.Departed)
	// Arrived: the call.
	Arrived = EventKind(report.Arrived)
	// MissedStop: the call.
	MissedStop = EventKind(report.MissedStop)
	CameToRest = EventKind(report.CameToRest)
	Waits      = EventKind(report.Waits)
	LeftLine   = EventKind(report.LeftLine)
	// Warned: what the protection warns of.
	Warned = EventKind(report.Warned)
	// Intervened: what the protection brakes for.
	Intervened    = EventKind(report.Intervened)
	BrakeReleased = EventKind(report.BrakeReleased)
	// DriverEmergency: what the driver brakes for.
	DriverEmergency = EventKind(report.DriverEmergency)
	// Alarmed and Acknowledged: what the bell of ATS rings for.
	Alarmed      = EventKind(report.Alarmed)
	Acknowledged = EventKind(report.Acknowledged)
	// WentOnSight, Authorised and HandSignalled: the signal that may be passed.
	WentOnSight   = EventKind(report.WentOnSight)
	Authorised    = EventKind(report.Authorised)
	HandSignalled = EventKind(report.HandSignalled)
	// AuthorityWithheld: the signal. Wait.Holder is in its block.
	AuthorityWithheld = EventKind(report.AuthorityWithheld)
	// Misled: the signal that the driver takes for the train's own.
	Misled     = EventKind(report.Misled)
	RadioAlarm = EventKind(report.RadioAlarm)
	// RouteMade and RouteWithdrawn: the signal of Route. Track is the number of its platform, or 0.
	RouteMade      = EventKind(report.RouteMade)
	RouteWithdrawn = EventKind(report.RouteWithdrawn)
	// DirectionSet: the section. End is the one that sends.
	DirectionSet = EventKind(report.DirectionSet)
	// Piloted, BlockRestored, SetsBack and HasSetBack: the section.
	Piloted       = EventKind(report.Piloted)
	BlockRestored = EventKind(report.BlockRestored)
	SetsBack      = EventKind(report.SetsBack)
	HasSetBack    = EventKind(report.HasSetBack)
	// Overshot: the call.
	Overshot = EventKind(report.Overshot)
	// Forms: the train that takes over.
	Forms           = EventKind(report.Forms)
	TakenOver       = EventKind(report.TakenOver)
	HandedBack      = EventKind(report.HandedBack)
	PanelTakenOver  = EventKind(report.PanelTakenOver)
	PanelHandedBack = EventKind(report.PanelHandedBack)
	// PassedTooFast: the signal. It and TooFastOnSight are rules that a person who drives has broken.
	PassedTooFast  = EventKind(report.PassedTooFast)
	TooFastOnSight = EventKind(report.TooFastOnSight)
	// PointsMoved and PointsClamped: the points. Track is 0 if they now lie normal, and 1 if reverse.
	PointsMoved   = EventKind(report.PointsMoved)
	PointsClamped = EventKind(report.PointsClamped)
	// Reversed: the call.
	Reversed = EventKind(report.Reversed)
)

// What those who run and watch the world record.
const (
	// FaultBegan and FaultEnded: only the index counts, and it is the fault's.
	FaultBegan = EventKind(report.FaultBegan)
	FaultEnded = EventKind(report.FaultEnded)
	// PassedAtStop: the signal.
	PassedAtStop = EventKind(report.PassedAtStop)
	// SharedBlock: the signal. Wait.Holder is the other train.
	SharedBlock = EventKind(report.SharedBlock)
	Overspeed   = EventKind(report.Overspeed)
	// Collided: the other train, a wreck or the buffer. Limit is the speed of the impact.
	Collided = EventKind(report.Collided)
	// Derailed: the points, or the restriction. Limit is then the speed that overturns a train.
	Derailed = EventKind(report.Derailed)
	// Refused: as Refusal.By. Command is the one refused.
	Refused = EventKind(report.Refused)
	// DisplayStale and DisplayCurrent: only the index counts, and it is the monitor's.
	DisplayStale   = EventKind(report.DisplayStale)
	DisplayCurrent = EventKind(report.DisplayCurrent)
	// OpposedInSection: the section. Wait.Holder is the train that runs the other way in it.
	OpposedInSection = EventKind(report.OpposedInSection)
	// RanThrough: the points.
	RanThrough = EventKind(report.RanThrough)
)

// Events and passings are laid out as those of the parts are, so that the hundreds of thousands in a run need
// not be copied. This fails to compile if their sizes differ, and a test names any field that is out of place.
var (
	_ [unsafe.Sizeof(Event{})]byte        = [unsafe.Sizeof(report.Event{})]byte{}
	_ [unsafe.Sizeof(JointPassing{})]byte = [unsafe.Sizeof(train.JointPassing{})]byte{}
)

func (e *Event) inward() report.Event { return *(*report.Event)(unsafe.Pointer(e)) }

func eventsFrom(events []report.Event) []Event { return *(*[]Event)(unsafe.Pointer(&events)) }

func passingsFrom(passings []train.JointPassing) []JointPassing {
	return *(*[]JointPassing)(unsafe.Pointer(&passings))
}

// Event is something that happened, as data. Fields that a kind has no use for
// are zero.
type Event struct {
	Time     unit.Time
	Kind     EventKind
	Train    TrainID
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

// JointPassing is a head passing from one track circuit to the next.
type JointPassing struct {
	Train    TrainID
	From, To CircuitID
	// Excused is set if the train had authority to pass the signal there, or
	// is not bound by it: under moving block, with the pilotman, or setting back.
	Excused bool
	// Signal is the main signal at the joint, or None.
	Signal SignalID
}

// Crossing is the earlier name of JointPassing.
//
// Deprecated: Use JointPassing. On a railway a crossing is a level crossing, or two trains meeting.
type Crossing = JointPassing
