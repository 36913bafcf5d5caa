package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// watchMeetings judges each head that has come to points, or within the clearance of another track.
func (o *observer) watchMeetings(now unit.Time) {
	for _, m := range o.met {
		for _, setting := range m.over {
			o.watchPoints(m, setting, now)
		}
		for _, piece := range o.site.Piece(m.step.passage).Fouls {
			for other := range o.others(m.train, piece) {
				if o.world.Phase(m.train) != world.Wrecked {
					o.collideSideways(m, other, now)
				}
			}
		}
	}
	o.met = o.met[:0]
}

// watchPoints derails a train at facing points that are moving or open. One that trails points which lie against it bursts them.
func (o *observer) watchPoints(m meeting, needed interlocking.Setting, now unit.Time) {
	lie, _ := o.world.Lie(needed.Points)
	switch {
	case lie == needed.Lie || o.world.Phase(m.train) == world.Wrecked:
	case needed.Facing:
		o.crash(m.train, m.step.enter, now, world.Event{Kind: world.Derailed, Landmark: pointsLandmark(needed.Points)})
	case !o.world.Points(needed.Points).Trailable:
		o.report(m.train, now, world.Event{Kind: world.RanThrough, Landmark: pointsLandmark(needed.Points)})
		o.world.Burst(needed.Points, needed.Lie)
	}
}

// watchThrown derails each train under which points have just begun to move.
func (o *observer) watchThrown(now unit.Time) {
	for _, id := range o.world.TakeThrown() {
		points := &o.site.Points[id]
		for _, train := range slices.Collect(o.others(world.None, points.Toe.Piece())) {
			straddles := o.stepOn(train, points.Legs[interlocking.Normal].Piece()) != nil || o.stepOn(train, points.Legs[interlocking.Reverse].Piece()) != nil
			if head, _ := o.world.Motion(train).At(now); straddles && o.world.Phase(train) != world.Wrecked {
				o.crash(train, head, now, world.Event{Kind: world.Derailed, Landmark: pointsLandmark(id), Sideways: true})
			}
		}
	}
}

// collideSideways takes the faster of the two trains for the speed of the impact.
func (o *observer) collideSideways(m meeting, struck world.TrainID, now unit.Time) {
	head, speed := o.world.Motion(m.train).At(now)
	_, otherSpeed := o.world.Motion(struck).At(now)
	if speed > 0 {
		head = m.step.enter
	}
	o.crash(m.train, head, now, world.Event{Kind: world.Collided, Landmark: trainLandmark(struck), Limit: max(speed, otherSpeed), Sideways: true, OtherSpeed: otherSpeed})
	o.world.Wreck(struck, farAway)
}

func pointsLandmark(id interlocking.PointsID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.PointsLandmark, Index: int32(id)}
}
