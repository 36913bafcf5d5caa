package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// ThroatShunted returns a track circuit over the points of a route on which a train truly stands, or None.
func (ls *Lineside) ThroatShunted(id interlocking.RouteID) plan.CircuitID {
	for _, circuit := range ls.layout.Routes[id].Throat {
		if ls.circuits[circuit].shunted {
			return circuit
		}
	}
	return none
}

// overPointsToWind returns a track circuit on which a train truly stands, and whose points would move if a route were set by hand, or None.
func (ls *Lineside) overPointsToWind(id interlocking.RouteID) plan.CircuitID {
	for _, hold := range ls.layout.Routes[id].Holds() {
		for _, points := range ls.layout.Interlocking.WorkedWith(hold.Points) {
			if circuit := ls.layout.Points[points].Site.Circuit; ls.points[points].lie != hold.Lie && ls.circuits[circuit].shunted {
				return circuit
			}
		}
	}
	return none
}

// HeldByTrain reports whether a train that is truly there keeps a route from being set, though it may be on none of its track.
func (ls *Lineside) HeldByTrain(id interlocking.RouteID) bool {
	obstacle := ls.interlocking.Refuses(id)
	byRoute := obstacle.Hindrance == interlocking.ByRoute || obstacle.Hindrance == interlocking.ByPointsLock
	return byRoute && ls.routes[obstacle.Route].State == report.RouteEntered && ls.ThroatShunted(obstacle.Route) != none || ls.overPointsToWind(id) != none
}

// BarredBy returns another route that keeps one from being set, and that no train has entered, if there is one.
func (ls *Lineside) BarredBy(id interlocking.RouteID) (report.Route, bool) {
	obstacle := ls.interlocking.Refuses(id)
	if obstacle.Hindrance == interlocking.Unhindered || obstacle.Hindrance == interlocking.ByCircuit || obstacle.Route == id {
		return report.Route{}, false
	}
	return ls.Route(obstacle.Route), ls.routes[obstacle.Route].State != report.RouteEntered
}

// Clamp has staff set a route by hand for a train. If it is set already, they see only to points that have failed.
// They release a route in the way that a failed track circuit keeps locked, once they have seen that no train is on it.
func (ls *Lineside) Clamp(id interlocking.RouteID, train plan.TrainID) report.Refusal {
	isSet := ls.routes[id].State == report.RouteSet
	if isSet && ls.UndetectedPoints(ls.routes[id].Signal) == none {
		return report.Refusal{}
	}
	for _, circuit := range []plan.CircuitID{ls.ThroatShunted(id), ls.overPointsToWind(id)} {
		if circuit != none {
			return report.Refusal{Reason: report.TrackLocked, By: report.Circuit(circuit)}
		}
	}
	if isSet {
		ls.Wind(id)
		return report.Refusal{}
	}
	var stuck []interlocking.RouteID
	for other := range interlocking.RouteID(len(ls.routes)) {
		switch r := ls.Route(other); {
		case !r.Locked() || !ls.clash(id, other):
		case r.State != report.RouteEntered || ls.ThroatShunted(other) != none:
			return LockOf(r)
		default:
			stuck = append(stuck, other)
		}
	}
	for _, other := range stuck {
		ls.interlocking.Release(other)
		ls.follow(other)
	}
	ls.Wind(id)
	ls.make(id, report.RouteClamped, train)
	return report.Refusal{}
}

// takeClampsOff frees each clamped route over a track circuit whose train has left its points.
func (ls *Lineside) takeClampsOff(circuit plan.CircuitID) {
	for _, id := range slices.Clone(ls.clamped) {
		if r := ls.Route(id); slices.Contains(ls.layout.Routes[id].Throat, circuit) && ls.ThroatShunted(id) == none && (r.For == none || !ls.traffic.IsBefore(r.For, r.Signal)) {
			ls.change(id, report.NoRoute)
		}
	}
}
