package deadlock

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// The effort of a search is counted in steps, and a dead end counts as many. No safety or progress depends on
// these figures: a search that gives up only refuses a promise, and the next step of the way out is never refused.
const (
	deadEnd     = 40
	shortSearch = 50 * deadEnd
	longSearch  = 20_000 * deadEnd
)

// search looks for steps that leave no train exposed. Taking trains away never makes things worse, so
// a position is lost as soon as some of its trains would lock each other in
// alone. Only moves of such suspects are tried, which leaves out the countless
// ways of ordering moves that have no bearing on each other.
type search struct {
	board
	// changed has the berths in which a train may be exposed, and made the steps so far.
	changed []*layout.Berth
	made    []*step
	effort  int
	// freeRunsOnly keeps it from moving a train to anywhere but a refuge, and from taking more than mayPush out of one.
	freeRunsOnly bool
	mayPush      int

	// lost holds the trains that are to blame in each position known to be lost. A position is
	// known by the marks of the trains that have moved. Two that share one only make it give up too soon.
	lost     map[uint64][]plan.TrainID
	position uint64
	marks    []uint64

	// path is that of the piece being tried, and tried has the stages that it has come to.
	path  []layout.Option
	tried []*layout.Stage
}

// take makes a step, and notes where it may leave a train exposed.
func (s *search) take(next *step) {
	s.make(next)
	s.made, s.changed = append(s.made, next), append(s.changed, next.from.Berth, next.to().Berth)
}

// retract takes back all steps but the first so many.
func (s *search) retract(keep int) {
	for _, last := range slices.Backward(s.made[keep:]) {
		s.takeBack(last)
		s.changed = s.changed[:len(s.changed)-2]
	}
	s.made = s.made[:keep]
}

// run adds steps until no train is exposed. If it cannot with some effort, it adds none, and returns the trains that it blames.
func (s *search) run(effort int) []plan.TrainID {
	s.effort = effort
	clear(s.lost)
	return s.lockedIn(0)
}

// lockedIn returns trains that could not all finish even with the line to themselves, or nil. Once the effort is spent, it returns any.
// It looks first at the changed berths from an index on.
func (s *search) lockedIn(first int) []plan.TrainID {
	exposed := plan.TrainID(none)
	for i := 0; i < len(s.changed) && exposed == none; i++ {
		exposed = s.exposed(s.changed[first])
		if exposed == none {
			first = (first + 1) % len(s.changed)
		}
	}
	if exposed == none {
		return nil
	}
	if locked, known := s.lost[s.position]; known {
		return locked
	}
	c := choices{search: s, suspects: []plan.TrainID{exposed}, clears: !s.at[exposed].Escape.Exists}
	for s.effort--; s.effort >= 0; s.effort -= deadEnd {
		next := c.next()
		if next == nil {
			break
		}
		locked := s.lockedInAfter(next, first)
		if !slices.Contains(locked, next.train) {
			// Either all can finish, or the move had no part in why not.
			return locked
		}
		for _, id := range locked {
			c.suspect(id)
		}
	}
	s.lost[s.position] = c.suspects
	return c.suspects
}

// lockedInAfter is lockedIn after a step, which it keeps only if that leads out.
func (s *search) lockedInAfter(next *step, first int) []plan.TrainID {
	made, before, mark := len(s.made), s.marks[next.train], s.markOf(next)
	s.take(next)
	s.position, s.marks[next.train] = s.position^before^mark, mark
	locked := s.lockedIn(first)
	s.position, s.marks[next.train] = s.position^before^mark, before
	if locked != nil {
		s.retract(made)
	}
	return locked
}

// markOf stands for where a step leaves its train, and behind whom.
func (s *search) markOf(next *step) (mark uint64) {
	to, behind := next.to(), plan.TrainID(none)
	if queue := s.queues[to.Berth.ID]; len(queue) > 0 {
		behind = queue[len(queue)-1].Train
	}
	numbers := []int64{int64(next.train), int64(to.Berth.ID), int64(to.Left), int64(to.Served), int64(behind)}
	if next.leaves {
		numbers = numbers[:1]
	}
	// These are the constants of the SplitMix generator.
	for _, n := range numbers {
		mark = (mark ^ uint64(n) + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
		mark ^= mark >> 31
	}
	return mark
}

// follow makes a step again, from wherever along it the train now is. It reports false if the step is not open.
func (s *search) follow(old *step) bool {
	next := &step{train: old.train, from: s.at[old.train], path: old.path, leaves: old.leaves}
	if next.from != old.from {
		passed := slices.IndexFunc(old.path, func(o layout.Option) bool { return o.To == next.from })
		if passed < 0 {
			return false
		}
		next.path = old.path[passed+1:]
	}
	if len(next.path) == 0 && !next.leaves {
		return true
	}
	for i, from := 0, next.from; i < len(next.path); i, from = i+1, next.path[i].To {
		if s.obstacle(next.train, from, next.path[i], i == len(next.path)-1 && !next.leaves) != nil {
			return false
		}
	}
	if s.leader(next.from.Berth) != next.train {
		return false
	}
	s.take(next)
	return true
}
