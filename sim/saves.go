package sim

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// noteSave follows each intervention until the brake is released, and then records a save.
// The brake of a train that is wrecked is never released, so that makes no save.
func (s *Simulation) noteSave(e *world.Event) {
	log := &s.record.saves
	switch e.Kind {
	case world.Intervened:
		// Braking a train that is already over the speed limit is no save: the hazard has happened.
		if !e.Escalated && (e.Landmark.Kind != signaling.CeilingLandmark || !s.observer.trains[e.Train].speeding) {
			log.braking[e.Train] = s.beginSave(e, protectionLayer, e.Landmark, s.odometer(e)+e.Room)
		}
	case world.BrakeReleased:
		if r, ok := log.braking[e.Train]; ok {
			delete(log.braking, e.Train)
			s.endIntervention(e, r)
		}
	case world.Alarmed:
		if s.activeFaultsOfKind(e.Train, DriverDistracted) != nil {
			log.alerted[e.Train] = s.beginSave(e, protectionLayer, e.Landmark, s.odometer(e)+e.Room)
		}
	case world.Acknowledged:
		if s.hasFault(e.Train, func(f *boundFault) bool { return f.Kind == DriverMissesSignal && int32(f.missed) == e.Landmark.Index }) {
			log.alerted[e.Train] = s.beginSave(e, protectionLayer, e.Landmark, s.odometer(e)+e.Room)
		}
	case world.Waits:
		s.noteStand(e)
	case world.AuthorityWithheld:
		if s.activeFaultsOfKind(e.Train, DriverTakesWrongSignal) != nil {
			// Had the train gone on, only this driver, who mistakes signals, would have kept it safe.
			s.saveByStanding(e, DispatcherLayer, trainLandmark(e.Wait.Holder))
		}
	case world.Collided:
		log.done = slices.DeleteFunc(log.done, func(r saveAttempt) bool {
			return r.train == e.Train && r.danger == e.Landmark ||
				e.Landmark.Kind == signaling.TrainLandmark && r.train == world.TrainID(e.Landmark.Index) && r.danger == trainLandmark(e.Train)
		})
	case world.PassedAtStop, world.Derailed:
		// Slowing for this danger earlier turns out not to have been enough.
		if i := log.latest(e.Train, e.Landmark); i >= 0 && !log.done[i].stood {
			log.done = slices.Delete(log.done, i, i+1)
		}
	default:
	}
}

// noteStand records a save for a train that stopped short of a danger with no intervention.
func (s *Simulation) noteStand(e *world.Event) {
	log, wait := &s.record.saves, e.Wait
	if r, ok := log.alerted[e.Train]; ok && r.danger == wait.Landmark {
		delete(log.alerted, e.Train)
		s.endSave(e, r)
	}
	switch {
	case wait.Reason == world.WaitDark || wait.Reason == world.WaitTrainAhead:
		s.saveByStanding(e, DriverLayer, wait.Landmark)
	case wait.Reason == world.WaitProtection && wait.Holder != world.None:
		s.saveByStanding(e, protectionLayer, wait.Landmark)
	case wait.Reason == world.WaitOverrun && wait.Holder != world.None:
		s.saveByStanding(e, DriverLayer, trainLandmark(wait.Holder))
	case wait.Landmark.Kind == signaling.SignalLandmark && s.world.Intruder(world.SignalID(wait.Landmark.Index)) != world.None:
		s.saveByStanding(e, InterlockingLayer, trainLandmark(s.world.Intruder(world.SignalID(wait.Landmark.Index))))
	case wait.Reason == world.WaitRadio:
		if foul, at := s.observer.nearestFoul(e.Train, s.now); foul != nil && at > s.odometer(e) {
			s.saveByStanding(e, DriverLayer, wreckLandmark(foul.Train))
		}
	}
}

func (s *Simulation) saveByStanding(e *world.Event, layer Layer, danger signaling.Landmark) {
	if s.record.saves.latest(e.Train, danger) >= 0 {
		return
	}
	var at unit.Length
	switch danger.Kind {
	case signaling.SignalLandmark:
		at, _ = s.world.Reading(e.Train, s.world.Line.Signals[danger.Index].At)
	case signaling.WreckLandmark:
		_, at = s.observer.nearestFoul(e.Train, s.now)
	default:
		at, _, _ = s.observer.extent(e.Train, world.TrainID(danger.Index), s.now)
	}
	s.endSave(e, s.beginSave(e, layer, danger, at))
}

func (s *Simulation) odometer(e *world.Event) unit.Length {
	reading, _ := s.world.Reading(e.Train, e.Position)
	return reading
}

func (s *Simulation) beginSave(e *world.Event, layer Layer, danger signaling.Landmark, at unit.Length) saveAttempt {
	save := Save{
		Time: e.Time, Train: s.trainName(e.Train), Layer: s.actualLayer(layer, e.Train),
		Hazard: s.hazardText(danger),
	}
	faults := s.contributingFaults(e.Train, danger)
	if layer == DispatcherLayer {
		// This fault of the driver had no effect only because the dispatcher held the train.
		faults = append(faults, s.activeFaultsOfKind(e.Train, DriverTakesWrongSignal)...)
	}
	save.Failed = inOrderOfTime(s.describeFaults(e.Train, faults))
	if len(save.Failed) == 0 && layer == protectionLayer {
		save.Failed = []Failure{s.omission(e, SignalLayer, words.TooLittleWarning, danger)}
		if s.driverMayBeAtFault(e.Train, danger) {
			save.Failed = []Failure{s.omission(e, DriverLayer, words.SlowedTooLate, danger)}
		}
	}
	return saveAttempt{save: save, train: e.Train, danger: danger, at: at, speed: e.Speed}
}

// watchBraking notes where a train that is braked for a restriction gets down to its limit, which
// may be well before the brake is released. It misses no tick, since a braked train never sleeps.
func (s *Simulation) watchBraking() {
	for train, r := range s.record.saves.braking {
		if m := s.world.Motion(train); r.danger.Kind == signaling.RestrictionLandmark && r.slowedAt == nil && m.Speed <= s.world.Line.Restrictions[r.danger.Index].SpeedLimit {
			r.slowedAt = new(m.Head)
			s.record.saves.braking[train] = r
		}
	}
}

// endIntervention judges a brake that has been released. One that came too late for a signal or a
// limit is still a save if it kept the train from hitting another, or from overturning.
func (s *Simulation) endIntervention(e *world.Event, r saveAttempt) {
	switch late := s.odometer(e) > r.at; {
	case r.danger.Kind == signaling.TrainLandmark:
		r.at, _, _ = s.observer.extent(e.Train, world.TrainID(r.danger.Index), s.now)
	case late && r.danger.Kind == signaling.SignalLandmark:
		other, gap := s.observer.nearestIn(e.Train, s.world.Block(world.SignalID(r.danger.Index)), s.now)
		if other == world.None {
			return
		}
		r.danger, r.at = trainLandmark(other), s.odometer(e)+gap
		r.save.Hazard = s.hazardText(r.danger)
	case late && r.danger.Kind == signaling.RestrictionLandmark && s.observer.trains[e.Train].spedAt >= r.save.Time:
		if overturns := s.world.Line.Restrictions[r.danger.Index].DerailSpeed; overturns == 0 || r.speed <= overturns {
			return
		}
		r.save.Hazard = s.narrator.Overturning(r.danger)
	}
	s.endSave(e, r)
}

func (s *Simulation) endSave(e *world.Event, r saveAttempt) {
	if r.at == farAway {
		// The danger is a train on another track, which could have come onto this one.
		r.at = s.odometer(e)
	}
	r.save.Margin, r.stood = max(r.at-*cmp.Or(r.slowedAt, new(s.odometer(e))), 0), e.Speed == 0
	log := &s.record.saves
	if i := log.latest(e.Train, r.danger); i >= 0 && log.done[i].save.Layer == r.save.Layer {
		// Braking again for the same danger is the same save, with less to spare.
		log.done[i].save.Margin, log.done[i].stood = min(log.done[i].save.Margin, r.save.Margin), r.stood
		return
	}
	log.done = append(log.done, r)
}
