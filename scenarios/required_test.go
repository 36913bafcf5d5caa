package scenarios_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
)

// optionalKeys are, by table, those that the manual gives a default or lets be left out. All others are required.
var optionalKeys = map[string]string{
	"":                    "format title description seed start end signal beacon speed_code rules fault action random lesson ctc expect",
	"title":               "en ja",
	"line":                "tracks aspects protection block_length sighting train_sighting lamp_proving speed_codes system gradient restriction",
	"line.restriction":    "direction derail_speed",
	"signal":              "direction aspects sighting kind",
	"station":             "name length",
	"station.name":        "en ja",
	"section":             "tracks circuit blocks protection",
	"rules":               "restricted_movement dispatcher protection_radio aspect_speeds",
	"rules.aspect_speeds": "YY Y YG",
	"stock":               "planned_brake brake_delay patterns rotating_mass resistance",
	"stock.patterns":      "margins delays service_brake emergency_brake",
	"train":               "depart arrive speed dwell reaction stops forms direction driver track",
	"train.stops":         "arrive depart dwell track",
	"fault":               "from until wire",
	"action":              "track exit",
	"random":              "reaction delay extra_dwell brake fault",
	"random.reaction":     "min max deviation",
	"random.fault":        "between lasts",
	"lesson.step":         "at point train view why task drill",
	"lesson.step.task":    "track exit wire",
	"lesson.step.drill":   "reach finish",
	"ctc":                 "rule example",
	"ctc.rule":            "when",
	"ctc.example":         "state",
	"expect":              "outcome collisions deadlocks train",
	"expect.train":        "finished never_passes max_speed arrives_by",
}

// eachKey visits every key of every table within a value.
func eachKey(path string, value any, visit func(path string, table map[string]any, key string)) {
	switch value := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			visit(path, value, key)
			eachKey(strings.TrimPrefix(path+"."+key, "."), value[key], visit)
		}
	case []map[string]any:
		for _, item := range value {
			eachKey(path, item, visit)
		}
	case []any:
		for _, item := range value {
			eachKey(path, item, visit)
		}
	}
}

// everyActionAndFault has each as a table of its own and as a lesson's task.
func everyActionAndFault() string {
	values := map[string]string{
		"train": "train = '1M'", "signal": "signal = 'B.home.down'", "track": "track = 1", "station": "station = 'A'", "toward": "toward = 'B'",
		"points": "points = 'A.entry.down.1'", "lie": "lie = 'reverse'", "notch": "notch = 'B1'", "kind": "kind = 'breakdown'", "target": "target = '1M'",
	}
	targets := map[sim.TargetKind]string{
		sim.SignalTarget: "target = 'S1'", sim.CircuitTarget: "target = 'S1'", sim.TrainTarget: "target = '1M'", sim.SectionTarget: "target = 'A-B'",
		sim.PointsTarget: "target = 'A.entry.down.1'",
	}
	own := map[sim.FaultKind]string{
		sim.LampOut: "lamp = 'red'", sim.StuckSignal: "aspect = 'G'", sim.WeakBrake: "factor = 0.5", sim.DriverMissesSignal: "signal = 'S1'",
		sim.DirectionWireCut: "wire = 1", sim.RelayStuck: "relay = 'RR'\nstate = 'up'", sim.CTCDelay: "delay = 5",
	}
	const task = "[[lesson.step]]\nsay = 'Do it.'\n[lesson.step.task]\n"
	var b strings.Builder
	for _, action := range sim.Actions() {
		keys := fmt.Sprintf("do = %q\n", action)
		for _, key := range action.Keys() {
			keys += values[key] + "\n"
		}
		b.WriteString("[[action]]\nat = '06:30'\n" + keys + task + keys)
	}
	for _, kind := range sim.FaultKinds() {
		keys := fmt.Sprintf("kind = %q\n%s\n%s\n", kind, targets[kind.Target()], own[kind])
		b.WriteString("[[fault]]\n" + keys + task + keys)
	}
	return b.String()
}

func TestNoRequiredKeyCanBeLeftOut(t *testing.T) {
	testenv.Long(t, "it reads a large file once for each key")
	const path = "../internal/promise/testdata/d33b053/every-key/line.toml"
	text, _ := os.ReadFile(path)
	var file, more map[string]any
	if err := errors.Join(toml.Unmarshal(text, &file), toml.Unmarshal([]byte(everyActionAndFault()), &more)); err != nil {
		t.Fatal(err)
	}
	steps := func(file map[string]any) []map[string]any {
		return file["lesson"].(map[string]any)["step"].([]map[string]any)
	}
	file["action"], file["fault"] = more["action"], more["fault"]
	file["lesson"] = map[string]any{"step": append(steps(file), steps(more)...)}
	// The circuit takes most of the time to read, and has a test of its own.
	delete(file["section"].([]map[string]any)[0], "circuit")
	check := func() error {
		data, err := toml.Marshal(file)
		if err != nil {
			t.Fatal(err)
		}
		_, err = scenarios.File{Name: path, Data: data}.Parse()
		return err
	}
	if err := check(); err != nil {
		t.Fatal(err)
	}
	required := 0
	eachKey("", file, func(path string, table map[string]any, key string) {
		// Without its "do", the task of mending a fault is that of causing it.
		becomesFault := path == "lesson.step.task" && table[key] == string(sim.Mend)
		if becomesFault || slices.Contains(strings.Fields(optionalKeys[path]), key) {
			return
		}
		required++
		value := table[key]
		delete(table, key)
		if check() == nil {
			t.Errorf("[%s] is taken without %s: %v", path, key, table)
		}
		table[key] = value
	})
	if required < 250 {
		t.Errorf("only %d keys were tried", required)
	}
}

func TestATableThatSaysNothingIsReportedOnItsLine(t *testing.T) {
	sound := builtinText(t, "dark-signal")
	for added, want := range map[string]string{
		"action = [{ at = '06:05' }]":                              `test:1: error: [[action]] has no "do"`,
		"action = [{ at = '06:05', train = '101M' }]":              `test:1: error: [[action]] has no "do"`,
		"action = [{ at = '06:05', doo = 'mend', kind = 'x' }]":    `test:1: error: unknown key "doo" in [[action]]; did you mean "do"?`,
		"lesson.step = [{ say = 'Go.', task = {} }]":               `test:1: error: task: it has neither "do" nor "kind"`,
		"lesson.step = [{ say = 'Go.', task = { target = 'x' } }]": `test:1: error: task: it has neither "do" nor "kind"`,
		"lesson.step = [{ say = {} }]":                             "test:1: warning: say: the step says nothing",
	} {
		problems := scenarios.File{Name: "test", Data: []byte(added + "\n" + sound)}.Check()
		if len(problems) != 1 || !strings.HasPrefix(problems.Error(), want) {
			t.Errorf("%s: want %s, got %v", added, want, problems)
		}
	}
	problems := scenarios.File{Name: "test", Data: []byte(sound + "\n[[expect.train]]\nid = '101M'\n")}.Check()
	if !strings.Contains(problems.Error(), "warning: nothing is expected of 101M") {
		t.Error(problems)
	}
}
