package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/path"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// followCab adds the aims that keep the driver clear of what the protection
// supervises. The driver already means to stop at stopAt.
func (t *Train) followCab(stopAt unit.Length) {
	first := len(t.around.aims)
	for _, target := range t.cab.Targets {
		kind := target.Landmark.Kind
		if kind != signaling.SignalLandmark && kind != signaling.TrainLandmark {
			continue
		}
		if t.takesPatternForLifted(target) {
			t.Unsettle()
			continue
		}
		if target.At != stopAt {
			t.aimFor(target, true)
		}
		t.aimBeyond(target)
	}
	t.aimAtCodes(t.cab.Notices)
	if len(t.Way.Territories) > 1 && !t.Failure.ProtectionCutOut {
		t.prepareForBoundary(stopAt)
	}
	if t.cab.Ceiling == 0 {
		t.aimAt(t.cab.Cause.Landmark, t.Head, 0, false)
	}
	for i := first; i < len(t.around.aims); i++ {
		t.around.aims[i].FromCab = true
	}
}

// takesPatternForLifted is the error that wrong lamps, or a wrong reading of
// them, lead to under ATS-P. The driver judges from the lamps, and so counts on
// the beacons to have lifted a pattern that they have in fact confirmed.
func (t *Train) takesPatternForLifted(target signaling.Target) bool {
	id := plan.SignalID(target.Landmark.Index)
	return t.Fitted == signaling.ATSP && !t.signal(id).Clear && id != t.driver.alerted && !t.readsStop(id)
}

func sendsStoppingPoint(s signaling.System) bool { return s.CabSignalled() && s.HasPatterns() }

func isMovingBlock(s signaling.System) bool { return s == signaling.MovingBlock }

// prepareForBoundary adds the aims that keep the driver clear of the protection
// beyond a boundary. ATC gives notice of its dangers on both sides of one.
func (t *Train) prepareForBoundary(stopAt unit.Length) {
	ahead, reading := t.Way.Territories, &t.around.reading
	isNew := func(kind path.ProtectionKind) path.ProtectionKind {
		return func(s signaling.System) bool { return s != t.Fitted && kind(s) }
	}
	stop := t.firstStop()
	if t.Fitted != signaling.ATCStep {
		reading.Codes = slices.DeleteFunc(t.Way.AppendCodes(reading.Codes[:0], reading.Fixed, stop), func(code signaling.Code) bool {
			return code.From < t.Head || !ahead.JustPast(code.From, plan.IsStepATC)
		})
		t.aimAtCodes(reading.Codes)
	}
	if stop != none && t.SignalAt(stop) != stopAt {
		at := t.SignalAt(stop)
		leavesStep := t.Fitted == signaling.ATCStep && ahead.AnyBetween(t.Head, at, isNew(signaling.System.HasPatterns))
		if leavesStep || ahead.AnyBetween(t.Head, at, isNew(sendsStoppingPoint)) {
			t.aimUnderPatterns(report.Signal(stop), at)
		}
	}
	if start, comes := ahead.FirstUnder(t.Head, motion.Beyond, isNew(isMovingBlock)); comes {
		if leader, found := t.watchTrainAhead(t.Handling.Reach, motion.Beyond); found && leader.Near > start {
			t.aimUnderPatterns(report.Train(leader.ID), leader.Near)
		}
	}
}
