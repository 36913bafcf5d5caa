package testline

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// D is the station on the branch of [Junction].
const D = C + 1

// Junction returns [Single] with a single branch, which leaves the down end of B. D stands 3 km along it, and has two tracks.
func Junction(services ...plan.Service) *plan.Plan {
	p := Single(services...)
	p.Line.Branches = []plan.Branch{{ID: "branch", From: B, To: plan.None, Side: plan.Down, Length: 4 * unit.Kilometre, SingleTrack: true, Protection: signaling.ATSP}}
	p.Line.Stations = append(p.Line.Stations, plan.Station{ID: "D", At: plan.Position(1, 3*unit.Kilometre), Length: 200 * unit.Metre, Tracks: 2})
	return p
}

// Any is [Down] for a train that leaves each place in whichever direction it needs.
func Any(name string, from plan.Place, stops ...plan.Place) plan.Service {
	s := Down(name, from, stops...)
	s.EitherWay = true
	return s
}

// Network is a plan that is laid track by track. Its lengths are in metres.
type Network struct{ *plan.Plan }

// NewNetwork returns one with no track, under ATS-P. Its stations have names, and as yet no platforms.
func NewNetwork(stations ...string) Network {
	p := level(0, signaling.ATSP, nil)
	p.Network = &plan.Network{}
	for _, name := range stations {
		p.Line.Stations = append(p.Line.Stations, plan.Station{ID: name})
	}
	return Network{p}
}

// Lay adds a track. Trains may be sent both ways on it, unless it is given a direction.
func (n Network) Lay(id, from, to string, metres unit.Length, only ...plan.Direction) {
	t := plan.Track{ID: id, From: from, To: to, Length: metres * unit.Metre, Permitted: [2]bool{true, true}}
	for _, direction := range only {
		t.Permitted[direction.Reverse()] = false
	}
	n.Network.Tracks = append(n.Network.Tracks, t)
}

// Spot returns a distance along the track with a name.
func (n Network) Spot(track string, metres unit.Length) plan.Spot {
	return plan.Spot{Track: slices.IndexFunc(n.Network.Tracks, func(t plan.Track) bool { return t.ID == track }), At: metres * unit.Metre}
}

// At returns the place of a head on the track with a name.
func (n Network) At(track string, metres unit.Length) plan.Place {
	return plan.Place{Station: plan.None, At: n.Network.Position(n.Spot(track, metres))}
}

// Signal adds a signal.
func (n Network) Signal(id string, kind signaling.SignalKind, track string, metres unit.Length, direction plan.Direction) {
	n.Network.Signals = append(n.Network.Signals, plan.TrackSignal{
		ID: id, Kind: kind, Spot: n.Spot(track, metres), Direction: direction, Aspects: n.Line.Aspects, Sighting: n.Line.Sighting,
	})
}

// Platform adds one of 200 m, which begins some way along a track.
func (n Network) Platform(station plan.StationID, number int, track string, metres unit.Length) {
	from := n.At(track, metres).At
	n.Network.Platforms = append(n.Network.Platforms, plan.Platform{Station: station, Number: number, Track: n.Spot(track, 0).Track, From: from, To: from + 200*unit.Metre})
}

// With gives it its trains.
func (n Network) With(services ...plan.Service) *plan.Plan {
	n.Services = services
	return n.Plan
}

// Balloon returns a two-way stem that leads past H and over points 5 into a one-way loop. That has station A, and ends at S.
func Balloon() Network {
	n := NewNetwork("A")
	n.Lay("stem", "open", "5.toe", 3000)
	n.Lay("loop", "5.normal", "5.reverse", 1500, plan.Down)
	n.Signal("H", signaling.HomeSignal, "stem", 2900, plan.Down)
	n.Signal("S", signaling.StartingSignal, "loop", 1400, plan.Down)
	n.Platform(A, 1, "loop", 600)
	return n
}

// Terminus returns station A, at the end of a double line and behind a scissors crossover. Trains
// come in on D past H, stand on P1 or P2, and leave past S1 or S2 for U.
func Terminus() Network {
	n := NewNetwork("A")
	n.Lay("D", "open", "1.toe", 2000, plan.Down)
	n.Lay("U", "open", "2.toe", 2000, plan.Up)
	n.Lay("D1", "1.normal", "3.normal", 120)
	n.Lay("U1", "2.normal", "4.normal", 120)
	n.Lay("a1", "1.reverse", "X.a1", 60)
	n.Lay("a2", "X.a2", "4.reverse", 60)
	n.Lay("b1", "2.reverse", "X.b1", 60)
	n.Lay("b2", "X.b2", "3.reverse", 60)
	n.Lay("P1", "3.toe", "buffer", 300)
	n.Lay("P2", "4.toe", "buffer", 300)
	n.Signal("B", signaling.BlockSignal, "D", 900, plan.Down)
	n.Signal("H", signaling.HomeSignal, "D", 1900, plan.Down)
	n.Signal("S1", signaling.StartingSignal, "P1", 20, plan.Up)
	n.Signal("S2", signaling.StartingSignal, "P2", 20, plan.Up)
	n.Platform(A, 1, "P1", 50)
	n.Platform(A, 2, "P2", 50)
	return n
}

// Termini returns stations A and B, each with two dead-end tracks, and the single line between them. The tracks are
// A1, A2, B1 and B2, whose starting signals are SA1 and so on. The home signals are HA and HB, and the points 1 and 2.
func Termini() Network {
	n := NewNetwork("A", "B")
	n.Lay("line", "1.toe", "2.toe", 3000)
	n.Signal("HA", signaling.HomeSignal, "line", 100, plan.Up)
	n.Signal("HB", signaling.HomeSignal, "line", 2900, plan.Down)
	for i, leg := range []string{"normal", "reverse"} {
		a, b := "A"+string(rune('1'+i)), "B"+string(rune('1'+i))
		n.Lay(a, "buffer", "1."+leg, 350)
		n.Lay(b, "2."+leg, "buffer", 350)
		n.Signal("S"+a, signaling.StartingSignal, a, 300, plan.Down)
		n.Signal("S"+b, signaling.StartingSignal, b, 50, plan.Up)
		n.Platform(A, i+1, a, 50)
		n.Platform(B, i+1, b, 100)
	}
	return n
}
