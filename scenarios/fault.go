package scenarios

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func (r *reader) readFault(t *tomldoc.Table) {
	fault := r.readFailure(t, t.Require)
	if from, ok := t.Get("from").Time(); ok {
		fault.From = pastMidnight(from, r.scenario.Start)
	}
	if until, ok := readTimeFrom(t.Get("until"), fault.From, diagnosis.Say("the fault begins", "故障の発生時刻")); ok {
		fault.Until = until
	}
	if fault.From > r.scenario.End {
		t.Get("from").Warn(diagnosis.Say("the run ends before this fault begins", "この故障が起きる前に実行が終わります"),
			diagnosis.Say("make it earlier, or end later", "時刻を早めるか、終了を遅らせてください"))
	}
	r.scenario.Faults, r.faultTables = append(r.scenario.Faults, fault), append(r.faultTables, t)
}

// asker gets a key that a fault names a thing by: Require, or one that does not.
type asker func(key, example string) tomldoc.Value

// readFailure reads all of a fault but its times.
func (r *reader) readFailure(t *tomldoc.Table, ask asker) sim.Fault {
	fault := sim.Fault{From: r.scenario.Start, Until: unit.Never}
	fault.Kind, fault.Target = r.readKindAndTarget(t, ask)
	r.readFaultKeys(t, ask, &fault)
	return fault
}

func (r *reader) readKindAndTarget(t *tomldoc.Table, ask asker) (sim.FaultKind, string) {
	given := t.Require("kind", `"dark-signal"`)
	kind, _ := tomldoc.Choice(given, sim.FaultKinds()...)
	if kind == "" && given.Present() {
		t.Abandon()
	}
	switch kind.Target() {
	case sim.SignalTarget:
		return kind, r.findSignal(ask("target", `"S3"`))
	case sim.TrainTarget:
		return kind, r.trains.findName(ask("target", `"101M"`))
	case sim.CircuitTarget:
		return kind, r.findCircuits(ask("target", `"S3"`))
	case sim.PointsTarget:
		return kind, r.findPoints(ask("target", `"21"`))
	case sim.SectionTarget:
		return kind, r.findSection(ask("target", `"A-B"`))
	}
	return kind, r.stations.findName(t.Get("target"))
}

var lampsByName = map[string]signaling.Lamps{
	"red": signaling.RedLamp, "yellow": signaling.YellowLamp, "green": signaling.GreenLamp,
	"R": signaling.RedLamp, "Y": signaling.YellowLamp, "G": signaling.GreenLamp,
}

func (r *reader) readFaultKeys(t *tomldoc.Table, ask asker, fault *sim.Fault) {
	switch fault.Kind {
	case sim.LampOut:
		lamp, _ := tomldoc.Choice(t.Require("lamp", `"yellow"`), "red", "yellow", "green", "R", "Y", "G")
		fault.Lamp = lampsByName[lamp]
	case sim.StuckSignal:
		fault.Aspect, _ = tomldoc.Choice(t.Require("aspect", `"G"`), litAspects...)
	case sim.WeakBrake:
		fault.Factor, _ = readShare(t.Require("factor", "0.5"))
	case sim.DriverMissesSignal:
		fault.Signal = r.findSignal(ask("signal", `"S3"`))
	case sim.DirectionWireCut:
		wire, _ := t.Get("wire").Integer(1, int64(len(relay.Wires())))
		fault.Wire = int(wire)
	case sim.RelayStuck:
		fault.Relay, fault.Up = r.findRelay(t.Require("relay", `"A.RR"`), fault.Target), readRelayState(t.Require("state", `"up"`))
	case sim.CTCDelay:
		fault.Delay, _ = readDuration(t.Require("delay", `"10 s"`), unit.Tick, unit.Day)
	}
}

func readRelayState(v tomldoc.Value) bool {
	if _, isText := v.AsText(); !isText {
		return v.Bool(false)
	}
	state, _ := tomldoc.Choice(v, "up", "down", "picked", "dropped")
	return state == "up" || state == "picked"
}

// findSignal looks a name up among all signals. Those of stations are known only
// if the line is sound, and otherwise their names are taken on trust.
func (r *reader) findSignal(v tomldoc.Value) string {
	if name, _ := v.AsText(); r.layout == nil && len(r.yards) > 0 && strings.Contains(name, ".") {
		return ""
	}
	return r.signals.findName(v)
}

func (r *reader) findCircuits(v tomldoc.Value) string {
	if r.layout == nil {
		return ""
	}
	if r.places.kind == (diagnosis.Words{}) {
		r.places.kind = diagnosis.Say("main signal, section or track circuit", "主信号機・区間・軌道回路")
		add := func(name string) {
			if _, taken := r.places.exact[name]; !taken {
				r.places.add(name, r.lineTable)
			}
		}
		for _, signal := range r.layout.Line.Signals {
			if signal.Kind.Main() {
				add(signal.ID)
			}
		}
		for id := range r.layout.Circuits() {
			add(r.layout.Circuit(world.CircuitID(id)).Name)
		}
		for _, section := range r.layout.Sections() {
			if section.Network != nil || !slices.Contains(section.Stations[:], world.None) {
				add(section.Name)
			}
		}
	}
	return r.places.findName(v)
}

func (r *reader) findPoints(v tomldoc.Value) string {
	if r.layout == nil {
		v.Name()
		return ""
	}
	if r.points.kind == (diagnosis.Words{}) {
		r.points.kind = diagnosis.Say("set of points", "転てつ器")
		for _, points := range r.layout.Interlocking().Site.Points {
			if !points.Sprung {
				r.points.add(points.Name, r.lineTable)
			}
		}
	}
	return r.points.findName(v)
}

func (r *reader) findSection(v tomldoc.Value) string {
	if r.layout == nil {
		return ""
	}
	if r.singleSections.kind == (diagnosis.Words{}) {
		r.singleSections.kind = diagnosis.Say("single section", "単線区間")
		for _, s := range r.layout.Sections() {
			if s.Network != nil {
				r.singleSections.add(s.Name, r.lineTable)
				if _, taken := r.singleSections.exact[s.Ends[1]+"-"+s.Ends[0]]; !taken {
					r.singleSections.add(s.Ends[1]+"-"+s.Ends[0], r.lineTable)
				}
			}
		}
	}
	return r.singleSections.findName(v)
}

func (r *reader) findRelay(v tomldoc.Value, section string) string {
	name, ok := v.Name()
	if !ok || section == "" {
		return ""
	}
	id, _ := r.layout.SectionNamed(section)
	info := r.layout.Sections()[id]
	var names []string
	for _, coil := range info.Network.Relays {
		names = append(names, coil.Name, info.Ends[coil.End]+"."+coil.Name)
	}
	if i := slices.IndexFunc(names, func(known string) bool { return diagnosis.Fold(known) == diagnosis.Fold(name) }); i >= 0 {
		return names[max(slices.Index(names, name), i)]
	}
	v.Fail(diagnosis.Say("circuit %s has no relay %s", "回路 %s にリレー %s はありません", info.Network.Circuit.Name, diagnosis.Quote(name)), diagnosis.Suggest(name, names))
	return ""
}
