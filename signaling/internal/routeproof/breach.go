package routeproof

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// Breach is what a counterexample comes to, with no words and no times. Those of its IDs that do not count are None.
type Breach struct {
	Logic *interlocking.Logic
	// Route lets the first train in. If it is None, that comes by Approach.
	Route    interlocking.RouteID
	Approach []interlocking.Passage
	// Circuit holds a train that the signal does not see, and Points are not held as they should be.
	Circuit interlocking.CircuitID
	Points  interlocking.PointsID
	// Rival lets a second train in. Unrouted is the way of one that needs no route.
	Rival    interlocking.RouteID
	Unrouted []interlocking.Passage
	// Overruns is set if it is a danger only when a train overruns its exit.
	Overruns bool
}

func (w *railway) breachOf(id interlocking.RouteID, claim Claim) Breach {
	return Breach{Logic: w.logic, Route: id, Circuit: interlocking.None, Points: interlocking.None, Rival: interlocking.None, Overruns: claim == OverlapHeld}
}

// Breaches yields those of the tables so far, the ones that need no overrun first. A proof stops at the first
// counterexample to each claim, which trains may be unable to follow, so this goes on to all that it can find.
func (p *Prover) Breaches(yield func(Breach) bool) {
	for claim := range NotVacuous {
		for _, w := range p.railways {
			for _, r := range w.suspects {
				for breach := range w.refutations(r, claim) {
					if !yield(breach) {
						return
					}
				}
			}
			if claim >= NoConflict && !w.unroutedBreaches(claim, yield) {
				return
			}
		}
	}
}

func (w *railway) unroutedBreaches(claim Claim, yield func(Breach) bool) bool {
	met := func(b Breach, passages ...interlocking.Passage) bool {
		for _, p := range passages {
			if other, how := w.threatTo(p); how != "" {
				if b.Unrouted = w.approachTo(other); !yield(b) {
					return false
				}
			}
		}
		return true
	}
	for i := range w.routes {
		r := &w.routes[i]
		stretches := r.way
		if claim == OverlapHeld {
			stretches = []stretch{r.overrun}
		}
		if !met(w.breachOf(r.id, claim), passagesOf(stretches...)...) {
			return false
		}
	}
	for p := range interlocking.Passage(len(w.arrivals)) {
		if claim == NoConflict && w.meetsAnother(p) {
			b := w.breachOf(interlocking.None, claim)
			if b.Approach = w.approachTo(p); !met(b, p) {
				return false
			}
		}
	}
	return true
}

// approachTo returns the way by which a train with no route comes to the end of a passage.
func (w *railway) approachTo(p interlocking.Passage) []interlocking.Passage {
	way := []interlocking.Passage{p}
	for a := w.arrivals[p]; a.from != interlocking.None; a = w.arrivals[a.from] {
		if way = append(way, a.from); w.site.Side(a.from).Exit != interlocking.None {
			break
		}
	}
	// A train may be anywhere in a single section, so it is started where it is in no one's way.
	for first := way[len(way)-1]; w.site.Piece(first).Section != interlocking.None && w.site.Piece(first).Fouls != nil; first = way[len(way)-1] {
		behind := w.site.Side(first.Reverse()).Links
		if len(behind) == 0 || w.site.Piece(behind[0].To).Section != w.site.Piece(first).Section {
			break
		}
		way = append(way, behind[0].To.Reverse())
	}
	slices.Reverse(way)
	return way
}
