package screen

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

// rails draws the track of a network, as it truly is or as a panel displays it.
type rails struct {
	*runPage
	*schematic.Network
	place  func(schematic.Vertex) canvas.Point
	labels *canvas.Labels
	lies   []interlocking.Lie
	// look says how a piece is drawn, and offer lets some of it be hovered and clicked.
	look  func(interlocking.PieceID) stroke
	offer func(id interlocking.PieceID, box canvas.Rect)
}

func tracePath(path schematic.Path, place func(schematic.Vertex) canvas.Point) []canvas.Point {
	points := make([]canvas.Point, len(path))
	for i, vertex := range path {
		points[i] = place(vertex)
	}
	return points
}

// towards goes a distance from one point in the direction of another.
func towards(from, to canvas.Point, distance float64) canvas.Point {
	share := distance / max(math.Hypot(to.X-from.X, to.Y-from.Y), 1e-9)
	return canvas.Point{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)}
}

// trimmed takes a length off the end of a line, but never more than half of its last segment.
func trimmed(line []canvas.Point, length float64) []canvas.Point {
	end, before := line[len(line)-1], line[len(line)-2]
	line[len(line)-1] = towards(end, before, min(length, math.Hypot(end.X-before.X, end.Y-before.Y)/2))
	return line
}

// end returns where a passage ends, and the corner before that.
func (r *rails) end(p interlocking.Passage) (at, before canvas.Point) {
	line := r.Line(p)
	return r.place(line[len(line)-1]), r.place(line[len(line)-2])
}

func (r *rails) inView(box canvas.Rect) bool { return box.Inset(-8, -8).Overlaps(r.labels.Area) }

// draw puts the thickest last, so that a route is not cut by the track that it crosses.
func (r *rails) draw() {
	type drawn struct {
		stroke
		line []canvas.Point
	}
	var all []drawn
	for id := range interlocking.PieceID(len(r.Pieces)) {
		line := tracePath(r.Pieces[id], r.place)
		if !r.inView(bounds(line)) {
			continue
		}
		r.cover(id, line)
		for _, p := range id.Passages() {
			line = trimmed(line, r.gapAfter(p))
			slices.Reverse(line)
			r.drawBuffer(p)
		}
		if look := r.look(id); r.diagram.Circuits[r.Site.Pieces[id].Circuit].Undetected && look.width > idleLeg.width {
			r.drawDashed(line, look)
		} else {
			all = append(all, drawn{look, line})
		}
	}
	slices.SortStableFunc(all, func(a, b drawn) int { return cmp.Compare(a.width, b.width) })
	for _, d := range all {
		r.canvas.Line(d.width, d.paint, d.line...)
	}
}

// gapAfter is wide at points that lie the other way, and narrow at a joint.
func (r *rails) gapAfter(p interlocking.Passage) float64 {
	switch links := r.Site.Side(p).Links; {
	case r.Open(p, r.lies):
		return 11
	case len(links) > 0 && r.Site.Piece(links[0].To).Circuit != r.Site.Piece(p).Circuit:
		return 1.5
	}
	return 0
}

// cover offers a piece and keeps labels off it. A slope is taken in short steps, since one box round it would be mostly empty.
func (r *rails) cover(id interlocking.PieceID, line []canvas.Point) {
	const step = 10
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		steps, length := math.Ceil(max(math.Abs(b.Y-a.Y), 1)/step), math.Hypot(b.X-a.X, b.Y-a.Y)
		for n := range int(steps) {
			box := bounds([]canvas.Point{towards(a, b, length*float64(n)/steps), towards(a, b, length*float64(n+1)/steps)})
			r.labels.Avoid(box.Inset(0, -2))
			r.offer(id, box)
		}
	}
}

func (r *rails) drawDashed(line []canvas.Point, look stroke) {
	const dash, period = 7, 12
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		for d, length := 0.0, math.Hypot(b.X-a.X, b.Y-a.Y); d < length; d += period {
			if from := towards(a, b, d); r.inView(canvas.Around(from.X, from.Y, 0, 0)) {
				r.canvas.Line(look.width, look.paint, from, towards(a, b, min(d+dash, length)))
			}
		}
	}
}

func (r *rails) drawBuffer(p interlocking.Passage) {
	if side := r.Site.Side(p); side.Buffer {
		at, before := r.end(p)
		beyond := at.X + math.Copysign(5, at.X-before.X)
		r.canvas.Line(2, muted, canvas.Point{X: beyond, Y: at.Y - 6}, canvas.Point{X: at.X, Y: at.Y - 6}, canvas.Point{X: at.X, Y: at.Y + 6}, canvas.Point{X: beyond, Y: at.Y + 6})
		r.labels.Avoid(canvas.Around(at.X, at.Y, 10, 14))
	}
}

// nameEnds names each track that runs off the edge of the model, and numbers the two ends of each break in a circle.
func (r *rails) nameEnds() {
	write := func(at canvas.Point, text string) {
		for _, offset := range []float64{-flatOffset, flatOffset} {
			if !r.inView(canvas.Around(at.X, at.Y, 0, 0)) || r.canvas.Label(r.labels, canvas.Point{X: at.X, Y: at.Y + offset}, widestName, text, small) {
				return
			}
		}
	}
	for i, ends := range r.Breaks {
		for _, end := range ends {
			write(r.place(end), "→"+strconv.Itoa(i+1)+"→")
		}
	}
	for p := range interlocking.Passage(2 * len(r.Pieces)) {
		if side := r.Site.Side(p); len(side.Links) == 0 && !side.Buffer && r.layout.Network != nil {
			at, before := r.end(p)
			track := r.Site.Piece(p).Track
			write(towards(at, before, min(r.canvas.Width(track, small), widestName)/2), track)
		}
	}
}

// trueRails lights each route along the way that its points lie, for as far as it is still locked.
func (v *lineView) trueRails() *rails {
	n, now := v.diagram.Network, &v.snapshot
	routed, lit := map[interlocking.PieceID]stroke{}, map[interlocking.CircuitID]bool{}
	for id, state := range now.Routes {
		if state == world.NoRoute {
			continue
		}
		row := &v.layout.Interlocking().Rows[id]
		for _, p := range n.Beyond(row.Entry, now.Lies) {
			if circuit := n.Site.Piece(p).Circuit; !now.Locked[circuit] || !slices.Contains(row.Circuits, circuit) {
				continue
			} else if lit[circuit] = true; state == world.RouteSet {
				routed[p.Piece()] = routeRail
			} else if routed[p.Piece()] != routeRail {
				routed[p.Piece()] = lockedRail
			}
		}
	}
	r := &rails{runPage: v.runPage, Network: n, place: v.vertex, labels: &v.labels, lies: now.Lies}
	r.look = func(id interlocking.PieceID) stroke {
		circuit := n.Site.Pieces[id].Circuit
		look, inRoute := routed[id]
		switch idle, held := n.Idle(id, now.Lies), now.Occupied[circuit] && !v.diagram.Circuits[circuit].Undetected; {
		case held && (idle || lit[circuit] && !inRoute):
			return stroke{occupied, clearRail.width}
		case held:
			return occupiedRail
		case inRoute:
			return look
		case idle:
			return stroke{limitBand, 1.5}
		case now.Locked[circuit] && !lit[circuit]:
			return stroke{yellow, clearRail.width}
		}
		return clearRail
	}
	r.offer = func(id interlocking.PieceID, box canvas.Rect) {
		v.respondAsCircuit(world.CircuitID(n.Site.Pieces[id].Circuit), box)
	}
	return r
}
