package workload_test

import (
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/workload"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

func run(t *testing.T, name string) (*sim.Scenario, *sim.Result) {
	t.Helper()
	text, err := workload.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := scenarios.File{Name: name, Data: text}.Parse()
	if err != nil {
		t.Fatal(err)
	}
	result, err := sim.Run(scenario, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return scenario, result
}

func TestEachWorkloadHasItsSizeAndRunsToItsEnd(t *testing.T) {
	for name, want := range map[string]struct{ stations, trains int }{
		"day:10:7": {4, 7}, "day:3": {2, 360}, "dense:12": {36, 12}, "long:3": {3, 36}, "jam:4:10": {4, 10}, "branches:1": {6, 432},
	} {
		scenario, result := run(t, name)
		if stations := len(scenario.Plan.Line.Stations); stations != want.stations || len(result.Trains) != want.trains || !result.Passed() {
			t.Errorf("%s has %d stations and %d trains, and fails %q; want %v", name, stations, len(result.Trains), result.Unmet, want)
		}
	}
}

func TestTheDenseTimetableIsKeptAndHasOvertaking(t *testing.T) {
	_, result := run(t, "dense:24")
	for _, train := range result.Trains {
		if train.Delay > unit.Minute {
			t.Errorf("%s is %s late", train.ID, train.Delay)
		}
	}
	if local, express := result.Trains[0], result.Trains[2]; local.Depart > express.Depart || local.Arrive < express.Arrive {
		t.Errorf("%s does not overtake %s", express.ID, local.ID)
	}
}

func TestAWrongNameSaysWhatIsWanted(t *testing.T) {
	for name, want := range map[string]string{
		"night": "there are day, dense", "long:1": "STATIONS must be from 2", "jam:10:many": "TRAINS must be", "day:1001": "KM must be", "long:2:2": "write long:STATIONS",
	} {
		if _, err := workload.Named(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v; want %q", name, err, want)
		}
	}
}
