package sim_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// firstIn returns the train that arrived first.
func firstIn(t *testing.T, text string) (first string, o outcome) {
	t.Helper()
	o = run(t, text)
	if naive := play(t, text, sim.Options{EveryTick: true}); naive.Digest != o.Digest || o.Counts != (sim.Counts{}) {
		t.Fatalf("every tick gives another digest, or something went wrong\n%s", o)
	}
	return slices.MinFunc(o.Trains, func(a, b sim.TrainResult) int { return int(a.Arrive - b.Arrive) }).ID, o
}

func (o outcome) tells(text string) bool {
	return slices.ContainsFunc(o.events, func(e sim.Event) bool { return strings.Contains(e.Text, text) })
}

func TestPriorityOrTheChosenOrderDecidesWhoHasASection(t *testing.T) {
	const lateDown = "[[fault]]\nkind = 'breakdown'\ntarget = 'down'\nuntil = '0:03:20'\n"
	for name, c := range map[string]struct{ down, up, rest, first, told string }{
		"the one booked first goes first":                       {"from = 'S1'; depart = '0:01'", "depart = '0:02'", "", "down", "down has the single line"},
		"a higher priority goes first":                          {"from = 'S1'; depart = '0:01'", "depart = '0:02'; priority = 1", "", "up", "up has priority"},
		"a lower one gives way":                                 {"from = 'S1'; depart = '0:01'; priority = -1", "depart = '0:02'", "", "up", "up has priority"},
		"none is held for a priority that it would not hold up": {"from = 'S1'; depart = '0:01'", "depart = '0:09'; priority = 1", "", "down", ""},
		"a late train keeps its place":                          {"from = 'S0'; stops = [{ station = 'S1', depart = '0:04' }]", "depart = '0:04:30'", lateDown, "down", "down is booked to go first"},
		"unless the first to come is served": {
			"from = 'S0'; stops = [{ station = 'S1', depart = '0:04' }]", "depart = '0:04:30'", lateDown + "[rules]\norder = 'first-come'\n", "up", "",
		},
	} {
		t.Run(name, func(t *testing.T) {
			text := longRailway(3, "automatic", 1) + train("down", "to = 'S2'; "+c.down) + train("up", "from = 'S2'; to = 'S1'; "+c.up) + c.rest
			if first, o := firstIn(t, text); first != c.first || !o.tells(c.told) {
				t.Errorf("%s arrived first\n%s", first, o)
			}
		})
	}
}

// Each stream goes on for three hours, and never leaves the way free by itself.
func TestAStreamOfTrainsKeepsNoneOutForLong(t *testing.T) {
	const stream, firstCome = "; every = 100; count = 108", "[rules]\norder = 'first-come'\n"
	const crossing = `
track = [
  { id = "west", from = "open", to = "X.a1", length = 2500, direction = "down" }, { id = "east", from = "X.a2", to = "open", length = 1500, direction = "down" },
  { id = "west2", from = "open", to = "Y.a1", length = 2500, direction = "down" }, { id = "east2", from = "Y.a2", to = "open", length = 1500, direction = "down" },
  { id = "north", from = "open", to = "X.b1", length = 1500, direction = "down" }, { id = "between", from = "X.b2", to = "Y.b1", length = 200, direction = "down" },
  { id = "south", from = "Y.b2", to = "open", length = 1500, direction = "down" },
]
signal = [
  { id = "W", at = "west+2400 m", kind = "home" }, { id = "W2", at = "west2+2400 m", kind = "home" }, { id = "N", at = "north+1400 m", kind = "home" },
  { id = "B", at = "west+1200 m" }, { id = "B2", at = "west2+1200 m" }, { id = "E", at = "east+300 m" }, { id = "E2", at = "east2+300 m" },
]
line = { speed_limit = 90 }
` + emu
	throughOneTrack := strings.Replace(longRailway(3, "automatic", 4), "at = 3500\ntracks = 2", "at = 3500\ntracks = 1", 1)
	for name, text := range map[string]string{
		"a section of several blocks": longRailway(2, "automatic", 4) + train("D", "from = 'S0'; to = 'S1'; dwell = 0"+stream) + train("lone", "from = 'S1'; to = 'S0'; depart = '0:10'"),
		"a station of one track":      throughOneTrack + train("D", "from = 'S0'; to = 'S2'; dwell = 0"+stream) + train("lone", "from = 'S2'; to = 'S0'; depart = '0:10'"),
		"a start between stations":    longRailway(2, "automatic", 4) + train("D", "from = 'S0'; to = 'S1'; dwell = 0"+stream) + train("lone", "from = 2000; to = 'S0'; depart = '0:10'"),
		"two diamonds": crossing + train("A", "from = 'west+300 m'; to = 'east+1200 m'; dwell = 0"+stream) +
			train("B", "from = 'west2+300 m'; to = 'east2+1200 m'; depart = '0:00:50'; dwell = 0"+stream) + train("lone", "from = 'north+300 m'; to = 'south+1200 m'; depart = '0:10'"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			o := run(t, text+firstCome)
			if lone := o.train("lone"); !lone.Finished || lone.Arrive > unit.Time(45*unit.Minute) {
				t.Errorf("it arrived at %s", lone.Arrive)
			}
		})
	}
}

func TestAJammedSingleLinePassesATrainAsOftenAsASectionCan(t *testing.T) {
	t.Parallel()
	line := longRailway(10, "automatic", 1)
	alone := run(t, line+train("D", "from = 'S0'; to = 'S9'; stops = 'all'")).Trains[0]
	// This has a stop in it, which the section is free for, and lacks the time to turn the direction.
	section := alone.Arrive.Sub(alone.Depart) / 9
	o := run(t, overloaded("automatic", 1, 30))
	last := slices.MaxFunc(o.Trains, func(a, b sim.TrainResult) int { return int(a.Arrive - b.Arrive) }).Arrive
	if each := (last.Sub(0) - 9*section) / 60; each > section*6/5 {
		t.Errorf("a train passes every %s, and takes %s from one station to the next", each, section)
	}
}

// While the up train makes its long stop at C nothing moves, and only the clock changes why the down train is held.
func TestTheDispatcherWakesAsAStopRunsOut(t *testing.T) {
	t.Parallel()
	const text = `line = { length = 11365, speed_limit = 80, tracks = 1 }
stock = [{ id = "emu", length = 160, max_speed = 100, acceleration = 2.5, service_brake = 3, emergency_brake = 4 }]
station = [{ id = "A", at = 700, tracks = 2 }, { id = "B", at = 2400, tracks = 1 }, { id = "C", at = 6922, tracks = 3, length = 100 }, { id = "D", at = 8865, tracks = 2 }]
train = [
  { id = "down", stock = "emu", from = "A", to = "D", depart = "0:01" },
  { id = "up", stock = "emu", from = "D", to = "A", depart = "0:00", stops = ["C", "B"], dwell = 200 },
]`
	scenario, err := scenarios.File{Data: []byte(text)}.Parse()
	if err != nil {
		t.Fatal(err)
	}
	byEvents, _ := sim.Run(scenario, sim.Options{})
	byTicks, _ := sim.Run(scenario, sim.Options{EveryTick: true})
	if byEvents.Digest != byTicks.Digest {
		t.Error("the digests differ")
	}
}
