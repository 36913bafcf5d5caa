package train

import (
	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Decide lets the protection and then the driver act, on a train that can move and
// has been brought up to the present tick. It returns the next tick at which either
// could decide otherwise, unless something changes around the train first.
func (t *Train) Decide() unit.Time {
	wasStill := t.Still()
	if t.Speed == 0 {
		t.passedAtStop = none
	}
	t.horizon = motion.OpenHorizon()
	t.supervise()
	t.passMissedCalls()
	c, wait := t.act()
	t.control = c
	if t.Phase == report.Dwelling {
		t.Acceleration, t.BrakeHolds = 0, unit.Never
	} else {
		t.respond(c)
	}
	if t.Still() {
		if c.Effort == motion.Power && c.Spared < motion.Whole {
			wait = report.Wait{Reason: report.WaitStalled}
		}
		if !wasStill {
			t.Report(report.Event{Kind: report.CameToRest})
			t.around.Journal.Changed = true
		}
		t.SetWait(wait)
		return t.horizon.Tick
	}
	t.Wait, t.around.Journal.Changed = report.Wait{}, true
	if t.departing {
		t.noteDeparture(wasStill)
	}
	return t.nextChange(c)
}

// act returns the driver's control, and what the train waits for should it stand.
func (t *Train) act() (motion.Control, report.Wait) {
	t.around.aims = t.around.aims[:0]
	heedless := t.heedless()
	if heedless {
		t.driver.lookAway()
	} else {
		t.readSignal()
	}
	if t.overrun.signal != none && t.cab.Brake != signaling.Released {
		t.overrun.known, t.caughtAt = true, t.overrun.signal
	}
	if t.Failure.BrokenDown {
		return t.stopAtOnce(), report.Wait{Reason: report.WaitBrokenDown}
	}
	if t.Phase == report.Dwelling {
		if t.now() < t.DwellEnds {
			t.horizon.At(min(t.DwellEnds, t.turnsAt))
		}
		if t.now() < t.DwellEnds || t.AtLastCall() {
			return motion.Control{}, report.Wait{Reason: report.WaitDwell, Landmark: t.stop()}
		}
		t.endDwell()
	}
	switch {
	case t.byHand:
		return t.obeyHandle()
	case t.Failure.DriverAsleep:
		return motion.Control{}, report.Wait{Reason: report.WaitAsleep}
	case heedless:
		return motion.Control{}, report.Wait{Reason: report.WaitHeedless}
	case t.heedsAlarm():
		t.noteEffort(motion.EmergencyBrake, signaling.Landmark{Kind: signaling.RadioLandmark, Index: int32(t.alarmFrom)})
		return t.stopAtOnce(), report.Wait{Reason: report.WaitRadio, Holder: t.alarmFrom}
	case t.overrun.known:
		return t.stopAtOnce(), t.waitAfterOverrun()
	}
	return t.driveOn()
}

// driveOn is act for a driver who has nothing to do but drive.
func (t *Train) driveOn() (motion.Control, report.Wait) {
	ceiling := t.lookOut()
	if t.arrives() {
		return t.dwell()
	}
	c, reason := t.Handling.Choose(&t.Vehicle, &t.driver.braking, t.around.aims, ceiling)
	if reason == nil {
		t.noteEffort(c.Effort, signaling.Landmark{})
		return c, report.Wait{}
	}
	t.noteEffort(c.Effort, reason.Landmark)
	if t.Speed > 0 {
		return c, report.Wait{}
	}
	return c, t.waitFor(reason)
}

func (t *Train) stopAtOnce() motion.Control {
	t.driver.braking = driving.Braking{}
	return motion.FullEmergency()
}

// noteEffort reports the emergency brake once, however the driver eases and renews it.
func (t *Train) noteEffort(e motion.Effort, reason signaling.Landmark) {
	if e == motion.EmergencyBrake && t.effort != motion.EmergencyBrake && t.Speed > 0 && t.cab.Brake != signaling.EmergencyBrake {
		t.Report(report.Event{Kind: report.DriverEmergency, Landmark: reason})
	}
	if e != motion.ServiceBrake {
		t.effort = e
	}
}

// respond has the train answer the driver's control, or the protection's brake if that is on.
func (t *Train) respond(c motion.Control) {
	switch t.cab.Brake {
	case signaling.ServiceBrake:
		c = motion.Control{Effort: max(c.Effort, motion.ServiceBrake), Rate: motion.Boundless}
	case signaling.EmergencyBrake:
		c = motion.FullEmergency()
	case signaling.Released:
	}
	until, obeys := t.Respond(c, &motion.Conditions{
		Slopes: t.cursor.Under().Slopes(t.Tail(), t.Head), PowerCut: t.cab.Brake != signaling.Released, Notched: t.byHand,
		BrakesLost: [2]motion.Share{t.Variation.BrakeLost, t.Failure.BrakeLost},
	})
	if c.Effort >= motion.ServiceBrake && !obeys {
		t.driver.braking = driving.Braking{}
	}
	t.horizon.At(until)
}

// nextChange returns the first tick at which anything that a moving train has
// just decided on could be different.
func (t *Train) nextChange(c motion.Control) unit.Time {
	h, cursor := &t.horizon, &t.cursor
	if h.Tick == t.now()+1 || t.cab.Warning || t.cab.Brake != signaling.Released {
		return t.now() + 1
	}
	h.Past(t.Way.Spans[t.Front()].Leave)
	h.Past(cursor.Profile[cursor.Head].End)
	h.Reaching(t.Way.Edge + t.Stock.Length)
	h.Reaching(cursor.Profile[cursor.Tail].End + t.Stock.Length)
	next := motion.Exceeds(&t.Motion, t.cab.Ceiling, motion.Passes(&t.Motion, h.Head, h.Tick))
	next = t.Handling.NextChange(&t.Vehicle, t.around.aims, c, next)
	for _, target := range t.cab.Targets {
		next = t.First(next, func(head unit.Length, speed unit.Speed) bool {
			return !t.Handling.Patterns.Allows(brake.Warning, target, head, max(speed, t.Speed))
		})
	}
	return next
}
