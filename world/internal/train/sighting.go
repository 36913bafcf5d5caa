package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// reads returns what the driver takes a signal to show on seeing it.
func (t *Train) reads(id plan.SignalID) signaling.Aspect {
	if t.caughtAt != none && t.standsBeside(id, t.caughtAt) && !t.signal(id).Clear {
		// Back where it was stopped, the driver goes by the dispatcher's word and not by these lamps.
		return signaling.Stop
	}
	lapses := t.lapses()
	if !t.byHand && (slices.Contains(t.missed, id) || t.leavesAnyway(id)) {
		lapses |= signaling.MissesSignal
	}
	if id == t.driver.alerted {
		lapses = lapses.Alerted()
	}
	return t.rules().Reads(lapses, t.kindOf(id), t.signal(id).Shown)
}

// standsBeside reports whether two signals are one, or lead onto the same points from parallel tracks.
func (t *Train) standsBeside(a, b plan.SignalID) bool {
	return a == b || t.Way.Meets(a) && t.SignalAt(a) == t.SignalAt(b)
}

// leavesAnyway is the error of a false departure: the driver starts from a stand
// without looking at the starting signal. One who has been caught at it looks.
func (t *Train) leavesAnyway(id plan.SignalID) bool {
	return t.Failure.FalseDeparture && t.kindOf(id) == signaling.StartingSignal && id == t.leavesBy && t.caughtAt == none
}

func (t *Train) readsStop(id plan.SignalID) bool { return t.rules().Stops(t.reads(id)) }

// inSight returns the next main signal if the driver can see it, or else the
// next repeater or distant signal before it, or else None.
func (t *Train) inSight() plan.SignalID {
	if t.NextSignal == none || t.sees(t.NextSignal) {
		return t.NextSignal
	}
	for _, id := range t.post(t.NextSignal).Aids {
		if t.Head > t.SignalAt(id) {
			continue
		}
		t.watch.Past(t.SignalAt(id))
		if t.sees(id) {
			return id
		}
		break
	}
	return none
}

func (t *Train) sees(id plan.SignalID) bool {
	sighted := t.SignalAt(id) - t.around.Layout.Line.Signals[id].Sighting
	if t.Head < sighted {
		t.watch.Reaching(sighted)
	}
	return t.Head >= sighted
}

// readSignal lets the driver see the next signal, and act on it after the reaction time.
func (t *Train) readSignal() {
	d := &t.driver
	if id := t.inSight(); id != none {
		if seen := (sight{id, t.reads(id)}); seen == d.read {
			d.glimpseActs = unit.Never
		} else if d.glimpseActs == unit.Never || seen != d.glimpse {
			d.glimpse, d.glimpseActs = seen, t.now().Add(d.reaction)
		}
	}
	if d.glimpseActs != unit.Never && d.reacts(&d.glimpseActs, t.now(), &t.watch) {
		t.believe(d.glimpse)
	}
	if id := d.read.signal; id != none && t.kindOf(id) == signaling.Distant {
		if t.Head > t.SignalAt(id) {
			d.held = min(d.held, t.rules().PassAt[d.read.aspect])
		} else {
			t.watch.Past(t.SignalAt(id))
		}
	}
	t.mistakeSignal()
}

func (t *Train) believe(seen sight) {
	d := &t.driver
	d.read, d.believes, d.glimpseActs = seen, seen.aspect, unit.Never
	if t.kindOf(seen.signal) == signaling.Distant {
		d.believes = t.foretold(seen.signal, seen.aspect)
	}
	d.held = max(d.held, t.rules().PassAt[d.believes])
}

// mistakeSignal is the error of a driver who is running on sight and sees a
// proceed aspect beyond the train being followed.
func (t *Train) mistakeSignal() {
	d := &t.driver
	misled := t.Failure.DriverTakesWrongSignal && !t.byHand && t.onSight && t.Authority == none && !d.corrected &&
		!t.System().CabSignalled() && d.read.signal != none && !t.rules().Stops(d.read.aspect)
	if misled && !d.misled {
		t.Report(report.Event{Kind: report.Misled, Landmark: report.Signal(d.read.signal), Aspect: d.read.aspect})
	}
	d.misled = misled
}

// foretold returns the worst that the next signal beyond a given one can show, while that one shows an aspect.
func (t *Train) foretold(id plan.SignalID, aspect signaling.Aspect) signaling.Aspect {
	ahead, signals := t.Ahead(id), t.around.Layout.Line.Signals
	if ahead == none {
		return signaling.Proceed
	}
	return signals[id].Aspects.Foretells(aspect, signals[ahead].Aspects)
}

// Brief tells the driver, and the protection, how the line ahead stands.
func (t *Train) Brief() {
	if t.NextSignal != none && t.driver.read.signal != t.NextSignal {
		t.driver.expect(t.reads(t.NextSignal))
	}
	t.primeProtection()
}

// Warn tells the driver, and the protection, that a signal ahead has gone to stop.
func (t *Train) Warn(id plan.SignalID) {
	if t.NextSignal != id && !t.signal(id).Clear {
		t.driver.toldOf = id
	}
	t.Brief()
}
