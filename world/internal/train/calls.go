package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// backingCall stands for the platform that a train sets back to, where the index of a call is wanted.
const backingCall = -2

func callLandmark(call int) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.StationLandmark, Index: int32(call)}
}

// stop returns the landmark of the place that the train is to stop at.
func (t *Train) stop() signaling.Landmark {
	if t.SetsBack() {
		return callLandmark(backingCall)
	}
	return callLandmark(t.Call)
}

// AtLastCall reports whether the next stop, or the present one, is the destination.
func (t *Train) AtLastCall() bool { return t.Call == len(t.Service.Calls)-1 }

// HasFinished reports whether the train has dwelt at its destination, and could leave the line.
func (t *Train) HasFinished() bool {
	return t.Phase == report.Dwelling && t.AtLastCall() && t.now() >= t.DwellEnds && !t.Failure.BrokenDown
}

// HasSetBack reports whether it has stood for a tick at the platform that it set back to.
func (t *Train) HasSetBack() bool { return t.isBack && t.now() >= t.DwellEnds }

func (t *Train) headFor(call int) {
	before := t.Service.From
	if call > 0 {
		before = t.Service.Calls[call-1].Place
	}
	t.Call, t.markAfter = call, min(t.Head, t.mark)
	if !t.hasTurned && before == t.Service.Calls[call].Place {
		t.markAfter = t.around.Layout.Beyond(t.Way, before, t.markAfter)
	}
	t.hasTurned = false
	t.findMark()
}

func (t *Train) findMark() {
	call := &plan.Call{Place: plan.Place{Station: t.BacksTo}}
	if !t.SetsBack() {
		call = &t.Service.Calls[t.Call]
	}
	t.mark = t.around.Layout.StopMark(t.Way, t.Service, call, t.markAfter)
	t.Unsettle()
}

// GiveUpCallsBefore is for a train that has been sent where it cannot reach some of its stops.
func (t *Train) GiveUpCallsBefore(call int) {
	for t.Phase == report.Running && t.Call < call && !t.AtLastCall() && !t.SetsBack() {
		t.missCall()
	}
}

func (t *Train) missCall() {
	t.Report(report.Event{Kind: report.MissedStop, Landmark: t.stop()})
	t.headFor(t.Call + 1)
}

// IsToTurn reports whether it has stood for a tick at a stop at which it reverses.
func (t *Train) IsToTurn() bool { return t.Phase == report.Dwelling && t.now() >= t.turnsAt }

// passMissedCalls gives up each stop that the whole train has run through. The
// destination is never given up, nor a stop at which it reverses: it does so wherever it can stop.
func (t *Train) passMissedCalls() {
	for t.Phase == report.Running && !t.AtLastCall() && !t.SetsBack() {
		if t.Tail() < t.mark {
			t.horizon.Reaching(t.mark + t.Stock.Length)
			return
		}
		if t.around.Others.TurnsAt(t.ID, t.Call) {
			return
		}
		t.missCall()
	}
}

// arrives reports whether the train stands at its stop.
func (t *Train) arrives() bool {
	if t.Speed > 0 {
		return false
	}
	aims := t.around.aims
	i := slices.IndexFunc(aims, func(a driving.Aim) bool { return a.Landmark == t.stop() })
	return i >= 0 && t.Handling.HoldsBack(&aims[i], t.Head)
}

// dwell begins the stop of a train that has just come to it, and returns what act does.
func (t *Train) dwell() (motion.Control, report.Wait) {
	if t.SetsBack() && !t.canTurnRound() {
		return motion.Control{}, report.Wait{Reason: report.WaitWrongLine}
	}
	t.around.Journal.Changed = true
	if t.SetsBack() {
		t.isBack, t.DwellEnds = true, t.now()+1
	} else {
		t.beginDwell()
	}
	t.horizon.At(min(t.DwellEnds, t.turnsAt))
	return motion.Control{}, report.Wait{Reason: report.WaitDwell, Landmark: t.stop()}
}

// canTurnRound reports whether all the track under the train is signalled the other way too.
func (t *Train) canTurnRound() bool {
	return !slices.ContainsFunc(t.Under, func(id layout.PassageID) bool { return t.around.Layout.Passages[id.Reverse()].Block == nil })
}

func (t *Train) beginDwell() {
	if t.Head > t.mark+signaling.StopShort {
		t.Report(report.Event{Kind: report.Overshot, Landmark: t.stop()})
	}
	t.Report(report.Event{Kind: report.Arrived, Landmark: t.stop()})
	if t.around.Others.TurnsAt(t.ID, t.Call) {
		t.turnsAt = t.now() + 1
	}
	call := &t.Service.Calls[t.Call]
	t.Phase, t.DwellEnds = report.Dwelling, t.now().Add(max(call.Dwell, 1))
	if extra := t.Variation.ExtraDwell; extra != nil {
		t.DwellEnds = t.DwellEnds.Add(extra[t.Call])
	}
	if call.Depart != plan.Untimed {
		t.DwellEnds = max(t.DwellEnds, t.Service.Depart.Add(call.Depart))
	}
}

func (t *Train) endDwell() {
	t.Phase, t.departing, t.leavesBy = report.Running, true, t.NextSignal
	t.headFor(t.Call + 1)
}

// noteDeparture reports that a moving train has left its stop. Drawing up to a starting signal
// at stop is no departure: that comes when it next sets off, or passes the signal.
func (t *Train) noteDeparture(setsOff bool) {
	if id := t.NextSignal; id != none && id == t.leavesBy && t.kindOf(id) == signaling.StartingSignal {
		if !setsOff || !t.signal(id).Clear && t.standsInStationOf(id) && t.SignalAt(id) < t.mark {
			return
		}
	}
	t.departing = false
	t.Report(report.Event{Kind: report.Departed, Landmark: callLandmark(t.Call - 1)})
}

// standsInStationOf reports whether the train is on the track, or at the platform, that a starting signal ends.
func (t *Train) standsInStationOf(starting plan.SignalID) bool {
	const nearby = 50 * unit.Metre
	p, at := t.post(starting), t.SignalAt(starting)
	return at-t.Head <= nearby || p.NeedsRoute() && t.Front() == p.Approach || t.around.Layout.AtPlatformBefore(t.Way, t.Front(), t.Head, at, nearby)
}
