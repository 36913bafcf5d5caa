package sim_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/randomline"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func builtinText(t *testing.T, name string) string {
	t.Helper()
	file, err := scenarios.Builtin(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(file.Data)
}

func layersOf(failures []sim.Failure) (layers []sim.Layer) {
	for _, f := range failures {
		layers = append(layers, f.Layer)
	}
	slices.Sort(layers)
	return slices.Compact(layers)
}

// shown returns a layer as a train's strip shows it. ATS and ATC share one place.
func shown(s *sim.Simulation, train string, layer sim.Layer) sim.LayerState {
	id, _ := s.Layout().Train(train)
	protection := []sim.Layer{sim.ATSLayer, sim.ATCLayer}
	layers := s.Layers(id)
	return layers[slices.IndexFunc(layers, func(l sim.LayerState) bool {
		return l.Layer == layer || slices.Contains(protection, l.Layer) && slices.Contains(protection, layer)
	})]
}

// requireFairAccounts plays a run in which no person drives, and returns how many accidents it has.
func requireFairAccounts(t rapid.TB, text string) int {
	t.Helper()
	s := start(t, text)
	s.RunUntil(unit.Never)
	result, faults := s.Result(), parse(t, text).Faults
	fail := func(format string, args ...any) {
		t.Helper()
		t.Fatalf("%s\n%s\n%s", fmt.Sprintf(format, args...), outcome{Result: result}, text)
	}
	// The model driver does all that can be done, unless given a fault.
	errs := func(by unit.Time, trains ...string) bool {
		return slices.ContainsFunc(faults, func(f sim.Fault) bool {
			ofDriver := strings.HasPrefix(string(f.Kind), "driver-") || f.Kind == sim.FalseDeparture
			return ofDriver && f.From <= by && (len(trains) == 0 || slices.Contains(trains, f.Target))
		})
	}
	for _, m := range result.Accidents {
		if len(m.Causes) == 0 || !strings.Contains(m.Text, m.Impact.String()) {
			fail("there is no cause, or the text lacks the speed of the impact: %+v", m)
		}
		if m.Impact != m.Speed+m.OtherSpeed && m.Impact != m.Speed-m.OtherSpeed && (m.Impact != max(m.Speed, m.OtherSpeed) || !strings.Contains(m.Text, "the side of")) {
			fail("the speeds do not add up: %+v", m)
		}
		for _, cause := range m.Causes {
			if cause.Layer == sim.DriverLayer && !errs(m.Time, m.Train, m.Other) || strings.Contains(cause.Text, "applies the") {
				fail("%q could not have been done otherwise: %+v", cause.Text, m)
			}
			for _, train := range []string{m.Train, m.Other} {
				if train == "" {
					continue
				}
				if state := shown(s, train, cause.Layer); state.Condition == sim.Sound || state.Condition == sim.Acting {
					fail("%s is shown %+v, though it is a cause: %+v", train, state, m)
				}
			}
		}
	}
	for _, save := range result.Saves {
		if slices.Contains(layersOf(save.Failed), sim.DriverLayer) && !errs(save.Time) {
			fail("a sound driver is blamed: %+v", save)
		}
	}
	return len(result.Accidents)
}

func TestEveryBuiltinAccidentIsToldFairly(t *testing.T) {
	accidents := 0
	for _, name := range scenarios.Builtins() {
		if text := builtinText(t, name); !strings.Contains(text, "[random]") {
			accidents += requireFairAccounts(t, text)
		}
	}
	if accidents < 7 {
		t.Errorf("there were only %d accidents", accidents)
	}
}

// addWrongSideFaults makes accidents common: faults of any kind seldom lead to one.
func addWrongSideFaults(l *randomline.Line) {
	for _, train := range l.Trains {
		kind := randomline.Pick(l, "trouble", "", "driver-asleep", "driver-distracted", "false-departure", "protection-cut-out", "breakdown", "weak-brake")
		if kind != "" {
			l.Printf("[[fault]]\nkind = %q\ntarget = %q\nfrom = %q\n", kind, train, randomline.Clock(l.Int(0, 400, "from")))
		}
		if kind == "weak-brake" {
			l.Printf("factor = 0.2\n")
		}
	}
	for _, signal := range l.Signals {
		if l.OneIn(3, "shunt") {
			l.Printf("[[fault]]\nkind = 'loss-of-shunt'\ntarget = %q\n", signal.ID)
		}
	}
}

func TestEveryAccidentOnAFaultyLineIsToldFairly(t *testing.T) {
	t.Parallel()
	accidents := 0
	rapid.Check(t, func(t *rapid.T) {
		var l *randomline.Line
		if rapid.Bool().Draw(t, "stations") {
			l = stationLine(t, `end = "0:40"`, 5)
			l.AddFaults(3, false)
		} else {
			l = troubledLine(t, false, `end = "0:40"`)
		}
		addWrongSideFaults(l)
		if _, err := (scenarios.File{Data: []byte(l.String())}).Parse(); err != nil {
			t.Skip(err)
		}
		accidents += requireFairAccounts(t, l.String())
	})
	if accidents < testenv.Size(5, 1) {
		t.Errorf("there were only %d accidents", accidents)
	}
}

func TestShigarakiGivesTheClosingSpeedAndBlamesNeitherDriver(t *testing.T) {
	s := start(t, builtinText(t, "shigaraki"))
	// The rapid is on the single line, and the two have yet to meet.
	s.RunUntil(s.Now().Add(10 * unit.Minute))
	for _, layer := range []sim.Layer{sim.DispatcherLayer, sim.InterlockingLayer} {
		if state := shown(s, "local", layer); state.Condition != sim.Failed || len(s.Result().Accidents) > 0 {
			t.Errorf("during the hazard: %+v", state)
		}
	}
	s.RunUntil(unit.Never)
	m := s.Result().Accidents[0]
	if want := "local and rapid collide head-on at a closing speed of 82 km/h (13 km/h and 69 km/h)"; !strings.HasPrefix(m.Text, want) {
		t.Errorf("got %q", m.Text)
	}
	if got := layersOf(m.Causes); !slices.Equal(got, []sim.Layer{sim.DispatcherLayer, sim.InterlockingLayer}) {
		t.Errorf("got %+v", m.Causes)
	}
}

func TestOnlyWhatCouldHaveBeenOtherwiseIsBlamed(t *testing.T) {
	line := fourSignals("protection = 'none'") + train("B", "from = 3900") + train("A", "from = 300; to = 5700; speed = 90")
	fault := func(keys string) string { return table("fault", keys) }
	hidden := fault("kind = 'loss-of-shunt'; target = 'S3'")
	coasts := table("action", "at = '0:00:01'; do = 'drive'; train = 'A'; notch = 'N'")
	for name, test := range map[string]struct {
		text string
		want []sim.Layer
	}{
		"a driver with no brakes": {line + fault("kind = 'weak-brake'; target = 'A'; factor = 0.05"), []sim.Layer{sim.TrainLayer}},
		"weaknesses that never showed": {
			strings.Replace(line, "protection =", "train_sighting = 50\nprotection =", 1) + hidden +
				fault("kind = 'driver-misses-signal'; target = 'A'; signal = 'S1'") + fault("kind = 'driver-ignores-dark'; target = 'A'") +
				fault("kind = 'driver-takes-wrong-signal'; target = 'A'") + fault("kind = 'protection-cut-out'; target = 'A'"),
			[]sim.Layer{sim.TrackLayer},
		},
		"a person who runs past a red": {line + coasts, []sim.Layer{sim.ATSLayer, sim.DriverLayer}},
		"a person before whom the signal drops": {
			line + coasts + fault("kind = 'loss-of-shunt'; target = 'S3'; until = '0:02:10'") + fault("kind = 'track-circuit-down'; target = 'S3'; from = '0:02:10'"),
			[]sim.Layer{sim.TrackLayer},
		},
		"a person before whom a hidden train shows": {
			line + coasts + fault("kind = 'loss-of-shunt'; target = 'S3'; until = '0:02:10'"), []sim.Layer{sim.TrackLayer},
		},
	} {
		o := run(t, test.text)
		if len(o.Accidents) != 1 || !slices.Equal(layersOf(o.Accidents[0].Causes), test.want) {
			t.Errorf("%s: want %v, got %+v", name, test.want, o.Accidents)
		}
	}
}

func TestNoRealPersonIsSaidToSleepAndEachAccidentSaysWhereItDeparts(t *testing.T) {
	for _, name := range scenarios.Builtins() {
		if !slices.ContainsFunc([]string{"fukuchiyama", "higashi-nakano", "katahama", "mikawashima", "shigaraki"}, func(place string) bool { return strings.HasPrefix(name, place) }) {
			continue
		}
		text := builtinText(t, name)
		if description := parse(t, text).Description; !strings.Contains(description.In(world.English), "departs from the facts") || !strings.Contains(description.In(world.Japanese), "事実と") {
			t.Errorf("%s: %+v", name, description)
		}
		if story := run(t, text).String(); strings.Contains(story, "asleep") {
			t.Errorf("%s: %s", name, story)
		}
	}
}

func TestAnAccidentForWantOfALockIsLaidToTheInterlocking(t *testing.T) {
	for _, lock := range []string{"route", "sectional", "approach", "time", "overlap", "flank"} {
		accidents := run(t, builtinText(t, "lock-"+lock+"-without")).Accidents
		if len(accidents) == 0 || !slices.Contains(layersOf(accidents[0].Causes), sim.InterlockingLayer) {
			t.Errorf("without %s locking: %+v", lock, accidents)
		}
	}
}
