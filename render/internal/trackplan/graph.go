package trackplan

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// graph is a site reduced to runs of plain track, and the nodes between them.
type graph struct {
	site  *interlocking.Site
	nodes []*node
	runs  []*run
	lines []*line
	turns []turn
}

// node is points, a diamond, or an end.
type node struct {
	runs []*run
	// line is the level line that it lies on. It is nil for a diamond between lines, as in a scissors crossover.
	line *line
	x    float64
}

// axis is a way straight through a node: points have one, and a diamond two. Runs meet it at two faces.
type axis struct {
	node      *node
	isDiamond bool
	// straight has the run that goes straight on from each face.
	straight [2]*run
	// left is the face that is to the left, once placed is set.
	left   int
	placed bool
	runs   []*run
}

type port struct {
	axis *axis
	face int
	// turnsOff is set for a reverse leg.
	turnsOff bool
}

// run is plain track between two nodes. Once the graph is oriented, it goes from left to right.
type run struct {
	passages []interlocking.Passage
	ends     [2]*node
	// ports has no axis at an end of the track.
	ports  [2]port
	placed bool
	// line is nil for a run that slopes straight from one node to the other.
	line *line
}

// turn is where a run that cannot go from left to right has been cut in two.
type turn struct {
	ends [2]*node
	// balloon is set if both halves point the same way.
	balloon bool
}

func (g *graph) newNode() *node {
	g.nodes = append(g.nodes, &node{})
	return g.nodes[len(g.nodes)-1]
}

func newGraph(site *interlocking.Site) *graph {
	g := &graph{site: site}
	// ports is by the passage that leaves a node.
	ports := map[interlocking.Passage]port{}
	for _, points := range site.Points {
		a := &axis{node: g.newNode()}
		ports[points.Toe.Reverse()], ports[points.Legs[0]], ports[points.Legs[1]] = port{axis: a}, port{a, 1, false}, port{a, 1, true}
	}
	for _, diamond := range site.Diamonds {
		n := g.newNode()
		for _, arms := range diamond.Arms {
			a := &axis{node: n, isDiamond: true}
			ports[arms[0]], ports[arms[1]] = port{axis: a}, port{axis: a, face: 1}
		}
	}
	seen := make([]bool, len(site.Pieces))
	// follow returns the passages after one, as far as a node, or round a ring of plain track.
	follow := func(p interlocking.Passage) (passages []interlocking.Passage) {
		for ports[p.Reverse()].axis == nil && len(site.Side(p).Links) > 0 && !seen[site.Side(p).Links[0].To.Piece()] {
			p = site.Side(p).Links[0].To
			seen[p.Piece()], passages = true, append(passages, p)
		}
		return passages
	}
	for id := range interlocking.PieceID(len(site.Pieces)) {
		if seen[id] {
			continue
		}
		seen[id] = true
		down := id.Passages()[0]
		ahead := follow(down)
		r := &run{passages: slices.Concat(reversed(follow(down.Reverse())), []interlocking.Passage{down}, ahead)}
		last := r.passages[len(r.passages)-1]
		r.ports = [2]port{ports[r.passages[0]], ports[last.Reverse()]}
		g.attach(r)
		if r.ports[1].axis == nil && len(site.Side(last).Links) > 0 {
			g.turns = append(g.turns, turn{ends: r.ends})
		}
	}
	return g
}

func (g *graph) attach(r *run) {
	for i, p := range r.ports {
		if p.axis == nil {
			r.ends[i] = g.newNode()
		} else {
			r.ends[i], p.axis.runs = p.axis.node, append(p.axis.runs, r)
		}
		if p.axis != nil && !p.turnsOff {
			p.axis.straight[p.face] = r
		}
		r.ends[i].runs = append(r.ends[i].runs, r)
	}
	g.runs = append(g.runs, r)
}

func reversed(passages []interlocking.Passage) (back []interlocking.Passage) {
	for _, p := range slices.Backward(passages) {
		back = append(back, p.Reverse())
	}
	return back
}

func (r *run) flip() {
	r.passages, r.ends, r.ports = reversed(r.passages), [2]*node{r.ends[1], r.ends[0]}, [2]port{r.ports[1], r.ports[0]}
}

// fits reports whether a run, as it is turned, leaves the right face of its first node or meets the left face of its second.
func (r *run) fits(end int) bool {
	p := r.ports[end]
	return p.axis == nil || !p.axis.placed || (p.face == p.axis.left) == (end == 1)
}

// orient turns each run so that a train can cross the plan without turning back. Down is to the right where it can be.
// Short runs come first, so that a balloon loop is cut at the loop itself and not in the junction before it.
func (g *graph) orient() {
	lengths := map[*run]unit.Length{}
	for _, r := range g.runs {
		for _, p := range r.passages {
			lengths[r] += g.site.Piece(p).Length
		}
	}
	for _, first := range slices.Clone(g.runs) {
		for queue := []*run{first}; len(queue) > 0; queue = queue[1:] {
			shortest := slices.Index(queue, slices.MinFunc(queue, func(a, b *run) int { return cmp.Compare(lengths[a], lengths[b]) }))
			queue[0], queue[shortest] = queue[shortest], queue[0]
			r := queue[0]
			if r.placed {
				continue
			}
			r.placed = true
			if !r.fits(0) || !r.fits(1) {
				r.flip()
			}
			for end, p := range r.ports {
				if p.axis != nil && !p.axis.placed {
					p.axis.placed, p.axis.left = true, p.face^end^1
					queue = append(queue, p.axis.runs...)
				}
			}
			if !r.fits(0) || !r.fits(1) {
				g.cut(r, true)
			}
		}
	}
}

// cut parts a run at its middle, and turns each half to suit its own node.
func (g *graph) cut(r *run, balloon bool) {
	middle, far := (len(r.passages)+1)/2, r.ports[1]
	rest := &run{passages: r.passages[middle:], ports: [2]port{{}, far}, placed: true}
	r.ends[1].runs = slices.Delete(r.ends[1].runs, slices.Index(r.ends[1].runs, r), slices.Index(r.ends[1].runs, r)+1)
	g.attach(rest)
	r.passages, r.ports[1], r.ends[1] = r.passages[:middle], port{}, g.newNode()
	r.ends[1].runs = []*run{r}
	g.turns = append(g.turns, turn{[2]*node{r.ends[1], rest.ends[0]}, balloon})
	if !r.fits(0) {
		r.flip()
	}
	if !rest.fits(1) {
		rest.flip()
	}
}

// openCircles cuts each run that leads back to where a train has already been.
func (g *graph) openCircles() {
	const open, done = 1, 2
	visits := map[*node]int{}
	var visit func(*node)
	visit = func(n *node) {
		visits[n] = open
		for _, r := range slices.Clone(n.runs) {
			switch {
			case r.ends[0] != n:
			case visits[r.ends[1]] == open:
				g.cut(r, false)
			case visits[r.ends[1]] != done:
				visit(r.ends[1])
			}
		}
		visits[n] = done
	}
	for _, n := range slices.Clone(g.nodes) {
		if visits[n] == 0 {
			visit(n)
		}
	}
}
