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
// A train is disturbed if something has, since it was last decided.
func (t *Train) Decide(disturbed bool) unit.Time {
	if disturbed {
		t.quietBeacons = 0
	}
	if t.carriesOn(disturbed) {
		return t.carryOn()
	}
	t.quietBeacons = 0
	wasStill := t.Still()
	if t.Speed == 0 {
		t.passedAtStop = none
	}
	t.watch, t.horizon, t.intends.holds = motion.OpenHorizon(), motion.OpenHorizon(), false
	t.supervise()
	t.passMissedCalls()
	c, wait := t.act()
	t.control = c
	until := unit.Never
	if t.Phase == report.Dwelling {
		t.Acceleration, t.BrakeHolds = 0, unit.Never
	} else {
		until = t.respond(c)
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
		t.Unsettle()
		return min(t.watch.Tick, t.horizon.Tick)
	}
	t.Wait, t.around.Journal.Changed = report.Wait{}, true
	if t.departing {
		t.noteDeparture(wasStill)
	}
	t.keepIntention()
	t.watch.Past(t.headLeaves)
	t.noteProfileChanges()
	if !t.intends.holds {
		// Nothing is kept, so there is no need to look beyond the next decision.
		until = t.nextChange(until)
	}
	t.intends.controlEnds = t.controlEnds(t.around.aims, until)
	return t.nextChange(t.intends.controlEnds)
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
	intends := &t.intends
	intends.holds, intends.limit = true, t.around.reading.Limit
	intends.ceiling = t.lookOut()
	if t.arrives() {
		return t.dwell()
	}
	c, reason := t.choose(t.around.aims, intends.ceiling)
	if reason == nil || t.Speed > 0 {
		return c, report.Wait{}
	}
	return c, t.waitFor(reason)
}

// choose returns the driver's control, and the aim that is the reason for it, if any.
func (t *Train) choose(aims []driving.Aim, ceiling unit.Speed) (motion.Control, *driving.Aim) {
	c, reason := t.Handling.Choose(&t.Vehicle, &t.driver.braking, aims, ceiling)
	var landmark signaling.Landmark
	if reason != nil {
		landmark = reason.Landmark
	}
	t.noteEffort(c.Effort, landmark)
	return c, reason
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
// It returns the tick until which the acceleration holds.
func (t *Train) respond(c motion.Control) unit.Time {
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
	return until
}

// noteProfileChanges tells the horizon where either end of the train next comes to another gradient or limit, or off the model.
func (t *Train) noteProfileChanges() {
	h, cursor := &t.horizon, &t.cursor
	h.Past(cursor.Profile[cursor.Head].End)
	h.Reaching(cursor.Profile[cursor.Tail].End + t.Stock.Length)
	h.Reaching(t.Way.Edge + t.Stock.Length)
}

// controlEnds returns the first tick up to latest at which the driver could choose another control, or the
// protection could act, if the aims and the cab's targets stay as they are.
func (t *Train) controlEnds(aims []driving.Aim, latest unit.Time) unit.Time {
	if latest == t.Since+1 || t.cab.Warning || t.cab.Brake != signaling.Released {
		return t.Since + 1
	}
	// All is decided afresh at the horizon, and the searches are shorter for stopping there.
	latest = motion.Passes(&t.Motion, t.horizon.Head, latest)
	next := t.Handling.NextChange(&t.Vehicle, aims, t.control, motion.Exceeds(&t.Motion, t.cab.Ceiling, latest))
	for _, target := range t.cab.Targets {
		next = t.First(next, func(head unit.Length, speed unit.Speed) bool {
			return !t.Handling.Patterns.Allows(brake.Warning, target, head, max(speed, t.Speed))
		})
	}
	return next
}

// nextChange returns the first tick up to latest at which a moving train reaches a horizon or passes a beacon that may bring news.
func (t *Train) nextChange(latest unit.Time) unit.Time {
	place := min(t.watch.Head, t.horizon.Head)
	if next := max(t.nextBeacon, t.quietBeacons); next < len(t.Way.Beacons) {
		place = min(place, t.Way.Beacons[next].At)
	}
	return motion.Passes(&t.Motion, place, min(latest, t.watch.Tick, t.horizon.Tick))
}
