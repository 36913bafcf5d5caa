package traffic

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// Decide lets a train's protection and driver act, after Move in the same tick. It
// returns the next tick at which the train must be moved and decided again, unless it is woken first.
func (tr *Traffic) Decide(id plan.TrainID) unit.Time {
	t := &tr.trains[id]
	if tr.journal.Now >= tr.decidedUntil[id] {
		tr.decidedUntil[id] = tr.decide(t)
		if tr.layout.HasRoutes() {
			tr.control.Decided(id)
		}
	}
	if !t.Phase.OnLine() || t.Still() {
		return tr.decidedUntil[id]
	}
	// A tail that leaves a circuit changes the signals, but nothing for its own driver.
	return t.TailPassesJoint(tr.decidedUntil[id])
}

func (tr *Traffic) decide(t *train.Train) unit.Time {
	if t.Phase == report.Wrecked {
		return tr.tendWreck(t)
	}
	if !t.CanMove() {
		return unit.Never
	}
	wasStill := t.Still()
	until := t.Decide(tr.decidedUntil[t.ID] == 0)
	if t.Still() {
		tr.releaseOverlaps(t)
		return min(until, tr.control.SeekAuthority(t.ID))
	}
	if wasStill {
		// Those that can see it must now watch it move.
		tr.wakeBehind(t.Under[0], &tr.wokenNext)
		tr.wakeBehind(t.Front().Reverse(), &tr.wokenNext)
	}
	return until
}

// releaseOverlaps frees the track beyond the signals that a train which has come to a stand was let up to.
func (tr *Traffic) releaseOverlaps(t *train.Train) {
	for i := 0; tr.layout.HasRoutes() && i < len(t.Under); i++ {
		tr.lineside.Stood(t.Under[i])
	}
}
