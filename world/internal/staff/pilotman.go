package staff

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Pilot sends a train that stands at a starting signal into a single section
// with the pilotman (指導通信式). The block is out of use until it has arrived,
// and both stations first confirm that the section is empty.
func (s *Staff) Pilot(id plan.TrainID) report.Refusal {
	t := s.Traffic.Train(id)
	signal := t.HeldAt()
	if signal == none || !s.layout.Posts[signal].NeedsRoute() || !s.Book.LeadFor(id, signal).HasDirectionCircuit() || t.Wait.Reason == report.WaitOverrun {
		return report.Refusal{Reason: report.NotAtSingleLine}
	}
	lead := s.Book.LeadFor(id, signal)
	section := lead.Section
	far, farIsLocked := s.Lineside.StartingRoute(section, lead.End.Far())
	switch other := max(s.Book.Occupant(section, id), s.pilots[section.ID]); {
	case t.Permission(signal) == signaling.Forbidden:
		return report.Refusal{Reason: report.NoDegradedWorking, By: report.Signal(signal)}
	case other != none:
		return report.Refusal{Reason: report.LineInUse, By: report.Train(other)}
	case farIsLocked && far.State != report.RouteEntered:
		return lineside.LockOf(far)
	}
	refusal := s.clamp(t, signal)
	if refusal.Reason != report.NotRefused {
		return refusal
	}
	s.pilots[section.ID] = id
	s.Lineside.TakeOutOfUse(section)
	t.Grant(signal, signaling.HandSignal)
	t.TakePilotman()
	t.Report(report.Event{Kind: report.Piloted, Landmark: report.Section(section.ID)})
	s.Traffic.Wake(id)
	return report.Refusal{}
}

// RestoreBlocks puts each direction circuit back into use once its section has been seen empty.
func (s *Staff) RestoreBlocks() {
	for _, i := range slices.Clone(s.Lineside.Disused()) {
		section, pilot := &s.layout.Sections[i], s.pilots[i]
		if pilot != none && s.Traffic.Train(pilot).Authority != none || !s.isEmpty(section, none) {
			continue
		}
		if s.pilots[i] = none; pilot != none {
			s.Lineside.SectionChanged(section)
		}
		// The relays are proved only for a reset with no starting route set or locked.
		routeHeld := false
		for end := range relay.End(2) {
			if route, _ := s.Lineside.StartingRoute(section, end); route.State == report.RouteSet {
				s.Traffic.CancelRoute(route.Signal)
			}
			routeHeld = routeHeld || s.Lineside.HoldsStartingRoute(section, end)
		}
		if !routeHeld {
			s.Lineside.Restore(section)
		}
	}
}
