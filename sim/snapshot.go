package sim

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Snapshot is the state of the line at one tick. Taking one changes nothing.
type Snapshot struct {
	Time unit.Time
	// Trains holds those on the line, in order of ID.
	Trains []world.TrainState
	// Signals is indexed by world.SignalID.
	Signals []world.SignalState
	// Occupied is what each track circuit reports, indexed by world.CircuitID.
	Occupied []bool
	// FaultyCircuits, indexed the same way, is set for each that has a fault.
	FaultyCircuits []bool
	Points         []world.PointsState
	// Fouls are the stretches on which a wreck blocks every track.
	Fouls []world.Foul
	// Lies is how each set of points truly lies, Routes the state of each row of the table, and Locked
	// whether a route locks each track circuit. They are indexed as the interlocking's site and table are.
	Lies   []interlocking.Lie
	Routes []world.RouteState
	Locked []bool
	// ManualDispatcher is set while the dispatcher's work is left to commands.
	ManualDispatcher bool
}

// Snapshot fills in the present state, reusing the snapshot's memory.
func (s *Simulation) Snapshot(into *Snapshot) {
	into.Time, into.Trains = s.now, s.AppendTrains(into.Trains[:0])
	into.Signals, into.Occupied, into.Points = into.Signals[:0], into.Occupied[:0], s.world.AppendPoints(into.Points[:0])
	into.Fouls, into.ManualDispatcher = append(into.Fouls[:0], s.world.Fouls()...), s.world.DispatchedByHand()
	for id := range s.world.Line.Signals {
		into.Signals = append(into.Signals, s.world.SignalState(world.SignalID(id)))
	}
	for id := range s.world.Circuits() {
		into.Occupied = append(into.Occupied, s.world.ReportsOccupied(world.CircuitID(id)))
	}
	logic := s.world.Interlocking()
	into.Lies, into.Routes, into.Locked = into.Lies[:0], into.Routes[:0], into.Locked[:0]
	for id := range interlocking.PointsID(len(logic.Site.Points)) {
		lie, _ := s.world.Lie(id)
		into.Lies = append(into.Lies, lie)
	}
	for id := range interlocking.RouteID(len(logic.Rows)) {
		into.Routes = append(into.Routes, s.world.Route(id))
	}
	for id := range world.CircuitID(s.world.Circuits()) {
		into.Locked = append(into.Locked, s.world.Locks(id))
	}
	into.FaultyCircuits = append(into.FaultyCircuits[:0], make([]bool, len(into.Occupied))...)
	for i := range s.faults {
		for _, on := range s.faults[i].sites {
			if s.faults[i].active && on.kind == CircuitTarget {
				into.FaultyCircuits[on.index] = true
			}
		}
	}
}

// AppendTrains appends the state of each train on the line, in order of ID.
func (s *Simulation) AppendTrains(trains []world.TrainState) []world.TrainState {
	for _, id := range s.world.OnLine() {
		trains = append(trains, s.Train(id))
	}
	return trains
}

// Train returns the present state of one train, on the line or not.
func (s *Simulation) Train(id world.TrainID) world.TrainState { return s.world.TrainState(id, s.now) }

// Passages lists those of the interlocking's site under a train, from its tail. Do not change or keep it.
func (s *Simulation) Passages(id world.TrainID) []interlocking.Passage { return s.world.Passages(id) }

// Ahead returns the position that lies some distance before a train's head, on the way that it is taking. Behind it the distance is negative.
func (s *Simulation) Ahead(id world.TrainID, distance unit.Length) unit.Length {
	head, _ := s.world.Motion(id).At(s.now)
	return s.world.Position(id, head+distance)
}

// DistanceTo undoes Ahead, and reports whether the train's way passes there.
func (s *Simulation) DistanceTo(id world.TrainID, position unit.Length) (unit.Length, bool) {
	head, _ := s.world.Motion(id).At(s.now)
	reading, onWay := s.world.Reading(id, position)
	return reading - head, onWay
}

// Outlook returns what lies before a train's driver.
func (s *Simulation) Outlook(id world.TrainID) world.Outlook { return s.world.Outlook(id, s.now) }

// Whereabouts is the cheap part of a train's state.
type Whereabouts struct {
	Train world.TrainID
	Head  unit.Length
	Speed unit.Speed
	// Under lists the circuits under it. Do not change or keep it.
	Under []world.CircuitID
}

// AppendWhereabouts is AppendTrains for those who ask often.
func (s *Simulation) AppendWhereabouts(trains []Whereabouts) []Whereabouts {
	for _, id := range s.world.OnLine() {
		head, speed := s.world.Motion(id).At(s.now)
		trains = append(trains, Whereabouts{id, s.world.Position(id, head), speed, s.world.Under(id)})
	}
	return trains
}

// Relays returns the live direction circuit of a section, or nil if it has none. Do not change it.
func (s *Simulation) Relays(id world.SectionID) *relay.State { return s.world.Relays(id) }

// CurvesAt returns the curves that a train would meet at a position, if its
// protection learnt nothing new on the way.
func (s *Simulation) CurvesAt(id world.TrainID, position unit.Length) world.Curves {
	return s.world.CurvesAt(id, position)
}
