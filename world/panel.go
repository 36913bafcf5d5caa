package world

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// SignalState is a signal at one tick.
type SignalState struct {
	// Intended is what the track calls for, and Shown is what the lamps give.
	Intended, Shown signaling.Aspect
	// Route is the one that is set from it, which its route indicator shows while it is not at stop, or None.
	Route interlocking.RouteID
}

// Restraint is what keeps a signal from showing proceed.
type Restraint uint8

// The restraints.
const (
	// Unrestrained: it shows its best.
	Unrestrained       = Restraint(lineside.Unrestrained)
	BySignalAhead      = Restraint(lineside.BySignalAhead)
	ByTrackCircuit     = Restraint(lineside.ByTrackCircuit)
	ByNoRoute          = Restraint(lineside.ByNoRoute)
	ByOpposingTrain    = Restraint(lineside.ByOpposingTrain)
	ByDirectionCircuit = Restraint(lineside.ByDirectionCircuit)
	ByPoints           = Restraint(lineside.ByPoints)
	ByDivergingRoute   = Restraint(lineside.ByDivergingRoute)
)

// Grounds is why a signal is as it is.
type Grounds struct {
	Restraint Restraint
	// Ahead is the next main signal, or None.
	Ahead SignalID
	// Circuit is the first that reports a train, and Train the opposing one.
	Circuit CircuitID
	Train   TrainID
	// Points are the first of its route that are not detected, or None.
	Points interlocking.PointsID
}

func groundsFrom(g lineside.Grounds) Grounds {
	return Grounds{Restraint: Restraint(g.Restraint), Ahead: SignalID(g.Ahead), Circuit: CircuitID(g.Circuit), Train: TrainID(g.Train), Points: g.Points}
}

// RouteState is how far a route over a station's points has got.
type RouteState uint8

// The states. In all but the first the points are locked.
const (
	NoRoute = RouteState(report.NoRoute)
	// RouteSet lets the signal clear.
	RouteSet = RouteState(report.RouteSet)
	// RouteEntered is route locking: it lasts until the train has left the points.
	RouteEntered = RouteState(report.RouteEntered)
	// RouteCancelled is approach locking: it lasts for a time, or until a train enters.
	RouteCancelled = RouteState(report.RouteCancelled)
	// RouteClamped is one that staff have set by hand, with the signal left at stop.
	RouteClamped = RouteState(report.RouteClamped)
)

// PointsState is the points on one track circuit. On a line, those are all at one end of a station.
type PointsState struct {
	Circuit CircuitID
	// Leads is the circuit of the track that they lead to.
	Leads CircuitID
	Route RouteState
	// Signal is the route's, if there is one.
	Signal SignalID
}

// Changes is a count that rises whenever a signal, a track circuit, a route or a relay may have changed.
func (w *World) Changes() uint64 { return w.parts.Traffic.Changes() }

// SignalState returns a signal's present state.
func (w *World) SignalState(id SignalID) SignalState {
	s := w.parts.Lineside.Signal(plan.SignalID(id))
	return SignalState{Intended: s.Intended, Shown: s.Shown, Route: s.Route}
}

// Shown returns what a signal's lamps show.
func (w *World) Shown(id SignalID) signaling.Aspect {
	return w.parts.Lineside.Signal(plan.SignalID(id)).Shown
}

// Grounds returns why a signal is as it is.
func (w *World) Grounds(id SignalID) Grounds {
	return groundsFrom(w.parts.Lineside.Grounds(plan.SignalID(id)))
}

// Block returns the circuits that a main signal protects as the points now lie. Do not change them.
func (w *World) Block(id SignalID) []CircuitID {
	return asIDs[CircuitID](w.parts.Lineside.Signal(plan.SignalID(id)).Circuits)
}

// ReportsOccupied returns what a track circuit says, as against Occupants.
func (w *World) ReportsOccupied(id CircuitID) bool {
	return w.parts.Lineside.ReportsOccupied(plan.CircuitID(id))
}

// AppendPoints appends the state of all points, always in the same order.
func (w *World) AppendPoints(points []PointsState) []PointsState {
	l := w.parts.Layout
	for _, throat := range l.Throats {
		route, leads := w.parts.Lineside.LastRouteOver(throat.Circuit), l.CircuitBeyond(throat.Inward, w.parts.Lineside.Next)
		points = append(points, PointsState{Circuit: CircuitID(throat.Circuit), Leads: CircuitID(leads), Route: RouteState(route.State), Signal: SignalID(route.Signal)})
	}
	return points
}

// Relays returns the live direction circuit of a section, or nil. Do not change it.
func (w *World) Relays(id SectionID) *relay.State { return w.parts.Lineside.Relays(plan.SectionID(id)) }

// Intruder returns a train that has entered the single section beyond a signal
// from the far end against the direction, and is kept from a train at that
// signal only by the direction circuit. Otherwise it returns None.
func (w *World) Intruder(id SignalID) TrainID {
	return TrainID(w.parts.Book.Intruder(plan.SignalID(id)))
}
