package sim

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Odometer returns a reading that rises as a train runs, whatever track it takes, and how often the train has changed ends.
// The reading begins afresh at each change.
func (s *Simulation) Odometer(id world.TrainID) (reading unit.Length, turns int) {
	reading, _ = s.world.Motion(id).At(s.now)
	return reading, s.world.Turns(id)
}
