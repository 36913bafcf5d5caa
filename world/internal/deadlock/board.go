package deadlock

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

const none = plan.None

// Piece is a train on the board, drawn up at the end of the farthest of its claims.
type Piece struct {
	// Train is the first service of its stock, and so never changes.
	Train plan.TrainID
	*layout.Stage
}

// Queue is the pieces in one berth, in the order in which they will leave it.
type Queue struct {
	Berth  *layout.Berth
	Pieces []Piece
}

// board is where the pieces stand while the dispatcher thinks ahead.
type board struct {
	// queues is indexed by berth, and at by train. A train that is off the board has no stage.
	queues [][]Piece
	at     []*layout.Stage
	// read has each berth that has been looked at since it was last cleared.
	read layout.BerthSet
}

func (b *board) queue(berth *layout.Berth) []Piece {
	b.read.Add(berth)
	return b.queues[berth.ID]
}

// depth returns how far back the queue in a berth reaches, without one train.
func (b *board) depth(berth *layout.Berth, without plan.TrainID) (depth unit.Length) {
	for _, p := range b.queue(berth) {
		if p.Train != without {
			depth = berth.Pack(depth, p.Length)
		}
	}
	return depth
}

// obstacle returns a berth whose queue keeps a train from taking an option from a stage, or nil. If it stops there, it may draw up behind others.
func (b *board) obstacle(id plan.TrainID, from *layout.Stage, o layout.Option, stops bool) *layout.Berth {
	if o.Move == nil {
		return nil
	}
	for _, need := range o.Move.Needs {
		if b.depth(need.Berth, id) > need.Within {
			return need.Berth
		}
	}
	queues := stops && from.CanRest() && o.Rests() && o.Move.Route != none
	if depth := b.depth(o.To.Berth, id); depth > 0 && (!queues || !o.Move.Admits(depth, o.To.Length)) {
		return o.To.Berth
	}
	return nil
}

// leader returns the train that must leave a berth first.
func (b *board) leader(berth *layout.Berth) plan.TrainID { return b.queue(berth)[0].Train }

// make moves the piece of a step, and takeBack undoes that.
func (b *board) make(s *step) {
	b.queues[s.from.Berth.ID] = slices.Delete(b.queues[s.from.Berth.ID], 0, 1)
	if b.at[s.train] = nil; !s.leaves {
		to := s.to()
		b.queues[to.Berth.ID], b.at[s.train] = append(b.queues[to.Berth.ID], Piece{s.train, to}), to
	}
}

func (b *board) takeBack(s *step) {
	if !s.leaves {
		queue := &b.queues[s.to().Berth.ID]
		*queue = (*queue)[:len(*queue)-1]
	}
	b.queues[s.from.Berth.ID], b.at[s.train] = slices.Insert(b.queues[s.from.Berth.ID], 0, Piece{s.train, s.from}), s.from
}

// replace sets the pieces of some berths.
func (b *board) replace(queues []Queue) {
	for _, q := range queues {
		for _, p := range b.queues[q.Berth.ID] {
			b.at[p.Train] = nil
		}
	}
	for _, q := range queues {
		b.queues[q.Berth.ID] = append(b.queues[q.Berth.ID][:0], q.Pieces...)
		for _, p := range q.Pieces {
			b.at[p.Train] = p.Stage
		}
	}
}

// exposed returns a train in a berth that cannot be left there, or None. It may be outside a refuge, or in a circle of trains that each wait for the next.
func (b *board) exposed(berth *layout.Berth) plan.TrainID {
	queue, r := b.queue(berth), berth.Refuge
	for i, p := range queue {
		if !p.Escape.Sheltered || i >= r.Room {
			return p.Train
		}
	}
	if len(queue) == 0 {
		return none
	}
	// The hare comes to the end of a chain. If the tortoise is caught first, the chain leads into a circle that is found from one of its own berths.
	for hare, tortoise, steps := r, r, 0; ; steps++ {
		if hare = b.awaitedFrom(hare); hare == r {
			return queue[0].Train
		}
		if steps%2 == 1 {
			tortoise = b.awaitedFrom(tortoise)
		}
		if hare == nil || hare == tortoise {
			return none
		}
	}
}

// awaitedFrom returns the refuge that the first train of a full one waits for. It is nil if there is room, or no circle can pass there.
func (b *board) awaitedFrom(r *layout.Refuge) *layout.Refuge {
	if !r.OnCircle {
		return nil
	}
	queue := b.queue(r.Berth)
	if len(queue) == 0 && r.Back != nil {
		queue = b.queue(r.Back)
	}
	if len(queue) < r.Room || !queue[0].Escape.Sheltered {
		return nil
	}
	return queue[0].Escape.NextRefuge()
}
