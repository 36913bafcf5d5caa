// Package shard is the files that hold all or part of the results of a campaign or of a search for
// faults. Each is what stopped work resumes from, and what is merged. A campaign's is its JSON output too.
package shard

import (
	"crypto/sha256"
	"fmt"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
	"github.com/heisoku-sim/heisoku/world"
)

// MostRuns is the limit of a campaign.
const MostRuns = 1_000_000_000

// Plan says which campaign a shard belongs to.
type Plan struct {
	Title string `json:"title"`
	// JapaneseTitle is there only if it differs.
	JapaneseTitle string `json:"title_ja,omitempty"`
	// Fingerprint covers the scenario, its circuits, and how the simulator plays it.
	Fingerprint string `json:"fingerprint"`
	Seed        uint64 `json:"seed"`
	// Planned counts the runs of the whole campaign.
	Planned int `json:"planned_runs"`
}

// fingerprint covers a scenario, its circuits, and a digest of how the simulator plays it.
func fingerprint(file scenarios.File, scenario *sim.Scenario, digest string) string {
	text, _ := textfile.Decode(file.Name, file.Data) // It has been parsed.
	hash := sha256.New()
	_, _ = fmt.Fprintf(hash, "%s\n%s\n", digest, text)
	line := &scenario.Plan.Line
	_, _ = fmt.Fprintln(hash, line.Circuit)
	for i := range line.Sections {
		_, _ = fmt.Fprintln(hash, line.Sections[i].Circuit)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
}

var otherFingerprint = diagnosis.Say("it was made from another scenario, or by a version of heisoku that plays it otherwise",
	"別のシナリオか、動作の異なるバージョンの heisoku で作られています")

// NewPlan returns that of a campaign of so many runs.
func NewPlan(file scenarios.File, scenario *sim.Scenario, c *campaign.Campaign, runs int) Plan {
	p := Plan{Title: scenario.Title.In(world.English), Fingerprint: fingerprint(file, scenario, c.Nominal().Digest), Seed: scenario.Seed, Planned: runs}
	if japanese := scenario.Title.In(world.Japanese); japanese != p.Title {
		p.JapaneseTitle = japanese
	}
	return p
}

// TitleIn returns the scenario's title in a language, or else in the other.
func (p Plan) TitleIn(language world.Language) string {
	return world.Text{English: p.Title, Japanese: p.JapaneseTitle}.In(language)
}

// Differs says how another plan is not this one, or returns no words.
func (p Plan) Differs(o Plan) diagnosis.Words {
	switch {
	case p.Seed != o.Seed:
		return diagnosis.Say("its seed is %d, not %d", "シードが %[2]d ではなく %[1]d です", o.Seed, p.Seed)
	case p.Fingerprint != o.Fingerprint:
		return otherFingerprint
	case p.Planned != o.Planned:
		return diagnosis.Say("it is of %d runs, not %d", "実行回数が %[2]d 回ではなく %[1]d 回です", o.Planned, p.Planned)
	}
	return diagnosis.Words{}
}

// Shard is the results of the first runs, or all, of one part of a campaign.
type Shard struct {
	Plan
	Part
	campaign.Tally
	// File is where it was read from.
	File string
}

// Range returns the number of the shard's first run, and of the one after its last.
func (s *Shard) Range() (from, to int) {
	return s.Planned * (s.Index - 1) / s.Count, s.Planned * s.Index / s.Count
}

// Left counts the runs that are yet to be made.
func (s *Shard) Left() int {
	from, to := s.Range()
	return to - from - s.Runs
}

// Standing says how far it has got.
func (s *Shard) Standing() (runs int, rest string) {
	return s.Runs, fmt.Sprintf(", with %d to go", s.Left())
}

// CacheName is a name for its file that no other work has.
func (s *Shard) CacheName() string {
	return fmt.Sprintf("campaign-%s-%d-%d-%d-of-%d.json", s.Fingerprint, s.Seed, s.Planned, s.Index, s.Count)
}

// Resume takes up the results in a file, and refuses one that holds anything else.
func (s *Shard) Resume(path string) error {
	kept, err := Read(path)
	if err == nil {
		err = refuseOther(s, kept)
	}
	if err == nil {
		s.Tally = kept.Tally
	}
	return err
}

func (s *Shard) label() label {
	l := label{file: s.File, Part: s.Part, plan: fmt.Sprint(s.Fingerprint, s.Seed, s.Planned)}
	if s.Left() > 0 {
		l.unfinished = diagnosis.Say("with %d runs to go", "残り %d 回", s.Left())
	}
	return l
}

func (s *Shard) differs(o *Shard) diagnosis.Words { return s.Differs(o.Plan) }

// Merge adds up the shards of one campaign. It names each that is foreign, repeated, unfinished or missing.
func Merge(shards []*Shard) (*Shard, error) {
	if err := checkWhole(campaignFile, shards); err != nil {
		return nil, err
	}
	merged := &Shard{Plan: shards[0].Plan, Part: Whole}
	for _, s := range shards {
		merged.Add(&s.Tally)
	}
	return merged, nil
}
