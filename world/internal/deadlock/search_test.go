package deadlock_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/assembly"
	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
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
			queues := from.CanRest() && deadlock.Rests(o) && o.Move.Route != plan.None && o.To.Berth.Takes(depth, o.To.Length)
			if depth > 0 && !queues || slices.ContainsFunc(o.Move.Needs, func(n layout.Need) bool { return pieces.depth(n.Berth) > n.Within }) {
				continue
			}
		}
		if deadlock.Rests(o) || o.To.Finishes() {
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
				pieces := drawPosition(t, l, 7)
				found, moves, followed := pieces.board(l).Search()
				if want := pieces.tryEverything(map[string]bool{}); found != want || followed != want {
					t.Fatalf("there is a way out: %t, but found: %t, and followed: %t%s", want, found, followed, pieces.describe(l))
				}
				if !found {
					lost++
				} else if moves > 2 {
					intricate++
				}
			}
		}))
	}
	if lost < 20 || intricate < 20 {
		t.Errorf("%d positions were lost, and %d took several moves: too few to tell", lost, intricate)
	}
}

// unseen shows the dispatcher no trains to think ahead about, so that only its book can hold one back.
type unseen struct{ dispatch.Trains }

func (unseen) OnLine() []plan.TrainID                  { return nil }
func (unseen) Phase(plan.TrainID) report.Phase         { return report.Running }
func (unseen) Progress(plan.TrainID) dispatch.Progress { return dispatch.Progress{} }

// soundPanel has every section in use.
type soundPanel struct{ dispatch.Panel }

func (soundPanel) OutOfUse(*layout.Section) bool { return false }

// dispatcher returns one whose book has each piece at the end of its berth.
func (pieces position) dispatcher(l *layout.Layout) *dispatch.Dispatcher {
	parts := assembly.New(l, 1)
	parts.Dispatcher.Connect(parts.Journal, parts.Book, unseen{}, soundPanel{})
	for _, p := range pieces {
		t := parts.Traffic.Train(p.Train)
		t.Under, t.Way, t.Head = []layout.PassageID{p.Berth.Last()}, l.WayOver(p.Berth.Passages), 0
		parts.Book.Open(p.Train, p.Stage)
	}
	return parts.Dispatcher
}

// A way out is of no use if the dispatcher would refuse one of its moves, and proves nothing of a move that the board lacks.
func TestTheDispatcherFindsTheSameFreeMoveAsTheBoard(t *testing.T) {
	for name, draw := range railways {
		t.Run(name, func(t *testing.T) {
			var free, held int
			rapid.Check(t, func(t *rapid.T) {
				l := compile(t, draw(t))
				pieces := drawPosition(t, l, 7)
				d := pieces.dispatcher(l)
				for i, p := range pieces {
					var got, want *layout.Stage
					way, wait := d.FindWay(p.Train, p.Stage, 1)
					if len(way) > 0 {
						got = handedOn(way[len(way)-1].To)
						free++
					} else if wait.Reason != report.NotWaiting {
						held++
					}
					if moves := pieces.board(l).Moves(i); len(moves) > 0 {
						want = handedOn(moves[0].Stage)
					}
					if got != want {
						t.Fatalf("the dispatcher sends %s to %+v with %+v, and the board to %+v%s", l.Services[p.Train].ID, got, wait, want, pieces.describe(l))
					}
				}
			})
			if free == 0 || held == 0 {
				t.Errorf("%d trains were free, and %d held: too few to tell", free, held)
			}
		})
	}
}
