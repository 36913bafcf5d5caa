package scenarios

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func (r *reader) readAction(t *tomldoc.Table) {
	command := r.readCommand(t)
	command.At, _ = readTimeFrom(t.Require("at", `"06:05"`), r.scenario.Start, diagnosis.Say("the start", "開始時刻"))
	if command.At > r.scenario.End {
		t.Get("at").Warn(diagnosis.Say("the run ends before this action", "この操作の前に実行が終わります"),
			diagnosis.Say("make it earlier, or end later", "時刻を早めるか、終了を遅らせてください"))
	}
	r.scenario.Commands = append(r.scenario.Commands, command)
}

// readCommand reads all of an action but its time.
func (r *reader) readCommand(t *tomldoc.Table) (command sim.Command) {
	if command.Do, _ = tomldoc.Choice(t.Require("do", `"authorise"`), sim.Actions()...); command.Do == "" {
		t.Abandon()
	}
	for _, key := range command.Do.Keys() {
		switch key {
		case "train":
			command.Train = r.trains.findName(t.Require(key, `"101M"`))
		case "signal":
			command.Signal = r.findRouted(t.Require(key, `"A.home.down"`))
		case "track":
			track, _ := t.Get(key).Integer(1, mostPlatforms)
			command.Track = int(track)
		case "exit":
			command.Exit = r.findExit(t.Get(key), command.Signal)
		case "points":
			command.Points = r.findPoints(t.Require(key, `"21"`))
		case "lie":
			command.Lie, _ = tomldoc.Choice(t.Require(key, `"reverse"`), interlocking.Normal, interlocking.Reverse)
		case "station":
			command.Station, command.Toward = r.readSectionEnd(t)
		case "notch":
			command.Notch, _ = tomldoc.Choice(t.Require(key, `"B4"`), world.Notches()...)
		case "kind":
			command.Kind, command.Target = r.readKindAndTarget(t, t.Require)
		}
	}
	return command
}

func (r *reader) findRouted(v tomldoc.Value) string {
	name := r.findSignal(v)
	if r.layout != nil && name != "" {
		if id, _ := r.layout.Signal(name); !r.layout.NeedsRoute(id) {
			v.Fail(diagnosis.Say("%s works by itself, and has no route", "%s は自動の信号機で、進路がありません", name),
				diagnosis.Say("name a home or starting signal of a station with tracks", "着発線のある駅の場内信号機か出発信号機を指定してください"))
		}
	}
	return name
}

// findExit looks up where a route from a signal ends, or its name.
func (r *reader) findExit(v tomldoc.Value, signal string) string {
	name, ok := v.Name()
	if !ok || r.layout == nil || signal == "" {
		return ""
	}
	var exits []string
	for _, route := range r.layout.Interlocking().Table.Routes {
		if route.Entry == signal {
			exits = append(exits, route.Exit, route.ID)
		}
	}
	if !slices.Contains(exits, name) {
		v.Fail(diagnosis.Say("no route from %s ends at %s", "%s から %s に至る進路はありません", signal, diagnosis.Quote(name)), diagnosis.Suggest(name, exits))
	}
	return name
}

func (r *reader) readSectionEnd(t *tomldoc.Table) (station, toward string) {
	find := func(v tomldoc.Value) string {
		// In a layout, an end with no station goes by its home signal.
		if name, _ := v.AsText(); r.plan.Network != nil && slices.Contains(r.signals.names, name) {
			return name
		}
		return r.stations.findName(v)
	}
	station, toward = find(t.Require("station", `"A"`)), find(t.Require("toward", `"B"`))
	if r.layout != nil && station != "" && toward != "" {
		if id, ok := r.layout.SectionNamed(station + "-" + toward); !ok || r.layout.Sections()[id].Network == nil {
			t.Get("toward").Fail(diagnosis.Say("no single section joins %s and %s", "%s と %s を結ぶ単線区間はありません", station, toward),
				diagnosis.Say("name the next station with tracks along a single line", "単線で隣り合う、着発線のある駅を指定してください"))
		}
	}
	return station, toward
}
