package sim

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// maxAccountEvents bounds the events kept for Result.Account.
const maxAccountEvents = 200

// noteEvents hands the events of a tick to all that follow the run.
func (s *Simulation) noteEvents(events []world.Event) {
	for i := range events {
		e := &events[i]
		s.record.digester.add(e)
		if s.options.OnEvent != nil && (e.Kind != world.AspectChanged || !s.options.SkipAspects) {
			s.options.OnEvent(s.narrate(e))
		}
		if e.Kind != world.AspectChanged {
			s.note(e)
		}
	}
}

// note adds an event to the counts, the journeys, the saves, the causes and the account.
func (s *Simulation) note(e *world.Event) {
	r := &s.record
	r.count(e)
	s.noteJourney(e)
	s.noteSave(e)
	s.noteCause(e)
	s.endDistraction(e)
	switch {
	case !s.notable(e):
	case len(r.account) < maxAccountEvents:
		r.account = append(r.account, *e)
	default:
		r.omitted++
	}
}

// notable reports whether an event belongs in the account, which leaves out ordinary running.
func (s *Simulation) notable(e *world.Event) bool {
	switch e.Kind {
	case world.Joined, world.Departed, world.Arrived, world.CameToRest, world.LeftLine, world.Warned, world.BrakeReleased,
		world.RouteMade, world.RouteWithdrawn, world.DirectionSet, world.Forms, world.PointsMoved, world.Reversed:
		return false
	case world.Alarmed, world.Acknowledged:
		return s.hasFault(e.Train, func(*boundFault) bool { return true })
	case world.Waits:
		// At a station's signal the reason changes as other trains go by. Keep only the first.
		j := &s.record.journeys[e.Train]
		again := j.waitedAt == e.Wait.Landmark && j.waitedAt.Kind == signaling.SignalLandmark && s.world.NeedsRoute(world.SignalID(j.waitedAt.Index))
		j.waitedAt = e.Wait.Landmark
		return e.Wait.Reason != world.WaitTurn && e.Wait.Reason != world.WaitFollowing && (!again || e.Wait.Reason == world.WaitOverrun)
	default:
		return true
	}
}

func (s *Simulation) noteJourney(e *world.Event) {
	if e.Kind != world.Departed && e.Kind != world.Arrived {
		return
	}
	j, call := &s.record.journeys[e.Train], e.Landmark.Index
	switch {
	case e.Kind == world.Arrived && int(call) == len(s.world.Services[e.Train].Calls)-1:
		j.arrive = e.Time
	case e.Kind == world.Arrived:
		if j.stops == nil {
			j.stops = make([]stationStop, 0, len(s.world.Services[e.Train].Calls))
		}
		j.stops = append(j.stops, stationStop{call: call, arrive: e.Time, depart: unit.Never})
	case len(j.stops) == 0:
		j.depart = min(j.depart, e.Time)
	default:
		j.stops[len(j.stops)-1].depart = e.Time
	}
}
