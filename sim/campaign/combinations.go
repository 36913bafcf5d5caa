package campaign

import (
	"context"
	"iter"
	"math"
	"slices"
)

// Run goes on with a search until it is finished or cancelled. Each time that the progress
// has moved it calls onStep, if that is not nil, and it stops at the first error from that.
func (x *Explorer) Run(ctx context.Context, p *Progress, onStep func() error) error {
	step := func() error {
		if x.search.OnProgress != nil {
			x.search.OnProgress(float64(p.Smaller.Tried+p.Smaller.Supersets+p.Current.Tried+p.Current.Supersets), x.scope.combinations())
		}
		if onStep == nil {
			return nil
		}
		return onStep()
	}
	for !p.Finished {
		r, err := x.newRound(ctx, p)
		if err == nil {
			err = r.try(ctx, p, step)
		}
		if err != nil {
			return err
		}
		p.Passed = 0
		if r.last {
			p.Finished, p.Limited = true, r.end != math.MaxInt
		} else {
			p.Smaller.add(&p.Current)
			p.Size, p.Current = p.Size+1, Findings{}
		}
	}
	return nil
}

// round is the combinations of one size.
type round struct {
	*Explorer
	size int
	// cutsWith lists, for each candidate, the smaller cut sets whose first member it is.
	cutsWith map[int][][]int
	// end is how many combinations come before the one that could exceed Search.MostRuns, or math.MaxInt.
	end  int
	last bool
}

// newRound goes by the runs that a combination could need, so that every shard finds the same end without making them.
func (x *Explorer) newRound(ctx context.Context, p *Progress) (*round, error) {
	r := &round{Explorer: x, size: p.Size, cutsWith: map[int][][]int{}, end: math.MaxInt, last: p.Size >= min(x.scope.Size, x.scope.Faults)}
	for _, cut := range p.Smaller.CutSets {
		r.cutsWith[cut.Members[0]] = append(r.cutsWith[cut.Members[0]], cut.Members)
	}
	left := x.allowance(p)
	if x.mostRuns(r.size) <= left {
		return r, nil
	}
	for place, set := range combinations(ctx, len(x.candidates), r.size) {
		if r.skips(set) {
			continue
		}
		left -= x.runsOf(set)
		if left < 0 {
			r.end, r.last = place, true
			break
		}
	}
	return r, ctx.Err()
}

// combinations yields each set of so many numbers below n, with its place in their order, unless it is cancelled. Do not keep one.
func combinations(ctx context.Context, n, size int) iter.Seq2[int, []int] {
	const betweenLooks = 1 << 12
	return func(yield func(int, []int) bool) {
		set, place := make([]int, size), -1
		var fill func(member, from int) bool
		fill = func(member, from int) bool {
			if member == size {
				place++
				return (place%betweenLooks != 0 || ctx.Err() == nil) && yield(place, set)
			}
			for set[member] = from; set[member] <= n-size+member; set[member]++ {
				if !fill(member+1, set[member]+1) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}

func (r *round) holdsACutSet(set []int) bool {
	return slices.ContainsFunc(set, func(first int) bool {
		return slices.ContainsFunc(r.cutsWith[first], func(cut []int) bool {
			return !slices.ContainsFunc(cut, func(member int) bool { return !slices.Contains(set, member) })
		})
	})
}

func (r *round) skips(set []int) bool { return !r.search.Unpruned && r.holdsACutSet(set) }

// shardOf scatters the combinations. Dealing them in turn would give one shard every costly kind of fault, since kinds come in turn too.
func shardOf(place, shards int) int {
	const golden = 0x9e3779b97f4a7c15
	return 1 + int((uint64(place)*golden>>32)*uint64(shards)>>32)
}

// task is a combination to try, or nil at the end, with the supersets that were skipped since the last.
type task struct {
	members           []int
	passed, supersets int
}

// tasks yields what is left of the round for one shard.
func (r *round) tasks(ctx context.Context, passed, shard, shards int) iter.Seq[task] {
	return func(yield func(task) bool) {
		next := task{passed: passed}
		for place, set := range combinations(ctx, len(r.candidates), r.size) {
			if place >= r.end {
				break
			}
			if place < passed {
				continue
			}
			next.passed = place + 1
			switch {
			case r.last && shardOf(place, shards) != shard:
			case r.skips(set):
				next.supersets++
			default:
				if !yield(task{slices.Clone(set), next.passed, next.supersets}) {
					return
				}
				next.supersets = 0
			}
		}
		yield(next)
	}
}

func (r *round) try(ctx context.Context, p *Progress, step func() error) error {
	if r.size > r.scope.Size {
		return nil
	}
	work := func(ctx context.Context, t task) (Findings, error) {
		if t.members == nil {
			return Findings{}, ctx.Err()
		}
		return r.Explorer.try(ctx, t.members)
	}
	return inOrder(ctx, r.tasks(ctx, p.Passed, p.Shard, p.Shards), work, func(t task, found Findings) error {
		if r.holdsACutSet(t.members) {
			found.CutSets = nil
		}
		found.Supersets, p.Passed = t.supersets, t.passed
		p.Current.add(&found)
		return step()
	})
}
