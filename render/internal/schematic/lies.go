package schematic

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// Open reports whether a passage ends at points that do not lie for it.
func (n *Network) Open(p interlocking.Passage, lies []interlocking.Lie) bool {
	needs, trails := n.against[p]
	return trails && lies[needs.Points] != needs.Lie
}

// next returns the passage that a train takes after one, as the points lie.
func (n *Network) next(p interlocking.Passage, lies []interlocking.Lie) (next interlocking.Passage, found bool) {
	for _, link := range n.Site.Side(p).Links {
		lying := !slices.ContainsFunc(link.Over, func(s interlocking.Setting) bool { return lies[s.Points] != s.Lie })
		// Sprung points lead to the leg that a train may take.
		if lying && (!found || !n.Site.Side(next).Permitted) {
			next, found = link.To, true
		}
	}
	return next, found
}

// Idle reports whether a piece lies on a leg that the points of its own track circuit do not lead to.
// Both lines of a diamond share a circuit, so there any points before the next signal count.
func (n *Network) Idle(id interlocking.PieceID, lies []interlocking.Lie) bool {
	const farthest = 32
	counts := func(circuit interlocking.CircuitID) bool { return n.arms[id] || circuit == n.Site.Pieces[id].Circuit }
	for _, p := range id.Passages() {
		for steps, goesOn := 0, true; goesOn && counts(n.Site.Piece(p).Circuit) && steps < farthest; steps++ {
			if n.Open(p, lies) && counts(n.Site.Points[n.against[p].Points].Circuit) {
				return true
			}
			if n.Site.Side(p).Ends() {
				break
			}
			p, goesOn = n.next(p, lies)
			goesOn = goesOn && !n.Site.Side(p.Reverse()).Ends()
		}
	}
	return false
}

// Beyond lists the passages from a signal to the next, or to an end of the track, as the points lie.
// That is where a train would go, even if a wrong table means otherwise.
func (n *Network) Beyond(signal interlocking.SignalID, lies []interlocking.Lie) (passages []interlocking.Passage) {
	p, found := n.next(n.Site.Signals[signal].Passage, lies)
	for ; found && len(passages) < len(n.Pieces); p, found = n.next(p, lies) {
		if passages = append(passages, p); n.Site.Side(p).Ends() {
			break
		}
	}
	return passages
}

// Leads lists the other track circuits that a train can come to from a passage, within the circuit of some points.
func (n *Network) Leads(p interlocking.Passage, points *interlocking.Points) (circuits []interlocking.CircuitID) {
	for queue, steps := []interlocking.Passage{p}, 0; len(queue) > 0 && steps < 2*len(n.Pieces); queue, steps = queue[1:], steps+1 {
		if circuit := n.Site.Piece(queue[0]).Circuit; circuit != points.Circuit {
			circuits = append(circuits, circuit)
			continue
		}
		for _, link := range n.Site.Side(queue[0]).Links {
			queue = append(queue, link.To)
		}
	}
	return circuits
}
