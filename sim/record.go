package sim

import (
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// record is all that a run remembers of its events.
type record struct {
	digester   digester
	counts     Counts
	journeys   []journey
	saves      saveLog
	precursors map[world.TrainID][]precursor
	mishaps    []Mishap
	account    []world.Event
	omitted    int
}

type journey struct {
	depart, arrive unit.Time
	stops          []stationStop
	waitedAt       signaling.Landmark
}

func (j *journey) finished() bool { return j.arrive != unit.Never }

type stationStop struct {
	call           int32
	arrive, depart unit.Time
}

// saveAttempt is a layer acting to keep a train from a danger. It becomes a Save if it succeeds.
type saveAttempt struct {
	save   Save
	train  world.TrainID
	danger signaling.Landmark
	// at is the danger's odometer reading, and speed the train's as the layer acted.
	at    unit.Length
	speed unit.Speed
	// slowedAt is where the train was down to a restriction's limit, once it is.
	slowedAt *unit.Length
	// stood is set if the train was brought to rest.
	stood bool
}

type saveLog struct {
	done []saveAttempt
	// braking holds the interventions in progress, and alerted the alarms acknowledged.
	braking, alerted map[world.TrainID]saveAttempt
}

// latest returns the index in done of a train's last save. It returns -1 if there is
// none, or if that save was from another danger.
func (log *saveLog) latest(train world.TrainID, danger signaling.Landmark) int {
	for i, r := range slices.Backward(log.done) {
		if r.train != train {
			continue
		}
		if r.danger == danger {
			return i
		}
		break
	}
	return -1
}

// precursor is an event that could lead to an accident, such as passing a signal at stop.
// The last few of each train are kept, so that an accident's causes can be named.
type precursor struct {
	world.Event
	// signal is the last main signal that the train had passed, or the one that it was let past.
	signal world.SignalID
	// avoidable is set if the person responsible could have done otherwise.
	avoidable bool
}

func newRecord(trains int) record {
	r := record{
		journeys: make([]journey, trains), precursors: map[world.TrainID][]precursor{},
		saves: saveLog{braking: map[world.TrainID]saveAttempt{}, alerted: map[world.TrainID]saveAttempt{}},
	}
	r.digester.hash.Reset()
	for i := range r.journeys {
		r.journeys[i] = journey{depart: unit.Never, arrive: unit.Never}
	}
	return r
}

func (r *record) count(e *world.Event) {
	switch e.Kind {
	case world.Collided:
		r.counts.Collisions++
	case world.Derailed:
		r.counts.Derailments++
	case world.PassedAtStop:
		r.counts.SignalsPassedAtStop++
	case world.SharedBlock, world.OpposedInSection:
		r.counts.BlockViolations++
	case world.RanThrough:
		r.counts.PointsRunThrough++
	case world.Overspeed:
		r.counts.Overspeeds++
	case world.Intervened:
		if !e.Escalated {
			r.counts.Interventions++
		}
	default:
	}
}

func (r *record) clone() record {
	c := *r
	c.journeys, c.mishaps, c.account = slices.Clone(r.journeys), slices.Clip(r.mishaps), slices.Clip(r.account)
	for i := range c.journeys {
		// The stops of a finished journey never change, so they are shared. On a long day they are most of the record.
		if j := &c.journeys[i]; !j.finished() {
			j.stops = slices.Clone(j.stops)
		}
	}
	c.saves = saveLog{done: slices.Clone(r.saves.done), braking: maps.Clone(r.saves.braking), alerted: maps.Clone(r.saves.alerted)}
	c.precursors = maps.Clone(r.precursors)
	for train, kept := range c.precursors {
		c.precursors[train] = slices.Clip(kept)
	}
	return c
}
