package scenarios

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const mostChoices = 6

func (r *reader) readLesson(t *tomldoc.Table) {
	previous := r.scenario.Start
	for _, table := range t.Require("step", "").Tables() {
		step := r.readStep(table, previous)
		previous, r.scenario.Lesson = step.At, append(r.scenario.Lesson, step)
	}
}

func (r *reader) readStep(t *tomldoc.Table, previous unit.Time) sim.Step {
	step := sim.Step{Say: readText(t.Require("say", `"Watch signal S3."`)), Why: readText(t.Get("why"))}
	if say := t.Get("say"); say.Present() && step.Say == (world.Text{}) {
		say.Warn(diagnosis.Say("the step says nothing", "このステップには説明がありません"), diagnosis.Say("give it some words", "説明文を書いてください"))
	}
	step.At = tomldoc.Or(readTimeFrom(t.Get("at"), previous, diagnosis.Say("the step before", "前のステップの時刻")))(previous)
	if step.At > r.scenario.End {
		t.Get("at").Fail(diagnosis.Say("the run ends before this step", "このステップの前に実行が終わります"),
			diagnosis.Say("make it earlier, or end later", "時刻を早めるか、終了を遅らせてください"))
	}
	step.Point, step.Train = r.findAnything(t.Get("point")), r.trains.findName(t.Get("train"))
	step.View, _ = tomldoc.Choice(t.Get("view"), sim.Views()...)

	var kinds []tomldoc.Value
	if v := t.Get("choices"); v.Present() || t.Get("answer").Present() {
		step.Question, kinds = readQuestion(t), append(kinds, v)
	}
	if v := t.Get("task"); v.Present() {
		step.Task, kinds = r.readTask(v), append(kinds, v)
	}
	if v := t.Get("drill"); v.Present() {
		step.Drill, kinds = r.readDrill(v.Table(), step.At), append(kinds, v)
	}
	if len(kinds) > 1 {
		kinds[1].Fail(diagnosis.Say("a step has only one of choices, task and drill", "一つのステップに書けるのは choices、task、drill のうち一つだけです"),
			diagnosis.Say("give each its own [[lesson.step]]", "それぞれ別の [[lesson.step]] にしてください"))
	}
	return step
}

func readQuestion(t *tomldoc.Table) *sim.Question {
	const example = `["Stop", "Go on"]`
	q, choices := &sim.Question{}, t.Require("choices", example)
	for _, choice := range choices.List(diagnosis.Verbatim(example)) {
		q.Choices = append(q.Choices, readText(choice))
	}
	if choices.IsList() && (len(q.Choices) < 2 || len(q.Choices) > mostChoices) {
		choices.Fail(diagnosis.Say("a question has from 2 to 6 choices", "問題の選択肢は 2 個から 6 個までです"),
			diagnosis.Say("write it like %s", "%s のように書いてください", example))
	}
	answer, _ := t.Require("answer", "1").Integer(1, int64(max(len(q.Choices), 2)))
	q.Answer = int(answer) - 1
	return q
}

func (r *reader) readTask(v tomldoc.Value) *sim.Task {
	t := v.Table()
	switch {
	case t.Get("do").Present():
		return &sim.Task{Command: new(r.readCommand(t))}
	case t.Get("kind").Present():
		return &sim.Task{Fault: new(r.readFailure(t, t.Require))}
	}
	if v.IsTable() {
		v.Fail(diagnosis.Say(`it has neither "do" nor "kind"`, `"do" も "kind" もありません`),
			diagnosis.Say(`name an action, as in do = "authorise", or a fault, as in kind = "dark-signal"`,
				`do = "authorise" のように操作を指定するか、kind = "dark-signal" のように故障を指定してください`))
	}
	t.Abandon()
	return nil
}

func (r *reader) readDrill(t *tomldoc.Table, from unit.Time) *sim.Drill {
	d := &sim.Drill{Drive: r.findRunning(t.Get("drive"))}
	switch dispatch := t.Get("dispatch").Bool(false); {
	case dispatch == t.Get("drive").Present():
		t.Fail(diagnosis.Say("in a drill the trainee either drives or dispatches", "演習で受講者が担当するのは、運転か指令のどちらか一方です"),
			diagnosis.Say(`give drive = "101M" or dispatch = true`, `drive = "101M" か dispatch = true を指定してください`))
	case !dispatch && d.Drive != "" && r.plan.Services[r.trains.exact[d.Drive]].Depart > from:
		t.Get("drive").Fail(diagnosis.Say("%s is not yet on the line at this step", "このステップの時点では %s はまだ在線していません", d.Drive),
			diagnosis.Say("give the step an `at` from its departure on", "ステップの `at` を、その列車の発車時刻以降にしてください"))
	}
	d.Until, _ = readTimeFrom(t.Require("until", `"06:10"`), from, diagnosis.Say("its step", "そのステップの時刻"))
	for _, v := range t.Get("finish").List(diagnosis.Verbatim(`["101M"]`)) {
		d.Finish = append(d.Finish, r.findRunning(v))
	}
	if at, ok := r.readPosition(t.Get("reach")); ok {
		if d.Reach = &at; !t.Get("drive").Present() {
			t.Get("reach").Fail(diagnosis.Say("only a train that the trainee drives can reach a place", "到達地点を指定できるのは、受講者が運転する列車だけです"),
				diagnosis.Say("use finish, or give drive", "finish を使うか、drive を指定してください"))
		}
	}
	return d
}

func (r *reader) findRunning(v tomldoc.Value) string {
	i, ok := r.trains.find(v)
	if !ok {
		return ""
	}
	if !r.doc.HasErrors() && r.plan.Services[i].Parked() {
		v.Fail(diagnosis.Say("%s is parked", "%s は留置中の列車です", r.trains.names[i]),
			diagnosis.Say("name a train that has a destination", "行先のある列車を指定してください"))
	}
	return r.trains.names[i]
}

// findAnything looks a name up among all that the window draws.
func (r *reader) findAnything(v tomldoc.Value) string {
	name, ok := v.Name()
	if !ok || r.layout == nil {
		return ""
	}
	if r.drawn == nil {
		r.drawn = newGazetteer(r.drawnNames())
	}
	known, ok := r.drawn.lookup(name)
	if !ok {
		v.Fail(diagnosis.Say("there is no signal, train, station, section or track circuit %s",
			"%s という信号機、列車、駅、区間、軌道回路はありません", diagnosis.Quote(name)), diagnosis.Suggest(name, r.drawn.names))
	}
	return known
}

func (r *reader) drawnNames() []string {
	names := slices.Concat(r.signals.names, r.trains.names, r.stations.names)
	for _, section := range r.layout.Sections() {
		if !slices.Contains(section.Stations[:], world.None) {
			names = append(names, section.Name)
		}
	}
	for id := range r.layout.Circuits() {
		names = append(names, r.layout.Circuit(world.CircuitID(id)).Name)
	}
	return names
}

// gazetteer finds a name as it is spelt or else, unlike a roster, the first that differs only in case or width.
type gazetteer struct {
	names  []string
	exact  map[string]bool
	folded map[string]string
}

func newGazetteer(names []string) *gazetteer {
	g := &gazetteer{names: names, exact: map[string]bool{}, folded: map[string]string{}}
	for _, name := range slices.Backward(names) {
		g.exact[name], g.folded[diagnosis.Fold(name)] = true, name
	}
	return g
}

func (g *gazetteer) lookup(name string) (string, bool) {
	if g.exact[name] {
		return name, true
	}
	known, ok := g.folded[diagnosis.Fold(name)]
	return known, ok
}
