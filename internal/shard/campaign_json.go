package shard

import (
	"bytes"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

// campaignFile has the version of the file. Fields are only ever added.
var campaignFile = kind{noun: diagnosis.Say("campaign", "モンテカルロ試行"), command: "campaign", format: 1}

// mostValues is twice what fits on the one line that Encode writes.
const mostValues = textfile.MaxLine

// Outcomes and Layers are in the order of every report.
var (
	Outcomes = []sim.Outcome{sim.Safe, sim.Hazard, sim.Accident}
	Layers   = []sim.Layer{sim.DriverLayer, sim.ATSLayer, sim.ATCLayer, sim.InterlockingLayer, sim.DispatcherLayer}
)

// file has the tally's own integers, which are read back, and figures that follow from them, which are not.
type file struct {
	Format int `json:"format"`
	Plan
	Shard      Part                 `json:"shard"`
	Runs       int                  `json:"runs"`
	Confidence float64              `json:"confidence"`
	Outcomes   map[sim.Outcome]rate `json:"outcomes"`
	Deadlocks  rate                 `json:"deadlocks"`
	Saves      map[sim.Layer]saves  `json:"saves"`
	Delays     delays               `json:"delays"`
	Worst      []run                `json:"worst"`
}

type rate struct {
	Runs int     `json:"runs"`
	Rate float64 `json:"rate"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

type saves struct {
	Saves int `json:"saves"`
	rate
}

type delays struct {
	Finished  int      `json:"finished_trains"`
	Stranded  int      `json:"stranded_trains"`
	Mean      float64  `json:"mean_s"`
	Median    float64  `json:"median_s"`
	P95       float64  `json:"p95_s"`
	Max       float64  `json:"max_s"`
	Histogram [][2]int `json:"trains_by_second"`
}

type run struct {
	Seed     uint64      `json:"seed"`
	Outcome  sim.Outcome `json:"outcome"`
	Impact   float64     `json:"impact_speed_kmh"`
	Deadlock bool        `json:"deadlock"`
	Stranded int         `json:"stranded_trains"`
	Delay    float64     `json:"delay_s"`
}

// rounded keeps five digits, short of where processors differ.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 5, 64), 64)
	return x
}

func (s *Shard) rate(count int) rate {
	low, high := s.Interval(count)
	return rate{count, rounded(float64(count) / float64(max(s.Runs, 1))), rounded(low), rounded(high)}
}

// Encode returns the file, one line of JSON.
func (s *Shard) Encode() []byte {
	f := file{
		Format: campaignFile.format, Plan: s.Plan, Shard: s.Part, Runs: s.Runs, Confidence: campaign.Confidence,
		Outcomes: map[sim.Outcome]rate{}, Deadlocks: s.rate(s.Deadlocked), Saves: map[sim.Layer]saves{}, Worst: []run{},
		Delays: delays{s.Finished(), s.Stranded, s.MeanDelay().Seconds(), s.DelayPercentile(50).Seconds(), s.DelayPercentile(95).Seconds(), s.DelayPercentile(100).Seconds(), [][2]int{}},
	}
	for _, outcome := range Outcomes {
		f.Outcomes[outcome] = s.rate(s.Outcomes[outcome])
	}
	for _, layer := range Layers {
		f.Saves[layer] = saves{s.Saves[layer], s.rate(s.RunsSaved[layer])}
	}
	for _, delay := range slices.Sorted(maps.Keys(s.Delays)) {
		f.Delays.Histogram = append(f.Delays.Histogram, [2]int{int(delay / unit.Second), s.Delays[delay]})
	}
	for _, r := range s.Worst {
		f.Worst = append(f.Worst, run{r.Seed, r.Outcome, r.Impact.KMH(), r.Deadlock, r.Stranded, r.Delay.Seconds()})
	}
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(f) // It holds nothing that cannot be encoded.
	return data.Bytes()
}

// Read returns the shard of a campaign that is in a file.
func Read(path string) (*Shard, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	return decodeShard(path, text)
}

// Decode is Read for a file's bytes.
func Decode(name string, data []byte) (*Shard, error) {
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	return decodeShard(name, text)
}

func decodeShard(name string, text []byte) (*Shard, error) {
	if isSearch(text) {
		return nil, campaignFile.refuse(name)
	}
	if bytes.Count(text, []byte(",")) > mostValues {
		return nil, problem(name, diagnosis.Say("it has more than %d values", "値が %d 個を超えています", mostValues), campaignFile.remedy())
	}
	var f file
	if err := campaignFile.unmarshal(name, text, &f); err != nil {
		return nil, err
	}
	s := f.shard(name)
	if !f.addsUp(s) {
		return nil, problem(name,
			diagnosis.Say("its counts do not add up, so it has been damaged", "件数の合計が合わず、ファイルが壊れています"),
			diagnosis.Say("delete it, and run its shard again", "削除して、そのシャードを実行し直してください"))
	}
	return s, nil
}

func (f *file) identity() (format int, fingerprint string) { return f.Format, f.Fingerprint }

func (f *file) shard(name string) *Shard {
	s := &Shard{Plan: f.Plan, Part: f.Shard, File: name, Tally: campaign.Tally{
		Runs: f.Runs, Deadlocked: f.Deadlocks.Runs, Stranded: f.Delays.Stranded,
		Outcomes: map[sim.Outcome]int{}, Saves: map[sim.Layer]int{}, RunsSaved: map[sim.Layer]int{}, Delays: map[unit.Duration]int{},
	}}
	s.Title, s.JapaneseTitle = diagnosis.Blank(s.Title), diagnosis.Blank(s.JapaneseTitle)
	for outcome, r := range f.Outcomes {
		s.Outcomes[outcome] = r.Runs
	}
	for layer, r := range f.Saves {
		s.Saves[layer], s.RunsSaved[layer] = r.Saves, r.Runs
	}
	for _, bar := range f.Delays.Histogram {
		s.Delays[unit.Duration(bar[0])*unit.Second] += bar[1]
	}
	for _, r := range f.Worst {
		s.Worst = append(s.Worst, campaign.Run{
			Seed: r.Seed, Outcome: r.Outcome, Deadlock: r.Deadlock, Stranded: r.Stranded,
			Impact: unit.Speed(math.Round(r.Impact * float64(unit.KMH))), Delay: unit.Duration(math.Round(r.Delay * float64(unit.Second))),
		})
	}
	return s
}

func (f *file) addsUp(s *Shard) bool {
	unknownOutcome := slices.ContainsFunc(f.Worst, func(r run) bool { return !slices.Contains(Outcomes, r.Outcome) })
	negativeBar := slices.ContainsFunc(f.Delays.Histogram, func(bar [2]int) bool { return bar[1] < 0 })
	if unknownOutcome || negativeBar || s.Stranded < 0 {
		return false
	}
	counts, sum := []int{s.Deadlocked}, 0
	for _, outcome := range Outcomes {
		counts, sum = append(counts, s.Outcomes[outcome]), sum+s.Outcomes[outcome]
	}
	for _, layer := range Layers {
		counts = append(counts, s.RunsSaved[layer])
	}
	return s.valid() && s.Planned <= MostRuns && s.Left() >= 0 && sum == s.Runs && slices.Min(counts) >= 0 && slices.Max(counts) <= s.Runs && s.Finished() == f.Delays.Finished
}
