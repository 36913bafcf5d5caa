package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// holdingGap is how long the brake must stay off before its next application counts as a new intervention: see heldDown.
const holdingGap = 10 * unit.Second

// answersBell reports whether the bell is acknowledged with no command.
func (t *Train) answersBell() bool { return !t.byHand && t.lapses().Acknowledges() }

// Acknowledge presses the button of ATS in this tick.
func (t *Train) Acknowledge() report.Refusal {
	if !t.cab.Bell {
		return report.Refusal{Reason: report.NoBell}
	}
	t.pressed = t.now()
	return report.Refusal{}
}

// supervise runs the protection, and reports what it begins or ends.
func (t *Train) supervise() {
	if t.changeoverIsDue() {
		t.changeOver()
	}
	now, reading := t.now(), t.takeReading()
	before, rang := t.cab.Brake, t.cab.Bell && !reading.Acknowledged
	if reading.Acknowledged {
		t.reportCab(report.Event{Kind: report.Acknowledged})
		if !t.heedless() {
			t.driver.alert(t.cab.Cause.Landmark)
		}
	}
	if t.Failure.ProtectionCutOut {
		t.cab.Clear()
	} else {
		t.protection.Supervise(reading, &t.cab)
	}
	t.horizon.At(t.cab.Deadline)
	if t.cab.Bell && !rang {
		t.driver.answersBell = now.Add(t.driver.reaction)
		t.reportCab(report.Event{Kind: report.Alarmed})
	}
	if t.cab.Bell && t.answersBell() {
		t.horizon.At(max(t.driver.answersBell, now+1))
	}
	if t.changeoverIsDue() {
		t.horizon.At(now + 1)
	}
	if before == signaling.Released && t.cab.Brake == signaling.Released && !t.cab.Warning {
		return
	}
	t.reportBrake(before)
	if t.cab.Brake > before {
		t.driver.alert(t.cab.Cause.Landmark)
	}
}

// takeReading gathers what the train's equipment knows.
func (t *Train) takeReading() *signaling.Reading {
	t.readLoop()
	r, now := &t.around.reading, t.now()
	*r = signaling.Reading{
		Now: now, Head: t.Head, Speed: t.Speed,
		Limit:        t.limit(&t.cursor),
		Fixed:        t.fixedTargets(r.Fixed[:0], &t.cursor, t.Head, &t.horizon),
		Profile:      &t.cursor,
		Silent:       t.Failure.Silent,
		Codes:        r.Codes[:0],
		Acknowledged: t.cab.Bell && (t.pressed == now || t.answersBell() && now >= t.driver.answersBell),
	}
	if t.Authority != none {
		r.Excused = report.Signal(t.Authority)
	}
	if t.onSight {
		r.OnSight = t.rules().OnSight
	}
	if t.System().CabSignalled() {
		t.readTrack(r)
	}
	return r
}

// readTrack takes what the track or the radio sends to ATC.
func (t *Train) readTrack(r *signaling.Reading) {
	t.stopSignal = t.firstStop()
	if t.Fitted == signaling.ATCStep {
		r.Codes = t.Way.AppendCodes(r.Codes, r.Fixed, t.stopSignal)
		for _, code := range r.Codes {
			if t.Head <= code.From {
				t.horizon.Past(code.From)
			}
		}
		return
	}
	stopAt := motion.Beyond
	if t.stopSignal != none {
		stopAt = t.SignalAt(t.stopSignal)
		r.StopPoint = signaling.Target{Landmark: report.Signal(t.stopSignal), At: stopAt}
	}
	if t.Fitted != signaling.MovingBlock {
		return
	}
	if leader, found := t.watchTrainAhead(t.Handling.Reach, stopAt); found {
		r.StopPoint = signaling.Target{Landmark: report.Train(leader.ID), At: leader.Near}
	}
}

func (t *Train) reportCab(e report.Event) {
	cause := t.cab.Cause
	e.Landmark, e.Limit, e.Room, e.Brake = cause.Landmark, cause.Speed, cause.At-t.Head, t.cab.Brake
	t.Report(e)
}

// reportBrake reports a warning, and any change in the brake but those while it holds
// the train down. It needs no horizon, since a braked train is decided on every tick.
func (t *Train) reportBrake(before signaling.Application) {
	cab, h := &t.cab, &t.holding
	if h.renewed {
		before = signaling.Released
	}
	holdsDown := cab.Brake == signaling.ServiceBrake && cab.Ceiling > 0 && cab.Cause.Speed == cab.Ceiling
	h.renewed = holdsDown && before == signaling.Released && t.now() < h.ends && h.landmark == cab.Cause.Landmark && h.speed == cab.Ceiling
	if holdsDown {
		h.landmark, h.speed, h.ends = cab.Cause.Landmark, cab.Ceiling, t.now().Add(holdingGap)
	}
	if h.renewed {
		return
	}
	if cab.Warning && cab.Cause.Landmark != t.warned {
		t.warned = cab.Cause.Landmark
		t.reportCab(report.Event{Kind: report.Warned})
	}
	switch {
	case cab.Brake > before:
		t.reportCab(report.Event{Kind: report.Intervened, Escalated: before != signaling.Released})
	case cab.Brake < before:
		t.Report(report.Event{Kind: report.BrakeReleased})
		t.warned = signaling.Landmark{}
	}
}
