package mutants_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

const (
	tailFreedEarly  = "a tail is freed early"
	headNotRecorded = "a head occupies nothing"
	joinNotRecorded = "a train that joins occupies nothing"
)

// These break the occupancy that the track circuits, the drivers' sight and the dispatcher all start from.
var _ = register(
	mutant{
		name: tailFreedEarly, file: "world/internal/traffic/occupancy.go", after: "	t.Advance()",
		statements: "defer func() { for len(t.Under) > 1 { tr.vacateRearmost(t) } }()",
	},
	mutant{
		name: headNotRecorded, file: "world/internal/traffic/occupancy.go", after: "tr.lineside.Shunt(passing.To, true)",
		statements: "tr.occupants[passing.To] = nil; tr.lineside.Shunt(passing.To, false)",
	},
	mutant{
		name: joinNotRecorded, file: "world/internal/traffic/occupancy.go", after: "tr.lineside.Shunt(circuit, true)",
		statements: "tr.occupants[circuit] = nil; tr.lineside.Shunt(circuit, false)",
	},
)

const longTrains = `
end = "0:20"
stock = [{ id = "long", length = 300, max_speed = 90, acceleration = 2, service_brake = 3, emergency_brake = 4 }]
`

const twoSignals = longTrains + `
line = { length = 6000, speed_limit = 90, protection = "ats-p" }
signal = [{ id = "S1", at = 1500 }, { id = "S2", at = 3000 }]
`

// The first train stays with its head 50 m past S2, so its tail is 250 m before it.
const tailAcrossTheJoint = twoSignals + `
train = [{ id = "1", stock = "long", from = 400, to = 3050, dwell = "15 min" }, { id = "2", stock = "long", from = 400, to = 5000, depart = "0:04" }]
`

// Neither train ever moves.
const secondJoinsOnTheFirst = twoSignals + `
train = [{ id = "1", stock = "long", from = 400 }, { id = "2", stock = "long", from = 600, to = 5000, depart = "0:01" }]
fault = [{ kind = "breakdown", target = "2" }]
`

// A hand signal sends the second train into a single section, against the first. The run ends before they meet.
const opposedOnSingleLine = `
end = "0:04:30"
stock = [{ id = "dmu", length = 40, max_speed = 90, acceleration = 2, service_brake = 3, emergency_brake = 4 }]
line = { length = 10000, speed_limit = 60, tracks = 1, system = "automatic-special" }
station = [{ id = "A", at = 1000, tracks = 2 }, { id = "B", at = 9000, tracks = 2 }]
train = [{ id = "1", stock = "dmu", from = "A", to = "B" }, { id = "2", stock = "dmu", from = "B", to = "A" }]
rules = { dispatcher = "manual" }
action = [
  { at = "0:00:05", do = "lever-send", station = "A", toward = "B" },
  { at = "0:00:10", do = "set-route", signal = "A.start.down.1" },
  { at = "0:02:00", do = "hand-signal", train = "2" },
]
`

type observed struct{ Counts map[string]int }

func observe(t *testing.T, mutant string, args ...string) (o observed) {
	t.Helper()
	stdout, _ := heisoku(t, mutant, append([]string{"run", "--json"}, args...)...)
	if err := json.Unmarshal(stdout, &o); err != nil {
		t.Fatal(err)
	}
	return o
}

func TestTheObserverSeesWhatTheOccupancyHides(t *testing.T) {
	for _, c := range []struct {
		mutant, scenario, count string
		// sound is the count with no mutant.
		sound int
	}{
		{tailFreedEarly, tailAcrossTheJoint, "collisions", 0},
		{headNotRecorded, tailAcrossTheJoint, "block_violations", 0},
		{headNotRecorded, tailAcrossTheJoint, "collisions", 0},
		{headNotRecorded, opposedOnSingleLine, "block_violations", 1},
		{joinNotRecorded, secondJoinsOnTheFirst, "collisions", 0},
	} {
		t.Run(c.mutant+"/"+c.count, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "scenario.toml")
			if err := os.WriteFile(path, []byte(c.scenario), 0o644); err != nil {
				t.Fatal(err)
			}
			if sound := observe(t, "", path); sound.Counts[c.count] != c.sound {
				t.Errorf("with no mutant: %v", sound)
			}
			skipping, everyTick := observe(t, c.mutant, path), observe(t, c.mutant, path, "--every-tick")
			if skipping.Counts[c.count] != 1 || everyTick.Counts[c.count] != 1 {
				t.Errorf("%v, and on every tick %v", skipping, everyTick)
			}
		})
	}
}
