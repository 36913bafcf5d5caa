package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// FindWay returns the moves to promise a train from a stage that it holds, or is about to hold. There are atLeast
// of them unless its run ends sooner, and they reach a place where it can stand. They are free, and leave every
// train able to finish. If there is no such way it says why.
func (d *Dispatcher) FindWay(id plan.TrainID, from *layout.Stage, atLeast int) ([]layout.Option, report.Wait) {
	return d.extend(id, from, from.CanRest(), atLeast, map[*layout.Stage]report.Wait{})
}

// extend is FindWay from a stage in which the train rests or not. failed has the stages from which it has been tried.
func (d *Dispatcher) extend(id plan.TrainID, stage *layout.Stage, rests bool, atLeast int, failed map[*layout.Stage]report.Wait) ([]layout.Option, report.Wait) {
	if len(stage.Options) == 0 || atLeast <= 0 && rests || stage.Options[0].Move == nil {
		if reason := d.objectionTo(id, stage); reason != report.NotWaiting {
			return nil, report.Wait{Reason: reason, Holder: none}
		}
		return nil, report.Wait{}
	}
	if leader := d.leaderOutOf(id, stage.Berth); leader != none {
		return nil, report.Wait{Reason: report.WaitBehind, Holder: leader}
	}
	var hold report.Wait
	for _, o := range stage.Options {
		wait, known := failed[o.To]
		if !known {
			wait = d.obstacleTo(id, o, stage.CanRest())
		}
		var more []layout.Option
		if wait.Reason == report.NotWaiting {
			left := atLeast - 1
			if o.Move.Route == none {
				// Nothing is promised beyond a reversal until it has been made.
				left = 0
			}
			if more, wait = d.extend(id, o.To, deadlock.Rests(o), left, failed); wait.Reason == report.NotWaiting {
				return append([]layout.Option{o}, more...), wait
			}
			failed[o.To] = wait
		}
		if hold.Reason == report.NotWaiting || wait.Reason != report.WaitTrackHeld {
			hold = wait
		}
	}
	return nil, hold
}

// Commit tells the dispatcher that the way which FindWay last gave is being promised.
func (d *Dispatcher) Commit() { d.foresight.Adopt() }

// leaderOutOf returns a train that must leave a berth before another, and has nowhere to go yet.
func (d *Dispatcher) leaderOutOf(id plan.TrainID, b *layout.Berth) plan.TrainID {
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
	queues := canWait && deadlock.Rests(o) && !to.IsTrack() && o.Move.Route != none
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
	if s := to.Section; s != nil && d.panel.OutOfUse(s) && d.book.Occupant(s, id) != none {
		return report.Wait{Reason: report.WaitLineInUse, Holder: d.book.Occupant(s, id)}
	}
	return report.Wait{}
}

// objectionTo says why a train should not be sent as far as a stage, to which the way is free.
func (d *Dispatcher) objectionTo(id plan.TrainID, stage *layout.Stage) report.WaitReason {
	if !d.contested {
		return report.NotWaiting
	}
	b := d.board(id)
	p, joins := d.piece(id, stage), !d.trains.Phase(id).OnLine()
	place := len(b.Pieces)
	if i := slices.IndexFunc(b.Pieces, func(other deadlock.Piece) bool {
		return joins && other.Berth == p.Berth && d.joinsAheadOf(id, other.Service, p.Berth)
	}); i >= 0 {
		place = i
	}
	b.Pieces = slices.Insert(b.Pieces, place, p)
	switch {
	case d.wouldJam(b, p, joins):
		return report.WaitCongestion
	case d.foresight.Propose(b, p.Berth.Zone):
		return report.NotWaiting
	case joins:
		return report.WaitWouldLock
	}
	lost, foundAnother := d.foresight.IsLost(d.board(none))
	d.journal.Changed = d.journal.Changed || foundAnother
	if !lost {
		return report.WaitWouldLock
	}
	// The trains are locked in already, as they may be after an overrun, so holding this one would save nothing.
	d.foresight.ProposeNoChange()
	return report.NotWaiting
}

// board sets out the trains on the line for the deadlock search, leaving one out.
func (d *Dispatcher) board(except plan.TrainID) deadlock.Board {
	onLine := d.trains.OnLine()
	b := deadlock.NewBoard(d.queues, len(onLine)+1)
	stays := func(id plan.TrainID, berth *layout.Berth) bool {
		return id != except && !d.service(id).Parked() && d.book.Farthest(id).Berth == berth && !d.book.Farthest(id).IsAstray()
	}
	for _, id := range onLine {
		if len(d.book.Claims(id)) == 0 {
			continue
		}
		// Each queue is set out in its order, when its first train comes up.
		berth := d.book.Farthest(id).Berth
		queue := d.book.Claimants(berth)
		if first := slices.IndexFunc(queue, func(other plan.TrainID) bool { return stays(other, berth) }); first < 0 || queue[first] != id {
			continue
		}
		for i, other := range queue {
			if stays(other, berth) && !slices.Contains(queue[i+1:], other) {
				b.Pieces = append(b.Pieces, d.piece(other, d.book.Farthest(other).Stage))
			}
		}
	}
	return b
}

func (d *Dispatcher) piece(id plan.TrainID, stage *layout.Stage) deadlock.Piece {
	p := deadlock.Piece{Train: id, Service: id, Stage: stage}
	for d.layout.Journeys[p.Train].FormedBy != none {
		p.Train = d.layout.Journeys[p.Train].FormedBy
	}
	if stage.Ends && len(stage.Options) > 0 && stage.Options[0].Move == nil {
		p.Stage = stage.Options[0].To
	}
	return p
}
