package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// setRoutes works the levers and routes along a train's promises, as far as it is the next to use them.
func (d *Dispatcher) setRoutes(id plan.TrainID) {
	senior := plan.TrainID(none)
	defer func() { d.book.SetDeference(id, senior) }()
	for i := 0; i < len(d.book.Promised(id)); i++ {
		c := &d.book.Promised(id)[i]
		if c.Move.Route == none {
			return
		}
		route := &d.layout.Routes[c.Move.Route]
		if d.isSetFor(id, c.Move.Route) {
			continue
		}
		if !d.IsNextOver(id, c) {
			return
		}
		if route.Lead != nil {
			d.SetDirection(route.Lead.SectionEnd)
		}
		// A route that cannot be used yet would keep other trains off the points.
		if d.panel.Route(c.Move.Route).Locked() || slices.ContainsFunc(route.Needed, d.panel.ReportsOccupied) || d.panel.Refuses(c.Move.Route).Reason != report.NotRefused {
			return
		}
		if senior = d.crossingSenior(id, c); senior != none {
			d.deferTo(id, senior)
			d.sleep.alarms[id].works = d.journal.Now + 1
			return
		}
		d.panel.SetRoute(c.Move.Route, id)
	}
}

// IsNextOver reports whether a train is the next to cross the points on the way to one of its claims.
func (d *Dispatcher) IsNextOver(id plan.TrainID, c *register.Claim) bool {
	if s := c.Berth.Section; s != nil && d.panel.HasPilotman(s) {
		return false
	}
	return d.book.Before(id, c) == none && d.panel.ThroatShunted(c.Move.Route) == none
}

// SetDirection works a section's levers for trains that enter at one end, the arrival side's first, unless an opposing train has been promised it.
func (d *Dispatcher) SetDirection(from layout.SectionEnd) {
	if from.Network != nil && d.book.Opponent(from) == none {
		d.panel.SetLever(from.Section, from.End.Far(), false)
		d.panel.SetLever(from.Section, from.End, true)
	}
}

// LayPoints throws the points of a route for a train that is to join too near them to wait while they move.
func (d *Dispatcher) LayPoints(id interlocking.RouteID) {
	for _, hold := range d.layout.Routes[id].Holds() {
		d.panel.Throw(hold.Points, hold.Lie)
	}
}

func (d *Dispatcher) isSetFor(id plan.TrainID, route interlocking.RouteID) bool {
	state := d.panel.Route(route)
	return state.For == id && state.Awaits()
}

// hasSpentRoute reports whether a route out of a berth is set for a train that has passed unseen, no longer
// comes, or has had another put in its way beyond the station.
func (d *Dispatcher) hasSpentRoute(b *layout.Berth) bool {
	id := d.panel.RouteSetFrom(b.Exit)
	if id == none || d.panel.Route(id).For == none {
		return false
	}
	promised := slices.ContainsFunc(d.book.Promised(d.panel.Route(id).For), func(c register.Claim) bool { return c.Move.Route == id })
	return !promised || !d.layout.Posts[b.Exit].IsHome() && slices.ContainsFunc(d.layout.Routes[id].Needed, d.panel.ReportsOccupied)
}

func (d *Dispatcher) cancelIfSpent(b *layout.Berth) {
	if d.hasSpentRoute(b) && d.panel.CancelRoute(b.Exit).Reason != report.NotRefused {
		// A train is too near to stop, and will soon have passed or stood.
		d.sleep.exits.Add(b)
	}
}
