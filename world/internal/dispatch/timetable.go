package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// longestYield is the longest that a train is held to keep the timetable's order.
const longestYield = 10 * unit.Minute

// timetableHold keeps a train in a station while one that is booked to enter the
// line beyond first can still do so soon.
func (d *Dispatcher) timetableHold(id plan.TrainID) report.Wait {
	here, now := d.book.Farthest(id).Stage, d.journal.Now
	if !here.Berth.IsTrack() || d.book.SetsBack(id) || !here.CanRest() || now >= d.patience[id].yieldsUntil {
		return report.Wait{}
	}
	line := here.Options[0].To.Berth.Zone
	slots := d.slots[line.ID]
	for len(slots) > 0 && d.hasTaken(slots[0]) {
		slots = slots[1:]
	}
	d.slots[line.ID] = slots
	own := slices.IndexFunc(slots, func(booked slot) bool { return booked.train == id && !d.hasTaken(booked) })
	for _, booked := range slots[:max(own, 0)] {
		other, deadline := booked.train, min(d.patience[id].yieldsUntil, max(now, slots[own].time).Add(longestYield))
		if now < booked.time {
			d.lookAgainAt(now + 1)
		}
		if booked.time.Add(booked.doubt) < slots[own].time.Add(-slots[own].doubt) &&
			!d.hasTaken(booked) && d.expected(booked) <= deadline && d.canComeFirst(other, id, here.Berth, deadline) {
			d.patience[id].yieldsUntil = deadline
			d.lookAgainAt(now + 1)
			return report.Wait{Reason: report.WaitTimetable, Holder: other}
		}
	}
	return report.Wait{}
}

// hasTaken reports whether a train has been given the line of its slot, or is done with it.
func (d *Dispatcher) hasTaken(booked slot) bool {
	id := booked.train
	if phase := d.trains.Phase(id); !phase.OnLine() || phase == report.Wrecked {
		return phase >= report.Wrecked
	}
	// A train that sets back has used its turn.
	farthest := d.book.Farthest(id)
	return d.book.SetsBack(id) || d.journal.Now < d.patience[id].restsUntil || farthest.HandedOn || farthest.Left <= booked.entry.To.Left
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
	stuck := []report.WaitReason{report.WaitWouldLock, report.WaitCongestion, report.WaitBrokenDown}
	if slices.Contains(stuck, d.book.Hold(other).Reason) || slices.Contains(stuck, d.trains.Progress(other).Wait.Reason) {
		return true
	}
	for range d.trains.OnLine() {
		wait := d.book.Hold(other)
		if wait.Reason == report.NotWaiting {
			wait = d.trains.Progress(other).Wait
		}
		other = wait.On()
		if other == none {
			return false
		}
		if phase := d.trains.Phase(other); other == held || phase == report.Parked || phase == report.Wrecked {
			return true
		}
	}
	return false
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
