package traffic

import (
	"iter"

	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// Approaching yields the trains that could be affected if a signal went to stop.
// It first moves each up to the present tick, and wakes it.
func (tr *Traffic) Approaching(signal plan.SignalID) iter.Seq[*train.Train] {
	return func(yield func(*train.Train) bool) {
		for _, id := range tr.onLine {
			t := &tr.trains[id]
			if !t.Way.Meets(signal) || !t.CanMove() {
				continue
			}
			head, _ := t.At(tr.journal.Now)
			if gap := t.SignalAt(signal) - head; gap < 0 || gap > tr.layout.Influence || !t.IsRoutedTo(signal) {
				continue
			}
			tr.Move(id)
			tr.Wake(id)
			if !yield(t) {
				return
			}
		}
	}
}

// WarnOf tells the trains that approach a signal that it may have gone to stop.
func (tr *Traffic) WarnOf(signal plan.SignalID) {
	for t := range tr.Approaching(signal) {
		t.Warn(signal)
	}
}

// CancelRoute puts a signal that has a route back to stop. It refuses if a train could not then stop.
func (tr *Traffic) CancelRoute(id plan.SignalID) report.Refusal { return tr.cancelRoute(id, true) }

// CancelRouteByHand is CancelRoute for a person, whom nothing stops unless approach locking goes by sight.
func (tr *Traffic) CancelRouteByHand(id plan.SignalID) report.Refusal {
	return tr.cancelRoute(id, tr.layout.ApproachBySight)
}

func (tr *Traffic) cancelRoute(id plan.SignalID, careful bool) report.Refusal {
	if refusal := tr.lineside.RefuseCancelling(id); refusal.Reason != report.NotRefused {
		return refusal
	}
	held, isClear := false, tr.lineside.Signal(id).Clear
	for t := range tr.Approaching(id) {
		held = isClear
		if careful && isClear && !t.CanStopAt(id, true) {
			return report.Refusal{Reason: report.TooLateToCancel, By: report.Train(t.ID)}
		}
	}
	if !tr.layout.ApproachBySight {
		held = tr.lineside.IsApproached(id)
	}
	tr.lineside.Cancel(id, held)
	tr.lineside.Settle()
	if careful {
		tr.WarnOf(id)
	}
	return report.Refusal{}
}
