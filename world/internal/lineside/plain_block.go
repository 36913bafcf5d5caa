package lineside

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// wiring is all that is needed of the layout when a train passes a joint in plain automatic block. Gathered
// here it stays in the processor's cache, which the layout's own tables are too large for. It never changes.
type wiring struct {
	signals  []plainSignal
	circuits []plainCircuit
}

// plainSignal is a main signal that goes by one plain circuit and the signal ahead, and tells only the one in rear, if any.
type plainSignal struct {
	isPlain bool
	aspects signaling.Sequence
	circuit plan.CircuitID
	rear    plan.SignalID
}

// plainCircuit is a block by itself, run one way behind one signal. It works no route, points or relay.
type plainCircuit struct {
	isPlain bool
	guard   plan.SignalID
	passage layout.PassageID
}

func newWiring(l *layout.Layout) wiring {
	w := wiring{make([]plainSignal, len(l.Posts)), make([]plainCircuit, len(l.Circuits))}
	for id := range l.Circuits {
		c := &l.Circuits[id]
		alone := len(c.Guards) == 1 && len(c.Passages) == 1 && len(l.Passages[c.Passages[0]].Block.Circuits) == 1
		if alone && !c.Undetected && len(c.Routes)+len(c.Points)+len(c.Relays)+len(c.Platforms) == 0 {
			w.circuits[id] = plainCircuit{true, c.Guards[0], c.Passages[0]}
		}
	}
	for id := range l.Posts {
		p, signal := &l.Posts[id], &l.Line.Signals[id]
		automatic := signal.Kind.Main() && !p.NeedsRoute() && p.Ends.Section == nil && len(p.Routes)+len(p.Leads)+len(p.Aids) == 0
		inLine := len(p.Rears) <= 1 && len(l.Passages[p.Approach].Links) == 1 && len(p.Circuits) == 1
		if !automatic || !inLine || !w.circuits[p.Circuits[0]].isPlain {
			continue
		}
		w.signals[id] = plainSignal{true, signal.Aspects, p.Circuits[0], none}
		if len(p.Rears) == 1 {
			w.signals[id].rear = p.Rears[0]
		}
	}
	return w
}

// describes reports whether a signal is plain, and has lamps that show what the track calls for.
func (p plainSignal) describes(s *Signal) bool {
	return p.isPlain && s.Failure.Lamps == signaling.LampFault{}
}

// settlePlain is decideAspect for a plain signal. It follows the change back along the
// plain signals in rear, for as long as each would be the next to be settled anyway.
func (ls *Lineside) settlePlain(id plan.SignalID) {
	s, plain := &ls.signals[id], ls.wiring.signals[id]
	ahead := ls.AspectSentBack(s.Ahead)
	for first := true; ; first = false {
		before, isClear := s.Indication, !ls.ReportsOccupied(plain.circuit)
		aspect := plain.aspects.Show(isClear, ahead)
		if before == (Indication{isClear, aspect, aspect}) {
			return
		}
		s.Indication, s.sentBack = Indication{isClear, aspect, aspect}, aspect
		if aspect != before.Shown && ls.lit {
			ls.journal.RecordAspect(id, aspect)
		}
		// Once the traffic knows that something has changed, it need not hear of what concerns no driver.
		if betweenProceeds := min(aspect, before.Shown, before.Intended) > signaling.Stop; first || !betweenProceeds || s.faced > 0 {
			ls.traffic.SignalChanged(id, betweenProceeds)
		}
		id, ahead = plain.rear, aspect
		if id == none {
			return
		}
		s, plain = &ls.signals[id], ls.wiring.signals[id]
		if !plain.describes(s) || len(ls.stale) > 0 && ls.stale[len(ls.stale)-1] >= id {
			ls.markStale(id)
			return
		}
	}
}
