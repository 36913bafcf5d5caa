package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
)

// isNews reports whether a telegram could change what the protection supervises, or the order of that.
func (t *Train) isNews(telegram *signaling.Telegram) bool {
	if telegram.Kind != signaling.PatternBeacon {
		return true
	}
	targets := t.cab.Targets
	if telegram.Stop {
		last := len(targets) - 1
		return last < 0 || targets[last].Landmark != telegram.Guards || targets[last].At != telegram.At
	}
	return slices.ContainsFunc(targets, func(target signaling.Target) bool { return target.At == telegram.At })
}

// findQuietBeacons lets a train that carries on sleep over the beacons before the next joint that would
// tell it only what it knows. A change in any signal that they tell of wakes it before it passes another.
func (t *Train) findQuietBeacons() {
	next, beacons := max(t.nextBeacon, t.quietBeacons), t.Way.Beacons
	for next < len(beacons) && t.isQuiet(&beacons[next]) {
		next++
	}
	t.quietBeacons = next
}

func (t *Train) isQuiet(b *layout.Beacon) bool {
	// The beacon is heard within a tick's run of it, and a train is decided afresh as soon as it is over the ceiling.
	head := b.At + 2*t.cab.Ceiling.Over(unit.Tick)
	if head > t.headLeaves || b.Telegram.Kind != signaling.PatternBeacon || b.Signal == none {
		return false
	}
	if !t.beaconSpeaksFor(b.Signal) {
		return true
	}
	for id := b.Signal; id != none; id = t.alsoToldOf(id, head) {
		s, telegram := t.signal(id), t.telegram(signaling.PatternBeacon, id)
		telegram.Stop = !s.Clear && t.Binds(id)
		wakes := telegram.At-t.around.Layout.Influence <= t.headLeaves && !s.Failure.BeaconsDead
		if !wakes || t.isNews(&telegram) {
			return false
		}
	}
	return true
}
