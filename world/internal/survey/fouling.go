package survey

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// stretch is the first part of a step.
type stretch struct {
	step   track.Step
	length unit.Length
}

// mostStretches bounds the work on a knot of very short tracks.
const mostStretches = 64

// findZones finds the track within the clearance of each set of points and each diamond, and cuts it there.
func (s *surveyor) findZones() {
	for i := range s.nodes {
		n := &s.nodes[i]
		for port := 0; n.crosses() && port < len(n.Ends); port++ {
			side := port / 2
			if n.Kind == track.Points {
				side = port - 1
			}
			// Trains foul each other at the crossing itself, however small the clearance. A leg of no length is only a link in a ladder.
			if side >= 0 && (n.clearance > 0 || s.length(n.Ends[port].Track) > 0) && !s.spread(&n.zone[side], leaving(n.Ends[port]), max(n.clearance, unit.Millimetre)) {
				s.failAt(n.Ends[port], diagnosis.Say("more than %d tracks lie within the clearance of %s",
					"%[2]s の車両接触限界の内側にある線路が %[1]d 本を超えています", mostStretches, n.title()),
					diagnosis.Say("lengthen the tracks, or give a smaller clearance", "線路を長くするか、clearance を小さくしてください"))
				return
			}
		}
	}
}

// spread adds all the track that lies within a distance, going on by any way. It reports false if there is too much.
func (s *surveyor) spread(zone *[]stretch, step track.Step, distance unit.Length) bool {
	length := min(distance, s.length(step.Track))
	*zone = append(*zone, stretch{step, length})
	s.markAt(step.Track, s.offset(step, length))
	if len(*zone) > mostStretches {
		return false
	}
	return length == distance || !slices.ContainsFunc(s.graph.Next(step), func(next track.Step) bool { return !s.spread(zone, next, distance-length) })
}

// noteFouling tells each piece in a zone of those on the other side.
func (s *surveyor) noteFouling() {
	for i := range s.nodes {
		sides := [2][]interlocking.PieceID{s.piecesOf(s.nodes[i].zone[0]), s.piecesOf(s.nodes[i].zone[1])}
		for side, pieces := range sides {
			for _, id := range pieces {
				s.site.Pieces[id].Fouls = append(s.site.Pieces[id].Fouls, sides[1-side]...)
			}
		}
	}
	for id := range s.site.Pieces {
		piece := &s.site.Pieces[id]
		slices.Sort(piece.Fouls)
		piece.Fouls = slices.DeleteFunc(slices.Compact(piece.Fouls), func(other interlocking.PieceID) bool { return int(other) == id })
	}
}

func (s *surveyor) piecesOf(zone []stretch) (pieces []interlocking.PieceID) {
	for _, part := range zone {
		passage := s.firstPassage(part.step)
		for rest := part.length; rest > 0; passage += interlocking.Passage(2 - 4*passage.Heading()) {
			pieces = append(pieces, passage.Piece())
			rest -= s.site.Piece(passage).Length
		}
	}
	return pieces
}
