package traffic

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func TestAVicinityAgreesWithALookAtEachCircuit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Several words' worth, which no small railway has.
		const circuits = 200
		some := rapid.SliceOfNDistinct(rapid.Int32Range(0, circuits-1), 0, 40, rapid.ID)
		tr := &Traffic{occupied: newCircuitSet(circuits), occupants: make([][]plan.TrainID, circuits)}
		for _, id := range some.Draw(t, "entered") {
			tr.occupied.add(plan.CircuitID(id))
			tr.occupants[id] = []plan.TrainID{plan.TrainID(id), 7}
		}
		for _, id := range some.Draw(t, "left") {
			tr.occupied.remove(plan.CircuitID(id))
			tr.occupants[id] = nil
		}
		var near []plan.CircuitID
		var want []plan.TrainID
		for _, id := range slices.Sorted(slices.Values(some.Draw(t, "near"))) {
			near, want = append(near, plan.CircuitID(id)), append(want, tr.occupants[id]...)
		}
		v := newVicinity(near)
		if got := slices.Collect(tr.trainsIn(&v)); !slices.Equal(got, want) || tr.occupied.meets(&v) != (len(want) > 0) {
			t.Fatalf("found %v, and any: %t; want %v", got, tr.occupied.meets(&v), want)
		}
	})
}
