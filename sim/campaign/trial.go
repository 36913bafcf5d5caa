package campaign

import (
	"context"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// trial is the runs of one combination: one for each way of timing its faults.
type trial struct {
	*Explorer
	members []int
	runs    int
	// worst is the worst outcome so far, and culprits the faults that first gave it, or nil if that is the baseline's.
	worst    sim.Outcome
	culprits []sim.Fault
	// courses holds those that its runs have taken. A run that joins one can come to nothing new.
	courses map[uint64]bool
	portrayer
}

func (x *Explorer) newTrial(members []int) *trial {
	return &trial{Explorer: x, members: members, worst: x.scope.Baseline, courses: map[uint64]bool{}, portrayer: portrayer{sections: x.baseline.sections}}
}

// try makes the runs of a combination, and finds whether it is a cut set.
func (x *Explorer) try(ctx context.Context, members []int) (Findings, error) {
	t := x.newTrial(members)
	err := t.tryTimings(ctx, nil)
	found := Findings{Runs: t.runs, Tried: 1}
	if t.culprits == nil || err != nil {
		return found, err
	}
	// What is reported is what the scenario gives when it is played from its start to its end.
	result, err := play(ctx, x.scenarioWith(t.culprits), x.options, unit.Never)
	if err == nil && severity(result.Outcome) > severity(x.scope.Baseline) {
		found.CutSets = []CutSet{{Faults: t.culprits, Result: result, Members: members}}
	}
	return found, err
}

func (x *Explorer) scenarioWith(faults []sim.Fault) *sim.Scenario {
	scenario := *x.scenario
	scenario.Faults = slices.Concat(scenario.Faults, faults)
	return &scenario
}

// tryTimings gives each member that has no times yet each of its own, until there is an accident.
func (t *trial) tryTimings(ctx context.Context, timed []sim.Fault) error {
	if t.worst == sim.Accident {
		return nil
	}
	if len(timed) == len(t.members) {
		outcome, err := t.outcomeOf(ctx, timed)
		t.runs++
		if err == nil && severity(outcome) > severity(t.worst) {
			t.worst, t.culprits = outcome, slices.Clone(timed)
		}
		return err
	}
	c := t.candidates[t.members[len(timed)]]
	for _, timing := range c.timings {
		c.fault.From, c.fault.Until = timing.from, timing.until
		if err := t.tryTimings(ctx, append(timed, c.fault)); err != nil {
			return err
		}
	}
	return nil
}

// outcomeOf returns that of a run up to the horizon. Where that is no worse than the worst so far, it may return a better one.
func (t *trial) outcomeOf(ctx context.Context, faults []sim.Fault) (sim.Outcome, error) {
	if t.search.Unpruned {
		result, err := play(ctx, t.scenarioWith(faults), t.options, t.scope.Horizon)
		if err != nil {
			return "", err
		}
		return result.Outcome, nil
	}
	run, err := t.playWhatMatters(ctx, faults)
	if run == nil {
		return t.worst, err
	}
	return run.Outcome(), err
}
