package headway

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// These make the scan quick. A test compares it with one that tries every tick to the end of the run.
const (
	// closeRange is how far below the best headway so far every tick is tried.
	closeRange = 2 * unit.Second
	// lostForGood is more than a train can make up between two stops, since it runs as fast as it may.
	lostForGood = 10 * unit.Second
	// standOff is more than the room that a train leaves when it stands before what holds it.
	standOff = 300 * unit.Metre
)

// shortest scans upward, since loss does not fall steadily as the headway grows and
// so cannot be bisected. The dispatcher works in rounds of a second, so that a train
// which leaves between two can lose a few ticks at any headway. A longer headway can
// also lead it to a worse choice of track. Whole seconds are free of the first, so
// they are tried first, and then the ticks below.
func (s *search) shortest() unit.Duration {
	// By then the leader has left the line.
	longest := unit.Duration(len(s.heads))*unit.Second + unit.Minute
	bound := s.lowerBound()
	best := max(bound, unit.Second)
	for best < longest && s.losesTime(best) {
		best += unit.Second
	}
	for closer := best - unit.Tick; closer > bound && closer >= best-closeRange; closer -= unit.Tick {
		if !s.losesTime(closer) {
			best = closer
		}
	}
	return best
}

// lowerBound returns a whole number of seconds up to which the follower is sure to be held.
func (s *search) lowerBound() (bound unit.Duration) {
	for s.runsOneWay() {
		better := s.boundFrom(bound + unit.Second)
		if better <= bound {
			break
		}
		bound = better
	}
	return bound
}

// boundFrom watches one run. If the leader keeps the follower standing somewhere at
// some time, no headway will do that would have it beyond that place by then.
func (s *search) boundFrom(headway unit.Duration) (bound unit.Duration) {
	const look = 5 * unit.Second
	run := s.start(headway)
	for elapsed := headway; !run.Done(); elapsed += look {
		run.RunUntil(s.service.Depart.Add(elapsed))
		// A leader that is held up in turn stays in the way for longer than it would at another headway.
		if !run.Train(leader).Phase.OnLine() || s.lags(run, leader, elapsed) {
			break
		}
		switch state := run.Train(follower); {
		case state.Speed > 0 || state.Wait.On() != leader:
		case state.Phase == world.Entering:
			bound = max(bound, elapsed-s.alone.Depart.Sub(s.service.Depart))
		default:
			bound = max(bound, elapsed-s.timeTo(state.Head+s.service.Direction.Odometer(standOff))-lostForGood)
		}
	}
	return bound / unit.Second * unit.Second
}

// timeTo returns how long the lone train takes to pass a place, in whole seconds.
func (s *search) timeTo(place unit.Length) unit.Duration {
	along := s.service.Direction.Odometer
	return unit.Duration(sort.Search(len(s.heads), func(second int) bool { return along(s.heads[second]) > along(place) })) * unit.Second
}

// lags reports whether a train, so long after its booked departure, is too far behind the lone one to be on time.
func (s *search) lags(run *sim.Simulation, train world.TrainID, elapsed unit.Duration) bool {
	second := int((elapsed - lostForGood) / unit.Second)
	// Where a train comes to rest can differ a little, so only a moving one is a measure.
	if !s.runsOneWay() || second < 1 || second >= len(s.heads) || s.heads[second] == s.heads[second-1] {
		return false
	}
	state, along := run.Train(train), s.service.Direction.Odometer
	return state.Phase != world.Dwelling && state.Phase != world.Gone && along(state.Head) < along(s.heads[second-1])
}

// losesTime gives a run up as soon as the follower is seen to be late.
func (s *search) losesTime(headway unit.Duration) bool {
	const look = 20 * unit.Second
	run := s.start(headway)
	due := s.alone.Stops
	for elapsed := look; !run.Done(); elapsed += look {
		run.RunUntil(s.service.Depart.Add(headway + elapsed))
		if s.lags(run, follower, elapsed) {
			return true
		}
		if len(due) > 0 && due[0].Arrive <= s.service.Depart.Add(elapsed) {
			made, stop := run.Result().Trains[follower].Stops, len(s.alone.Stops)-len(due)
			if stop >= len(made) || made[stop].Arrive > due[0].Arrive.Add(headway) {
				return true
			}
			due = due[1:]
		}
	}
	trains := run.Result().Trains
	return s.late(&trains[leader], 0) || s.late(&trains[follower], headway)
}

// late reports whether a journey that was booked so long after the lone one lost time against it.
func (s *search) late(t *sim.TrainResult, after unit.Duration) bool {
	onTime := func(at, alone unit.Time) bool { return at <= alone.Add(after) }
	return !onTime(t.Depart, s.alone.Depart) || !onTime(t.Arrive, s.alone.Arrive) ||
		!slices.EqualFunc(t.Stops, s.alone.Stops, func(a, b sim.Stop) bool { return onTime(a.Arrive, b.Arrive) })
}
