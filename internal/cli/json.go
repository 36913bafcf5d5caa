package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// outputFormat is the version of the JSON. Fields are only ever added.
const outputFormat = 1

func writeJSON(w io.Writer, value any) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := io.WriteString(w, harmless(text.String()))
	return err
}

// tenths is a number written with one decimal.
type tenths float64

func (n tenths) MarshalJSON() ([]byte, error) { return []byte(fixed(float64(n), 1)), nil }

// metresAlong returns how far a position is along its track or branch.
func metresAlong(position unit.Length) float64 {
	_, distance := world.Split(position)
	return distance.Metres()
}

// clock is nil for a time that did not come.
func clock(t unit.Time) *tenths {
	if t == unit.Never {
		return nil
	}
	return new(tenths(t.Seconds()))
}

type countsJSON sim.Counts

func (c countsJSON) MarshalJSON() ([]byte, error) {
	var fields []string
	for _, count := range sim.Counts(c).Named() {
		fields = append(fields, fmt.Sprintf("%q:%d", count.Name, count.Value))
	}
	return []byte("{" + strings.Join(fields, ",") + "}"), nil
}

type runJSON struct {
	Format    int            `json:"format"`
	Title     string         `json:"title"`
	Seed      uint64         `json:"seed"`
	Digest    string         `json:"digest"`
	Outcome   sim.Outcome    `json:"outcome"`
	Passed    bool           `json:"passed"`
	Unmet     []string       `json:"unmet"`
	Counts    countsJSON     `json:"counts"`
	Trains    []trainJSON    `json:"trains"`
	Saves     []saveJSON     `json:"saves"`
	Accidents []accidentJSON `json:"accidents"`
	Circles   [][]string     `json:"deadlock_circles"`
	Monitor   []panelJSON    `json:"monitor,omitempty"`
	Stranded  []string       `json:"stranded,omitempty"`
	CutShort  bool           `json:"cut_short,omitempty"`
}

type trainJSON struct {
	ID          string     `json:"id"`
	Finished    bool       `json:"finished"`
	Head        tenths     `json:"head_m"`
	On          string     `json:"on,omitempty"`
	MaxSpeed    tenths     `json:"max_speed_kmh"`
	Depart      *tenths    `json:"depart_s,omitempty"`
	Arrive      *tenths    `json:"arrive_s,omitempty"`
	RunningTime tenths     `json:"running_time_s"`
	Delay       tenths     `json:"delay_s"`
	WaitingFor  string     `json:"waiting_for"`
	Stops       []stopJSON `json:"stops"`
}

type stopJSON struct {
	Station string  `json:"station"`
	Arrive  tenths  `json:"arrive_s"`
	Depart  *tenths `json:"depart_s,omitempty"`
}

type saveJSON struct {
	Time   tenths        `json:"time_s"`
	Train  string        `json:"train"`
	Layer  sim.Layer     `json:"layer"`
	Hazard string        `json:"hazard"`
	Margin tenths        `json:"margin_m"`
	Failed []failureJSON `json:"failed"`
}

type accidentJSON struct {
	Time       tenths        `json:"time_s"`
	Kind       string        `json:"kind"`
	Train      string        `json:"train"`
	Other      string        `json:"other,omitempty"`
	Position   tenths        `json:"head_m"`
	On         string        `json:"on,omitempty"`
	Impact     tenths        `json:"impact_speed_kmh"`
	Closing    *tenths       `json:"closing_speed_kmh,omitempty"`
	Speed      tenths        `json:"speed_kmh"`
	OtherSpeed tenths        `json:"other_speed_kmh"`
	Text       string        `json:"text"`
	Causes     []failureJSON `json:"causes"`
}

type failureJSON struct {
	Time  tenths    `json:"time_s"`
	Layer sim.Layer `json:"layer"`
	Text  string    `json:"text"`
}

// each converts a list, and gives an empty one as [] and never as null.
func each[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i := range from {
		to[i] = convert(from[i])
	}
	return to
}

func newRunJSON(scenario *sim.Scenario, r *sim.Result, language world.Language) runJSON {
	return runJSON{
		Format: outputFormat, Title: scenario.Title.In(language), Seed: scenario.Seed, Digest: r.Digest,
		Outcome: r.Outcome, Passed: r.Passed(), Unmet: append([]string{}, r.Unmet...), Counts: countsJSON(r.Counts),
		Trains: each(r.Trains, newTrainJSON), Saves: each(r.Saves, newSaveJSON), Accidents: each(r.Accidents, newAccidentJSON),
		Circles: append([][]string{}, r.Deadlocks...), Monitor: each(r.Panels, newPanelJSON), Stranded: r.Stranded, CutShort: r.CutShort,
	}
}

func newTrainJSON(t sim.TrainResult) trainJSON {
	return trainJSON{
		ID: t.ID, Finished: t.Finished, Head: tenths(metresAlong(t.Head)), On: t.On, MaxSpeed: tenths(t.TopSpeed.KMH()),
		Depart: clock(t.Depart), Arrive: clock(t.Arrive),
		RunningTime: tenths(t.RunningTime().Seconds()), Delay: tenths(t.Delay.Seconds()), WaitingFor: t.WaitingFor,
		Stops: each(t.Stops, func(s sim.Stop) stopJSON {
			return stopJSON{Station: s.Station, Arrive: tenths(s.Arrive.Seconds()), Depart: clock(s.Depart)}
		}),
	}
}

func newSaveJSON(s sim.Save) saveJSON {
	return saveJSON{
		Time: tenths(s.Time.Seconds()), Train: s.Train, Layer: s.Layer, Hazard: s.Hazard, Margin: tenths(s.Margin.Metres()),
		Failed: each(s.Failed, newFailureJSON),
	}
}

func newAccidentJSON(m sim.Mishap) accidentJSON {
	var closing *tenths
	if m.Kind != "derailment" {
		closing = new(tenths(m.Impact.KMH()))
	}
	return accidentJSON{
		Closing: closing, Speed: tenths(m.Speed.KMH()), OtherSpeed: tenths(m.OtherSpeed.KMH()),
		Time: tenths(m.Time.Seconds()), Kind: m.Kind, Train: m.Train, Other: m.Other, Position: tenths(metresAlong(m.Position)), On: m.On,
		Impact: tenths(m.Impact.KMH()), Text: m.Text, Causes: each(m.Causes, newFailureJSON),
	}
}

func newFailureJSON(f sim.Failure) failureJSON {
	return failureJSON{Time: tenths(f.Time.Seconds()), Layer: f.Layer, Text: f.Text}
}

type panelJSON struct {
	Station   string `json:"station"`
	Sent      int    `json:"frames_sent"`
	Displayed int    `json:"frames_displayed"`
	Age       tenths `json:"age_s"`
	Stale     bool   `json:"stale"`
}

func newPanelJSON(p sim.Panel) panelJSON {
	return panelJSON{Station: p.Station, Sent: p.Sent, Displayed: p.Displayed, Age: tenths(p.Age.Seconds()), Stale: p.Stale}
}

type eventJSON struct {
	Time     tenths  `json:"time_s"`
	Kind     string  `json:"kind"`
	Text     string  `json:"text"`
	Train    string  `json:"train,omitempty"`
	Position *tenths `json:"head_m,omitempty"`
	On       string  `json:"on,omitempty"`
	Speed    *tenths `json:"speed_kmh,omitempty"`
	Signal   string  `json:"signal,omitempty"`
	Aspect   string  `json:"aspect,omitempty"`
}

func newEventJSON(e sim.Event) eventJSON {
	j := eventJSON{Time: tenths(e.Time.Seconds()), Kind: e.Kind, Text: e.Text, Train: e.Train, Signal: e.Signal, On: e.On}
	if e.Train != "" {
		j.Position, j.Speed = new(tenths(metresAlong(e.Position))), new(tenths(e.Speed.KMH()))
	}
	if e.Kind == "aspect" {
		j.Aspect = e.Aspect.String()
	}
	return j
}
