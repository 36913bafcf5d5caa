package staff

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// SeekAuthority lets a standing train pass the signal that holds it, once the rules allow.
// It returns when to ask again. A train at a station's signal is left to Assist.
func (s *Staff) SeekAuthority(id plan.TrainID) unit.Time {
	t, now := s.Traffic.Train(id), s.Journal.Now
	signal := t.HeldAt()
	if signal == none || s.layout.Posts[signal].NeedsRoute() && t.Wait.Reason != report.WaitOverrun {
		return unit.Never
	}
	permission := t.Permission(signal)
	due := t.WaitingSince.Add(s.layout.Rules.Driver.Patience)
	if permission == signaling.HandSignal {
		due = due.Add(handSignalDelay)
	}
	switch {
	case permission == signaling.Forbidden || permission != signaling.OwnJudgement && s.Dispatcher.ByHand():
	case now < due:
		return due
	case permission == signaling.OwnJudgement || s.confirmsClear(t, signal):
		t.Grant(signal, permission)
		return now + 1
	case !t.Refused && t.Wait.Holder != none:
		t.Refused = true
		t.Report(report.Event{Kind: report.AuthorityWithheld, Landmark: report.Signal(signal), Wait: report.Wait{Holder: t.Wait.Holder}})
	}
	return unit.Never
}

// confirmsClear is the dispatcher finding out, from the trains and not from the
// track circuits, that nothing stands between a signal and the next.
func (s *Staff) confirmsClear(t *train.Train, id plan.SignalID) bool {
	lead := s.Lineside.Signal(id).Lead
	return t.Wait.Holder == none && !s.foulBefore(t, id) && (lead == nil || s.Book.Opponent(lead.SectionEnd) == none)
}

// Authorise lets a train pass the signal that it stands at, on the word of a
// person. Nothing checks that person's judgement.
func (s *Staff) Authorise(id plan.TrainID, permission signaling.Permission) report.Refusal {
	t := s.Traffic.Train(id)
	signal := t.HeldAt()
	if signal == none {
		return report.Refusal{Reason: report.NotAtSignal}
	}
	absolute := s.layout.Line.Signals[signal].Kind.Absolute() && t.Wait.Reason != report.WaitOverrun
	switch {
	case absolute && permission != signaling.HandSignal:
		return report.Refusal{Reason: report.NeedsHandSignal, By: report.Signal(signal)}
	case t.Permission(signal) == signaling.Forbidden:
		return report.Refusal{Reason: report.NoDegradedWorking, By: report.Signal(signal)}
	}
	t.Grant(signal, permission)
	s.Traffic.Wake(id)
	return report.Refusal{}
}
