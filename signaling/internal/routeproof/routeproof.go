// Package routeproof proves an interlocking safe, one route at a time.
//
// Each route is proved against all the others at once, of which it assumes only that they obey
// interlocking.Rules. A short train is first run through the real logic, to see how long each lock
// lasts. That suggests an invariant, which a SAT solver then checks for trains of any length, commands
// in any order and track circuits that drop at any time. Where the check fails, a search of the real
// logic looks for a counterexample. So nothing is called proved or refuted on the strength of a guess.
package routeproof

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/internal/logic"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Claim is a property of an interlocking.
type Claim int

// The claims. Those before NotVacuous are about safety.
const (
	ClearRoute Claim = iota
	PointsLocked
	NoConflict
	OverlapHeld
	NotVacuous
	claims
)

// Verdict is what became of a claim. If both of its fields are empty, the claim is proved.
type Verdict struct {
	// Counterexample tells, a line at a time, how the real logic breaks the claim.
	Counterexample []string
	// Doubt says why it is not proved, though no counterexample was found.
	Doubt string
}

func (v *Verdict) proved() bool { return v.Counterexample == nil && v.Doubt == "" }

// Prover settles each claim for any number of tables together.
type Prover struct {
	Gaps     Gaps
	overlap  unit.Length
	verdicts [claims]Verdict
	railways []*railway
	// settled has the goals that are known to be unsatisfiable. The ends of a station, and stations, are often alike.
	settled map[logic.Shape]bool
}

// NewProver returns one for trains that may overrun their exit by some distance.
func NewProver(overlap unit.Length) *Prover {
	return &Prover{overlap: overlap, settled: map[logic.Shape]bool{}}
}

// Prove adds a table. It returns a function that writes SMT-LIB for a route, which is unsatisfiable if that keeps every claim about safety.
func (p *Prover) Prove(l *interlocking.Logic) (script func(interlocking.RouteID) string) {
	w := newRailway(l, p.overlap)
	p.railways = append(p.railways, w)
	for i := range w.routes {
		p.proveRoute(w, &w.routes[i])
	}
	p.refute(NoConflict, w.unroutedMeet)
	w.noteGaps(&p.Gaps, p.overlap > 0)
	return func(id interlocking.RouteID) string {
		r := &w.routes[id]
		m := newModel(w, r, w.rehearse(r))
		return fmt.Sprintf("; Unsatisfiable if: the invariant of route %q holds at rest, is kept by every step, and implies each claim.\n%s", r.name, m.SMTLIB(m.goal(), m.names))
	}
}

// Verdicts returns one for each Claim, about all the tables so far.
func (p *Prover) Verdicts() []Verdict {
	verdicts := p.verdicts
	// The model of a route has one train, which keeps to its way. So each claim about safety rests on those before it.
	for claim := PointsLocked; claim < NotVacuous; claim++ {
		if verdicts[claim].proved() && !verdicts[claim-1].proved() {
			verdicts[claim].Doubt = "its proof rests on the claims before it"
		}
	}
	return verdicts[:]
}

func (p *Prover) proveRoute(w *railway, r *route) {
	if r.doubt != "" {
		p.doubt(ClearRoute, r.doubt)
		p.doubt(NotVacuous, r.doubt)
		return
	}
	run := w.rehearse(r)
	p.refute(NotVacuous, func() []string { return run.failure })
	p.refute(NoConflict, func() []string { return w.meetUnrouted(r, passagesOf(r.way...)) })
	p.refute(OverlapHeld, func() []string { return w.meetUnrouted(r, passagesOf(r.overrun)) })
	m := newModel(w, r, run)
	if shape := m.ShapeOf(m.goal()); p.settled[shape] || m.Satisfy(m.goal()) == nil {
		p.settled[shape] = true
		return
	}
	w.suspects = append(w.suspects, r)
	inductive := m.Satisfy(m.notInductive) == nil
	for claim, broken := range m.broken {
		v := &p.verdicts[claim]
		// A claim that holds in every state needs no invariant.
		if v.Counterexample != nil || (inductive || Claim(claim) == ClearRoute) && m.Satisfy(broken) == nil {
			continue
		}
		p.refute(Claim(claim), func() []string { return w.refute(r, Claim(claim)) })
		p.doubt(Claim(claim), fmt.Sprintf("for route %s, neither a proof nor a counterexample was found", r.name))
	}
}

// refute looks for a counterexample to a claim that has none yet.
func (p *Prover) refute(claim Claim, find func() []string) {
	if p.verdicts[claim].Counterexample != nil {
		return
	}
	if steps := find(); steps != nil {
		p.verdicts[claim] = Verdict{Counterexample: steps}
	}
}

// doubt keeps a claim from being proved, unless it is refuted or in doubt already.
func (p *Prover) doubt(claim Claim, why string) {
	if p.verdicts[claim].proved() {
		p.verdicts[claim].Doubt = why
	}
}

func (m *model) goal() logic.Bit { return m.Or(m.notInductive, m.Any(m.broken[:]...)) }
