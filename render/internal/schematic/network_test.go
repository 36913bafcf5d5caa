package schematic_test

import (
	"math"
	"testing"

	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func startNetwork(t *testing.T, name string) (*sim.Simulation, *schematic.Diagram) {
	t.Helper()
	scenario, err := scenarios.Load("../tour/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	s, err := sim.New(scenario, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, schematic.New(s.Layout())
}

func TestATrainGoesRoundALayoutWithNoJumpAndNeverOnIdleTrack(t *testing.T) {
	s, d := startNetwork(t, "layout.toml")
	heads, now := map[world.TrainID]schematic.Vertex{}, sim.Snapshot{}
	for ; !s.Done(); s.RunUntil(s.Now() + 1) {
		s.Snapshot(&now)
		for _, train := range now.Trains {
			under := s.Passages(train.ID)
			shape := d.Network.Under(&train, under)
			head := shape[len(shape)-1]
			if last, known := heads[train.ID]; known && train.Speed > unit.KMH && (math.Abs(float64(head.Row-last.Row)) > 0.2 || max(head.At-last.At, last.At-head.At) > d.Length/50) {
				t.Fatalf("at %v a train jumps from %v to %v", now.Time, last, head)
			}
			if heads[train.ID] = head; d.Network.Idle(under[len(under)-1].Piece(), now.Lies) {
				t.Fatalf("at %v a train is on idle track, at %s", now.Time, s.Layout().Describe(train.Head))
			}
		}
	}
}

func TestARouteIsFollowedAsThePointsLie(t *testing.T) {
	s, d := startNetwork(t, "branches.toml")
	logic := s.Layout().Interlocking()
	for id, row := range logic.Rows {
		lies := make([]interlocking.Lie, len(logic.Site.Points))
		for _, hold := range row.Points {
			lies[hold.Points] = hold.Lie
		}
		if way := d.Network.Beyond(row.Entry, lies); len(way) == 0 || logic.Site.ExitName(way[len(way)-1]) != row.ExitName {
			t.Errorf("%s goes over %v", logic.Table.Routes[id].ID, way)
		}
	}
}
