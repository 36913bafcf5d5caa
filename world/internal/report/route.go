package report

import (
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// RouteState is how far a route has got.
type RouteState uint8

// The states. In all but the first the points are locked.
const (
	NoRoute RouteState = iota
	// RouteSet lets the signal clear.
	RouteSet
	// RouteEntered is route locking: it lasts until the train has left the points.
	RouteEntered
	// RouteCancelled is approach locking: it lasts for a time, or until a train enters.
	RouteCancelled
	// RouteClamped is one that staff have set by hand, with the signal left at stop.
	RouteClamped
)

// Route is a route of the table, as it stands.
type Route struct {
	State RouteState
	// Signal is the one at which it begins.
	Signal plan.SignalID
	// For is the train that the dispatcher or the staff set it for, or None.
	For plan.TrainID
}

// Locked reports whether the route holds anything.
func (r Route) Locked() bool { return r.State != NoRoute }

// Awaits reports whether the route is there for a train that has yet to enter it.
func (r Route) Awaits() bool { return r.State == RouteSet || r.State == RouteClamped }
