package dispatch

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// IsToTry reports whether a train that waits to join might now be able to. Call Refused if it then cannot.
func (d *Dispatcher) IsToTry(id plan.TrainID, isFirstTry bool) bool {
	if !d.layout.HasRoutes() {
		return true
	}
	d.catchUp()
	if !isFirstTry && !d.sleep.asking.has[id] {
		return false
	}
	d.sleep.asking.remove(id)
	d.sleep.alarms[id].asks = unit.Never
	d.forgetReads()
	return true
}

// Refused hears that a train could not join. If that was settled by the book and the panel alone, it sleeps until they change.
func (d *Dispatcher) Refused(id plan.TrainID, settled bool) {
	if !d.layout.HasRoutes() {
		return
	}
	d.requests[id].since = min(d.requests[id].since, d.journal.Now)
	// One that starts in a station has its try whenever a track falls free.
	if start := d.layout.Journeys[id].Starts[0].Stage; !start.Berth.IsTrack() {
		d.noteRefused(id, start)
	}
	if !settled {
		d.sleep.restless.add(id)
	}
	for _, start := range d.layout.Journeys[id].Starts {
		watch(&d.sleep.onPanel[start.Stage.Berth.ID], id)
	}
	d.watchReads(id)
	d.setAlarm(id)
}

// Joined hears that a train is on the line, with the way that FindWay last gave if it asked.
func (d *Dispatcher) Joined(id plan.TrainID) {
	if d.layout.HasRoutes() {
		d.noteRefused(id, nil)
		d.requests[id] = noRequest
		d.Decided(id)
	}
}

// Nudge has a train that has come to the front of those that wait to join tried on the next whole second.
func (d *Dispatcher) Nudge(id plan.TrainID) {
	if d.layout.HasRoutes() {
		d.sleep.asking.add(id)
	}
}

// FindWayToJoin is FindWay for a train that is to be put on the line. It must also take no other's turn.
func (d *Dispatcher) FindWayToJoin(id plan.TrainID, start *layout.Stage, atLeast int) ([]layout.Option, report.Wait) {
	way, wait := d.FindWay(id, start, atLeast)
	if wait.Reason == report.NotWaiting {
		wait = d.turnHold(id, start, way)
	}
	if wait.Reason == report.NotWaiting {
		wait = d.closureHold(id, start)
	}
	return way, wait
}
