package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// codeReserve is how far before a lower speed code a driver means to be down to it, so as not to be late by a tick.
const codeReserve = unit.Metre

// supervisedTo reports whether the driver must stay under patterns anywhere on the way to a point.
func (t *Train) supervisedTo(at unit.Length) bool {
	return !t.Failure.ProtectionCutOut && (t.Fitted.HasPatterns() || t.Way.Territories.AnyBetween(t.Head, at, signaling.System.HasPatterns))
}

func (t *Train) aimFor(target signaling.Target, underPattern bool) {
	t.around.aims = t.Handling.AimsFor(t.around.aims, target, t.driver.style, underPattern)
}

func (t *Train) aimAt(landmark signaling.Landmark, at unit.Length, speed unit.Speed, underPattern bool) {
	t.aimFor(signaling.Target{Landmark: landmark, At: at, Speed: speed, Fall: t.cursor.WorstFall(at)}, underPattern)
}

func (t *Train) aimUnderPatterns(danger signaling.Landmark, at unit.Length) {
	t.aimAt(danger, at, 0, true)
	t.aimBeyond(signaling.Target{Landmark: danger, At: at, Fall: t.cursor.WorstFall(at)})
}

func (t *Train) aimAtCodes(codes []signaling.Code) {
	for _, code := range codes {
		t.aimAt(code.For, code.From-min(codeReserve, code.Speed.Over(unit.Second)), code.Speed, false)
	}
}

// aimBeyond allows for a stopping point moving on to a steeper fall, where its
// pattern is lower than it was.
func (t *Train) aimBeyond(stop signaling.Target) {
	next := plan.SignalID(none)
	if stop.Landmark.Kind == signaling.SignalLandmark {
		next = plan.SignalID(stop.Landmark.Index)
	}
	last, profile := stop.At+t.Handling.Reach, t.cursor.Profile
	for i := t.cursor.Head; i < len(profile) && profile[i].Start < last; i++ {
		s := &profile[i]
		if s.Fall <= stop.Fall {
			continue
		}
		// The next stopping point depends on how the points lie.
		t.Unsettle()
		stop.At, stop.Fall = max(stop.At, s.Start), s.Fall
		if t.Fitted != signaling.MovingBlock {
			for next != none && t.SignalAt(next) <= s.Start {
				next = t.Ahead(next)
			}
			if next == none {
				return
			}
			stop.At = t.SignalAt(next)
		}
		if !t.Handling.Cancelled(stop.Fall) {
			t.aimFor(stop, true)
		}
	}
}

// CanStop reports whether the train can stop before a danger: at its planned
// rates and clear of its protection if comfortably is set, or else at all.
func (t *Train) CanStop(danger signaling.Landmark, at unit.Length, comfortably bool) bool {
	if at < t.Head {
		return false
	}
	t.around.aims = t.around.aims[:0]
	if comfortably && t.supervisedTo(at) {
		t.aimUnderPatterns(danger, at)
	} else {
		t.aimAt(danger, at, 0, false)
	}
	if comfortably && !t.Failure.ProtectionCutOut && danger.Kind == signaling.SignalLandmark && t.Way.Territories.AnyBetween(t.Head-1, at, plan.IsStepATC) {
		t.aimAtCodes(t.Way.Signals[danger.Index].Codes)
	}
	for _, a := range t.around.aims {
		if !comfortably {
			a.Rate = max(a.Service, driving.Feeblest)
		}
		if t.Speed <= a.Below && a.Presses(t.Head, t.Speed, t.Stock.BrakeDelay+t.driver.reaction+unit.Tick) {
			return false
		}
	}
	return true
}

// CanStopAt is CanStop for a signal.
func (t *Train) CanStopAt(id plan.SignalID, comfortably bool) bool {
	return t.CanStop(report.Signal(id), t.SignalAt(id), comfortably)
}
