// Package testline gives the tests of world's parts some small railways, and a loop
// that runs them. Nothing but tests imports it.
package testline

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// The stations of [Single].
const (
	A plan.StationID = iota
	B
	C
)

// Dwell is the length of each stop.
const Dwell = 20 * unit.Second

// Double returns 6 km of double line with no stations. The down line has the
// three-aspect block signals S1 to S4, at 1 km to 4 km.
func Double(protection signaling.System, services ...plan.Service) *plan.Plan {
	p := level(6*unit.Kilometre, protection, services)
	for km := 1; km <= 4; km++ {
		p.Line.Signals = append(p.Line.Signals, plan.Signal{
			ID: fmt.Sprint("S", km), Kind: signaling.BlockSignal, At: unit.Length(km) * unit.Kilometre, Aspects: p.Line.Aspects, Sighting: p.Line.Sighting,
		})
	}
	return p
}

// Single returns a single line under ATS-P from A, at 1 km, to C, at 7 km, with a
// passing loop at B halfway. Each station has two tracks.
func Single(services ...plan.Service) *plan.Plan {
	p := level(8*unit.Kilometre, signaling.ATSP, services)
	p.Line.SingleTrack = true
	for i, name := range []string{"A", "B", "C"} {
		p.Line.Stations = append(p.Line.Stations, plan.Station{ID: name, At: unit.Length(1+3*i) * unit.Kilometre, Length: 200 * unit.Metre, Tracks: 2})
	}
	return p
}

// level returns a level line for 90 km/h, whose one stock is 100 m long.
func level(length unit.Length, protection signaling.System, services []plan.Service) *plan.Plan {
	return &plan.Plan{
		Line: plan.Line{
			Length: length, SpeedLimit: 90 * unit.KMH, Protection: protection, SpeedCodes: signaling.StandardCodes(),
			Aspects: signaling.ThreeAspect, Sighting: 600 * unit.Metre, TrainSighting: 300 * unit.Metre,
		},
		Stocks: []motion.Stock{{
			ID: "local", Length: 100 * unit.Metre, MaxSpeed: 100 * unit.KMH, Acceleration: 3 * unit.KMHPerSecond,
			PlannedBrake: 2 * unit.KMHPerSecond, ServiceBrake: 3 * unit.KMHPerSecond, EmergencyBrake: 4 * unit.KMHPerSecond, BrakeDelay: unit.Second,
			Patterns: brake.Parameters{
				Service: 30, Emergency: 40, Margins: [3]brake.Metres{30, 20, 10}, Delays: [3]brake.Millis{3000, 2000, 1000}, Interval: 100, MaxSpeed: 1000,
			},
		}},
		Services: services,
		Rules:    plan.Rules{Driver: signaling.StandardRules()},
	}
}

// At returns the place of a head, in metres along the line.
func At(metres unit.Length) plan.Place {
	return plan.Place{Station: plan.None, At: metres * unit.Metre}
}

// Station returns the place of a platform.
func Station(id plan.StationID) plan.Place { return plan.Place{Station: id} }

// Down returns a down service that is due at once, and stops at each place. With no stops it is parked.
func Down(name string, from plan.Place, stops ...plan.Place) plan.Service {
	s := plan.Service{ID: name, From: from}
	for _, place := range stops {
		s.Calls = append(s.Calls, plan.Call{Place: place, Arrive: plan.Untimed, Depart: plan.Untimed, Dwell: Dwell})
	}
	return s
}

// Up is [Down] for the other direction.
func Up(name string, from plan.Place, stops ...plan.Place) plan.Service {
	s := Down(name, from, stops...)
	s.Direction = plan.Up
	return s
}

// After returns a service that is due some time after the start.
func After(delay unit.Duration, s plan.Service) plan.Service {
	s.Depart = s.Depart.Add(delay)
	return s
}

// Crossing returns [Single] with the trains "down" and "up", which start from its ends at once and stop at B.
func Crossing() *plan.Plan {
	return Single(Down("down", Station(A), Station(B), Station(C)), Up("up", Station(C), Station(B), Station(A)))
}
