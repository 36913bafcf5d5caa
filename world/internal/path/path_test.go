package path_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const metre = unit.Metre

// The alignments.
const a, b, c = 0, 1, 2

func at(on plan.AlignmentID, metres unit.Length) unit.Length { return plan.Position(on, metres*metre) }

func leg(on plan.AlignmentID, from, to unit.Length) path.Leg {
	l := path.Leg{From: at(on, from), To: at(on, to)}
	if to < from {
		l.Direction = plan.Up
	}
	return l
}

// flatten lays legs end to end from reading 0, on a line for 100 km/h.
func flatten(line plan.Line, legs ...path.Leg) *path.Path {
	for i := 1; i < len(legs); i++ {
		legs[i].Start = legs[i-1].End()
	}
	line.SpeedLimit = 100 * unit.KMH
	return path.Flatten(legs, &line, nil)
}

// wantProfile compares where each stretch but the first begins, its ‰ and its km/h.
func wantProfile(t *testing.T, p *path.Path, want string) {
	t.Helper()
	var got []string
	for _, s := range p.Profile[1:] {
		got = append(got, fmt.Sprintf("%d:%d/%d", s.Start/metre, s.Slope/unit.Permille, s.Limit/unit.KMH))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("the profile is %s, want %s", got, want)
	}
}

// wantPassed checks that a position and a reading in metres map to each other.
func wantPassed(t *testing.T, p *path.Path, position, reading unit.Length) {
	t.Helper()
	if got := p.Abreast(position, reading*metre-1); got != reading*metre {
		t.Errorf("%s is at reading %s, want %d m", position, got, reading)
	}
	if got := p.Position(reading * metre); got != position {
		t.Errorf("reading %d m is at %s, want %s", reading, got, position)
	}
}

func TestAPathMeetsOnlyWhatLiesAlongItsLegs(t *testing.T) {
	p := flatten(plan.Line{}, leg(a, 0, 100), leg(b, 50, 200))
	wantPassed(t, p, at(a, 100), 100)
	wantPassed(t, p, at(b, 80), 130)
	for _, position := range []unit.Length{at(c, 0), at(a, 101), at(b, 49)} {
		if reading := p.Abreast(position, -motion.Beyond); reading != path.Off {
			t.Errorf("the path meets %s, at %s", position, reading)
		}
	}
}

func TestABalloonLoopPassesItsStemBothWays(t *testing.T) {
	line := plan.Line{
		Gradients: []plan.Gradient{{From: at(a, 20), To: at(a, 100), Slope: 10 * unit.Permille}},
		Restrictions: []plan.Restriction{
			{From: at(a, 0), To: at(a, 10), SpeedLimit: 25 * unit.KMH, Applies: [2]bool{plan.Up: true}},
			{From: at(b, 100), To: at(b, 150), SpeedLimit: 40 * unit.KMH, Applies: [2]bool{true, true}},
		},
	}
	p := flatten(line, leg(a, 0, 100), leg(b, 0, 400), leg(a, 100, 0))
	wantPassed(t, p, at(a, 30), 30)
	wantPassed(t, p, at(b, 30), 130)
	wantPassed(t, p, at(a, 30), 570)
	wantProfile(t, p, "20:10/100 100:0/100 200:0/40 250:0/100 500:-10/100 580:0/100 590:0/25 600:0/100")
	wantProfile(t, flatten(line, leg(a, 0, 100), leg(b, 400, 0), leg(a, 100, 0)), "20:10/100 100:0/100 350:0/40 400:0/100 500:-10/100 580:0/100 590:0/25 600:0/100")

	// The stretch is met from 20 m to 60 m, and again from 540 m to 580 m.
	for after, want := range map[unit.Length]unit.Length{0: 20, 59: 20, 60: 540, 600: 540} {
		if near, far := p.Across(at(a, 20), at(a, 60), after*metre); near != want*metre || far != near+40*metre {
			t.Errorf("after %d m it is crossed from %s to %s, want from %d m", after, near, far, want)
		}
	}
}

func TestTracksThatMeetHeadToHeadMakeOneRisingLine(t *testing.T) {
	// One climb and one limit run on from a into b, whose distances count the other way.
	line := plan.Line{
		Gradients: []plan.Gradient{{From: at(a, 50), To: at(a, 100), Slope: 25 * unit.Permille}, {From: at(b, 120), To: at(b, 200), Slope: -25 * unit.Permille}},
		Restrictions: []plan.Restriction{
			{From: at(a, 90), To: at(a, 100), SpeedLimit: 45 * unit.KMH, Applies: [2]bool{plan.Down: true}},
			{From: at(b, 190), To: at(b, 200), SpeedLimit: 45 * unit.KMH, Applies: [2]bool{plan.Up: true}},
			{From: at(c, 0), To: at(c, 300), SpeedLimit: 60 * unit.KMH, Applies: [2]bool{true, true}},
		},
	}
	out, back := flatten(line, leg(a, 0, 100), leg(b, 200, 0), leg(c, 0, 300)), flatten(line, leg(c, 300, 0), leg(b, 0, 200), leg(a, 100, 0))
	wantProfile(t, out, "50:25/100 90:25/45 100:25/45 110:25/100 180:0/100 300:0/60 600:0/100")
	wantProfile(t, back, "0:0/60 300:0/100 420:-25/100 500:-25/100 550:0/100")
	wantPassed(t, out, at(b, 150), 150)
	wantPassed(t, back, at(b, 150), 450)
	wantPassed(t, out, at(a, -40), -40)
	wantPassed(t, back, at(a, -40), 640)
}

func TestAHeadComesUnderAProtectionJustPastItsBoundary(t *testing.T) {
	ts := path.Territories{}.Change(0, signaling.ATSP).Change(100*metre, signaling.ATSS).Change(150*metre, signaling.ATSS).Change(200*metre, signaling.ATSP)
	if from, found := ts.FirstUnder(-50*metre, 300*metre, path.HasBell); len(ts) != 3 || !found || from != 100*metre {
		t.Errorf("in %+v the bell begins at %s, %t", ts, from, found)
	}
	for reading, want := range map[unit.Length]bool{100*metre - 1: false, 100 * metre: true, 200*metre - 1: true, 200 * metre: false} {
		if got := ts.JustPast(reading, path.HasBell); got != want {
			t.Errorf("just past %s there is a bell: %t", reading, got)
		}
	}
}
