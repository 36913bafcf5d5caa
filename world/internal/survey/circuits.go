package survey

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// joinCircuits makes one track circuit of all the pieces that no joint parts.
func (s *surveyor) joinCircuits() {
	sets := newPartition(len(s.site.Pieces))
	for id := range s.network.Tracks {
		for piece := s.first[id] + 1; piece < s.first[id+1]; piece++ {
			if !s.marks[id][s.site.Pieces[piece].Offset].joint {
				sets.unite(int(piece-1), int(piece))
			}
		}
	}
	hasJoint := func(end track.End) bool { return s.marks[end.Track][s.offset(leaving(end), 0)].joint }
	for i := range s.nodes {
		ends := s.nodes[i].Ends
		for j := 1; j < len(ends) && !slices.ContainsFunc(ends, hasJoint); j++ {
			sets.unite(int(s.arriving(ends[0]).Piece()), int(s.arriving(ends[j]).Piece()))
		}
	}
	for id := range s.site.Pieces {
		piece := &s.site.Pieces[id]
		if first := sets.first(id); first == id {
			piece.Circuit = interlocking.CircuitID(len(s.site.Circuits))
			s.site.Circuits = append(s.site.Circuits, interlocking.Circuit{})
		} else {
			piece.Circuit = s.site.Pieces[first].Circuit
		}
		s.site.Circuits[piece.Circuit].Pieces = append(s.site.Circuits[piece.Circuit].Pieces, interlocking.PieceID(id))
	}
	for i := range s.site.Points {
		s.site.Points[i].Circuit = s.site.Piece(s.site.Points[i].Toe).Circuit
	}
}
