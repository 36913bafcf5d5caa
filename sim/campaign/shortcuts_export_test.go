package campaign

import (
	"context"
	"fmt"

	"github.com/google/go-cmp/cmp"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// Audit counts the shortcuts that were checked.
type Audit struct{ Dormant, Branched, Rejoined, Merged int }

// wholeRun is a run that was played with no shortcut, with its likeness at each mark.
type wholeRun struct {
	faults     []sim.Fault
	likenesses []likeness
	result     *sim.Result
}

func (t *trial) playWhole(run *sim.Simulation, faults []sim.Fault) wholeRun {
	w := wholeRun{faults: faults}
	for mark := 0; !run.Done() && t.baseline.markTime(mark) < t.scope.Horizon && run.Outcome() != sim.Accident; mark++ {
		run.RunUntil(t.baseline.markTime(mark))
		if !run.Done() {
			w.likenesses = append(w.likenesses, t.portray(run))
		}
	}
	if run.Outcome() != sim.Accident {
		run.RunUntil(t.scope.Horizon)
	}
	w.result = run.Result()
	return w
}

// differences compares what the trains did. Most faults harm nobody, so the outcome alone would hide a wrong shortcut.
func differences(a, b *sim.Result) string {
	if a.Outcome == sim.Accident && b.Outcome == sim.Accident {
		return cmp.Diff(a.Accidents[0].Text, b.Accidents[0].Text)
	}
	return cmp.Diff(a.Counts, b.Counts) + cmp.Diff(a.Trains, b.Trains) + cmp.Diff(len(a.Saves), len(b.Saves))
}

// Audit plays every run of every single fault whole, and returns an error if a shortcut would have changed any.
func (x *Explorer) Audit(count *Audit) error {
	for member, c := range x.candidates {
		t := x.newTrial([]int{member})
		var earlier []wholeRun
		for _, timing := range c.timings {
			c.fault.From, c.fault.Until = timing.from, timing.until
			faults := []sim.Fault{c.fault}
			run, err := sim.New(x.scenarioWith(faults), x.options)
			if err != nil {
				return err
			}
			whole := t.playWhole(run, faults)
			if err := t.auditBranch(whole, count); err != nil {
				return fmt.Errorf("%+v: %w", c.fault, err)
			}
			if err := t.auditJoins(whole, earlier, count); err != nil && !c.mendable {
				return fmt.Errorf("%+v: %w", c.fault, err)
			}
			earlier = append(earlier, whole)
		}
	}
	return nil
}

// auditBranch gives the fault at the last tick that its occasions allow, which is stricter than at a checkpoint.
func (t *trial) auditBranch(whole wholeRun, count *Audit) error {
	matters, added := t.firstOccasion(whole.faults, t.scenario.Start), whole.faults
	if matters <= max(t.scenario.Start, added[0].From) {
		return nil
	}
	if matters == unit.Never {
		count.Dormant++
		matters, added = t.scenario.Start+1, nil
	} else {
		count.Branched++
	}
	run, err := t.baseline.branch(t.baseline.checkpointBefore(matters), nil)
	if err != nil {
		return err
	}
	run.RunUntil(matters - 1)
	for _, fault := range added {
		if err := run.Inject(fault); err != nil {
			return err
		}
	}
	if diff := differences(whole.result, t.playWhole(run, added).result); diff != "" {
		return fmt.Errorf("it matters before its first occasion: %s", diff)
	}
	return nil
}

// auditJoins checks that runs which were alike at two marks stay so, until a fault next matters.
func (t *trial) auditJoins(whole wholeRun, earlier []wholeRun, count *Audit) error {
	b, own := t.baseline, whole.likenesses
	for mark := 1; mark+1 < len(own); mark++ {
		if !own[mark].calm {
			continue
		}
		since := b.markTime(mark - 1)
		if b.resembles(mark, own[mark-1], own[mark]) && mark+1 < len(b.likenesses) && t.firstOccasion(whole.faults, since) > b.markTime(mark+1) {
			count.Rejoined++
			if own[mark+1] != b.likenesses[mark+1] {
				return fmt.Errorf("it leaves the baseline after %s", b.markTime(mark))
			}
		}
		course := t.course(own[mark-1], own[mark], whole.faults, since)
		for _, other := range earlier {
			if mark+1 < len(other.likenesses) && course == t.course(other.likenesses[mark-1], other.likenesses[mark], other.faults, since) {
				count.Merged++
				if own[mark+1] != other.likenesses[mark+1] {
					return fmt.Errorf("it parts from %+v after %s", other.faults[0], b.markTime(mark))
				}
			}
		}
	}
	return nil
}

// PlayedOut makes the runs of the first single fault, and returns how many of them were played to their end.
func (x *Explorer) PlayedOut(ctx context.Context) (runs, playedOut int) {
	t, c := x.newTrial([]int{0}), x.candidates[0]
	for _, timing := range c.timings {
		c.fault.From, c.fault.Until = timing.from, timing.until
		if run, _ := t.playWhatMatters(ctx, []sim.Fault{c.fault}); run != nil {
			playedOut++
		}
	}
	return len(c.timings), playedOut
}
