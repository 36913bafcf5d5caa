package rawtrack_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/tracktest"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const m = unit.Metre

func layOut(tb testing.TB, railway *rawtrack.Railway) *tracktest.Layout {
	tb.Helper()
	text, warnings, err := rawtrack.Layout(railway, &draft.Notes{File: "source"})
	if err != nil {
		tb.Fatal(err)
	}
	return tracktest.Checked(tb, text, warnings)
}

// star has a track of 500 m, named a, b and so on, leading down from one node on each of some bearings.
func star(form rawtrack.Form, bearings ...rawtrack.Degrees) *rawtrack.Railway {
	r := &rawtrack.Railway{Nodes: []rawtrack.Node{{Origin: rawtrack.Origin{ID: "node 7"}, Name: "21", Form: form, Bearings: bearings}}}
	for i := range bearings {
		name := string(rune('a' + i))
		r.Tracks = append(r.Tracks, rawtrack.Track{Origin: rawtrack.Origin{ID: "track " + name}, Name: name, Length: 500 * m})
		r.Nodes[0].Legs = append(r.Nodes[0].Legs, rawtrack.End{Track: i, Toward: world.Up})
	}
	return r
}

func TestTheAnglesOfANodeTellWhereATrainCanGo(t *testing.T) {
	for name, c := range map[string]struct {
		railway          *rawtrack.Railway
		links            string
		points, diamonds int
		warning          string
	}{
		"points":              {star(rawtrack.Unmarked, 355, 180, 2), "a-b b-c", 1, 0, ""},
		"three-way":           {star(rawtrack.ThreeWay, 0, 8, 180, 352), "a-c b-c c-d", 2, 0, ""},
		"diamond":             {star(rawtrack.Diamond, 0, 10, 190, 180), "a-d b-c", 0, 1, ""},
		"square crossing":     {star(rawtrack.Diamond, 0, 90, 180, 270), "a-c b-d", 0, 1, ""},
		"unmarked crossing":   {star(rawtrack.Unmarked, 0, 10, 180, 190), "a-c b-d", 0, 1, "node 7: 4 tracks meet here with no mark of how, and are taken as a diamond"},
		"double slip":         {star(rawtrack.DoubleSlip, 0, 7, 180, 187), "a-c a-d b-c b-d", 2, 0, ""},
		"single slip":         {star(rawtrack.SingleSlip, 0, 7, 181, 186), "a-c a-d b-d", 2, 0, "on which side"},
		"mistagged slip":      {star(rawtrack.DoubleSlip, 0, 7, 180), "a-c b-c", 1, 0, "taken as plain points"},
		"five legs":           {star(rawtrack.Unmarked, 0, 7, 14, 180, 187), "a-d a-e b-d b-e c-d c-e", 3, 0, "a junction with 6 paths"},
		"points on a diamond": {star(rawtrack.Unmarked, 0, 7, 180, 90, 270), "a-c b-c d-e", 1, 1, "5 tracks meet"},
		"a track from aside":  {star(rawtrack.Unmarked, 0, 90, 180), "", 0, 0, "no train could pass from track b"},
	} {
		t.Run(name, func(t *testing.T) {
			l := layOut(t, c.railway).Links(c.links).Warns(c.warning).Runs().IsProved()
			if len(l.Site.Points) != c.points || len(l.Site.Diamonds) != c.diamonds {
				t.Errorf("it has %d points and %d diamonds", len(l.Site.Points), len(l.Site.Diamonds))
			}
		})
	}
}

func TestTheStraightLegIsNormalUnlessItIsASiding(t *testing.T) {
	r := star(rawtrack.Unmarked, 180, 6, 0)
	layOut(t, r).Has(`id = "c", from = "21.normal"`)
	r.Tracks[2].Siding = true
	layOut(t, r).Has(`id = "b", from = "21.normal"`, `to = "buffer", length = "500 m", speed_limit = "25 km/h" }, # track c; guess: buffer stop; guess: speed`)
}

func signalAt(name string, at unit.Length, direction world.Direction, kind signaling.SignalKind) rawtrack.Signal {
	return rawtrack.Signal{Mark: rawtrack.Mark{Origin: rawtrack.Origin{ID: "signal " + name}, At: at}, Name: name, Direction: direction, Kind: kind, KindKnown: true}
}

func TestSignalsAreMadeToProtectThePoints(t *testing.T) {
	r := star(rawtrack.Unmarked, 180, 0, 6)
	r.Tracks[0].Signals = []rawtrack.Signal{signalAt("near", 200*m, world.Up, signaling.BlockSignal)}
	r.Tracks[1].Signals = []rawtrack.Signal{signalAt("on", 0, world.Up, signaling.StartingSignal)}
	layOut(t, r).Runs().IsProved().Warns("signal on: a train at this signal would foul", "signal near: this block signal").Has(
		`{ id = "near", at = "a+200 m", direction = "up", kind = "home" }`,
		`{ id = "on", at = "b+40 m", direction = "up", kind = "starting" }, # signal on; guess: moved`,
		`{ id = "G1", at = "c+50 m", direction = "up", kind = "home" }, # guess`)

	r.Tracks[1].Signals[0].At, r.Tracks[2].Length = 28*m, 20*m
	layOut(t, r).Runs().IsProved().Has(`{ id = "21", clearance = "28 m" }`, `"b+28 m"`, `length = "20 m", direction = "down"`)
}

func TestALongLineWithNoSignalGetsBlocks(t *testing.T) {
	l := layOut(t, &rawtrack.Railway{Tracks: []rawtrack.Track{{Name: "a", Length: 6000 * m}}}).Runs().Has(`at = "a+4500 m", direction = "up", kind = "block" }, # guess`)
	if len(l.Site.Signals) != 6 {
		t.Errorf("it has %d signals", len(l.Site.Signals))
	}
}

func TestWhatStandsOnATrackIsTurnedRoundWithIt(t *testing.T) {
	r := star(rawtrack.Unmarked, 0, 180)
	r.Tracks[1].Length = 600 * m
	a := &r.Tracks[0]
	a.Signals = []rawtrack.Signal{signalAt("1R", 100*m, world.Down, signaling.HomeSignal)}
	a.Gradients = []rawtrack.Gradient{{Span: rawtrack.Span{To: 200 * m}, Slope: 10 * unit.Permille}}
	a.Limits = []rawtrack.Limit{
		{Span: rawtrack.Span{To: 500 * m}, Speed: 90 * unit.KMH, Applies: rawtrack.BothWays},
		{Span: rawtrack.Span{From: 400 * m, To: 500 * m}, Speed: 30 * unit.KMH, Applies: [2]bool{world.Down: true}},
	}
	layOut(t, r).Runs().Has(`length = "1100 m", speed_limit = "90 km/h"`, `at = "b+400 m", direction = "up"`,
		`{ from = "b+300 m", to = "b+500 m", permille = -10 }`, `{ from = "b+0 m", to = "b+100 m", speed_limit = "30 km/h", direction = "up" }`)
}

func TestTextFromTheFileStaysText(t *testing.T) {
	const hostile = "x\"\n[expect]\noutcome = 'accident' \x1b[2J"
	r := star(rawtrack.Unmarked, 180, 0, 6)
	r.Credit, r.Nodes[0].Name, r.Nodes[0].ID, r.Tracks[0].Name = hostile, hostile, hostile, hostile
	r.Tracks[0].Signals = []rawtrack.Signal{signalAt(hostile, 100*m, world.Up, signaling.BlockSignal)}
	r.Tracks[0].Platforms = []rawtrack.Platform{{Span: rawtrack.Span{From: 200 * m, To: 300 * m}, Station: hostile}}
	if l := layOut(t, r).Runs(); strings.Contains(l.Text, "\x1b") || strings.Contains(l.Text, "\n[expect]") {
		t.Error(l.Text)
	}
}

func TestManyWarningsOfOneKindAreCounted(t *testing.T) {
	l := layOut(t, &rawtrack.Railway{Tracks: slices.Repeat([]rawtrack.Track{{Length: 500 * m}}, 101)})
	if !strings.Contains(l.Warnings.Error(), "(and 75 more like it)") {
		t.Error(l.Warnings)
	}
}

func TestTheLimitsOfALayoutAreKept(t *testing.T) {
	r := &rawtrack.Railway{Tracks: slices.Repeat([]rawtrack.Track{{Length: 500 * m}}, 10_001)}
	if _, _, err := rawtrack.Layout(r, &draft.Notes{File: "source"}); err == nil || !strings.Contains(err.Error(), "more than 10000 tracks or") {
		t.Errorf("got %v", err)
	}
	r.Tracks = []rawtrack.Track{{Length: 500 * m, Signals: make([]rawtrack.Signal, 20_001)}}
	if _, _, err := rawtrack.Layout(r, &draft.Notes{File: "source"}); err == nil || !strings.Contains(err.Error(), "more than 20000 signals") {
		t.Errorf("got %v", err)
	}
}
