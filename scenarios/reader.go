package scenarios

import (
	"math"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// reader turns a document into a scenario. Where a value is wrong it reports
// that and goes on with a stand-in, so that one pass finds every error.
type reader struct {
	doc      *tomldoc.Document
	scenario sim.Scenario
	plan     *world.Plan
	line     *world.Line
	// layout is set once the plan is known to be sound.
	layout *world.Layout
	table  tableReader
	// rulers matches rulerNames, and both are in the order of the plan's alignments.
	rulers     []ruler
	rulerNames roster
	// stopsEverywhere has the tables of the trains whose stops are found once their ways are.
	stopsEverywhere map[*tomldoc.Table]unit.Duration
	// stops is room for those of the train being read.
	stops []stop
	// givenStart is the file's start, or 0.
	givenStart unit.Time
	// departures holds the value that gives the departure of each [[train]] that runs.
	departures map[*tomldoc.Table]tomldoc.Value

	// folder is where the paths in the file count from. circuits are the files read
	// from there, and foreign what is wrong in them.
	folder   string
	circuits map[string]*relay.Circuit
	foreign  Problems

	signals, stations, stocks, trains, classes, places, points roster
	// drawn has all that a lesson can point at, once one does.
	drawn *gazetteer
	// singleSections is filled when one is first looked for.
	singleSections roster
	// allSignals matches the roster, which gains those of stations once the line is compiled.
	allSignals []world.Signal
	yards      []limits
	// Where each thing came from, for problems that are found later.
	lineTable *tomldoc.Table
	// sources has, by the name of its list, the table of each entry of a network, and of each branch.
	sources                                                       map[string][]*tomldoc.Table
	gradientTables, restrictionTables, faultTables, sectionTables []*tomldoc.Table
}

func newReader(doc *tomldoc.Document, folder string) *reader {
	r := &reader{
		doc: doc, folder: folder, circuits: map[string]*relay.Circuit{}, departures: map[*tomldoc.Table]tomldoc.Value{},
		signals: roster{kind: diagnosis.Say("signal", "信号機")}, stations: roster{kind: diagnosis.Say("station", "駅")},
		stocks: roster{kind: diagnosis.Say("stock", "車両")}, trains: roster{kind: diagnosis.Say("train", "列車")},
		classes: roster{kind: diagnosis.Say("class", "列車種別")},
	}
	r.sources, r.stopsEverywhere, r.table.reader = map[string][]*tomldoc.Table{}, map[*tomldoc.Table]unit.Duration{}, r
	r.plan = &r.scenario.Plan
	r.line = &r.plan.Line
	return r
}

func (r *reader) problems() Problems { return r.doc.Problems(r.foreign...) }

func (r *reader) readScenario() {
	top, s := r.doc.Root(), &r.scenario
	if format, ok := top.Get("format").Integer(1, math.MaxInt64); ok && format > Format {
		top.Get("format").Fail(diagnosis.Say("format %d is newer than this version of heisoku, which reads format %d",
			"形式 %d は、このバージョンの heisoku が読める形式 %d より新しいものです", format, Format),
			diagnosis.Say("upgrade heisoku", "heisoku を更新してください"))
		top.Abandon()
		return
	}
	s.Title, s.Description = readText(top.Get("title")), readText(top.Get("description"))
	s.Seed = uint64(tomldoc.Or(top.Get("seed").Integer(0, math.MaxInt64))(1))
	start, hasStart := top.Get("start").Time()
	r.givenStart = start

	r.readRailway(top)
	need := func(key string) tomldoc.Value {
		if r.plan.Network != nil && !top.Get("train").Present() {
			return top.Get(key)
		}
		return top.Require(key, "")
	}
	r.readRules(top.Get("rules").Table())
	for _, table := range need("stock").Tables() {
		r.readStock(table)
	}
	for _, table := range top.Get("class").Tables() {
		r.readClass(table)
	}
	if !r.readTrains(need("train").Tables()) {
		r.lineTable.Abandon()
		top.Abandon()
		return
	}
	if trains := top.Get("train"); trains.IsList() && len(trains.Items()) == 0 {
		trains.Fail(diagnosis.Say("there is no train", "列車がありません"), diagnosis.Say("add a [[train]]", "[[train]] を加えてください"))
	}
	r.readForming()
	r.sources["signal"] = top.Get("signal").Tables()
	if r.plan.Network == nil {
		r.readSignals(r.sources["signal"])
		r.checkAids()
	} else {
		for _, table := range r.sources["signal"] {
			r.readTrackSignal(table)
		}
	}
	r.table.read(top)
	r.compile()
	r.addEveryStop()
	r.readEquipment(top)

	s.Start, s.End = start, unit.Never
	if !hasStart {
		s.Start = r.firstDeparture()
	}
	if end, ok := readTimeFrom(top.Get("end"), s.Start, diagnosis.Say("the start", "開始時刻")); ok {
		s.End = end
	}
	r.checkLongestRun(top.Get("end"))
	for _, table := range top.Get("fault").Tables() {
		r.readFault(table)
	}
	for _, table := range top.Get("action").Tables() {
		r.readAction(table)
	}
	if expect := top.Get("expect"); expect.Present() {
		r.readExpectation(expect.Table())
	}
	if random := top.Get("random"); random.Present() {
		r.readRandom(random.Table())
	}
	if lesson := top.Get("lesson"); lesson.Present() {
		r.readLesson(lesson.Table())
	}
	r.readDisplay(top.Get("ctc").Table())
	if r.problems().Err() == nil {
		r.checkWhole()
	}
}

// mostStops bounds those of all the [[train]] tables, since stops = "all" multiplies trains by stations. Repeats share theirs.
const mostStops = 2_000_000

// readTrains reports false if they pass a limit, and then reads no further.
func (r *reader) readTrains(tables []*tomldoc.Table) bool {
	abandon := func(tables []*tomldoc.Table) {
		for _, t := range tables {
			t.Abandon()
		}
	}
	if len(tables) > mostTrains {
		abandon(tables)
		return r.hasRoomFor(len(tables), tables[mostTrains])
	}
	stops := 0
	for i, t := range tables {
		first := len(r.plan.Services)
		r.readTrain(t)
		if first < len(r.plan.Services) {
			stops += len(r.plan.Services[first].Calls) + len(r.plan.Services[first].Passes)
		}
		if stops > mostStops {
			abandon(tables[i+1:])
			t.Fail(diagnosis.Say("this makes more than %d stops", "停車が %d 回を超えます", mostStops),
				diagnosis.Say("write trains that repeat with every and count, or split the scenario", "繰り返す列車は every と count で書くか、シナリオを分割してください"))
			return false
		}
	}
	return true
}

func (r *reader) readRules(t *tomldoc.Table) {
	rules := &r.plan.Rules
	rules.Driver = signaling.StandardRules()
	switch movement, _ := tomldoc.Choice(t.Get("restricted_movement"), "dispatcher", "driver", "none"); movement {
	case "driver":
		rules.Driver.AtStop[signaling.BlockSignal] = signaling.OwnJudgement
	case "none":
		clear(rules.Driver.AtStop[:])
	}
	dispatcher, _ := tomldoc.Choice(t.Get("dispatcher"), "auto", "manual")
	rules.ManualDispatcher, rules.ProtectionRadio = dispatcher == "manual", t.Get("protection_radio").Bool(true)
	order, _ := tomldoc.Choice(t.Get("order"), "timetable", "first-come")
	rules.FirstComeFirstServed = order == "first-come"
	speeds := t.Get("aspect_speeds").Table()
	slower := unit.KMH
	for aspect := signaling.Restricted; aspect < signaling.Proceed; aspect++ {
		v := speeds.Get(aspect.String())
		speed := tomldoc.Or(readSpeed(v, unit.KMH))(rules.Driver.PassAt[aspect])
		if speed < slower {
			v.Fail(diagnosis.Say("%s would be passed at %s, slower than %s", "%s 現示の速度 %s が、%s 現示より低くなります", aspect, speed, aspect-1),
				diagnosis.Say("let the speeds rise from YY to Y to YG", "YY、Y、YG の順に速度が高くなるようにしてください"))
		}
		rules.Driver.PassAt[aspect], slower = speed, speed
	}
}

func (r *reader) firstDeparture() unit.Time {
	first := unit.Never
	for i := range r.plan.Services {
		if service := &r.plan.Services[i]; !service.Parked() {
			first = min(first, service.Depart)
		}
	}
	if first == unit.Never {
		return 0
	}
	return first
}

func readText(v tomldoc.Value) world.Text {
	plain := func(v tomldoc.Value) string {
		text, _ := v.Text()
		return strings.TrimSpace(diagnosis.Blank(text))
	}
	if v.IsTable() {
		t := v.Table()
		return world.Text{English: plain(t.Get("en")), Japanese: plain(t.Get("ja"))}
	}
	return world.Text{English: plain(v)}
}

// pastMidnight moves a time that falls back by more than 12 hours to the next day.
func pastMidnight(t, previous unit.Time) unit.Time {
	for previous.Sub(t) > 12*unit.Hour {
		t = t.Add(unit.Day)
	}
	return t
}

// readTimeFrom reads a time that must not come before an earlier one.
func readTimeFrom(v tomldoc.Value, previous unit.Time, what diagnosis.Words) (unit.Time, bool) {
	t, ok := v.Time()
	if t = pastMidnight(t, previous); ok && t < previous {
		v.Fail(diagnosis.Say("%s is before %s, %s", "%s は%s %s より前です", t, what, previous),
			diagnosis.Say(`use a later time; after midnight, hours may run on, as in "25:10"`, `もっと後の時刻にしてください。0 時以降は "25:10" のように続けて書けます`))
		return previous, false
	}
	return t, ok
}
