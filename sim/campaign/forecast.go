package campaign

import (
	"context"
	"math"
	"slices"
)

// runsOf returns the runs that a combination needs, unless an accident ends them sooner.
func (x *Explorer) runsOf(set []int) float64 {
	runs := 1.0
	for _, member := range set {
		runs *= float64(len(x.candidates[member].timings))
	}
	return runs
}

// mostRuns adds up runsOf over all the combinations of a size.
func (x *Explorer) mostRuns(size int) float64 {
	bySize := make([]float64, size+1)
	bySize[0] = 1
	for i := range x.candidates {
		for n := size; n > 0; n-- {
			// The conversion keeps the product from being fused with the sum, which some processors would round otherwise.
			bySize[n] += float64(bySize[n-1] * float64(len(x.candidates[i].timings)))
		}
	}
	return bySize[size]
}

// allowance returns the runs that Search.MostRuns leaves for the size in hand and those after it.
func (x *Explorer) allowance(p *Progress) float64 {
	if x.search.MostRuns <= 0 {
		return math.Inf(1)
	}
	return max(float64(x.search.MostRuns-p.Smaller.Runs), 0)
}

// stint is what is left to do at one size.
type stint struct {
	size int
	runs float64
	// reach is the share of that size's runs which Search.MostRuns allows.
	reach float64
}

func (x *Explorer) stints(p *Progress) (stints []stint) {
	left, made, largest := x.allowance(p), float64(p.Current.Runs), min(x.scope.Size, x.scope.Faults)
	for size := p.Size; size <= largest && left > 0 && !p.Finished; size++ {
		all := x.mostRuns(size)
		runs := min(all, left)
		s := stint{size, runs, runs / all}
		if size == largest || all > left {
			s.runs = math.Ceil(runs / float64(p.Shards))
		}
		s.runs = max(s.runs-made, 0)
		stints, left, made = append(stints, s), left-runs, 0
	}
	return stints
}

// RunsLeft returns the most runs that a search has yet to make, or for a shard an even share of that.
// Each accident, and each cut set whose supersets are skipped, makes it fewer.
func (x *Explorer) RunsLeft(p *Progress) (runs float64) {
	for _, s := range x.stints(p) {
		runs += s.runs
	}
	return runs
}

// Rehearse tries the nth of an endless sample of the combinations, and forgets what came of it. It returns how many of
// RunsLeft that stands for. Every run is as likely to be in the sample, so the mean time for one is that of the search.
// Many can be rehearsed at once.
func (x *Explorer) Rehearse(ctx context.Context, p *Progress, n int) (runs float64, err error) {
	// The multiples of an irrational number spread more evenly than chance would.
	share := func(dimension int) float64 {
		primes := [...]float64{5, 2, 3, 7, 11, 13, 17, 19, 23}
		return math.Mod(float64(n+1)*(1+math.Sqrt(primes[dimension%len(primes)]))/2, 1)
	}
	at := share(1) * x.RunsLeft(p)
	for _, s := range x.stints(p) {
		at -= s.runs
		if at >= 0 {
			continue
		}
		// Combinations come in order of their first members, so a limit leaves out the later ones.
		set := []int{x.candidateAt(share(0) * (1 - math.Pow(1-s.reach, 1/float64(s.size))))}
		for len(set) < s.size {
			member := x.candidateAt(share(len(set) + 1))
			for slices.Contains(set, member) {
				member = (member + 1) % len(x.candidates)
			}
			set = append(set, member)
		}
		_, err = x.try(ctx, set)
		return x.runsOf(set), err
	}
	return 0, nil
}

// candidateAt returns the one that lies a share of the way through the runs of the single faults.
func (x *Explorer) candidateAt(share float64) int {
	at := share * x.mostRuns(1)
	for i := range x.candidates {
		at -= float64(len(x.candidates[i].timings))
		if at < 0 {
			return i
		}
	}
	return len(x.candidates) - 1
}
