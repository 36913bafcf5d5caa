package train

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// followWay finds the train's place among the signals, beacons and gradients of a way that leads over its passages.
func (t *Train) followWay(way *layout.Way) {
	t.Way, t.Handling = way, &way.Handling[t.Service.Stock]
	t.headLeaves, t.tailLeaves = way.Spans[t.Front()].Leave, way.Spans[t.Under[0]].Leave
	t.quietBeacons = 0
	t.Unsettle()
	l := t.around.Layout
	run := l.RunToSignal(t.Front(), t.around.Lineside.Next)
	t.face(l.Passages[run[len(run)-1]].Exit)
	t.cursor = t.Handling.Profile.Cursor(t.Tail(), t.Head)
	t.nextBeacon = sort.Search(len(way.Beacons), func(i int) bool { return way.Beacons[i].At > t.Head })
}

// face sets the next signal.
func (t *Train) face(id plan.SignalID) {
	t.around.Lineside.Face(t.NextSignal, id)
	t.NextSignal = id
}

// TakeCourse gives a train the way over some passages, which begin with those that it stands on. Its odometer runs on.
func (t *Train) TakeCourse(course []layout.PassageID) {
	old, next := t.Way, t.NextSignal
	way := t.around.Layout.WayOnFrom(course, old.Spans[course[0]].Enter)
	t.followWay(way)
	if t.NextSignal != next {
		t.driver.expect(signaling.Stop)
	}
	if way == old {
		return
	}
	// Beacons exactly under the head have yet to be passed.
	t.nextBeacon = sort.Search(len(way.Beacons), func(i int) bool { return way.Beacons[i].At >= t.Head })
	t.forgetSignalsOff(old)
	if t.Phase == report.Running && t.mark > t.Head {
		t.markAfter = max(t.markAfter, t.Tail())
		t.findMark()
	}
}

// forgetSignalsOff drops what the driver and the protection know of signals that are no longer where they were on an old way.
func (t *Train) forgetSignalsOff(old *layout.Way) {
	moved := func(id plan.SignalID) bool { return id != none && old.Signals[id].At != t.SignalAt(id) }
	d := &t.driver
	for _, known := range []*plan.SignalID{&d.alerted, &d.toldOf, &t.stopSignal} {
		if moved(*known) {
			*known = none
		}
	}
	if moved(d.read.signal) || d.glimpseActs != unit.Never && moved(d.glimpse.signal) {
		d.expect(d.believes)
	}
	t.cab.Targets = slices.DeleteFunc(t.cab.Targets, func(target signaling.Target) bool {
		return target.Landmark.Kind == signaling.SignalLandmark && target.At > t.Head && moved(plan.SignalID(target.Landmark.Index))
	})
	for _, id := range old.Mains() {
		if moved(id) && old.Signals[id].At > t.Head && t.System().Hears(signaling.PatternBeacon) {
			t.protection.Receive(signaling.Telegram{Kind: signaling.PatternBeacon, Guards: report.Signal(id), At: old.Signals[id].At})
		}
	}
	t.primeProtection()
}
