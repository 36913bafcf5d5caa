package campaign

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Search says what Explore tries.
type Search struct {
	// Faults is the most that are combined.
	Faults int
	// Admits, if set, narrows the search to some faults.
	Admits func(sim.Fault) bool
	// MostRuns, if it is not 0, ends the search before it could make more.
	MostRuns int
	// Unpruned tries supersets and faults that cannot touch the run too, and plays each run
	// from its start to the horizon. It is the slow reference, and finds the same cut sets.
	Unpruned bool
	// OnProgress, if set, is told from time to time how many combinations are done, of how many.
	OnProgress func(done, all float64)
	// Language is that of the results' texts.
	Language world.Language
	// Moments is the most times at which one fault begins. Less than 1 stands for UsualMoments.
	Moments int
	// Lasts has each fault tried for each of these durations too, besides with no end.
	Lasts []unit.Duration
}

// CutSet is a combination of faults that makes a run worse, and has no part that does.
type CutSet struct {
	// Faults have the times that gave the worst Result.
	Faults []sim.Fault
	Result *sim.Result
	// Members has the place of each fault among all those of the search.
	Members []int
}

// Exploration is what a search found, and what it covered.
type Exploration struct {
	// Baseline is the outcome with no further fault. If that is an accident, there is nothing to find.
	Baseline sim.Outcome
	// Unfinished holds the ids of the trains that, with no further fault, are stranded or cut short.
	Unfinished []string
	// CutSets begin with the single faults. Within those and the rest, the worst come first.
	CutSets []CutSet
	Runs    int
	// Faults counts those that were combined, and Inert those that cannot touch the run.
	// Thinned counts those that had more moments that matter than were tried.
	Faults, Inert, Thinned int
	// Tried and Supersets count combinations. Complete is the size up to which none was left out.
	Tried, Supersets, Complete int
	// Horizon is how far each run was played to see whether it goes wrong.
	Horizon unit.Time
	// Untried counts the combinations that a search did not come to. There can be very many.
	Untried float64

	scope         Scope
	shard, shards int
}

// candidate is a fault, and the times at which to try it.
type candidate struct {
	fault     sim.Fault
	timings   []period
	occasions occasions
	// mendable is set if an action of the scenario mends faults of its kind.
	mendable bool
}

// Explorer makes a search that can be stopped, resumed and divided. See Progress.
type Explorer struct {
	search     Search
	scope      Scope
	scenario   *sim.Scenario
	options    sim.Options
	baseline   *baseline
	candidates []candidate
}

// Explore adds each combination of faults to a scenario, and finds the smallest
// that make its outcome worse. If it is cancelled, it returns what it has with the error.
func Explore(ctx context.Context, scenario *sim.Scenario, search Search) (*Exploration, error) {
	x, err := NewExplorer(ctx, scenario, search)
	if err != nil {
		return nil, err
	}
	p := x.Begin(1, 1)
	err = x.Run(ctx, p, nil)
	return p.Exploration(), err
}

// NewExplorer plays the scenario as it is, and chooses the faults and their times.
func NewExplorer(ctx context.Context, scenario *sim.Scenario, search Search) (*Explorer, error) {
	x := &Explorer{search: search, scenario: scenario, options: sim.Options{Language: search.Language}}
	s, err := newSurvey(ctx, scenario, x.options)
	if err != nil {
		return nil, err
	}
	x.options.Layout = s.layout
	result := s.run.Result()
	x.scope = Scope{
		Baseline: result.Outcome, Unfinished: unfinished(result), Moments: cmp.Or(max(search.Moments, 0), UsualMoments), Lasts: search.Lasts,
		// Degraded working is slow, so a run with faults gets twice the time, and two hours more.
		Horizon: min(scenario.End, s.run.Now().Add(s.run.Now().Sub(scenario.Start)+2*unit.Hour)),
	}
	if result.Outcome != sim.Accident {
		x.scope.Size = search.Faults
		x.gather(s)
		x.baseline, err = newBaseline(ctx, s, x.options)
	}
	digest := xxhash.New()
	_, _ = fmt.Fprintln(digest, result.Digest, x.scope.Horizon) // It never fails.
	for i := range x.candidates {
		_, _ = fmt.Fprintln(digest, x.candidates[i].fault, x.candidates[i].timings)
	}
	x.scope.Digest = fmt.Sprintf("%016x", digest.Sum64())
	return x, err
}

func (x *Explorer) gather(s *survey) {
	for _, kind := range []sim.TargetKind{sim.TrainTarget, sim.SignalTarget, sim.CircuitTarget, sim.SectionTarget, sim.PointsTarget, sim.StationTarget} {
		for _, target := range s.run.Targets(kind) {
			for _, fault := range s.run.PossibleFaults(kind, target) {
				switch {
				case x.search.Admits != nil && !x.search.Admits(fault):
					x.scope.Narrowed = true
				case !x.search.Unpruned && !s.touches(&fault):
					x.scope.Inert++
				default:
					x.admit(s, fault)
				}
			}
		}
	}
	x.scope.Faults = len(x.candidates)
}

func (x *Explorer) admit(s *survey, fault sim.Fault) {
	timings, thinned := s.timings(&fault, x.scope.Moments, x.search.Lasts)
	if thinned {
		x.scope.Thinned++
	}
	c := candidate{fault: fault, timings: timings, occasions: always}
	c.mendable = slices.ContainsFunc(x.scenario.Commands, func(c sim.Command) bool { return c.Do == sim.Mend && c.Kind == fault.Kind })
	if !c.mendable {
		c.occasions = s.occasions(&fault)
	}
	x.candidates = append(x.candidates, c)
}
