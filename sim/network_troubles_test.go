package sim_test

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// troublesLast is how long into a run faults and commands may come. The run is watched for twice as long.
const troublesLast = 15 * unit.Minute

// addTroubles gives a scenario faults and commands of every kind. They follow from its text, so a seed repeats them.
func addTroubles(text string, scenario *sim.Scenario) error {
	s, err := sim.New(scenario, sim.Options{})
	if err != nil {
		return err
	}
	hash := fnv.New64()
	hash.Write([]byte(text))
	r := rand.New(rand.NewPCG(hash.Sum64(), 0))
	moment := func() unit.Time { return scenario.Start.Add(unit.Duration(r.IntN(int(troublesLast)))) }
	target := func(kind sim.TargetKind) string {
		if ids := s.Targets(kind); len(ids) > 0 {
			return ids[r.IntN(len(ids))]
		}
		return ""
	}
	kinds := []sim.TargetKind{sim.SignalTarget, sim.CircuitTarget, sim.TrainTarget, sim.TrainTarget, sim.SectionTarget, sim.PointsTarget, sim.PointsTarget}
	for range 1 + r.IntN(5) {
		kind := kinds[r.IntN(len(kinds))]
		if possible := s.PossibleFaults(kind, target(kind)); len(possible) > 0 {
			fault := possible[r.IntN(len(possible))]
			if fault.From = moment(); r.IntN(2) == 0 {
				fault.Until = fault.From.Add(1 + unit.Duration(r.IntN(int(troublesLast))))
			}
			scenario.Faults = append(scenario.Faults, fault)
		}
	}
	actions := []sim.Action{sim.Authorise, sim.HandSignal, sim.Pilotman, sim.SetBack, sim.SetRoute, sim.CancelRoute, sim.ThrowPoints, sim.ProtectionRadio}
	for range r.IntN(12) {
		command := sim.Command{
			At: moment(), Do: actions[r.IntN(len(actions))],
			Train: target(sim.TrainTarget), Signal: target(sim.SignalTarget), Points: target(sim.PointsTarget), Lie: interlocking.Lie(r.IntN(2)),
		}
		if s.Do(command) == nil {
			scenario.Commands = append(scenario.Commands, command)
		}
	}
	scenario.End = scenario.Start.Add(2 * troublesLast)
	return nil
}

// isTheSameTickByTick runs a troubled scenario by events, going on from a copy now and then, and again with no tick skipped.
func isTheSameTickByTick(text string, scenario *sim.Scenario) error {
	if err := addTroubles(text, scenario); err != nil {
		return err
	}
	var fast, naive []sim.Event
	record := func(e sim.Event) { fast = append(fast, e) }
	s, err := sim.New(scenario, sim.Options{OnEvent: record})
	if err != nil {
		return err
	}
	troubles := fmt.Sprintf("faults %+v\ncommands %+v", scenario.Faults, scenario.Commands)
	for !s.Done() {
		s.RunUntil(s.Now().Add(47 * unit.Second))
		s = s.Clone(record)
		if err := s.OccupancyDisagrees(); err != nil {
			return fmt.Errorf("%w\n%s", err, troubles)
		}
	}
	reference, err := sim.Run(scenario, sim.Options{EveryTick: true, OnEvent: func(e sim.Event) { naive = append(naive, e) }})
	if err != nil {
		return err
	}
	for i := range min(len(fast), len(naive)) {
		if fast[i] != naive[i] {
			return fmt.Errorf("with events: %+v\nevery tick:  %+v\n%s", fast[i], naive[i], troubles)
		}
	}
	if s.Result().Digest != reference.Digest {
		return fmt.Errorf("the digests differ, with %d events against %d\n%s", len(fast), len(naive), troubles)
	}
	return nil
}

func TestSkippingTicksAndCopyingChangeNothingOnAnyLayout(t *testing.T) {
	t.Parallel()
	eachNetwork(t, randomlayout.AnyWithTrains, testenv.Size(60, 10), isTheSameTickByTick)
}

func TestSkippingTicksAndCopyingChangeNothingOnAnyLineWithBranches(t *testing.T) {
	t.Parallel()
	eachNetwork(t, randomlayout.Branched, testenv.Size(20, 4), isTheSameTickByTick)
}

// In this one a train is to reverse twice on a dead-end single line, whose signals go by the dispatcher's book.
func TestSignalsStayAtStopAgainstATrainThatIsToReverseTwice(t *testing.T) {
	t.Parallel()
	railway := randomlayout.Branched(386)
	if err := isTheSameTickByTick(railway.String(), withWays(railway).Scenario); err != nil {
		t.Error(err)
	}
}
