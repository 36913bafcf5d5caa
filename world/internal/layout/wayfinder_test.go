package layout_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

// course names the tracks of some length on a train's best way, with a bar where it reverses.
func course(l *layout.Layout, id plan.TrainID) string {
	var names []string
	for _, run := range l.Course(id) {
		for _, passage := range run {
			if l.Passages[passage].Length > 0 {
				names = append(names, l.Label(passage))
			}
		}
		names = append(names, "|")
	}
	return strings.Join(slices.Compact(names[:len(names)-1]), " ")
}

// choices names the tracks to which the dispatcher may send a train from a signal on its best way.
func choices(l *layout.Layout, id plan.TrainID, signal string) string {
	exit, _ := l.SignalNamed(signal)
	stage := l.Journeys[id].Starts[0].Stage
	for stage.Berth.Exit != exit {
		stage = stage.Options[0].To
	}
	var names []string
	for _, o := range stage.Options {
		names = append(names, l.Label(o.To.Berth.Last()))
	}
	return strings.Join(names, " ")
}

// bypass returns a one-way line that parts at H into a track of 2 km, called short, and one of 3 km, called long. One train runs over it.
func bypass() testline.Network {
	n := testline.NewNetwork()
	n.Lay("in", "open", "1.toe", 1000, plan.Down)
	n.Lay("short", "1.normal", "2.normal", 2000, plan.Down)
	n.Lay("long", "1.reverse", "2.reverse", 3000, plan.Down)
	n.Lay("out", "2.toe", "open", 1000, plan.Down)
	n.Signal("H", signaling.HomeSignal, "in", 900, plan.Down)
	n.Signal("S1", signaling.HomeSignal, "short", 1900, plan.Down)
	n.Signal("S2", signaling.HomeSignal, "long", 2900, plan.Down)
	n.With(testline.Any("1M", n.At("in", 300), n.At("out", 800)))
	return n
}

func TestATrainTakesTheQuickestWayAndKeepsTheChoiceOfOneNearlyAsQuick(t *testing.T) {
	// The long way takes about 140 s.
	for limit, want := range map[unit.Speed]string{90: "short long", 40: "long short", 20: "long"} {
		n := bypass()
		n.Network.Tracks[1].SpeedLimit = limit * unit.KMH
		testline.Equal(t, "with the short way at "+(limit*unit.KMH).String(), choices(compile(t, n.Plan), 0, "H"), want)
	}
}

func TestViaLeavesNoOtherChoice(t *testing.T) {
	n := bypass()
	n.Services[0].Via = []plan.AlignmentID{2}
	testline.Equal(t, "by way of the long track", choices(compile(t, n.Plan), 0, "H"), "long")
}

func TestATrainReversesAtAStopOnlyWhereItsWayNeedsThat(t *testing.T) {
	a, b, c, d := testline.Station(testline.A), testline.Station(testline.B), testline.Station(testline.C), testline.Station(testline.D)
	l := compile(t, testline.Junction(testline.Any("on", a, b, d), testline.Any("back", c, b, d)))
	testline.Equal(t, "on to the branch", course(l, 0), "A.1 single B.1 single D.1")
	testline.Equal(t, "back to the branch", course(l, 1), "C.2 single B.2 | B.2 single D.1")
	testline.Equal(t, "the way that it first faces", l.Services[1].Direction, plan.Up)

	n := testline.Terminus()
	l = compile(t, n.With(testline.Any("1M", n.At("D", 300), a, n.At("U", 300))))
	testline.Equal(t, "at a terminus", course(l, 0), "D D1 P1 | P1 b2 b1 U")
	n = testline.Balloon()
	l = compile(t, n.With(testline.Any("1M", n.At("stem", 300), a, n.At("stem", 300))))
	testline.Equal(t, "round a balloon loop", course(l, 0), "stem loop stem")
}

func TestAPlatformIsChosenByTheTimetableUnlessATrainIsParkedThere(t *testing.T) {
	for _, c := range []struct {
		named, parked int
		want          string
	}{{0, 0, "P1 P2"}, {2, 0, "P2"}, {0, 1, "P2"}, {2, 2, "P1"}, {1, 2, "P1"}} {
		n := testline.Terminus()
		p := n.With(testline.Any("1M", n.At("D", 300), testline.Station(testline.A)))
		p.Services[0].Calls[0].Track = c.named
		if c.parked > 0 {
			p.Services = append(p.Services, testline.Any("parked", testline.Station(testline.A)))
			p.Services[1].Track = c.parked
		}
		if got := choices(compile(t, p), 0, "H"); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestATrainWithNoWayIsToldWhereThatEnds(t *testing.T) {
	a := testline.Station(testline.A)
	terminus := func(length unit.Length, places func(testline.Network) []plan.Place) *plan.Plan {
		n := testline.Terminus()
		n.Stocks[0].Length = length * unit.Metre
		return n.With(testline.Any("1M", places(n)[0], places(n)[1:]...))
	}
	both := bypass()
	both.Services[0].Via = []plan.AlignmentID{1, 2}
	for _, c := range []struct {
		plan      *plan.Plan
		key, want string
	}{
		{terminus(100, func(n testline.Network) []plan.Place { return []plan.Place{n.At("U", 1000), a} }), "to", "no way from U+1000 m to A: it ends at U.open"},
		{terminus(100, func(n testline.Network) []plan.Place { return []plan.Place{n.At("D", 500), n.At("U", 500), a} }), "stops", "no way from D+500 m to U+500 m: it ends at P"},
		{terminus(250, func(n testline.Network) []plan.Place { return []plan.Place{n.At("D", 500), a, n.At("U", 500)} }), "to", "no way from A to U+500 m: it ends at P"},
		{terminus(100, func(n testline.Network) []plan.Place { return []plan.Place{n.At("D1", 60), a} }), "from", "cannot start at D1+60 m"},
		{testline.Junction(testline.Any("1M", testline.Station(testline.C), testline.Station(testline.D))), "to", "no way from C to D"},
		{both.Plan, "via", "to out+800 m by way of "},
	} {
		_, err := layout.Compile(c.plan)
		if blame, found := errors.AsType[*plan.ServiceError](err); !found || blame.Key != c.key || !strings.Contains(blame.Cause.English, c.want) || blame.Remedy.English == "" {
			t.Errorf("got %#v, want its %s blamed for %q, with a remedy", err, c.key, c.want)
		}
	}
}
