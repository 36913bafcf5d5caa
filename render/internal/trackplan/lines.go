package trackplan

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// line is runs that follow one another on one level.
type line struct {
	runs   []*run
	level  float64
	placed bool
	// rank is its place in the order of its railway.
	rank int
}

// straightOn returns the run that goes straight on from one end of a run, or nil.
func (r *run) straightOn(end int) *run {
	if p := r.ports[end]; p.axis != nil && !p.turnsOff {
		return p.axis.straight[1-p.face]
	}
	return nil
}

// findLines strings the runs together. At a diamond the longer line keeps its level, and the other is parted.
func (g *graph) findLines() {
	var strings [][]*run
	for _, first := range g.runs {
		if first.straightOn(0) != nil {
			continue
		}
		var runs []*run
		for r := first; r != nil; r = r.straightOn(1) {
			runs = append(runs, r)
		}
		strings = append(strings, runs)
	}
	slices.SortStableFunc(strings, func(a, b []*run) int { return countPieces(b) - countPieces(a) })
	for _, runs := range strings {
		start := 0
		for i, r := range runs {
			if i == len(runs)-1 || r.ends[1].line != nil || g.isCrossover(runs) {
				g.addLine(runs[start : i+1])
				start = i + 1
			}
		}
	}
}

func countPieces(runs []*run) (count int) {
	for _, r := range runs {
		count += len(r.passages)
	}
	return count
}

// isCrossover reports whether some runs only link two other lines, with no points or signal on the way.
func (g *graph) isCrossover(runs []*run) bool {
	isJunction := func(p port) bool { return p.axis != nil && (p.turnsOff || p.axis.isDiamond) }
	hasSignal := func(p interlocking.Passage) bool {
		return g.site.Side(p).Exit != interlocking.None || g.site.Side(p.Reverse()).Exit != interlocking.None
	}
	return !slices.ContainsFunc(runs, func(r *run) bool {
		return !isJunction(r.ports[0]) || !isJunction(r.ports[1]) || slices.ContainsFunc(r.passages, hasSignal)
	})
}

func (g *graph) addLine(runs []*run) {
	if len(runs) == 1 && g.isCrossover(runs) {
		return
	}
	l := &line{runs: runs}
	g.lines = append(g.lines, l)
	for i, r := range runs {
		r.line = l
		for end, p := range r.ports {
			inside := end == 0 && i > 0 || end == 1 && i < len(runs)-1
			if p.axis == nil || inside {
				r.ends[end].line = l
			}
		}
	}
}

// keepApart gives a level of its own to each crossover that would lie along a line, since it leaves and rejoins the same one.
func (g *graph) keepApart() {
	for _, r := range g.runs {
		if r.line == nil && r.ends[0].line != nil && r.ends[0].line == r.ends[1].line {
			r.line = &line{runs: []*run{r}}
			g.lines = append(g.lines, r.line)
		}
	}
}

// level is that of the node's line or, for a diamond between lines, the mean of those that it links.
func (n *node) level() float64 {
	if n.line != nil {
		return n.line.level
	}
	sum, count := 0.0, 0.0
	for _, r := range n.runs {
		for _, l := range []*line{r.ends[0].line, r.ends[1].line, r.line} {
			if l != nil {
				sum, count = sum+l.level, count+1
				break
			}
		}
	}
	return sum / max(count, 1)
}

func (n *node) place(style Style) Point { return Point{n.x, n.level() * style.Spacing} }

// slopes returns how far a run on a line goes to reach its level, at each end.
func (r *run) slopes(style Style) (in, out float64) {
	return math.Abs(r.ends[0].level()-r.line.level) * style.Slope, math.Abs(r.ends[1].level()-r.line.level) * style.Slope
}

func (r *run) room(style Style) (room float64) {
	for _, p := range r.passages {
		room += style.Room(p.Piece())
	}
	return room
}

func (r *run) width(style Style) float64 {
	if r.line == nil {
		return max(r.room(style), math.Abs(r.ends[0].level()-r.ends[1].level())*style.Slope)
	}
	in, out := r.slopes(style)
	return max(r.room(style), style.Slope) + in + out
}

// spread places each node as far left as its runs allow. Then it draws to the right those from which more runs leave than arrive, such as the ends of sidings.
func (g *graph) spread(style Style) {
	waiting := map[*node]int{}
	for _, r := range g.runs {
		waiting[r.ends[1]]++
	}
	var order []*node
	for _, n := range g.nodes {
		if n.x = 0; waiting[n] == 0 {
			order = append(order, n)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, r := range order[i].runs {
			if next := r.ends[1]; r.ends[0] == order[i] {
				next.x = max(next.x, order[i].x+r.width(style))
				if waiting[next]--; waiting[next] == 0 {
					order = append(order, next)
				}
			}
		}
	}
	for _, n := range slices.Backward(order) {
		latest, leaving := math.Inf(1), 0
		for _, r := range n.runs {
			if r.ends[0] == n {
				latest, leaving = min(latest, r.ends[1].x-r.width(style)), leaving+1
			}
		}
		if 2*leaving > len(n.runs) {
			n.x = latest
		}
	}
	g.alignBalloons()
}

// alignBalloons draws the two halves of each out equally far, so that a turn can close them.
func (g *graph) alignBalloons() {
	for _, turn := range g.turns {
		if turn.balloon {
			far := max(turn.ends[0].x, turn.ends[1].x)
			if turn.ends[0].runs[0].ends[0] == turn.ends[0] {
				far = min(turn.ends[0].x, turn.ends[1].x)
			}
			turn.ends[0].x, turn.ends[1].x = far, far
		}
	}
}
