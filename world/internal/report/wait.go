package report

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// WaitReason is why a train stands.
type WaitReason uint8

// The reasons. Each comment says what Wait.Landmark is.
const (
	NotWaiting WaitReason = iota
	// WaitDwell: the call.
	WaitDwell
	// WaitBlockHeld: the signal. Holder is in its block.
	WaitBlockHeld
	// WaitDark: the signal. Holder may be in its block.
	WaitDark
	// WaitAspect: a signal that shows stop with no train in its block.
	WaitAspect
	// WaitProtection: a signal that the driver reads as proceed, while the
	// protection does not. Holder may be in its block.
	WaitProtection
	// WaitOverrun: the signal passed at stop. Holder may be ahead in its block.
	WaitOverrun
	// WaitTrainAhead: a train or a wreck in sight, where none should be.
	WaitTrainAhead
	// WaitFollowing: the train ahead, under moving block or when running on sight.
	WaitFollowing
	// WaitRadio: none. Holder sent the alarm.
	WaitRadio
	// WaitNoRoute and WaitDirection: a station's signal with no route, or one that its block does not let clear.
	WaitNoRoute
	WaitDirection
	// The landmark of the next five is a station's signal too. Holder is the train that uses the single line,
	// holds the last track, is ahead in the queue, is booked to go first, or could be locked in.
	WaitLineInUse
	WaitTrackHeld
	WaitBehind
	WaitTimetable
	WaitWouldLock
	WaitSilence
	WaitBrokenDown
	WaitHeedless
	// WaitBuffer: the end of the line.
	WaitBuffer
	// WaitCancelledBrake: the target whose pattern permits no movement.
	WaitCancelledBrake
	WaitStalled
	WaitAsleep
	WaitWrecked
	// WaitToEnter: the train that holds the block.
	WaitToEnter
	// WaitTurn: the train before it in the queue to enter.
	WaitTurn
	// WaitOpposing: a train using the single line the other way.
	WaitOpposing
	// WaitTooFast: a signal that it could not stop at. Holder is in its block.
	WaitTooFast
	// WaitTooClose: a train or a wreck at or too near its place.
	WaitTooClose
	// WaitRouteOver: the signal of a route in its way.
	WaitRouteOver
	// WaitForWay: none. The dispatcher has no way for it yet, and Holder may be why.
	WaitForWay
	// WaitForDirection: the section that is not set its way.
	WaitForDirection
	// WaitForStock: the train that forms it.
	WaitForStock
	// WaitFollower: a train behind that could not stop.
	WaitFollower
	// WaitHandle: none. The person who drives has not taken power.
	WaitHandle
	// WaitCongestion: a station's signal. The dispatcher is leaving room on a single line, since Holder must go first.
	WaitCongestion
	// WaitBarredFall: the fall that would cancel its brake.
	WaitBarredFall
	// WaitWrongLine: none. In setting back it has overrun onto a line that leads only the other way.
	WaitWrongLine
	// WaitNoWay: a signal from which no way leads to its destination.
	WaitNoWay
	// WaitPoints: a signal whose route is set, but whose points are not detected.
	WaitPoints
	// WaitSenior and WaitPriority: a station's signal. Holder has waited longer, or has a higher priority.
	WaitSenior
	WaitPriority
)

// Wait says why a train stands, or cannot join the line.
type Wait struct {
	Reason   WaitReason
	Landmark signaling.Landmark
	// Holder has a meaning only where Reason says so, and may be None.
	Holder plan.TrainID
}

var waitsOnHolder = []WaitReason{WaitBlockHeld, WaitDark, WaitTooFast, WaitProtection, WaitOverrun, WaitLineInUse, WaitTrackHeld, WaitBehind, WaitForWay}

// On returns the train that must move for the wait to end, or None.
func (w Wait) On() plan.TrainID {
	switch {
	case w.Landmark.Kind == signaling.TrainLandmark:
		return plan.TrainID(w.Landmark.Index)
	case slices.Contains(waitsOnHolder, w.Reason):
		return w.Holder
	}
	return plan.None
}

// Awaits is On, and also gives a train for whose sake the dispatcher chooses to hold this one. A hold for the timetable soon ends by itself.
func (w Wait) Awaits() plan.TrainID {
	if slices.Contains([]WaitReason{WaitPriority, WaitSenior, WaitCongestion, WaitWouldLock}, w.Reason) {
		return w.Holder
	}
	return w.On()
}
