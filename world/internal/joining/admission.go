package joining

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// admission is the dispatcher's part in a train's joining: it must be able to
// stop, or have its way promised, and must leave every train able to finish.
func (j *Joining) admission(t *train.Train, stage *layout.Stage) ([]layout.Option, report.Wait) {
	tooNear := j.routedSignalsTooNear(t)
	var promised []layout.Option
	var wait report.Wait
	if !j.Dispatcher.ByHand() && j.layout.HasRoutes() {
		promised, wait = j.Dispatcher.FindWayToJoin(t.ID, stage, tooNear)
		if tooNear > 0 && wait.On() != none && j.Traffic.Train(wait.On()).Phase == report.Parked {
			promised, wait = j.Dispatcher.FindWayToJoin(t.ID, stage, 0)
		}
	}
	if wait.Reason != report.NotWaiting {
		return nil, report.Wait{Reason: report.WaitForWay, Holder: wait.Holder}
	}
	if !j.routesWillBeReady(t, tooNear, promised) {
		return nil, report.Wait{Reason: report.WaitForWay, Holder: none}
	}
	if s := stage.Berth.Section; s != nil && s.Network != nil {
		isSet := j.getDirection(layout.SectionEnd{Section: s, End: s.ComesFrom(stage.Berth.Last())})
		if !isSet {
			return nil, report.Wait{Reason: report.WaitForDirection, Landmark: report.Section(s.ID)}
		}
	}
	return promised, report.Wait{}
}

// routedSignalsTooNear counts the signals that need a route and that a train joining at speed could not comfortably stop at.
func (j *Joining) routedSignalsTooNear(t *train.Train) (count int) {
	for id := t.NextSignal; id != none && t.Speed > 0 && j.layout.HasRoutes(); id = t.Way.Signals[id].Next {
		if j.layout.Posts[id].NeedsRoute() {
			if t.CanStopAt(id, true) {
				break
			}
			count++
		}
	}
	return count
}

// routesWillBeReady checks the first few signals ahead of a joining train that need a route. Where the way beyond one
// is promised, its points must be free, and must need no time to move. Any other must be clear, or be far
// enough off for the train to stop with its full service brake.
func (j *Joining) routesWillBeReady(t *train.Train, signals int, promised []layout.Option) bool {
	for id, n := t.NextSignal, 0; id != none && n < signals; id = t.Ahead(id) {
		if !j.layout.Posts[id].NeedsRoute() {
			continue
		}
		isPromised := n < len(promised) && promised[n].Move.Route != none
		if isPromised && !j.isFree(t, promised[n]) || !isPromised && !j.Lineside.Signal(id).Clear && !t.CanStopAt(id, false) {
			return false
		}
		if isPromised && !j.Lineside.LiesFor(promised[n].Move.Route) && !t.CanStopAt(id, false) {
			j.Dispatcher.LayPoints(promised[n].Move.Route)
			return false
		}
		n++
	}
	return true
}

// isFree reports whether no route holds the points of a move, no train stands on them, and none has been promised its way over them.
func (j *Joining) isFree(t *train.Train, o layout.Option) bool {
	isLocked := func(id plan.CircuitID) bool {
		_, locked := j.Lineside.RouteOver(id)
		return locked
	}
	return !slices.ContainsFunc(j.layout.Routes[o.Move.Route].Throat, isLocked) && j.Lineside.ThroatShunted(o.Move.Route) == none &&
		j.Book.Before(t.ID, &register.Claim{Stage: o.To, Move: o.Move, Order: math.MaxUint32}) == none
}

// getDirection asks for a section's direction to be set away from one end, and reports whether it is.
func (j *Joining) getDirection(from layout.SectionEnd) bool {
	s := from.Section
	if !j.Dispatcher.ByHand() {
		j.Dispatcher.SetDirection(from)
	}
	if j.Lineside.Sends(s, from.End) {
		return true
	}
	if !j.Dispatcher.ByHand() && j.Book.Occupant(s, none) == none && j.resetAfter[s.ID] != j.Lineside.Repairs()+1 {
		// No pilotman will come this way to have the relays reset, so ask for it, once after each repair.
		j.resetAfter[s.ID], j.Journal.Changed = j.Lineside.Repairs()+1, true
		j.Lineside.TakeOutOfUse(s)
	}
	return false
}
