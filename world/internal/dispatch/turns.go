package dispatch

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

const (
	// patience is how long a train waits before its turn is kept for it. It is also the longest that the
	// timetable's order may cost a train, and what one step of priority counts for.
	patience = 10 * unit.Minute
	// longestDeference is how long a train is held for others' turns. They may be waiting on what will never come.
	longestDeference = 3 * patience
)

// rank is lowest for the train that has waited longest, over its whole journey.
func (d *Dispatcher) rank(id plan.TrainID) int64 {
	return int64(min(d.requests[id].since, d.journal.Now).Add(-d.requests[id].waited - patience*unit.Duration(d.service(id).Priority)))
}

// rankOfRoutes is lowest for the highest priority, and then for the earliest promise.
func (d *Dispatcher) rankOfRoutes(id plan.TrainID) int64 {
	rank := -int64(d.service(id).Priority) * (math.MaxUint32 + 1)
	if promised := d.book.Promised(id); len(promised) > 0 {
		rank += int64(promised[0].Order)
	}
	return rank
}

// isOverdue reports whether a train has been refused for so long that its turn is kept for it.
func (d *Dispatcher) isOverdue(id plan.TrainID) bool {
	return d.requests[id].since != unit.Never && unit.Time(d.rank(id)).Add(patience) <= d.journal.Now
}

// defersTo reports whether a train must not go at the cost of another's turn.
func (d *Dispatcher) defersTo(id, other plan.TrainID) bool {
	return d.isOverdue(other) && d.rank(other) < d.rank(id) && !d.yields(other) && d.mayDefer(id, other)
}

// mayDefer reports whether holding one train could let another go soon.
func (d *Dispatcher) mayDefer(id, other plan.TrainID) bool {
	return d.journal.Now < d.requests[id].defersUntil && !d.waitsInVain(other, id)
}

// deferTo returns the hold of a train for another's turn, and sees that it ends.
func (d *Dispatcher) deferTo(id, other plan.TrainID) report.Wait {
	d.requests[id].defersUntil = min(d.requests[id].defersUntil, d.journal.Now.Add(longestDeference))
	d.askAgainAt(id, d.journal.Now+1)
	if d.service(other).Priority > d.service(id).Priority {
		return report.Wait{Reason: report.WaitPriority, Holder: other}
	}
	return report.Wait{Reason: report.WaitSenior, Holder: other}
}

// turnHold keeps a train from a way that would take what an overdue train waits for: the refuge that
// it is to go to or, once there is room in that, the way to it. A train that must itself get out of the way is exempt.
// The way begins with the stage in which the train is to start, if it does.
func (d *Dispatcher) turnHold(id plan.TrainID, start *layout.Stage, way []layout.Option) report.Wait {
	last, berths := start, d.scratch[:0]
	if start != nil {
		berths = append(berths, start.Berth)
	}
	for _, o := range way {
		last, berths = o.To, append(berths, o.To.Berth)
	}
	if !last.Escape.Sheltered {
		// It cannot be left there, and so will need all up to its own refuge.
		berths = slices.AppendSeq(berths, last.WayToRefuge)
	}
	d.scratch = berths
	for _, b := range berths {
		for _, other := range d.refused[b.Zone.ID] {
			if other != id && d.isOverdue(other) && d.takesTurnOf(other, b) && d.defersTo(id, other) && !d.makesWay(id, last, other) {
				return d.deferTo(id, other)
			}
		}
	}
	return report.Wait{}
}

// makesWay reports whether a train that is in no refuge should be let go on, although another is overdue.
func (d *Dispatcher) makesWay(id plan.TrainID, to *layout.Stage, overdue plan.TrainID) bool {
	if !d.trains.Phase(id).OnLine() {
		return false
	}
	here := d.book.Farthest(id)
	isUnder := func(b *layout.Berth) bool { return sameTrack(b, here.Berth) }
	return slices.ContainsFunc(d.requests[overdue].waitsFor, isUnder) || !here.Escape.Sheltered && d.isNextStep(id, to)
}

// takesTurnOf reports whether a train in a berth would be in the way of one that has been refused.
func (d *Dispatcher) takesTurnOf(id plan.TrainID, b *layout.Berth) bool {
	here, joins := d.requests[id].refusedAt, d.trains.Phase(id) == report.Entering
	if !joins && (!d.canMove(id) || here != d.book.Farthest(id).Stage || d.leaderOutOf(id, here.Berth) != none) {
		return false
	}
	way, room := d.requests[id].waitsFor, 1
	takes := slices.ContainsFunc(way, func(own *layout.Berth) bool { return sameTrack(own, b) })
	if to := here.Escape.To; to != nil {
		entry := to.Berth.Refuge.Berth
		if way, room = way[:len(way)-1], d.roomIn(entry); b.Zone == entry.Zone {
			isLast := b.Refuge != nil && b.Refuge.Berth.Direction() == entry.Direction() && room <= 1
			takes, room = isLast || b.Refuge == nil && takes, 1
		}
	}
	if reason := d.book.Hold(id).Reason; reason == report.WaitWouldLock || reason == report.WaitCongestion || joins && d.trains.Glance(id).Wait.Reason != report.WaitOpposing {
		// If its way is clear and it is refused all the same, keeping that clear will not help it.
		takes = takes && slices.ContainsFunc(way, func(own *layout.Berth) bool { return d.book.TrackHolder(own) != none })
	}
	return takes && room > 0
}

// roomIn counts the places that are left in a refuge, and in those beside it that are for the same direction.
// A train that is to stay long does not count, since another would be sent past it.
func (d *Dispatcher) roomIn(entry *layout.Berth) (room int) {
	for _, b := range entry.Zone.Berths {
		if r := b.Refuge; r != nil && r.Berth.Direction() == entry.Direction() {
			if r.Berth == b {
				room += r.Room
			}
			for _, id := range d.book.Claimants(b) {
				if d.book.Farthest(id).Berth == b && !d.staysLong(id) {
					room--
				}
			}
		}
	}
	return max(room, 0)
}

// noteRefused lists a train that has been refused in a stage under the zones that it waits for. With no stage it takes it off.
func (d *Dispatcher) noteRefused(id plan.TrainID, at *layout.Stage) {
	r := &d.requests[id]
	if r.refusedAt == at {
		return
	}
	for _, b := range r.waitsFor {
		d.refused[b.Zone.ID] = slices.DeleteFunc(d.refused[b.Zone.ID], func(other plan.TrainID) bool { return other == id })
	}
	if r.refusedAt, r.waitsFor = at, nil; at == nil {
		return
	}
	if r.waitsFor = slices.Collect(at.WayToRefuge); !d.trains.Phase(id).OnLine() {
		r.waitsFor = slices.Insert(r.waitsFor, 0, at.Berth)
	}
	for _, b := range r.waitsFor {
		if i, listed := slices.BinarySearch(d.refused[b.Zone.ID], id); !listed {
			d.refused[b.Zone.ID] = slices.Insert(d.refused[b.Zone.ID], i, id)
		}
	}
}

// crossingSenior returns a train that has stood long for a route that crosses a claim's, and was promised it sooner, or None.
// Routes that only cross are otherwise set as they come free, and a stream of them could keep it out.
func (d *Dispatcher) crossingSenior(id plan.TrainID, c *register.Claim) plan.TrainID {
	for _, b := range d.layout.Routes[c.Move.Route].Concerns {
		for _, other := range d.book.Claimants(b) {
			promised := d.book.Promised(other)
			if other == id || len(promised) == 0 || promised[0].Move.From != b || promised[0].Order > c.Order || !d.sleep.alarms[other].seen.Still {
				continue
			}
			its, progress := &promised[0], d.trains.Progress(other)
			waited := d.journal.Now.Sub(progress.WaitingSince) + patience*unit.Duration(d.service(other).Priority-d.service(id).Priority)
			if waited >= patience && progress.Wait.Landmark == report.Signal(b.Exit) && its.Move.Crosses(c.Move) &&
				d.panel.RouteSetFrom(b.Exit) == none && d.book.Before(other, its) == none && d.mayDefer(id, other) {
				return other
			}
		}
	}
	return none
}

// waitsInVain reports whether a train waits in the end on one that will not move soon, or on the one that would be held for it.
func (d *Dispatcher) waitsInVain(other, held plan.TrainID) bool {
	for range len(d.trains.OnLine()) + 1 {
		if other == held || d.staysLong(other) {
			return true
		}
		if other = d.awaited(other); other == none {
			return false
		}
	}
	// The chain has come round.
	return true
}

// awaited returns the train for which another stands, or None.
func (d *Dispatcher) awaited(id plan.TrainID) plan.TrainID {
	if d.canMove(id) && !d.trains.Glance(id).Still {
		// Whatever it has been refused further on, it is not held yet.
		return none
	}
	wait := d.book.Hold(id)
	if wait.Reason == report.NotWaiting {
		wait = d.trains.Progress(id).Wait
	}
	return wait.Awaits()
}

// staysLong reports whether a train cannot be expected to move within a train's patience, whatever the dispatcher does.
func (d *Dispatcher) staysLong(id plan.TrainID) bool {
	switch seen := d.trains.Glance(id); seen.Phase {
	case report.Parked, report.Wrecked:
		return true
	case report.Dwelling:
		return seen.Wait.Reason == report.WaitBrokenDown || d.soonestAway(id, d.book.Here(id).Berth.Zone, none) > d.journal.Now.Add(patience)
	default:
		return slices.Contains([]report.WaitReason{report.WaitBrokenDown, report.WaitAsleep, report.WaitNoWay, report.WaitRadio, report.WaitHandle}, seen.Wait.Reason)
	}
}

// HasStoodLong reports whether a train has waited out its patience where it stands, and could move if no other were put in front of it.
// If it has yet to, the train that would join there is tried again when it has.
func (d *Dispatcher) HasStoodLong(id, joiner plan.TrainID) bool {
	if !d.layout.HasRoutes() || d.byHand {
		return false
	}
	progress := d.trains.Progress(id)
	if progress.Wait.Reason <= report.WaitDwell {
		return false
	}
	if until := progress.WaitingSince.Add(patience); d.journal.Now < until {
		d.askAgainAt(joiner, until)
		return false
	}
	return !d.staysLong(id)
}
