package dispatch

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/agenda"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// trainSet is some trains, in no order.
type trainSet struct {
	list []plan.TrainID
	has  []bool
}

func (s *trainSet) add(id plan.TrainID) {
	if !s.has[id] {
		s.has[id], s.list = true, append(s.list, id)
	}
}

func (s *trainSet) remove(id plan.TrainID) {
	if s.has[id] {
		i, last := slices.Index(s.list, id), len(s.list)-1
		s.has[id], s.list[i], s.list = false, s.list[last], s.list[:last]
	}
}

func (s *trainSet) clone() trainSet { return trainSet{slices.Clone(s.list), slices.Clone(s.has)} }

// noMark is the mark of a train that needs nothing more by running on.
const noMark = unit.Length(math.MaxInt64)

// alarm is when a train must next be seen to, if nothing around it changes.
type alarm struct {
	// asks is for its way, works for its routes, and mark is the reading from which it needs more of its way.
	asks, works unit.Time
	mark        unit.Length
	// seen is the train as it was last decided.
	seen Glance
}

// sleep is how the dispatcher knows which trains need it. Whatever a decision goes by must wake the train when it
// changes. Waking one needlessly is harmless, and WakeAll is the naive twin.
type sleep struct {
	// asking has the trains to promise a way to, or to try to put on the line, and working those whose routes to work.
	asking, working trainSet
	// exits has the berths from which a route may be set that is no longer wanted.
	exits layout.BerthSet
	// restless has the trains that wait on what gives no notice, such as the place of another. They are seen to whenever anything moves or changes.
	restless trainSet
	alarms   []alarm
	agenda   agenda.Agenda[plan.TrainID]
	// onBook lists, for each berth, the trains to wake when its claims or its steps change, and onPanel those to wake when its equipment does.
	onBook, onPanel [][]plan.TrainID
	// read has the berths that the decision in hand has looked at.
	read layout.BerthSet
}

func newSleep(l *layout.Layout) sleep {
	trains := func() trainSet { return trainSet{has: make([]bool, len(l.Services))} }
	return sleep{
		asking: trains(), working: trains(), restless: trains(), exits: layout.NewBerthSet(l), read: layout.NewBerthSet(l),
		alarms: slices.Repeat([]alarm{{asks: unit.Never, works: unit.Never, mark: noMark}}, len(l.Services)),
		agenda: agenda.New[plan.TrainID](len(l.Services)),
		onBook: make([][]plan.TrainID, len(l.Berths)), onPanel: make([][]plan.TrainID, len(l.Berths)),
	}
}

func (s *sleep) clone() sleep {
	return sleep{
		asking: s.asking.clone(), working: s.working.clone(), restless: s.restless.clone(), exits: s.exits.Clone(), read: s.read.Clone(),
		alarms: slices.Clone(s.alarms), agenda: s.agenda.Clone(), onBook: plan.CloneLists(s.onBook), onPanel: plan.CloneLists(s.onPanel),
	}
}

func watch(watchers *[]plan.TrainID, id plan.TrainID) {
	if !slices.Contains(*watchers, id) {
		*watchers = append(*watchers, id)
	}
}

func (s *sleep) wake(watchers *[]plan.TrainID) {
	for _, id := range *watchers {
		s.asking.add(id)
	}
	*watchers = (*watchers)[:0]
}

func (s *sleep) bookChanged(b *layout.Berth) { s.wake(&s.onBook[b.ID]) }

// forgetReads begins a decision.
func (d *Dispatcher) forgetReads() {
	if d.sleep.read.Clear(); d.wayOut != nil {
		d.wayOut.Read().Clear()
	}
}

// watchReads has a train woken when anything changes in a berth that the decision has looked at.
func (d *Dispatcher) watchReads(id plan.TrainID) {
	for _, b := range d.sleep.read.List {
		watch(&d.sleep.onBook[b.ID], id)
	}
	for i := 0; d.wayOut != nil && i < len(d.wayOut.Read().List); i++ {
		watch(&d.sleep.onBook[d.wayOut.Read().List[i].ID], id)
	}
}

// askAgainAt has a train's way looked at no later than a time.
func (d *Dispatcher) askAgainAt(id plan.TrainID, t unit.Time) {
	d.sleep.alarms[id].asks = min(d.sleep.alarms[id].asks, t)
}

// setAlarm puts a train on the agenda for the first of its times, or for when it comes to its mark.
func (d *Dispatcher) setAlarm(id plan.TrainID) {
	a := &d.sleep.alarms[id]
	due := min(a.asks, a.works)
	if a.mark != noMark {
		due = min(due, d.trains.Reaches(id, a.mark))
	}
	d.sleep.agenda.Set(id, due)
}

// Decided hears that a train's driver has decided afresh, so that it may move otherwise.
func (d *Dispatcher) Decided(id plan.TrainID) {
	a, now := &d.sleep.alarms[id], d.trains.Glance(id)
	if now == a.seen {
		if a.mark != noMark {
			d.setAlarm(id)
		}
		return
	}
	if len(d.book.Claims(id)) > 0 {
		d.sleep.bookChanged(d.book.Farthest(id).Berth)
	}
	// A stop short of its mark, or after its last promise, changes nothing for it.
	isOrdinary := now.Wait.Reason <= report.WaitDwell && a.seen.Wait.Reason <= report.WaitDwell && now.Way == a.seen.Way &&
		now.Overran == a.seen.Overran && a.seen.Phase.OnLine() && d.canMove(id)
	if a.seen = now; !isOrdinary {
		d.sleep.working.add(id)
	}
	if isOrdinary && (d.book.IsComplete(id) || a.mark != noMark && (!now.Still || d.trains.Progress(id).Head < a.mark-d.layout.Influence)) {
		d.setAlarm(id)
	} else {
		d.sleep.asking.add(id)
	}
}

// PanelChanged hears of a change in the track circuits, routes, relays or claims that concern a berth.
func (d *Dispatcher) PanelChanged(b *layout.Berth) {
	d.sleep.wake(&d.sleep.onPanel[b.ID])
	if b.Section != nil && d.panel.OutOfUse(b.Section) {
		// Those that ask for it now go by who is in it as well.
		d.sleep.bookChanged(b)
	}
	if b.Exit == none {
		return
	}
	if d.hasSpentRoute(b) {
		d.sleep.exits.Add(b)
	}
	for _, id := range d.book.Claimants(b) {
		promised := d.book.Promised(id)
		for i := range promised {
			if m := promised[i].Move; m.From == b && m.Route != none && !d.isSetFor(id, m.Route) {
				d.sleep.working.add(id)
			}
		}
	}
}

// WakeAll has every train and route seen to in the next round.
func (d *Dispatcher) WakeAll() {
	if !d.layout.HasRoutes() {
		return
	}
	for _, id := range d.trains.OnLine() {
		d.sleep.asking.add(id)
		d.sleep.working.add(id)
	}
	waiting, _ := d.trains.Starters()
	for _, queue := range waiting {
		d.sleep.asking.add(queue[0])
	}
	for _, b := range d.layout.Berths {
		if b.Exit != none && d.panel.RouteSetFrom(b.Exit) != none {
			d.sleep.exits.Add(b)
		}
	}
}

// Due returns when the dispatcher next has something to do. stirs tells whether anything moves, or has changed since the last round.
func (d *Dispatcher) Due(stirs func() bool) unit.Time {
	s := &d.sleep
	if len(s.asking.list)+len(s.working.list)+len(s.exits.List) > 0 || len(d.stale.List) > 0 && !d.byHand ||
		(len(s.restless.list) > 0 || d.panel.AnyOutOfUse()) && stirs() {
		return d.journal.Now
	}
	return s.agenda.Next()
}

// wakeDue wakes the trains whose time has come, and the restless.
func (d *Dispatcher) wakeDue() {
	s := &d.sleep
	due := s.agenda.AppendDue(s.restless.list, d.journal.Now)
	for _, id := range due {
		s.restless.has[id] = false
		s.agenda.Set(id, unit.Never)
		s.asking.add(id)
		s.working.add(id)
	}
	s.restless.list = due[:0]
}
