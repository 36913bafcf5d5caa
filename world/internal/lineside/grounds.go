package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Restraint is what keeps a signal from showing better.
type Restraint uint8

// The restraints.
const (
	// Unrestrained: it shows its best.
	Unrestrained Restraint = iota
	BySignalAhead
	ByTrackCircuit
	ByNoRoute
	ByOpposingTrain
	ByDirectionCircuit
	ByPoints
	ByDivergingRoute
)

// Grounds say why the track calls for a signal's aspect.
type Grounds struct {
	Restraint Restraint
	// Ahead is the next main signal, or None.
	Ahead plan.SignalID
	// Circuit is the first that reports a train, and Train the opposing one.
	Circuit plan.CircuitID
	Train   plan.TrainID
	// Points are the first of its route that are not detected, or None.
	Points interlocking.PointsID
}

// Grounds returns why a signal is as it is.
func (ls *Lineside) Grounds(id plan.SignalID) Grounds {
	p, s := &ls.layout.Posts[id], &ls.signals[id]
	g := Grounds{Ahead: s.Ahead, Circuit: none, Train: none, Points: ls.UndetectedPoints(id)}
	needed := s.Circuits
	if ls.RouteIsSet(id) {
		row := ls.layout.Routes[s.Route].Row
		needed = slices.Concat(needed, row.Circuits, row.OverlapCircuits, row.FlankCircuits)
	}
	occupied := slices.IndexFunc(needed, ls.ReportsOccupied)
	switch {
	case s.Clear && s.Intended == signaling.Proceed:
	case s.Clear && s.Route != none && s.Intended == ls.layout.Routes[s.Route].Best:
		g.Restraint = ByDivergingRoute
	case s.Clear:
		g.Restraint = BySignalAhead
	case p.NeedsRoute() && !ls.RouteIsSet(id):
		g.Restraint = ByNoRoute
	case occupied >= 0:
		g.Restraint, g.Circuit = ByTrackCircuit, needed[occupied]
	case g.Points != none:
		g.Restraint = ByPoints
	case s.Lead != nil && !s.Lead.HasDirectionCircuit():
		g.Restraint = ByOpposingTrain
		g.Train, _ = ls.traffic.Opponent(s.Lead.SectionEnd)
	default:
		g.Restraint = ByDirectionCircuit
	}
	return g
}
