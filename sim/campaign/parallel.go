package campaign

import (
	"context"
	"iter"
	"runtime"
	"slices"
	"sync"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// lead is how many tasks each core may get ahead of one that is slow.
const lead = 64

// inOrder works on tasks on all cores, and hands each result to take in the order of the tasks. It stops at the first
// error from either, so what has been taken is always the beginning of what an undisturbed call would take.
func inOrder[T, R any](ctx context.Context, tasks iter.Seq[T], work func(context.Context, T) (R, error), take func(T, R) error) error {
	type job struct {
		task   T
		result R
		err    error
		done   chan struct{}
	}
	cores := runtime.GOMAXPROCS(0)
	waiting, started := make(chan *job, lead*cores), make(chan *job, lead*cores)
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(waiting)
	defer cancel()
	for range cores {
		workers.Go(func() {
			for j := range waiting {
				j.err = ctx.Err()
				if j.err == nil {
					j.result, j.err = work(ctx, j.task)
				}
				close(j.done)
			}
		})
	}
	takeDownTo := func(count int) error {
		for len(started) > count {
			j := <-started
			<-j.done
			if j.err != nil {
				return j.err
			}
			if err := take(j.task, j.result); err != nil {
				return err
			}
		}
		return nil
	}
	for task := range tasks {
		j := &job{task: task, done: make(chan struct{})}
		started <- j
		waiting <- j
		if err := takeDownTo(cap(started) - 1); err != nil {
			return err
		}
	}
	return takeDownTo(0)
}

// play runs a scenario up to a time, unless it is cancelled first.
func play(ctx context.Context, scenario *sim.Scenario, options sim.Options, until unit.Time) (*sim.Result, error) {
	s, err := sim.New(scenario, options)
	if err != nil {
		return nil, err
	}
	for s.Now() < until && !s.Done() && ctx.Err() == nil {
		s.RunUntil(min(until, s.Now().Add(unit.Hour)))
	}
	return s.Result(), ctx.Err()
}

func severity(outcome sim.Outcome) int {
	return slices.Index([]sim.Outcome{sim.Safe, sim.Hazard, sim.Accident}, outcome)
}

func worstImpact(r *sim.Result) (impact unit.Speed) {
	for i := range r.Accidents {
		impact = max(impact, r.Accidents[i].Impact)
	}
	return impact
}
