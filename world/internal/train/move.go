package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// speedometerError is how far a person may drive over a rule's speed without being reported.
const speedometerError = 2 * unit.KMH

// JointPassing is a head passing from one track circuit to the next. world.JointPassing has the same fields in the same order.
type JointPassing struct {
	Train    plan.TrainID
	From, To plan.CircuitID
	// Excused is set if the train had authority to pass the signal there, or
	// is not bound by it: under moving block, with the pilotman, or setting back.
	Excused bool
	// Signal is the main signal at the joint, or None.
	Signal plan.SignalID
}

// Advance brings the train up to the present tick, over any beacons. Its ends
// have yet to pass the joints that this takes them over.
func (t *Train) Advance() {
	t.Head, t.Speed = t.At(t.now())
	t.Since, t.topSpeed = t.now(), max(t.topSpeed, t.Speed)
	t.cursor.Seek(t.Tail(), t.Head)
	if t.nextBeacon < len(t.Way.Beacons) {
		t.passBeacons()
	}
}

// HeadIsOverJoint reports whether the head has left the last passage that the train is known to be on.
func (t *Train) HeadIsOverJoint() bool { return t.Head > t.headLeaves }

// TailIsOverJoint reports whether the tail has left the rearmost passage that the train is known to be on.
func (t *Train) TailIsOverJoint() bool { return t.Tail() >= t.tailLeaves }

// TailPassesJoint returns the tick at which that will be so, or latest if it is sooner.
func (t *Train) TailPassesJoint(latest unit.Time) unit.Time {
	return motion.Passes(&t.Motion, t.tailLeaves+t.Stock.Length-1, latest)
}

// PassJoint takes the head onto the next passage, past any signal there. From and To are equal if that is part of the same track circuit.
func (t *Train) PassJoint() JointPassing {
	from, l := t.Front(), t.around.Layout
	to := t.around.Lineside.Next(from)
	passing := JointPassing{Train: t.ID, From: l.Passages[from].Circuit, To: l.Passages[to].Circuit, Signal: l.Passages[from].Exit}
	if passing.Signal != none {
		passing.Excused = t.passSignal(passing.Signal)
	}
	t.Under, t.headLeaves = append(t.Under, to), t.Way.Spans[to].Leave
	if t.piloted && l.Passages[to].Section != nil {
		t.onSight = false
	}
	return passing
}

// ClearRearmost takes the tail off its passage, and returns that.
func (t *Train) ClearRearmost() layout.PassageID {
	cleared := t.Under[0]
	t.Under = append(t.Under[:0], t.Under[1:]...)
	if len(t.Under) > 0 {
		t.tailLeaves = t.Way.Spans[t.Under[0]].Leave
	}
	if berth := t.around.Layout.Passages[cleared].Berth; berth != nil && berth.IsTrack() {
		t.LastBerth = berth
	}
	return cleared
}

// passSignal is for the head passing the next main signal. It reports whether the train was excused from obeying it.
func (t *Train) passSignal(passed plan.SignalID) (excused bool) {
	d, signal := &t.driver, t.signal(passed)
	read, heeded := t.reads(passed), !t.heedless()
	excused = passed == t.Authority || !t.Binds(passed)
	if t.byHand && !excused {
		t.judgePassing(passed)
	}
	t.face(signal.Ahead)
	t.spendPermits(passed)
	if !t.overrun.known {
		t.overrun.signal = none
	}
	t.passedAtStop = none
	if !signal.Clear && !excused {
		t.passedAtStop = passed
	}
	if (signal.Shown <= signaling.Stop || !signal.Clear) && !excused {
		t.overrun = overrun{signal: passed, known: t.overrun.known || heeded && t.rules().Stops(read)}
	}

	if d.alerted == passed {
		d.alerted = none
	}
	if d.toldOf != none && (t.NextSignal == none || t.SignalAt(d.toldOf) <= t.SignalAt(t.NextSignal)) {
		d.toldOf = none
	}
	if excused {
		d.held = signaling.Unlimited
	}
	if !heeded || t.rules().Stops(read) {
		// Knowing nothing of the signal ahead, a driver takes it to be at stop.
		d.expect(signaling.Stop)
		return excused
	}
	d.held = t.rules().PassAt[read]
	d.expect(t.foretold(passed, read))
	return excused
}

// spendPermits ends the permits that last only as far as a signal, and notes a section entered without one.
func (t *Train) spendPermits(passed plan.SignalID) {
	switch t.Authority {
	case none:
		t.onSight, t.driver.misled, t.driver.corrected = t.SetsBack(), false, false
	case passed:
		t.Authority = none
	}
	p, lead := t.post(passed), t.signal(passed).Lead
	if p.Ends.Section != nil {
		t.piloted = false
	}
	if p.NeedsRoute() && lead != nil && !t.signal(passed).Clear && !t.piloted {
		t.Intrudes = lead.Section
	}
}

// judgePassing reports a person who passes a signal faster than its aspect allows.
func (t *Train) judgePassing(passed plan.SignalID) {
	shown := t.signal(passed).Shown
	if limit := t.rules().PassAt[shown]; limit > 0 && t.Speed > limit+speedometerError && !t.System().CabSignalled() {
		t.Report(report.Event{Kind: report.PassedTooFast, Landmark: report.Signal(passed), Aspect: shown, Limit: limit})
	}
}
