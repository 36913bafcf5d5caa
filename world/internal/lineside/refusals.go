package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// LockOf returns the refusal for a command that needs the track or the points of a route that is set or locked.
func LockOf(r report.Route) report.Refusal {
	reasons := [...]report.RefusalReason{
		report.RouteSet: report.RouteConflicts, report.RouteEntered: report.RouteLocked,
		report.RouteCancelled: report.ApproachLocked, report.RouteClamped: report.RouteLocked,
	}
	return report.Refusal{Reason: reasons[r.State], By: report.Signal(r.Signal)}
}

func (ls *Lineside) refusalFor(obstacle interlocking.Obstacle) report.Refusal {
	switch obstacle.Hindrance {
	case interlocking.Unhindered:
		return report.Refusal{}
	case interlocking.ByCircuit:
		return report.Refusal{Reason: report.TrackLocked, By: report.Circuit(obstacle.Circuit)}
	default:
		return LockOf(ls.Route(obstacle.Route))
	}
}

// Refuses says why a route may not be set, if it may not. The interlocking decides, and the panel adds
// what that cannot know: a clamp, the state of a single section, and that a train has nowhere to go.
func (ls *Lineside) Refuses(id interlocking.RouteID) report.Refusal {
	r := &ls.layout.Routes[id]
	for _, clamped := range ls.clamped {
		if ls.clash(id, clamped) {
			return LockOf(ls.Route(clamped))
		}
	}
	refusal := ls.refusalFor(ls.interlocking.Refuses(id))
	// Of several causes, the one nearest to the signal is named.
	if refusal.Reason != report.NotRefused && len(r.Circuits) > 0 {
		if other, locked := ls.RouteOver(r.Circuits[0]); locked {
			return LockOf(other)
		}
		if ls.ReportsOccupied(r.Circuits[0]) {
			return report.Refusal{Reason: report.TrackLocked, By: report.Circuit(r.Circuits[0])}
		}
	}
	if i := slices.IndexFunc(r.Circuits, ls.ReportsOccupied); i >= 0 && ls.layout.Posts[r.Signal].IsHome() {
		return report.Refusal{Reason: report.TrackOccupied, By: report.Circuit(r.Circuits[i])}
	}
	if bySection := ls.refuseSection(r.Lead); bySection.Reason != report.NotRefused {
		return bySection
	}
	return refusal
}

// clash reports whether two routes run over one track circuit, or need some points different ways.
func (ls *Lineside) clash(a, b interlocking.RouteID) bool {
	first, second := &ls.layout.Routes[a], &ls.layout.Routes[b]
	return a == b || slices.ContainsFunc(first.Circuits, func(id plan.CircuitID) bool { return slices.Contains(second.Circuits, id) }) ||
		slices.ContainsFunc(first.Holds(), func(h interlocking.Hold) bool { return ls.layout.Interlocking.LieOf(b, h.Points) == h.Lie.Opposite() })
}

// refuseSection says why a route may not lead into its single section, if it has one and may not.
func (ls *Lineside) refuseSection(lead *layout.Lead) report.Refusal {
	if lead == nil {
		return report.Refusal{}
	}
	if lead.Network != nil && !ls.interlocking.Permits(lead.Direction, ls.sections[lead.ID].relays) {
		return report.Refusal{Reason: report.DirectionNotSet, By: report.Section(lead.ID)}
	}
	// A direction circuit keeps opposing trains apart, but cannot tell that one is setting back.
	if opponent, setsBack := ls.traffic.Opponent(lead.SectionEnd); opponent != none && (lead.Network == nil || setsBack) {
		return report.Refusal{Reason: report.LineInUse, By: report.Train(opponent)}
	}
	return report.Refusal{}
}

// ChooseRoute returns the route of a signal that a person means, or None. exit, unless it is empty, names where that ends. number, unless
// it is 0, is that of the platform to which a home signal leads. Of several, it takes one that is set or, failing that, the best that is free.
func (ls *Lineside) ChooseRoute(signal plan.SignalID, exit string, number int) interlocking.RouteID {
	post := &ls.layout.Posts[signal]
	routes := slices.DeleteFunc(slices.Clone(post.Routes), func(id interlocking.RouteID) bool {
		r := &ls.layout.Routes[id]
		return exit != "" && r.ExitName != exit && r.Name != exit || number != 0 && post.IsHome() && r.Number != number
	})
	if len(routes) == 0 {
		return none
	}
	direction := ls.layout.Line.Signals[signal].Direction
	slices.SortStableFunc(routes, func(a, b interlocking.RouteID) int {
		return (ls.layout.Routes[a].Number - ls.layout.Routes[b].Number) * int(direction.Odometer(1))
	})
	free := slices.IndexFunc(routes, func(id interlocking.RouteID) bool {
		return ls.routes[id].State == report.RouteSet || ls.Refuses(id).Reason == report.NotRefused
	})
	return routes[max(free, 0)]
}

// RefuseCancelling says why a signal has no route that could be cancelled, if it has none.
func (ls *Lineside) RefuseCancelling(id plan.SignalID) report.Refusal {
	post := &ls.layout.Posts[id]
	switch r, locked := ls.firstLocked(post.Routes); {
	case !post.NeedsRoute():
		return report.Refusal{Reason: report.NoSuchRoute, By: report.Signal(id)}
	case ls.RouteIsSet(id):
		return report.Refusal{}
	case locked:
		return LockOf(r)
	}
	return report.Refusal{Reason: report.RouteNotSet, By: report.Signal(id)}
}
