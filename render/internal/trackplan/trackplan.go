// Package trackplan lays any site out as a schematic, with no coordinates given. Lines run level
// from left to right, straight through the normal legs of points, and the rest slope between them.
package trackplan

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// Point is a place on a plan. Y rises down the page.
type Point struct{ X, Y float64 }

// Plan is where everything is drawn. Its top left corner is at 0, 0.
type Plan struct {
	Width, Height float64
	// Pieces has the line of each piece, in its down direction.
	Pieces [][]Point
	// Turns are the lines that close balloon loops. They belong to no piece.
	Turns [][]Point
	// Breaks are the pairs of places at which a circle of track is cut open, to go on at the other side.
	Breaks [][2]Point
}

// Style gives the sizes of a plan.
type Style struct {
	// Spacing is the distance between two lines, and Slope how far along a track goes to cross that.
	Spacing, Slope float64
	// Room is the least length that a piece needs for what is drawn beside it.
	Room func(interlocking.PieceID) float64
}

// MostPieces bounds a site, since each line is compared with all those beside it.
const MostPieces = 4000

// Make lays out a site of up to MostPieces.
func Make(site *interlocking.Site, style Style) *Plan {
	g := newGraph(site)
	g.orient()
	g.openCircles()
	g.findLines()
	g.keepApart()
	g.spread(style)
	g.chooseLevels(style)
	g.spread(style)
	g.untangle(style)
	return g.draw(style)
}

// path returns the corners of a run, from left to right.
func (r *run) path(style Style) []Point {
	left, right := r.ends[0].place(style), r.ends[1].place(style)
	if r.line == nil {
		return []Point{left, right}
	}
	y := r.line.level * style.Spacing
	in, out := r.slopes(style)
	// A run that has too little room while levels are being chosen is steeper.
	squeeze := min(1, (right.X-left.X)/max(in+out, 1e-9))
	return slices.Compact([]Point{left, {left.X + in*squeeze, y}, {right.X - out*squeeze, y}, right})
}

func (g *graph) draw(style Style) *Plan {
	plan := &Plan{Pieces: make([][]Point, len(g.site.Pieces))}
	for _, r := range g.runs {
		r.drawPieces(plan, style)
	}
	for _, turn := range g.turns {
		a, b := turn.ends[0].place(style), turn.ends[1].place(style)
		if !turn.balloon {
			plan.Breaks = append(plan.Breaks, [2]Point{a, b})
			continue
		}
		bulge := style.Spacing / 3
		if turn.ends[0].runs[0].ends[0] == turn.ends[0] {
			bulge = -bulge
		}
		third := (b.Y - a.Y) / 3
		plan.Turns = append(plan.Turns, []Point{a, {a.X + bulge, a.Y + third}, {a.X + bulge, b.Y - third}, b})
	}
	plan.frame()
	return plan
}

// drawPieces shares a run out among its pieces. The first and the last take the slopes, and any length to spare goes by need.
func (r *run) drawPieces(plan *Plan, style Style) {
	path, in, out := r.path(style), 0.0, 0.0
	if r.line != nil {
		in, out = r.slopes(style)
	}
	if len(r.passages) == 0 {
		plan.Turns = append(plan.Turns, path)
		return
	}
	left, right := path[0].X, path[len(path)-1].X
	stretch := (right - left - in - out) / r.room(style)
	from, to := left, left+in
	for i, p := range r.passages {
		to += style.Room(p.Piece()) * stretch
		if i == len(r.passages)-1 {
			to = right
		}
		line := []Point{{from, heightAt(path, from)}}
		for _, corner := range path {
			if from < corner.X && corner.X < to {
				line = append(line, corner)
			}
		}
		line = append(line, Point{to, heightAt(path, to)})
		if p.Heading() == 1 {
			slices.Reverse(line)
		}
		plan.Pieces[p.Piece()], from = line, to
	}
}

func heightAt(path []Point, x float64) float64 {
	for i := 1; i < len(path); i++ {
		if a, b := path[i-1], path[i]; x < b.X {
			return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
		}
	}
	return path[len(path)-1].Y
}

// frame moves the plan up to its corner, and measures it.
func (p *Plan) frame() {
	lines := slices.Concat(p.Pieces, p.Turns)
	for i := range p.Breaks {
		lines = append(lines, p.Breaks[i][:])
	}
	all := slices.Concat(lines...)
	if len(all) == 0 {
		return
	}
	corner := all[0]
	for _, at := range all {
		corner = Point{min(corner.X, at.X), min(corner.Y, at.Y)}
	}
	for _, line := range lines {
		for i := range line {
			line[i] = Point{line[i].X - corner.X, line[i].Y - corner.Y}
			p.Width, p.Height = max(p.Width, line[i].X), max(p.Height, line[i].Y)
		}
	}
}
