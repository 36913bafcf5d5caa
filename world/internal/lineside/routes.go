package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Route returns how a route stands.
func (ls *Lineside) Route(id interlocking.RouteID) report.Route { return ls.routes[id].Route }

// RouteIsSet reports whether a signal has a route, and not merely a clamp.
func (ls *Lineside) RouteIsSet(id plan.SignalID) bool {
	route := ls.signals[id].Route
	return route != none && ls.routes[route].State == report.RouteSet
}

// RouteSetFrom returns that route, or None.
func (ls *Lineside) RouteSetFrom(id plan.SignalID) interlocking.RouteID {
	if ls.RouteIsSet(id) {
		return ls.signals[id].Route
	}
	return none
}

// Holds reports whether a route still locks one of the track circuits of its row.
func (ls *Lineside) Holds(id interlocking.RouteID, circuit plan.CircuitID) bool {
	if ls.routes[id].State != report.RouteEntered {
		return ls.routes[id].Locked()
	}
	row, latches := ls.layout.Routes[id].Row, ls.interlocking.Latches(id)
	for i, own := range row.Circuits {
		if own == circuit && latches.Locked[i] {
			return true
		}
	}
	return latches.Overlap && slices.Contains(row.OverlapCircuits, circuit)
}

// RouteOver returns a route that locks a track circuit, if any does.
func (ls *Lineside) RouteOver(circuit plan.CircuitID) (report.Route, bool) {
	for _, id := range ls.layout.Circuits[circuit].Routes {
		if ls.Holds(id, circuit) {
			return ls.Route(id), true
		}
	}
	return report.Route{}, false
}

// LastRouteOver returns the last route that was made over the points on a track circuit, with no state once it has released them.
// Its signal is None before the first.
func (ls *Lineside) LastRouteOver(circuit plan.CircuitID) report.Route {
	id := ls.circuits[circuit].lastRoute
	switch {
	case id == none:
		return report.Route{Signal: none, For: none}
	case !ls.Holds(id, circuit):
		return report.Route{Signal: ls.routes[id].Signal, For: none}
	}
	return ls.Route(id)
}

// StartingRoute returns a route that leads into a single section at one end, if one is set or locked.
func (ls *Lineside) StartingRoute(s *layout.Section, end relay.End) (report.Route, bool) {
	return ls.firstLocked(s.Starts[end])
}

func (ls *Lineside) firstLocked(routes []interlocking.RouteID) (report.Route, bool) {
	for _, id := range routes {
		if ls.routes[id].Locked() {
			return ls.Route(id), true
		}
	}
	return report.Route{}, false
}

// HoldsStartingRoute reports whether the interlocking, and not a clamp, holds such a route.
func (ls *Lineside) HoldsStartingRoute(s *layout.Section, end relay.End) bool {
	return slices.ContainsFunc(s.Starts[end], ls.interlocking.Departs)
}

// SetRoute sets a route, for a train or for None.
func (ls *Lineside) SetRoute(id interlocking.RouteID, train plan.TrainID) report.Refusal {
	if ls.routes[id].State == report.RouteSet {
		return report.Refusal{}
	}
	refusal := ls.Refuses(id)
	if refusal.Reason != report.NotRefused {
		return refusal
	}
	ls.interlocking.Set(id)
	for _, hold := range ls.layout.Routes[id].Holds() {
		ls.workAll(hold.Points)
	}
	ls.make(id, report.RouteSet, train)
	return refusal
}

func (ls *Lineside) make(id interlocking.RouteID, state report.RouteState, train plan.TrainID) {
	r := &ls.layout.Routes[id]
	ls.routes[id].For = train
	for _, circuit := range r.Throat {
		ls.circuits[circuit].lastRoute = id
	}
	ls.journal.Record(report.Event{Kind: report.RouteMade, Train: none, Landmark: report.Signal(r.Signal), Track: int32(r.Number), Route: id})
	ls.change(id, state)
	ls.traffic.RouteMade(id)
}

// follow takes note of what the interlocking has made of a route.
func (ls *Lineside) follow(id interlocking.RouteID) {
	latches := ls.interlocking.Latches(id)
	if latches.Overlap && !slices.Contains(latches.Locked, true) && !slices.ContainsFunc(ls.layout.Routes[id].Circuits, ls.ReportsOccupied) {
		// The train has gone on past the exit.
		ls.interlocking.Stood(id)
	}
	switch {
	case latches.Set:
		ls.change(id, report.RouteSet)
	case latches.Cancelled:
		ls.change(id, report.RouteCancelled)
	case !ls.interlocking.Free(id):
		ls.change(id, report.RouteEntered)
		// It may have released part of its way.
		ls.traffic.PanelChanged(ls.layout.Routes[id].Concerns)
		ls.feedHomeRoute(&ls.layout.Posts[ls.routes[id].Signal])
	default:
		ls.change(id, report.NoRoute)
	}
}

// Stood releases the overlap of each route that brought a train to where it has come to a stand, partly on a passage.
func (ls *Lineside) Stood(on layout.PassageID) {
	for _, id := range ls.layout.Circuit(on).Routes {
		if ls.interlocking.Latches(id).Overlap && slices.Contains(ls.layout.Routes[id].Course.Passages, on) {
			ls.interlocking.Stood(id)
			ls.follow(id)
			ls.journal.Changed = true
		}
	}
}

// change gives a route a state, and tells its signal and the direction circuits.
func (ls *Lineside) change(id interlocking.RouteID, state report.RouteState) {
	r := &ls.routes[id]
	if r.State == state {
		return
	}
	r.State = state
	keep := func(list []interlocking.RouteID, belongs bool) []interlocking.RouteID {
		if belongs {
			return append(list, id)
		}
		return slices.DeleteFunc(list, func(other interlocking.RouteID) bool { return other == id })
	}
	ls.cancelled, ls.clamped = keep(ls.cancelled, state == report.RouteCancelled), keep(ls.clamped, state == report.RouteClamped)
	post, signal := &ls.layout.Posts[r.Signal], &ls.signals[r.Signal]
	signal.Route = none
	if i := slices.IndexFunc(post.Routes, func(id interlocking.RouteID) bool { return ls.routes[id].Awaits() }); i >= 0 {
		signal.Route = post.Routes[i]
	}
	ls.markStale(r.Signal)
	ls.traffic.PanelChanged(ls.layout.Routes[id].Concerns)
	if lead := ls.layout.Routes[id].Lead; lead != nil {
		ls.feedAt(lead.SectionEnd, relay.Route, ls.HoldsStartingRoute(lead.Section, lead.End))
	}
	ls.feedHomeRoute(post)
}

// feedHomeRoute tells a direction circuit whether the way in from its section is prepared, by the interlocking or by a clamp.
func (ls *Lineside) feedHomeRoute(post *layout.Post) {
	if post.Ends.Section != nil {
		ls.feedAt(post.Ends, relay.HomeRoute, slices.ContainsFunc(post.Routes, func(id interlocking.RouteID) bool {
			return ls.interlocking.Arrives(id) || ls.routes[id].State == report.RouteClamped
		}))
	}
}

// Cancel takes back the route that is set from a signal. It stays locked for a time if held is set.
func (ls *Lineside) Cancel(signal plan.SignalID, held bool) {
	id := ls.signals[signal].Route
	ls.interlocking.Cancel(id, held)
	ls.routes[id].releases = ls.journal.Now.Add(ls.layout.Routes[id].Release)
	ls.journal.Record(report.Event{Kind: report.RouteWithdrawn, Train: none, Landmark: report.Signal(signal), Route: id})
	ls.follow(id)
}

// IsApproached reports whether the table holds a signal's route when it is cancelled: a train is in its approach circuits, or it has none.
func (ls *Lineside) IsApproached(signal plan.SignalID) bool {
	approach := ls.layout.Routes[ls.signals[signal].Route].Approach
	return len(approach) == 0 || slices.ContainsFunc(approach, ls.ReportsOccupied)
}

// ForgetWhomRoutesAreFor leaves each route as it is, but for no train. It is called when a person takes over the panel.
func (ls *Lineside) ForgetWhomRoutesAreFor() {
	for i := range ls.routes {
		ls.routes[i].For = none
	}
}
