package sim_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
)

var (
	networks     = flag.Int("networks", 0, "how many random layouts and branched lines to run, in place of the usual share")
	firstNetwork = flag.Uint64("first-network", 0, "the seed of the first")
)

// withWays drops the trains that have no way, and returns nil if none is left or the railway itself is refused.
func withWays(railway *randomlayout.Timetabled) *scenarios.Interlocking {
	for len(railway.Trains) > 0 {
		parsed, err := scenarios.File{Name: "random", Data: []byte(railway.String())}.Interlocking(nil)
		problems, refused := errors.AsType[scenarios.Problems](err)
		if !refused {
			return parsed
		}
		last, before := strings.Count(railway.Railway, "\n"), len(railway.Trains)
		railway.Trains = slices.DeleteFunc(railway.Trains, func(train string) bool {
			first := last
			last += strings.Count(train, "\n")
			return slices.ContainsFunc(problems, func(p scenarios.Problem) bool { return !p.Warning && first < p.Line && p.Line <= last })
		})
		if len(railway.Trains) == before {
			return nil
		}
	}
	return nil
}

// eachNetwork tries so many railways that have trains, and whose tables are proved.
func eachNetwork(t *testing.T, draw func(uint64) *randomlayout.Timetabled, usual int, try func(text string, scenario *sim.Scenario) error) {
	t.Helper()
	wanted, tried, trains, failed, seed := usual, 0, 0, 0, *firstNetwork
	if *networks > 0 {
		wanted = *networks
	}
	for ; tried < wanted && failed < 20; seed++ {
		railway := draw(seed)
		parsed := withWays(railway)
		if parsed == nil {
			continue
		}
		// A layout may let a train that needs no route foul another, and no table can make that safe.
		if report := verify.Interlocking("random", parsed.Overlap, parsed.Logic); !report.Proved() && len(parsed.Logic.Rows) > 0 {
			if parsed.Layout.Network == nil {
				t.Fatalf("seed %d: the table of a line is not proved\n%s", seed, railway)
			}
			continue
		}
		tried, trains = tried+1, trains+len(parsed.Scenario.Plan.Services)
		if err := try(railway.String(), parsed.Scenario); err != nil {
			failed++
			t.Errorf("seed %d: %v\n%s", seed, err, railway)
		}
	}
	t.Logf("%d railways of %d drawn, with %d trains", tried, seed-*firstNetwork, trains)
}

// runsSafelyToTheEnd also counts the times that a train was helped, by a hand signal or by its protection.
func runsSafelyToTheEnd(scenario *sim.Scenario, helped *int) error {
	degraded, setOff := "", map[string]bool{}
	s, err := sim.New(scenario, sim.Options{SkipAspects: true, OnEvent: func(e sim.Event) {
		switch e.Kind {
		case "depart", "reverse":
			setOff[e.Train] = e.Kind == "depart"
		case "overshoot", "missed-stop", "authority", "driver-emergency":
			// A train may be put down, or change ends, beyond its next stop mark.
			if degraded == "" && (setOff[e.Train] || e.Kind == "authority") {
				degraded = fmt.Sprint(e.Time, " ", e.Text)
			}
		case "hand-signal", "intervention":
			*helped++
		}
	}})
	if err != nil {
		return err
	}
	for !s.Done() && s.Now() < scenario.Start.Add(unit.Day) {
		s.RunUntil(s.Now().Add(20 * unit.Second))
		if err := s.OccupancyDisagrees(); err != nil {
			return err
		}
	}
	r := s.Result()
	if r.Counts.Interventions = 0; r.Counts != (sim.Counts{}) || !r.Passed() || !s.Done() || degraded != "" {
		return fmt.Errorf("counts %+v, unmet %q, done %t, degraded %q", r.Counts, r.Unmet, s.Done(), degraded)
	}
	return nil
}

func TestTrainsRunSafelyAndToTheEndOnAnyLayout(t *testing.T) {
	t.Parallel()
	helped := 0
	eachNetwork(t, randomlayout.AnyWithTrains, testenv.Size(300, 30), func(_ string, s *sim.Scenario) error { return runsSafelyToTheEnd(s, &helped) })
	// A train that reverses in a route which ends within a clearance can be held by that route, until staff release it.
	// On a short ring, a driver can be slow to learn of the signal that was just passed.
	if t.Logf("%d hand signals and interventions", helped); helped > *networks/500 {
		t.Error("that is too many")
	}
}

func TestTrainsRunSafelyAndToTheEndOnAnyLineWithBranches(t *testing.T) {
	t.Parallel()
	helped := 0
	eachNetwork(t, randomlayout.Branched, testenv.Size(60, 10), func(_ string, s *sim.Scenario) error { return runsSafelyToTheEnd(s, &helped) })
	if helped > 0 {
		t.Errorf("%d hand signals and interventions were needed", helped)
	}
}
