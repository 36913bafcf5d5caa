package sim

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// closingPerTick bounds how fast two trains can near each other: it is what two at
	// brake.TopSpeed, 1,000 km/h, cover head-on in a tick, rounded up.
	closingPerTick = 56 * unit.Metre
	// derailingImpact is the least closing speed that throws vehicles across the other track.
	// It is an assumption of the model, and not a measured figure.
	derailingImpact = 15 * unit.KMH
)

// hasObstacles reports whether a train could strike anything but a buffer stop: two share a piece of track, or there is wreckage.
func (o *observer) hasObstacles() bool { return o.crowded > 0 || len(o.world.Fouls()) > 0 }

// nearest returns the closest train ahead on the pieces of track under one, and the gap to it.
// The gap is negative once they touch.
func (o *observer) nearest(id world.TrainID, now unit.Time) (found world.TrainID, gap unit.Length) {
	found, gap = world.None, farAway
	for i := range o.footprints[id].steps {
		own := &o.footprints[id].steps[i]
		if len(o.occupants[own.passage.Piece()]) == 1 {
			continue
		}
		for other := range o.others(id, own.passage.Piece()) {
			head, speed := o.world.Motion(id).At(now)
			near, far := o.extentOn(own, other, now)
			// Look two ticks' travel back, or a fast train could pass right through a short one unseen.
			if far >= head-speed.Over(2*unit.Tick) && near-head < gap {
				found, gap = other, near-head
			}
		}
	}
	return found, gap
}

// nearestIn is nearest for the trains on some track circuits that lie along a train's way.
func (o *observer) nearestIn(id world.TrainID, circuits []world.CircuitID, now unit.Time) (found world.TrainID, gap unit.Length) {
	found, gap = world.None, farAway
	head, _ := o.world.Motion(id).At(now)
	for other := range o.othersIn(id, circuits) {
		if near, far, _ := o.extent(id, other, now); far >= head && near-head < gap {
			found, gap = other, near-head
		}
	}
	return found, gap
}

// nearestFoul returns the first wreckage that a train has yet to clear, and the odometer reading of its near end.
func (o *observer) nearestFoul(id world.TrainID, now unit.Time) (found *world.Foul, at unit.Length) {
	at = farAway
	fouls := o.world.Fouls()
	for i := range fouls {
		head, speed := o.world.Motion(id).At(now)
		front := o.footprints[id].front()
		a, b := front.reading(fouls[i].From), front.reading(fouls[i].To)
		if near, far := min(a, b), max(a, b); far > head-o.length(id)-speed.Over(unit.Tick) && near < at {
			found, at = &fouls[i], near
		}
	}
	return found, at
}

// extentOn returns the two ends of a train that shares the piece of another's step, as readings of that one's odometer.
func (o *observer) extentOn(own *step, other world.TrainID, now unit.Time) (near, far unit.Length) {
	head, _ := o.world.Motion(other).At(now)
	its := o.stepOn(other, own.passage.Piece())
	if its.passage == own.passage {
		far = own.enter + head - its.enter
		return far - o.length(other), far
	}
	near = own.enter + o.site.Piece(own.passage).Length - (head - its.enter)
	return near, near + o.length(other)
}

// extent returns another train's two ends as readings of one's odometer, and whether it faces that one. Both are farAway if it is off its way.
func (o *observer) extent(id, other world.TrainID, now unit.Time) (near, far unit.Length, opposes bool) {
	for i := range o.footprints[id].steps {
		own := &o.footprints[id].steps[i]
		if its := o.stepOn(other, own.passage.Piece()); its != nil {
			near, far = o.extentOn(own, other, now)
			return near, far, its.passage != own.passage
		}
	}
	head, _ := o.world.Motion(other).At(now)
	// Either end may be off the way, so each is tried with a point just inside it.
	for _, end := range [2][2]unit.Length{{0, -1}, {-o.length(other), 1}} {
		at, onWay := o.world.Reading(id, o.world.Position(other, head+end[0]))
		inside, insideOnWay := o.world.Reading(id, o.world.Position(other, head+end[0]+end[1]))
		if opposes = inside-at != end[1]; onWay && insideOnWay {
			near = min(at, at+(inside-at)*o.length(other))
			return near, near + o.length(other), opposes
		}
	}
	return farAway, farAway, false
}

// watchForOverlap reports a collision if a train has joined the line on top of another.
// watchForImpact would miss it, since that looks only ahead of a moving train.
func (o *observer) watchForOverlap(id world.TrainID, now unit.Time) {
	head, _ := o.world.Motion(id).At(now)
	for i := range o.footprints[id].steps {
		own := &o.footprints[id].steps[i]
		for other := range o.others(id, own.passage.Piece()) {
			if near, far := o.extentOn(own, other, now); near < head && head-o.length(id) < far {
				o.collide(id, other, 0, now)
				return
			}
		}
	}
}

func (o *observer) watchForImpact(id world.TrainID, now unit.Time) {
	m := o.world.Motion(id)
	other, gap := o.nearest(id, now)
	foul, foulAt := o.nearestFoul(id, now)
	switch {
	case gap < 0:
		o.collide(id, other, gap, now)
	case m.Head > foulAt && foul.Since < now:
		// A train that was already alongside the wreck crashes where it is, and not back at the wreck's near end.
		o.crash(id, max(foulAt, m.Head-m.Speed.Over(unit.Tick)), now, world.Event{Kind: world.Collided, Landmark: wreckLandmark(foul.Train), Limit: m.Speed})
	case m.Head > o.footprints[id].buffer:
		o.crash(id, o.footprints[id].buffer, now, world.Event{Kind: world.Collided, Landmark: signaling.Landmark{Kind: signaling.BufferLandmark}, Limit: m.Speed})
	}
}

func (o *observer) collide(striker, struck world.TrainID, gap unit.Length, now unit.Time) {
	_, _, headOn := o.extent(striker, struck, now)
	// Either train of a head-on collision may detect it first. Name them in the same order whichever does.
	if headOn && o.moving(struck) && struck < striker {
		striker, struck = struck, striker
	}
	head, speed := o.world.Motion(striker).At(now)
	_, otherSpeed := o.world.Motion(struck).At(now)
	if headOn {
		otherSpeed = -otherSpeed
	}
	o.crash(striker, head+gap, now, world.Event{Kind: world.Collided, Landmark: trainLandmark(struck), Limit: max(speed-otherSpeed, 0)})
	o.world.Wreck(struck, farAway)
}

// crash reports an accident, and wrecks the train with its head at an odometer reading.
func (o *observer) crash(id world.TrainID, head unit.Length, now unit.Time, e world.Event) {
	_, e.Speed = o.world.Motion(id).At(now)
	e.Train, e.Position = id, o.world.Position(id, head)
	o.world.Record(e)
	o.world.Wreck(id, head)
	if e.Landmark.Kind != signaling.BufferLandmark && (e.Kind == world.Derailed && e.Speed >= derailingImpact || e.Landmark.Kind == signaling.RestrictionLandmark || e.Limit >= derailingImpact) {
		o.world.Scatter(id)
	}
}

func trainLandmark(id world.TrainID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.TrainLandmark, Index: int32(id)}
}

func wreckLandmark(id world.TrainID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.WreckLandmark, Index: int32(id)}
}
