package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// longestClosure ends the closing of the railway for one train. By then the traffic has long drained, so something else holds it.
const longestClosure = 6 * unit.Hour

// closureHold keeps a train off the line if it would need track for which another has been refused through a whole longestDeference.
//
// A kept turn has exceptions, which a stream of trains can meet one after another. This rule cuts off the stream. The trains that are
// on the railway can all finish, so the one that starves goes at the latest when they have.
func (d *Dispatcher) closureHold(id plan.TrainID, start *layout.Stage) report.Wait {
	for _, other := range d.trains.OnLine() {
		if d.starves(other) && d.rank(other) < d.rank(id) && needsZoneOf(start, d.requests[other].waitsFor) && !d.waitsOnFixture(other) {
			d.askAgainAt(id, d.journal.Now+1)
			return report.Wait{Reason: report.WaitSenior, Holder: other}
		}
	}
	return report.Wait{}
}

// starves reports whether the railway is closed for a train's sake.
func (d *Dispatcher) starves(id plan.TrainID) bool {
	since := d.requests[id].since
	return since != unit.Never && since.Add(longestDeference) <= d.journal.Now && d.journal.Now < since.Add(longestClosure)
}

// needsZoneOf reports whether any way on from a stage, by this train or those that it forms, leads through the zone of one of some berths.
func needsZoneOf(start *layout.Stage, berths []*layout.Berth) bool {
	for start != nil {
		var formed *layout.Stage
		for stage := range start.Each {
			if slices.ContainsFunc(berths, func(b *layout.Berth) bool { return b.Zone == stage.Berth.Zone }) {
				return true
			}
			if stage.Ends && len(stage.Options) > 0 {
				formed = stage.Options[0].To
			}
		}
		start = formed
	}
	return false
}

// waitsOnFixture reports whether a train waits in the end on one that will not move however empty the railway is.
func (d *Dispatcher) waitsOnFixture(id plan.TrainID) bool {
	for range len(d.trains.OnLine()) + 1 {
		if !d.trains.Phase(id).OnLine() {
			return false
		}
		if d.staysLong(id) || d.wayOut != nil && !d.isOnBoard(id) {
			return true
		}
		if id = d.awaited(id); id == none {
			return false
		}
	}
	return false
}
