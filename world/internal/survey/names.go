package survey

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// nameCircuits gives each circuit the name that the network or its section has for it, and makes up the rest.
func (s *surveyor) nameCircuits() {
	named := map[string]bool{}
	for i, listed := range s.network.Circuits {
		circuit := &s.site.Circuits[s.site.Pieces[s.pieceAt(listed.Spot)].Circuit]
		if circuit.Name != "" || named[listed.ID] {
			s.fail("track_circuit", i, "at",
				diagnosis.Say("that track circuit, or that name, is already taken", "その軌道回路にはすでに名前があるか、その名前がすでに使われています"),
				diagnosis.Say("name each circuit once, at a place inside it", "各軌道回路には、その内側の位置で一度だけ名前を付けてください"))
		}
		circuit.Name, named[listed.ID] = listed.ID, true
	}
	for i := range s.found.Sections {
		for circuit, name := range s.found.Sections[i].circuitNames() {
			if s.site.Circuits[circuit].Name == "" && !named[name] {
				s.site.Circuits[circuit].Name, named[name] = name, true
			}
		}
	}
	if s.network.Labels != nil {
		s.nameForSignals()
	} else {
		s.nameForPoints(named)
	}
}

func (s *surveyor) pieceAt(spot plan.Spot) interlocking.PieceID {
	id := s.first[spot.Track]
	for id+1 < s.first[spot.Track+1] && s.site.Pieces[id+1].Offset <= spot.At {
		id++
	}
	return id
}

// nameForSignals names a line's circuit for the signal at its entrance, with a T. One that has none is named for its line and number.
func (s *surveyor) nameForSignals() {
	for id := range s.site.Circuits {
		circuit := &s.site.Circuits[id]
		for _, passage := range circuit.Pieces[0].Passages() {
			if behind := s.site.Side(passage.Reverse()).Links; circuit.Name == "" && len(behind) > 0 && s.site.Side(behind[0].To.Reverse()).Exit != plan.None {
				circuit.Name = s.site.ExitName(behind[0].To.Reverse()) + "T"
			}
		}
		circuit.Name = cmp.Or(circuit.Name, fmt.Sprintf("%s.%dT", s.network.Labels[s.found.Tracks[circuit.Pieces[0]]], id))
	}
}

// nameForPoints follows Japanese practice, in which a circuit is named for its points, as 21T. One with none is
// named for its diamond, or else for the track where it begins: P1T, or WD-1T and WD-2T if that has several.
func (s *surveyor) nameForPoints(taken map[string]bool) {
	// Points and circuits share some columns of a table, so no circuit takes the name of any points.
	for _, points := range s.site.Points {
		taken[points.Name] = true
	}
	name := func(id interlocking.CircuitID, stem string) {
		if s.site.Circuits[id].Name != "" {
			return
		}
		free := stem + "T"
		for n := 2; taken[free]; n++ {
			free = fmt.Sprintf("%sT%d", stem, n)
		}
		s.site.Circuits[id].Name, taken[free] = free, true
	}
	for _, points := range s.site.Points {
		if !points.Sprung {
			name(points.Circuit, points.Name)
		}
	}
	for _, diamond := range s.site.Diamonds {
		name(s.site.Piece(diamond.Arms[0][0]).Circuit, diamond.Name)
	}
	for id, t := range s.network.Tracks {
		var plain []interlocking.CircuitID
		for _, piece := range s.site.Pieces[s.first[id]:s.first[id+1]] {
			if s.site.Circuits[piece.Circuit].Name == "" {
				plain = append(plain, piece.Circuit)
			}
		}
		plain = slices.Compact(plain)
		for n, circuit := range plain {
			if len(plain) == 1 {
				name(circuit, t.ID)
			} else {
				name(circuit, fmt.Sprintf("%s-%d", t.ID, n+1))
			}
		}
	}
}
