package trackplan

import (
	"cmp"
	"math"
	"slices"
)

// Placing one line at a time does well for a station, but in a large throat it leaves lines on the wrong side of
// many others. The lines of such a railway are first put in order from top to bottom, and then given levels.

// railway is lines that are linked to each other, in order from the top, and all their runs.
type railway struct {
	lines []*line
	runs  []*run
	// slopes has, for each line, the track that leads from it to another.
	slopes map[*line][]slope
}

// slope leads to a line, between two nodes.
type slope struct {
	to   *line
	ends [2]*node
}

// untangle orders each railway whose lines cross, and keeps the result if it is better. Then it stacks the railways again.
func (g *graph) untangle(style Style) {
	railways, changed := g.railways(), false
	for _, w := range railways {
		if w.hasClash(style) {
			changed = g.partOf(w.runs).reorder(w, style) || changed
		}
	}
	top := 0.0
	for i := 0; changed && i < len(railways); i++ {
		shift := top - slices.MinFunc(railways[i].lines, byLevel).level
		for _, l := range railways[i].lines {
			l.level += shift
		}
		top = slices.MaxFunc(railways[i].lines, byLevel).level + 2
	}
	g.spread(style)
}

// partOf returns the graph of some runs alone, which can be spread with no work on the rest.
func (g *graph) partOf(runs []*run) *graph {
	part, has := &graph{site: g.site, runs: runs}, map[*node]bool{}
	for _, r := range runs {
		for _, n := range r.ends {
			if !has[n] {
				has[n], part.nodes = true, append(part.nodes, n)
			}
		}
	}
	part.turns = slices.DeleteFunc(slices.Clone(g.turns), func(t turn) bool { return !has[t.ends[0]] || !has[t.ends[1]] })
	return part
}

func (g *graph) railways() (railways []*railway) {
	slopes := map[*line][]slope{}
	link := func(a, b *line, from, to *node) {
		if a != nil && b != nil && a != b {
			slopes[a], slopes[b] = append(slopes[a], slope{b, [2]*node{from, to}}), append(slopes[b], slope{a, [2]*node{from, to}})
		}
	}
	for _, r := range g.runs {
		if r.line != nil {
			link(r.line, r.ends[0].line, r.ends[0], r.ends[0])
			link(r.line, r.ends[1].line, r.ends[1], r.ends[1])
		}
		// A slope goes on over any diamond that lies between lines.
		last, from := r, cmp.Or(r.line, r.ends[0].line)
		for (last == r || last.line == nil) && last.ends[1].line == nil && last.straightOn(1) != nil {
			last = last.straightOn(1)
		}
		if r.line == nil || last != r {
			link(from, cmp.Or(last.line, last.ends[1].line), r.ends[0], last.ends[1])
		}
	}
	of := map[*line]*railway{}
	for _, first := range g.lines {
		if of[first] != nil {
			continue
		}
		w := &railway{lines: []*line{first}, slopes: slopes}
		of[first], railways = w, append(railways, w)
		for i := 0; i < len(w.lines); i++ {
			for _, next := range w.lines[i].neighbours() {
				if of[next] == nil {
					of[next], w.lines = w, append(w.lines, next)
				}
			}
		}
	}
	for _, r := range g.runs {
		// A slope between two diamonds that lie between lines goes with the line that it comes from.
		first := r
		for cmp.Or(first.line, first.ends[0].line) == nil && first.straightOn(0) != nil {
			first = first.straightOn(0)
		}
		if w := of[cmp.Or(first.line, first.ends[0].line)]; w != nil {
			w.runs = append(w.runs, r)
		}
	}
	return railways
}

func (w *railway) hasClash(style Style) bool {
	var paths [][]Point
	for _, r := range w.runs {
		path := r.path(style)
		if r.glances() || slices.ContainsFunc(paths, func(other []Point) bool { return clash(path, other, style) > 0 }) {
			return true
		}
		paths = append(paths, path)
	}
	return false
}

// reorder starts from several orders, since each leads only to the best that is near it. It reports whether it changed any level.
func (g *graph) reorder(w *railway, style Style) (changed bool) {
	// The work of one start grows with the square of the runs, so a large railway has fewer.
	const mostStarts, work, rounds = 24, 2_000_000, 2
	lines := slices.Clone(w.lines)
	levels := func() (all []float64) {
		for _, l := range lines {
			all = append(all, l.level)
		}
		return all
	}
	best, least := levels(), costOf(w.runs, nil, style)
	starts := min(mostStarts, len(lines), max(work/(len(w.runs)*len(w.runs)), 1))
	for start := range starts {
		// The line that is farthest from any other lies at an edge of the railway.
		w.orderFrom(lines[start*len(lines)/starts])
		w.orderFrom(w.lines[len(w.lines)-1])
		w.smooth([...]int{100, 0, 10}[start%3])
		if start%2 == 1 {
			slices.Reverse(w.lines)
		}
		for range rounds {
			w.pack(style)
			g.spread(style)
			w.sift()
		}
		w.pack(style)
		g.spread(style)
		// Slopes take room, so lines that were apart may now be beside each other.
		for i := 0; i < 2*rounds && w.keepOrder(style); i++ {
			g.spread(style)
		}
		if cost := costOf(w.runs, nil, style); cost < least {
			best, least, changed = levels(), cost, true
		}
	}
	for i, l := range lines {
		l.level = best[i]
	}
	return changed
}

// orderFrom puts the lines in order of how many slopes they are from one.
func (w *railway) orderFrom(first *line) {
	order, seen := []*line{first}, map[*line]bool{first: true}
	for i := 0; i < len(order); i++ {
		for _, s := range w.slopes[order[i]] {
			if !seen[s.to] {
				seen[s.to], order = true, append(order, s.to)
			}
		}
	}
	// Two lines that only cross at a diamond have no slope between them.
	w.lines = slices.Concat(order, slices.DeleteFunc(w.lines, func(l *line) bool { return seen[l] }))
}

// smooth draws each line toward those that it is linked to, some number of times, and puts them in the order that results.
func (w *railway) smooth(times int) {
	for i, l := range w.lines {
		l.level = float64(i)
	}
	next := make([]float64, len(w.lines))
	for range times {
		for i, l := range w.lines {
			next[i] = l.level
			for _, s := range w.slopes[l] {
				next[i] += (s.to.level - l.level) / float64(2*len(w.slopes[l]))
			}
		}
		// They are spread out again, or they would all come to one level.
		low, high := slices.Min(next), slices.Max(next)
		for i, l := range w.lines {
			l.level = (next[i] - low) / max(high-low, 1e-9)
		}
	}
	slices.SortStableFunc(w.lines, byLevel)
}

func byLevel(a, b *line) int { return cmp.Compare(a.level, b.level) }

func (l *line) span() (left, right float64) {
	return l.runs[0].ends[0].x, l.runs[len(l.runs)-1].ends[1].x
}

// sift moves each line to the place in the order at which the fewest slopes cross lines, until none moves.
func (w *railway) sift() {
	const mostPasses = 6
	for i, l := range w.lines {
		l.rank = i
	}
	for pass, moved := 0, true; moved && pass < mostPasses; pass++ {
		moved = false
		for _, l := range slices.Clone(w.lines) {
			was, gain := l.rank, 0
			for l.rank > 0 {
				gain += w.swap(l.rank - 1)
			}
			best, most := was, 0
			for ; ; gain += w.swap(l.rank) {
				if gain > most {
					best, most = l.rank, gain
				}
				if l.rank == len(w.lines)-1 {
					break
				}
			}
			for l.rank > best {
				w.swap(l.rank - 1)
			}
			moved = moved || best != was
		}
	}
}

// swap exchanges a line with the next below it, and returns how many fewer crossings there then are.
func (w *railway) swap(rank int) (gain int) {
	upper, lower := w.lines[rank], w.lines[rank+1]
	for side, pair := range [2][2]*line{{upper, lower}, {lower, upper}} {
		left, right := pair[1].span()
		for _, s := range w.slopes[pair[0]] {
			switch x := (s.ends[0].x + s.ends[1].x) / 2; {
			case s.to == pair[1] || x <= left || x >= right:
			case (s.to.rank > rank) == (side == 0):
				gain++
			default:
				gain--
			}
		}
	}
	w.lines[rank], w.lines[rank+1], upper.rank, lower.rank = lower, upper, rank+1, rank
	return gain
}

// isBeside reports whether two lines need different levels.
func (w *railway) isBeside(a, b *line, style Style) bool {
	aLeft, aRight := a.span()
	bLeft, bRight := b.span()
	return aLeft < bRight+style.Slope && bLeft < aRight+style.Slope || slices.ContainsFunc(w.slopes[a], func(s slope) bool { return s.to == b })
}

// keepOrder lowers each line that is not below those beside it which come before it, and reports whether there was any.
func (w *railway) keepOrder(style Style) (lowered bool) {
	for i, l := range w.lines {
		for _, above := range w.lines[:i] {
			if above.level >= l.level && w.isBeside(l, above, style) {
				l.level, lowered = above.level+1, true
			}
		}
	}
	return lowered
}

// pack gives each line the highest level that its place in the order allows. Then it lowers those that hang from lines below them.
func (w *railway) pack(style Style) {
	for i, l := range w.lines {
		l.level, l.rank = 0, i
	}
	w.keepOrder(style)
	for i, l := range slices.Backward(w.lines) {
		pull, lowest := 0, math.Inf(1)
		for _, s := range w.slopes[l] {
			pull += cmp.Compare(s.to.rank, i)
		}
		for j := i + 1; pull > 0 && j < len(w.lines); j++ {
			if below := w.lines[j]; below.level-1 < lowest && w.isBeside(l, below, style) {
				lowest = below.level - 1
			}
		}
		if pull > 0 {
			l.level = lowest
		}
	}
}
