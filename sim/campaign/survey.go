package campaign

import (
	"context"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// surveyStep is the time between two looks at the trains.
const surveyStep = unit.Second

// survey is what the trains do in the baseline, which is the run with no further fault.
type survey struct {
	// run is the baseline, played to its end.
	run      *sim.Simulation
	scenario *sim.Scenario
	layout   *world.Layout
	// turns holds, for each train, when it got up to speed and when it was about to brake.
	turns [][]unit.Time
	// entries holds, for each circuit, when a head had just entered it.
	entries [][]unit.Time
	// lives holds, for each train, the time in which it was due or on the line.
	lives []period
	// visits holds, for each place of the vicinities, when each train was near it.
	visits     [][]visit
	vicinities *vicinities
	// turnsAbout is set where a train may come to any signal: among stations it may set back or turn round, and at a junction go astray.
	turnsAbout bool
}

// period runs from one tick to another, and includes both.
type period struct{ from, until unit.Time }

// visit is a train near a place. It begins at the last look before the train came, and ends at the first after it left.
type visit struct {
	period
	train world.TrainID
}

// sighting is a train at the last look.
type sighting struct {
	speed, change unit.Speed
	front         world.CircuitID
	passage       interlocking.Passage
	seen          bool
	// visits holds, for each place that it is near, the index of its visit there.
	visits map[place]int
}

func newSurvey(ctx context.Context, scenario *sim.Scenario, options sim.Options) (*survey, error) {
	run, err := sim.New(scenario, options)
	if err != nil {
		return nil, err
	}
	layout := run.Layout()
	s := &survey{
		run: run, scenario: scenario, layout: layout, vicinities: newVicinities(layout), turnsAbout: len(layout.Sections()) > 1 || !layout.IsPlainLine(),
		turns: make([][]unit.Time, len(layout.Services)), entries: make([][]unit.Time, layout.Circuits()),
	}
	s.visits = make([][]visit, s.vicinities.places)
	for i := range layout.Services {
		s.lives = append(s.lives, period{layout.Services[i].Depart, unit.Never})
	}
	sightings := make([]sighting, len(layout.Services))
	var trains, before []sim.Whereabouts
	for ; ctx.Err() == nil; run.RunUntil(run.Now().Add(surveyStep)) {
		before, trains = trains, run.AppendWhereabouts(before[:0])
		s.noteLeavers(before, trains, sightings)
		for _, t := range trains {
			s.noteVisits(t.Train, &sightings[t.Train])
			if !run.Done() {
				s.noteMoments(t, &sightings[t.Train])
			}
		}
		if run.Done() {
			break
		}
	}
	return s, ctx.Err()
}

// noteLeavers ends the life and the visits of each train that is no longer on the line. Both lists are in order.
func (s *survey) noteLeavers(before, now []sim.Whereabouts, sightings []sighting) {
	for _, t := range before {
		for len(now) > 0 && now[0].Train < t.Train {
			now = now[1:]
		}
		if len(now) > 0 && now[0].Train == t.Train {
			continue
		}
		s.lives[t.Train].until = s.run.Now()
		for p, i := range sightings[t.Train].visits {
			s.visits[p][i].until = s.run.Now()
		}
		sightings[t.Train].visits = nil
	}
}

func (s *survey) noteVisits(train world.TrainID, last *sighting) {
	under := s.run.Passages(train)
	front := under[len(under)-1]
	if last.visits != nil && front == last.passage {
		return
	}
	lastLook := s.run.Now().Add(-surveyStep)
	s.lives[train] = period{min(s.lives[train].from, lastLook), unit.Never}
	visits := map[place]int{}
	for _, p := range s.vicinities.near[front] {
		i, stays := last.visits[p]
		if !stays {
			i = len(s.visits[p])
			s.visits[p] = append(s.visits[p], visit{period{lastLook, unit.Never}, train})
		}
		visits[p] = i
		delete(last.visits, p)
	}
	for p, i := range last.visits {
		s.visits[p][i].until = s.run.Now()
	}
	last.passage, last.visits = front, visits
}

func (s *survey) noteMoments(t sim.Whereabouts, last *sighting) {
	now, change, front := s.run.Now(), t.Speed-last.speed, t.Under[len(t.Under)-1]
	switch {
	case !last.seen:
		change = 0
	case change < 0 && last.change >= 0:
		// The brake was demanded a delay before it showed.
		lead := s.layout.Stocks[s.layout.Services[t.Train].Stock].BrakeDelay + 2*surveyStep
		s.turns[t.Train] = append(s.turns[t.Train], max(now.Add(-lead), s.scenario.Start))
	case change == 0 && last.change > 0:
		s.turns[t.Train] = append(s.turns[t.Train], now)
	}
	if last.seen && front != last.front {
		s.entries[front] = append(s.entries[front], now)
	}
	last.speed, last.change, last.front, last.seen = t.Speed, change, front, true
}
