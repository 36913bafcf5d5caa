package shard

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
	"github.com/heisoku-sim/heisoku/world"
)

// searchFile has the version of the file. A field that is added must be omitted where it is empty, to keep old checksums true.
var searchFile = kind{noun: diagnosis.Say("search", "故障探索"), command: "explore", format: 1}

var searchMark = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"kind"\s*:\s*"search"`) })

func isSearch(text []byte) bool { return searchMark().Match(text) }

// searchJSON has every quantity as the simulator's own integer, so times are in ticks.
type searchJSON struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Shard  Part   `json:"shard"`
	SearchPlan
	Scope    scope    `json:"scope"`
	Size     int      `json:"size"`
	Passed   int      `json:"passed"`
	Finished bool     `json:"finished"`
	Limited  bool     `json:"limited"`
	Smaller  findings `json:"smaller"`
	Current  findings `json:"current"`
	// Checksum is that of all the rest. A cut set that was lost or changed would show in no count.
	Checksum string `json:"checksum"`
}

type scope struct {
	Digest     string          `json:"digest"`
	Baseline   sim.Outcome     `json:"baseline"`
	Unfinished []string        `json:"unfinished,omitempty"`
	Horizon    unit.Time       `json:"horizon"`
	Faults     int             `json:"faults"`
	Inert      int             `json:"inert"`
	Thinned    int             `json:"thinned"`
	Size       int             `json:"size"`
	Moments    int             `json:"moments"`
	Lasts      []unit.Duration `json:"lasts,omitempty"`
	Narrowed   bool            `json:"narrowed"`
}

type findings struct {
	Runs      int      `json:"runs"`
	Tried     int      `json:"tried"`
	Supersets int      `json:"supersets"`
	CutSets   []cutSet `json:"cut_sets,omitempty"`
}

// cutSet has as much of the result as is shown, sorted by or written.
type cutSet struct {
	Members []int       `json:"members"`
	Faults  []fault     `json:"faults"`
	Outcome sim.Outcome `json:"outcome"`
	Digest  string      `json:"digest"`
	Counts  counts      `json:"counts"`
	Impact  unit.Speed  `json:"impact,omitempty"`
	// Text tells the first accident or else the first hazard, and Event is the kind of that hazard.
	Event string `json:"event,omitempty"`
	Text  string `json:"text"`
}

type counts struct {
	Collisions          int `json:"collisions,omitempty"`
	Derailments         int `json:"derailments,omitempty"`
	SignalsPassedAtStop int `json:"signals_passed_at_stop,omitempty"`
	BlockViolations     int `json:"block_violations,omitempty"`
	Overspeeds          int `json:"overspeeds,omitempty"`
	Interventions       int `json:"interventions,omitempty"`
	Deadlocks           int `json:"deadlocks,omitempty"`
	PointsRunThrough    int `json:"points_run_through,omitempty"`
}

type fault struct {
	Kind   sim.FaultKind `json:"kind"`
	Target string        `json:"target"`
	From   unit.Time     `json:"from"`
	// Until is 0 for a fault with no end.
	Until  unit.Time        `json:"until,omitempty"`
	Lamp   signaling.Lamps  `json:"lamp,omitempty"`
	Aspect signaling.Aspect `json:"aspect,omitempty"`
	Factor world.Share      `json:"factor,omitempty"`
	Signal string           `json:"signal,omitempty"`
	Wire   int              `json:"wire,omitempty"`
	Relay  string           `json:"relay,omitempty"`
	Up     bool             `json:"up,omitempty"`
	Delay  unit.Duration    `json:"delay,omitempty"`
}

func newCutSet(cut *campaign.CutSet) cutSet {
	r := cut.Result
	c := cutSet{Members: cut.Members, Outcome: r.Outcome, Digest: r.Digest, Counts: counts(r.Counts), Text: cut.Consequence()}
	for _, f := range cut.Faults {
		if f.Until == unit.Never {
			f.Until = 0
		}
		c.Faults = append(c.Faults, fault(f))
	}
	for i := range r.Accidents {
		c.Impact = max(c.Impact, r.Accidents[i].Impact)
	}
	if i := slices.IndexFunc(r.Account, func(e sim.Event) bool { return e.Text == c.Text }); i >= 0 && r.Outcome != sim.Accident {
		c.Event = r.Account[i].Kind
	}
	return c
}

func (c cutSet) restore() campaign.CutSet {
	cut := campaign.CutSet{Members: c.Members, Result: &sim.Result{Outcome: c.Outcome, Digest: c.Digest, Counts: sim.Counts(c.Counts)}}
	for _, f := range c.Faults {
		if f.Until == 0 {
			f.Until = unit.Never
		}
		cut.Faults = append(cut.Faults, sim.Fault(f))
	}
	if c.Outcome == sim.Accident {
		cut.Result.Accidents = []sim.Mishap{{Text: c.Text, Impact: c.Impact}}
	} else if c.Event != "" {
		cut.Result.Account = []sim.Event{{Kind: c.Event, Text: c.Text}}
	}
	return cut
}

func newFindings(found *campaign.Findings) findings {
	f := findings{Runs: found.Runs, Tried: found.Tried, Supersets: found.Supersets}
	for i := range found.CutSets {
		f.CutSets = append(f.CutSets, newCutSet(&found.CutSets[i]))
	}
	return f
}

func (f *findings) restore() campaign.Findings {
	found := campaign.Findings{Runs: f.Runs, Tried: f.Tried, Supersets: f.Supersets}
	for _, c := range f.CutSets {
		found.CutSets = append(found.CutSets, c.restore())
	}
	return found
}

// Encode returns the file, which is JSON with a line for each cut set.
func (s *Search) Encode() []byte {
	f := searchJSON{
		Format: searchFile.format, Kind: searchFile.noun.English, Shard: s.Part(), SearchPlan: s.SearchPlan, Scope: scope(s.Scope),
		Size: s.Size, Passed: s.Passed, Finished: s.Finished, Limited: s.Limited, Smaller: newFindings(&s.Smaller), Current: newFindings(&s.Current),
	}
	f.Checksum = f.checksum()
	// Inside a string a quotation mark is escaped, so this matches nothing else.
	return bytes.ReplaceAll(append(f.marshal(), '\n'), []byte(`{"members":`), []byte("\n"+`{"members":`))
}

func (f *searchJSON) marshal() []byte {
	data, _ := json.Marshal(f) // It holds nothing that cannot be encoded.
	return data
}

// checksum goes by the values, so a file that has only been laid out afresh is still sound.
func (f searchJSON) checksum() string {
	f.Checksum = ""
	sum := sha256.Sum256(f.marshal())
	return fmt.Sprintf("%x", sum[:12])
}

func (f *searchJSON) identity() (format int, fingerprint string) { return f.Format, f.Fingerprint }

// ReadSearch returns the shard of a search that is in a file.
func ReadSearch(path string) (*Search, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	return decodeSearch(path, text)
}

func decodeSearch(name string, text []byte) (*Search, error) {
	damaged := problem(name, diagnosis.Say("its checksum or its counts are wrong, so it has been damaged", "チェックサムか件数が合わず、ファイルが壊れています"),
		diagnosis.Say("copy it again, or delete it and run its shard again", "コピーし直すか、削除してそのシャードを実行し直してください"))
	// A list of empty values would take far more memory than its text. Those of cut sets average over 12 bytes, and the rest are few.
	if bytes.Count(text, []byte(",")) > mostValues/4+len(text)/12 {
		return nil, damaged
	}
	var f searchJSON
	if err := searchFile.unmarshal(name, text, &f); err != nil {
		return nil, err
	}
	if f.Kind != searchFile.noun.English {
		return nil, searchFile.refuse(name)
	}
	if f.Checksum != f.checksum() || !f.inRange() {
		return nil, damaged
	}
	return &Search{SearchPlan: f.SearchPlan, File: name, Progress: campaign.Progress{
		Scope: campaign.Scope(f.Scope), Shard: f.Shard.Index, Shards: f.Shard.Count, Size: f.Size, Passed: f.Passed,
		Smaller: f.Smaller.restore(), Current: f.Current.restore(), Finished: f.Finished, Limited: f.Limited,
	}}, nil
}

// inRange checks the numbers that are used as indexes and sizes.
func (f *searchJSON) inRange() bool {
	isEmpty := func(c cutSet) bool { return len(c.Members) == 0 || len(c.Faults) == 0 }
	return f.Shard.valid() && 1 <= f.Size && f.Size <= max(f.Scope.Size, 1) && f.Scope.Size <= MostCombined &&
		!slices.ContainsFunc(f.Smaller.CutSets, isEmpty) && !slices.ContainsFunc(f.Current.CutSets, isEmpty)
}
