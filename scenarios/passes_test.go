package scenarios_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

// triangle has a main line A B C, and a chord from the down end of A to the down end of B by way of X.
const triangle = `line = { length = "12 km", speed_limit = 90, block_length = 1000 }
stock = [{ id = "car", length = 40, max_speed = 90, acceleration = 2.5, service_brake = 4, emergency_brake = 4.5 }]
branch = [{ id = "chord", from = "A", to = "B", to_side = "down", length = "9 km" }]
class = [{ id = "fast", colour = "#E0301e" }]
station = [
  { id = "A", at = "1 km", tracks = 2 },
  { id = "B", at = "5 km", tracks = 2 },
  { id = "C", at = "9 km", tracks = 3, down_tracks = [3], up_tracks = [1, 2] },
  { id = "X", at = "chord+4 km" },
]
`

func eventsOf(t *testing.T, text string, kind string) (texts []string) {
	t.Helper()
	result, err := sim.Run(parse(t, text), sim.Options{OnEvent: func(e sim.Event) {
		if e.Kind == kind {
			texts = append(texts, e.Text)
		}
	}})
	if err != nil || !result.Passed() {
		t.Fatalf("%v: %v", err, result.Unmet)
	}
	return texts
}

func TestAPassBindsTheWay(t *testing.T) {
	// By the chord the train comes to B from its down end, and must reverse there for C.
	for stops, reversals := range map[string]int{`"B"`: 0, `{ station = "X", pass = true }, "B"`: 1, `{ station = "X", pass = "6:04" }, "B"`: 1} {
		text := triangle + `train = [{ id = "1", class = "fast", stock = "car", from = "A", to = "C", depart = "6:00", stops = [` + stops + `, { station = "C", track = 3 }] }]`
		if got := eventsOf(t, text, "reverse"); len(got) != reversals || len(eventsOf(t, text, "arrive")) != 2 {
			t.Errorf("with %s: %q", stops, got)
		}
		expanded, err := scenarios.File{Data: []byte(text)}.Expand()
		if err != nil || len(eventsOf(t, string(expanded), "reverse")) != reversals {
			t.Errorf("as a layout, with %s: %v", stops, err)
		}
	}
}

func TestATimeOfPassingGivesTheBookedOrder(t *testing.T) {
	// The freight could be through B long before the railcar is due out of it, and is booked to be there afterwards.
	const text = `line = { length = "12 km", speed_limit = 90, block_length = 1000 }
stock = [{ id = "car", length = 40, max_speed = 90, acceleration = 2.5, service_brake = 4, emergency_brake = 4.5 }]
station = [{ id = "A", at = "1 km", tracks = 2 }, { id = "B", at = "5 km", tracks = 4 }, { id = "C", at = "9 km", tracks = 4 }]
train = [
  { id = "freight", stock = "car", from = "A", to = "C", depart = "6:00", stops = [{ station = "B", pass = TIME }] },
  { id = "railcar", stock = "car", from = "B", to = "C", depart = "6:07" },
]`
	for time, first := range map[string]string{`"6:03"`: "freight", `"6:09"`: "railcar"} {
		if got := eventsOf(t, strings.Replace(text, "TIME", time, 1), "arrive"); !strings.HasPrefix(got[0], first) {
			t.Errorf("passing at %s: %q", time, got)
		}
	}
	_, layout, _ := scenarios.File{Data: []byte(strings.Replace(text, "TIME", `"6:09"`, 1))}.Compile()
	if planned := layout.Planned(0); len(planned) != 4 || planned[1].Time != unit.Time(6*unit.Hour+9*unit.Minute) || !slices.IsSorted([]unit.Length{planned[0].At, planned[1].At, planned[2].At}) {
		t.Errorf("its planned path is %v", planned)
	}
}

func TestABadPassClassOrShareOfTracksIsRefused(t *testing.T) {
	const train = `train = [{ id = "1", stock = "car", from = "A", to = "C", stops = [{ station = "B", pass = "6:04" }] }]`
	for want, edit := range map[string][2]string{
		":11: error: dwell: the train passes this station": {`pass = "6:04"`, `pass = true, dwell = 5`},
		"has no way from A to C track 1":                   {`pass = "6:04" }`, `pass = true }, { station = "C", track = 1 }`},
		`there is no class "fats"; did you mean "fast"?`:   {`id = "1"`, `id = "1", class = "fats"`},
		`:4: error: colour: "red" is not a colour`:         {"#E0301e", "red"},
		":8: error: down_tracks: track 2 serves neither":   {"[1, 2]", "[1]"},
		":8: error: up_tracks: no track serves":            {"[1, 2]", "[]"},
		":8: error: down_tracks: 4 is out of range":        {"[3]", "[4]"},
	} {
		_, err := scenarios.File{Name: "test", Data: []byte(strings.Replace(triangle+train, edit[0], edit[1], 1))}.Parse()
		if testenv.Explained(t, err); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}
