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

// closure is how long a train may stand before no more are put on the line in its way. The last minutes allow for its stop, and for the sampling.
const closure = 30*unit.Minute + 3*unit.Minute

// finishesWithNoneStarved holds a run to the bound in docs/dispatcher.md: no train waits for one of no higher priority
// that fell due after it came to a stand, and joined the line after it had stood for the time of a closure.
func finishesWithNoneStarved(scenario *sim.Scenario, longest *unit.Duration) error {
	s, err := sim.New(scenario, sim.Options{SkipAspects: true})
	if err != nil {
		return err
	}
	type stand struct {
		joined, since unit.Time
		head          unit.Length
	}
	services := s.Layout().Services
	stands := slices.Repeat([]stand{{joined: unit.Never}}, len(services))
	isFormed := map[string]bool{}
	for _, service := range services {
		isFormed[service.Forms] = true
	}
	var trains []sim.Whereabouts
	for !s.Done() && s.Now() < scenario.Start.Add(5*unit.Day) {
		s.RunUntil(s.Now().Add(30 * unit.Second))
		trains = s.AppendWhereabouts(trains[:0])
		for _, where := range trains {
			id, own := where.Train, &stands[where.Train]
			if own.joined == unit.Never && !isFormed[services[id].ID] {
				own.joined = s.Now()
			}
			if where.Head != own.head || where.Speed > 0 {
				own.since, own.head = s.Now(), where.Head
			}
			*longest = max(*longest, s.Now().Sub(own.since))
			if s.Now() < own.since.Add(closure) {
				continue
			}
			other := s.Train(id).Wait.On()
			if other != world.None && stands[other].joined != unit.Never && stands[other].joined > own.since.Add(closure) &&
				services[other].Depart > own.since && services[other].Priority <= services[id].Priority {
				return fmt.Errorf("at %v %s has stood since %v, and is held by %s, which joined at %v", s.Now(), services[id].ID, own.since, services[other].ID, stands[other].joined)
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
	var longest unit.Duration
	eachNetwork(t, congested, testenv.Size(60, 8), func(_ string, s *sim.Scenario) error { return finishesWithNoneStarved(s, &longest) })
	t.Logf("the longest stand was %v", longest)
}

// On each of these a stream of trains meets the exceptions to a kept turn, one after another.
func TestAStreamOfTrainsIsCutOffForOneThatItStarves(t *testing.T) {
	t.Parallel()
	for _, seed := range []uint64{8153, 103589} {
		var longest unit.Duration
		if err := finishesWithNoneStarved(withWays(congested(seed)).Scenario, &longest); err != nil || longest < closure {
			t.Errorf("seed %d: %v, and the longest stand was %v", seed, err, longest)
		}
	}
}

// Here a train is due to start behind another, with its tail on a diamond that the other's way out depends on.
func TestATrainIsNotPutDownAcrossADiamondBehindOneThatWaits(t *testing.T) {
	t.Parallel()
	var longest unit.Duration
	if err := finishesWithNoneStarved(withWays(congested(1642)).Scenario, &longest); err != nil {
		t.Error(err)
	}
}

// In the first two a train enters a section whose block is out of use, and in the last one stands out its patience while nothing moves.
func TestTheReasonForAWaitChangesWithoutAChangeOnThePanel(t *testing.T) {
	t.Parallel()
	for _, seed := range []uint64{1112, 1204, 1429} {
		railway := congested(seed)
		scenario := withWays(railway).Scenario
		if err := isTheSameTickByTick(railway.String(), scenario); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestTheDispatcherSleepsThroughNothingOnAnyCongestedRailway(t *testing.T) {
	t.Parallel()
	eachNetwork(t, congested, testenv.Size(16, 4), isTheSameTickByTick)
}
