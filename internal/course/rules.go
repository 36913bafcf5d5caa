package course

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func say(english, japanese string) world.Text {
	return world.Text{English: english, Japanese: japanese}
}

// rule is kept by causing no event of its kinds.
type rule struct {
	text  world.Text
	kinds []string
	// arose reports whether the drill gave a chance to break the rule. Nil means always.
	arose func(*Course) bool
}

var (
	noAccident   = rule{say("Cause no accident", "事故を起こさない"), []string{"collision", "derailment"}, nil}
	drivingRules = []rule{
		noAccident,
		{say("Stop short of a signal that is at stop or dark", "停止現示や消灯した信号機の手前で止まる"), []string{"signal-passed-at-stop", "block-violation"}, (*Course).hasSignals},
		{say("Keep to the speed limits", "制限速度を守る"), []string{"overspeed"}, nil},
		{say("Pass each signal at its aspect's speed", "現示の速度以下で信号機を通過する"), []string{"aspect-speed"}, (*Course).goesByTheLamps},
		{say("Run slowly enough when on sight", "目視運転の速度を守る"), []string{"on-sight-speed"}, (*Course).ranOnSight},
		{say("Give the protection no cause to brake", "保安装置のブレーキを動作させない"), []string{"intervention"}, (*Course).isProtected},
		{say("Stop at the mark", "停止位置に止まる"), []string{"missed-stop", "overshoot"}, func(c *Course) bool { return c.happened("arrive") }},
		{say("Stay at the controls", "最後まで自分で運転する"), []string{"hand-back"}, nil},
	}
	dispatchingRules = []rule{
		noAccident,
		{say("Let no two trains into one block", "1 閉そく区間に 1 列車を守る"), []string{"signal-passed-at-stop", "block-violation"}, nil},
		{say("Ask for nothing that a lock must refuse", "鎖錠に阻まれる操作をしない"), []string{"refused"}, nil},
		{say("Stay at the panel", "最後まで自分で指令する"), []string{"hand-back"}, nil},
	}
	finishGoal = say("Bring {train} to its destination by {time}", "{time} までに {train} を終着駅に着かせる")
	reachGoal  = say("Bring {train} to rest at {position} or beyond by {time}", "{time} までに {train} を {position} 以遠に止める")
	lastGoal   = say("Carry on until {time}", "{time} まで続ける")
	actRule    = say("Work the controls: nothing was touched", "自分で操作する (何も操作していません)")
)

func (c *Course) hasSignals() bool { return len(c.player.Simulation().Layout().Line.Signals) > 0 }

func (c *Course) goesByTheLamps() bool { return c.hasSignals() && !c.attempt.protection.CabSignalled() }

func (c *Course) isProtected() bool { return c.attempt.protection != signaling.Unprotected }

func (c *Course) ranOnSight() bool {
	return c.attempt.onSight || c.happened("on-sight", "authority", "hand-signal")
}

// happened reports whether the driven train has met an event of some kinds in the drill.
func (c *Course) happened(kinds ...string) bool { return c.ofTheDrill(c.player.Events(), kinds) != nil }

// Finding is one rule or goal of a drill.
type Finding struct {
	Rule world.Text
	Kept bool
	// Breaches are the events that broke it.
	Breaches []sim.Event
}

// breaches returns the events of the drill that break a rule.
func (c *Course) breaches(r rule) []sim.Event { return c.ofTheDrill(c.player.Notable(), r.kinds) }

func (c *Course) ofTheDrill(events []sim.Event, kinds []string) (found []sim.Event) {
	drive := c.Step().Drill.Drive
	for _, event := range events {
		if event.Time > c.Mark().Began && slices.Contains(kinds, event.Kind) && (drive == "" || event.Train == drive) {
			found = append(found, event)
		}
	}
	return found
}

// Goals says what the present drill must achieve, and by when.
func (c *Course) Goals(language world.Language) (texts []string) {
	for _, goal := range c.goals() {
		texts = append(texts, goal.Rule.In(language))
	}
	return texts
}

func (c *Course) goals() (findings []Finding) {
	drill, s := c.Step().Drill, c.player.Simulation()
	goal := func(text world.Text, met bool, pairs ...string) {
		pairs = append(pairs, "{time}", drill.Until.String())
		findings = append(findings, Finding{Rule: say(text.Fill(world.English, pairs...), text.Fill(world.Japanese, pairs...)), Kept: met})
	}
	for _, name := range drill.Finish {
		t := c.train(name)
		calls := s.Layout().Services[t.ID].Calls
		goal(finishGoal, t.Phase == world.Gone || t.Phase == world.Dwelling && s.Outlook(t.ID).Stop == &calls[len(calls)-1], "{train}", name)
	}
	if drill.Reach != nil {
		t := c.train(drill.Drive)
		way := axis.New(s.Layout()).Taken(s, t.ID, c.player.Milestones())
		short, onWay := way.Ahead(*drill.Reach, way.Length)
		there := t.Speed == 0 && t.Phase != world.Wrecked && onWay && short <= 0
		goal(reachGoal, there, "{train}", drill.Drive, "{position}", s.Layout().Describe(*drill.Reach))
	}
	if findings == nil {
		arrived := drill.Drive != "" && c.train(drill.Drive).Phase == world.Gone
		goal(lastGoal, arrived || c.player.Now() >= drill.Until || c.player.Result() != nil)
	}
	return findings
}

func allKept(findings []Finding) bool {
	return !slices.ContainsFunc(findings, func(f Finding) bool { return !f.Kept })
}

func (c *Course) drillIsOver() bool {
	now := c.player.Now()
	return now == c.player.Reached() && (now >= c.Step().Drill.Until || c.player.Result() != nil || c.breaches(noAccident) != nil || allKept(c.goals()))
}

// judge lists each goal and each broken rule. A train that goes nowhere breaks no
// rule, so one that was kept is listed only for a trainee who has met the goals.
func (c *Course) judge(tampering []sim.Event) []Finding {
	findings, rules := c.goals(), drivingRules
	if c.Step().Drill.Drive == "" {
		rules = dispatchingRules
	}
	if !c.attempt.acted {
		findings = slices.DeleteFunc(findings, func(f Finding) bool { return f.Kept })
		findings = slices.Insert(findings, 0, Finding{Rule: actRule})
	}
	completed := allKept(findings)
	for _, r := range rules {
		breaches := c.breaches(r)
		if breaches != nil || completed && (r.arose == nil || r.arose(c)) {
			findings = append(findings, Finding{Rule: r.text, Kept: breaches == nil, Breaches: breaches})
		}
	}
	if tampering != nil || completed {
		findings = append(findings, Finding{Rule: noTampering, Kept: tampering == nil, Breaches: tampering})
	}
	return findings
}
