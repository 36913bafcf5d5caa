package cli

import (
	"errors"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/heisoku-sim/heisoku/internal/keys"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/internal/wording"
	"github.com/heisoku-sim/heisoku/render/report"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
	"github.com/heisoku-sim/heisoku/world"
)

type exploreJSON struct {
	Format     int          `json:"format"`
	Title      string       `json:"title"`
	Baseline   sim.Outcome  `json:"baseline"`
	Runs       int          `json:"runs"`
	CutSets    []cutSetJSON `json:"cut_sets"`
	Coverage   coverageJSON `json:"coverage"`
	Unfinished []string     `json:"unfinished,omitempty"`
	Shard      shard.Part   `json:"shard"`
}

type cutSetJSON struct {
	Faults  []map[string]any `json:"faults"`
	Outcome sim.Outcome      `json:"outcome"`
	Text    string           `json:"text"`
}

type coverageJSON struct {
	Complete  int      `json:"complete_up_to"`
	Faults    int      `json:"faults"`
	Inert     int      `json:"inert_faults"`
	Tried     int      `json:"tried"`
	Supersets int      `json:"supersets"`
	Untried   float64  `json:"untried"`
	Text      []string `json:"text"`
}

// showSearch needs nothing but the shard, so that merge gives the same bytes as explore.
func (a *app) showSearch(s *shard.Search, flags *resultFlags, page *outfile.Target) (err error) {
	e, v := s.Exploration(), flags.language.voice()
	scenario := &sim.Scenario{Title: world.Text{English: s.Title}, Description: world.Text{English: s.Description}}
	if flags.json {
		err = writeJSON(a.out, newExploreJSON(s, e, v.Language))
	} else {
		a.printExploration(scenario, e, v)
	}
	return errors.Join(err, a.writeIfWanted(page, func() ([]byte, error) { return report.Exploration(scenario, e, v.Language) }))
}

func newExploreJSON(s *shard.Search, e *campaign.Exploration, language world.Language) exploreJSON {
	return exploreJSON{
		Format: outputFormat, Title: s.Title, Shard: s.Part(), Baseline: e.Baseline, Runs: e.Runs, Unfinished: e.Unfinished,
		CutSets: each(e.CutSets, func(cut campaign.CutSet) cutSetJSON {
			return cutSetJSON{Outcome: cut.Result.Outcome, Text: cut.Consequence(), Faults: each(cut.Faults, func(f sim.Fault) map[string]any {
				table := map[string]any{}
				for _, key := range keys.OfFault(f) {
					table[key.Name] = key.Value
				}
				return table
			})}
		}),
		Coverage: coverageJSON{e.Complete, e.Faults, e.Inert, e.Tried, e.Supersets, e.Untried, e.Coverage(language)},
	}
}

func (a *app) printExploration(scenario *sim.Scenario, e *campaign.Exploration, v wording.Voice) {
	const mostListed = 30
	a.printf("%s\n", v.Title(scenario.Title))
	for i, cut := range e.CutSets[:min(len(e.CutSets), mostListed)] {
		if i == 0 || v.CutSetGroup(&cut) != v.CutSetGroup(&e.CutSets[i-1]) {
			a.printf("\n%s:\n", v.CutSetGroup(&cut))
		}
		a.printf("%4d. %s  %s\n%16s→ %s\n", i+1, runewidth.FillRight(cut.Result.Outcome.Describe(v.Language), 8), strings.Join(v.Faults(&cut), " + "), "", v.Consequence(&cut))
	}
	for _, line := range v.More(len(e.CutSets)-mostListed, wording.CutSets, "--json", "--report") {
		a.printf("      %s\n", line)
	}
	a.printf("\n%s\n", strings.Join(e.Coverage(v.Language), "\n"))
}
