package shard

import (
	"crypto/sha256"
	"fmt"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
	"github.com/heisoku-sim/heisoku/world"
)

// MostCombined is the most faults that a search combines.
const MostCombined = 8

// SearchPlan says which search a shard belongs to.
type SearchPlan struct {
	// Title and Description are the scenario's, in the Language of the search's texts, which is "en" or "ja".
	Title       string `json:"title"`
	Description string `json:"description"`
	Language    string `json:"language"`
	// Fingerprint covers the scenario, its circuits, how the simulator plays it, and the faults and their times.
	Fingerprint string `json:"fingerprint"`
	// Flags are all those of explore that decide the results, in a fixed form.
	Flags string `json:"flags"`
}

// Search is what one part of a search for faults has found, so far or in all.
type Search struct {
	SearchPlan
	campaign.Progress
	// File is where it was read from.
	File string
}

// NewSearch returns a part of a search that has yet to try anything.
func NewSearch(file scenarios.File, scenario *sim.Scenario, x *campaign.Explorer, part Part, flags string, language world.Language) *Search {
	p := x.Begin(part.Index, part.Count)
	return &Search{Progress: *p, SearchPlan: SearchPlan{
		Title: scenario.Title.In(language), Description: scenario.Description.In(language), Language: language.String(),
		Fingerprint: fingerprint(file, scenario, p.Scope.Digest), Flags: flags,
	}}
}

// Part returns which of the shards it is.
func (s *Search) Part() Part { return Part{s.Shard, s.Shards} }

// Abridge cuts the result of the latest cut set down to what the file holds. A whole one has every stop of every train.
func (s *Search) Abridge() {
	if last := len(s.Current.CutSets) - 1; last >= 0 {
		s.Current.CutSets[last] = newCutSet(&s.Current.CutSets[last]).restore()
	}
}

// Standing says how far it has got. The run with no further fault does not count, since that is made each time.
func (s *Search) Standing() (runs int, rest string) { return s.Runs() - 1, "" }

// CacheName is a name for its file that no other work has.
func (s *Search) CacheName() string {
	flags := sha256.Sum256([]byte(s.Flags))
	return fmt.Sprintf("search-%s-%x-%d-of-%d.json", s.Fingerprint, flags[:6], s.Shard, s.Shards)
}

// Resume takes up the results in a file, and refuses one that holds anything else.
func (s *Search) Resume(path string) error {
	kept, err := ReadSearch(path)
	if err == nil {
		err = refuseOther(s, kept)
	}
	if err == nil {
		kept.Scope = s.Scope
		s.Progress = kept.Progress
	}
	return err
}

func (s *Search) label() label {
	l := label{file: s.File, Part: s.Part(), plan: s.Fingerprint + s.Flags}
	if runs, _ := s.Standing(); !s.Finished {
		l.unfinished = diagnosis.Say("after %d runs", "%d 回まで実行済み", runs)
	}
	return l
}

func (s *Search) differs(o *Search) diagnosis.Words {
	switch {
	case s.Flags != o.Flags:
		return diagnosis.Say("it was made with `%s`, not `%s`", "`%[2]s` ではなく `%[1]s` で作られています", o.Flags, s.Flags)
	case s.Fingerprint != o.Fingerprint:
		return otherFingerprint
	}
	return diagnosis.Words{}
}

// MergeSearches joins the shards of one search. It names each that is foreign, repeated, unfinished or missing.
func MergeSearches(shards []*Search) (*Search, error) {
	if err := checkWhole(searchFile, shards); err != nil {
		return nil, err
	}
	parts := make([]*campaign.Progress, len(shards))
	for i, s := range shards {
		parts[i] = &s.Progress
	}
	return &Search{SearchPlan: shards[0].SearchPlan, Progress: *campaign.Join(parts)}, nil
}
