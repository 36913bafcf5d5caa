package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/path"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// onTrack returns the protection of the track under the head.
func (t *Train) onTrack() signaling.System { return t.around.Layout.Passages[t.Front()].Protection }

// equip gives the train fresh equipment of the kind on the track.
func (t *Train) equip() {
	t.Fitted = t.onTrack()
	t.protection = signaling.NewProtection(t.Fitted, &t.Handling.Patterns)
	t.cab.Clear()
	t.Unsettle()
}

// changeoverIsDue reports whether the train has crossed into another protection,
// and the old one has nothing left to finish that the new one would drop.
func (t *Train) changeoverIsDue() bool {
	next := t.onTrack()
	switch {
	case next == t.Fitted:
		return false
	case path.HasBell(next) && path.HasBell(t.Fitted):
		return true
	case t.cab.Brake != signaling.Released:
		return false
	case t.cab.Bell:
		return next.WatchesSpeed()
	}
	return !path.HasBell(next) || !t.guardsSignalTooNearForBell()
}

// guardsSignalTooNearForBell reports whether the protection holds the train to a
// signal at stop whose bell would ring too late, since its beacon lies behind.
func (t *Train) guardsSignalTooNearForBell() bool {
	tooNear := func(id plan.SignalID) bool { return !t.signal(id).Clear && t.Way.Signals[id].AlarmAt < t.Head }
	if t.System() == signaling.ATCStep {
		return t.stopSignal != none && t.Way.Signals[t.stopSignal].Codes != nil && tooNear(t.stopSignal)
	}
	return slices.ContainsFunc(t.cab.Targets, func(target signaling.Target) bool {
		return target.Landmark.Kind == signaling.SignalLandmark && tooNear(plan.SignalID(target.Landmark.Index))
	})
}

// changeOver gives the train the protection of the track that it is on.
func (t *Train) changeOver() {
	if next := t.onTrack(); path.HasBell(next) && path.HasBell(t.Fitted) {
		// ATS-S and ATS-SN are one equipment, so a bell or a brake carries on.
		t.Fitted = next
		return
	}
	t.CutIn()
}

// CutIn brings fresh equipment into use on a train that may be under way, and tells it what it has missed.
func (t *Train) CutIn() {
	t.equip()
	t.primeProtection()
	if t.Speed == 0 {
		return
	}
	if t.passedAtStop != none && t.System().CabSignalled() {
		t.protection.Receive(t.telegram(signaling.StopBeacon, t.passedAtStop))
	}
	for id := t.NextSignal; id != none && t.Way.Signals[id].AlarmAt < t.Head; id = t.Ahead(id) {
		t.transmit(id, t.telegram(signaling.AlarmBeacon, id))
	}
}
