package gtfs

import (
	"cmp"
	"slices"
)

// linkThroughTrips finds the trips that one train makes in turn.
func (f *feed) linkThroughTrips() {
	isFormed := map[*trip]bool{}
	link := func(first, next *trip) {
		if first != nil && next != nil && first.forms == nil && !isFormed[next] && first.leadsTo(next) {
			first.forms, isFormed[next] = next, true
		}
	}
	const inSeat = "4"
	f.eachRow("transfers.txt", []string{"transfer_type"}, func(r *row) {
		if r.get("transfer_type") == inSeat {
			link(f.tripsByID[r.get("from_trip_id")], f.tripsByID[r.get("to_trip_id")])
		}
	})
	// The runs of one trip at a frequency overlap, and are not one train's whatever their block.
	blocked := slices.DeleteFunc(slices.Clone(f.trips), func(t *trip) bool { return t.block == "" || t.repeat > 0 })
	slices.SortStableFunc(blocked, func(a, b *trip) int {
		aLeaves, _ := a.span()
		bLeaves, _ := b.span()
		return cmp.Or(cmp.Compare(a.block, b.block), cmp.Compare(aLeaves, bLeaves))
	})
	for i := 1; i < len(blocked); i++ {
		if blocked[i-1].block == blocked[i].block {
			link(blocked[i-1], blocked[i])
		}
	}
	// Some feeds give each half of a through train the other's trip_id for its block.
	for _, t := range blocked {
		link(t, f.tripsByID[t.block])
		link(f.tripsByID[t.block], t)
	}
}

// leadsTo reports whether another trip begins where this one ends, and no sooner.
func (t *trip) leadsTo(next *trip) bool {
	if t == next || len(t.calls) < 2 || len(next.calls) < 2 {
		return false
	}
	_, arrives := t.span()
	leaves, _ := next.span()
	return t.calls[len(t.calls)-1].stop.station == next.calls[0].stop.station && arrives <= leaves
}
