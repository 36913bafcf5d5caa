package counterexample

import (
	"slices"

	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
)

// plot is one way of trying to turn a breach into a hazard.
type plot func(*take)

// mostLeaders bounds the routes by which a train is sent to stand in another's way.
const mostLeaders = 4

// plots lists the simplest first.
func (g *ground) plots(b verify.Breach) []plot {
	own := trip{route: il.None, way: b.Approach}
	if b.Route != il.None {
		own = g.tripOver(b.Route, b.Overruns)
	}
	switch {
	case b.Circuit != il.None:
		return g.obstructions(own, b.Circuit)
	case b.Points != il.None:
		return g.throws(own, b.Points)
	case b.Rival != il.None:
		rival := g.tripOver(b.Rival, b.Overruns)
		return slices.Concat(g.meetings(own, rival), g.meetings(rival, own))
	case b.Unrouted != nil:
		other := trip{route: il.None, way: b.Unrouted}
		return slices.Concat(g.meetings(own, other), g.meetings(other, own))
	}
	// The route leads elsewhere than it says, so its train is given a destination that the points do lead toward.
	own.way = append(own.way, g.astray(b.Route, il.None, il.Neither)...)
	return append([]plot{func(t *take) { t.send(t.enter(own, trolley)) }}, g.parkings(own, own.way[1:], func(*take) {})...)
}

// parkings has a train run toward one that is parked on each of some passages. first is done before its route is set.
func (g *ground) parkings(own trip, places []il.Passage, first plot) (plots []plot) {
	for _, p := range slices.Backward(places) {
		if g.site.Piece(p).Length > 0 {
			plots = append(plots, func(t *take) {
				t.park(p)
				first(t)
				t.send(t.enter(own, trolley))
			})
		}
	}
	return plots
}

// obstructions puts a train in a circuit that a signal does not see. None can be parked on points, so one is also sent there by a route.
func (g *ground) obstructions(own trip, circuit il.CircuitID) (plots []plot) {
	var places []il.Passage
	for _, piece := range g.site.Circuits[circuit].Pieces {
		if both := piece.Passages(); g.touches(piece, own.reach()) {
			places = append(places, slices.DeleteFunc(both[:], func(p il.Passage) bool { return !g.site.Side(p).Permitted })...)
		}
	}
	routes, leaders := []il.RouteID{own.route}, 0
	for id := range il.RouteID(len(g.Logic.Rows)) {
		if id != own.route {
			routes = append(routes, id)
		}
	}
	for _, id := range routes {
		leader, before := g.tripOver(id, false), len(plots)
		for _, p := range leader.reach() {
			if slices.Contains(places, p) {
				plots = append(plots, g.followings(leader, g.within(p), own)...)
			}
		}
		if len(plots) > before {
			if leaders++; leaders == mostLeaders {
				break
			}
		}
	}
	return append(g.parkings(own, places, func(*take) {}), plots...)
}

// followings stops one train at a mark, and then sends another. The second route may be set before the first train moves.
func (g *ground) followings(first trip, stop mark, second trip) (plots []plot) {
	for _, early := range []bool{false, true} {
		plots = append(plots, func(t *take) {
			leader := t.enter(first, trolley)
			t.set(first)
			if early {
				t.set(second)
			}
			t.advance(map[*actor]mark{leader: stop})
			if first.route != second.route && !early {
				t.takeBack(first)
			}
			t.send(t.enter(second, trolley))
		})
	}
	// No train may join a section that has only short circuits while a route is set at its end, so both come through it.
	if g.site.Piece(second.way[0]).Section != il.None && first.way[0] == second.way[0] {
		plots = append(plots, func(t *take) {
			leader := t.bring(first)
			t.set(first)
			t.advance(map[*actor]mark{leader: stop})
			t.send(t.bring(second))
		})
	}
	return plots
}

// meetings brings two trains to one place. Both pass their signals before either is in a circuit that the other needs:
// in one tick, or one after the other, with the first waiting in each circuit of its way in turn.
func (g *ground) meetings(first, second trip) (plots []plot) {
	stops := g.meeting(first, second)
	if stops == nil {
		return nil
	}
	for _, stop := range stops {
		meet := func(t *take, a, b *actor) {
			t.advance(map[*actor]mark{a: stop})
			t.run(b)
			t.run(a)
		}
		plots = append(plots, func(t *take) {
			a, b := t.enter(first, trolley), t.enter(second, trolley)
			t.set(first)
			t.set(second)
			t.advance(map[*actor]mark{a: first.past(), b: second.past()})
			meet(t, a, b)
		})
		for _, wait := range g.waits(first, stops[0]) {
			plots = append(plots, func(t *take) {
				a, b := t.enter(first, trolley), t.enter(second, trolley)
				t.set(first)
				t.advance(map[*actor]mark{a: wait})
				t.takeBack(first)
				t.set(second)
				t.advance(map[*actor]mark{b: second.past()})
				meet(t, a, b)
			})
		}
		plots = append(plots, g.followings(first, stop, second)...)
	}
	// Trolleys that meet head on stop short of each other.
	for _, wait := range append([]mark{{on: il.None}}, g.waits(first, stops[0])...) {
		plots = append(plots, func(t *take) {
			a, b := t.enter(first, racer), t.enter(second, racer)
			if t.set(first); wait.on != il.None {
				t.advance(map[*actor]mark{a: wait})
			}
			t.set(second)
			t.release(a)
			t.run(b)
			t.run(a)
		})
	}
	return plots
}

// waits returns a mark in each circuit that a train comes to before another mark.
func (g *ground) waits(t trip, before mark) (marks []mark) {
	circuit := il.CircuitID(il.None)
	for _, p := range t.reach() {
		if p == before.on {
			break
		}
		if piece := g.site.Piece(p); piece.Length > 0 && piece.Circuit != circuit {
			marks, circuit = append(marks, g.within(p)), piece.Circuit
		}
	}
	return marks
}

// throws moves points that a route does not hold: before it is set, or just before its train comes to them.
func (g *ground) throws(own trip, points il.PointsID) (plots []plot) {
	course := g.course(own.route)
	settings := slices.Concat(course.Settings(), new(g.site.Overrun(course, g.Overlap, g.liesOf(own.route))).Settings())
	needed := settings[slices.IndexFunc(settings, func(s il.Setting) bool { return s.Points == points })]
	wrong := func(t *take) { t.throw(points, needed.Lie.Opposite()) }
	plots = append(plots, func(t *take) {
		wrong(t)
		t.send(t.enter(own, trolley))
	})
	// Detector locking holds them once the train is in their circuit, so it must be fast to find them still moving.
	all := slices.Concat(own.way, own.beyond)
	last := slices.IndexFunc(all[1:], func(p il.Passage) bool { return g.site.Piece(p).Circuit == g.site.Points[points].Circuit })
	for last > 0 && g.site.Piece(all[last]).Length == 0 {
		last--
	}
	brink := mark{all[max(last, 0)], g.site.Piece(all[max(last, 0)]).Length - 5*unit.Metre}
	for _, runUp := range []unit.Length{0, 300 * unit.Metre} {
		plots = append(plots, func(t *take) {
			t.throw(points, needed.Lie)
			a := t.enterFrom(own, racer, runUp)
			t.set(own)
			t.release(a)
			t.await(a, brink)
			t.throwNow(points, needed.Lie.Opposite())
			t.run(a)
		})
	}
	plots = append(plots, func(t *take) {
		t.throw(points, needed.Lie)
		a := t.enter(own, trolley)
		t.set(own)
		t.advance(map[*actor]mark{a: brink})
		t.takeBack(own)
		wrong(t)
		t.run(a)
	})
	if !needed.Facing {
		return plots
	}
	stray := trip{route: own.route, way: slices.Concat(own.way[:1], g.astray(own.route, points, needed.Lie.Opposite()))}
	plots = append(plots, g.parkings(own, slices.DeleteFunc(slices.Clone(stray.way), func(p il.Passage) bool { return slices.Contains(own.way, p) }), wrong)...)
	// The direction circuit of the wrong line knows of no route, so it can be turned against the train.
	if against, found := g.feeder(stray.way[len(stray.way)-1].Reverse()); found {
		plots = append(plots, func(t *take) {
			wrong(t)
			t.direct(own.way[len(own.way)-1])
			a, b := t.enter(stray, trolley), t.enter(against, trolley)
			t.set(stray)
			t.advance(map[*actor]mark{a: stray.past()})
			t.set(against)
			t.advance(map[*actor]mark{b: against.past()})
			t.release(a)
			t.run(b)
		})
	}
	return plots
}
