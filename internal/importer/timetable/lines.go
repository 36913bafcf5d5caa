package timetable

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/world"
)

// through is two hops of a station, the lower id first.
type through struct {
	at       *station
	one, two *hop
}

func throughOf(s *station, a, b *hop) through {
	if a.id > b.id {
		a, b = b, a
	}
	return through{s, a, b}
}

// countThrough counts the trains that run from one hop to another. Stock that goes on as another train counts too.
func (r *railway) countThrough() map[through]int {
	counts := map[through]int{}
	for _, t := range r.trains {
		hops := t.hops
		if t.forms != nil {
			hops = append(slices.Clip(hops), t.forms.hops[0])
		}
		for i := 1; i < len(hops); i++ {
			if hops[i-1] != hops[i] {
				counts[throughOf(r.all[t.calls[i].Station], hops[i-1], hops[i])]++
			}
		}
	}
	return counts
}

// layLines divides the hops into the main line and its branches. The busiest come first, so that most trains keep to one line.
func (r *railway) layLines() {
	counts := r.countThrough()
	for _, s := range r.stations {
		s.chooseSides(counts)
	}
	free := slices.SortedStableFunc(slices.Values(r.hops), func(a, b *hop) int { return cmp.Compare(b.trains, a.trains) })
	for len(free) > 0 {
		// A separate line is begun only when nothing more joins those that are laid.
		first := free[max(slices.IndexFunc(free, func(h *hop) bool { return h.ends[0].home != nil || h.ends[1].home != nil }), 0)]
		r.lines = append(r.lines, newLine(first, counts))
		free = slices.DeleteFunc(free, func(h *hop) bool { return h.line != nil })
	}
	names := []string{world.MainLine, world.Down.String(), world.Up.String()}
	for _, l := range r.lines[1:] {
		names = append(names, l.name())
	}
	r.lines[0].id = world.MainLine
	for i, id := range draft.Distinct(names)[3:] {
		r.lines[i+1].id = id
	}
}

// chooseSides gives each hop an end of the station, so that as few trains as may be have to reverse.
func (s *station) chooseSides(counts map[through]int) {
	hops := slices.SortedStableFunc(slices.Values(s.hops), func(a, b *hop) int { return cmp.Compare(b.trains, a.trains) })
	for placed := 1; placed < len(hops); placed++ {
		// The hop that is most closely tied to those already placed comes next. A positive tie is for the up end.
		best, bestTie := placed, 0
		for i := placed; i < len(hops); i++ {
			tie := 0
			for _, other := range hops[:placed] {
				tie += counts[throughOf(s, hops[i], other)] * (1 - 2*int(other.sideAt(s)))
			}
			if max(tie, -tie) > max(bestTie, -bestTie) {
				best, bestTie = i, tie
			}
		}
		hops[placed], hops[best] = hops[best], hops[placed]
		h := hops[placed]
		facesAway := math.Cos(h.Bearings[h.endAt(s)]-hops[0].Bearings[hops[0].endAt(s)]) < 0
		if bestTie > 0 || bestTie == 0 && (facesAway || len(hops) == 2) {
			h.sides[h.endAt(s)] = world.Up
		}
	}
}

// newLine lays a line from a hop, as far as it can go straight on.
func newLine(first *hop, counts map[through]int) *line {
	l := &line{stations: slices.Clone(first.ends[:]), hops: []*hop{first}}
	if first.ends[0].home == nil && first.ends[1].home != nil {
		l.reverse()
	}
	isSeparate := l.stations[0].home == nil
	l.extend(counts)
	if isSeparate {
		l.reverse()
		l.extend(counts)
		l.faceDown()
	}
	for i, s := range l.stations {
		if s.home != nil {
			s.isJunction = true
			continue
		}
		s.home = l
		if i > 0 && l.hops[i-1].sideAt(s) != world.Up || i == 0 && l.hops[0].sideAt(s) != world.Down {
			s.swapSides()
		}
	}
	for i, h := range l.hops {
		h.line, h.index = l, i
	}
	return l
}

func (l *line) reverse() {
	slices.Reverse(l.stations)
	slices.Reverse(l.hops)
}

// extend goes on from the last station until it comes to an end, to another line, or round to itself.
func (l *line) extend(counts map[through]int) {
	for s := l.stations[len(l.stations)-1]; s.home == nil; s = l.stations[len(l.stations)-1] {
		came := l.hops[len(l.hops)-1]
		onward := slices.DeleteFunc(slices.Clone(s.hops), func(h *hop) bool {
			return h.sideAt(s) == came.sideAt(s) || slices.Contains(l.stations, h.beyond(s))
		})
		if len(onward) == 0 {
			return
		}
		next := slices.MaxFunc(onward, func(a, b *hop) int {
			return cmp.Or(cmp.Compare(counts[throughOf(s, came, a)], counts[throughOf(s, came, b)]), cmp.Compare(a.trains, b.trains))
		})
		l.hops, l.stations = append(l.hops, next), append(l.stations, next.beyond(s))
	}
}

// faceDown turns a line so that its down direction is mostly the timetable's. A ring then begins where the timetable does.
func (l *line) faceDown() {
	agree := 0
	for i, h := range l.hops {
		agree += 1 - 2*h.endAt(l.stations[i])
	}
	if agree < 0 {
		l.reverse()
	}
	first, last := l.stations[0], l.stations[len(l.stations)-1]
	closing := slices.IndexFunc(last.hops, func(h *hop) bool {
		return h.beyond(last) == first && h.sideAt(last) != l.hops[len(l.hops)-1].sideAt(last) && h.sideAt(first) != l.hops[0].sideAt(first)
	})
	if closing < 0 {
		return
	}
	ring := slices.Concat(l.hops, last.hops[closing:closing+1])
	start := slices.Index(ring, slices.MinFunc(ring, func(a, b *hop) int { return cmp.Compare(a.id, b.id) }))
	l.stations = slices.Concat(l.stations[start:], l.stations[:start])
	l.hops = slices.Concat(ring[start:], ring[:start])[:len(ring)-1]
}

func (s *station) swapSides() {
	for _, h := range s.hops {
		h.sides[h.endAt(s)] = h.sideAt(s).Reverse()
	}
}

// name is the one that the file gives most of a branch, or else that of the station at its end.
func (l *line) name() string {
	counts := map[string]int{}
	for _, h := range l.hops {
		counts[h.LineName]++
	}
	most := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b string) int { return cmp.Compare(counts[a], counts[b]) })
	return cmp.Or(most, l.stations[len(l.stations)-1].id)
}
