package timetable

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// The times alone cannot always tell. On short hops, and at a regular headway, trains on double track may all seem to meet at stations.
// So track that is guessed to be single is put to a trial: its busiest hours are run.
const (
	trialPeriod = 3 * unit.Hour
	// A line fails if a quarter of its trains are later than mostDelay, or than mostDelayIfClean where all the meets are well inside stations.
	mostDelay, mostDelayIfClean = 45 * unit.Second, 2 * unit.Minute
	// leastGain is what a second track must save, for the lack of one to be the cause.
	leastGain = 20 * unit.Second
)

// isGuessedSingle reports whether a hop has one track with nothing but the times to say so.
func (h *hop) isGuessedSingle() bool { return h.single && h.given.lineTracks == 0 }

// trialTrains returns, by their indexes, those that use track guessed to be single and leave in the period that has most of them.
func (r *railway) trialTrains() (chosen []int) {
	var users []int
	for i, t := range r.trains {
		if slices.ContainsFunc(t.hops, (*hop).isGuessedSingle) {
			users = append(users, i)
		}
	}
	leaves := func(i int) unit.Time { return r.trains[i].origin().Depart }
	slices.SortStableFunc(users, func(a, b int) int { return cmp.Compare(leaves(a), leaves(b)) })
	for from, to := 0, 0; to < len(users); to++ {
		for leaves(users[to]).Sub(leaves(users[from])) > trialPeriod {
			from++
		}
		if to+1-from > len(chosen) {
			chosen = users[from : to+1]
		}
	}
	return chosen
}

// trialDelays runs some of the trains, and returns the upper quartile of the delays on each line.
func (r *railway) trialDelays(trains []int) []unit.Duration {
	trial, end := *r, unit.Time(0)
	trial.trains = nil
	for _, i := range trains {
		alone := *r.trains[i]
		alone.forms, alone.formedBy = nil, nil
		trial.trains, end = append(trial.trains, &alone), max(end, alone.stays[len(alone.stays)-1].until)
	}
	quartiles := make([]unit.Duration, len(r.lines))
	scenario, err := scenarios.File{Data: trial.write(false, nil)}.Parse()
	if err != nil {
		// The whole scenario is checked later, and its errors are reported then.
		return quartiles
	}
	const hopeless = 20 * unit.Minute
	scenario.End = end.Add(hopeless)
	result, err := sim.Run(scenario, sim.Options{SkipAspects: true})
	if err != nil {
		return quartiles
	}
	delays := map[*line][]unit.Duration{}
	for i, t := range trial.trains {
		delay := result.Trains[i].Delay
		if !result.Trains[i].Finished {
			delay = max(delay, hopeless)
		}
		counted := map[*line]bool{}
		for _, h := range t.hops {
			if !counted[h.line] {
				counted[h.line], delays[h.line] = true, append(delays[h.line], delay)
			}
		}
	}
	for i, l := range r.lines {
		slices.Sort(delays[l])
		if len(delays[l]) > 0 {
			quartiles[i] = delays[l][(len(delays[l])-1)*3/4]
		}
	}
	return quartiles
}

// linesThatNeedTwoTracks returns the indexes of those that fail the trial, and pass it better as double track. redo makes the railway afresh with some lines double.
func (r *railway) linesThatNeedTwoTracks(redo func(double []int) *railway) (failed []int) {
	trains := r.trialTrains()
	if trains == nil {
		return nil
	}
	single := r.trialDelays(trains)
	for i, l := range r.lines {
		if slices.ContainsFunc(l.hops, (*hop).isGuessedSingle) && (single[i] > mostDelayIfClean || single[i] > mostDelay && !l.meetsCleanly) {
			failed = append(failed, i)
		}
	}
	if failed == nil {
		return nil
	}
	other := redo(failed)
	if other == nil {
		return nil
	}
	double := other.trialDelays(trains)
	return slices.DeleteFunc(failed, func(i int) bool { return single[i]-double[i] < leastGain })
}
