package report

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/wording"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// The most rows of a table. The JSON has them all.
const (
	mostEvents   = 100
	mostTrains   = 40
	mostMishaps  = 20
	mostSaves    = 50
	mostCutSets  = 200
	mostJourneys = 4
)

// Run returns a self-contained HTML page of a run: the verdict, the account, the
// time-distance diagram, speed and brake curves, and delays. The result must be
// what sim.Run gives for the scenario in that language, since the charts replay it.
func Run(scenario *sim.Scenario, result *sim.Result, language world.Language) ([]byte, error) {
	r, err := record(scenario, result, language)
	if err != nil {
		return nil, err
	}
	p := newPage(r.Voice, scenario.Title.In(language), scenario.Description.In(language))
	p.Verdict = verdict{r.result.Outcome, r.Outcome(r.result.Outcome), []string{r.Counts(r.result.Counts), r.Punctuality(r.result.Trains), r.Judgement(scenario, r.result)}}
	if r.result.CutShort {
		p.Verdict.Lines = append(p.Verdict.Lines, r.CutShort())
	}
	p.Verdict.Lines = append(p.Verdict.Lines, r.Overlooked(scenario, r.result))
	if r.result.Outcome == sim.Safe && !r.result.Passed() {
		p.Verdict.Outcome = sim.Hazard
	}
	p.Footer = r.Say("Seed {seed}, digest {digest}. ", "シード {seed}、ダイジェスト {digest}。", "{seed}", scenario.Seed, "{digest}", r.result.Digest) + p.Footer

	r.tellAccidents(p.section(r.Say("Accidents and their causes", "事故とその原因")))
	r.tellSaves(p.section(r.Say("Saves", "事故の防止")))
	r.drawDiagrams(p.section(r.Say("Time and distance", "ダイヤ")))
	curves := p.section(r.Say("Speed and brake curves", "速度とブレーキパターン"))
	for i := range r.journeys {
		r.drawJourney(curves, &r.journeys[i])
	}
	r.tellEvents(p.section(r.Say("What happened", "経過")))
	r.tellTrains(p.section(r.Say("Trains and delays", "列車と遅れ")))
	return p.html()
}

func (r *recording) tellAccidents(s *section) {
	accidents := r.result.Accidents
	for i := range min(len(accidents), mostMishaps) {
		s.subheading(r.Accident(&accidents[i]))
		s.table(rows(accidents[i].Causes, mostEvents, func(f *sim.Failure) []string { return []string{f.Time.String(), f.Layer.Describe(r.Language), f.Text} }),
			brief(r.Say("Time", "時刻")), brief(r.Say("Layer", "防護")), prose(r.Say("Cause", "原因")))
	}
	s.text(r.More(len(accidents)-mostMishaps, wording.Accidents, "--json")...)
}

func (r *recording) tellSaves(s *section) {
	s.table(rows(r.result.Saves, mostSaves, func(save *sim.Save) []string { return []string{save.Time.String(), r.Save(save)} }),
		brief(r.Say("Time", "時刻")), prose(r.Say("Save", "内容")))
	s.text(r.More(len(r.result.Saves)-mostSaves, wording.Saves, "--json")...)
}

func (r *recording) tellEvents(s *section) {
	for _, circle := range r.result.Deadlocks {
		s.text(r.Deadlock(circle))
	}
	events, leftOut := wording.News(r.result, mostEvents)
	s.table(rows(events, mostEvents, func(e *sim.Event) []string { return []string{e.Time.String(), e.Text} }), brief(r.Say("Time", "時刻")), prose(r.Say("Event", "事象")))
	s.text(r.More(leftOut, wording.Events, "--events")...)
}

func (r *recording) tellTrains(s *section) {
	trains := r.result.Trains
	if len(trains) > mostTrains {
		delays := map[unit.Duration]int{}
		for i := range trains {
			if trains[i].Finished {
				delays[trains[i].Delay]++
			}
		}
		drawDelays(s, r.Voice, delays)
		s.subheading(r.Say("The trains that fared worst", "遅れの大きい列車"))
		trains = worstFirst(trains)
	}
	s.table(rows(trains, mostTrains, func(t *sim.TrainResult) []string {
		row := []string{t.ID, "", r.Journey(t), t.TopSpeed.String(), ""}
		if t.Depart != unit.Never {
			row[1] = t.Depart.String()
		}
		if t.Finished || t.Delay > 0 {
			row[4] = t.Delay.String()
		}
		return row
	}), prose(r.Say("Train", "列車")), brief(r.Say("Left", "発車")), prose(r.Say("Journey", "運転結果")), number(r.Say("Top speed", "最高速度")), number(r.Say("Delay", "遅れ")))
	s.text(r.More(len(trains)-mostTrains, wording.Trains, "--json")...)
}

func worstFirst(trains []sim.TrainResult) []sim.TrainResult {
	return slices.SortedStableFunc(slices.Values(trains), func(a, b sim.TrainResult) int { return cmp.Compare(trouble(&b), trouble(&a)) })
}

// trouble is a train's delay. One that set out and did not finish is worse off than any that did.
func trouble(t *sim.TrainResult) unit.Duration {
	switch {
	case t.Phase == world.Parked || t.Phase == world.Scheduled:
		return -1
	case !t.Finished:
		return t.Delay + 2*sim.LongestRun
	}
	return t.Delay
}
