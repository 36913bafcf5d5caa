package dispatch

import (
	"cmp"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// slot is when the timetable has a train enter the line beyond a station or a junction.
type slot struct {
	entry *layout.Entry
	time  unit.Time
	train plan.TrainID
	// doubt is how far off the time may be, in ticks. It is 0 where the timetable gives it.
	doubt int32
}

// timetable is the booked order of the trains in each zone.
type timetable struct {
	// slots has those that are yet to be taken, in order of time, and starters the trains that may start there.
	slots    [][]slot
	starters [][]plan.TrainID
	// offeredUntil is until when a track that has fallen free is kept for the trains that wait to join there.
	offeredUntil []unit.Time
	// topPriority is the highest of any train.
	topPriority int
}

func newTimetable(l *layout.Layout) timetable {
	t := timetable{slots: make([][]slot, len(l.Zones)), starters: make([][]plan.TrainID, len(l.Zones)), offeredUntil: make([]unit.Time, len(l.Zones)), topPriority: -plan.MaxPriority}
	for id := range plan.TrainID(len(l.Journeys)) {
		j := &l.Journeys[id]
		for i := range j.Entries {
			zone := j.Entries[i].To.Berth.Zone.ID
			t.slots[zone] = append(t.slots[zone], slotOf(l, id, &j.Entries[i]))
		}
		for i := 0; j.FormedBy == none && i < len(j.Starts); i++ {
			if zone := j.Starts[i].Stage.Berth.Zone.ID; len(t.starters[zone]) == 0 || t.starters[zone][len(t.starters[zone])-1] != id {
				t.starters[zone] = append(t.starters[zone], id)
			}
		}
		t.topPriority = max(t.topPriority, l.Services[id].Priority)
	}
	for zone := range l.Zones {
		slices.SortFunc(t.slots[zone], func(a, b slot) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.train, b.train)) })
		slices.SortStableFunc(t.starters[zone], func(a, b plan.TrainID) int { return cmp.Compare(l.Services[a].Depart, l.Services[b].Depart) })
	}
	return t
}

func slotOf(l *layout.Layout, id plan.TrainID, entry *layout.Entry) slot {
	time, doubt := l.PlannedAt(id, entry.From.Served, entry.At)
	return slot{entry, time, id, int32(doubt)}
}

// ownSlot returns that of a train for the line beyond a stage, if its best way has one.
func (d *Dispatcher) ownSlot(id plan.TrainID, here *layout.Stage) (slot, bool) {
	entries := d.layout.Journeys[id].Entries
	first := sort.Search(len(entries), func(i int) bool { return entries[i].To.Left < here.Left })
	for i := first; i < min(first+2, len(entries)); i++ {
		if entries[i].To.Berth.Zone == here.Options[0].To.Berth.Zone {
			return slotOf(d.layout, id, &entries[i]), true
		}
	}
	return slot{}, false
}

// goesByTimetable reports whether the timetable decides which of two trains goes first.
func (d *Dispatcher) goesByTimetable(a, b plan.TrainID) bool {
	return !d.layout.Rules.FirstComeFirstServed && d.service(a).Priority == d.service(b).Priority
}

func isForTimetable(hold report.Wait) bool {
	return hold.Reason == report.WaitTimetable || hold.Reason == report.WaitPriority
}

// yields reports whether a train could go, and is held from a line for the timetable's order or for a priority.
func (d *Dispatcher) yields(id plan.TrainID) bool {
	return isForTimetable(d.book.Hold(id)) && d.requests[id].deferred == nil && d.journal.Now < d.requests[id].yieldsUntil && d.requests[id].yieldsUntil != unit.Never
}

// yieldTo returns the hold of a train for one that is to go first.
func (d *Dispatcher) yieldTo(id, other plan.TrainID) report.Wait {
	switch {
	case d.goesByTimetable(id, other):
		return report.Wait{Reason: report.WaitTimetable, Holder: other}
	case d.service(other).Priority > d.service(id).Priority:
		return report.Wait{Reason: report.WaitPriority, Holder: other}
	}
	return report.Wait{Reason: report.WaitSenior, Holder: other}
}

// timetableHold keeps a train from the line beyond while another can still enter that soon, and either is booked to do so first,
// or has a higher priority and would be held up. The booked order no longer binds a train that is as late as its patience.
func (d *Dispatcher) timetableHold(id plan.TrainID) report.Wait {
	here, now, r := d.book.Farthest(id).Stage, d.journal.Now, &d.requests[id]
	if d.book.SetsBack(id) || !here.CanRest() || now >= r.yieldsUntil {
		return report.Wait{}
	}
	own, isBooked := d.ownSlot(id, here)
	priority := d.service(id).Priority
	if !isBooked || priority == d.topPriority && (d.layout.Rules.FirstComeFirstServed || now >= own.time.Add(patience)) {
		return report.Wait{}
	}
	for _, booked := range d.slotsLeft(own.entry.To.Berth.Zone) {
		other, deadline := booked.train, min(r.yieldsUntil, max(now, own.time).Add(patience))
		if booked.time > deadline || booked.time > own.time && priority == d.topPriority {
			break
		}
		switch {
		case other == id:
			continue
		case d.service(other).Priority > priority:
			deadline = min(deadline, d.expected(own).Add(d.timeToClear(own.entry)))
		case d.goesByTimetable(id, other) && booked.time.Add(unit.Duration(booked.doubt)) < own.time.Add(-unit.Duration(own.doubt)):
			deadline = min(deadline, own.time.Add(patience))
		default:
			continue
		}
		if !d.hasTaken(booked) && d.expected(booked) <= deadline && d.canComeFirst(other, id, here.Berth, deadline) {
			r.yieldsUntil = min(r.yieldsUntil, max(now, own.time).Add(patience))
			d.askAgainAt(id, now+1)
			return d.yieldTo(id, other)
		}
	}
	return report.Wait{}
}

// slotsLeft lists the slots of a zone, from the first that has not been taken.
func (d *Dispatcher) slotsLeft(z *layout.Zone) []slot {
	slots := d.slots[z.ID]
	// A train that sets back has used its turn only for a while.
	for len(slots) > 0 && d.hasTaken(slots[0]) && !d.hasTurnedBack(slots[0].train) {
		slots = slots[1:]
	}
	d.slots[z.ID] = slots
	return slots
}

func (d *Dispatcher) hasTurnedBack(id plan.TrainID) bool {
	return d.book.SetsBack(id) || d.journal.Now < d.requests[id].restsUntil
}

// timeToClear returns about how long a train keeps others from a line: until it is in the berth beyond.
func (d *Dispatcher) timeToClear(entry *layout.Entry) unit.Duration {
	// Starting from rest and stopping again cost about a minute, which the stages do not count.
	if next := entry.To.Options; len(next) > 0 {
		return entry.From.Left - next[0].To.Left + unit.Minute
	}
	return entry.From.Left + unit.Minute
}

// hasTaken reports whether a train has been given the line of its slot, or is done with it.
func (d *Dispatcher) hasTaken(booked slot) bool {
	id := booked.train
	if phase := d.trains.Phase(id); !phase.OnLine() || phase == report.Wrecked {
		return phase >= report.Wrecked
	}
	// A train that sets back has used its turn.
	farthest := d.book.Farthest(id)
	return d.hasTurnedBack(id) || farthest.HandedOn || farthest.Left <= booked.entry.To.Left
}

// expected returns the soonest that a train can take up its slot, from where it is now.
func (d *Dispatcher) expected(booked slot) unit.Time {
	planned := d.service(booked.train).Depart
	if d.trains.Phase(booked.train).OnLine() {
		// A train that stands at a stop may be a little short of its mark.
		const shortOfMark = 2 * unit.Metre
		progress := d.trains.Progress(booked.train)
		planned, _ = d.layout.PlannedAt(booked.train, progress.Call, progress.Head+shortOfMark)
	}
	return booked.time.Add(max(d.journal.Now.Sub(planned), 0))
}

// canComeFirst reports whether one train can get by another that waits on a track, before a deadline.
func (d *Dispatcher) canComeFirst(other, id plan.TrainID, track *layout.Berth, deadline unit.Time) bool {
	if d.isStuck(other, id) {
		return false
	}
	if !track.IsTrack() {
		// Between stations nothing overtakes.
		return !slices.ContainsFunc(d.layout.Journeys[other].Entries, func(e layout.Entry) bool { return e.From.Berth == track })
	}
	blocks := func(holder plan.TrainID) bool {
		if holder == none || holder == other {
			return false
		}
		farthest := d.book.Farthest(holder).Berth
		stays := farthest.Zone == track.Zone && farthest.Direction() == track.Direction() && !d.book.IsComplete(holder)
		return d.trains.Phase(holder) == report.Parked || stays || d.soonestAway(holder, track.Zone, other) > deadline
	}
	tracks := d.layout.Journeys[other].TracksIn(track.Zone)
	return len(tracks) == 0 || slices.ContainsFunc(tracks, func(b *layout.Berth) bool { return !blocks(d.book.TrackHolder(b)) })
}

// isStuck reports whether a train cannot be expected to move, or waits in the end on the one that would be held for it.
func (d *Dispatcher) isStuck(other, held plan.TrainID) bool {
	stuck := []report.WaitReason{report.WaitWouldLock, report.WaitCongestion}
	return slices.Contains(stuck, d.book.Hold(other).Reason) || slices.Contains(stuck, d.trains.Progress(other).Wait.Reason) || d.waitsInVain(other, held)
}

// soonestAway returns the soonest that a train's stock can leave a station: after its stop
// there, and not before the train that it forms is due, unless that train is except.
func (d *Dispatcher) soonestAway(id plan.TrainID, station *layout.Zone, except plan.TrainID) unit.Time {
	away, service, progress := d.journal.Now, d.service(id), d.trains.Progress(id)
	for _, c := range d.book.Claims(id) {
		if c.Berth.Zone != station || c.HandedOn {
			continue
		}
		switch i := d.callIn(id, &progress, c.Stage); {
		case i == none:
		case i == progress.Call && d.trains.Phase(id) == report.Dwelling:
			away = progress.DwellEnds
		default:
			away = max(d.journal.Now.Add(service.Calls[i].Dwell), service.Depart.Add(service.Calls[i].Depart))
		}
		if next := d.layout.Journeys[id].Forms; c.Ends && next != none && next != except {
			away = max(away, d.service(next).Depart)
		}
	}
	return away
}
