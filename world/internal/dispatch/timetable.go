package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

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

// timeToClear returns about how long a train keeps others from a line: until it is in the berth beyond.
func (d *Dispatcher) timeToClear(entry *layout.Entry) unit.Duration {
	// Starting from rest and stopping again cost about a minute, which the stages do not count.
	if next := entry.To.Options; len(next) > 0 {
		return entry.From.Left - next[0].To.Left + unit.Minute
	}
	return entry.From.Left + unit.Minute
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
