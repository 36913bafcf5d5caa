package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// transmit gives the train a beacon's message, unless either end has failed.
func (t *Train) transmit(id plan.SignalID, telegram signaling.Telegram) {
	if id != none {
		if t.signal(id).Failure.BeaconsDead {
			return
		}
		telegram.Stop = !t.signal(id).Clear && t.Binds(id)
	}
	if t.System().Hears(telegram.Kind) {
		t.protection.Receive(telegram)
		t.intends.holds = t.intends.holds && !t.isNews(&telegram)
	}
}

func (t *Train) telegram(kind signaling.BeaconKind, id plan.SignalID) signaling.Telegram {
	return signaling.Telegram{Kind: kind, Guards: report.Signal(id), At: t.SignalAt(id), Stop: true}
}

func (t *Train) transmitPattern(id plan.SignalID) {
	for ; id != none; id = t.alsoToldOf(id, t.Head) {
		t.transmit(id, t.telegram(signaling.PatternBeacon, id))
	}
}

// alsoToldOf returns the signal that a pattern beacon tells a head of after another, or None.
func (t *Train) alsoToldOf(from plan.SignalID, head unit.Length) plan.SignalID {
	switch s := t.signal(from); {
	case !s.Clear:
		return none
	case t.post(from).IsHome() && t.Ahead(from) != none:
		// The beacons of a home signal also tell of the starting signal on its route.
		return t.Ahead(from)
	case s.Failure.BeaconsDead:
		return none
	}
	// The beacon of a clear signal tells of the first signal at stop beyond it, if the train is past that
	// one's outermost beacon. That beacon may have reported clear, just before the train ahead passed its signal.
	for id := t.Ahead(from); id != none && t.SignalAt(id)-t.Way.Signals[id].BeaconRange < head; id = t.Ahead(id) {
		if !t.signal(id).Clear {
			return id
		}
	}
	return none
}

func (t *Train) passBeacons() {
	for beacons := t.Way.Beacons; t.nextBeacon < len(beacons) && beacons[t.nextBeacon].At < t.Head; t.nextBeacon++ {
		switch b := &beacons[t.nextBeacon]; {
		case t.nextBeacon < t.quietBeacons:
		case b.Signal != none && !t.beaconSpeaksFor(b.Signal):
		case b.Telegram.Kind == signaling.PatternBeacon:
			t.transmitPattern(b.Signal)
		default:
			t.transmit(b.Signal, b.Telegram)
		}
	}
}

// beaconSpeaksFor is false of the starting signals of a station that the train is not routed to.
func (t *Train) beaconSpeaksFor(id plan.SignalID) bool {
	p := t.post(id)
	rear := t.Way.Signals[id].Rear
	return !p.NeedsRoute() || p.IsHome() || t.NextSignal == id || rear != none && t.signal(rear).Clear && t.IsRoutedTo(id)
}

// readLoop gives the train the continuous update just before a signal.
func (t *Train) readLoop() {
	if t.NextSignal == none || t.System() != signaling.ATSP {
		return
	}
	if loop := t.SignalAt(t.NextSignal) - layout.LoopLength; t.Head > loop {
		t.transmitPattern(t.NextSignal)
	} else if loop < t.headLeaves && !t.hasBeaconAt(loop, t.NextSignal) {
		// A beacon at the start of the loop would say the same first.
		t.watch.Past(loop)
	}
}

// hasBeaconAt reports whether the train has yet to pass a pattern beacon of a signal at a reading.
func (t *Train) hasBeaconAt(at unit.Length, id plan.SignalID) bool {
	for i, beacons := t.nextBeacon, t.Way.Beacons; i < len(beacons) && beacons[i].At <= at; i++ {
		if b := &beacons[i]; b.At == at && b.Signal == id && b.Telegram.Kind == signaling.PatternBeacon {
			return true
		}
	}
	return false
}

// primeProtection tells ATS-P what the beacons behind the train would have told it.
func (t *Train) primeProtection() {
	for id := t.NextSignal; id != none && t.SignalAt(id)-t.Head <= t.around.Layout.Influence; id = t.Ahead(id) {
		if t.SignalAt(id)-t.Way.Signals[id].BeaconRange < t.Head {
			t.transmitPattern(id)
		}
	}
}
