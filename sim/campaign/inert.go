package campaign

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// touches reports whether a fault could change what any train does.
func (s *survey) touches(fault *sim.Fault) bool {
	switch fault.Kind.Target() {
	case sim.StationTarget:
		// The CTC monitor only watches.
		return false
	case sim.SignalTarget:
		return s.meetsSignal(fault.Target, world.None)
	case sim.CircuitTarget:
		c := s.layout.Circuit(s.layout.CircuitsNamed(fault.Target)[0])
		return c.Track != world.Up.String() && s.meets(world.Down, c.To, world.None) || c.Track != world.Down.String() && s.meets(world.Up, c.From, world.None)
	default:
		id, _ := s.layout.Train(fault.Target)
		return fault.Kind != sim.DriverMissesSignal || s.meetsSignal(fault.Signal, id)
	}
}

func (s *survey) meetsSignal(name string, train world.TrainID) bool {
	id, _ := s.layout.Signal(name)
	return s.meets(s.layout.Line.Signals[id].Direction, s.layout.Line.Signals[id].At, train)
}

// meets reports whether a position lies ahead of a train, or with world.None of any. A train may overrun its destination.
func (s *survey) meets(direction world.Direction, position unit.Length, train world.TrainID) bool {
	for id := range s.layout.Services {
		service := &s.layout.Services[id]
		if (train == world.None || train == world.TrainID(id)) && !service.Parked() &&
			(s.turnsAbout || service.Direction == direction && direction.Odometer(position-s.layout.StartMark(service)) >= -s.layout.Stocks[service.Stock].Length) {
			return true
		}
	}
	return false
}
