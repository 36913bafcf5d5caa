package sim

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// ExplainSignal says what a signal is, in its first line, and why it shows what it does.
func (s *Simulation) ExplainSignal(id world.SignalID) []string {
	grounds := s.world.Grounds(id)
	if grounds.Restraint == world.BySignalAhead && grounds.Ahead == world.None {
		grounds.Restraint = world.ByDirectionCircuit
	}
	return s.appendFaults(s.narrator.Signal(id, s.world.SignalState(id), grounds), SignalTarget, s.world.Line.Signals[id].ID)
}

// ExplainCircuit is ExplainSignal for a track circuit, and any points on it.
func (s *Simulation) ExplainCircuit(id world.CircuitID) []string {
	lines := s.narrator.TrackCircuit(id, s.world.ReportsOccupied(id), s.world.Occupants(id))
	for _, points := range s.world.AppendPoints(nil) {
		if points.Circuit == id {
			lines = append(lines, s.narrator.Points(points, s.liesOn(id))...)
		}
	}
	for _, points := range s.observer.site.Points {
		if points.Circuit == interlocking.CircuitID(id) && !points.Sprung {
			lines = s.appendFaults(lines, PointsTarget, points.Name)
		}
	}
	return s.appendFaults(lines, CircuitTarget, s.world.Circuit(id).Name)
}

// liesOn gives how each set of points on a track circuit of a layout lies. A line's ladders are told only by where they lead.
func (s *Simulation) liesOn(circuit world.CircuitID) (lies []words.Lie) {
	for id, points := range s.observer.site.Points {
		if s.world.Network != nil && !points.Sprung && points.Circuit == interlocking.CircuitID(circuit) {
			truly, detected := s.world.Lie(interlocking.PointsID(id))
			lies = append(lies, words.Lie{Name: points.Name, Truly: truly, Detected: detected})
		}
	}
	return lies
}

// ExplainTrain is ExplainSignal for a train that is on the line.
func (s *Simulation) ExplainTrain(id world.TrainID) []string {
	state := s.Train(id)
	return s.appendFaults(s.narrator.Train(&state, s.observer.length(id), s.world.Fitted(id)), TrainTarget, s.trainName(id))
}

func (s *Simulation) appendFaults(lines []string, kind TargetKind, target string) []string {
	for _, fault := range s.ActiveFaults(kind, target) {
		lines = append(lines, s.narrator.ActiveFault(fault.details()))
	}
	return lines
}
