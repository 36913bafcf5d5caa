package scenarios_test

import (
	"path/filepath"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
)

func meetsItsExpectation(t *testing.T, pathOrName string) *sim.Scenario {
	t.Helper()
	file, err := scenarios.Open(pathOrName)
	if err != nil {
		t.Fatal(err)
	}
	scenario, layout, err := file.Compile()
	if err != nil {
		t.Fatal(err)
	}
	var digests [2]string
	// The second run also compiles a layout of its own.
	for i, options := range []sim.Options{{Layout: layout}, {EveryTick: true}} {
		result, err := sim.Run(scenario, options)
		if err != nil {
			t.Fatal(err)
		}
		if !result.Passed() {
			t.Error(result.Unmet)
		}
		digests[i] = result.Digest
	}
	if digests[0] != digests[1] {
		t.Error("the digest differs when every tick is evaluated")
	}
	return scenario
}

func TestAcceptanceCases(t *testing.T) {
	for _, folder := range []string{"plain", "protection", "single-track", "reported", "network"} {
		paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "cases/"+folder), "*.toml"))
		if len(paths) == 0 {
			t.Errorf("no case in %s", folder)
		}
		for _, path := range paths {
			t.Run(folder+"/"+filepath.Base(path), func(t *testing.T) { meetsItsExpectation(t, path) })
		}
	}
}

func TestBuiltinsMeetTheirExpectationsAndSpeakBothLanguages(t *testing.T) {
	for _, name := range scenarios.Builtins() {
		t.Run(name, func(t *testing.T) {
			s := meetsItsExpectation(t, name)
			if s.Expect == nil || s.Title.English == "" || s.Title.Japanese == "" || s.Description.English == "" || s.Description.Japanese == "" {
				t.Error("it lacks [expect], or a title or description in both languages")
			}
		})
	}
}
