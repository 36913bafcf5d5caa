package campaign_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

func tell(e *campaign.Exploration) string {
	text := fmt.Sprintln(e.Coverage(0), e.Complete)
	for _, cut := range e.CutSets {
		text += fmt.Sprintln(cut.Faults, cut.Result.Digest)
	}
	return text
}

// haltingly finishes a shard, though it is cancelled after every few steps.
func haltingly(t *testing.T, x *campaign.Explorer, shard, shards int) *campaign.Progress {
	p := x.Begin(shard, shards)
	for !p.Finished {
		ctx, cancel := context.WithCancel(t.Context())
		steps := 0
		err := x.Run(ctx, p, func() error {
			if steps++; steps == 7 {
				cancel()
			}
			return nil
		})
		if cancel(); err != nil && !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
	return p
}

func TestShardsThatAreStoppedOftenJoinIntoTheWholeSearch(t *testing.T) {
	scenario := must(scenarios.Load("lesson-ats"))
	admits := func(f sim.Fault) bool {
		return f.Target == "101M" && f.Kind != sim.Breakdown || strings.HasPrefix(f.Target, "S3T")
	}
	// The limits fall among the single faults, the pairs and the triples, and beyond them.
	for i, limit := range []int{10, 100, 500, 0} {
		search := campaign.Search{Faults: 3, Admits: admits, MostRuns: limit}
		whole, x := must(campaign.Explore(t.Context(), scenario, search)), must(campaign.NewExplorer(t.Context(), scenario, search))
		if foretold := x.RunsLeft(x.Begin(1, 1)); whole.Complete != i || float64(whole.Runs-1) > foretold || limit > 0 && foretold >= float64(limit) {
			t.Errorf("with a limit of %d, %.0f runs were foretold: %s", limit, foretold, tell(whole))
		}
		shards := []*campaign.Progress{haltingly(t, x, 3, 3), haltingly(t, x, 1, 3), haltingly(t, x, 2, 3)}
		if got := tell(campaign.Join(shards).Exploration()); got != tell(whole) {
			t.Errorf("with a limit of %d\ngot  %swant %s", limit, got, tell(whole))
		}
	}
}

func TestASearchWithNoAccidentMakesJustTheRunsThatWereForetold(t *testing.T) {
	x := must(campaign.NewExplorer(t.Context(), must(scenarios.Load("five-aspects")), campaign.Search{Faults: 2, Admits: func(f sim.Fault) bool { return f.Kind == sim.BeaconDead }}))
	p := x.Begin(1, 1)
	foretold := x.RunsLeft(p)
	if err := x.Run(t.Context(), p, nil); err != nil || foretold != float64(p.Runs()-1) || x.RunsLeft(p) != 0 {
		t.Errorf("%.0f were foretold and %d made: %v", foretold, p.Runs()-1, err)
	}
}
