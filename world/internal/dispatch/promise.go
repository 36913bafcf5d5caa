package dispatch

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// departureNotice is how long before a train is due to leave that it is given its way.
const departureNotice = 2 * unit.Minute

// promiseWay promises a train each further berth that it is about to need and may have.
func (d *Dispatcher) promiseWay(id plan.TrainID) {
	var hold report.Wait
	for hold.Reason == report.NotWaiting && !d.book.IsComplete(id) && d.needsWay(id) {
		var more []layout.Option
		d.forgetReads()
		if more, hold = d.wayFor(id); len(more) == 0 {
			continue
		}
		d.Commit()
		d.noteRefused(id, nil)
		d.requests[id].grant(d.journal.Now)
		for _, o := range more {
			d.book.Promise(id, o)
		}
		d.catchUp()
		d.sleep.alarms[id].asks = unit.Never
	}
	d.hold(id, hold)
	d.sleep.asking.remove(id)
	if hold.Reason != report.NotWaiting {
		d.watchReads(id)
	}
}

// wayFor returns the moves to promise a train next, or else why it is held. The timetable is asked only about a train that could go.
func (d *Dispatcher) wayFor(id plan.TrainID) ([]layout.Option, report.Wait) {
	if d.yields(id) {
		if hold := d.timetableHold(id); hold.Reason != report.NotWaiting {
			return nil, hold
		}
	}
	r := &d.requests[id]
	// Either hold is looked at in every round, and is far quicker to confirm than the way is to find.
	if r.deferred != nil && r.deferred[0].Move.From == d.book.Farthest(id).Berth {
		if hold := d.turnHold(id, nil, r.deferred); hold.Reason != report.NotWaiting {
			return nil, hold
		}
	}
	r.deferred = nil
	more, hold := d.FindWay(id, d.book.Farthest(id).Stage, 1)
	if hold.Reason == report.NotWaiting {
		hold = d.timetableHold(id)
	}
	if hold.Reason == report.NotWaiting {
		hold = d.starterHold(id, more)
	}
	if hold.Reason == report.NotWaiting {
		if hold = d.turnHold(id, nil, more); hold.Reason != report.NotWaiting {
			r.deferred = more
		}
	}
	if hold.Reason != report.NotWaiting {
		return nil, hold
	}
	return more, hold
}

// hold notes why a train is refused, if it is, and tells those that go by whether it is.
func (d *Dispatcher) hold(id plan.TrainID, hold report.Wait) {
	was := d.book.Hold(id)
	if r := &d.requests[id]; hold.Reason == report.NotWaiting {
		r.since = unit.Never
		d.noteRefused(id, nil)
	} else {
		r.since = min(r.since, d.journal.Now)
		d.noteRefused(id, d.book.Farthest(id).Stage)
	}
	d.book.SetHold(id, hold)
	if was != hold && (isForTimetable(was) || isForTimetable(hold)) {
		d.sleep.bookChanged(d.book.Farthest(id).Berth)
	}
}

// needsWay reports whether a train is near enough to the end of its claims, and to its time, to be promised more.
func (d *Dispatcher) needsWay(id plan.TrainID) bool {
	farthest, progress := d.book.Farthest(id), d.trains.Progress(id)
	if farthest.Turns || farthest.Ends {
		// It was not promised this berth, or it would have had its reversal too.
		return true
	}
	if promised := d.book.Promised(id); len(promised) > 0 && farthest.Move.Route == none || !progress.Way.Meets(farthest.Berth.Exit) {
		return false
	}
	signal := &progress.Way.Signals[farthest.Berth.Exit]
	a, warned := &d.sleep.alarms[id], signal.At-signal.Notice-d.throwingRun(farthest.Stage)
	if progress.Head < warned && (!a.seen.Still || progress.Head < warned-d.layout.Influence) {
		a.mark = warned
		return false
	}
	if a.seen.Overran || signal.At < progress.Head {
		return false
	}
	due := d.requests[id].restsUntil
	if farthest.Berth.IsTrack() && !d.book.SetsBack(id) {
		due = max(due, d.departureFrom(id, &progress, farthest.Stage).Add(-departureNotice))
	}
	if d.journal.Now < due {
		d.askAgainAt(id, due)
	}
	return d.journal.Now >= due
}

// throwingRun returns how far a train can run while the points move for its best way on.
func (d *Dispatcher) throwingRun(stage *layout.Stage) unit.Length {
	return d.layout.Line.SpeedLimit.Over(d.layout.Routes[stage.Options[0].Move.Route].ThrowTime)
}

// callIn returns the call that a train has yet to end at the station of a stage, or None.
func (d *Dispatcher) callIn(id plan.TrainID, progress *Progress, stage *layout.Stage) int {
	if last := stage.Served - 1; last >= progress.Call && d.service(id).Calls[last].Place.Station == stage.Berth.Station {
		return last
	}
	return none
}

// departureFrom returns the soonest that a train's call lets it leave a station.
func (d *Dispatcher) departureFrom(id plan.TrainID, progress *Progress, stage *layout.Stage) unit.Time {
	switch s, i := d.service(id), d.callIn(id, progress, stage); {
	case i == none:
		return 0
	case i == progress.Call && d.trains.Phase(id) == report.Dwelling:
		return progress.DwellEnds
	case s.Calls[i].Dwell > departureNotice:
		// It has yet to arrive, and that will bring another round.
		return unit.Never
	default:
		return s.Depart.Add(s.Calls[i].Depart)
	}
}
