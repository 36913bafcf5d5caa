package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// intention is what a whole decision leaves behind for a train in ordinary running. Most joints, beacons
// and signals change none of it, and then the train carries on without another whole decision.
type intention struct {
	// holds is cleared by whatever makes the rest stale, or would not be noticed in a glance.
	holds bool
	// awaitsMark is set if the last of the aims is for the next stop, and counts only once the train is near that.
	awaitsMark bool
	// aims are the driver's, and heeded the signals from which some of them come.
	aims   []driving.Aim
	heeded []heeded
	// limit is that of the track, and ceiling the speed that the driver keeps under.
	limit, ceiling unit.Speed
	// controlEnds is the first tick at which these could call for another control, or the protection could warn.
	controlEnds unit.Time
}

// Unsettle has the next decision work all out afresh, which is the naive twin of carrying on.
func (t *Train) Unsettle() { t.intends.holds = false }

// runsUntroubled reports whether the train is moving under its model driver with nothing amiss.
func (t *Train) runsUntroubled() bool {
	emergencies := t.around.Emergencies
	return !t.byHand && !t.departing && !t.onSight && !t.piloted && t.overrun.signal == none && t.Failure == Failure{} &&
		len(t.missed)+len(emergencies.Fouls)+len(emergencies.Alarms) == 0
}

// keepIntention ends the whole decision of a moving train.
func (t *Train) keepIntention() {
	cab := &t.cab
	t.intends.holds = t.intends.holds && t.runsUntroubled() && len(t.Way.Territories) == 1 && t.Fitted != signaling.MovingBlock &&
		cab.Brake == signaling.Released && !cab.Warning && !cab.Bell && cab.Ceiling > 0 && t.driver.obstacleSeen == unit.Never
	t.awaitMark()
	if t.intends.holds {
		t.intends.aims = append(t.intends.aims[:0], t.around.aims...)
		t.intends.heeded = append(t.intends.heeded[:0], t.around.heeded...)
	}
}

// awaitMark sees to it that a train is woken for a stop that it is not yet near. One that carries on
// need not wake as it comes near, but only when it must brake, so it has the aim already.
func (t *Train) awaitMark() {
	t.intends.awaitsMark = t.intends.holds && !t.isNearMark() && t.mark-t.Head < motion.FarthestReach
	if t.intends.awaitsMark {
		t.aimAt(t.stop(), t.mark, 0, false)
	} else if !t.isNearMark() {
		t.horizon.Reaching(t.mark - t.Handling.Reach)
	}
}

// carriesOn reports whether a whole decision would leave the cab and the driver's aims as they are.
// If not, all that it has done is what the whole decision begins with.
func (t *Train) carriesOn(disturbed bool) bool {
	if !t.intends.holds || t.Speed == 0 || t.horizon.IsReached(&t.Motion) || t.Since >= t.intends.controlEnds && t.wouldBeWarned() {
		return false
	}
	return !disturbed && !t.watch.IsReached(&t.Motion) || t.runsUntroubled() && t.seesNothingNew()
}

// seesNothingNew is a glance at the signals and the trains ahead, which repeats every test that tells watch.
func (t *Train) seesNothingNew() bool {
	t.watch = motion.Horizon{Tick: unit.Never, Head: t.headLeaves}
	t.readLoop()
	if !t.intends.holds || t.onTrack() != t.Fitted || t.Fitted.CabSignalled() && t.firstStop() != t.stopSignal {
		return false
	}
	t.readSignal()
	if t.ceiling(t.intends.limit) != t.intends.ceiling {
		return false
	}
	stopAt := t.heedSignals()
	if !slices.Equal(t.around.heeded, t.intends.heeded) {
		return false
	}
	for _, target := range t.cab.Targets {
		if target.Landmark.Kind == signaling.SignalLandmark && t.takesPatternForLifted(target) {
			return false
		}
	}
	_, isObstacle := t.watchTrainAhead(t.around.Layout.Line.TrainSighting, stopAt)
	return !isObstacle
}

// wouldBeWarned reports whether the train is over the ceiling, or the warning curve of a target.
func (t *Train) wouldBeWarned() bool {
	return t.Speed > t.cab.Ceiling || slices.ContainsFunc(t.cab.Targets, func(target signaling.Target) bool {
		return !t.Handling.Patterns.Allows(brake.Warning, target, t.Head, t.Speed)
	})
}

// carryOn is Decide for a train that carries on. Its driver chooses again among the same aims, once the control has run its course.
func (t *Train) carryOn() unit.Time {
	t.around.Journal.Changed = true
	if intends := &t.intends; t.Since >= intends.controlEnds {
		aims := intends.aims
		if intends.awaitsMark && !t.isNearMark() {
			aims = aims[:len(aims)-1]
		}
		t.control, _ = t.choose(aims, intends.ceiling)
		intends.controlEnds = t.controlEnds(intends.aims, t.respond(t.control))
	}
	t.findQuietBeacons()
	return t.nextChange(t.intends.controlEnds)
}
