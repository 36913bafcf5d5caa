package deadlock

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// step takes one piece over some options, while the others stand. It never changes once it is in a way out.
type step struct {
	// order rises along the way out.
	order uint64
	train plan.TrainID
	from  *layout.Stage
	path  []layout.Option
	// leaves is set if the train finishes at the end of the path.
	leaves bool
}

func (s *step) to() *layout.Stage {
	if len(s.path) == 0 {
		return s.from
	}
	return s.path[len(s.path)-1].To
}

// berths yields each berth that the step depends on, and whether it changes the queue there.
func (s *step) berths(yield func(*layout.Berth, bool) bool) {
	if !yield(s.from.Berth, true) {
		return
	}
	for i, o := range s.path {
		if !yield(o.To.Berth, i == len(s.path)-1 && !s.leaves) {
			return
		}
		for j := 0; o.Move != nil && j < len(o.Move.Needs); j++ {
			if !yield(o.Move.Needs[j].Berth, false) {
				return
			}
		}
	}
}

// use is a step's dependence on one berth.
type use struct {
	*step
	changes bool
}

// steps is the way out, listed in order under each berth that a step depends on.
type steps struct {
	uses [][]use
	last uint64
}

func (w *steps) add(s *step) {
	w.last++
	s.order = w.last
	for berth, changes := range s.berths {
		w.uses[berth.ID] = append(w.uses[berth.ID], use{s, changes})
	}
}

func (w *steps) remove(s *step) {
	for berth := range s.berths {
		w.uses[berth.ID] = slices.DeleteFunc(w.uses[berth.ID], func(u use) bool { return u.step == s })
	}
}

// disturbedBy lists, in order, the steps that depend on some queues, and every later one that cannot come before one of those.
func (w *steps) disturbedBy(queues []Queue, read *layout.BerthSet) (disturbed []*step) {
	note := func(s *step) {
		i := len(disturbed)
		for i > 0 && disturbed[i-1].order >= s.order {
			i--
		}
		if i == len(disturbed) || disturbed[i] != s {
			disturbed = slices.Insert(disturbed, i, s)
		}
	}
	for _, q := range queues {
		read.Add(q.Berth)
		for _, u := range w.uses[q.Berth.ID] {
			note(u.step)
		}
	}
	for i := 0; i < len(disturbed); i++ {
		s := disturbed[i]
		for berth, changes := range s.berths {
			read.Add(berth)
			for _, u := range w.uses[berth.ID] {
				if u.order > s.order && (changes || u.changes) {
					note(u.step)
				}
			}
		}
	}
	return disturbed
}

// firstOf returns the first step of a train that is now in a berth, or nil.
func (w *steps) firstOf(id plan.TrainID, b *layout.Berth) *step {
	for _, u := range w.uses[b.ID] {
		if u.train == id {
			return u.step
		}
	}
	return nil
}

// isNext reports whether no other step must come before one.
func (w *steps) isNext(s *step, read *layout.BerthSet) bool {
	for berth, changes := range s.berths {
		read.Add(berth)
		if slices.ContainsFunc(w.uses[berth.ID], func(u use) bool { return u.order < s.order && (changes || u.changes) }) {
			return false
		}
	}
	return true
}

// pushes counts the steps that take a train out of a refuge.
func pushes(list []*step) (count int) {
	for _, s := range list {
		if s.from.Escape.Sheltered {
			count++
		}
	}
	return count
}
