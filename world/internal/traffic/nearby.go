package traffic

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// circuitSet has a bit for each track circuit.
type circuitSet []uint64

func newCircuitSet(circuits int) circuitSet { return make(circuitSet, circuits/64+1) }

func (s circuitSet) add(id plan.CircuitID) { s[id>>6] |= 1 << (id & 63) }

func (s circuitSet) remove(id plan.CircuitID) { s[id>>6] &^= 1 << (id & 63) }

// vicinity is a few circuits, as those words of a circuitSet that are not 0. Most of them are
// empty at any time, and so are passed over without a look at each. Few vicinities need more than one word.
type vicinity struct {
	first circuitWord
	more  []circuitWord
}

type circuitWord struct {
	index int
	bits  uint64
}

func newVicinity(sorted []plan.CircuitID) (v vicinity) {
	word := &v.first
	for _, circuit := range sorted {
		if word.bits != 0 && word.index != int(circuit>>6) {
			v.more = append(v.more, circuitWord{})
			word = &v.more[len(v.more)-1]
		}
		word.index = int(circuit >> 6)
		word.bits |= 1 << (circuit & 63)
	}
	return v
}

// meets reports whether any circuit of a vicinity is in the set.
func (s circuitSet) meets(v *vicinity) bool {
	common := v.first.bits & s[v.first.index]
	for _, word := range v.more {
		common |= word.bits & s[word.index]
	}
	return common != 0
}

// vicinities never change.
type vicinities struct {
	// ofPassage and ofSignal have the circuits on which a train is affected by each.
	ofPassage, ofSignal []vicinity
	views               []view
}

// view is what can come into sight from anywhere on a passage, however the points lie.
type view struct {
	ahead vicinity
	own   plan.CircuitID
	// wakes is set if a train that comes onto any of it wakes those on the passage.
	wakes bool
}

func newVicinities(l *layout.Layout) vicinities {
	v := vicinities{make([]vicinity, len(l.Passages)), make([]vicinity, len(l.Posts)), make([]view, len(l.Passages))}
	var seen []plan.CircuitID
	for id := range l.Passages {
		p := &l.Passages[id]
		var wakes bool
		seen, wakes = appendInSight(seen[:0], l, p, l.Line.TrainSighting)
		slices.Sort(seen)
		v.ofPassage[id] = newVicinity(p.Affects)
		v.views[id] = view{newVicinity(slices.DeleteFunc(seen, func(c plan.CircuitID) bool { return c == p.Circuit })), p.Circuit, wakes}
	}
	for id := range l.Posts {
		v.ofSignal[id] = v.ofPassage[l.Posts[id].Approach]
	}
	return v
}

// appendInSight appends the circuits that begin within a distance of the end of a passage. It gives up, and reports
// false, at track that no train may take this way, or where so much is in sight that the list would save nothing.
func appendInSight(seen []plan.CircuitID, l *layout.Layout, p *layout.Passage, within unit.Length) ([]plan.CircuitID, bool) {
	const most = 64
	whole := p.Permitted && len(seen) < most
	for i := 0; whole && within >= 0 && i < len(p.Links); i++ {
		next := &l.Passages[p.Links[i].To]
		seen, whole = appendInSight(append(seen, next.Circuit), l, next, within-next.Length)
	}
	return seen, whole
}

// isAlone reports whether a train on a passage is sure to see no other from there, unless it is woken first.
func (tr *Traffic) isAlone(id plan.TrainID, on layout.PassageID) bool {
	v := &tr.vicinities.views[on]
	own := tr.occupants[v.own]
	return v.wakes && !tr.occupied.meets(&v.ahead) && len(own) == 1 && own[0] == id
}

// trainsIn yields those on the circuits of a vicinity, once for each circuit.
func (tr *Traffic) trainsIn(v *vicinity) iter.Seq[plan.TrainID] {
	return func(yield func(plan.TrainID) bool) {
		for word, i := v.first, 0; ; word, i = v.more[i], i+1 {
			for held := word.bits & tr.occupied[word.index]; held != 0; held &= held - 1 {
				for _, id := range tr.occupants[word.index<<6+bits.TrailingZeros64(held)] {
					if !yield(id) {
						return
					}
				}
			}
			if i == len(v.more) {
				return
			}
		}
	}
}
