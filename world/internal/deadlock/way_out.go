package deadlock

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// WayOut is how the dispatcher knows that no train will be locked in.
type WayOut struct {
	// present has the pieces of each berth as they are now. The search's board has them at the end of the steps.
	present [][]Piece
	steps   steps
	search  search
	// effort is that of the search for a proposal.
	effort int
	// changed has each berth whose pieces or steps have changed since it was last cleared.
	changed layout.BerthSet
}

// Proposal is a change to some queues, with the steps that it takes out of the way out and those that it adds. It holds until the next is adopted.
type Proposal struct {
	queues       []Queue
	undone, made []*step
}

// New returns that of a railway with no train on it.
func New(l *layout.Layout) *WayOut {
	berths, trains := len(l.Berths), len(l.Services)
	w := &WayOut{present: make([][]Piece, berths), steps: steps{uses: make([][]use, berths)}, effort: shortSearch, changed: layout.NewBerthSet(l)}
	w.search = search{
		board: board{queues: make([][]Piece, berths), at: make([]*layout.Stage, trains), read: layout.NewBerthSet(l)},
		lost:  map[uint64][]plan.TrainID{}, marks: make([]uint64, trains),
	}
	return w
}

// Clone returns one that knows the same steps.
func (w *WayOut) Clone(l *layout.Layout) *WayOut {
	c := New(l)
	for i := range w.present {
		c.present[i], c.steps.uses[i], c.search.queues[i] = slices.Clone(w.present[i]), slices.Clone(w.steps.uses[i]), slices.Clone(w.search.queues[i])
	}
	c.steps.last, c.effort, c.changed = w.steps.last, w.effort, w.changed.Clone()
	copy(c.search.at, w.search.at)
	return c
}

// Pieces lists those that are now in a berth. Do not change or keep it.
func (w *WayOut) Pieces(b *layout.Berth) []Piece { return w.present[b.ID] }

// Read has the berths on which the answers so far depend, and Changed those in which something has changed. The caller clears both.
func (w *WayOut) Read() *layout.BerthSet { return &w.search.read }

// Changed is described under Read.
func (w *WayOut) Changed() *layout.BerthSet { return &w.changed }

// LeadsNextTo reports whether the way out takes a piece that is now in a berth by way of a stage, and no other step must come before that.
func (w *WayOut) LeadsNextTo(id plan.TrainID, b *layout.Berth, stage *layout.Stage) bool {
	w.search.read.Add(b)
	first := w.steps.firstOf(id, b)
	return first != nil && w.steps.isNext(first, &w.search.read) && slices.ContainsFunc(first.path, func(o layout.Option) bool { return o.To == stage })
}

// Propose looks for a way out if some berths had other pieces. If it finds none, it returns trains that could be locked in.
func (w *WayOut) Propose(queues []Queue) (p Proposal, locked []plan.TrainID) {
	p = w.begin(queues)
	defer w.end(&p)
	// A way out that is found afresh is the shorter. The old one is there for when the search gives up.
	if locked = w.search.run(w.effort); locked != nil && len(p.undone) > 0 {
		for _, old := range p.undone {
			w.search.follow(old)
		}
		if w.search.run(w.effort) == nil {
			locked = nil
		}
	}
	p.made = slices.Clone(w.search.made)
	return p, locked
}

// ProposeFreeRun is Propose for a way out in which each exposed train runs to a refuge, and no more trains need leave one than had to before.
// If there is none, it returns the trains that are in each other's way.
func (w *WayOut) ProposeFreeRun(queues []Queue) (p Proposal, inTheWay []plan.TrainID) {
	p = w.begin(queues)
	defer w.end(&p)
	w.search.freeRunsOnly, w.search.mayPush = true, pushes(p.undone)
	inTheWay = w.search.run(w.effort)
	p.made = slices.Clone(w.search.made)
	return p, inTheWay
}

// begin takes back the steps that some new queues disturb, and sets those out. end puts the board back as it was.
func (w *WayOut) begin(queues []Queue) Proposal {
	s := &w.search
	p := Proposal{queues: queues, undone: w.steps.disturbedBy(queues, &s.read)}
	s.changed = s.changed[:0]
	for _, q := range slices.Backward(queues) {
		s.changed = append(s.changed, q.Berth)
	}
	for _, old := range slices.Backward(p.undone) {
		s.takeBack(old)
	}
	for _, old := range p.undone {
		s.changed = append(s.changed, old.from.Berth)
	}
	s.replace(queues)
	return p
}

func (w *WayOut) end(p *Proposal) {
	w.search.retract(0)
	w.search.freeRunsOnly = false
	before := make([]Queue, 0, 2)
	for _, q := range p.queues {
		before = append(before, Queue{q.Berth, w.present[q.Berth.ID]})
	}
	w.search.replace(before)
	for _, old := range p.undone {
		w.search.make(old)
	}
}

// Adopt makes a proposal the present position.
func (w *WayOut) Adopt(p *Proposal) {
	for _, old := range slices.Backward(p.undone) {
		w.search.takeBack(old)
		w.steps.remove(old)
		w.noteChange(old)
	}
	w.search.replace(p.queues)
	for _, q := range p.queues {
		w.present[q.Berth.ID] = append(w.present[q.Berth.ID][:0], q.Pieces...)
		w.changed.Add(q.Berth)
	}
	for _, next := range p.made {
		w.search.make(next)
		w.steps.add(next)
		w.noteChange(next)
	}
}

func (w *WayOut) noteChange(s *step) {
	for berth := range s.berths {
		w.changed.Add(berth)
	}
}

// Force gives some berths other pieces, after what the dispatcher did not choose, such as an overrun. It looks hard for a way out.
// If there is none, it returns trains that are locked in. They must be taken off by a second call, and until then nothing has changed.
func (w *WayOut) Force(queues []Queue) (locked []plan.TrainID) {
	p, locked := w.Propose(queues)
	if locked != nil {
		p = w.begin(queues)
		locked = w.search.run(longSearch)
		p.made = slices.Clone(w.search.made)
		w.end(&p)
	}
	if locked == nil {
		w.Adopt(&p)
	}
	return locked
}
