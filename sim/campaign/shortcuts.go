package campaign

import (
	"context"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// playWhatMatters plays those parts of a run that could give a new outcome. It branches from the baseline when a fault first
// matters, and again after each time that it has rejoined it. It returns nil if the rest is a course that was taken before.
//
// A run is held to have joined another when the two have the same likenesses at two marks in a row, the later one calm.
// That is the one thing assumed here: that what nobody can see, and has not shown between the marks, never will.
func (t *trial) playWhatMatters(ctx context.Context, faults []sim.Fault) (*sim.Simulation, error) {
	for matters := t.firstOccasion(faults, t.scenario.Start); matters <= t.scope.Horizon; {
		run, err := t.branchBefore(matters, faults)
		if run == nil {
			return nil, err
		}
		var joined bool
		matters, joined = t.playOn(ctx, run, faults)
		if !joined {
			return run, ctx.Err()
		}
	}
	return nil, nil
}

// firstOccasion returns the earliest tick, from one on, at which any of the faults could take a run off the baseline's course.
func (t *trial) firstOccasion(faults []sim.Fault, from unit.Time) unit.Time {
	first := unit.Never
	for i, member := range t.members {
		first = min(first, t.candidates[member].occasions.first(&faults[i], from))
	}
	return first
}

// branchBefore returns the baseline with some faults, from shortly before a tick. It returns nil if an earlier run began just so.
func (t *trial) branchBefore(tick unit.Time, faults []sim.Fault) (*sim.Simulation, error) {
	from := t.baseline.checkpointBefore(tick)
	if from < 0 {
		return sim.New(t.scenarioWith(faults), t.options)
	}
	if t.isTaken(t.course(likeness{}, likeness{}, faults, t.baseline.checkpointTime(from)+1)) {
		return nil, nil
	}
	return t.baseline.branch(from, faults)
}

// isTaken reports whether an earlier run took a course, and notes that this one has.
func (t *trial) isTaken(course uint64) bool {
	taken := t.courses[course]
	t.courses[course] = true
	return taken
}

// playOn plays a run to its end, its horizon or an accident, unless it joins the baseline or an
// earlier run. It then returns when it could next leave that, or unit.Never.
func (t *trial) playOn(ctx context.Context, run *sim.Simulation, faults []sim.Fault) (leaves unit.Time, joined bool) {
	b := t.baseline
	// Whether an action has mended a fault depends on when that began, and a likeness does not show it.
	canJoin := !slices.ContainsFunc(t.members, func(member int) bool { return t.candidates[member].mendable })
	var earlier likeness
	for mark := b.markAfter(run.Now()); ; mark++ {
		run.RunUntil(min(b.markTime(mark), t.scope.Horizon))
		if run.Done() || run.Now() >= t.scope.Horizon || run.Outcome() == sim.Accident || ctx.Err() != nil {
			return unit.Never, false
		}
		if !canJoin {
			continue
		}
		later, since := t.portray(run), b.markTime(mark-1)
		if later.calm && earlier != (likeness{}) && t.isTaken(t.course(earlier, later, faults, since)) {
			return unit.Never, true
		}
		if later.calm && b.resembles(mark, earlier, later) {
			next := t.firstOccasion(faults, since)
			if next == unit.Never || b.checkpointTime(b.checkpointBefore(next)) > run.Now() {
				return next, true
			}
		}
		earlier = later
	}
}
