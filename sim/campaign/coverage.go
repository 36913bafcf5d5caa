package campaign

import (
	"fmt"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func say(english, japanese string) world.Text {
	return world.Text{English: english, Japanese: japanese}
}

var (
	doomedPhrase     = say("The scenario ends in an accident as it is, so no further fault can make it worse.", "このシナリオはそのままで事故になるため、故障を加えても悪化しません。")
	hazardPhrase     = say("The scenario has a hazard as it is, so only an accident counts as worse.", "このシナリオにはもともと危険があるため、事故だけを悪化とみなします。")
	unfinishedPhrase = say("The scenario does not come to its end as it is: {train} never finishes, so the rest of its journey is not covered.",
		"このシナリオはそのままでは最後まで進みません。{train} が終着に着かないため、その先の走行は未調査です。")
	foundPhrase = say("Found: {cuts} minimal cut sets, {singles} of them single faults, in {runs} runs.", "結果: 最小カットセット {cuts} 件 (うち単一故障 {singles} 件)、実行 {runs} 回。")
	triedPhrase = say("Covered: {tried} combinations of {faults} faults, each from the start and at the moments that matter, played until {horizon}.",
		"調べた範囲: {faults} 種の故障の組合せ {tried} 通り。それぞれ開始時と要所の時刻から起こし、{horizon} まで実行しました。")
	skippedPhrase = say("Skipped: {supersets} combinations that hold a smaller cut set, and {inert} faults that cannot touch the run.",
		"省略: より小さいカットセットを含む組合せ {supersets} 通りと、走行に影響しえない故障 {inert} 種。")
	untriedPhrase = say("Not covered: the search was stopped with {untried} combinations to go, from sets of {next} on.", "未調査: 探索を途中で止めたため、{next} 個以上の組合せが {untried} 通り残っています。")
	shardPhrase   = say("Not covered: this is shard {shard} of {shards}, without {untried} combinations, from sets of {next} on.", "未調査: これは {shards} 分割のうち {shard} 番目で、{next} 個以上の組合せ {untried} 通りを含みません。")
	lastsPhrase   = say("Covered: each fault with no end, and mended after {lasts}.", "調べた範囲: 各故障が直らない場合と、{lasts} 後に直る場合。")
	narrowPhrase  = say("Not covered: the faults that were left out of the search.", "未調査: 探索の対象から外した故障。")
	thinnedPhrase = say("Not covered: {thinned} faults had more moments that matter than the {most} at which each was tried.", "未調査: {thinned} 種の故障は、発生時刻の候補のうち {most} 通りだけを試しました。")
	beyondPhrase  = say("Not covered: sets of {size} or more, {ends}, other times, other sizes of fault, and other seeds.",
		"未調査: {size} 個以上の同時故障、{ends}、ほかの時刻、ほかの程度、ほかのシード。")
	anyEndPhrase   = say("faults that end", "途中で直る故障")
	otherEndPhrase = say("other durations", "ほかの継続時間")
)

// Coverage says what was found, what was covered and what was not, a sentence to each.
func (e *Exploration) Coverage(language world.Language) (lines []string) {
	singles := len(slices.DeleteFunc(slices.Clone(e.CutSets), func(c CutSet) bool { return len(c.Faults) > 1 }))
	ends := anyEndPhrase
	var lasts []string
	for _, duration := range e.scope.Lasts {
		ends, lasts = otherEndPhrase, append(lasts, duration.String())
	}
	pairs := []string{
		"{untried}", fmt.Sprintf("%.0f", e.Untried), "{horizon}", e.Horizon.String(),
		"{ends}", ends.In(language), "{lasts}", strings.Join(lasts, say(", ", "、").In(language)),
	}
	for name, n := range map[string]int{
		"cuts": len(e.CutSets), "singles": singles, "runs": e.Runs, "tried": e.Tried, "faults": e.Faults, "supersets": e.Supersets,
		"inert": e.Inert, "next": e.Complete + 1, "thinned": e.Thinned, "most": e.scope.Moments, "size": e.scope.Size + 1, "shard": e.shard, "shards": e.shards,
	} {
		pairs = append(pairs, "{"+name+"}", fmt.Sprint(n))
	}
	add := func(applies bool, text world.Text) {
		if applies {
			lines = append(lines, text.Fill(language, pairs...))
		}
	}
	if add(e.Baseline == sim.Accident, doomedPhrase); lines != nil {
		return lines
	}
	if len(e.Unfinished) > 0 {
		lines = append(lines, unfinishedPhrase.Fill(language, "{train}", e.Unfinished[0]))
	}
	add(e.Baseline == sim.Hazard, hazardPhrase)
	add(true, foundPhrase)
	add(true, triedPhrase)
	add(lasts != nil, lastsPhrase)
	add(true, skippedPhrase)
	add(e.Untried > 0 && e.shards <= 1, untriedPhrase)
	add(e.shards > 1, shardPhrase)
	add(e.scope.Narrowed, narrowPhrase)
	add(e.Thinned > 0, thinnedPhrase)
	add(true, beyondPhrase)
	return lines
}

var hazardKinds = []string{"signal-passed-at-stop", "block-violation", "overspeed", "run-through"}

// Consequence tells the first accident that the cut set leads to, or else the first hazard.
func (c *CutSet) Consequence() string {
	if len(c.Result.Accidents) > 0 {
		return c.Result.Accidents[0].Text
	}
	if i := slices.IndexFunc(c.Result.Account, func(e sim.Event) bool { return slices.Contains(hazardKinds, e.Kind) }); i >= 0 {
		return c.Result.Account[i].Text
	}
	return string(c.Result.Outcome)
}
