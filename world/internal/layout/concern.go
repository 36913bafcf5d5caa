package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// findConcerns lists, for each track circuit, route and berth, the berths whose trains a change there can hold or set free.
// Only those are woken by it, so the cost of a change does not grow with the railway.
func (l *Layout) findConcerns() {
	concern := func(list *[]*Berth, b *Berth) {
		if b != nil && (len(*list) == 0 || (*list)[len(*list)-1] != b) {
			*list = append(*list, b)
		}
	}
	for _, b := range l.Berths {
		concern(&b.Concerns, b)
		for _, against := range b.Against {
			concern(&against.Concerns, b)
		}
		for _, m := range slices.Concat(b.Moves, b.turns) {
			concern(&m.To.Concerns, b)
			for _, need := range m.Needs {
				concern(&need.Berth.Concerns, b)
			}
		}
		for i := 0; b.IsTrack() && i < len(b.Passages); i++ {
			// These can keep a train from starting on the track.
			p := &l.Passages[b.Passages[i]]
			for _, circuit := range slices.Concat([]plan.CircuitID{p.Circuit}, p.Block.Circuits, l.Fouled(b.Passages[i])) {
				concern(&l.Circuits[circuit].Concerns, b)
			}
		}
		for i := 0; b.Exit != none && i < len(l.Posts[b.Exit].Routes); i++ {
			id := l.Posts[b.Exit].Routes[i]
			for _, circuit := range l.circuitsBearingOn(id) {
				concern(&l.Circuits[circuit].Concerns, b)
			}
			for _, other := range l.Routes[id].Conflicts {
				concern(&l.Routes[other].Concerns, b)
			}
		}
	}
	for id := range interlocking.RouteID(len(l.Routes)) {
		r := &l.Routes[id]
		concern(&r.Concerns, l.Passages[l.Posts[r.Signal].Approach].Berth)
		for _, other := range r.Conflicts {
			concern(&r.Concerns, l.Passages[l.Posts[l.Routes[other].Signal].Approach].Berth)
		}
		for _, circuit := range l.circuitsBearingOn(id) {
			r.Concerns = append(r.Concerns, l.Circuits[circuit].Concerns...)
		}
		r.Concerns = withoutRepeats(r.Concerns)
	}
	for _, b := range l.Berths {
		b.Concerns = withoutRepeats(b.Concerns)
	}
}

// circuitsBearingOn lists those that a route needs clear, those of the points that it holds, and those at both ends of its single section.
func (l *Layout) circuitsBearingOn(id interlocking.RouteID) []plan.CircuitID {
	r := &l.Routes[id]
	circuits := slices.Clone(r.Needed)
	for _, hold := range r.Holds() {
		for _, points := range l.Interlocking.WorkedWith(hold.Points) {
			circuits = append(circuits, l.site.Points[points].Circuit)
		}
	}
	for i := 0; r.Lead != nil && i < len(r.Lead.Throats); i++ {
		if throat := r.Lead.Throats[i]; throat != none {
			circuits = append(circuits, throat)
		}
	}
	slices.Sort(circuits)
	return slices.Compact(circuits)
}

func withoutRepeats(berths []*Berth) []*Berth {
	slices.SortFunc(berths, func(a, b *Berth) int { return int(a.ID - b.ID) })
	return slices.Clone(slices.Compact(berths))
}
