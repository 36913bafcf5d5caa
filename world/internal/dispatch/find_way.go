package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// FindWay returns the moves to promise a train from a stage that it holds, or is about to hold. There are atLeast
// of them unless its run ends sooner, and they reach a place where it can stand. They are free, and leave every
// train able to finish. If there is no such way it says why.
func (d *Dispatcher) FindWay(id plan.TrainID, from *layout.Stage, atLeast int) ([]layout.Option, report.Wait) {
	var failed []failure
	return d.extend(id, from, from.CanRest(), atLeast, &failed)
}

// failure is why there is no way on from a stage.
type failure struct {
	stage *layout.Stage
	wait  report.Wait
}

// extend is FindWay from a stage in which the train rests or not. failed has the stages from which it has been tried.
func (d *Dispatcher) extend(id plan.TrainID, stage *layout.Stage, rests bool, atLeast int, failed *[]failure) ([]layout.Option, report.Wait) {
	if len(stage.Options) == 0 || atLeast <= 0 && rests || stage.Options[0].Move == nil {
		return nil, d.objectionTo(id, stage)
	}
	if leader := d.leaderOutOf(id, stage.Berth); leader != none {
		return nil, report.Wait{Reason: report.WaitBehind, Holder: leader}
	}
	var hold report.Wait
	for _, o := range stage.Options {
		var wait report.Wait
		if i := slices.IndexFunc(*failed, func(f failure) bool { return f.stage == o.To }); i >= 0 {
			wait = (*failed)[i].wait
		} else {
			wait = d.obstacleTo(id, o, stage.CanRest())
		}
		var more []layout.Option
		if wait.Reason == report.NotWaiting {
			left := atLeast - 1
			if o.Move.Route == none {
				// Nothing is promised beyond a reversal until it has been made.
				left = 0
			}
			if more, wait = d.extend(id, o.To, o.Rests(), left, failed); wait.Reason == report.NotWaiting {
				return append([]layout.Option{o}, more...), wait
			}
			*failed = append(*failed, failure{o.To, wait})
		}
		if hold.Reason == report.NotWaiting || wait.Reason != report.WaitTrackHeld {
			hold = wait
		}
	}
	return nil, hold
}

// leaderOutOf returns a train that must leave a berth before another, and has nowhere to go yet.
func (d *Dispatcher) leaderOutOf(id plan.TrainID, b *layout.Berth) plan.TrainID {
	d.sleep.read.Add(b)
	for _, other := range d.book.Claimants(b) {
		if other == id || d.joinsAheadOf(id, other, b) {
			break
		}
		if d.book.Farthest(other).Berth == b {
			return other
		}
	}
	return none
}

// joinsAheadOf reports whether a train is about to join the line in a berth, in front of another that has a claim on it.
func (d *Dispatcher) joinsAheadOf(id, other plan.TrainID, b *layout.Berth) bool {
	return !d.trains.Phase(id).OnLine() && d.book.BerthBeyond(id) == b && d.book.Trails(other, id, b)
}

// queueIn returns how far back the other trains in a berth reach once they have drawn up, and the first and last of them.
// With staying it leaves out those that have been promised their way out.
func (d *Dispatcher) queueIn(b *layout.Berth, except plan.TrainID, staying bool) (depth unit.Length, first, last plan.TrainID) {
	first, last = none, none
	d.sleep.read.Add(b)
	for _, id := range d.book.Claimants(b) {
		if c := d.book.Farthest(id); id != except && (!staying || c.Berth == b) {
			if first == none {
				first = id
			}
			depth, last = b.Pack(depth, c.Length), id
		}
	}
	return depth, first, last
}

// obstacleTo says which train keeps another from taking an option, if one does. Only one that can wait where it is may queue.
func (d *Dispatcher) obstacleTo(id plan.TrainID, o layout.Option, canWait bool) report.Wait {
	for _, need := range o.Move.Needs {
		depth, holder, _ := d.queueIn(need.Berth, id, false)
		switch {
		case depth <= need.Within:
		case need.Berth.IsTrack():
			return report.Wait{Reason: report.WaitTrackHeld, Holder: holder}
		case slices.Contains(o.Move.To.Against, need.Berth):
			return report.Wait{Reason: report.WaitLineInUse, Holder: holder}
		default:
			return report.Wait{Reason: report.WaitBlockHeld, Holder: holder}
		}
	}
	to := o.To.Berth
	queues := canWait && o.Rests() && !to.IsTrack() && o.Move.Route != none
	switch depth, _, holder := d.queueIn(to, id, queues); {
	case depth == 0 || queues && o.Move.Admits(depth, o.To.Length):
	case to.IsTrack():
		return report.Wait{Reason: report.WaitTrackHeld, Holder: holder}
	case queues:
		return report.Wait{Reason: report.WaitBlockHeld, Holder: holder}
	default:
		return report.Wait{Reason: report.WaitBehind, Holder: holder}
	}
	// The circuit knows nothing of a train that was put down out of its sight.
	if s := to.Section; s != nil && d.panel.OutOfUse(s) {
		d.sleep.restless.add(id)
		if occupant := d.book.Occupant(s, id); occupant != none {
			return report.Wait{Reason: report.WaitLineInUse, Holder: occupant}
		}
	}
	return report.Wait{}
}
