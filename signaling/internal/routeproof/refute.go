package routeproof

import (
	"iter"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// refute looks for a way in which the real logic breaks a claim about a route. It returns nil if it finds none.
func (w *railway) refute(r *route, claim Claim) []string {
	for _, steps := range w.refutations(r, claim) {
		return steps
	}
	return nil
}

// refutations yields each such way that is found, and its steps in words.
func (w *railway) refutations(r *route, claim Claim) iter.Seq2[Breach, []string] {
	return func(yield func(Breach, []string) bool) {
		t := w.newTrial()
		if !t.set(r.id) || !t.state.Proceeds(r.id) {
			return
		}
		for _, a := range t.attempts(r, claim) {
			if steps := a.run(); steps != nil && !yield(a.breach, steps) {
				return
			}
		}
	}
}

// attempt is a breach that a run of the logic may bear out.
type attempt struct {
	breach Breach
	run    func() []string
}

// attempts lists what to try against a route whose signal has cleared.
func (t *trial) attempts(r *route, claim Claim) (attempts []attempt) {
	occupy := func(where string, circuits ...interlocking.CircuitID) {
		b := t.breachOf(r.id, claim)
		for _, circuit := range circuits {
			b.Circuit = circuit
			attempts = append(attempts, attempt{b, func() []string { return t.standIn(r, circuit, where) }})
		}
	}
	move := func(until int, settings []interlocking.Setting) {
		b := t.breachOf(r.id, claim)
		for _, s := range settings {
			b.Points = s.Points
			attempts = append(attempts, attempt{b, func() []string { return t.movePoints(r, s, until, claim) }})
		}
	}
	switch claim {
	case ClearRoute:
		for _, s := range r.way {
			occupy("on its way", s.circuit)
		}
		return attempts
	case PointsLocked:
		if r.way == nil {
			return []attempt{{t.breachOf(r.id, claim), func() []string { return t.ending("%s shows proceed. %s", t.entry(r.id), t.noWay(r)) }}}
		}
		for j, s := range r.way {
			move(j, s.settings)
		}
		return attempts
	case NoConflict:
		occupy("where it fouls the way", r.fouling...)
	case OverlapHeld:
		occupy("where a train that overran would strike it", r.beyond...)
		move(len(r.way)-1, r.overrun.settings)
	}
	b := t.breachOf(r.id, claim)
	for _, c := range t.contests(r) {
		b.Rival = c.rival
		attempts = append(attempts, attempt{b, func() []string { return t.meet(r, c, claim) }})
	}
	return attempts
}

// standIn puts a train in a circuit, and sees whether the signal notices.
func (t *trial) standIn(r *route, circuit interlocking.CircuitID, where string) []string {
	t = t.clone()
	t.state.Occupy(circuit, true)
	t.tell("a train stands in %s, %s", t.circuit(circuit), where)
	if !t.state.Proceeds(r.id) {
		return nil
	}
	return t.ending("%s still shows proceed.", t.entry(r.id))
}

// movePoints tries to call some points the wrong way, until a train's tail has left a stretch.
func (t *trial) movePoints(r *route, s interlocking.Setting, until int, claim Claim) []string {
	t = t.clone()
	name := t.site.Points[s.Points].Name
	if t.state.Called(s.Points) != s.Lie {
		return t.ending("%s shows proceed, though points %s lie %s.", t.entry(r.id), name, s.Lie.Opposite())
	}
	if t.canThrow(s.Points) {
		t.tell("points %s are called %s", name, s.Lie.Opposite())
		return t.ending("They move while %s shows proceed.", t.entry(r.id))
	}
	for moment := 0; tailAt(moment) <= until && moment < 2*len(r.way); moment++ {
		t.advance(r, moment)
		t.takeBack(r)
		if claim == PointsLocked {
			t.stand(r)
		}
		if t.canThrow(s.Points) {
			t.tell("points %s are called %s", name, s.Lie.Opposite())
			return t.ending("They move before the train has passed them.")
		}
	}
	return nil
}

// meet tries to have a rival's signal clear while a train is in its way. The rival may be set first, or at any moment of the run.
func (w *railway) meet(r *route, c contest, claim Claim) []string {
	last, where := c.way, "meet or foul each other"
	if claim == OverlapHeld {
		last, where = c.overlap, "meet or foul each other if one, or each, overruns its signal"
		if c.overrun {
			last = len(r.way) - 1
		}
	}
	if last == interlocking.None {
		return nil
	}
	for _, order := range [][2]interlocking.RouteID{{r.id, c.rival}, {c.rival, r.id}} {
		if t := w.newTrial(); c.barsBoth(claim) && t.set(order[0]) && t.set(order[1]) && t.state.Proceeds(r.id) && t.state.Proceeds(c.rival) {
			return t.ending("%s and %s both show proceed, and their trains would %s.", t.entry(order[0]), t.entry(order[1]), where)
		}
	}
	const first = -1
	for when := first; when < 2*len(r.way); when++ {
		for _, takesBack := range []bool{false, true} {
			t := w.newTrial()
			if when == first && !t.set(c.rival) || !t.set(r.id) || !t.state.Proceeds(r.id) {
				continue
			}
			for moment := 0; tailAt(moment) <= last && moment < 2*len(r.way); moment++ {
				t.advance(r, moment)
				if takesBack {
					t.takeBack(r)
				}
				if claim == NoConflict || !c.overrun {
					t.stand(r)
				}
				if moment == when && !t.set(c.rival) {
					break
				}
				if t.state.Proceeds(c.rival) {
					t.tell("a second train passes %s at proceed", t.entry(c.rival))
					return t.ending("The trains of %s and %s %s.", r.name, w.routes[c.rival].name, where)
				}
			}
		}
	}
	return nil
}
