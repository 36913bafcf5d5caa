package sim_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// congested draws lines, lines with branches and layouts in turn, each with far too many trains.
func congested(seed uint64) *randomlayout.Timetabled {
	kinds := []func(uint64) *randomlayout.Timetabled{randomlayout.SingleLine, randomlayout.Branched, randomlayout.AnyWithTrains, randomlayout.AnyWithTrains}
	return kinds[seed%4](seed / 2).Congest(seed)
}

// mostLatecomers is how many trains of no higher priority may hold one at a signal, of those that joined the line once it had stood there for 10 minutes.
// A few do so with good reason: they have waited longer to join, or come the other way while its refuge is taken.
const mostLatecomers = 8

// finishesWithNoneStarved watches whom each train waits for.
func finishesWithNoneStarved(scenario *sim.Scenario, worst *int) error {
	s, err := sim.New(scenario, sim.Options{SkipAspects: true})
	if err != nil {
		return err
	}
	type stand struct {
		joined, since unit.Time
		head          unit.Length
		latecomers    []world.TrainID
	}
	services := s.Layout().Services
	stands := slices.Repeat([]stand{{joined: unit.Never}}, len(services))
	var trains []sim.Whereabouts
	for !s.Done() && s.Now() < scenario.Start.Add(5*unit.Day) {
		s.RunUntil(s.Now().Add(30 * unit.Second))
		trains = s.AppendWhereabouts(trains[:0])
		for _, where := range trains {
			id, own := where.Train, &stands[where.Train]
			if own.joined = min(own.joined, s.Now()); where.Head != own.head || where.Speed > 0 {
				own.since, own.head, own.latecomers = s.Now(), where.Head, nil
			}
			if s.Now() < own.since.Add(10*unit.Minute) {
				continue
			}
			wait := s.Train(id).Wait
			other := wait.On()
			// One that waits for a refuge is not being passed over by those that come the other way meanwhile.
			if wait.Reason == world.WaitCongestion || wait.Reason == world.WaitWouldLock {
				own.latecomers = nil
			}
			if other != world.None && stands[other].joined != unit.Never && stands[other].joined > own.since.Add(10*unit.Minute) &&
				services[other].Priority <= services[id].Priority && !slices.Contains(own.latecomers, other) {
				own.latecomers = append(own.latecomers, other)
			}
			if *worst = max(*worst, len(own.latecomers)); len(own.latecomers) > mostLatecomers {
				return fmt.Errorf("at %v %s has stood since %v, and is held by one latecomer after another", s.Now(), services[id].ID, own.since)
			}
		}
	}
	r := s.Result()
	if r.Counts.Interventions = 0; r.Counts != (sim.Counts{}) || !r.Passed() || !s.Done() {
		return fmt.Errorf("counts %+v, unmet %q, done %t", r.Counts, r.Unmet, s.Done())
	}
	return nil
}

func TestAnyCongestedRailwayFinishesWithNoTrainStarved(t *testing.T) {
	t.Parallel()
	worst := 0
	eachNetwork(t, congested, testenv.Size(60, 8), func(_ string, s *sim.Scenario) error { return finishesWithNoneStarved(s, &worst) })
	t.Logf("at most %d latecomers held one train", worst)
}

func TestTheDispatcherSleepsThroughNothingOnAnyCongestedRailway(t *testing.T) {
	t.Parallel()
	eachNetwork(t, congested, testenv.Size(16, 4), isTheSameTickByTick)
}
