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
	// Train is the first service of its stock, and so never changes. Service is the one that it runs now.
	Train, Service plan.TrainID
	*layout.Stage
	// stuckOn is 0 unless the piece is known to be unable to run on to its end. It then has a mark for each train in its way.
	stuckOn marks
}

// marks is a set of trains, which may seem to hold more than it does.
type marks uint64

func markOf(id plan.TrainID) marks { return 1 << (id % 64) }

// Board is the railway as the dispatcher thinks ahead on it.
type Board struct {
	// Pieces in one berth are in the order in which they will leave it.
	Pieces []Piece
	// queues is shared by all the boards of one dispatcher, which looks at one at a time.
	queues *Queues
}

// Queues is room in which to work out how far back the queue in each berth reaches.
type Queues struct {
	berths []queue
	// taken counts the times that the queues have been measured, and runs the times that a piece has been run on.
	taken, runs uint32
}

// NewQueues returns room for the berths of a layout.
func NewQueues(l *layout.Layout) *Queues { return &Queues{berths: make([]queue, len(l.Berths))} }

type queue struct {
	// The next three hold only if taken is that of the Queues.
	taken  uint32
	depth  unit.Length
	first  plan.TrainID
	trains marks
	// tried is the stage in which the run that is counted by run has been here.
	run   uint32
	tried *layout.Stage
}

// NewBoard returns an empty board with room for some pieces.
func NewBoard(queues *Queues, room int) Board {
	return Board{Pieces: make([]Piece, 0, room), queues: queues}
}

func (b Board) clone() Board {
	b.Pieces = slices.Clone(b.Pieces)
	return b
}

func (b Board) index(id plan.TrainID) int {
	return slices.IndexFunc(b.Pieces, func(p Piece) bool { return p.Train == id })
}

// measure works out every queue afresh.
func (b Board) measure() {
	b.queues.taken++
	for i := range b.Pieces {
		b.enqueue(&b.Pieces[i])
	}
}

func (b Board) enqueue(p *Piece) {
	q := &b.queues.berths[p.Berth.ID]
	if q.taken != b.queues.taken {
		q.taken, q.depth, q.first, q.trains = b.queues.taken, 0, p.Train, 0
	}
	q.depth, q.trains = p.Berth.Pack(q.depth, p.Length), q.trains|markOf(p.Train)
}

// remeasure works out one queue afresh, without one train.
func (b Board) remeasure(berth *layout.Berth, without plan.TrainID) {
	b.queues.berths[berth.ID].taken = 0
	for i := range b.Pieces {
		if p := &b.Pieces[i]; p.Berth == berth && p.Train != without {
			b.enqueue(p)
		}
	}
}

func (b Board) depth(berth *layout.Berth) unit.Length {
	if q := &b.queues.berths[berth.ID]; q.taken == b.queues.taken {
		return q.depth
	}
	return 0
}

// Rests reports whether a train that has taken an option can be left there, behind any others. If not, it
// needs the berth to itself, and must have its way on from there to a berth that is empty too.
func Rests(o layout.Option) bool {
	return o.Move == nil || o.Move.Route == none || o.To.CanRest() || o.To.Finishes() && o.To.Fits()
}

// obstacle returns a berth whose queue keeps a train from taking an option, or nil. With queues it may draw up behind others.
func (b Board) obstacle(o layout.Option, queues bool) *layout.Berth {
	if o.Move == nil {
		return nil
	}
	for _, need := range o.Move.Needs {
		if b.depth(need.Berth) > need.Within {
			return need.Berth
		}
	}
	to := o.To.Berth
	if depth := b.depth(to); depth > 0 && (!queues || o.Move.Route == none || !o.Move.Admits(depth, o.To.Length)) {
		return to
	}
	return nil
}

// lift takes a piece out of its queue to move it, and reports false if another must leave before it. The queues must be measured.
func (b Board) lift(p *Piece) bool {
	if b.queues.berths[p.Berth.ID].first != p.Train {
		return false
	}
	b.remeasure(p.Berth, p.Train)
	b.queues.runs++
	return true
}

// isNew reports whether the piece that was last lifted comes to a stage for the first time.
func (b Board) isNew(stage *layout.Stage) bool {
	q := &b.queues.berths[stage.Berth.ID]
	fresh := q.run != b.queues.runs || q.tried != stage
	q.run, q.tried = b.queues.runs, stage
	return fresh
}

// runsToEnd reports whether a lifted piece can get from a stage to the end of its work while the others stand.
func (b Board) runsToEnd(p *Piece, stage *layout.Stage) bool {
	if stage.Finishes() {
		return true
	}
	for _, o := range stage.Options {
		if in := b.obstacle(o, false); in != nil {
			p.stuckOn |= b.queues.berths[in.ID].trains
		} else if b.isNew(o.To) && b.runsToEnd(p, o.To) {
			return true
		}
	}
	return false
}

// removeFinishers takes away each train that can finish while the rest stand.
func (b *Board) removeFinishers() {
	b.measure()
	for before := -1; before != len(b.Pieces); {
		before = len(b.Pieces)
		for i := 0; i < len(b.Pieces); i++ {
			p := &b.Pieces[i]
			switch {
			case p.stuckOn != 0:
			case !b.lift(p):
				p.stuckOn = markOf(b.queues.berths[p.Berth.ID].first)
			case b.runsToEnd(p, p.Stage):
				b.remove(i)
				i--
			default:
				b.remeasure(p.Berth, none)
			}
		}
	}
}

// remove takes a piece off, which may free those that it was in the way of.
func (b *Board) remove(i int) {
	mark := markOf(b.Pieces[i].Train)
	b.Pieces = slices.Delete(b.Pieces, i, i+1)
	for i := range b.Pieces {
		if p := &b.Pieces[i]; p.stuckOn&mark != 0 {
			p.stuckOn = 0
		}
	}
}

// after returns the board with a piece moved.
func (b Board) after(moved Piece) Board {
	b = b.clone()
	b.remove(b.index(moved.Train))
	b.Pieces = append(b.Pieces, moved)
	return b
}

// moves lists the places at which a piece can next stand, and tells blame of each train that keeps it from another.
// Of tracks that are alike, one tells as much as all.
func (b Board) moves(i int, blame func(plan.TrainID)) (open []Piece) {
	p := b.Pieces[i]
	p.stuckOn = 0
	b.measure()
	if !b.lift(&p) {
		blame(b.queues.berths[p.Berth.ID].first)
		return nil
	}
	var from func(stage *layout.Stage, rests bool)
	from = func(stage *layout.Stage, rests bool) {
		var free []int32
		for _, o := range stage.Options {
			if b.obstacle(o, rests && Rests(o)) != nil || slices.Contains(free, o.To.Berth.Kind) {
				continue
			}
			free = append(free, o.To.Berth.Kind)
			if Rests(o) || o.To.Finishes() {
				p.Stage = o.To
				open = append(open, p)
			} else if b.isNew(o.To) {
				from(o.To, false)
			}
		}
		for _, o := range stage.Options {
			in := b.obstacle(o, rests && Rests(o))
			for j := 0; in != nil && j < len(b.Pieces) && !slices.Contains(free, o.To.Berth.Kind); j++ {
				if b.Pieces[j].Berth == in && j != i {
					blame(b.Pieces[j].Train)
				}
			}
		}
	}
	from(p.Stage, p.CanRest())
	return open
}
