package campaign

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Campaign is an endless series of runs of one scenario, numbered from 0, each with a seed of its own.
type Campaign struct {
	scenario *sim.Scenario
	options  sim.Options
	nominal  *sim.Result
	// unfinished is that of the nominal run.
	unfinished []string
}

// New returns the campaign of a scenario and its seed.
func New(ctx context.Context, scenario *sim.Scenario) (*Campaign, error) {
	layout, err := world.Compile(scenario.Plan)
	if err != nil {
		return nil, err
	}
	c, nominal := &Campaign{scenario: scenario, options: sim.Options{Layout: layout}}, *scenario
	nominal.Random = nil
	c.nominal, err = play(ctx, &nominal, c.options, unit.Never)
	if err == nil {
		c.unfinished = unfinished(c.nominal)
	}
	return c, err
}

// Nominal returns the run with none of the scenario's Random. Do not change it.
func (c *Campaign) Nominal() *sim.Result { return c.nominal }

// Seed returns the seed with which the scenario gives one of the runs. It fits in a float64.
func (c *Campaign) Seed(run int) uint64 {
	return xxhash.Sum64(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, c.scenario.Seed), uint64(run))) >> 11
}

// Run plays the runs from one number up to, but not, another.
func (c *Campaign) Run(ctx context.Context, from, to int) (*Tally, error) {
	runs := func(yield func(int) bool) {
		for run := from; run < to; run++ {
			if !yield(run) {
				return
			}
		}
	}
	work := func(ctx context.Context, run int) (*Tally, error) {
		scenario := *c.scenario
		scenario.Seed = c.Seed(run)
		result, err := play(ctx, &scenario, c.options, unit.Never)
		if err != nil {
			return nil, err
		}
		return c.tally(scenario.Seed, result), nil
	}
	total := &Tally{}
	err := inOrder(ctx, runs, work, func(_ int, tally *Tally) error {
		total.Add(tally)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return total, nil
}

func (c *Campaign) tally(seed uint64, r *sim.Result) *Tally {
	t := &Tally{Runs: 1, Outcomes: map[sim.Outcome]int{r.Outcome: 1}, Saves: map[sim.Layer]int{}, RunsSaved: map[sim.Layer]int{}, Delays: map[unit.Duration]int{}}
	run := Run{Seed: seed, Outcome: r.Outcome, Impact: worstImpact(r), Deadlock: r.Counts.Deadlocks > 0}
	if run.Deadlock {
		t.Deadlocked = 1
	}
	for _, save := range r.Saves {
		t.Saves[save.Layer]++
		t.RunsSaved[save.Layer] = 1
	}
	lost := map[string]bool{}
	for _, id := range slices.Concat(c.unfinished, unfinished(r)) {
		lost[id] = true
	}
	for id := range r.Trains {
		switch train, nominal := &r.Trains[id], &c.nominal.Trains[id]; {
		case train.Finished:
			delay := train.Delay
			if !isTimed(&c.scenario.Plan.Services[id]) && nominal.Finished {
				delay = max(train.Arrive.Sub(nominal.Arrive), 0)
			}
			t.Delays[delay/unit.Second*unit.Second]++
			run.Delay = max(run.Delay, delay)
		case nominal.Finished || lost[train.ID]:
			run.Stranded++
		}
	}
	t.Stranded, t.Worst = run.Stranded, []Run{run}
	return t
}

// unfinished lists the trains that kept a run from coming to its end.
func unfinished(r *sim.Result) []string {
	if !r.CutShort {
		return r.Stranded
	}
	var trains []string
	for i := range r.Trains {
		if t := &r.Trains[i]; !t.Finished && t.Phase != world.Parked {
			trains = append(trains, t.ID)
		}
	}
	return trains
}

func isTimed(s *world.Service) bool {
	return slices.ContainsFunc(s.Calls, func(c world.Call) bool { return c.Arrive != world.Untimed || c.Depart != world.Untimed })
}
