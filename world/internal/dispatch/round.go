package dispatch

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Round sees to each train that has been woken. A railway with no routes needs none.
func (d *Dispatcher) Round() {
	if !d.layout.HasRoutes() {
		return
	}
	d.panel.RestoreBlocks()
	d.wakeDue()
	d.catchUp()
	d.inTurn(&d.sleep.asking, d.rank, d.seeToWay)
	if exits := d.sleep.exits.List; len(exits) > 0 {
		exits = slices.SortedFunc(slices.Values(exits), func(a, b *layout.Berth) int { return cmp.Compare(a.ID, b.ID) })
		d.sleep.exits.Clear()
		for i := 0; i < len(exits) && !d.byHand; i++ {
			d.cancelIfSpent(exits[i])
		}
	}
	d.panel.Settle()
	d.inTurn(&d.sleep.working, d.rankOfRoutes, d.seeToRoutes)
}

// inTurn takes the trains of a set by rank, and then by ID. One that is added meanwhile is taken if its turn
// has yet to come. So the outcome is the same as if every train were in the set.
func (d *Dispatcher) inTurn(set *trainSet, rank func(plan.TrainID) int64, seeTo func(plan.TrainID)) {
	last := [2]int64{math.MinInt64}
	for len(set.list) > 0 {
		next := [2]int64{math.MaxInt64, none}
		for _, id := range set.list {
			// A train that waits to join has its try after the round.
			if set == &d.sleep.asking && d.trains.Phase(id) == report.Entering {
				continue
			}
			if turn := [2]int64{rank(id), int64(id)}; isBefore(last, turn) && isBefore(turn, next) {
				next = turn
			}
		}
		if next[1] == none {
			return
		}
		last = next
		set.remove(plan.TrainID(next[1]))
		seeTo(plan.TrainID(next[1]))
	}
}

func isBefore(a, b [2]int64) bool { return a[0] < b[0] || a[0] == b[0] && a[1] < b[1] }

func (d *Dispatcher) seeToWay(id plan.TrainID) {
	a := &d.sleep.alarms[id]
	a.asks, a.mark = unit.Never, noMark
	if d.canMove(id) && !d.byHand {
		d.promiseWay(id)
	} else {
		d.noteRefused(id, nil)
	}
	d.setAlarm(id)
}

func (d *Dispatcher) seeToRoutes(id plan.TrainID) {
	a := &d.sleep.alarms[id]
	a.works = unit.Never
	if d.canMove(id) && !d.byHand {
		d.setRoutes(id)
		due, watches := d.panel.Assist(id)
		if a.works = min(a.works, due); watches {
			d.sleep.restless.add(id)
		}
	}
	d.setAlarm(id)
}

// HandOver leaves the work to commands from now on, or takes it back, and reports
// whether that is a change. Routes that are set stay, where a train needs them.
func (d *Dispatcher) HandOver(byHand bool) bool {
	if byHand == d.byHand {
		return false
	}
	d.byHand = byHand
	kind := report.PanelHandedBack
	if byHand {
		kind = report.PanelTakenOver
	}
	d.journal.Record(report.Event{Kind: kind, Train: none})
	d.WakeAll()
	for i := 0; d.layout.HasRoutes() && i < len(d.trains.OnLine()); i++ {
		id := d.trains.OnLine()[i]
		d.hold(id, report.Wait{})
		if d.book.SetDeference(id, none); byHand {
			d.book.WithdrawAll(id)
		}
	}
	if byHand {
		d.panel.ForgetWhomRoutesAreFor()
		return true
	}
	for id := range interlocking.RouteID(len(d.layout.Routes)) {
		if route := d.panel.Route(id); route.State == report.RouteSet {
			d.panel.CancelRoute(route.Signal)
		}
	}
	return true
}
