package wording

import (
	"strconv"

	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

// Rate is how many runs of a campaign something happened in.
type Rate struct {
	Name string
	Runs int
	// Cells are its row of the table.
	Cells []string
}

// Rates is a table of them.
type Rates struct {
	Headings []string
	Rows     []Rate
}

func (v Voice) rates(first string) Rates {
	return Rates{Headings: []string{first, v.Say("Runs", "回数"), v.Say("Rate", "割合"), v.Say("95 % interval", "95 % 信頼区間")}}
}

func (r *Rates) add(t *campaign.Tally, name string, runs int, more ...string) {
	cells := []string{name, strconv.Itoa(runs), campaign.Percent(float64(runs) / float64(max(t.Runs, 1))), t.Bounds(runs)}
	r.Rows = append(r.Rows, Rate{name, runs, append(cells, more...)})
}

// OutcomeRates has a row for each of shard.Outcomes, and then one for deadlocks.
func (v Voice) OutcomeRates(t *campaign.Tally) Rates {
	table := v.rates(v.Say("Outcome", "結果"))
	for _, outcome := range shard.Outcomes {
		table.add(t, outcome.Describe(v.Language), t.Outcomes[outcome])
	}
	table.add(t, v.Say("deadlock", "行き詰まり"), t.Deadlocked)
	return table
}

// SaveRates has a row for each layer that made a save.
func (v Voice) SaveRates(t *campaign.Tally) Rates {
	table := v.rates(v.Say("Saved by", "事故を防いだ防護"))
	table.Headings = append(table.Headings, v.Say("Saves", "防止件数"))
	for _, layer := range shard.Layers {
		if t.Saves[layer] > 0 {
			table.add(t, layer.Describe(v.Language), t.RunsSaved[layer], strconv.Itoa(t.Saves[layer]))
		}
	}
	return table
}

// Extent says which runs a shard holds.
func (v Voice) Extent(s *shard.Shard) string {
	text := v.Say("{runs} runs from seed {seed}", "シード {seed} で {runs} 回実行", "{runs}", s.Runs, "{seed}", s.Seed)
	if s.Part != shard.Whole {
		text += v.Say(", shard {part} of {planned} runs", " (全 {planned} 回のうちシャード {part})", "{part}", s.Part, "{planned}", s.Planned)
	}
	return text
}

// Delays says how many trains finished and, if any did, how late.
func (v Voice) Delays(t *campaign.Tally) []string {
	lines := []string{v.Say("{finished} trains finished, and {stranded} were stranded.", "到着した列車は {finished} 本、立ち往生は {stranded} 本でした。", "{finished}", t.Finished(), "{stranded}", t.Stranded)}
	if t.Finished() == 0 {
		return lines
	}
	return append(lines, v.Say("Their delays: mean {mean}, median {median}, 95 % within {most}, worst {worst}.", "遅れは平均 {mean}、中央値 {median}、95 % が {most} 以内、最大 {worst} です。",
		"{mean}", t.MeanDelay(), "{median}", t.DelayPercentile(50), "{most}", t.DelayPercentile(95), "{worst}", t.DelayPercentile(100)))
}

// WorstRuns introduces the list of them.
func (v Voice) WorstRuns() string {
	return v.Say("The worst runs, which `heisoku run SCENARIO --seed N` repeats:", "結果の悪かった実行 (`heisoku run SCENARIO --seed N` で再現できます):")
}

// Run gives a run's seed, its outcome and what was worst about it.
func (v Voice) Run(r campaign.Run) []string {
	return []string{strconv.FormatUint(r.Seed, 10), r.Outcome.Describe(v.Language), r.Describe(v.Language)}
}

// CutSetGroup names the group that a cut set is listed in.
func (v Voice) CutSetGroup(cut *campaign.CutSet) string {
	if len(cut.Faults) == 1 {
		return v.Say("Single points of failure", "単一故障点")
	}
	return v.Say("Combinations", "故障の組合せ")
}

// Faults says what goes wrong in a cut set, and when.
func (v Voice) Faults(cut *campaign.CutSet) (faults []string) {
	for _, f := range cut.Faults {
		english, japanese := "{fault} (from {time})", "{fault} ({time} から)"
		if f.Until != unit.Never {
			english, japanese = "{fault} (from {time} until {end})", "{fault} ({time} から {end} まで)"
		}
		faults = append(faults, v.Say(english, japanese, "{fault}", f.Describe(v.Language), "{time}", f.From, "{end}", f.Until))
	}
	return faults
}

// Consequence tells what a cut set leads to.
func (v Voice) Consequence(cut *campaign.CutSet) string {
	// Where the account was too long to hold the hazard, only the outcome's own name is left.
	if text := cut.Consequence(); text != string(cut.Result.Outcome) {
		return text
	}
	return v.Counts(cut.Result.Counts)
}
