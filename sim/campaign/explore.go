package campaign

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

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
	// MostRuns, if it is not 0, ends the search before it would make more.
	MostRuns int
	// Unpruned tries supersets and faults that cannot touch the run too. It is the
	// slow reference, and finds the same cut sets.
	Unpruned bool
	// OnProgress, if set, is told from time to time how many combinations are done, of how many.
	OnProgress func(done, all float64)
	// Language is that of the results' texts.
	Language world.Language
}

// CutSet is a combination of faults that makes a run worse, and has no part that does.
type CutSet struct {
	// Faults have the times that gave the worst Result.
	Faults []sim.Fault
	Result *sim.Result

	members []int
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

	size     int
	narrowed bool
}

// candidate is a fault, and the times at which to try it.
type candidate struct {
	fault   sim.Fault
	moments []unit.Time
}

type explorer struct {
	Exploration
	search     Search
	scenario   *sim.Scenario
	options    sim.Options
	candidates []candidate
	// cutsWith lists, for each candidate, the cut sets whose first member it is.
	cutsWith map[int][][]int
}

// batchSize is how many combinations are tried between two looks at the limits.
const batchSize = 64

// Explore adds each combination of faults to a scenario, and finds the smallest
// that make its outcome worse. If it is cancelled, it returns what it has with the error.
func Explore(ctx context.Context, scenario *sim.Scenario, search Search) (*Exploration, error) {
	e := &explorer{search: search, scenario: scenario, options: sim.Options{Language: search.Language}, cutsWith: map[int][][]int{}}
	s, err := newSurvey(ctx, scenario, e.options)
	if err != nil {
		return nil, err
	}
	baseline := s.run.Result()
	e.options.Layout, e.Baseline, e.Unfinished, e.Runs = s.layout, baseline.Outcome, unfinished(baseline), 1
	// Degraded working is slow, so a run with faults gets twice the time, and two hours more.
	e.Horizon = min(scenario.End, s.run.Now().Add(s.run.Now().Sub(scenario.Start)+2*unit.Hour))
	if e.Baseline == sim.Accident {
		return &e.Exploration, nil
	}
	e.size = search.Faults
	e.gather(s)
	for going := true; going && e.Complete < search.Faults; {
		if going, err = e.trySize(ctx, e.Complete+1); going {
			e.Complete++
		}
	}
	e.Untried = math.Round(e.all() - float64(e.Tried+e.Supersets))
	slices.SortStableFunc(e.CutSets, func(a, b CutSet) int {
		return cmp.Or(cmp.Compare(min(len(a.Faults), 2), min(len(b.Faults), 2)), cmp.Compare(severity(b.Result.Outcome), severity(a.Result.Outcome)),
			cmp.Compare(len(a.Faults), len(b.Faults)), cmp.Compare(worstImpact(b.Result), worstImpact(a.Result)))
	})
	return &e.Exploration, err
}

func (e *explorer) gather(s *survey) {
	for _, kind := range []sim.TargetKind{sim.TrainTarget, sim.SignalTarget, sim.CircuitTarget, sim.SectionTarget, sim.PointsTarget, sim.StationTarget} {
		for _, target := range s.run.Targets(kind) {
			for _, fault := range s.run.PossibleFaults(kind, target) {
				switch {
				case e.search.Admits != nil && !e.search.Admits(fault):
					e.narrowed = true
				case !e.search.Unpruned && !s.touches(&fault):
					e.Inert++
				default:
					moments, thinned := s.moments(&fault, e.scenario.Start)
					if e.candidates = append(e.candidates, candidate{fault, moments}); thinned {
						e.Thinned++
					}
				}
			}
		}
	}
	e.Faults = len(e.candidates)
}

// combinations yields each set of so many numbers below n, in order. Do not keep one.
func combinations(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		set := make([]int, size)
		var fill func(place, from int) bool
		fill = func(place, from int) bool {
			if place == size {
				return yield(set)
			}
			for set[place] = from; set[place] <= n-size+place; set[place]++ {
				if !fill(place+1, set[place]+1) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}

// all counts the combinations of the whole search.
func (e *explorer) all() (all float64) {
	ways := 1.0
	for size := 1; size <= min(e.size, e.Faults); size++ {
		ways = ways * float64(e.Faults-size+1) / float64(size)
		all += ways
	}
	return all
}

func (e *explorer) holdsACutSet(set []int) bool {
	return slices.ContainsFunc(set, func(first int) bool {
		return slices.ContainsFunc(e.cutsWith[first], func(cut []int) bool {
			return !slices.ContainsFunc(cut, func(member int) bool { return !slices.Contains(set, member) })
		})
	})
}

// trySize reports whether it got through every combination of a size.
func (e *explorer) trySize(ctx context.Context, size int) (bool, error) {
	var batch [][]int
	planned := 0
	for set := range combinations(len(e.candidates), size) {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if !e.search.Unpruned && e.holdsACutSet(set) {
			e.Supersets++
			continue
		}
		runs := 1
		for _, member := range set {
			runs *= len(e.candidates[member].moments)
		}
		if planned += runs; e.search.MostRuns > 0 && e.Runs+planned > e.search.MostRuns {
			return false, e.tryBatch(ctx, batch)
		}
		if batch = append(batch, slices.Clone(set)); len(batch) == batchSize {
			if err := e.tryBatch(ctx, batch); err != nil {
				return false, err
			}
			batch, planned = nil, 0
		}
	}
	err := e.tryBatch(ctx, batch)
	return err == nil, err
}

// trial is the worst that one combination did. Its Result is nil if that was no worse than the baseline.
type trial struct {
	CutSet
	runs int
}

func (e *explorer) tryBatch(ctx context.Context, batch [][]int) error {
	trials, err := inParallel(len(batch), func(i int) (trial, error) {
		t := trial{CutSet: CutSet{members: batch[i]}}
		err := e.tryMoments(ctx, &t, nil)
		if t.Result != nil && err == nil {
			// What is reported is what the scenario gives when it is played to its end.
			t.Result, err = e.playWith(ctx, t.Faults, unit.Never)
		}
		return t, err
	})
	if err != nil {
		return err
	}
	for _, t := range trials {
		if e.Runs += t.runs; t.Result != nil && !e.holdsACutSet(t.members) {
			e.CutSets, e.cutsWith[t.members[0]] = append(e.CutSets, t.CutSet), append(e.cutsWith[t.members[0]], t.members)
		}
	}
	if e.Tried += len(batch); e.search.OnProgress != nil {
		e.search.OnProgress(float64(e.Tried+e.Supersets), e.all())
	}
	return nil
}

// tryMoments gives each member that has no time yet each of its own, until there is an accident.
func (e *explorer) tryMoments(ctx context.Context, t *trial, timed []sim.Fault) error {
	worst := e.Baseline
	if t.Result != nil {
		worst = t.Result.Outcome
	}
	if worst == sim.Accident {
		return nil
	}
	if len(timed) == len(t.members) {
		result, err := e.playWith(ctx, timed, e.Horizon)
		if t.runs++; err == nil && severity(result.Outcome) > severity(worst) {
			t.Faults, t.Result = slices.Clone(timed), result
		}
		return err
	}
	c := e.candidates[t.members[len(timed)]]
	for _, c.fault.From = range c.moments {
		if err := e.tryMoments(ctx, t, append(timed, c.fault)); err != nil {
			return err
		}
	}
	return nil
}

func (e *explorer) playWith(ctx context.Context, faults []sim.Fault, until unit.Time) (*sim.Result, error) {
	scenario := *e.scenario
	scenario.Faults = slices.Concat(scenario.Faults, faults)
	return play(ctx, &scenario, e.options, until)
}
