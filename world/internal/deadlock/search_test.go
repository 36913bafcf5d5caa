package deadlock_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func (pieces position) depth(b *layout.Berth) (depth unit.Length) {
	for _, p := range pieces {
		if p.Berth == b {
			depth = b.Pack(depth, p.Length)
		}
	}
	return depth
}

// reach lists every stage at which a train can next stand among some others.
func (pieces position) reach(from *layout.Stage) (stages []*layout.Stage) {
	for _, o := range from.Options {
		if o.Move != nil {
			depth := pieces.depth(o.To.Berth)
			queues := from.CanRest() && o.Rests() && o.Move.Route != plan.None && o.Move.Admits(depth, o.To.Length)
			if depth > 0 && !queues || slices.ContainsFunc(o.Move.Needs, func(n layout.Need) bool { return pieces.depth(n.Berth) > n.Within }) {
				continue
			}
		}
		if o.Rests() || o.To.Finishes() {
			stages = append(stages, o.To)
		} else {
			stages = append(stages, pieces.reach(o.To)...)
		}
	}
	return stages
}

// tryEverything is the search's naive twin. It moves every train in every order, to every track, one move at a time.
func (pieces position) tryEverything(tried map[string]bool) bool {
	slices.SortStableFunc(pieces, func(a, b deadlock.Piece) int { return cmp.Compare(a.Berth.ID, b.Berth.ID) })
	var key []byte
	for _, p := range pieces {
		key = fmt.Appendf(key, "%p", p.Stage)
	}
	if len(pieces) == 0 || tried[string(key)] {
		return len(pieces) == 0
	}
	tried[string(key)] = true
	for i, p := range pieces {
		if i > 0 && pieces[i-1].Berth == p.Berth {
			continue
		}
		others := slices.Delete(slices.Clone(pieces), i, i+1)
		if p.Finishes() && others.tryEverything(tried) {
			return true
		}
		for _, p.Stage = range others.reach(p.Stage) {
			if append(slices.Clone(others), p).tryEverything(tried) {
				return true
			}
		}
	}
	return false
}

func TestTheSearchForAWayOutAgreesWithTryingEverything(t *testing.T) {
	var lost, intricate int
	for name, draw := range railways {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			l := compile(t, draw(t))
			for range 10 {
				pieces, w := drawPosition(t, l, 7), deadlock.New(l)
				found := w.Force(pieces.queues()) == nil
				if want := pieces.tryEverything(map[string]bool{}); found != want {
					t.Fatalf("there is a way out: %t, but found: %t%s", want, found, pieces.describe(l))
				}
				if !found {
					lost++
				} else if w.Steps() > 2 {
					intricate++
				}
			}
		}))
	}
	if lost < 20 || intricate < 20 {
		t.Errorf("%d positions were lost, and %d took several moves: too few to tell", lost, intricate)
	}
}

// This is the argument of the manual: a position that the board takes as it stands, with no step, can always be played to its end.
func TestTrainsInRefugesWithNoCircleCanAllFinish(t *testing.T) {
	var packed, circles int
	for name, draw := range railways {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			l := compile(t, draw(t))
			for range 10 {
				pieces, w := drawSheltered(t, l), deadlock.New(l)
				if w.Force(pieces.queues()) != nil || w.Steps() > 0 {
					circles++
					continue
				}
				if !pieces.tryEverything(map[string]bool{}) {
					t.Fatalf("they cannot%s", pieces.describe(l))
				}
				if len(pieces) > 3 {
					packed++
				}
			}
		}))
	}
	if packed < 20 || circles < 20 {
		t.Errorf("%d positions had several trains, and %d a circle: too few to tell", packed, circles)
	}
}

// Trains join and move at random, wherever the way out lets them. The search is given no effort beyond one step, so that it is the old way out that must serve.
func TestNoAcceptedMoveLocksTrainsInAndSomeMoveIsAlwaysAccepted(t *testing.T) {
	refused := 0
	for name, draw := range railways {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			l := compile(t, draw(t))
			pieces, w := drawPosition(t, l, 6), deadlock.New(l)
			for len(pieces) > 0 && w.Force(pieces.queues()) != nil {
				pieces = pieces[1:]
			}
			w.SetEffort(rapid.SampledFrom([]int{1, 2000}).Draw(t, "effort"))
			for len(pieces) > 0 {
				moves := pieces.moves()
				accepted := slices.IndexFunc(rapid.Permutation(moves).Draw(t, "order"), func(after move) bool {
					proposal, locked := w.Propose(after.changed)
					if locked != nil {
						refused++
						return false
					}
					w.Adopt(&proposal)
					pieces = after.position
					return true
				})
				if accepted < 0 || !slices.Clone(pieces).tryEverything(map[string]bool{}) {
					t.Fatalf("a move was accepted: %t%s", accepted >= 0, pieces.describe(l))
				}
				w = w.Clone(l)
			}
		}))
	}
	if refused < 20 {
		t.Errorf("%d moves were refused: too few to tell", refused)
	}
}

// move is a position one move on, and the queues in which it differs.
type move struct {
	position
	changed []deadlock.Queue
}

func (pieces position) moves() (moves []move) {
	for i, p := range pieces {
		if slices.ContainsFunc(pieces[:i], func(ahead deadlock.Piece) bool { return ahead.Berth == p.Berth }) {
			continue
		}
		others := slices.Delete(slices.Clone(pieces), i, i+1)
		add := func(after position, berths ...*layout.Berth) {
			m := move{position: after}
			for _, b := range slices.Compact(berths) {
				m.changed = append(m.changed, deadlock.Queue{Berth: b, Pieces: slices.DeleteFunc(slices.Clone(after), func(p deadlock.Piece) bool { return p.Berth != b })})
			}
			moves = append(moves, m)
		}
		if p.Finishes() {
			add(others, p.Berth)
		}
		for _, to := range others.reach(p.Stage) {
			add(append(slices.Clone(others), deadlock.Piece{Train: p.Train, Stage: to}), to.Berth, p.Berth)
		}
	}
	return moves
}
