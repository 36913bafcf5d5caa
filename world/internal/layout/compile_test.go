package layout_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/plan/plantest"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func compile(t rapid.TB, p *plan.Plan) *layout.Layout {
	t.Helper()
	l, err := layout.Compile(p)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestEachSignalProtectsTheTrackUpToTheNext(t *testing.T) {
	p := plantest.Line()
	p.Line.Sections = []plan.Section{{From: 0, To: 1, Protection: signaling.ATSP, Blocks: 2}}
	l := compile(t, p)
	var got strings.Builder
	for id, signal := range l.Line.Signals {
		if signal.Direction != plan.Down || !signal.Kind.Main() {
			continue
		}
		fmt.Fprintf(&got, "\n%s at %s:", signal.ID, signal.At)
		for _, circuit := range l.Posts[id].Circuits {
			fmt.Fprint(&got, " ", l.Circuits[circuit].Label, " to ", l.Circuits[circuit].To, ";")
		}
	}
	const want = `
A.home.down at 820 m: down to 880 m; A.1 to 1120 m;
A.start.down.1 at 1120 m: down to 1180 m; down to 3500 m;
A-B.down.1 at 3500 m: down to 5820 m;
B.home.down at 5820 m: down to 5880 m; B.1 to 6120 m;
B.start.down.1 at 6120 m: down to 6180 m; down to 10820 m;
C.home.down at 10820 m: down to 10880 m; C.1 to 11120 m;
C.start.down.1 at 11120 m: down to 11180 m; down to 12001 m;`
	if got.String() != want {
		t.Errorf("got %s\nwant %s", &got, want)
	}
}

func TestAWayHasTheLinesProfileAndProtectionByItsOwnReadings(t *testing.T) {
	p := plantest.Line()
	// The climb runs through B, over its points and its tracks.
	p.Line.Gradients = []plan.Gradient{{From: 5 * unit.Kilometre, To: 7 * unit.Kilometre, Slope: 10 * unit.Permille}}
	p.Line.Sections = []plan.Section{{From: 1, To: 2, Protection: signaling.ATSS}}
	l := compile(t, p)
	for direction, want := range [2]struct{ start, slope, bell, stop int64 }{{5000, 10, 6120, 11100}, {-7000, -10, -10880, -900}} {
		service := &l.Services[direction]
		start := l.Journeys[direction].Starts[0]
		w := start.Way
		bell, _ := w.Territories.FirstUnder(start.Head, w.End, path.HasBell)
		stop := l.StopMark(w, service, &service.Calls[0], start.Head)
		if s := w.Profile[1]; len(w.Profile) != 3 || int64(s.Start/unit.Metre) != want.start || int64(s.Slope/unit.Permille) != want.slope {
			t.Errorf("the %s profile is %+v", service.Direction, w.Profile)
		}
		if int64(bell/unit.Metre) != want.bell || int64(stop/unit.Metre) != want.stop {
			t.Errorf("the %s train comes under ATS-S at %s, and stops at %s", service.Direction, bell, stop)
		}
	}
}

// anyWayAlong goes from one end of a line as far as trains may be sent, over any of the tracks.
func anyWayAlong(t *rapid.T, l *layout.Layout, direction plan.Direction) (passages []layout.PassageID) {
	var choices []layout.PassageID
	for id := range layout.PassageID(len(l.Passages)) {
		if p := &l.Passages[id]; p.Permitted && p.Direction == direction && len(l.Passages[id.Reverse()].Links) == 0 {
			choices = append(choices, id)
		}
	}
	for len(choices) > 0 {
		id := rapid.SampledFrom(choices).Draw(t, "passage")
		passages, choices = append(passages, id), nil
		for _, link := range l.Passages[id].Links {
			if l.Passages[link.To].Permitted {
				choices = append(choices, link.To)
			}
		}
	}
	return passages
}

func TestOnAnyLineTrackCircuitsCoverEachWayWithSignalsAtTheirJoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := plantest.Line()
		p.Line.SingleTrack = rapid.Bool().Draw(t, "single beyond the ends")
		for i := range p.Line.Stations {
			p.Line.Stations[i].Tracks = rapid.IntRange(1, 5).Draw(t, "tracks")
		}
		for from := range plan.StationID(2) {
			p.Line.Sections = append(p.Line.Sections, plan.Section{
				From: from, To: from + 1, SingleTrack: rapid.Bool().Draw(t, "single"),
				Protection: rapid.SampledFrom(signaling.Systems()).Draw(t, "protection"), Blocks: rapid.IntRange(0, 4).Draw(t, "blocks"),
			})
		}
		l := compile(t, p)
		for direction := range plan.Direction(2) {
			w := l.PlannedWays()[direction]
			start, end := direction.Span(0, p.Line.Length)
			under := anyWayAlong(t, l, direction)
			if w.Spans[under[0]].Enter > start || w.Spans[under[len(under)-1]].Leave < end {
				t.Fatalf("the %s circuits do not reach the ends of the line", direction)
			}
			for i, id := range under[1:] {
				rear, joint := &l.Passages[under[i]], w.Spans[id].Enter
				if w.Spans[under[i]].Leave != joint || rear.Circuit != l.Passages[id].Circuit && !slices.Contains(l.Circuit(id).Behind[direction], rear.Circuit) {
					t.Fatalf("%s does not follow %s", l.Circuit(id).Name, l.Circuit(under[i]).Name)
				}
				if rear.Exit == plan.None {
					continue
				}
				signal := &l.Line.Signals[rear.Exit]
				if w.Signals[rear.Exit].At != joint || w.Position(joint) != signal.At || rear.Circuit == l.Passages[id].Circuit || !slices.Contains(l.Circuit(id).Guards, rear.Exit) {
					t.Fatalf("%s does not stand at the entrance of %s and guard it", signal.ID, l.Circuit(id).Name)
				}
			}
		}
	})
}

func TestAnImpossiblePlanIsRefusedWithItsCause(t *testing.T) {
	list := func(id string, kind signaling.SignalKind, metres unit.Length) func(*plan.Plan) {
		return func(p *plan.Plan) { p.Line.Signals = []plan.Signal{plantest.Signal(id, kind, metres, plan.Down)} }
	}
	for _, c := range []struct {
		spoil func(*plan.Plan)
		// key is the part of train 2 that is blamed, if any.
		want, key string
	}{
		{func(p *plan.Plan) { p.Line.Stations[1].At = 1400 * unit.Metre }, "stations A and B are too close", ""},
		{list("S", signaling.BlockSignal, 6000), "S stands inside a station", ""},
		{list("B.home.down", signaling.BlockSignal, 3000), "two signals are called B.home.down", ""},
		{list("S", signaling.Distant, 11500), "S has no main signal ahead", ""},
		{func(p *plan.Plan) { p.Line.Beacons = []plan.Beacon{{Signal: "B.home.up"}} }, "serves no signal of its direction", ""},
		{func(p *plan.Plan) { p.Services[1].Track = 1 }, "no track 1 for the up train 2", "from"},
		{func(p *plan.Plan) { p.Services[1].From = plan.Place{Station: plan.None, At: 5850 * unit.Metre} }, "on the points of station B", "from"},
		{func(p *plan.Plan) { p.Services[1].Forms = "1" }, "2 cannot form 1: it does not start at rest, later", "forms"},
	} {
		p := plantest.Line()
		c.spoil(p)
		_, err := layout.Compile(p)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		var blame *plan.ServiceError
		if c.key != "" && (!errors.As(err, &blame) || blame.Train != 1 || blame.Key != c.key) {
			t.Errorf("%q blames %+v, want the %s of train 2", c.want, blame, c.key)
		}
	}
}

func TestEveryTrackServesBothWaysWhereATrainTurnsRound(t *testing.T) {
	p := plantest.Line()
	p.Services[0].Forms = "2"
	l := compile(t, p)
	var tracks [3][2][]int
	for _, b := range l.Berths {
		if b.IsTrack() {
			tracks[b.Station][b.Direction()] = append(tracks[b.Station][b.Direction()], b.Number)
		}
	}
	if got, want := fmt.Sprint(tracks[1:]), "[[[1] [2]] [[1 2] [1 2]]]"; got != want {
		t.Errorf("the tracks of B and C are %s, want %s", got, want)
	}
	if starts := l.Journeys[1].Starts; len(starts) != 2 || starts[0].Stage.Berth.Number != 2 {
		t.Errorf("the up train does not prefer the higher of two tracks: %+v", starts)
	}
	if l.Journeys[0].Forms != 1 || l.Journeys[1].FormedBy != 0 {
		t.Errorf("the journeys are not linked: %+v", l.Journeys)
	}
}
