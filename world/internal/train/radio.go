package train

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

const (
	radioRange = unit.Kilometre
	// radioHold is how long an alarm stops the trains that have no wreck ahead.
	radioHold = 2 * unit.Minute
)

// alarmInCab returns the sender of an alarm that the train hears, or None.
func (t *Train) alarmInCab() plan.TrainID {
	for _, alarm := range t.around.Emergencies.Alarms {
		at, ends := t.Way.Abreast(alarm.Position, t.Head-radioRange-1), alarm.Sent.Add(radioHold)
		switch {
		case alarm.Sent == t.now() || t.Head > at+radioRange:
		case t.Head < at-radioRange:
			t.horizon.Reaching(at - radioRange)
		case alarm.Lasting && t.Tail() < at+FoulReach:
			return alarm.Sender
		case t.now() < ends:
			t.horizon.At(ends)
			return alarm.Sender
		}
	}
	return none
}

// heedsAlarm reports whether the driver stops for the radio. Once heard, an
// alarm is obeyed until the train stands.
func (t *Train) heedsAlarm() bool {
	d := &t.driver
	if sender := t.alarmInCab(); sender != none {
		t.alarmFrom = sender
	} else if t.Speed == 0 || d.alarmHeard == unit.Never {
		d.alarmHeard = unit.Never
		return false
	}
	return d.reacts(&d.alarmHeard, t.now(), &t.horizon) || t.Speed == 0
}
