package world

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// WaitReason is why a train stands.
type WaitReason uint8

// The reasons. Each comment says what Wait.Landmark is.
const (
	NotWaiting = WaitReason(report.NotWaiting)
	// WaitDwell: the call.
	WaitDwell = WaitReason(report.WaitDwell)
	// WaitBlockHeld: the signal. Holder is in its block.
	WaitBlockHeld = WaitReason(report.WaitBlockHeld)
	// WaitDark: the signal. Holder may be in its block.
	WaitDark = WaitReason(report.WaitDark)
	// WaitAspect: a signal that shows stop with no train in its block.
	WaitAspect = WaitReason(report.WaitAspect)
	// WaitProtection: a signal that the driver reads as proceed, while the
	// protection does not. Holder may be in its block.
	WaitProtection = WaitReason(report.WaitProtection)
	// WaitOverrun: the signal passed at stop. Holder may be ahead in its block.
	WaitOverrun = WaitReason(report.WaitOverrun)
	// WaitTrainAhead: a train or a wreck in sight, where none should be.
	WaitTrainAhead = WaitReason(report.WaitTrainAhead)
	// WaitFollowing: the train ahead, under moving block or when running on sight.
	WaitFollowing = WaitReason(report.WaitFollowing)
	// WaitRadio: none. Holder sent the alarm.
	WaitRadio = WaitReason(report.WaitRadio)
	// WaitNoRoute and WaitDirection: a station's signal with no route, or one that its block does not let clear.
	WaitNoRoute   = WaitReason(report.WaitNoRoute)
	WaitDirection = WaitReason(report.WaitDirection)
	// The landmark of the next five is a station's signal too. Holder is the train that uses the single line,
	// holds the last track, is ahead in the queue, or is booked to go first.
	WaitLineInUse  = WaitReason(report.WaitLineInUse)
	WaitTrackHeld  = WaitReason(report.WaitTrackHeld)
	WaitBehind     = WaitReason(report.WaitBehind)
	WaitTimetable  = WaitReason(report.WaitTimetable)
	WaitWouldLock  = WaitReason(report.WaitWouldLock)
	WaitSilence    = WaitReason(report.WaitSilence)
	WaitBrokenDown = WaitReason(report.WaitBrokenDown)
	WaitHeedless   = WaitReason(report.WaitHeedless)
	// WaitBuffer: the end of the line.
	WaitBuffer = WaitReason(report.WaitBuffer)
	// WaitCancelledBrake: the target whose pattern permits no movement.
	WaitCancelledBrake = WaitReason(report.WaitCancelledBrake)
	WaitStalled        = WaitReason(report.WaitStalled)
	WaitAsleep         = WaitReason(report.WaitAsleep)
	WaitWrecked        = WaitReason(report.WaitWrecked)
	// WaitToEnter: the train that holds the block.
	WaitToEnter = WaitReason(report.WaitToEnter)
	// WaitTurn: the train before it in the queue to enter.
	WaitTurn = WaitReason(report.WaitTurn)
	// WaitOpposing: a train using the single line the other way.
	WaitOpposing = WaitReason(report.WaitOpposing)
	// WaitTooFast: a signal that it could not stop at. Holder is in its block.
	WaitTooFast = WaitReason(report.WaitTooFast)
	// WaitTooClose: a train or a wreck at or too near its place.
	WaitTooClose = WaitReason(report.WaitTooClose)
	// WaitRouteOver: the signal of a route in its way.
	WaitRouteOver = WaitReason(report.WaitRouteOver)
	// WaitForWay: none. The dispatcher has no way for it yet, and Holder may be why.
	WaitForWay = WaitReason(report.WaitForWay)
	// WaitForDirection: the section that is not set its way.
	WaitForDirection = WaitReason(report.WaitForDirection)
	// WaitForStock: the train that forms it.
	WaitForStock = WaitReason(report.WaitForStock)
	// WaitFollower: a train behind that could not stop.
	WaitFollower = WaitReason(report.WaitFollower)
	// WaitHandle: none. The person who drives has not taken power.
	WaitHandle = WaitReason(report.WaitHandle)
	// WaitCongestion: a station's signal. The dispatcher is leaving room on a single line, since Holder must go first.
	WaitCongestion = WaitReason(report.WaitCongestion)
	// WaitBarredFall: the fall that would cancel its brake.
	WaitBarredFall = WaitReason(report.WaitBarredFall)
	// WaitWrongLine: none. In setting back it has overrun onto a line that leads only the other way.
	WaitWrongLine = WaitReason(report.WaitWrongLine)
	// WaitNoWay: a signal from which no way leads to its destination.
	WaitNoWay = WaitReason(report.WaitNoWay)
	// WaitPoints: a signal whose route is set, but whose points are not detected.
	WaitPoints = WaitReason(report.WaitPoints)
	// WaitSenior and WaitPriority: a station's signal. Holder has waited longer, or has a higher priority.
	WaitSenior   = WaitReason(report.WaitSenior)
	WaitPriority = WaitReason(report.WaitPriority)
)

func (w Wait) inward() report.Wait {
	return report.Wait{Reason: report.WaitReason(w.Reason), Landmark: w.Landmark, Holder: plan.TrainID(w.Holder)}
}

// Wait says why a train stands, or cannot join the line.
type Wait struct {
	Reason   WaitReason
	Landmark signaling.Landmark
	// Holder has a meaning only where Reason says so, and may be None.
	Holder TrainID
}

// On returns the train that must move for the wait to end, or None.
func (w Wait) On() TrainID { return TrainID(w.inward().On()) }

func waitFrom(w report.Wait) Wait {
	return Wait{Reason: WaitReason(w.Reason), Landmark: w.Landmark, Holder: TrainID(w.Holder)}
}
