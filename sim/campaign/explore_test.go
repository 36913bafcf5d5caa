package campaign_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cespare/xxhash/v2"
	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/randomline"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

func TestMain(m *testing.M) { testenv.MainOfRuns(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *sim.Scenario {
	return must(scenarios.File{Name: "test", Data: []byte(text)}.Parse())
}

func kinds(e *campaign.Exploration) (sets []string) {
	for _, cut := range e.CutSets {
		var set []sim.FaultKind
		for _, fault := range cut.Faults {
			set = append(set, fault.Kind)
		}
		slices.Sort(set)
		sets = append(sets, fmt.Sprint(set))
	}
	return sets
}

func TestASleepingDriverAndCutOutProtectionDefeatARedSignalOnlyTogether(t *testing.T) {
	sets := kinds(must(campaign.Explore(t.Context(), must(scenarios.Load(testenv.Shared(t, "cases/plain/red-signal.toml"))), campaign.Search{Faults: 2})))
	if !slices.Contains(sets, "[driver-asleep protection-cut-out]") || slices.Contains(sets, "[driver-asleep]") || slices.Contains(sets, "[protection-cut-out]") {
		t.Error(sets)
	}
}

func TestADriverWhoStartsFromRestFallsAsleepWhenItMatters(t *testing.T) {
	search := campaign.Search{Faults: 2, Admits: func(f sim.Fault) bool { return f.Target == "rapid" }}
	if sets := kinds(must(campaign.Explore(t.Context(), must(scenarios.Load("five-aspects")), search))); !slices.Contains(sets, "[driver-asleep protection-cut-out]") {
		t.Error(sets)
	}
}

// compareWithUnpruned reports whether anything was found, and anything pruned.
func compareWithUnpruned(t rapid.TB, scenario *sim.Scenario, search campaign.Search) bool {
	told := func(e *campaign.Exploration) (sets []string) {
		for _, cut := range e.CutSets {
			sets = append(sets, fmt.Sprint(cut.Faults, cut.Result.Digest))
			replay := *scenario
			replay.Faults = slices.Concat(scenario.Faults, cut.Faults)
			if r := must(sim.Run(&replay, sim.Options{})); r.Digest != cut.Result.Digest || r.Outcome == e.Baseline {
				t.Fatalf("%v does not replay as a cut set", cut.Faults)
			}
		}
		return sets
	}
	pruned := must(campaign.Explore(context.Background(), scenario, search))
	search.Unpruned = true
	naive := must(campaign.Explore(context.Background(), scenario, search))
	if diff := cmp.Diff(told(naive), told(pruned)); diff != "" || pruned.Untried+naive.Untried != 0 {
		t.Fatalf("%s", diff)
	}
	return pruned.CutSets != nil && pruned.Runs < naive.Runs
}

func TestPruningLosesNothingInTheBuiltins(t *testing.T) {
	testenv.Long(t, "it searches three scenarios without pruning")
	ofTrainsOrS3 := func(f sim.Fault) bool { return f.Kind.Target() == sim.TrainTarget || strings.HasPrefix(f.Target, "S3") }
	if !compareWithUnpruned(t, must(scenarios.Load("dark-signal")), campaign.Search{Faults: 2}) ||
		!compareWithUnpruned(t, must(scenarios.Load("lesson-ats")), campaign.Search{Faults: 3, Admits: ofTrainsOrS3}) ||
		!compareWithUnpruned(t, must(scenarios.Load("crossing-automatic-special")), campaign.Search{Faults: 1}) {
		t.Error("a search found nothing, or pruned nothing")
	}
}

func TestPruningLosesNothingOnRandomLines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := randomline.Draw(t, randomline.Shape{Protections: []string{"none", "ats-s", "ats-p", "atc-step", "moving-block"}, ShortestBlock: 900, LineKeys: rapid.SampledFrom([]string{"", "tracks = 1"}).Draw(t, "keys")})
		l.AddTraffic(2)
		// A few faults at a time keep each search small.
		salt := rapid.Uint64().Draw(t, "salt")
		compareWithUnpruned(t, parse(l.String()), campaign.Search{Faults: 2, Admits: func(f sim.Fault) bool { return xxhash.Sum64String(fmt.Sprint(f, salt))%40 == 0 }})
	})
}

func TestASearchThatIsStoppedSaysWhatIsLeft(t *testing.T) {
	e := must(campaign.Explore(t.Context(), must(scenarios.Load("dark-signal")), campaign.Search{Faults: 2, MostRuns: 500}))
	if all := float64(e.Faults * (e.Faults + 1) / 2); e.Runs > 500 || e.Complete != 1 || e.Untried <= 0 || e.Untried+float64(e.Tried+e.Supersets) != all {
		t.Errorf("%+v", e.Coverage(0))
	}
}
