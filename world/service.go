package world

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Service is one train's journey.
type Service struct {
	ID        string
	Stock     StockID
	Direction Direction
	From      Place
	// Track is the one at From, like a Call's.
	Track  int
	Depart unit.Time
	// Speed is the speed at which it joins the line.
	Speed unit.Speed
	// Calls end with the destination. A service with none is parked.
	Calls []Call
	// Passes are stations that its way must lead through, in running order. It does not wait for their times.
	Passes []Pass
	// Forms is the id of the service that takes over the train at its destination, if any.
	Forms string
	// IdealDriver has no reaction time and runs at the limit.
	IdealDriver bool
	// Reaction is the driver's reaction time, or 0 to leave it to the seed.
	Reaction unit.Duration
	// EitherWay has it leave From in whichever direction its way needs. In a Layout, Direction is then the best.
	EitherWay bool
	// Via has the tracks or branches that it must use.
	Via []AlignmentID
	// Priority is from -MaxPriority to MaxPriority. The dispatcher holds a train for one whose is higher.
	Priority int
	// Class is the id of its class, if it has one. A run takes no notice of it.
	Class string
}

// MaxPriority is the highest priority of a service.
const MaxPriority = plan.MaxPriority

// Parked reports whether the train stands at From for the whole run.
func (s *Service) Parked() bool { return len(s.Calls) == 0 }

func (s *Service) withoutCalls() plan.Service {
	return plan.Service{
		ID: s.ID, Stock: plan.StockID(s.Stock), Direction: plan.Direction(s.Direction), From: s.From.inward(), Track: s.Track, Depart: s.Depart,
		Speed: s.Speed, Forms: s.Forms, IdealDriver: s.IdealDriver, Reaction: s.Reaction, EitherWay: s.EitherWay, Via: asIDs[plan.AlignmentID](s.Via), Priority: s.Priority,
		Passes: convert(s.Passes, Pass.inward),
	}
}

// servicesInward lets the repeats of a service go on sharing their calls.
func servicesInward(services []Service) []plan.Service {
	converted, shared := make([]plan.Service, len(services)), map[*Call][]plan.Call{}
	for i := range services {
		s := &services[i]
		converted[i] = s.withoutCalls()
		if s.Parked() {
			continue
		}
		if first := &s.Calls[0]; len(shared[first]) != len(s.Calls) {
			shared[first] = convert(s.Calls, Call.inward)
		}
		converted[i].Calls = shared[&s.Calls[0]]
	}
	return converted
}

// Place is where a train starts or stops: a station, or else the position of
// its head.
type Place struct {
	Station StationID
	At      unit.Length
}

func (p Place) inward() plan.Place { return plan.Place{Station: plan.StationID(p.Station), At: p.At} }

// Call is a stop. Its times count from the service's departure, so that the
// repeats of a service share their calls.
type Call struct {
	Place          Place
	Arrive, Depart unit.Duration
	Dwell          unit.Duration
	// Track counts from 1. It is 0 to leave the choice to the dispatcher.
	Track int
}

func (c Call) inward() plan.Call {
	return plan.Call{Place: c.Place.inward(), Arrive: c.Arrive, Depart: c.Depart, Dwell: c.Dwell, Track: c.Track}
}

// Pass is a station that a train runs through on its way to the call at index Before.
type Pass struct {
	Station StationID
	Before  int
	// Time counts from the service's departure, or is Untimed.
	Time unit.Duration
	// Track is like a Call's.
	Track int
}

func (p Pass) inward() plan.Pass {
	return plan.Pass{Station: plan.StationID(p.Station), Before: p.Before, Time: p.Time, Track: p.Track}
}

// Untimed marks a time that the timetable does not give.
const Untimed = plan.Untimed

// Waypoint is where a timetable has a train's head at a time.
type Waypoint struct {
	Time unit.Time
	At   unit.Length
}
