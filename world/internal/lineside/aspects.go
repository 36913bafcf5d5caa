package lineside

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// FailSignal sets all that is wrong with a signal. The zero value mends it.
func (ls *Lineside) FailSignal(id plan.SignalID, failure SignalFailure) {
	ls.signals[id].Failure = failure
	ls.markStale(id)
}

// Settle brings the signals into line with the track. It works backward from
// the farthest, so no signal shows a wrong aspect for a moment on the way.
func (ls *Lineside) Settle() {
	if len(ls.stale) > 0 {
		ls.settle(false)
	}
}

// settle takes no signal for a plain one if it is naive.
func (ls *Lineside) settle(naive bool) {
	for len(ls.stale) > 0 {
		id := ls.stale[len(ls.stale)-1]
		ls.stale = ls.stale[:len(ls.stale)-1]
		ls.signals[id].stale = false
		if !naive && ls.wiring.signals[id].describes(&ls.signals[id]) {
			ls.settlePlain(id)
			continue
		}
		changed := ls.decideAspect(id)
		if !changed {
			continue
		}
		for _, rear := range ls.layout.Posts[id].Rears {
			ls.markStale(rear)
		}
		for _, aid := range ls.layout.Posts[id].Aids {
			ls.markStale(aid)
		}
	}
}

// SettleAll is the naive twin of Settle: it works out every signal afresh.
func (ls *Lineside) SettleAll() {
	for id := range plan.SignalID(len(ls.signals)) {
		ls.markStale(id)
	}
	// One pass would not do: where ways join or form a ring, no order of the signals runs backward along them all.
	ls.settle(true)
}

// LightUp reports the aspect of every signal, and from then on each change.
func (ls *Lineside) LightUp() {
	ls.lit = true
	for id := range ls.signals {
		ls.journal.RecordAspect(plan.SignalID(id), ls.signals[id].Shown)
	}
}

// decideAspect works out one signal, and reports whether it changed.
func (ls *Lineside) decideAspect(id plan.SignalID) bool {
	s, signal, p := &ls.signals[id], &ls.layout.Line.Signals[id], &ls.layout.Posts[id]
	before := s.Indication
	s.Clear = !signal.Kind.Main() || ls.blockClear(id)
	s.Intended = ls.aspectAhead(id)
	if signal.Kind != signaling.Repeater {
		s.Intended = signal.Aspects.Show(s.Clear, s.Intended)
	}
	if s.Route != none {
		s.Intended = min(s.Intended, ls.layout.Routes[s.Route].Best)
	}
	s.Shown = s.Failure.Lamps.Show(s.Intended)
	s.sentBack = signaling.SentBack(s.Intended, s.Shown, ls.layout.Line.LampProving)
	if s.Indication == before {
		return false
	}
	if s.Shown != before.Shown && ls.lit {
		ls.journal.RecordAspect(id, s.Shown)
	}
	ls.traffic.SignalChanged(id, signal.Kind.Main() && min(s.Shown, before.Shown, s.Intended, before.Intended) > signaling.Stop)
	if p.Ends.Section != nil {
		ls.feedAt(p.Ends, relay.Home, ls.AspectSentBack(id) > signaling.Stop)
	}
	return true
}

// blockClear reports whether the route, the track circuits and the direction let a main signal show better than stop.
func (ls *Lineside) blockClear(id plan.SignalID) bool {
	p, lead := &ls.layout.Posts[id], ls.signals[id].Lead
	switch {
	case p.NeedsRoute() && (!ls.RouteIsSet(id) || !ls.interlocking.Proceeds(ls.signals[id].Route)):
		return false
	case lead == nil:
		return p.NeedsRoute() || !ls.BlockReportsOccupied(id)
	case lead.HasDirectionCircuit():
		// Beyond the points, all is up to the direction circuit.
		return ls.CircuitAllows(lead) && (!p.NeedsRoute() || !ls.OutOfUse(lead.Section))
	case ls.BlockReportsOccupied(id):
		return false
	}
	// A single line that leads to an end of the track is worked by the dispatcher's book.
	opponent, _ := ls.traffic.Opponent(lead.SectionEnd)
	return opponent == none
}

// aspectAhead returns what a signal is told of the next. A direction circuit that
// gives a polarity alone says whether that is at stop. The line's own wires add
// only the grades above stop, and lamp proving.
func (ls *Lineside) aspectAhead(id plan.SignalID) signaling.Aspect {
	lead, ahead := ls.signals[id].Lead, ls.signals[id].Ahead
	switch {
	case lead == nil || lead.Polarity == nil:
		return ls.AspectSentBack(ahead)
	case !allUp(ls.sections[lead.ID].relays, lead.Polarity):
		return signaling.Stop
	case ls.signals[ahead].Intended > signaling.Stop || ls.layout.Line.LampProving && ls.signals[ahead].Shown == signaling.Dark:
		return ls.AspectSentBack(ahead)
	}
	return ls.layout.Line.Signals[ahead].Aspects.Show(true, signaling.Stop)
}
