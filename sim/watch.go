package sim

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// watch checks the trains that have just moved or joined. It runs before the signals
// react to the move, so it sees the aspects that the trains passed.
func (o *observer) watch(moved []world.TrainID, now unit.Time) {
	passings := o.world.TakeCrossings()
	allCalm := true
	for _, id := range moved {
		switch f, m := &o.footprints[id], o.world.Motion(id); {
		case !o.world.Phase(id).OnLine():
			o.lift(id)
		case f.steps == nil:
			o.place(id)
			o.watchForOverlap(id, now)
			allCalm = false
		default:
			o.follow(id, f, m.Head)
			allCalm = allCalm && o.trains[id].isCalm(f, m.Speed)
		}
	}
	for _, passing := range passings {
		o.watchJointPassing(passing, now)
	}
	if len(o.met) > 0 {
		o.watchMeetings(now)
	}
	if allCalm && !o.hasObstacles() {
		return
	}
	for _, id := range moved {
		if o.moving(id) {
			o.watchSpeed(id)
		}
	}
	for _, id := range moved {
		if o.moving(id) {
			o.watchForImpact(id, now)
		}
	}
}

// isCalm reports whether a train is still within its limit, and short of any buffer stop.
func (t *observedTrain) isCalm(f *footprint, speed unit.Speed) bool {
	return t.knowsLimit(f) && !t.speeding && speed <= min(t.limit+overspeedTolerance, t.overturns) && f.head <= f.buffer
}

// knowsLimit reports whether the limit that was last found holds for a footprint.
func (t *observedTrain) knowsLimit(f *footprint) bool {
	return t.limit != 0 && f.head <= t.limitEnds && t.bends == f.bends
}

func (o *observer) watchJointPassing(c world.JointPassing, now unit.Time) {
	t := &o.trains[c.Train]
	if line := o.singleLines[c.To]; line != nil && o.singleLines[c.From] == nil && !t.shared {
		o.watchSingleLine(c.Train, line, now)
	}
	signal := c.Signal
	if signal == world.None {
		return
	}
	t.lastSignal, t.shared = signal, false
	t.forewarned, t.warned = t.warned, o.world.Shown(signal) != signaling.Proceed
	if c.Excused {
		return
	}
	landmark := signaling.Landmark{Kind: signaling.SignalLandmark, Index: int32(signal)}
	if shown := o.world.Shown(signal); shown == signaling.Stop || shown == signaling.Dark {
		o.report(c.Train, now, world.Event{Kind: world.PassedAtStop, Landmark: landmark, Aspect: shown})
	}
	for other := range o.othersIn(c.Train, o.world.Block(signal)) {
		o.report(c.Train, now, world.Event{Kind: world.SharedBlock, Landmark: landmark, Wait: world.Wait{Holder: other}})
		t.shared = true
		return
	}
}

// watchSingleLine reports a train that enters a single line on which another runs the
// other way. That is a hazard even if the train had authority.
func (o *observer) watchSingleLine(id world.TrainID, line *singleLine, now unit.Time) {
	if o.footprints[id].steps == nil {
		return
	}
	forward := line.forward[o.footprints[id].front().passage]
	for other, piece := range o.othersIn(id, line.circuits) {
		if line.forward[o.stepOn(other, piece).passage] != forward && o.world.Phase(other) != world.Parked {
			section := signaling.Landmark{Kind: signaling.SectionLandmark, Index: int32(line.id)}
			o.report(id, now, world.Event{Kind: world.OpposedInSection, Landmark: section, Wait: world.Wait{Holder: other}})
			return
		}
	}
}

func (o *observer) watchSpeed(id world.TrainID) {
	m, t := o.world.Motion(id), &o.trains[id]
	if f := &o.footprints[id]; !t.knowsLimit(f) {
		o.findLimit(t, f)
	}
	speeding := m.Speed > t.limit+overspeedTolerance
	if speeding && !t.speeding {
		o.report(id, m.Since, world.Event{Kind: world.Overspeed, Limit: t.limit})
		t.spedAt = m.Since
	}
	t.speeding = speeding
	if m.Speed > t.overturns {
		curve := signaling.Landmark{Kind: signaling.RestrictionLandmark, Index: t.curve}
		o.crash(id, m.Head, m.Since, world.Event{Kind: world.Derailed, Landmark: curve, Limit: t.overturns})
	}
}

// findLimit finds the speed limit under a train, and how far that holds.
func (o *observer) findLimit(t *observedTrain, f *footprint) {
	t.limit, t.overturns, t.limitEnds, t.bends = o.world.Line.SpeedLimit, signaling.Unlimited, farAway, f.bends
	start := -farAway
	for i := range f.steps {
		switch s := &f.steps[i]; {
		case i == len(f.steps)-1:
			o.findLimitAlong(t, s, start, farAway, f.head, f.length)
		case !s.runsOn(&f.steps[i+1]):
			o.findLimitAlong(t, s, start, s.leave, f.head, f.length)
			start = s.leave
		}
	}
}

// findLimitAlong takes in the restrictions along the alignment of a step, between two readings.
func (o *observer) findLimitAlong(t *observedTrain, s *step, start, end, head, length unit.Length) {
	for i := range o.world.Line.Restrictions {
		r := &o.world.Line.Restrictions[i]
		a, b := s.reading(r.From), s.reading(r.To)
		switch enter, leave := max(min(a, b), start), min(max(a, b), end); {
		case !r.Applies[s.direction()] || head-length >= leave || enter >= leave:
		case head <= enter:
			t.limitEnds = min(t.limitEnds, enter)
		default:
			t.limit, t.limitEnds = min(t.limit, r.SpeedLimit), min(t.limitEnds, leave+length-1)
			if 0 < r.DerailSpeed && r.DerailSpeed < t.overturns {
				t.overturns, t.curve = r.DerailSpeed, int32(i)
			}
		}
	}
}

// nextLook returns the tick at which a train must next be looked at: next, or sooner if
// it could reach another train, a new limit or a new circuit, or begin or cease to speed.
func (o *observer) nextLook(id world.TrainID, next unit.Time) unit.Time {
	m := o.world.Motion(id)
	if next == m.Since+1 || m.Still() || !o.world.Phase(id).OnLine() {
		return next
	}
	t, f := &o.trains[id], &o.footprints[id]
	o.follow(id, f, m.Head)
	if !t.knowsLimit(f) {
		o.findLimit(t, f)
	}
	boundary := min(t.limitEnds, f.buffer, f.until)
	if o.hasObstacles() {
		if other, gap := o.nearest(id, m.Since); other != world.None {
			next = min(next, m.Since.Add(max(unit.Duration(gap/closingPerTick), 1)))
		}
		_, foul := o.nearestFoul(id, m.Since)
		boundary = min(boundary, foul)
	}
	changes := func(head unit.Length, speed unit.Speed) bool {
		return head > boundary || speed > t.overturns || speed > t.limit+overspeedTolerance != t.speeding
	}
	// First would find this too, but it is by far the commonest case.
	if !changes(m.At(next - 1)) {
		return next
	}
	return m.First(next, changes)
}
