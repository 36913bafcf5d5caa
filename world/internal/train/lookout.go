package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// lookOut gathers the aims for all that the driver must slow for, and returns
// the speed to keep under meanwhile.
func (t *Train) lookOut() unit.Speed {
	t.around.aims = t.around.aims[:0]
	stopAt := t.heedSignals()
	for _, h := range t.around.heeded {
		at := t.SignalAt(h.signal)
		t.aimAt(report.Signal(h.signal), at, h.passAt, h.stops && t.supervisedTo(at))
	}
	for _, target := range t.around.reading.Fixed {
		// Without a pattern to keep clear of, the timetable's own stop may be at the buffer.
		if supervised := t.supervisedTo(target.At); supervised || target.Landmark != report.Buffer() || t.mark == motion.Beyond {
			t.aimFor(target, supervised)
		}
	}
	t.followCab(stopAt)
	t.aimAtObstacle(stopAt)
	if t.isNearMark() {
		t.aimAt(t.stop(), t.mark, 0, false)
	}
	return t.ceiling(t.around.reading.Limit)
}

// isNearMark reports whether the driver has begun to think of the next stop. See awaitMark for the horizon.
func (t *Train) isNearMark() bool { return t.Head >= t.mark-t.Handling.Reach }

// ceiling returns the speed that the driver keeps under, where the track has a limit.
func (t *Train) ceiling(limit unit.Speed) unit.Speed {
	ceiling := min(limit, t.driver.held)
	if t.System().CabSignalled() {
		ceiling = t.cab.Ceiling
	}
	if t.onSight && !t.driver.misled {
		ceiling = min(ceiling, t.rules().OnSight, t.speedOnSight())
	}
	return t.driver.style.Under(ceiling)
}

// speedOnSight returns the speed from which the train can stop within sight, on the falls that are in sight.
func (t *Train) speedOnSight() unit.Speed {
	sighting, profile := t.around.Layout.Line.TrainSighting, t.cursor.Profile
	t.horizon.Past(profile[profile.Find(t.Head+sighting-1)].End - sighting)
	return t.Handling.WithinSight(sighting, t.cursor.WorstFall(t.Head+sighting))
}

// heeded is a signal that the driver means to stop at, or else to pass at no more than a speed.
type heeded struct {
	signal plan.SignalID
	stops  bool
	passAt unit.Speed
}

// heedSignals lists those that the driver slows for, by following what the next aspect
// foretells. It returns the place of the signal that the driver expects to stop at.
func (t *Train) heedSignals() unit.Length {
	t.around.heeded = t.around.heeded[:0]
	d, rules := &t.driver, t.rules()
	if t.System().CabSignalled() && !t.leavesCabSignalling() {
		// The cab gives the speed. Of the lamps, only a stop in plain sight counts.
		if id := t.NextSignal; id != none && d.read.signal == id && rules.Stops(d.believes) && id != t.Authority && t.Binds(id) {
			return t.heedStop(id)
		}
		return motion.Beyond
	}
	if id := d.read.signal; id != none && t.kindOf(id) == signaling.Distant && t.Head <= t.SignalAt(id) && d.read.aspect != signaling.Proceed {
		t.heedSpeed(id, rules.PassAt[d.read.aspect])
	}
	if id := d.alerted; id != none && id != d.read.signal && id != t.Authority && t.cab.Chime {
		t.heedStop(id)
	}
	if id := d.toldOf; id != none && id != t.Authority {
		t.heedStop(id)
	}
	aspect := d.believes
	if t.NextSignal != none && !t.Binds(t.NextSignal) {
		aspect = signaling.Stop
	}
	for id := t.NextSignal; id != none && aspect != signaling.Proceed; id = t.Ahead(id) {
		switch {
		case id == t.Authority || !t.Binds(id):
			aspect = signaling.Stop
		case rules.Stops(aspect):
			return t.heedStop(id)
		default:
			t.heedSpeed(id, rules.PassAt[aspect])
			aspect = t.foretold(id, aspect)
		}
	}
	return motion.Beyond
}

func (t *Train) heedSpeed(id plan.SignalID, passAt unit.Speed) {
	t.around.heeded = append(t.around.heeded, heeded{signal: id, passAt: passAt})
}

func (t *Train) heedStop(id plan.SignalID) unit.Length {
	t.around.heeded = append(t.around.heeded, heeded{signal: id, stops: true})
	return t.SignalAt(id)
}

// leavesCabSignalling reports whether the line beyond the next signal is driven by the lamps.
func (t *Train) leavesCabSignalling() bool {
	return t.NextSignal != none && !t.Way.Territories.JustPast(t.SignalAt(t.NextSignal), signaling.System.CabSignalled)
}

// aimAtObstacle makes the driver brake for a train or a wreck in sight, unless
// a signal will stop the train before it.
func (t *Train) aimAtObstacle(stopAt unit.Length) {
	var obstacle signaling.Landmark
	nearest, sighting := stopAt, t.around.Layout.Line.TrainSighting
	if other, found := t.watchTrainAhead(sighting, stopAt); found {
		obstacle, nearest = report.Train(other.ID), other.Near
	}
	for _, foul := range t.around.Emergencies.Fouls {
		switch near, far := t.Way.Across(foul.From, foul.To, t.Tail()); {
		case far <= t.Tail() || near >= nearest:
		case near-sighting > t.Head:
			t.horizon.Reaching(near - sighting)
		default:
			obstacle, nearest = report.Wreck(foul.Train), near
		}
	}
	if obstacle.Kind == signaling.NoLandmark {
		t.driver.obstacleSeen = unit.Never
	} else if t.driver.reacts(&t.driver.obstacleSeen, t.now(), &t.horizon) {
		t.aimAt(obstacle, nearest, 0, false)
	}
}

// LookAhead is for a driver who sets off, and so has already seen any train that is in sight.
func (t *Train) LookAhead() { t.driver.obstacleSeen = t.now() }
