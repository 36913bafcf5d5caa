package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// Condition is how a layer stands.
type Condition uint8

// The conditions.
const (
	Sound Condition = iota
	// Acting is holding the train back now.
	Acting
	Failed
	// Absent is for a layer that the line does not have.
	Absent
)

// LayerState is one protective layer at one tick.
type LayerState struct {
	Layer     Layer
	Condition Condition
	// Faults says what is wrong with a layer that has Failed, or what came of one that is Absent.
	Faults []string
	// Cause is set for a layer that is among the causes of an accident, or of a hazard that still lasts.
	Cause bool
}

var (
	// lineLayers serve every train. The others are a train's own.
	lineLayers        = []Layer{TrackLayer, InterlockingLayer, SignalLayer, DispatcherLayer}
	interlockingWaits = []world.WaitReason{world.WaitDirection, world.WaitLineInUse, world.WaitTrackHeld, world.WaitNoRoute, world.WaitPoints}
	dispatcherWaits   = []world.WaitReason{world.WaitBehind, world.WaitTimetable, world.WaitWouldLock, world.WaitCongestion, world.WaitForWay, world.WaitNoWay, world.WaitSenior, world.WaitPriority}
)

// Layers returns the layers that protect a train, from the track to the brakes.
// A fault of the line's equipment counts wherever it is, and so does its part in
// an accident. A layer that is a cause is never Sound or Acting.
func (s *Simulation) Layers(id world.TrainID) []LayerState {
	train, outlook := s.Train(id), s.Outlook(id)
	restraint, warns := world.Unrestrained, false
	if outlook.Next != world.None {
		restraint = s.world.Grounds(outlook.Next).Restraint
		warns = s.world.Shown(outlook.Next) != signaling.Proceed
	}
	heldAtSignal := train.Wait.Landmark.Kind == signaling.SignalLandmark
	causes := s.currentCauses(id)
	// compensated holds the failures for which the protection is now braking.
	var compensated []Failure
	if train.Brake != signaling.Released {
		compensated = s.record.saves.braking[id].save.Failed
	}
	var layers []LayerState
	add := func(layer Layer, present, acting bool) {
		state := LayerState{Layer: s.actualLayer(layer, id)}
		for i := range s.faults {
			f := &s.faults[i]
			if f.active && s.actualLayer(f.layer, id) == state.Layer && (f.target != TrainTarget || f.sites[0] == trainSite(id)) &&
				(f.layer != DriverLayer || !train.ByHand) {
				state.Faults = append(state.Faults, f.Describe(s.options.Language))
			}
		}
		faulty := len(state.Faults) > 0
		state.addFailures(compensated)
		state.Cause = state.addFailures(causes)
		switch {
		case faulty || present && len(state.Faults) > 0:
			state.Condition = Failed
		case !present:
			state.Condition = Absent
		case acting:
			state.Condition = Acting
		}
		layers = append(layers, state)
	}
	add(TrackLayer, true, restraint == world.ByTrackCircuit)
	add(InterlockingLayer, s.hasRoutes(), slices.Contains(interlockingWaits, train.Wait.Reason) || restraint == world.ByDirectionCircuit)
	add(SignalLayer, len(s.world.Line.Signals) > 0, warns)
	add(DispatcherLayer, true, slices.Contains(dispatcherWaits, train.Wait.Reason))
	add(DriverLayer, true, train.Phase == world.Running && train.Notch < world.Coast && (train.Speed > 0 || heldAtSignal))
	add(protectionLayer, outlook.Protection != signaling.Unprotected || !train.Phase.OnLine() && s.world.Line.Protection != signaling.Unprotected,
		train.Warning || train.Bell || train.Brake != signaling.Released || train.Wait.Reason == world.WaitProtection)
	add(TrainLayer, true, train.Speed > 0 && (train.Notch < world.Coast || train.Brake != signaling.Released))
	return layers
}

// addFailures adds those failures that belong to the layer, and reports whether there were any.
// ATS and ATC count as one layer.
func (state *LayerState) addFailures(failures []Failure) (found bool) {
	protects := func(layer Layer) bool { return layer == ATSLayer || layer == ATCLayer }
	for _, f := range failures {
		if f.Layer != state.Layer && (!protects(f.Layer) || !protects(state.Layer)) {
			continue
		}
		found = true
		if !slices.Contains(state.Faults, f.Text) {
			state.Faults = append(state.Faults, f.Text)
		}
	}
	return found
}

// currentCauses returns the causes of each accident, and of each hazard that still lasts. Where
// the train is not involved, it returns only those in the layers that serve the whole line.
func (s *Simulation) currentCauses(id world.TrainID) (causes []Failure) {
	add := func(found []Failure, concerned bool) {
		for _, cause := range found {
			if concerned || slices.Contains(lineLayers, cause.Layer) {
				causes = append(causes, cause)
			}
		}
	}
	for i := range s.record.mishaps {
		m := &s.record.mishaps[i]
		add(m.Causes, m.Train == s.trainName(id) || m.Other == s.trainName(id))
	}
	for _, train := range s.world.OnLine() {
		if danger, lasts := s.lastingHazard(train); lasts {
			add(s.causesOf(train, danger), train == id)
		}
	}
	return causes
}

// lastingHazard returns the danger of a hazard that a train is still in: a shared block, a
// signal passed at stop, or speeding.
func (s *Simulation) lastingHazard(train world.TrainID) (danger signaling.Landmark, lasts bool) {
	seen := &s.observer.trains[train]
	if s.world.Phase(train) == world.Wrecked {
		return danger, false
	}
	for _, p := range slices.Backward(s.record.precursors[train]) {
		switch {
		case p.signal != seen.lastSignal:
		case (p.Kind == world.SharedBlock || p.Kind == world.OpposedInSection) && s.world.Phase(p.Wait.Holder).OnLine():
			return trainLandmark(p.Wait.Holder), true
		case p.Kind == world.PassedAtStop || p.Kind == world.RanThrough:
			return p.Landmark, true
		}
	}
	return signaling.Landmark{Kind: signaling.RestrictionLandmark}, seen.speeding
}
