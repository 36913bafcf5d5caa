package world

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Begin starts a tick. Ticks must come in order, but may be left out.
func (w *World) Begin(now unit.Time) { w.parts.Journal.Now = now }

// Move brings a train up to the present tick, over any joints and beacons.
// Signals do not answer until Settle.
func (w *World) Move(id TrainID) { w.parts.Traffic.Move(plan.TrainID(id)) }

// TakeCrossings returns the joints passed since the last call. They stay valid
// until the next Move.
func (w *World) TakeCrossings() []JointPassing {
	return passingsFrom(w.parts.Traffic.TakePassings())
}

// RunTimers lets the time relays and the approach locks that are due run out.
func (w *World) RunTimers() { w.parts.Lineside.RunTimers() }

// Settle brings the signals into line with the track. It works backward from
// the farthest, so no signal shows a passing aspect.
func (w *World) Settle() { w.parts.Lineside.Settle() }

// SettleAll is the naive twin of Settle: it works out every signal afresh.
func (w *World) SettleAll() { w.parts.Lineside.SettleAll() }

// Dispatch is the dispatcher's round, which comes on each whole second. It works
// the levers and routes with the same commands as a person.
func (w *World) Dispatch() {
	if journal := w.parts.Journal; unit.Duration(journal.Now)%dispatch.Interval == 0 {
		journal.Changed = false
		w.parts.Dispatcher.Round()
	}
}

// Admit lets trains join the line, and appends those that did. A train joins at
// its time if that endangers no one, and otherwise on the first whole second
// that it can.
func (w *World) Admit(joined []TrainID) []TrainID {
	return asIDs[TrainID](w.parts.Joining.Admit(asIDs[plan.TrainID](joined)))
}

// LightUp reports the aspect of every signal, and from then on each change.
// Call it at the end of the first tick's Admit.
func (w *World) LightUp() { w.parts.Lineside.LightUp() }

// TakeWoken appends the trains that must be moved and decided in this tick
// because something near them has changed.
func (w *World) TakeWoken(trains []TrainID) []TrainID {
	return asIDs[TrainID](w.parts.Traffic.TakeWoken(asIDs[plan.TrainID](trains)))
}

// Decide lets the protection and the driver of a train act, after Move in the
// same tick. It returns the next tick at which the train must be moved and
// decided again, unless it is woken first. That is Never for a train that
// stands with nothing to wait for but a change around it.
func (w *World) Decide(id TrainID) unit.Time { return w.parts.Traffic.Decide(plan.TrainID(id)) }

// Unsettle has the next Decide of every train work all out afresh, and the next Dispatch see to them all, which is their naive twin.
func (w *World) Unsettle() {
	w.parts.Traffic.Unsettle()
	if unit.Duration(w.parts.Journal.Now)%dispatch.Interval == 0 {
		w.parts.Dispatcher.WakeAll()
	}
}

// TakeWokenNext appends the trains that Decide has woken for the next tick.
func (w *World) TakeWokenNext(trains []TrainID) []TrainID {
	return asIDs[TrainID](w.parts.Traffic.TakeWokenNext(asIDs[plan.TrainID](trains)))
}

// NextDue returns the next tick at which RunTimers, Dispatch or Admit could do anything.
func (w *World) NextDue() unit.Time {
	p := &w.parts
	stirs := func() bool { return p.Journal.Changed || p.Traffic.AnyMoves() }
	round := p.Joining.NextForming()
	if p.Layout.HasRoutes() {
		round = min(round, p.Dispatcher.Due(stirs))
	}
	if round > p.Journal.Now && p.Joining.AnyWatches() && stirs() {
		round = p.Journal.Now
	}
	next := min(p.Lineside.NextTimer(), p.Joining.NextDue())
	if round == unit.Never {
		return next
	}
	round = max(round, p.Journal.Now+1).Add(dispatch.Interval - 1)
	return min(next, round.Add(-(unit.Duration(round) % dispatch.Interval)))
}
