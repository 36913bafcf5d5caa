package sim

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/world"
)

// OccupancyDisagrees compares the observer's account of each circuit with the world's, which is worked out apart.
func (s *Simulation) OccupancyDisagrees() error {
	for id := range world.CircuitID(s.world.Circuits()) {
		var seen []world.TrainID
		for train := range s.observer.othersIn(world.None, []world.CircuitID{id}) {
			seen = append(seen, train)
		}
		slices.Sort(seen)
		seen, occupants := slices.Compact(seen), slices.Sorted(slices.Values(s.world.Occupants(id)))
		if !slices.Equal(seen, occupants) {
			return fmt.Errorf("at %v the observer has %v on %s, and the world has %v", s.now, seen, s.world.Circuit(id).Name, occupants)
		}
	}
	return nil
}
