package train

import (
	"sort"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Outlook is what lies before a driver.
type Outlook struct {
	// Next is the next main signal. Seen is the signal in sight, which may be a
	// repeater or a distant signal. Either may be None.
	Next, Seen plan.SignalID
	// Stop is the next call, or nil, and Mark the position to stop at.
	Stop *plan.Call
	Mark unit.Length
	// Held is the speed that the aspects passed allow, or signaling.Unlimited.
	Held unit.Speed
	// Leaves is when a dwell ends, or unit.Never.
	Leaves unit.Time
	// Protection is the kind on the track under the train, cut out or not.
	Protection signaling.System
	// Permitted is the highest speed from which ordinary braking keeps to every limit,
	// aspect and pattern ahead, and stops at the mark. It is 0 for a train that cannot be driven.
	Permitted unit.Speed
}

// Outlook returns the view from the cab at a tick between the present and the train's next decision.
func (t *Train) Outlook(now unit.Time) Outlook {
	o := Outlook{Next: none, Seen: none, Held: signaling.Unlimited, Leaves: unit.Never, Protection: t.Fitted}
	if !t.CanMove() {
		return o
	}
	// It is worked out on copies of the train and its surroundings, so that it changes nothing.
	view, around := *t, *t.around
	around.Journal, around.reading, around.heeded, around.aims = &report.Journal{Now: now}, signaling.Reading{}, nil, nil
	view.around = &around
	view.Head, _ = t.At(now)
	o.Next, o.Seen, o.Mark = t.NextSignal, view.inSight(), t.Way.Position(t.mark)
	if !t.SetsBack() {
		o.Stop = &t.Service.Calls[t.Call]
	}
	if t.Phase == report.Dwelling {
		o.Leaves = t.DwellEnds
	}
	if t.onSight {
		o.Held = t.rules().OnSight
	} else if !t.System().CabSignalled() {
		o.Held = t.driver.held
	}
	o.Permitted = view.permitted(o.Seen)
	return o
}

// permitted asks what a faultless driver in this cab would aim for, who may run
// right up to each limit and keeps clear of every warning.
func (t *Train) permitted(seen plan.SignalID) unit.Speed {
	t.around.reading = signaling.Reading{Limit: t.limit(&t.cursor), Fixed: t.fixedTargets(nil, &t.cursor, t.Head, &t.horizon)}
	t.byHand, t.driver.style, t.driver.reaction, t.driver.misled = true, driving.Style{Follows: brake.Warning}, 0, false
	if t.overrun.known || t.alarmInCab() != none {
		return 0
	}
	if seen != none {
		t.believe(sight{seen, t.reads(seen)})
	}
	permitted := t.lookOut()
	// A person brakes a reaction time after the needle has reached this speed.
	idle := t.Stock.BrakeDelay + driving.SlowestReaction
	for _, a := range t.around.aims {
		tooFast := unit.Speed(sort.Search(int(permitted)+1, func(speed int) bool { return a.Presses(t.Head, unit.Speed(speed), idle) }))
		if tooFast <= a.Below {
			permitted = tooFast - 1
		}
	}
	return permitted
}
