package routeproof

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/internal/logic"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Promise is something that the proof of a direction circuit takes a station to do.
type Promise int

// The promises. Those after RouteHeld are asked only for a circuit that watches trains come in over the points.
const (
	DirectionObeyed Promise = iota
	RouteHeld
	HomeRouteHeld
	OneMove
	PointsSeen
	promises
)

// Outcome is what became of a promise, at all the borders of a railway.
type Outcome struct {
	Verdict
	// Scripts has a function for each goal, that writes SMT-LIB which is unsatisfiable if that is met.
	Scripts []func() string
}

// Borders is the outcome of ProveBorders.
type Borders struct {
	Outcomes [promises]Outcome
	// Unwatched names the home signals at which the input points does not cover all the way from a starting signal,
	// and Shared those at which trains for other lines work it.
	Unwatched, Shared []string
}

// ProveBorders proves that the stations keep their promises, whatever the direction circuits do. What
// a route must promise comes from the track, and what it does from the wiring, so that wrong wiring is caught.
func ProveBorders(l *interlocking.Logic, overlap unit.Length, borders []interlocking.Border) *Borders {
	w, result := newRailway(l, overlap), &Borders{}
	for i := range borders {
		b := w.newBorder(&borders[i], result)
		for _, r := range b.starts {
			b.proveStart(r)
		}
		for _, r := range b.homes {
			b.proveHome(r)
		}
		b.noteOthers()
	}
	for i := range borders {
		w.newBorder(&borders[i], result).proveEntries()
	}
	return result
}

// border is one end of a section as the track has it, beside its wiring.
type border struct {
	*railway
	wiring *interlocking.Border
	result *Borders
	// home is the signal by which trains leave the section here, and throat the circuit beyond it.
	home          interlocking.Signal
	throat        interlocking.CircuitID
	starts, homes []*route
	// watches is set if the circuit's proof follows trains in over the points, and seesPoints if the circuit reads those.
	watches, seesPoints bool
}

func (w *railway) newBorder(wiring *interlocking.Border, result *Borders) *border {
	out, circuit := w.site.Side(wiring.In.Reverse()), wiring.Network.Circuit
	b := &border{railway: w, wiring: wiring, result: result, home: w.site.Signals[out.Exit], throat: w.site.Piece(out.Links[0].To).Circuit}
	b.seesPoints = circuit.Uses(relay.Points)
	// Any other circuit cannot tell an arrival from a train that is taken off the line, which its proof allows at any time.
	b.watches = b.seesPoints || circuit.Uses(relay.HomeRoute) || !circuit.Uses(relay.Track)
	for i := range w.routes {
		r := &w.routes[i]
		if r.into == wiring.In {
			b.starts = append(b.starts, r)
		}
		if w.logic.Rows[i].Entry == out.Exit && r.way != nil && b.watches {
			b.homes = append(b.homes, r)
		}
	}
	return b
}

// ask checks one goal, which is unsatisfiable if a promise is kept. If it is not, refute looks for a run that breaks the promise.
func (b *border) ask(promise Promise, m *model, goal logic.Bit, refute func() []string) {
	o := &b.result.Outcomes[promise]
	o.Scripts = append(o.Scripts, func() string {
		return fmt.Sprintf("; Unsatisfiable if: route %q keeps its promise to the direction circuit at %q.\n%s", m.route.name, b.home.Name, m.SMTLIB(goal, m.names))
	})
	if o.Counterexample != nil || m.Satisfy(goal) == nil {
		return
	}
	if steps := refute(); steps != nil {
		o.Verdict = Verdict{Counterexample: steps}
	} else if o.Doubt == "" {
		o.Doubt = fmt.Sprintf("for route %s, neither a proof nor a counterexample was found", m.route.name)
	}
}

// proveEntries sees that no train can enter the section but by a route.
func (b *border) proveEntries() {
	o := &b.result.Outcomes[DirectionObeyed]
	for _, link := range b.site.Side(b.wiring.In.Reverse()).Links {
		before := link.To.Reverse()
		exit := b.site.Side(before).Exit
		stopped := exit != interlocking.None && b.site.Signals[exit].Routed
		if how := b.arrivals[before].how; how != "" && !stopped && o.Counterexample == nil {
			o.Verdict = Verdict{Counterexample: []string{"1. a train comes " + how, fmt.Sprintf("It enters the section beside %s with no route.", b.home.Name), layoutToBlame}}
		}
	}
}

// keptBy adds to the invariant of a route that its locks are released in order, and returns that and the states that would break it.
func keptBy(m *model) (invariant, notInductive logic.Bit) {
	row := &m.logic.Rows[m.route.id]
	inOrder := func(at *moment) logic.Bit {
		all := m.implies(at.latches.Overlap, m.Const(len(row.Overlap)+len(row.OverlapCircuits) > 0))
		for i := 1; i < len(at.latches.Locked); i++ {
			all = m.And(all, m.implies(at.latches.Locked[i-1], at.latches.Locked[i]))
		}
		return m.And(all, m.lemmas(at))
	}
	invariant = inOrder(m.now)
	return invariant, m.Or(m.Not(inOrder(m.atRest())), m.All(invariant, m.legal, m.Not(inOrder(m.next))))
}

func (b *border) proveStart(r *route) {
	m := newLoneModel(b.railway, r, b.rehearse(r))
	invariant, notInductive := keptBy(m)
	unless := func(broken logic.Bit) logic.Bit { return m.Or(notInductive, m.And(invariant, broken)) }
	var start interlocking.Start
	i := slices.IndexFunc(b.wiring.Starts, func(s interlocking.Start) bool { return s.Route == r.id })
	if i >= 0 {
		start = b.wiring.Starts[i]
	}
	b.proveObedience(m, start)

	departs := m.And(m.Const(i >= 0), m.rules.Departs(&m.now.latches))
	b.ask(RouteHeld, m, unless(m.And(m.Or(m.proceeds(), m.now.train.exists()), m.Not(departs))), func() []string {
		return b.walk(r, len(r.way), "The input route is down.", func(s *interlocking.State) bool { return i >= 0 && s.Departs(r.id) })
	})
	for _, home := range b.homes {
		b.proveBars(m, unless, departs, home, func(s *interlocking.State) bool { return s.Departs(r.id) })
	}
	if !b.seesPoints {
		return
	}
	last := len(r.way) - 1
	if last > 0 || r.way[last].circuit != b.throat {
		b.result.Unwatched = appendOnce(b.result.Unwatched, b.home.Name)
		return
	}
	// The route is neither set nor let in while the input is down.
	blind := m.And(b.fouled(m), m.Or(m.rules.Ready(r.id, m.now), m.proceeds()))
	b.proveSeen(m, unless, blind)
}

func (b *border) proveHome(r *route) {
	m := newLoneModel(b.railway, r, b.rehearse(r))
	invariant, notInductive := keptBy(m)
	unless := func(broken logic.Bit) logic.Bit { return m.Or(notInductive, m.And(invariant, broken)) }
	wired := slices.Contains(b.wiring.Homes, r.id)
	arrives := m.And(m.Const(wired), m.rules.Arrives(&m.now.latches))
	b.ask(HomeRouteHeld, m, unless(m.And(m.Or(m.proceeds(), m.now.train.needs(0)), m.Not(arrives))), func() []string {
		return b.walk(r, 1, "The input home_route is down.", func(s *interlocking.State) bool { return wired && s.Arrives(r.id) })
	})
	for _, start := range b.starts {
		b.proveBars(m, unless, arrives, start, func(s *interlocking.State) bool { return s.Arrives(r.id) })
	}
	if b.seesPoints {
		b.proveSeen(m, unless, logic.False)
	}
}

// proveObedience lets the circuit's outputs be anything. Those that the route is wired to must include the ones that the circuit's proof is about.
func (b *border) proveObedience(m *model, start interlocking.Start) {
	network, end := b.wiring.Network, b.wiring.End
	names := map[relay.Variable]string{network.Output(end, relay.Sends, 0): "sends", network.Output(end, relay.Starts, 0): "starts"}
	sends, clears := network.Output(end, relay.Sends, 0), []relay.Variable{network.Output(end, relay.Starts, 0)}
	if network.Circuit.HasBlocks() {
		// Blocks are numbered from each end, and the signal answers for those up to the next.
		for i := range b.site.CircuitsOf(interlocking.Course{Passages: m.route.inSection}) {
			clears = append(clears, network.Output(end, relay.Proceed, i+1))
			names[clears[i+1]] = fmt.Sprintf("proceed[%d]", i+1)
		}
	}
	outputs := map[relay.Variable]logic.Bit{}
	up := func(v relay.Variable) logic.Bit {
		if _, known := outputs[v]; !known {
			outputs[v] = m.variable("output %d %s is up", v, names[v])
		}
		return outputs[v]
	}
	goal := m.And(m.rules.Permits(start.ToSet, up), m.Not(up(sends)))
	for _, v := range clears {
		goal = m.Or(goal, m.And(m.rules.Permits(start.ToClear, up), m.Not(up(v))))
	}
	b.ask(DirectionObeyed, m, goal, func() []string {
		without := func(wired []relay.Variable, down relay.Variable) bool {
			return interlocking.Running(b.logic).Permits(wired, func(v relay.Variable) bool { return v != down })
		}
		if without(start.ToSet, sends) {
			return []string{fmt.Sprintf("Route %s can be set while the output sends is down.", m.route.name)}
		}
		if i := slices.IndexFunc(clears, func(v relay.Variable) bool { return without(start.ToClear, v) }); i >= 0 {
			return []string{fmt.Sprintf("The signal of route %s can clear while the output %s is down.", m.route.name, names[clears[i]])}
		}
		return nil
	})
}

// proveBars proves that no route the other way can be set for as long as one keeps its input up.
func (b *border) proveBars(m *model, unless func(logic.Bit) logic.Bit, input logic.Bit, other *route, isUp func(*interlocking.State) bool) {
	r := m.route
	b.ask(OneMove, m, unless(m.And(input, m.Not(m.rules.Bars(r.id, &m.now.latches, other.id)))), func() []string {
		return b.walk(r, len(r.way), fmt.Sprintf("Route %s can be set, so that route and home_route are both up.", other.name), func(s *interlocking.State) bool {
			return !isUp(s) || s.Refuses(other.id).Hindrance != interlocking.Unhindered
		})
	})
}

func (b *border) fouled(m *model) logic.Bit {
	if b.wiring.Throat == interlocking.None {
		return logic.False
	}
	return m.rules.Fouled(b.wiring.Throat, b.wiring.Away, m.now)
}

// proveSeen proves that a route's train puts the input points down, though a junction may hide other trains from it.
func (b *border) proveSeen(m *model, unless func(logic.Bit) logic.Bit, alsoBroken logic.Bit) {
	truthful := logic.True
	for _, h := range b.wiring.Away {
		if group := b.site.Points[h.Points].Group; slices.Contains(m.now.groups, group) {
			truthful = m.And(truthful, m.implies(m.now.Detected(h.Points, h.Lie), m.now.Called(group, h.Lie)))
		}
	}
	unseen := m.All(truthful, m.now.train.entered[0], m.now.train.needs(0), m.Not(b.fouled(m)))
	b.ask(PointsSeen, m, unless(m.Or(unseen, alsoBroken)), func() []string {
		t := b.newTrial()
		if !t.set(m.route.id) || !t.state.Proceeds(m.route.id) {
			return nil
		}
		if t.advance(m.route, 0); b.wiring.Throat != interlocking.None && t.state.Fouled(b.wiring.Throat, b.wiring.Away) {
			return nil
		}
		return t.ending("The input points stays up.")
	})
}

// noteOthers finds routes for other lines whose trains the junction does not hide from the input points.
func (b *border) noteOthers() {
	for i := range b.routes {
		r := &b.routes[i]
		crosses := slices.ContainsFunc(r.way, func(s stretch) bool { return s.circuit == b.throat })
		hidden := slices.ContainsFunc(b.wiring.Away, func(h interlocking.Hold) bool { return b.logic.LieOf(r.id, h.Points) == h.Lie })
		if b.seesPoints && crosses && !hidden && !slices.Contains(b.starts, r) && !slices.Contains(b.homes, r) {
			b.result.Shared = appendOnce(b.result.Shared, b.home.Name)
		}
	}
}

// walk runs a short train over the first stretches of a route, and tells how something that should hold throughout does not.
func (b *border) walk(r *route, stretches int, failure string, holds func(*interlocking.State) bool) []string {
	t := b.newTrial()
	if !t.set(r.id) || !t.state.Proceeds(r.id) {
		return nil
	}
	for moment := 0; holds(t.state); moment++ {
		if moment == 2*len(r.way) || tailAt(moment) == stretches {
			return nil
		}
		t.advance(r, moment)
		t.takeBack(r)
	}
	return t.ending("%s", failure)
}

func appendOnce(names []string, name string) []string {
	if slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}
