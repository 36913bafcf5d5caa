package dispatch

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Round is all that the dispatcher does at one time. A railway with no routes needs none.
func (d *Dispatcher) Round() {
	if !d.layout.HasRoutes() {
		return
	}
	d.due = unit.Never
	d.panel.RestoreBlocks()
	if d.byHand {
		return
	}
	for _, id := range d.trains.OnLine() {
		if d.canMove(id) {
			d.promiseWay(id)
		}
	}
	d.cancelSpentRoutes()
	for _, id := range d.trains.OnLine() {
		if d.canMove(id) {
			d.setRoutes(id)
			d.lookAgainAt(d.panel.Assist(id))
		}
	}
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
	for _, id := range d.trains.OnLine() {
		d.book.SetHold(id, report.Wait{})
		if byHand {
			d.book.WithdrawAll(id)
		}
	}
	if byHand {
		d.panel.ForgetWhomRoutesAreFor()
		d.made = nil
		return true
	}
	for id := range interlocking.RouteID(len(d.layout.Routes)) {
		if route := d.panel.Route(id); route.State == report.RouteSet {
			d.panel.CancelRoute(route.Signal)
		}
	}
	return true
}
