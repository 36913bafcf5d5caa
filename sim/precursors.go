package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// causeWindow is how long a mended fault, or a precursor, can still count as a cause.
// It is a threshold found by trial, and comes from no rule book.
const causeWindow = 2 * unit.Minute

// happenedRecently reports whether a train has had a precursor of some kind within causeWindow.
func (s *Simulation) happenedRecently(train world.TrainID, kind world.EventKind) bool {
	return slices.ContainsFunc(s.record.precursors[train], func(p precursor) bool { return p.Kind == kind && s.now.Sub(p.Time) < causeWindow })
}

// precursorsOf returns those of a train's precursors that led it to a danger. One in
// a block that the train has since left does not count.
func (s *Simulation) precursorsOf(train world.TrainID, danger signaling.Landmark) (leading []precursor) {
	seen, kept := &s.observer.trains[train], s.record.precursors[train]
	obstructed := danger.Kind != signaling.RestrictionLandmark && danger.Kind != signaling.BufferLandmark
	for _, p := range kept {
		here := obstructed && s.stillAdmittedBy(train, p.signal, danger)
		justBefore := obstructed && seen.lastSignal != world.None && p.signal == s.world.Rear(seen.lastSignal)
		var leads bool
		switch p.Kind {
		case world.HandedBack, world.RanThrough:
		case world.Overspeed:
			leads = seen.speeding && p.Time == seen.spedAt || here && p.avoidable && s.now.Sub(p.Time) < causeWindow
		case world.PassedTooFast:
			leads = justBefore && s.overran(train) || here
		case world.Acknowledged:
			leads = here && slices.ContainsFunc(kept, func(later precursor) bool {
				ranOn := later.Kind == world.PassedAtStop && later.avoidable || later.Kind == world.SharedBlock && !s.overran(train)
				return ranOn && later.signal == p.signal
			})
		default:
			leads = here
		}
		if leads {
			leading = append(leading, p)
		}
	}
	return leading
}

// overran reports whether a train passed its last signal at stop.
func (s *Simulation) overran(train world.TrainID) bool {
	return slices.ContainsFunc(s.record.precursors[train], func(p precursor) bool {
		return p.Kind == world.PassedAtStop && p.signal == s.observer.trains[train].lastSignal
	})
}

// stillAdmittedBy reports whether a train is still on the track that a signal admitted it to.
// That is the signal's block or, if the danger is an opposing train, the whole single line.
func (s *Simulation) stillAdmittedBy(train world.TrainID, signal world.SignalID, danger signaling.Landmark) bool {
	if signal == s.observer.trains[train].lastSignal {
		return true
	}
	if signal == world.None || !s.headOn(train, danger) {
		return false
	}
	line := s.observer.singleLineOf(s.world.Block(signal))
	return line != nil && (line == s.observer.singleLineOf(s.world.Under(train)) || line == s.observer.singleLineOf(s.world.Under(world.TrainID(danger.Index))))
}

func (s *Simulation) headOn(train world.TrainID, danger signaling.Landmark) bool {
	if danger.Kind != signaling.TrainLandmark {
		return false
	}
	_, _, opposes := s.observer.extent(train, world.TrainID(danger.Index), s.now)
	return opposes
}
