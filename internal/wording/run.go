package wording

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// News returns up to so many events of a run's account, and how many it leaves out.
func News(r *sim.Result, most int) (events []sim.Event, leftOut int) {
	if events = r.Account; len(events) > most {
		// In a long run, waiting at a signal is the least of the news.
		if events = slices.DeleteFunc(slices.Clone(events), func(e sim.Event) bool { return e.Kind == "wait" }); len(events) == 0 {
			events = r.Account[:most/3]
		}
	}
	events = events[:min(len(events), most)]
	return events, len(r.Account) + r.Omitted - len(events)
}

// Journey says how a train's journey ended, without its name.
func (v Voice) Journey(t *sim.TrainResult) string {
	say := func(english, japanese string) string {
		reason := strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(t.WaitingFor, t.ID+" "), "は"))
		return v.Say(english, japanese, "{arrive}", t.Arrive, "{took}", t.RunningTime(), "{delay}", t.Delay, "{head}", lastPlace(t), "{reason}", reason)
	}
	switch {
	case t.Finished && t.Delay > 0:
		return say("arrived at {arrive} after {took}, {delay} late", "{arrive} に到着 (所要 {took}、遅れ {delay})")
	case t.Finished:
		return say("arrived at {arrive} after {took}", "{arrive} に到着 (所要 {took})")
	case t.Phase == world.Parked:
		return say("parked at {head}", "{head} に留置")
	case t.Phase == world.Wrecked:
		return say("wrecked at {head}", "事故のため {head} で停止")
	case t.Phase == world.Scheduled:
		return say("was not yet due to leave", "発車時刻の前")
	case t.WaitingFor == "":
		return say("was still running, at {head}", "{head} を走行中")
	}
	return say("did not finish, and at {head} {reason}", "未着 (位置 {head})。{reason}")
}

// Punctuality sums many journeys up.
func (v Voice) Punctuality(trains []sim.TrainResult) string {
	var journeys, finished, late int
	var worst unit.Duration
	for i := range trains {
		if trains[i].Phase != world.Parked {
			journeys++
		}
		if t := &trains[i]; t.Finished {
			finished++
			if worst = max(worst, t.Delay); t.Delay > 0 {
				late++
			}
		}
	}
	text := v.Say("{finished} of {all} trains finished", "{all} 本中 {finished} 本が到着", "{finished}", finished, "{all}", journeys)
	if late > 0 {
		text += v.Say(", {late} of them late, by up to {worst}", "、うち {late} 本に遅れ (最大 {worst})", "{late}", late, "{worst}", worst)
	}
	return text
}

// saviours are the layers as the subject of an English sentence.
var saviours = map[sim.Layer]string{
	sim.DriverLayer: "The driver", sim.ATSLayer: "ATS", sim.ATCLayer: "ATC",
	sim.InterlockingLayer: "The interlocking", sim.DispatcherLayer: "The dispatcher",
}

// Save says who saved which train from what, and what had failed.
func (v Voice) Save(s *sim.Save) string {
	text := v.Say("{saviour} saved {train} from {hazard}", "{layer}が {train} の事故を防止: {hazard}を回避",
		"{saviour}", saviours[s.Layer], "{layer}", beforeKana(s.Layer.Describe(v.Language)), "{train}", s.Train, "{hazard}", s.Hazard)
	if s.Margin > 0 {
		text += v.Say(", with {margin} to spare", "、余裕 {margin}", "{margin}", s.Margin)
	}
	var failures []string
	for _, f := range s.Failed {
		failures = append(failures, f.Text)
	}
	if failures != nil {
		text += " (" + strings.Join(failures, v.Say("; ", "、")) + ")"
	}
	return text + v.Say(".", "。")
}

// beforeKana sets a word in Latin letters off from the particle after it.
func beforeKana(word string) string {
	if strings.TrimRight(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != word {
		return word + " "
	}
	return word
}

// Accident says when what happened, and how hard.
func (v Voice) Accident(m *sim.Mishap) string {
	return v.Say("Accident at {time}: {text}.", "{time} の事故: {text}。", "{time}", m.Time, "{text}", m.Text)
}

// Deadlock tells of a circle of trains, each of which waits on the next.
func (v Voice) Deadlock(circle []string) string {
	return v.Say("Deadlock: {trains} waits on {first}.", "行き詰まり: {trains} → {first} の順に、互いを待っています。",
		"{trains}", strings.Join(circle, v.Say(" waits on ", " → ")), "{first}", circle[0])
}

// Outcome heads the verdict: "Outcome: safe".
func (v Voice) Outcome(outcome sim.Outcome) string {
	return v.Say("Outcome: ", "結果: ") + outcome.Describe(v.Language)
}

// Counts lists what happened at all, or is empty.
func (v Voice) Counts(counts sim.Counts) string {
	var parts []string
	for _, count := range counts.Named() {
		if count.Value > 0 {
			parts = append(parts, count.Describe(v.Language))
		}
	}
	return strings.Join(parts, v.Say(", ", "、"))
}

// Unmet joins the expectations that failed.
func (v Voice) Unmet(r *sim.Result) string { return strings.Join(r.Unmet, v.Say("; ", "、")) }

// Judgement says whether the expectations hold. It is empty if the scenario has none, and nothing went wrong.
func (v Voice) Judgement(scenario *sim.Scenario, r *sim.Result) string {
	switch {
	case !r.Passed():
		return v.Say("FAILED: {unmet}.", "不合格 ({unmet})", "{unmet}", v.Unmet(r))
	case scenario.Expect != nil:
		return v.Say("Passed: all that was expected holds.", "合格: すべて期待どおりです。")
	}
	return ""
}

// CutShort warns of a run that sim.LongestRun ended.
func (v Voice) CutShort() string {
	return v.Say("the run was cut short after {days} days; give the scenario an end", "実行を {days} 日で打ち切りました。シナリオに end を指定してください", "{days}", int(sim.LongestRun/unit.Day))
}

// lastPlace writes a train's last position as Layout.Describe does.
func lastPlace(t *sim.TrainResult) string {
	on, distance := world.Split(t.Head)
	if t.On == "" || on == 0 && t.On == world.MainLine {
		return distance.String()
	}
	return t.On + "+" + distance.String()
}
