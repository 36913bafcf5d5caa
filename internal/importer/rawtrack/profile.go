package rawtrack

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// The limits that are taken where a file gives none at all.
const (
	usualLineSpeed = 80 * unit.KMH
	sidingSpeed    = 25 * unit.KMH
)

// valued is a span with one value.
type valued[T comparable] struct {
	Span
	value T
}

// flatten covers a length with spans that do not overlap. Each place has the value of the first span over it, or else the zero value.
func flatten[T comparable](length unit.Length, spans []valued[T]) (flat []valued[T]) {
	cuts := []unit.Length{0, length}
	for _, s := range spans {
		cuts = append(cuts, s.From, s.To)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	// skip leads from a part that has its value toward the next that has none, so that none is visited often.
	values, skip := make([]T, len(cuts)), make([]int, len(cuts))
	for _, s := range spans {
		from, _ := slices.BinarySearch(cuts, s.From)
		to, _ := slices.BinarySearch(cuts, s.To)
		for i := from; i < to; {
			if skip[i] == 0 {
				values[i] = s.value
			}
			i, skip[i] = max(skip[i], i+1), max(skip[i], to)
		}
	}
	for i := range len(cuts) - 1 {
		if last := len(flat) - 1; last >= 0 && flat[last].value == values[i] {
			flat[last].To = cuts[i+1]
		} else {
			flat = append(flat, valued[T]{Span{cuts[i], cuts[i+1]}, values[i]})
		}
	}
	return flat
}

// settleProfiles gives each track its limit, its restrictions, and gradients that do not overlap.
func (n *network) settleProfiles() {
	lengthAt := map[unit.Speed]unit.Length{}
	n.lineSpeed = usualLineSpeed
	for _, t := range n.tracks {
		t.settleLimits()
		t.settleGradients()
		if t.speedLimit > 0 && !t.Siding {
			lengthAt[t.speedLimit] += t.Length
			if lengthAt[t.speedLimit] > lengthAt[n.lineSpeed] {
				n.lineSpeed = t.speedLimit
			}
		}
	}
	for _, t := range n.tracks {
		if t.speedLimit == 0 && t.Siding {
			t.speedLimit, t.speedGuessed = min(sidingSpeed, n.lineSpeed), true
		}
	}
}

// settleLimits leaves the track no limit if the file gives none. If it gives one for a part, the rest has the highest.
func (t *track) settleLimits() {
	slices.SortStableFunc(t.Limits, func(a, b Limit) int { return cmp.Compare(a.Speed, b.Speed) })
	var each [2][]valued[unit.Speed]
	for _, heading := range directions {
		var spans []valued[unit.Speed]
		for _, limit := range t.Limits {
			if limit.Applies[heading] {
				spans = append(spans, valued[unit.Speed]{limit.Span, limit.Speed})
			}
		}
		each[heading] = flatten(t.Length, spans)
		for _, part := range each[heading] {
			t.speedLimit = max(t.speedLimit, part.value)
		}
	}
	for _, part := range slices.Concat(each[:]...) {
		t.speedGuessed = t.speedGuessed || t.speedLimit > 0 && part.value == 0 && part.Length() > unit.Metre
	}
	listed := map[valued[unit.Speed]]int{}
	for _, heading := range directions {
		for _, part := range each[heading] {
			if part.value == 0 || part.value == t.speedLimit {
				continue
			}
			if _, known := listed[part]; !known {
				listed[part], t.restrictions = len(t.restrictions), append(t.restrictions, Limit{Span: part.Span, Speed: part.value})
			}
			t.restrictions[listed[part]].Applies[heading] = true
		}
	}
}

func (t *track) settleGradients() {
	var spans []valued[unit.Slope]
	for _, g := range t.Gradients {
		spans = append(spans, valued[unit.Slope]{g.Span, g.Slope})
	}
	t.Gradients = nil
	for _, part := range flatten(t.Length, spans) {
		if part.value != 0 {
			t.Gradients = append(t.Gradients, Gradient{part.Span, part.value})
		}
	}
}

// restrictedWay is the direction of a restriction that does not apply to both.
func restrictedWay(l Limit) world.Direction {
	if l.Applies[world.Down] {
		return world.Down
	}
	return world.Up
}
