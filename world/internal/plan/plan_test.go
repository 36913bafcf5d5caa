package plan_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/plan/plantest"
)

func TestValidateNamesWhatIsOutOfRange(t *testing.T) {
	if err := plan.Validate(plantest.Line()); err != nil {
		t.Fatal(err)
	}
	s1 := plantest.Signal("S1", signaling.BlockSignal, 3000, plan.Down)
	for want, spoil := range map[string]func(*plan.Plan){
		"the line's length":    func(p *plan.Plan) { p.Line.Length = plan.MaxLineLength + 1 },
		"lets a driver":        func(p *plan.Plan) { p.Rules = plan.Rules{} },
		"the gradient from":    func(p *plan.Plan) { p.Line.Gradients = []plan.Gradient{{To: unit.Metre, Slope: -plan.MaxSlope - 1}} },
		"the restriction from": func(p *plan.Plan) { p.Line.Restrictions = []plan.Restriction{{To: unit.Metre}} },
		"signal S1":            func(p *plan.Plan) { p.Line.Signals = []plan.Signal{{ID: "S1"}} },
		"signal S2": func(p *plan.Plan) {
			p.Line.Signals = []plan.Signal{s1, plantest.Signal("S2", signaling.BlockSignal, 3000, plan.Down)}
		},
		"the beacon at 3001 m": func(p *plan.Plan) {
			p.Line.Signals, p.Line.Beacons = []plan.Signal{s1}, []plan.Beacon{{Signal: "S1", At: 3001 * unit.Metre}}
		},
		"needs speed codes":  func(p *plan.Plan) { p.Line.Protection, p.Line.SpeedCodes = signaling.ATCStep, nil },
		"of no known kind":   func(p *plan.Plan) { p.Line.Sections = []plan.Section{{To: 1, Protection: 99}} },
		"station B":          func(p *plan.Plan) { p.Line.Stations[1].Tracks = plan.MostTracks + 1 },
		"a section does not": func(p *plan.Plan) { p.Line.Sections = []plan.Section{{From: 1, To: 0}} },
		"stock commuter":     func(p *plan.Plan) { p.Stocks[0].ServiceBrake = 0 },
		"train 1":            func(p *plan.Plan) { p.Services[0].Stock = 1 },
		"train 2":            func(p *plan.Plan) { p.Services[1].Calls[0].Place.Station = 3 },
	} {
		p := plantest.Line()
		spoil(p)
		if err := plan.Validate(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAListedSignalMovesTheEndOfItsStation(t *testing.T) {
	start := func(id string, metres unit.Length) plan.Signal {
		return plantest.Signal("B.start.up."+id, signaling.StartingSignal, metres, plan.Up)
	}
	home := func(metres unit.Length) plan.Signal {
		return plantest.Signal("B.home.down", signaling.HomeSignal, metres, plan.Down)
	}
	// The platform of B ends at 5900 m.
	for name, c := range map[string]struct {
		signals        []plan.Signal
		starting, home unit.Length
		blamed         string
	}{
		"none":                  {starting: 5880, home: 5820},
		"the home signal":       {signals: []plan.Signal{home(5500)}, starting: 5880, home: 5500},
		"a starting signal":     {signals: []plan.Signal{start("2", 5890)}, starting: 5890, home: 5830},
		"no track's":            {signals: []plan.Signal{start("x", 5800)}, starting: 5880, home: 5820},
		"too near the platform": {signals: []plan.Signal{start("2", 5891)}, blamed: "B.start.up.2"},
		"not side by side":      {signals: []plan.Signal{start("2", 5800), start("1", 5801)}, blamed: "B.start.up.1"},
		"inside the points":     {signals: []plan.Signal{home(5791), start("2", 5800)}, blamed: "B.home.down"},
	} {
		p := plantest.Line()
		p.Line.Signals = c.signals
		end, err := plan.EndOf(p, 1, plan.Up)
		var blame *plan.SignalError
		switch {
		case c.blamed != "":
			if !errors.As(err, &blame) || blame.Signal != c.blamed || blame.Remedy.English == "" {
				t.Errorf("%s: got %v, want %s blamed, with a remedy", name, err, c.blamed)
			}
		case err != nil || end != plan.StationEnd{Starting: -c.starting * unit.Metre, Home: -c.home * unit.Metre}:
			t.Errorf("%s: got %v, %v", name, end, err)
		}
	}
}

func TestStepATCNeedsMoreClearanceAndMostNearAGradient(t *testing.T) {
	p := plantest.Line()
	p.Line.Gradients = []plan.Gradient{{From: 6500 * unit.Metre, To: 7000 * unit.Metre, Slope: 35 * unit.Permille}}
	usual := plan.Clearance(p, 1)
	p.Line.Sections = []plan.Section{{From: 0, To: 1, Protection: signaling.ATCStep}}
	if level, steep := plan.Clearance(p, 0), plan.Clearance(p, 1); usual != 20*unit.Metre || level <= usual || steep <= level {
		t.Errorf("it is usually %s, and under step ATC %s on the level and %s near a gradient", usual, level, steep)
	}
}
