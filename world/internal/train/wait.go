package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// waitFor says why the train stands for an aim.
func (t *Train) waitFor(a *driving.Aim) report.Wait {
	wait := report.Wait{Landmark: a.Landmark}
	switch kind := a.Landmark.Kind; {
	case kind == signaling.FallLandmark:
		wait.Reason = report.WaitBarredFall
	case a.Cancelled:
		wait.Reason = report.WaitCancelledBrake
	case kind == signaling.TrainLandmark && (a.FromCab || t.onSight && !t.driver.misled):
		wait.Reason = report.WaitFollowing
	case kind == signaling.TrainLandmark || kind == signaling.WreckLandmark:
		wait.Reason = report.WaitTrainAhead
	case kind == signaling.SilenceLandmark:
		wait.Reason = report.WaitSilence
	case kind == signaling.BufferLandmark:
		wait.Reason = report.WaitBuffer
	case kind == signaling.SignalLandmark:
		return t.waitAtSignal(plan.SignalID(a.Landmark.Index), a.FromCab)
	}
	return wait
}

// waitAtSignal leaves a station's signal to the dispatcher's book, which knows why it has no route.
func (t *Train) waitAtSignal(id plan.SignalID, fromCab bool) report.Wait {
	others, needsRoute := t.around.Others, t.post(id).NeedsRoute()
	wait := report.Wait{Landmark: report.Signal(id), Holder: others.Holder(t.signal(id).Circuits)}
	if needsRoute && !t.around.Lineside.RouteIsSet(id) {
		wait.Holder = others.WhyHeld(t.ID, id).On()
	}
	switch stops := t.readsStop(id); {
	case !stops && !fromCab:
		// It has cleared, and the driver is about to react.
		return t.Wait
	case !stops:
		wait.Reason = report.WaitProtection
	case t.signal(id).Shown == signaling.Dark:
		wait.Reason = report.WaitDark
	case needsRoute:
		return others.WhyHeld(t.ID, id)
	case wait.Holder != none:
		wait.Reason = report.WaitBlockHeld
	default:
		wait.Reason = report.WaitAspect
	}
	return wait
}

func (t *Train) waitAfterOverrun() report.Wait {
	return report.Wait{Reason: report.WaitOverrun, Landmark: report.Signal(t.overrun.signal), Holder: t.holderAhead()}
}

// SetWait notes why the train stands or cannot join the line, and reports it if that is news.
func (t *Train) SetWait(wait report.Wait) {
	if wait == t.Wait {
		return
	}
	if wait.Landmark != t.Wait.Landmark {
		t.WaitingSince, t.Refused = t.now(), false
	}
	t.Wait, t.around.Journal.Changed = wait, true
	if wait.Reason > report.WaitDwell && wait.Reason != report.WaitWrecked && wait.Reason != report.WaitHandle {
		t.Delayed = true
		t.Report(report.Event{Kind: report.Waits, Wait: wait})
	}
}

// HeldAt returns the signal that keeps a standing train where it is, or None.
func (t *Train) HeldAt() plan.SignalID {
	id := plan.SignalID(t.Wait.Landmark.Index)
	switch t.Wait.Reason {
	case report.WaitOverrun, report.WaitProtection:
		return id
	case report.WaitBlockHeld, report.WaitDark, report.WaitAspect, report.WaitNoRoute, report.WaitDirection, report.WaitLineInUse,
		report.WaitTrackHeld, report.WaitBehind, report.WaitWouldLock, report.WaitCongestion, report.WaitTimetable, report.WaitNoWay, report.WaitPoints,
		report.WaitSenior, report.WaitPriority:
		if t.readsStop(id) {
			return id
		}
	default:
	}
	return none
}
