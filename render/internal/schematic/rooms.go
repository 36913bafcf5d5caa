package schematic

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// signalPoints holds a signal and its label, and platformPoints a train and the names beside it.
const signalPoints, platformPoints = 84, 84

// knot is a position on a piece, and the share of the piece's line that comes before it. Between two knots the scale is even.
type knot struct {
	at    unit.Length
	share float64
}

// shareRoom returns the room that each piece needs, and notes how that is shared out along it.
// Track gets more for being longer, but far from in proportion, and at least what stands beside it needs.
func (n *Network) shareRoom(tracks *world.Network) []float64 {
	platforms, aids := make([][]world.Platform, len(n.Site.Pieces)), make([][]unit.Length, len(n.Site.Pieces))
	for _, p := range tracks.Platforms {
		for _, id := range n.piecesBeside(p, tracks) {
			platforms[id] = append(platforms[id], p)
		}
	}
	for _, signal := range n.layout.Line.Signals {
		if !signal.Kind.Main() {
			for _, id := range n.piecesOver(signal.At, signal.At, "") {
				aids[id] = append(aids[id], signal.At)
			}
		}
	}
	rooms := make([]float64, len(n.Site.Pieces))
	n.knots = make([][]knot, len(rooms))
	for id := range interlocking.PieceID(len(rooms)) {
		low, high := n.positions(id)
		n.knots[id], rooms[id] = tieKnots(low, high, platforms[id], aids[id])
		if sides := &n.Site.Pieces[id].Sides; sides[0].Exit != interlocking.None || sides[1].Exit != interlocking.None {
			rooms[id] = max(rooms[id], signalPoints)
		}
	}
	return rooms
}

// tieKnots ties one at each end of a piece and of its platforms, and at each of its repeaters and distant signals.
func tieKnots(low, high unit.Length, platforms []world.Platform, aids []unit.Length) (knots []knot, room float64) {
	const least = 4
	places := append([]unit.Length{low, high}, aids...)
	for _, p := range platforms {
		places = append(places, max(p.From, low), min(p.To, high))
	}
	slices.Sort(places)
	places, knots = slices.Compact(places), []knot{{low, 0}}
	for i := 1; i < len(places); i++ {
		from, to := places[i-1], places[i]
		need := least + 2*math.Sqrt((to-from).Metres())
		if slices.Contains(aids, from) || slices.Contains(aids, to) {
			need = max(need, signalPoints*3/4)
		}
		for _, p := range platforms {
			if p.From <= from && to <= p.To {
				need = max(need, platformPoints*float64(to-from)/float64(p.To-p.From))
			}
		}
		room += need
		knots = append(knots, knot{to, room})
	}
	for i := range knots[1:] {
		knots[i+1].share /= room
	}
	return knots, max(room, least)
}

// share returns how much of the line of a passage a train has run at a position.
func (n *Network) share(p interlocking.Passage, position unit.Length) float64 {
	knots, share := n.knots[p.Piece()], 1.0
	if len(knots) == 1 {
		return 1
	}
	if i := slices.IndexFunc(knots, func(k knot) bool { return k.at >= position }); i == 0 {
		share = 0
	} else if i > 0 {
		a, b := knots[i-1], knots[i]
		share = a.share + (b.share-a.share)*float64(position-a.at)/float64(b.at-a.at)
	}
	if p.Heading() == int(world.Up) {
		return 1 - share
	}
	return share
}
