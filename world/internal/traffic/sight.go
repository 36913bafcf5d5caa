package traffic

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// Holder returns the train that truly stands nearest the start of some circuits, or None.
func (tr *Traffic) Holder(circuits []plan.CircuitID) plan.TrainID {
	for _, id := range circuits {
		if occupants := tr.occupants[id]; len(occupants) > 0 {
			return occupants[len(occupants)-1]
		}
	}
	return none
}

// TrainAhead returns the first train on the circuits that begin within a lookout's
// distance. It also returns the reading from which more would be within it, if that can
// matter before the next joint. A train that comes onto one of them wakes the lookout.
func (tr *Traffic) TrainAhead(from train.Lookout) (first train.Neighbour, looksAgain unit.Length) {
	first = train.Neighbour{ID: none, Near: motion.Beyond}
	if from.Within <= tr.layout.Line.TrainSighting && tr.isAlone(from.Train, from.Front) {
		return first, motion.Beyond
	}
	last := from.Way.Spans[from.Front].Enter
	for id := from.Front; id != none; id = tr.lineside.Next(id) {
		enter := from.Way.Spans[id].Enter
		if enter != last {
			// The points lead off the way, or it has come round.
			break
		}
		last = enter + tr.layout.Passages[id].Length
		if enter-from.Within > from.Head {
			return first, enter - from.Within
		}
		for _, occupant := range tr.occupants[tr.layout.Passages[id].Circuit] {
			t := &tr.trains[occupant]
			if occupant == from.Train || !slices.Contains(t.Under, id) && !slices.Contains(t.Under, id.Reverse()) {
				continue
			}
			if other, far := tr.seenOn(from.Way, id, t); far > from.Head && other.Near < first.Near {
				first = other
			}
		}
		if first.ID != none {
			// What lies before this circuit is on another track.
			first.Near, first.Joint = max(first.Near, enter), enter
			break
		}
	}
	return first, motion.Beyond
}

// seenOn returns a train that stands on a passage as one way sees it, and the reading of its farther end.
func (tr *Traffic) seenOn(way *layout.Way, id layout.PassageID, other *train.Train) (seen train.Neighbour, far unit.Length) {
	head, speed := other.At(tr.journal.Now)
	seen = train.Neighbour{ID: other.ID, Speed: speed, Still: other.Still(), Opposing: !slices.Contains(other.Under, id)}
	// The two odometers are matched at the joint by which the other train came in.
	if seen.Opposing {
		seen.Near = way.Spans[id].Enter + tr.layout.Passages[id].Length - (head - other.Way.Spans[id.Reverse()].Enter)
	} else {
		seen.Near = way.Spans[id].Enter + (head - other.Way.Spans[id].Enter) - other.Stock.Length
	}
	return seen, seen.Near + other.Stock.Length
}
