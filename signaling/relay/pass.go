package relay

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/internal/logic"
)

// Logic is a way of working with truth values: plain ones to run a circuit, or
// formulas to prove it.
type Logic[T any] interface {
	Const(bool) T
	Not(T) T
	And(a, b T) T
	Or(a, b T) T
}

// Pass works out each coil in turn, from the values as they then are. Passes
// over a network's Relays, repeated until nothing changes, define its behaviour.
func Pass[T any](l Logic[T], coils []Coil, values []T) {
	for i := range coils {
		values[coils[i].Variable] = evaluate(l, coils[i].up, values)
	}
}

// Restore puts coils back as they were at power-up, if a condition holds.
func Restore[T any](l Logic[T], n *Network, coils []Coil, when T, values []T) {
	for _, coil := range coils {
		if v := coil.Variable; n.initial[v] {
			values[v] = l.Or(values[v], when)
		} else {
			values[v] = l.And(values[v], l.Not(when))
		}
	}
}

func evaluate[T any](l Logic[T], t *term, values []T) T {
	switch t.operator {
	case contact:
		return values[t.variable]
	case not:
		return l.Not(evaluate(l, t.operands[0], values))
	}
	result := l.Const(t.operator == and)
	for _, operand := range t.operands {
		if t.operator == and {
			result = l.And(result, evaluate(l, operand, values))
		} else {
			result = l.Or(result, evaluate(l, operand, values))
		}
	}
	return result
}

// mostPasses leaves room for a change to travel along the blocks and back.
func (n *Network) mostPasses() int { return 12 + 2*n.Blocks }

// Passes returns how many passes settle the relays, whatever state they and the
// inputs are in. If no number does, the error names a relay that keeps moving.
func (n *Network) Passes() (int, error) {
	g := logic.NewGraph()
	values := g.Variables(len(n.initial))
	var restless *Coil
	for passes := 0; passes <= n.mostPasses(); passes++ {
		before, moves := slices.Clone(values), make([]logic.Bit, len(n.Relays))
		Pass(g, n.Relays, values)
		for i, coil := range n.Relays {
			moves[i] = g.Differ(before[coil.Variable], values[coil.Variable])
		}
		model := g.Satisfy(g.Any(moves...))
		if model == nil {
			return passes, nil
		}
		restless = &n.Relays[slices.IndexFunc(moves, model.Holds)]
	}
	return 0, diagnosis.Problems{diagnosis.NewError(n.Circuit.File, restless.Line,
		diagnosis.Say("the circuit never settles: %s can keep picking up and dropping", "回路が安定しません: %s が扛上と落下を繰り返すことがあります", restless.Name).Naming(timing),
		diagnosis.Say("look for a loop in which it drops itself through a back contact, and break that or put a timer in it",
			"落下接点を通じて自分自身を落下させるループを探し、それを断つか時素を入れてください"))}
}
