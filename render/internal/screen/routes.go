package screen

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// In a network a route is set as on an entrance-exit panel (進路選別式): by its signal, and then its exit.

// routesFrom lists the routes that begin at a signal.
func (p *runPage) routesFrom(id world.SignalID) (routes []interlocking.RouteID) {
	logic, name := p.layout.Interlocking(), p.layout.Line.Signals[id].ID
	for route := range logic.Rows {
		if logic.Site.Signals[logic.Rows[route].Entry].Name == name {
			routes = append(routes, interlocking.RouteID(route))
		}
	}
	return routes
}

// clickSignal takes a signal as the exit that is wanted, or as the entrance if a route could begin there. Otherwise, or at a second click, it shows a menu.
func (p *runPage) clickSignal(id world.SignalID, showMenu func(world.SignalID)) {
	if p.clickExit(id) {
		return
	}
	routes := p.routesFrom(id)
	isSet := func(route interlocking.RouteID) bool { return p.snapshot.Routes[route] == world.RouteSet }
	if p.diagram.Network != nil && routes != nil && p.entrance != id && !slices.ContainsFunc(routes, isSet) {
		p.entrance = id
		return
	}
	p.dropEntrance()
	showMenu(id)
}

func (p *runPage) dropEntrance() { p.entrance = world.None }

// exitChoices offers each of some routes of one signal: by its exit or, where two share that, by its name.
func (p *runPage) exitChoices(routes []interlocking.RouteID) (choices []choice) {
	logic := p.layout.Interlocking()
	for _, id := range routes {
		row := &logic.Rows[id]
		set := sim.Command{Do: sim.SetRoute, Signal: logic.Site.Signals[row.Entry].Name, Exit: row.ExitName}
		label := say("Set its route to "+set.Exit, set.Exit+" への進路を構成")
		if slices.ContainsFunc(routes, func(other interlocking.RouteID) bool {
			return other != id && logic.Rows[other].ExitName == row.ExitName
		}) {
			set.Exit = logic.Table.Routes[id].ID
			label = say("Set the route "+set.Exit, "進路 "+set.Exit+" を構成")
		}
		choices = append(choices, choice{label, p.command(set)})
	}
	return choices
}

// exitOf returns the passage at whose end a route ends.
func (p *runPage) exitOf(row *interlocking.Row) (interlocking.Passage, bool) {
	site := p.diagram.Network.Site
	if row.Exit != interlocking.None {
		return site.Signals[row.Exit].Passage, true
	}
	// Both ends of one track may go by the same name, and then the route's is the one in its last circuit.
	var ends []interlocking.Passage
	for end := range interlocking.Passage(2 * len(site.Pieces)) {
		if len(site.Side(end).Links) == 0 && site.ExitName(end) == row.ExitName {
			ends = append(ends, end)
		}
	}
	if ends == nil {
		return 0, false
	}
	return ends[max(slices.IndexFunc(ends, func(end interlocking.Passage) bool { return slices.Contains(row.Circuits, site.Piece(end).Circuit) }), 0)], true
}

// offerExits rings the entrance, and puts a button on each of its exits. One that is out of view waits at the edge.
func (p *runPage) offerExits(r *rails, prefix string) {
	if p.entrance == world.None {
		return
	}
	const radius = 9
	rows, routes, room := p.layout.Interlocking().Rows, p.routesFrom(p.entrance), r.labels.Area.Inset(radius+2, radius+2)
	entrance, _ := r.end(r.Site.Signals[rows[routes[0]].Entry].Passage)
	p.canvas.Disc(entrance, radius-2, accent)
	p.canvas.Disc(entrance, 3, backdrop)
	var taken []canvas.Rect
	for len(routes) > 0 {
		row := &rows[routes[0]]
		elsewhere := func(id interlocking.RouteID) bool { return rows[id].ExitName != row.ExitName }
		choices := p.exitChoices(slices.DeleteFunc(slices.Clone(routes), elsewhere))
		routes = slices.DeleteFunc(routes, func(id interlocking.RouteID) bool { return !elsewhere(id) })
		exit, found := p.exitOf(row)
		if !found {
			continue
		}
		end, before := r.end(exit)
		at := canvas.Point{X: min(max(end.X, room.Left), room.Right), Y: min(max(end.Y, room.Top), room.Bottom)}
		for slices.ContainsFunc(taken, canvas.Around(at.X, at.Y, 2*radius, 2*radius).Overlaps) {
			at.X += math.Copysign(2*radius+2, room.Centre().X-end.X)
		}
		box, face := canvas.Around(at.X, at.Y, 2*radius, 2*radius), accent
		taken = append(taken, box)
		if p.canvas.Respond(box.Inset(-3, -3), canvas.Response{Name: prefix + "exit " + row.ExitName, Click: func() { p.chooseExit(row.ExitName, choices) }, Explain: func() []string {
			return []string{row.ExitName, p.tell(say("Click to set the route to here.", "クリックすると、ここまでの進路を構成します。"))}
		}}) {
			face = ink
		}
		p.canvas.Disc(at, radius, face)
		ahead := math.Copysign(1, end.X-before.X)
		p.canvas.Polygon(backdrop, canvas.Point{X: at.X + 5.5*ahead, Y: at.Y}, canvas.Point{X: at.X - 3*ahead, Y: at.Y - 5}, canvas.Point{X: at.X - 3*ahead, Y: at.Y + 5})
	}
}

func (p *runPage) chooseExit(exit string, choices []choice) {
	if p.dropEntrance(); len(choices) == 1 {
		choices[0].act()
	} else {
		p.showMenu(exit, choices)
	}
}

// clickExit sets the route from the entrance to a signal, and reports whether there is one.
func (p *runPage) clickExit(id world.SignalID) bool {
	if p.entrance == world.None {
		return false
	}
	name := p.layout.Line.Signals[id].ID
	routes := slices.DeleteFunc(p.routesFrom(p.entrance), func(route interlocking.RouteID) bool { return p.layout.Interlocking().Rows[route].ExitName != name })
	if len(routes) > 0 {
		p.chooseExit(name, p.exitChoices(routes))
	}
	return len(routes) > 0
}

// entranceHint says what to do next, while an exit is being chosen.
func (p *runPage) entranceHint() string {
	return p.tell(say("From {signal}: click an exit. Click {signal} again for its menu, or press Esc.", "始点 {signal}: 着点をクリック (もう一度押すとメニュー、Esc で中止)"),
		"{signal}", p.layout.Line.Signals[p.entrance].ID)
}
