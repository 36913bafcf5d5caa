package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world"
)

// faultSite is one thing that can fail: a signal, a track circuit, a train, a section, points or a station's link.
type faultSite struct {
	kind  TargetKind
	index int32
}

func trainSite(id world.TrainID) faultSite { return faultSite{TrainTarget, int32(id)} }

// boundFault is a fault whose names have been looked up.
type boundFault struct {
	Fault
	*faultRule
	sites  []faultSite
	missed world.SignalID
	wires  []relay.Input
	relays []relay.Variable
	active bool
}

// combinedFailure is the effect of all the active faults on one site.
type combinedFailure struct {
	signal  world.SignalFailure
	circuit world.CircuitFailure
	train   world.TrainFailure
	missed  []world.SignalID
	section world.SectionFailure
	link    ctc.Link
	points  world.PointsFailure
}

// faultRule says what a kind of fault strikes, which layer it belongs to, and what it does.
// Its sentences are in package words.
type faultRule struct {
	kind   FaultKind
	target TargetKind
	layer  Layer
	apply  func(*combinedFailure, *boundFault)
}

var faultRules = []faultRule{
	{DarkSignal, SignalTarget, SignalLayer, func(d *combinedFailure, _ *boundFault) { d.signal.Lamps.Out = signaling.AllLamps }},
	{LampOut, SignalTarget, SignalLayer, func(d *combinedFailure, f *boundFault) { d.signal.Lamps.Out |= f.Lamp }},
	{StuckSignal, SignalTarget, SignalLayer, func(d *combinedFailure, f *boundFault) { d.signal.Lamps.Stuck = f.Aspect }},
	{TrackCircuitDown, CircuitTarget, TrackLayer, func(d *combinedFailure, _ *boundFault) { d.circuit.Down = true }},
	{LossOfShunt, CircuitTarget, TrackLayer, func(d *combinedFailure, _ *boundFault) { d.circuit.ShuntLost = true }},
	{BeaconDead, SignalTarget, ATSLayer, func(d *combinedFailure, _ *boundFault) { d.signal.BeaconsDead = true }},
	{ProtectionCutOut, TrainTarget, protectionLayer, func(d *combinedFailure, _ *boundFault) { d.train.ProtectionCutOut = true }},
	{ATCSilent, TrainTarget, TrackLayer, func(d *combinedFailure, _ *boundFault) { d.train.Silent = true }},
	{WeakBrake, TrainTarget, TrainLayer, func(d *combinedFailure, f *boundFault) {
		d.train.BrakeLost = max(d.train.BrakeLost, world.Whole-f.Factor)
	}},
	{Breakdown, TrainTarget, TrainLayer, func(d *combinedFailure, _ *boundFault) { d.train.BrokenDown = true }},
	{DriverAsleep, TrainTarget, DriverLayer, func(d *combinedFailure, _ *boundFault) { d.train.DriverAsleep = true }},
	{DriverDistracted, TrainTarget, DriverLayer, func(d *combinedFailure, _ *boundFault) { d.train.DriverDistracted = true }},
	{DriverAcknowledgesOnly, TrainTarget, DriverLayer, func(d *combinedFailure, _ *boundFault) { d.train.DriverAcknowledgesOnly = true }},
	{DriverMissesSignal, TrainTarget, DriverLayer, func(d *combinedFailure, f *boundFault) { d.missed = append(d.missed, f.missed) }},
	{DriverIgnoresDark, TrainTarget, DriverLayer, func(d *combinedFailure, _ *boundFault) { d.train.DriverIgnoresDark = true }},
	{DriverTakesWrongSignal, TrainTarget, DriverLayer, func(d *combinedFailure, _ *boundFault) { d.train.DriverTakesWrongSignal = true }},
	{FalseDeparture, TrainTarget, DriverLayer, func(d *combinedFailure, _ *boundFault) { d.train.FalseDeparture = true }},
	{DirectionWireCut, SectionTarget, InterlockingLayer, func(d *combinedFailure, f *boundFault) { d.section.Cut = append(d.section.Cut, f.wires...) }},
	{RelayStuck, SectionTarget, InterlockingLayer, func(d *combinedFailure, f *boundFault) {
		for _, variable := range f.relays {
			d.section.Stuck[variable] = f.Up
		}
	}},
	{CTCDelay, StationTarget, DispatcherLayer, func(d *combinedFailure, f *boundFault) { d.link.Delay = max(d.link.Delay, f.Delay) }},
	{CTCLinkDown, StationTarget, DispatcherLayer, func(d *combinedFailure, _ *boundFault) { d.link.Down = true }},
	{PointsStuck, PointsTarget, InterlockingLayer, func(d *combinedFailure, _ *boundFault) { d.points.Stuck = true }},
	{PointsUndetected, PointsTarget, InterlockingLayer, func(d *combinedFailure, _ *boundFault) { d.points.Undetected = true }},
	{PointsOpen, PointsTarget, InterlockingLayer, func(d *combinedFailure, _ *boundFault) { d.points.Open = true }},
}

// FaultKinds lists every kind of fault.
func FaultKinds() []FaultKind {
	kinds := make([]FaultKind, len(faultRules))
	for i, rule := range faultRules {
		kinds[i] = rule.kind
	}
	return kinds
}

// Target returns what the fault strikes, or "" if the kind is unknown.
func (k FaultKind) Target() TargetKind {
	if rule := k.rule(); rule != nil {
		return rule.target
	}
	return ""
}

func (k FaultKind) rule() *faultRule {
	if i := slices.IndexFunc(faultRules, func(r faultRule) bool { return r.kind == k }); i >= 0 {
		return &faultRules[i]
	}
	return nil
}
