package sim_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// longRailway has two-track stations from S0 on, 3 km apart on a single line.
func longRailway(stations int, system string, blocks int) string {
	ids := make([]string, stations)
	for i := range ids {
		ids[i] = fmt.Sprint("S", i)
	}
	return singleLine(ids, 3000, system, blocks)
}

// overloaded sends a train each way every 4 minutes over ten stations, which can pass about half as many.
func overloaded(system string, blocks, each int) string {
	keys := fmt.Sprintf("; stops = 'all'; every = 240; count = %d", each)
	return longRailway(10, system, blocks) + train("D", "from = 'S0'; to = 'S9'"+keys) + train("U", "from = 'S9'; to = 'S0'"+keys)
}

func (o outcome) heldForCongestion() bool { return o.tells("is congested") }

func TestAnOverloadedSingleLineKeepsMoving(t *testing.T) {
	testenv.Long(t, "it runs a whole overloaded timetable")
	t.Parallel()
	for system, blocks := range map[string]int{"automatic": 3, "special-automatic": 1} {
		o := run(t, overloaded(system, blocks, 40))
		for _, train := range o.Trains {
			// Alone it takes half an hour. The rest of its delay is spent off the line.
			if took := train.Arrive.Sub(train.Depart); !train.Finished || took > 120*unit.Minute {
				t.Fatalf("%s: %s finished: %t, in %s", system, train.ID, train.Finished, took)
			}
		}
		if o.Counts != (sim.Counts{}) || !o.heldForCongestion() {
			t.Errorf("%s: %+v, and a train was held for congestion: %t", system, o.Counts, o.heldForCongestion())
		}
	}
}

func TestTrainsThatAreOnTimeAreNoCongestion(t *testing.T) {
	line := longRailway(10, "automatic", 8)
	alone := run(t, line+train("D", "from = 'S0'; to = 'S9'; driver = 'ideal'")).Trains[0]
	const every = 70 * unit.Second
	for i, got := range run(t, line+train("D", "from = 'S0'; to = 'S9'; driver = 'ideal'; every = 70; count = 20")).Trains {
		if want := alone.Depart.Add(unit.Duration(i) * every); !got.Finished || got.Depart != want {
			t.Errorf("%s is due away at %s: %+v", got.ID, want, got)
		}
	}
}

func TestAFloodOfTrainsFinishesAlikeHoweverItIsRun(t *testing.T) {
	t.Parallel()
	congested := 0
	rapid.Check(t, func(t *rapid.T) {
		if rapid.IntRange(0, 5).Draw(t, "one in six") != 3 {
			return
		}
		l := stationLine(t, "", 4)
		l.AddFlood(8)
		o := run(t, l.String())
		if o.requireFinished(t, l); o.Counts != (sim.Counts{}) {
			t.Fatalf("%s\n%s", l, o)
		}
		if o.heldForCongestion() {
			congested++
			requireSameAsEveryTick(t, l)
			s := start(t, l.String())
			s.RunUntil(unit.Time(20 * unit.Minute))
			for _, twin := range []*sim.Simulation{s.Clone(nil), s} {
				if twin.RunUntil(unit.Never); twin.Result().Digest != o.Digest {
					t.Fatalf("a clone, or the run that it came from, ends otherwise\n%s", l)
				}
			}
		}
	})
	if congested == 0 {
		t.Error("no line was congested")
	}
}

func TestAStartingTrainTakesItsTurnAtABusyStation(t *testing.T) {
	line := strings.Replace(longRailway(3, "automatic", 4), "tracks = 1", "tracks = 2", 1)
	// These stand longer than their headway, so one always waits for the platform.
	through := train("D", "from = 'S0'; to = 'S2'; stops = 'all'; dwell = 100; every = 120; count = 20")
	text := line + through + train("Late", "from = 'S1'; to = 'S2'; depart = '00:10:30'")
	o := run(t, text)
	starter := o.train("Late")
	overtakers, before := 0, 0
	for i, other := range o.Trains[:20] {
		// Each is booked away from S1 some 4 minutes 45 seconds after it starts.
		if bookedFirst := i < 3; other.Arrive < starter.Arrive && !bookedFirst {
			overtakers++
		} else if other.Arrive < starter.Arrive {
			before++
		}
	}
	if !starter.Finished || overtakers > 1 || before != 3 || o.Counts != (sim.Counts{}) {
		t.Errorf("%d of the 3 trains booked before it went first, and %d booked after it: %+v", before, overtakers, starter)
	}
	if every := play(t, text, sim.Options{EveryTick: true}); every.Digest != o.Digest {
		t.Error("every tick gives another digest")
	}
}
