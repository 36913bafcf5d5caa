package axis_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const examples = "../../render/internal/tour/testdata/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func start(path string) (*sim.Simulation, *axis.Ways) {
	s := must(sim.New(must(scenarios.Load(path)), sim.Options{}))
	return s, axis.New(s.Layout())
}

func apart(a, b unit.Length) unit.Length { return max(a-b, b-a) }

// followEveryTrain requires that each stays on the axis of its own course, whichever platforms it is given, and on the way that it is said to take.
func followEveryTrain(t *testing.T, path string) {
	t.Helper()
	s, ways := start(path)
	paths, traces := map[world.TrainID][]axis.Fix{}, make([]journal.Trace, len(s.Layout().Services))
	for ; !s.Done(); s.RunUntil(s.Now().Add(3 * unit.Second)) {
		for _, train := range s.AppendTrains(nil) {
			paths[train.ID] = append(paths[train.ID], axis.Fix{Time: s.Now(), At: train.Head, Direction: train.Direction})
			trace := &traces[train.ID]
			trace.Observe(s, train.ID)
			way := ways.Taken(s, train.ID, trace.Milestones(s.Now()))
			reading, _ := s.Odometer(train.ID)
			if first := trace.Leg(s.Now())[0]; apart(way.Position(way.Passed(first.Position, first.Reading)), first.Position) > 2 {
				t.Fatalf("%s: at %v the way of train %d has lost its beginning", path, s.Now(), train.ID)
			}
			if at, found := way.Next(train.Head, way.Head); !found || at != way.Head || way.Passed(train.Head, reading) != way.Head {
				t.Fatalf("%s: at %v train %d is at %s, and not %v along its way", path, s.Now(), train.ID, s.Layout().Describe(train.Head), way.Head)
			}
		}
	}
	for id, run := range paths {
		for name, path := range map[string][]axis.Fix{"run": run, "plan": ways.Planned(id)} {
			for stroke := range ways.Course(id).Strokes(path) {
				if len(stroke) != len(path) {
					t.Errorf("the %s of %s is broken at %v", name, s.Layout().Services[id].ID, stroke[len(stroke)-1].Time)
					break
				}
			}
		}
	}
}

func TestATrainKeepsToItsOwnAxis(t *testing.T) {
	followEveryTrain(t, examples+"layout.toml")
	followEveryTrain(t, examples+"branches.toml")
}

func TestEveryTrainOfTheSharedNetworksKeepsToItsOwnAxis(t *testing.T) {
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Shared(t, "cases/network"), "*.toml"))) {
		t.Run(filepath.Base(path), func(t *testing.T) { followEveryTrain(t, path) })
	}
}

func TestStationsComeInTheOrderOfTheWay(t *testing.T) {
	for _, c := range []struct {
		file, train string
		want        []string
	}{
		{"layout.toml", "round", []string{"T", "L", "T"}},
		{"branches.toml", "A-X", []string{"A", "B", "X"}},
		{"branches.toml", "C-A", []string{"A", "B", "H", "C"}},
		{"branches.toml", "X-C", []string{"X", "B", "H", "C"}},
	} {
		s, ways := start(examples + c.file)
		id, _ := s.Layout().Train(c.train)
		var got []string
		for _, p := range ways.Course(id).Platforms {
			got = append(got, s.Layout().Line.Stations[p.Station].ID)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s comes to %v", c.train, got)
		}
	}
}

func TestATrainShowsOnlyWhereItSharesTheWay(t *testing.T) {
	s, ways := start(examples + "branches.toml")
	branch, _ := s.Layout().Train("A-X")
	main, _ := s.Layout().Train("C-A")
	if ways.Covers(ways.Course(branch), main) {
		t.Error("the way to the branch covers the main line")
	}
	junction := ways.Course(branch).Platforms[1]
	for stroke := range ways.Course(branch).Strokes(ways.Planned(main)) {
		if first := stroke[0].At; first < junction.To || first > junction.To+200*unit.Metre {
			t.Errorf("it appears at %v, and the junction is at %v", first, junction.To)
		}
	}
}

func TestOnAPlainLineADistanceIsAPosition(t *testing.T) {
	s, ways := start("crossing-automatic")
	for id := range world.TrainID(len(s.Layout().Services)) {
		if at, found := ways.Course(id).At(unit.Kilometre, world.Up); !found || at != unit.Kilometre || ways.Course(id).Length != s.Layout().Line.Length {
			t.Errorf("1 km is at %v", at)
		}
	}
}
