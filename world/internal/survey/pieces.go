package survey

import (
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// cutPieces cuts each track at its marks, and links the pieces within it.
func (s *surveyor) cutPieces() {
	for i, t := range s.network.Tracks {
		first := interlocking.PieceID(len(s.site.Pieces))
		s.first = append(s.first, first)
		offsets := slices.Sorted(maps.Keys(s.marks[i]))
		if t.Length == 0 {
			offsets = append(offsets, 0)
		}
		for j := range len(offsets) - 1 {
			id := first + interlocking.PieceID(j)
			piece := interlocking.Piece{Track: t.ID, Offset: offsets[j], Length: offsets[j+1] - offsets[j], Section: plan.None}
			for heading, passage := range id.Passages() {
				exit := s.marks[i][offsets[j+1-heading]].signals[heading]
				piece.Sides[heading] = interlocking.Side{Permitted: t.Permitted[heading], Exit: exit}
				if exit != plan.None {
					s.site.Signals[exit].Passage = passage
				}
			}
			if j > 0 {
				piece.Sides[plan.Up].Links = []interlocking.Link{{To: (id - 1).Passages()[plan.Up]}}
			}
			if j < len(offsets)-2 {
				piece.Sides[plan.Down].Links = []interlocking.Link{{To: (id + 1).Passages()[plan.Down]}}
			}
			s.site.Pieces, s.found.Tracks = append(s.site.Pieces, piece), append(s.found.Tracks, i)
		}
	}
	s.first = append(s.first, interlocking.PieceID(len(s.site.Pieces)))
}

func (s *surveyor) firstPassage(step track.Step) interlocking.Passage {
	if step.Heading == track.Forward {
		return s.first[step.Track].Passages()[plan.Down]
	}
	return (s.first[step.Track+1] - 1).Passages()[plan.Up]
}

// arriving returns the passage that ends at an end of a track.
func (s *surveyor) arriving(end track.End) interlocking.Passage {
	return s.firstPassage(leaving(end)).Reverse()
}

// linkPieces links the pieces that meet at each node.
func (s *surveyor) linkPieces() {
	for i := range s.nodes {
		n := &s.nodes[i]
		away := func(port int) interlocking.Passage { return s.firstPassage(leaving(n.Ends[port])) }
		for port, end := range n.Ends {
			side := s.site.Side(s.arriving(end))
			side.Buffer = n.Kind == track.Buffer
			for _, next := range s.graph.Next(track.Step(end)) {
				link := interlocking.Link{To: s.firstPassage(next)}
				if n.Kind == track.Points && !s.site.Points[n.points].Sprung {
					leg := max(port, slices.Index(n.Ends, track.End(next.Reverse())))
					link.Over = []interlocking.Setting{{Points: n.points, Lie: interlocking.Lie(leg - 1), Facing: port == 0}}
				}
				side.Links = append(side.Links, link)
			}
		}
		switch n.Kind {
		case track.Points:
			s.site.Points[n.points].Toe, s.site.Points[n.points].Legs = away(0).Reverse(), [2]interlocking.Passage{away(1), away(2)}
		case track.Diamond:
			s.site.Diamonds = append(s.site.Diamonds, interlocking.Diamond{Name: n.Name, Arms: [2][2]interlocking.Passage{{away(0), away(1)}, {away(2), away(3)}}})
		}
	}
}
