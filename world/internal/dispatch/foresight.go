package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// foresight keeps the way out true to the book.
type foresight struct {
	// wayOut is nil where trains cannot lock each other in.
	wayOut *deadlock.WayOut
	// stale has the berths whose claims have changed since the way out was last compared with them.
	stale layout.BerthSet
	// stocks is indexed by the first service of each.
	stocks []stock
	// proposed is for the way that FindWay last gave, if isProposed.
	proposed   deadlock.Proposal
	isProposed bool
}

type stock struct {
	service plan.TrainID
	// isLockedIn is set if it has no way out, as may be after an overrun. It is then off the board until it is promised something.
	isLockedIn bool
}

func newForesight(l *layout.Layout) foresight {
	f := foresight{stale: layout.NewBerthSet(l), stocks: make([]stock, len(l.Services))}
	if !l.Straight || slices.ContainsFunc(l.Berths, func(b *layout.Berth) bool { return len(b.Against) > 0 }) {
		f.wayOut = deadlock.New(l)
	}
	return f
}

func (d *Dispatcher) piece(id plan.TrainID, stage *layout.Stage) deadlock.Piece {
	if stage.Ends && len(stage.Options) > 0 && stage.Options[0].Move == nil {
		stage = stage.Options[0].To
	}
	return deadlock.Piece{Train: d.layout.Journeys[id].First, Stage: stage}
}

// isOnBoard reports whether a train that is on the line is one to think ahead about.
func (d *Dispatcher) isOnBoard(id plan.TrainID) bool {
	return d.wayOut != nil && !d.service(id).Parked() && !d.book.Farthest(id).IsAstray() && !d.stocks[d.layout.Journeys[id].First].isLockedIn
}

// appendPieces appends those of the trains whose farthest claim is on a berth.
func (d *Dispatcher) appendPieces(pieces []deadlock.Piece, b *layout.Berth) []deadlock.Piece {
	queue := d.book.Claimants(b)
	for i, id := range queue {
		if farthest := d.book.Farthest(id); farthest.Berth == b && d.isOnBoard(id) && !slices.Contains(queue[i+1:], id) {
			pieces = append(pieces, d.piece(id, farthest.Stage))
		}
	}
	return pieces
}

// catchUp tells the way out of each change in the book that was not proposed to it, such as a train's leaving the line.
func (d *Dispatcher) catchUp() {
	if len(d.stale.List) == 0 || d.byHand {
		return
	}
	for d.wayOut != nil {
		var queues []deadlock.Queue
		for _, b := range d.stale.List {
			var room [4]deadlock.Piece
			if pieces := d.appendPieces(room[:0], b); !slices.Equal(pieces, d.wayOut.Pieces(b)) {
				queues = append(queues, deadlock.Queue{Berth: b, Pieces: slices.Clone(pieces)})
			}
		}
		if queues == nil {
			break
		}
		for _, first := range d.wayOut.Force(queues) {
			d.stocks[first].isLockedIn = true
			d.stale.Add(d.book.Farthest(d.stocks[first].service).Berth)
			d.sleep.asking.add(d.stocks[first].service)
		}
		d.wakeForWayOut()
	}
	d.stale.Clear()
}

func (d *Dispatcher) wakeForWayOut() {
	for _, b := range d.wayOut.Changed().List {
		d.sleep.bookChanged(b)
	}
	d.wayOut.Changed().Clear()
}

// Commit tells the dispatcher that the way which FindWay last gave is being promised.
func (d *Dispatcher) Commit() {
	if d.isProposed {
		d.wayOut.Adopt(&d.proposed)
		d.isProposed = false
		d.wakeForWayOut()
	}
}

// queuesWith returns the berths whose pieces change if a train is sent as far as a stage.
func (d *Dispatcher) queuesWith(id plan.TrainID, stage *layout.Stage) []deadlock.Queue {
	p, joins := d.piece(id, stage), !d.trains.Phase(id).OnLine()
	without := func(b *layout.Berth) []deadlock.Piece {
		return slices.DeleteFunc(slices.Clone(d.wayOut.Pieces(b)), func(other deadlock.Piece) bool { return other.Train == p.Train })
	}
	pieces := without(p.Berth)
	place := slices.IndexFunc(pieces, func(other deadlock.Piece) bool {
		return joins && d.joinsAheadOf(id, d.stocks[other.Train].service, p.Berth)
	})
	if place < 0 {
		place = len(pieces)
	}
	queues := append(make([]deadlock.Queue, 0, 2), deadlock.Queue{Berth: p.Berth, Pieces: slices.Insert(pieces, place, p)})
	if joins || d.book.Farthest(id).Berth == p.Berth {
		return queues
	}
	return append(queues, deadlock.Queue{Berth: d.book.Farthest(id).Berth, Pieces: without(d.book.Farthest(id).Berth)})
}

// objectionTo says why a train should not be sent as far as a stage, to which the way is free.
func (d *Dispatcher) objectionTo(id plan.TrainID, stage *layout.Stage) report.Wait {
	// Holding a train that is locked in already would save nothing.
	if d.isProposed = false; d.wayOut == nil || stage.IsAstray() || d.trains.Phase(id).OnLine() && !d.isOnBoard(id) {
		return report.Wait{}
	}
	queues := d.queuesWith(id, stage)
	proposal, locked := d.wayOut.ProposeFreeRun(queues)
	if ahead := d.crowdedBy(id, stage, locked); ahead != none {
		// A train that is to come back over the same line is no mere queue.
		next := d.book.Farthest(ahead).Options
		if len(next) > 0 && slices.Contains(stage.Berth.Against, next[0].To.Berth) && !stage.Berth.IsTrack() {
			return report.Wait{Reason: report.WaitWouldLock, Holder: ahead}
		}
		return report.Wait{Reason: report.WaitCongestion, Holder: ahead}
	}
	if locked != nil {
		proposal, locked = d.wayOut.Propose(queues)
	}
	if locked == nil {
		d.proposed, d.isProposed = proposal, true
		return report.Wait{}
	}
	wait := report.Wait{Reason: report.WaitWouldLock, Holder: none}
	if i := slices.IndexFunc(locked, func(first plan.TrainID) bool { return first != d.layout.Journeys[id].First }); i >= 0 {
		wait.Holder = d.stocks[locked[i]].service
	}
	return wait
}

// isNextStep reports whether a train's going as far as a stage is a step of the way out that no other must come before.
func (d *Dispatcher) isNextStep(id plan.TrainID, stage *layout.Stage) bool {
	return d.wayOut != nil && d.trains.Phase(id).OnLine() && d.wayOut.LeadsNextTo(d.layout.Journeys[id].First, d.book.Farthest(id).Berth, stage)
}
