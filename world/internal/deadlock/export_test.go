package deadlock

import "github.com/heisoku-sim/heisoku/world/internal/plan"

// These are exported for the tests, which need packages that import this one.

// Search reports whether the search finds a way out, how long that is, and whether
// it still leads out from each position along it.
func (b Board) Search() (found bool, moves int, followed bool) {
	way, found := b.search(nil, longSearch)
	followed, b = b.follows(way), b.clone()
	for _, step := range way {
		b.removeFinishers()
		b = b.after(step)
		followed = followed && b.follows(way)
	}
	return found, len(way), followed
}

// Moves lists the places at which a piece can next stand.
func (b Board) Moves(i int) []Piece { return b.moves(i, func(plan.TrainID) {}) }
