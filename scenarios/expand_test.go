package scenarios_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/randomline"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// timing is what a line and its expansion must share. Where the two say that a train is, they say in different words.
type timing struct {
	Outcome sim.Outcome
	Counts  sim.Counts
	Trains  []trainTiming
}

type trainTiming struct {
	ID             string
	Depart, Arrive unit.Time
	Head           unit.Length
	Stops          []sim.Stop
}

func timingOf(t rapid.TB, file scenarios.File) timing {
	t.Helper()
	scenario, err := file.Parse()
	if err != nil {
		t.Fatalf("%v\n%s", err, file.Data)
	}
	result, err := sim.Run(scenario, sim.Options{SkipAspects: true})
	if err != nil {
		t.Fatal(err)
	}
	times := timing{Outcome: result.Outcome, Counts: result.Counts}
	for _, train := range result.Trains {
		times.Trains = append(times.Trains, trainTiming{train.ID, train.Depart, train.Arrive, train.Head, train.Stops})
	}
	return times
}

func requireSameTimesAsExpansion(t rapid.TB, line scenarios.File) {
	t.Helper()
	text, err := line.Expand()
	if err != nil {
		t.Fatalf("%v\n%s", err, line.Data)
	}
	layout := line
	layout.Data = text
	if again, err := layout.Expand(); err != nil || !bytes.Equal(again, text) || !bytes.Contains(text, []byte("track")) {
		t.Fatalf("the expansion is not a layout that is printed unchanged: %v\n%s", err, text)
	}
	if diff := cmp.Diff(timingOf(t, line), timingOf(t, layout)); diff != "" {
		t.Fatalf("%s\n%s", diff, line.Data)
	}
}

func requireEachRunsAsItsExpansion(t *testing.T, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Errorf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			if circuit, _ := filepath.Match("*circuit.toml", filepath.Base(path)); circuit {
				continue
			}
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				file, err := scenarios.Open(path)
				if err != nil {
					t.Fatal(err)
				}
				requireSameTimesAsExpansion(t, file)
			})
		}
	}
}

func TestEveryBuiltinAndStoredLineRunsToTheTimesOfItsExpansion(t *testing.T) {
	testenv.Long(t, "it runs every stored file twice")
	const stored = "../internal/promise/testdata/*/"
	requireEachRunsAsItsExpansion(t, "builtin/*.toml", stored+"builtins/*.toml", stored+"written/*.toml", stored+"every-key/line.toml")
}

func TestEveryCaseRunsToTheTimesOfItsExpansion(t *testing.T) {
	requireEachRunsAsItsExpansion(t, filepath.Join(testenv.Shared(t, "cases"), "*", "*.toml"))
}

func TestAnyLineRunsToTheTimesOfItsExpansion(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		var protections []string
		for _, system := range signaling.Systems() {
			protections = append(protections, system.String())
		}
		l := randomline.DrawStations(t, randomline.Shape{Protections: protections, Top: "start = '0:00'\nend = '0:45'", LineKeys: "sighting = 1000"})
		l.AddTimetable(5)
		if l.OneIn(2, "troubled") {
			l.AddFaults(3, false)
		}
		line := scenarios.File{Name: "random", Data: []byte(l.String())}
		if _, err := line.Parse(); err != nil {
			t.Skip(err)
		}
		requireSameTimesAsExpansion(t, line)
	})
}
