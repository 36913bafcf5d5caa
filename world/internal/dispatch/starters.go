package dispatch

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// starterHold keeps a train from a way that leads where another is to start, if that should have the place first.
func (d *Dispatcher) starterHold(id plan.TrainID, way []layout.Option) report.Wait {
	for _, o := range way {
		if o.Move.Route == none || !o.To.Berth.IsTrack() {
			continue
		}
		starter := d.starterSoonDue(id, o.To)
		if starter != none {
			// It must also have its try in the round in which it falls due.
			d.offeredUntil[o.To.Berth.Zone.ID] = d.journal.Now.Add(2 * Interval)
		} else {
			starter = d.starterWaiting(id, o.To)
		}
		if starter != none {
			d.askAgainAt(id, d.journal.Now+1)
			return d.yieldTo(id, starter)
		}
	}
	return report.Wait{}
}

func sameTrack(a, b *layout.Berth) bool { return a == b || slices.Contains(a.Against, b) }

// mayStartOn reports whether a train may start on the track of a berth.
func (d *Dispatcher) mayStartOn(id plan.TrainID, b *layout.Berth) bool {
	return slices.ContainsFunc(d.layout.Journeys[id].Starts, func(start layout.Start) bool { return sameTrack(start.Stage.Berth, b) })
}

// starterWaiting returns a train that waits to join on a track, is booked away first or has waited longer, and has not had
// its try since a track there fell free. Joining comes after the dispatcher's round, so without this a
// stream of trains would keep it out for good.
func (d *Dispatcher) starterWaiting(id plan.TrainID, stage *layout.Stage) plan.TrainID {
	if d.journal.Now >= d.offeredUntil[stage.Berth.Zone.ID] {
		return none
	}
	waiting, _ := d.trains.Starters()
	for _, queue := range waiting {
		// A train's joining makes a round too, while the queues are being served.
		starter := queue[0]
		if d.trains.Phase(starter) != report.Entering || !d.mayStartOn(starter, stage.Berth) {
			continue
		}
		isSenior := d.rank(starter) < d.rank(id)
		if d.goesByTimetable(id, starter) && !d.isOverdue(id) && d.service(starter).Depart < d.soonestBookedAway(id, stage) ||
			isSenior && (!d.goesByTimetable(id, starter) || d.isOverdue(starter)) {
			return starter
		}
	}
	return none
}

// starterSoonDue returns a train that is soon to start from the last free track
// of a station, and is booked to do so before another that asks for it needs it.
func (d *Dispatcher) starterSoonDue(id plan.TrainID, stage *layout.Stage) plan.TrainID {
	if d.isOverdue(id) {
		return none
	}
	starters := d.starters[stage.Berth.Zone.ID]
	// One that is booked to have started already is either there, or too late to be waited for.
	first := sort.Search(len(starters), func(i int) bool { return d.service(starters[i]).Depart >= d.journal.Now.Add(-patience) })
	for _, starter := range starters[first:] {
		if d.service(starter).Depart > d.journal.Now.Add(patience) {
			break
		}
		j, s := &d.layout.Journeys[starter], d.service(starter)
		if d.trains.Phase(starter) != report.Scheduled || d.trains.Due(starter) > d.journal.Now.Add(patience) || !d.goesByTimetable(id, starter) || !d.mayStartOn(starter, stage.Berth) {
			continue
		}
		hasAnother := slices.ContainsFunc(j.Starts, func(start layout.Start) bool {
			holder := d.book.TrackHolder(start.Stage.Berth)
			return !sameTrack(start.Stage.Berth, stage.Berth) && (holder == none || d.soonestAway(holder, stage.Berth.Zone, none) < s.Depart)
		})
		if !hasAnother && s.Depart < d.bookedAt(id, stage) {
			return starter
		}
	}
	return none
}

// bookedAt returns when a train is booked into the station of a stage or, if that is not given, the soonest that it can be meant to leave.
func (d *Dispatcher) bookedAt(id plan.TrainID, stage *layout.Stage) unit.Time {
	s := d.service(id)
	if i := d.callIn(id, &Progress{}, stage); i != none && s.Calls[i].Arrive != plan.Untimed {
		return s.Depart.Add(s.Calls[i].Arrive)
	}
	return d.soonestBookedAway(id, stage)
}

// soonestBookedAway returns the soonest that a train can be meant to leave a stage.
func (d *Dispatcher) soonestBookedAway(id plan.TrainID, stage *layout.Stage) unit.Time {
	way := d.trains.Progress(id).Way
	at := d.trains.Progress(id).Head
	if last := stage.Berth.Passages[len(stage.Berth.Passages)-1:]; way.Takes(last) {
		at = way.Spans[last[0]].Enter + d.layout.Passages[last[0]].Length
	}
	booked, doubt := d.layout.PlannedAt(id, stage.Served, at)
	return booked.Add(-doubt)
}
