package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// protectingSignals returns the main signals that should have kept a train from a danger.
func (s *Simulation) protectingSignals(train world.TrainID, danger signaling.Landmark) (signals []world.SignalID) {
	switch danger.Kind {
	case signaling.SignalLandmark:
		signals = append(signals, world.SignalID(danger.Index))
	case signaling.TrainLandmark, signaling.WreckLandmark, signaling.PointsLandmark:
		signals = append(signals, s.observer.trains[train].lastSignal)
		for _, p := range s.precursorsOf(train, danger) {
			signals = append(signals, p.signal)
		}
	default:
	}
	return slices.DeleteFunc(signals, func(id world.SignalID) bool { return id == world.None })
}

// contributingFaults returns the faults that may have brought a train to a danger: its own,
// those of the signals that protect the danger, and those of a train that is the danger.
func (s *Simulation) contributingFaults(train world.TrainID, danger signaling.Landmark) []*boundFault {
	faults := s.faultsOn(train, s.protectingSignals(train, danger), s.firstPrecursorTime(train, danger), s.sitesOf(danger)...)
	if danger.Kind != signaling.TrainLandmark {
		return faults
	}
	other, self := world.TrainID(danger.Index), trainLandmark(train)
	for _, f := range s.faultsOn(other, s.protectingSignals(other, self), s.firstPrecursorTime(other, self)) {
		// If the other train was rightly there, only the faults that stopped it count.
		if s.ranIntoPathOf(other, train) || f.Kind == Breakdown || f.Kind == ATCSilent {
			faults = append(faults, f)
		}
	}
	return faults
}

// sitesOf returns the points that are a danger, and the track circuit that locks them. A train that starts on them has passed no signal.
func (s *Simulation) sitesOf(danger signaling.Landmark) []faultSite {
	if danger.Kind != signaling.PointsLandmark {
		return nil
	}
	return []faultSite{{PointsTarget, danger.Index}, {CircuitTarget, int32(s.observer.site.Points[danger.Index].Circuit)}}
}

// ranIntoPathOf reports whether a train ran into the way of another, and was not merely ahead of it.
func (s *Simulation) ranIntoPathOf(train, other world.TrainID) bool {
	last := s.observer.trains[train].lastSignal
	converged := last != world.None && s.world.NeedsRoute(last) && last != s.observer.trains[other].lastSignal
	return s.headOn(train, trainLandmark(other)) || converged
}

// firstPrecursorTime returns the time of the first precursor that led a train to a danger, or
// else the present. A fault that was active then counts, even if it has been mended since.
func (s *Simulation) firstPrecursorTime(train world.TrainID, danger signaling.Landmark) unit.Time {
	if leading := s.precursorsOf(train, danger); leading != nil {
		return leading[0].Time
	}
	return s.now
}

// faultsOn returns the faults of a train, of some main signals, of their blocks, of the signals that give
// warning of them, and of any other sites. It leaves out those mended causeWindow or more before since.
func (s *Simulation) faultsOn(train world.TrainID, protecting []world.SignalID, since unit.Time, others ...faultSite) (faults []*boundFault) {
	sites := append([]faultSite{trainSite(train)}, others...)
	for _, signal := range protecting {
		for _, id := range append([]world.SignalID{signal, s.world.Rear(signal)}, s.world.Aids(signal)...) {
			sites = append(sites, faultSite{SignalTarget, int32(id)})
		}
		for _, id := range s.world.Block(signal) {
			sites = append(sites, faultSite{CircuitTarget, int32(id)})
			for points := range s.observer.site.Points {
				if s.observer.site.Points[points].Circuit == interlocking.CircuitID(id) {
					sites = append(sites, faultSite{PointsTarget, int32(points)})
				}
			}
			if line := s.observer.singleLines[id]; line != nil {
				sites = append(sites, faultSite{SectionTarget, int32(line.id)})
			}
		}
	}
	for i := range s.faults {
		fault := &s.faults[i]
		recent := fault.From <= s.now && fault.From < fault.Until && since < fault.Until.Add(causeWindow)
		if recent && slices.ContainsFunc(fault.sites, func(on faultSite) bool { return slices.Contains(sites, on) }) {
			faults = append(faults, fault)
		}
	}
	lampIsOut := slices.ContainsFunc(faults, func(f *boundFault) bool { return f.Kind == DarkSignal || f.Kind == LampOut })
	// A driver's fault counts only where it could have had an effect: ignoring dark signals needs a dark one.
	return slices.DeleteFunc(faults, func(f *boundFault) bool {
		switch {
		case f.Kind == PointsStuck || f.Kind == PointsUndetected:
			// These only keep a signal at stop.
			return true
		case f.layer != DriverLayer:
			return false
		case s.Train(train).ByHand:
			return true
		case f.Kind == DriverMissesSignal:
			return !slices.Contains(sites, faultSite{SignalTarget, int32(f.missed)})
		case f.Kind == DriverIgnoresDark:
			return !lampIsOut
		case f.Kind == FalseDeparture:
			return !slices.ContainsFunc(protecting, func(id world.SignalID) bool { return s.world.Line.Signals[id].Kind == signaling.StartingSignal })
		case f.Kind == DriverTakesWrongSignal:
			return !slices.ContainsFunc(s.record.precursors[train], func(p precursor) bool { return p.Kind == world.Misled && s.happenedNear(p, protecting) })
		}
		return false
	})
}

// happenedNear reports whether a precursor happened in the block of one of some signals, or
// in the block before. With no signals, it reports whether it happened within causeWindow.
func (s *Simulation) happenedNear(p precursor, protecting []world.SignalID) bool {
	if len(protecting) == 0 {
		return s.now.Sub(p.Time) < causeWindow
	}
	return slices.ContainsFunc(protecting, func(id world.SignalID) bool { return p.signal == id || p.signal == s.world.Rear(id) })
}

// describeFaults turns faults into failures. A fault that struck several times is given once, at its last time.
func (s *Simulation) describeFaults(train world.TrainID, faults []*boundFault) (failures []Failure) {
	for _, fault := range faults {
		owner := train
		if fault.target == TrainTarget {
			owner = world.TrainID(fault.sites[0].index)
		}
		failure := Failure{fault.From, s.actualLayer(fault.layer, owner), fault.Describe(s.options.Language)}
		failures = append(slices.DeleteFunc(failures, func(earlier Failure) bool { return earlier.Text == failure.Text }), failure)
	}
	return failures
}
