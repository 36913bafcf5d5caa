package routeproof

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/internal/logic"
)

// model is one route and one train on it, as formulas.
type model struct {
	*logic.Graph
	*railway
	route *route
	run   rehearsal
	rules interlocking.Rules[logic.Bit]
	// names says what each variable stands for.
	names map[logic.Bit]string

	now, next *moment
	// legal is true of a step that can happen, and sets of one in which the route is set.
	legal, sets logic.Bit
	// invariant is that of now.
	invariant logic.Bit

	// notInductive is satisfiable if the invariant may not be one. broken is, for each claim, if the invariant does not imply it.
	notInductive logic.Bit
	broken       [NotVacuous]logic.Bit
}

func newModel(w *railway, r *route, run rehearsal) *model {
	m := newLoneModel(w, r, run)
	m.stateClaims()
	m.addRivals()
	return m
}

// newLoneModel has the steps of a route and its invariant, and no claim.
func newLoneModel(w *railway, r *route, run rehearsal) *model {
	m := &model{Graph: logic.NewGraph(), railway: w, route: r, run: run, names: map[logic.Bit]string{}}
	m.rules = interlocking.Rules[logic.Bit]{Algebra: m.Graph, Logic: w.logic}
	m.now = m.anyMoment()
	m.step()
	m.invariant = m.lemmas(m.now)
	m.notInductive = m.Or(m.Not(m.lemmas(m.atRest())), m.All(m.invariant, m.legal, m.Not(m.lemmas(m.next))))
	return m
}

func (m *model) variable(format string, args ...any) logic.Bit {
	v := m.Variable()
	m.names[v] = fmt.Sprintf(format, args...)
	return v
}

// step makes the next moment. In one step there is at most one command, or the train is let in, or it moves, or points
// are called by a lever or another route. Then any track circuit may change, unless the train is in it, and the logic settles.
func (m *model) step() {
	id, now, earlier := m.route.id, m.now, logic.False
	choose := func(what string, allowed logic.Bit) logic.Bit {
		chosen := m.All(m.variable("%s", what), m.Not(earlier), allowed)
		earlier = m.Or(earlier, chosen)
		return chosen
	}
	next := m.newMoment("next")
	next.latches = now.latches
	next.latches.Locked = slices.Clone(now.latches.Locked)

	m.sets = choose("the route is set", m.And(m.rules.Free(&now.latches), m.rules.Ready(id, now)))
	next.latches.Set = m.Or(next.latches.Set, m.sets)
	m.rules.Cancel(&next.latches, choose("it is cancelled", logic.True), m.variable("it is then held"))
	next.latches.Cancelled = m.And(next.latches.Cancelled, m.Not(choose("its time runs out", logic.True)))
	next.latches.Overlap = m.And(next.latches.Overlap, m.Not(choose("its overlap is released", m.Not(now.train.mayOverrun))))

	calls := choose("points are called", logic.True)
	for _, group := range now.groups {
		free := m.And(m.Not(m.rules.Holds(id, &now.latches, group)), m.rules.Unoccupied(group, now))
		reverse := m.Differ(now.reverse[group], m.All(calls, free, m.variable("%s is called over", m.site.Points[group].Name)))
		if lie := m.logic.LieOf(id, group); lie != interlocking.Neither {
			reverse = m.If(m.sets, m.Const(lie == interlocking.Reverse), reverse)
		}
		next.reverse[group] = reverse
	}

	// A second train would break no-conflict, so up to the first breach there is only one.
	enters := choose("a train is let in", m.And(m.proceeds(), m.Not(now.train.exists())))
	moves, moved := choose("the train moves", logic.True), m.anyTrain("moved")
	m.legal = m.Or(m.Not(moves), m.And(m.isWhole(moved), m.follows(now.train, moved)))
	next.train = m.pick(enters, m.entering(), m.pick(moves, moved, now.train))

	m.rules.Settle(id, &next.latches, next)
	m.next = next
}

func (m *model) proceeds() logic.Bit { return m.rules.Proceeds(m.route.id, m.now.latches.Set, m.now) }

func (m *model) implies(a, b logic.Bit) logic.Bit { return m.Or(m.Not(a), b) }

// lastsUntil returns the last stretch up to which something held throughout the rehearsal, or None.
func (m *model) lastsUntil(holds func(*interlocking.Latches[bool]) bool) int {
	for j := range m.run.latches {
		if !holds(&m.run.latches[j]) {
			return j - 1
		}
	}
	return len(m.run.latches) - 1
}

// lemmas says that each lock lasts at least as long as it did in the rehearsal.
func (m *model) lemmas(at *moment) logic.Bit {
	all := m.isWhole(at.train)
	for i, locked := range at.latches.Locked {
		until := m.lastsUntil(func(l *interlocking.Latches[bool]) bool { return l.Locked[i] })
		all = m.And(all, m.implies(at.train.needs(until), locked))
	}
	if m.run.holdsOverlap {
		all = m.And(all, m.implies(at.train.mayOverrun, at.latches.Overlap))
	}
	for j, stretch := range m.route.way {
		for _, s := range stretch.settings {
			if group := m.groupOf(s); m.run.heldAloneFor[group] > j {
				all = m.And(all, m.implies(at.train.needs(j), at.Called(group, s.Lie)))
			}
		}
	}
	for _, s := range m.route.overrun.settings {
		if group := m.groupOf(s); m.run.heldFor[group] == len(m.route.way) {
			all = m.And(all, m.implies(at.train.mayOverrun, at.Called(group, s.Lie)))
		}
	}
	return all
}

// stateClaims says what must never be, of the route alone.
func (m *model) stateClaims() {
	r, now, proceeds := m.route, m.now, m.proceeds()
	breaks := func(claim Claim, bad logic.Bit) { m.broken[claim] = m.Or(m.broken[claim], m.And(m.invariant, bad)) }
	occupied := func(claim Claim, circuits ...interlocking.CircuitID) {
		for _, circuit := range circuits {
			breaks(claim, m.And(proceeds, now.Occupied(circuit)))
		}
	}
	loose := func(claim Claim, needed logic.Bit, settings []interlocking.Setting) {
		for _, s := range settings {
			group := m.groupOf(s)
			secure := m.All(now.Called(group, s.Lie), now.Detected(s.Points, s.Lie), m.rules.Holds(r.id, &now.latches, group))
			breaks(claim, m.Or(m.And(proceeds, m.Not(secure)), m.And(needed, m.Not(now.Called(group, s.Lie)))))
		}
	}
	for j, stretch := range r.way {
		// This is asked of every state, so it needs no invariant.
		m.broken[ClearRoute] = m.Or(m.broken[ClearRoute], m.And(proceeds, now.Occupied(stretch.circuit)))
		loose(PointsLocked, now.train.needs(j), stretch.settings)
	}
	if r.way == nil {
		breaks(PointsLocked, proceeds)
	}
	breaks(NoConflict, m.And(proceeds, now.train.exists()))
	occupied(NoConflict, r.fouling...)
	occupied(OverlapHeld, r.beyond...)
	loose(OverlapHeld, now.train.mayOverrun, r.overrun.settings)
}
