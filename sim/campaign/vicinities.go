package campaign

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// stride is more than any train covers between two looks of the survey.
const stride = 500 * unit.Metre

// place is a main signal, by its index in the site, or after those a track circuit.
type place int

// vicinities says where a train's head must be for a signal or a track circuit to have to do with it.
// They follow every way that the rails allow, so they hold whichever the train is given.
type vicinities struct {
	site   *interlocking.Site
	places int
	// near lists, for each passage, the places in whose vicinity it lies.
	near [][]place
	// rears lists, for each main signal, those from which it can be the next.
	rears [][]place
	// mains lists, for each signal, itself if it is a main signal, or else those that it repeats or announces.
	mains map[world.SignalID][]place
}

func newVicinities(layout *world.Layout) *vicinities {
	site := layout.Interlocking().Site
	v := &vicinities{
		site: site, places: len(site.Signals) + len(site.Circuits), near: make([][]place, 2*len(site.Pieces)),
		rears: make([][]place, len(site.Signals)), mains: map[world.SignalID][]place{},
	}
	for i, signal := range site.Signals {
		id, _ := layout.Signal(signal.Name)
		for _, shown := range append([]world.SignalID{id}, layout.Aids(id)...) {
			v.mains[shown] = append(v.mains[shown], place(i))
		}
		v.surroundSignal(place(i), layout.Influence()+stride)
	}
	var longest unit.Length
	for i := range layout.Stocks {
		longest = max(longest, layout.Stocks[i].Length)
	}
	for i, circuit := range site.Circuits {
		p := v.circuit(world.CircuitID(i))
		for _, piece := range circuit.Pieces {
			for _, passage := range piece.Passages() {
				v.add(p, passage)
				v.add(p, v.within(passage, v.behind, stride)...)
				v.add(p, v.within(passage, v.ahead, longest+stride)...)
			}
		}
	}
	return v
}

func (v *vicinities) circuit(id world.CircuitID) place { return place(len(v.site.Signals) + int(id)) }

// surroundSignal takes in the block before a signal, where the driver has it next, and the track
// within its influence. Beyond it, what was read or missed there lasts as far, or for two blocks.
func (v *vicinities) surroundSignal(p place, influence unit.Length) {
	at := v.site.Signals[p].Passage
	v.add(p, v.within(at, v.behind, influence-v.site.Piece(at).Length)...)
	v.add(p, v.within(at, v.ahead, influence)...)
	for _, passage := range v.upToSignals([]interlocking.Passage{at}, v.behind) {
		if rear := v.site.Side(passage).Exit; rear != interlocking.None {
			v.rears[p] = append(v.rears[p], place(rear))
		} else {
			v.add(p, passage)
		}
	}
	beyond := append(v.upToSignals([]interlocking.Passage{at}, v.ahead), at)
	v.add(p, beyond...)
	v.add(p, v.upToSignals(beyond, v.ahead)...)
}

// add relies on each place being done before the next is begun.
func (v *vicinities) add(p place, passages ...interlocking.Passage) {
	for _, passage := range passages {
		if near := v.near[passage]; len(near) == 0 || near[len(near)-1] != p {
			v.near[passage] = append(near, p)
		}
	}
}

// neighbours returns the passages next to one, on one side of it.
type neighbours func(interlocking.Passage) []interlocking.Passage

func (v *vicinities) ahead(from interlocking.Passage) (passages []interlocking.Passage) {
	for _, link := range v.site.Side(from).Links {
		passages = append(passages, link.To)
	}
	return passages
}

func (v *vicinities) behind(from interlocking.Passage) (passages []interlocking.Passage) {
	for _, link := range v.site.Side(from.Reverse()).Links {
		passages = append(passages, link.To.Reverse())
	}
	return passages
}

// within returns the passages on one side of another that are no farther from it than a distance.
func (v *vicinities) within(from interlocking.Passage, next neighbours, distance unit.Length) []interlocking.Passage {
	gaps := map[interlocking.Passage]unit.Length{from: -v.site.Piece(from).Length}
	reached := []interlocking.Passage{from}
	for i := 0; i < len(reached); i++ {
		gap := gaps[reached[i]] + v.site.Piece(reached[i]).Length
		for _, passage := range next(reached[i]) {
			if known, seen := gaps[passage]; gap <= distance && (!seen || gap < known) {
				gaps[passage], reached = gap, append(reached, passage)
			}
		}
	}
	return reached[1:]
}

// upToSignals returns the passages on one side of some, up to and including the first on each way that ends at a main signal.
func (v *vicinities) upToSignals(from []interlocking.Passage, next neighbours) (reached []interlocking.Passage) {
	seen := map[interlocking.Passage]bool{}
	for open := slices.Clone(from); len(open) > 0; open = open[1:] {
		for _, passage := range next(open[0]) {
			if seen[passage] {
				continue
			}
			seen[passage], reached = true, append(reached, passage)
			if v.site.Side(passage).Exit == interlocking.None {
				open = append(open, passage)
			}
		}
	}
	return reached
}
