package layout

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

const (
	// beaconSpacing separates the outer beacons of ATS-P.
	beaconSpacing = 600 * unit.Metre
	// farthestServed bounds how far before its signal a beacon or a speed code of the plan's own may lie, where there are junctions.
	farthestServed = 3 * unit.Kilometre
	// stopBeaconDistance is how far before its signal a stop beacon lies: beyond where a careful driver stops.
	stopBeaconDistance = signaling.StopShort / 2
)

func isATSP(s signaling.System) bool { return s == signaling.ATSP }

// placeBeacons gives each signal the beacons that the protection and the stock
// call for, except those of a kind that the plan places for it.
func (l *Layout) placeBeacons(w *Way) {
	type role struct {
		signal plan.SignalID
		kind   signaling.BeaconKind
	}
	own := map[role]bool{}
	for _, b := range l.Line.Beacons {
		signal, serves := l.SignalNamed(b.Signal)
		own[role{signal, b.Kind}] = true
		for i := range w.Legs {
			leg := &w.Legs[i]
			at := leg.Reading(b.At)
			if leg.Direction == b.Direction && leg.Start <= at && at <= leg.End() && (!serves || l.serves(w, signal, at)) {
				w.addBeacon(b.Kind, signal, at, b.Limit)
			}
		}
	}
	outermost := motion.Beyond
	for _, id := range slices.Backward(w.mains) {
		at := w.Signals[id].At
		place := func(kind signaling.BeaconKind, before unit.Length) {
			if !own[role{id, kind}] {
				w.addBeacon(kind, id, at-before, 0)
			}
		}
		// A signal just beyond a boundary also gets the beacons of the protection in
		// rear, since a train must begin to brake there.
		first := at - max(w.farthest(at, (*driving.Handling).Lookahead), beaconSpacing)
		if w.Territories.AnyBetween(first, at, isATSP) {
			// When a signal clears, the pattern moves on to the next, which a steeper
			// fall may make the lower one. So this signal's outermost beacon lies no later than the next signal's.
			outermost = min(outermost, first)
			for _, before := range []unit.Length{LoopLength, 85 * unit.Metre, 180 * unit.Metre, at - outermost} {
				place(signaling.PatternBeacon, before)
			}
			for before := beaconSpacing; before < at-outermost; before += beaconSpacing {
				place(signaling.PatternBeacon, before)
			}
		}
		alarm, rings := w.Territories.FirstUnder(at-w.farthest(at, alarmDistance), at, path.HasBell)
		if rings {
			place(signaling.AlarmBeacon, at-alarm)
		}
		if l.Passages[l.Posts[id].Approach].Protection.Hears(signaling.StopBeacon) && l.Line.Signals[id].Kind.Absolute() {
			place(signaling.StopBeacon, stopBeaconDistance)
		}
	}
	slices.SortStableFunc(w.Beacons, func(a, b Beacon) int { return cmp.Compare(a.At, b.At) })
	// Ways are kept for the whole run, so the room left over from appending is given back.
	w.Beacons = slices.Clone(w.Beacons)
}

// serves reports whether a beacon or a speed code that the plan places at a reading can serve a signal.
func (l *Layout) serves(w *Way, id plan.SignalID, at unit.Length) bool {
	return w.Meets(id) && (l.Straight || at <= w.Signals[id].At && w.Signals[id].At-at <= farthestServed)
}

func (w *Way) addBeacon(kind signaling.BeaconKind, id plan.SignalID, at unit.Length, limit unit.Speed) {
	telegram := signaling.Telegram{Kind: kind, Stop: true, Limit: limit}
	if id == none {
		telegram.Guards, telegram.At = w.nextFixedDanger(at)
	} else {
		signal := &w.Signals[id]
		telegram.Guards, telegram.At = report.Signal(id), signal.At
		if kind == signaling.PatternBeacon {
			signal.BeaconRange = max(signal.BeaconRange, signal.At-at)
		}
		if kind == signaling.AlarmBeacon {
			signal.AlarmAt = min(signal.AlarmAt, at)
		}
	}
	w.Beacons = append(w.Beacons, Beacon{At: at, Signal: id, Telegram: telegram})
}

// nextFixedDanger returns the first lower limit from a point on, or else the buffer stop.
func (w *Way) nextFixedDanger(from unit.Length) (signaling.Landmark, unit.Length) {
	for i := w.Profile.Find(from-1) + 1; i < len(w.Profile); i++ {
		if s := &w.Profile[i]; s.Limit < w.Profile[i-1].Limit {
			return s.Landmark(), s.Start
		}
	}
	return report.Buffer(), w.End
}

// alarmDistance is the emergency stopping distance with its margin, after the
// time that the driver has to acknowledge.
func alarmDistance(h *driving.Handling, fall brake.Fall) unit.Length {
	return motion.PatternDistance(h.Patterns.Curve(brake.Emergency), h.Top, 0, fall) + h.Top.Over(signaling.AcknowledgeWithin+unit.Tick)
}
