package register

import (
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// WhyHeld says what a train waits for at a signal that needs a route, and is lit and at stop.
func (r *Register) WhyHeld(id plan.TrainID, signal plan.SignalID) report.Wait {
	reason, holder := r.whyHeld(id, signal)
	return report.Wait{Reason: reason, Landmark: report.Signal(signal), Holder: holder}
}

func (r *Register) whyHeld(id plan.TrainID, signal plan.SignalID) (report.WaitReason, plan.TrainID) {
	hold, lead, farthest := r.entries[id].hold, r.LeadFor(id, signal), r.Farthest(id)
	isHome, isSet := r.layout.Posts[signal].IsHome(), r.lineside.RouteIsSet(signal)
	holder := r.traffic.Holder(r.circuitsNeeded(id, signal))
	switch {
	case lead != nil && r.Opponent(lead.SectionEnd) != none:
		return report.WaitLineInUse, r.Opponent(lead.SectionEnd)
	case farthest.Berth.Exit == signal && farthest.IsAstray():
		return report.WaitNoWay, none
	case hold.Reason != report.NotWaiting && farthest.Berth.Exit == signal:
		return hold.Reason, hold.Holder
	case holder != none && holder != id:
		return report.WaitBlockHeld, holder
	case !r.lineside.CircuitAllows(lead) && r.Occupant(lead.Section, id) != none:
		return report.WaitLineInUse, r.Occupant(lead.Section, id)
	case !r.lineside.CircuitAllows(lead):
		return report.WaitDirection, none
	case r.lineside.UndetectedPoints(signal) != none:
		return report.WaitPoints, none
	case isSet:
		return report.WaitAspect, none
	}
	if e := &r.entries[id]; e.defers {
		return report.WaitSenior, e.defersTo
	}
	for i, c := range r.Promised(id) {
		if c.Move.From.Exit == signal && r.Before(id, &r.Promised(id)[i]) != none {
			return report.WaitBehind, r.Before(id, &r.Promised(id)[i])
		}
	}
	if !isHome {
		return report.WaitNoRoute, none
	}
	return r.whyNoTrack(r.layout.Passages[r.layout.Posts[signal].Approach].Berth)
}

// circuitsNeeded lists those that must be clear for a train to pass a signal. Where it is not yet known which track it will be given, that is only the first.
func (r *Register) circuitsNeeded(id plan.TrainID, signal plan.SignalID) []plan.CircuitID {
	s := r.lineside.Signal(signal)
	m, promised := r.MoveFrom(id, signal)
	switch {
	case r.lineside.RouteIsSet(signal):
		m = r.layout.Routes[s.Route].Move
	case r.layout.Posts[signal].IsHome() && !promised:
		return s.Circuits[:min(len(s.Circuits), 1)]
	}
	if m == nil {
		return s.Circuits
	}
	return r.layout.Routes[m.Route].Needed
}

// whyNoTrack blames, if every track beyond a berth is taken, a train that will leave by the far
// end: that is a better hope than one that needs the waiting train's line.
func (r *Register) whyNoTrack(from *layout.Berth) (report.WaitReason, plan.TrainID) {
	holder := plan.TrainID(none)
	for _, m := range from.Moves {
		occupant := r.traffic.Holder([]plan.CircuitID{r.layout.Passages[m.To.Last()].Circuit})
		if occupant == none || !m.To.IsTrack() {
			return report.WaitNoRoute, none
		}
		if holder == none || r.isParked(holder) || !r.isParked(occupant) && r.HasEntered(occupant, m.To) {
			holder = occupant
		}
	}
	if holder == none {
		return report.WaitNoRoute, none
	}
	return report.WaitTrackHeld, holder
}
