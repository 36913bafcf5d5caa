package deadlock

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// A search looks at so many positions: a few for a promise, with two more for
// each train, and many when no way out is known at all.
const (
	shortSearch = 20
	longSearch  = 20_000
)

// Foresight is how the dispatcher knows that no train will be locked in. The zero value is ready for use.
type Foresight struct {
	// known leads out of the present position. Its first move is never refused,
	// so a search may give up early and still strand no train.
	known wayOut
	// proposed leads out of the position last approved, and is known once that is promised.
	proposed wayOut
	// lost tells whether each position judged since the book last changed has no way out. Trains that wait ask in every round.
	lost map[string]bool
}

// Clone returns one that knows the same ways out.
func (f *Foresight) Clone() Foresight { return Foresight{known: f.known, proposed: f.proposed} }

// Forget is for when the book has changed.
func (f *Foresight) Forget() { clear(f.lost) }

func (f *Foresight) judge(key string, lost bool) {
	if f.lost == nil {
		f.lost = map[string]bool{}
	}
	f.lost[key] = lost
}

// Propose reports whether all trains can finish from a position, and notes how.
// It begins to look near a zone, where trouble is likeliest.
func (f *Foresight) Propose(b Board, near *layout.Zone) bool {
	key := b.key()
	if f.lost[key] {
		return false
	}
	way, found := b.search(near, shortSearch+2*len(b.Pieces))
	if !found {
		way, found = f.known, b.follows(f.known)
	}
	f.judge(key, !found)
	if found {
		f.proposed = way
	}
	return found
}

// ProposeNoChange is for a promise that is made with no way out, since there is none left to keep.
func (f *Foresight) ProposeNoChange() { f.proposed = f.known }

// Adopt is for when what was last proposed is promised.
func (f *Foresight) Adopt() { f.known = f.proposed }

// IsLost reports whether there is no way out of the present position. The known one fails only after
// what the dispatcher did not choose. Then it looks hard for another, and reports whether it found one.
func (f *Foresight) IsLost(b Board) (lost, foundAnother bool) {
	key := b.key()
	lost, judged := f.lost[key]
	if !judged && !b.follows(f.known) {
		var way wayOut
		way, foundAnother = b.search(nil, longSearch)
		lost = !foundAnother
		if foundAnother {
			f.known = way
			f.Forget()
		}
	}
	f.judge(key, lost)
	return lost, foundAnother
}

// follows reports whether all can finish by making those of some moves that are open to them.
func (b Board) follows(way wayOut) bool {
	b = b.clone()
	b.removeFinishers()
	for _, step := range way {
		i := b.index(step.Train)
		if i < 0 {
			continue
		}
		open := b.moves(i, func(plan.TrainID) {})
		if i := slices.IndexFunc(open, func(p Piece) bool { return p.Berth.Kind == step.Berth.Kind && p.Served == step.Served }); i >= 0 {
			b = b.after(open[i])
			b.removeFinishers()
		}
	}
	return len(b.Pieces) == 0
}
