package staff

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// Assist sees to a train that a station's signal holds, or that has overrun one.
// It returns when to look again, and whether also after any change at all. Nothing can be done for a train that has no promise.
func (s *Staff) Assist(id plan.TrainID) (due unit.Time, watches bool) {
	due = s.assist(id)
	t := s.Traffic.Train(id)
	return due, t.HeldAt() != none && (len(s.Book.Promised(id)) > 0 || t.Wait.Reason == report.WaitOverrun) || s.clearSince[id] != unit.Never
}

func (s *Staff) assist(id plan.TrainID) unit.Time {
	s.Lineside.Settle()
	t, since := s.Traffic.Train(id), s.clearSince[id]
	s.clearSince[id] = unit.Never
	signal := t.HeldAt()
	if signal == none || !s.layout.Posts[signal].NeedsRoute() {
		return unit.Never
	}
	lead, patience := s.Book.LeadFor(id, signal), s.layout.Rules.Driver.Patience
	if lead != nil && s.Book.Opponent(lead.SectionEnd) != none {
		// Another has come in against it, so it cannot have the section after all.
		s.Book.Withdraw(id, lead.Section)
	}
	overran := t.Wait.Reason == report.WaitOverrun
	due := t.WaitingSince.Add(patience / 2)
	switch {
	case !overran && s.wayIsTrulyClear(t, signal):
		s.clearSince[id] = min(since, s.Journal.Now)
		due = s.clearSince[id].Add(patience + handSignalDelay)
	case !overran || !lead.HasDirectionCircuit():
		return unit.Never
	case s.Book.Opponent(lead.SectionEnd) == none && s.Lineside.Sends(lead.Section, lead.End):
		// It has overrun into a section that is set for it, and may go on.
		return unit.Never
	}
	switch blockFailed := !s.Lineside.CircuitAllows(lead); {
	case s.Journal.Now < due:
		return due
	case overran:
		s.SetBack(id)
	case s.cancelStrayRoute(id):
		s.clearSince[id] = unit.Never
		return s.Journal.Now + 1
	case t.Permission(signal) == signaling.Forbidden:
		// No train may go with the pilotman, so all that can be tried is a reset, once.
		if blockFailed && !t.Refused {
			t.Refused = true
			s.Lineside.TakeOutOfUse(lead.Section)
			return s.Journal.Now + 1
		}
	case blockFailed:
		s.Pilot(id)
	default:
		refusal := s.clamp(t, signal)
		s.Lineside.Settle()
		// Points that would not throw are detected once they have been wound over, and the signal may then clear by itself.
		if refusal.Reason == report.NotRefused && (t.Wait.Reason != report.WaitPoints || !s.Lineside.Signal(signal).Clear) {
			t.Grant(signal, signaling.HandSignal)
			s.Traffic.Wake(id)
		}
	}
	return unit.Never
}

// cancelStrayRoute takes back a route that a person set, if that is what keeps a train from its own. It reports whether it did.
func (s *Staff) cancelStrayRoute(id plan.TrainID) bool {
	other, barred := s.Lineside.BarredBy(s.Book.Promised(id)[0].Move.Route)
	return barred && s.Traffic.CancelRoute(other.Signal).Reason == report.NotRefused
}

// wayIsTrulyClear reports whether nothing but failed equipment, or a route that is for no train, can be holding a train at a signal.
func (s *Staff) wayIsTrulyClear(t *train.Train, id plan.SignalID) bool {
	promised := s.Book.Promised(t.ID)
	if len(promised) == 0 || promised[0].Move.Route == none || promised[0].Move.From.Exit != id || t.NextSignal != id {
		return false
	}
	route := &s.layout.Routes[promised[0].Move.Route]
	other, barred := s.Lineside.BarredBy(promised[0].Move.Route)
	switch lead := route.Lead; {
	case !s.Dispatcher.IsNextOver(t.ID, &promised[0]) || s.foulBefore(t, id) || barred && (other.State != report.RouteSet || other.For != none):
		return false
	case s.Lineside.HeldByTrain(promised[0].Move.Route):
		return false
	case !s.Lineside.CircuitAllows(lead):
		return s.isEmpty(lead.Section, t.ID)
	case lead != nil && s.Book.Opponent(lead.SectionEnd) != none:
		return false
	}
	holder := s.Traffic.Holder(route.Needed)
	return holder == none || holder == t.ID
}
