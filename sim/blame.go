package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// maxPrecursors is how many of each train's precursors are kept. It is a threshold found by trial.
const maxPrecursors = 12

// notePrecursor keeps an event if it could lead to an accident, and judges at once whether it was avoidable.
func (s *Simulation) notePrecursor(e *world.Event) {
	next := precursor{Event: *e, avoidable: true}
	switch e.Kind {
	case world.HasSetBack:
		delete(s.record.precursors, e.Train)
		return
	case world.Acknowledged, world.WentOnSight:
		next.signal = world.SignalID(e.Landmark.Index)
	case world.Authorised, world.HandSignalled:
		// The automatic dispatcher first makes sure that the way is clear. Nothing checks a person's order.
		next.signal, next.avoidable = world.SignalID(e.Landmark.Index), s.wasOrdered(e)
	case world.PassedAtStop, world.PassedTooFast:
		next.signal = world.SignalID(e.Landmark.Index)
		next.avoidable = s.driverMayBeAtFault(e.Train, e.Landmark) && s.couldHaveObeyed(e)
	case world.Overspeed:
		next.signal = s.observer.trains[e.Train].lastSignal
		next.avoidable = s.driverMayBeAtFault(e.Train, signaling.Landmark{})
	case world.RanThrough, world.Misled, world.TooFastOnSight, world.HandedBack, world.SharedBlock, world.OpposedInSection:
		next.signal = s.observer.trains[e.Train].lastSignal
	default:
		return
	}
	kept := s.record.precursors[e.Train]
	s.record.precursors[e.Train] = append(kept[max(len(kept)+1-maxPrecursors, 0):], next)
}

// wasOrdered reports whether an authority came from a command, and not from the automatic dispatcher.
func (s *Simulation) wasOrdered(e *world.Event) bool {
	return slices.ContainsFunc(s.commands, func(c boundCommand) bool {
		return c.At == e.Time && c.train == e.Train && (c.Do == Authorise || c.Do == HandSignal)
	})
}

// driverMayBeAtFault reports whether a train's driver can be blamed for a danger. The simulated
// driver makes no mistake unless given a fault. A person at the controls always can.
func (s *Simulation) driverMayBeAtFault(train world.TrainID, danger signaling.Landmark) bool {
	return s.Train(train).ByHand || s.happenedRecently(train, world.HandedBack) ||
		slices.ContainsFunc(s.faultsOn(train, s.protectingSignals(train, danger), s.now), func(f *boundFault) bool { return f.layer == DriverLayer })
}

// couldHaveObeyed reports whether an alert driver could have obeyed the signal that was
// just passed. The answer is yes unless the brakes or the signalling had a fault.
func (s *Simulation) couldHaveObeyed(e *world.Event) bool {
	id, stock := world.SignalID(e.Landmark.Index), &s.world.Stocks[s.world.Services[e.Train].Stock]
	needed := e.Speed.Over(world.SlowestReaction+stock.BrakeDelay) + unit.BrakingDistance(e.Speed, e.Limit, stock.ServiceBrake)
	forewarned := s.observer.trains[e.Train].forewarned || len(s.world.Aids(id)) > 0 || s.world.Line.Signals[id].Sighting >= needed
	return !slices.ContainsFunc(s.faultsOn(e.Train, []world.SignalID{id}, s.now), func(f *boundFault) bool {
		switch {
		case f.Kind == WeakBrake:
			// Weak brakes excuse only a driver who was using them.
			return s.Train(e.Train).Notch <= world.FullService
		case f.target == TrainTarget || f.Kind == BeaconDead:
			return false
		}
		// The lamps may have changed as the fault began, or as it ended.
		changed := f.From
		if !f.active {
			changed = f.Until
		}
		return !forewarned || e.Speed.Over(s.now.Sub(changed)) < needed
	})
}

// blamePrecursors gives each precursor that led a train to a danger to the layer responsible.
// Those that the driver could not avoid, and that no fault explains, are returned apart.
func (s *Simulation) blamePrecursors(train world.TrainID, danger signaling.Landmark, faults []Failure) (blamed, unavoidable []Failure) {
	// admitted is the precursor by which the train last got past a signal at stop, and admittedBy the layer blamed for it.
	admitted, admittedBy := precursor{signal: world.None}, Layer("")
	for _, p := range s.precursorsOf(train, danger) {
		var layer Layer
		text := s.eventText(&p.Event)
		excuse := func(by Layer, why words.Excuse) {
			unavoidable = append(unavoidable, Failure{p.Time, by, s.narrator.Excused(text, why)})
		}
		switch p.Kind {
		case world.Acknowledged:
			layer = s.actualLayer(protectionLayer, train)
		case world.WentOnSight:
			// The driver followed the rules. The weakness is that they ask for no check by the dispatcher.
			layer, text = DispatcherLayer, s.narrator.Excused(text, words.AllowedByRule)
		case world.Authorised, world.HandSignalled:
			if p.avoidable && s.couldHaveKnown(p, danger) {
				layer = DispatcherLayer
			}
		case world.SharedBlock, world.OpposedInSection:
			if admitted.signal == p.signal && admitted.Train == train && p.signal != world.None {
				layer = admittedBy
			} else {
				layer = admittingLayer(faults)
			}
			if layer == "" && admitted.signal != p.signal {
				excuse(InterlockingLayer, words.NoExcuse)
			}
		case world.Overspeed:
			if p.avoidable {
				layer = DriverLayer
			} else {
				excuse(TrainLayer, words.BeyondBrakes)
			}
		default:
			if p.avoidable {
				layer = DriverLayer
			} else {
				excuse(SignalLayer, words.Unwarned)
			}
		}
		if slices.Contains([]world.EventKind{world.PassedAtStop, world.WentOnSight, world.Authorised, world.HandSignalled}, p.Kind) {
			admitted, admittedBy = p, layer
		}
		if layer != "" {
			blamed = append(blamed, Failure{p.Time, layer, text})
		}
	}
	return blamed, unavoidable
}

// couldHaveKnown reports whether the danger was there to be found when an authority was given.
func (s *Simulation) couldHaveKnown(authority precursor, danger signaling.Landmark) bool {
	return danger.Kind != signaling.WreckLandmark || s.wreckedAt(danger) < authority.Time
}

func (s *Simulation) wreckedAt(wreck signaling.Landmark) unit.Time {
	for _, foul := range s.world.Fouls() {
		if foul.Train == world.TrainID(wreck.Index) {
			return foul.Since
		}
	}
	return unit.Never
}

// admittingLayer returns the layer whose fault let a train into an occupied block on a proceed aspect, or "".
func admittingLayer(faults []Failure) Layer {
	for _, layer := range []Layer{InterlockingLayer, TrackLayer, SignalLayer} {
		if hasLayer(faults, layer) {
			return layer
		}
	}
	return ""
}
