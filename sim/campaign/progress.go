package campaign

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// Scope is what a search knows before it tries a fault. A field that Exploration has too means the same there.
type Scope struct {
	// Digest covers the run with no further fault, and the faults and their times.
	Digest                 string
	Baseline               sim.Outcome
	Unfinished             []string
	Horizon                unit.Time
	Faults, Inert, Thinned int
	// Size is the most faults that are combined, and Moments and Lasts are as in Search.
	Size, Moments int
	Lasts         []unit.Duration
	// Narrowed is set if Search.Admits left any fault out.
	Narrowed bool
}

// combinations counts those of the whole search.
func (s *Scope) combinations() (all float64) {
	ways := 1.0
	for size := 1; size <= min(s.Size, s.Faults); size++ {
		ways = ways * float64(s.Faults-size+1) / float64(size)
		all += ways
	}
	return all
}

// Findings are what came of some combinations.
type Findings struct {
	Runs, Tried, Supersets int
	// CutSets are in the order in which their combinations come.
	CutSets []CutSet
}

func (f *Findings) add(o *Findings) {
	f.Runs, f.Tried, f.Supersets = f.Runs+o.Runs, f.Tried+o.Tried, f.Supersets+o.Supersets
	f.CutSets = append(f.CutSets, o.CutSets...)
}

// Progress is how far a search, or one shard of it, has got. It is plain data, and all that is needed to go on.
//
// Combinations are tried in order of size. The shards divide those of the last size between
// them. Each tries all the smaller ones, which are far fewer, since it must know their cut sets.
type Progress struct {
	Scope Scope
	// Shard is which of the Shards this is, from 1.
	Shard, Shards int
	// Size is that of the combinations in hand, and Passed counts those of them that are done or belong to other shards.
	Size, Passed int
	// Smaller is what came of the sizes before, and Current of this one.
	Smaller, Current Findings
	// Finished is set once nothing is left to do, and Limited if that is because of Search.MostRuns.
	Finished, Limited bool
}

// Begin returns the progress of a shard, counted from 1, before it has tried anything.
func (x *Explorer) Begin(shard, shards int) *Progress {
	return &Progress{Scope: x.scope, Shard: shard, Shards: shards, Size: 1, Smaller: Findings{Runs: 1}}
}

// Runs counts those that have been made.
func (p *Progress) Runs() int { return p.Smaller.Runs + p.Current.Runs }

// Join returns the progress of an undivided search, given that of each of its shards, all finished.
func Join(shards []*Progress) *Progress {
	whole := *shards[0]
	whole.Shard, whole.Shards, whole.Current = 1, 1, Findings{}
	for _, p := range shards {
		whole.Current.add(&p.Current)
	}
	slices.SortFunc(whole.Current.CutSets, func(a, b CutSet) int { return slices.Compare(a.Members, b.Members) })
	return &whole
}

// Exploration returns what has been found so far.
func (p *Progress) Exploration() *Exploration {
	var all Findings
	all.add(&p.Smaller)
	all.add(&p.Current)
	s := &p.Scope
	e := &Exploration{
		Baseline: s.Baseline, Unfinished: s.Unfinished, Horizon: s.Horizon, Faults: s.Faults, Inert: s.Inert, Thinned: s.Thinned,
		CutSets: all.CutSets, Runs: all.Runs, Tried: all.Tried, Supersets: all.Supersets, Complete: p.Size - 1,
		Untried: math.Round(s.combinations() - float64(all.Tried+all.Supersets)), scope: *s, shard: p.Shard, shards: p.Shards,
	}
	if p.Finished && !p.Limited && p.Shards == 1 {
		e.Complete = s.Size
	}
	slices.SortStableFunc(e.CutSets, func(a, b CutSet) int {
		return cmp.Or(cmp.Compare(min(len(a.Faults), 2), min(len(b.Faults), 2)), cmp.Compare(severity(b.Result.Outcome), severity(a.Result.Outcome)),
			cmp.Compare(len(a.Faults), len(b.Faults)), cmp.Compare(worstImpact(b.Result), worstImpact(a.Result)))
	})
	return e
}
