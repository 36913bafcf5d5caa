package staff

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// restAfterSettingBack is how long a train stays before it asks for the section again.
const restAfterSettingBack = unit.Minute

// SetBack has a train that stands in a single section, or on the points that
// lead to it, go back to the station that it came from (退行). It runs on sight,
// stops at the platform, and then takes up its journey again.
func (s *Staff) SetBack(id plan.TrainID) report.Refusal {
	s.Traffic.Move(id)
	t := s.Traffic.Train(id)
	if !t.CanMove() || t.Phase == report.Dwelling && t.AtLastCall() || !t.Still() || t.SetsBack() {
		return report.Refusal{Reason: report.NotStanding}
	}
	berth := s.Book.Here(id).Berth
	if berth.Section == nil || berth.Section.Network == nil {
		return report.Refusal{Reason: report.NoWayBack}
	}
	from := layout.SectionEnd{Section: berth.Section, End: berth.Section.ComesFrom(berth.Last())}
	back := s.moveBack(t, from)
	if back == nil {
		return report.Refusal{Reason: report.NoWayBack}
	}
	refusal := s.clearTheWayBack(id, from)
	if refusal.Reason != report.NotRefused {
		return refusal
	}
	if _, locked := s.Lineside.RouteOver(from.Throats[from.End]); s.layout.Passages[t.Under[0]].Section == nil && !locked {
		s.Lineside.Wind(back.Route)
	}
	t.Report(report.Event{Kind: report.SetsBack, Landmark: report.Section(from.ID)})
	t.SetBackTo(back.To.Station)
	s.backsOutOf[id] = from
	s.changedEnds(t)
	if !s.Dispatcher.ByHand() {
		s.Lineside.Work(from.Section, from.End, relay.Substitute, true)
	}
	return report.Refusal{}
}

// moveBack returns the move from a section to a platform behind a train that it fits, its own if it can. It is nil if there is none.
func (s *Staff) moveBack(t *train.Train, from layout.SectionEnd) (back *layout.Move) {
	for _, m := range from.Berths[from.End.Far()].Moves {
		if m.To.IsTrack() && m.To.Takes(0, t.Stock.Length) && (back == nil || slices.Contains(m.To.Against, t.LastBerth)) {
			back = m
		}
	}
	return back
}

func (s *Staff) changedEnds(t *train.Train) {
	s.Book.Reopen(t.ID)
	s.Traffic.Reroute(t)
	s.Traffic.WakeAll()
}

// clearTheWayBack takes back the routes and promises that would let a train follow
// this one into its section. It refuses if one has followed already.
func (s *Staff) clearTheWayBack(id plan.TrainID, from layout.SectionEnd) report.Refusal {
	berth := from.Berths[from.End]
	queue := slices.Clone(s.Book.Claimants(berth))
	for _, other := range queue[slices.Index(queue, id)+1:] {
		if s.Book.HasEntered(other, berth) {
			return report.Refusal{Reason: report.LineInUse, By: report.Train(other)}
		}
	}
	if route, _ := s.Lineside.StartingRoute(from.Section, from.End); route.State == report.RouteSet {
		refusal := s.Traffic.CancelRoute(route.Signal)
		if refusal.Reason != report.NotRefused {
			return refusal
		}
	}
	for _, other := range queue {
		s.Book.Withdraw(other, from.Section)
	}
	return report.Refusal{}
}

// FinishSettingBack turns a train to face its journey again, in the tick after it has stopped at the platform.
func (s *Staff) FinishSettingBack(id plan.TrainID) {
	t, from := s.Traffic.Train(id), s.backsOutOf[id]
	s.Dispatcher.Rest(id, s.Journal.Now.Add(restAfterSettingBack))
	t.Report(report.Event{Kind: report.HasSetBack, Landmark: report.Section(from.ID)})
	t.ResumeJourney()
	s.changedEnds(t)
	if !s.Dispatcher.ByHand() {
		s.Lineside.PressRelease(from.Section, from.End)
		s.Lineside.Work(from.Section, from.End, relay.Substitute, false)
	}
}
