package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// radioResponseTime is the least time in which a radio alarm could stop another train: the
// 10 s that a crew takes to send it after an accident, and a driver's reaction.
const radioResponseTime = 10*unit.Second + world.SlowestReaction

func (s *Simulation) noteCause(e *world.Event) {
	if e.Kind == world.Collided || e.Kind == world.Derailed {
		s.record.mishaps = append(s.record.mishaps, s.describeAccident(e))
	} else {
		s.notePrecursor(e)
	}
}

func (s *Simulation) describeAccident(e *world.Event) Mishap {
	m := Mishap{
		Time: e.Time, Kind: "collision", Train: s.trainName(e.Train), Position: e.Position, On: s.On(e.Position),
		Impact: e.Limit, Speed: e.Speed, Text: s.eventText(e),
	}
	switch e.Landmark.Kind {
	case signaling.TrainLandmark:
		m.Other, m.OtherSpeed = s.trainName(world.TrainID(e.Landmark.Index)), words.StruckSpeed(e)
	case signaling.WreckLandmark:
		m.Other = s.trainName(world.TrainID(e.Landmark.Index))
	case signaling.BufferLandmark:
		m.Kind = "buffer-stop"
	default:
		m.Kind, m.Impact = "derailment", e.Speed
	}
	m.Causes = s.causesOf(e.Train, e.Landmark)
	m.Causes = s.withOmissions(m.Causes, e)
	m.Causes = s.withProtection(m.Causes, e)
	m.Causes = inOrderOfTime(m.Causes)
	return m
}

// causesOf returns the faults and the mistakes that have brought a train to a danger.
// A precursor that nobody could avoid is given only if there is no other cause.
func (s *Simulation) causesOf(train world.TrainID, danger signaling.Landmark) []Failure {
	causes := s.describeFaults(train, s.contributingFaults(train, danger))
	blamed, unavoidable := s.blamePrecursors(train, danger, causes)
	if other := world.TrainID(danger.Index); danger.Kind == signaling.TrainLandmark && s.ranIntoPathOf(other, train) {
		otherBlamed, otherUnavoidable := s.blamePrecursors(other, trainLandmark(train), causes)
		blamed, unavoidable = append(blamed, otherBlamed...), append(unavoidable, otherUnavoidable...)
	}
	causes = append(causes, blamed...)
	if !hasLayer(causes, TrackLayer, InterlockingLayer, SignalLayer, DispatcherLayer, DriverLayer, TrainLayer) {
		causes = append(causes, unavoidable...)
	}
	return causes
}

func (s *Simulation) omission(e *world.Event, layer Layer, what words.Omission, danger signaling.Landmark) Failure {
	return Failure{e.Time, s.actualLayer(layer, e.Train), s.narrator.Omission(what, e.Train, s.world.Fitted(e.Train), danger)}
}

// withOmissions adds what was not done, and so made no event.
func (s *Simulation) withOmissions(causes []Failure, e *world.Event) []Failure {
	if e.Landmark.Kind == signaling.WreckLandmark {
		causes = append(causes, s.omission(e, TrackLayer, words.WreckUndetected, e.Landmark))
		if !s.world.Rules.ProtectionRadio && s.now.Sub(s.wreckedAt(e.Landmark)) > radioResponseTime {
			causes = append(causes, s.omission(e, DispatcherLayer, words.NoRadio, e.Landmark))
		}
	}
	// A person knows where the line ends and, on sight, must be able to stop for whatever stands in the way.
	train := s.Train(e.Train)
	foreseeable := e.Landmark.Kind == signaling.BufferLandmark || e.Kind == world.Collided && train.OnSight && e.Limit <= e.Speed
	if train.ByHand && foreseeable && !hasLayer(causes, DriverLayer) && s.activeFaultsOfKind(e.Train, WeakBrake) == nil {
		causes = append(causes, s.omission(e, DriverLayer, words.DidNotStop, e.Landmark))
	}
	if s.world.Locking != nil && s.world.Locking.Table != nil && !hasLayer(causes, TrackLayer, InterlockingLayer, SignalLayer, DriverLayer, TrainLayer) &&
		(e.Landmark.Kind == signaling.TrainLandmark || e.Landmark.Kind == signaling.PointsLandmark) {
		causes = append(causes, s.omission(e, InterlockingLayer, words.WrongTable, e.Landmark))
	}
	switch {
	case e.Landmark.Kind == signaling.PointsLandmark && !hasLayer(causes, TrackLayer, InterlockingLayer, DriverLayer, TrainLayer):
		// A signal that is put back too late excuses nothing: the points should have stayed locked.
		causes = append(causes, s.omission(e, InterlockingLayer, words.PointsUnlocked, e.Landmark))
	case e.Kind == world.Collided && e.Sideways && !hasLayer(causes, TrackLayer, InterlockingLayer):
		causes = append(causes, s.omission(e, InterlockingLayer, words.NoFlankOrOverlap, e.Landmark))
	case len(causes) > 0:
	case e.Landmark.Kind == signaling.TrainLandmark:
		causes = append(causes, s.omission(e, SignalLayer, words.NoSignal, e.Landmark))
	default:
		causes = append(causes, s.omission(e, TrainLayer, words.BrakesTooWeak, e.Landmark))
	}
	return causes
}

// withProtection decides whether ATS or ATC is among the causes. It backs up the driver, the
// signals and the brakes, so it is a cause only where one of those has failed.
func (s *Simulation) withProtection(causes []Failure, e *world.Event) []Failure {
	system := s.world.Fitted(e.Train)
	if !hasLayer(causes, DriverLayer, SignalLayer, TrainLayer) && system != signaling.MovingBlock {
		return slices.DeleteFunc(causes, func(f Failure) bool { return f.Layer == ATSLayer || f.Layer == ATCLayer })
	}
	erred := hasLayer(causes, DriverLayer)
	switch {
	case e.Landmark.Kind == signaling.WreckLandmark || e.Landmark.Kind == signaling.PointsLandmark && !erred:
	case system == signaling.Unprotected && hasLayer(causes, DriverLayer, SignalLayer):
		causes = append(causes, s.omission(e, protectionLayer, words.NoProtection, e.Landmark))
	case !erred || system.WatchesSpeed():
	case e.Landmark.Kind != signaling.TrainLandmark:
		causes = append(causes, s.omission(e, protectionLayer, words.NoPattern, e.Landmark))
	case s.overran(e.Train) && !hasLayer(causes, ATSLayer):
		signal := signaling.Landmark{Kind: signaling.SignalLandmark, Index: int32(s.observer.trains[e.Train].lastSignal)}
		causes = append(causes, s.omission(e, protectionLayer, words.NoPattern, signal))
	}
	return causes
}
