package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/mattn/go-runewidth"
)

// A train's name is written on its own path and along it, as a height is on a
// contour. Beside the path it could be taken for a neighbour's.

// stroke is a train's path on one sheet.
type stroke struct {
	name, class string
	points      []point
}

func (s *stroke) length() (sum float64) {
	for i := 1; i < len(s.points); i++ {
		sum += distance(s.points[i-1], s.points[i])
	}
	return sum
}

func distance(a, b point) float64 { return math.Hypot(b.x-a.x, b.y-a.y) }

// spaced returns points at even distances along the stroke, from its start.
func (s *stroke) spaced(gap float64) []point {
	points, next := []point{s.points[0]}, gap
	for i := 1; i < len(s.points); i++ {
		a, b := s.points[i-1], s.points[i]
		length := distance(a, b)
		for ; next <= length; next += gap {
			points = append(points, point{a.x + (b.x-a.x)*next/length, a.y + (b.y-a.y)*next/length})
		}
		next -= length
	}
	return points
}

const (
	// squareSize is the grain at which names are kept apart, and from other paths.
	squareSize = 2
	nameHeight = 12
	// shared marks a square that several trains pass through.
	shared = -1
)

// ground is what lies in each small square of a sheet.
type ground struct {
	columns, rows int
	// train is one more than the index of the stroke there, 0 for none, or shared.
	train []int
	taken []bool
}

// square returns -1 for a point outside the figure.
func (g *ground) square(p point) int {
	column, row := int(math.Floor(p.x/squareSize)), int(math.Floor(p.y/squareSize))
	if column < 0 || column >= g.columns || row < 0 || row >= g.rows {
		return -1
	}
	return row*g.columns + column
}

// isCrowded reports whether another train passes through the square of a point, or one whose edge is close to it.
func (g *ground) isCrowded(p point, own int) bool {
	const reach = squareSize / 2
	return slices.ContainsFunc([]point{{-reach, -reach}, {-reach, reach}, {reach, -reach}, {reach, reach}}, func(by point) bool {
		i := g.square(point{p.x + by.x, p.y + by.y})
		return i >= 0 && g.train[i] != 0 && g.train[i] != own
	})
}

// plate is the turned rectangle that a name covers.
type plate struct {
	centre       point
	angle, width float64
}

// cover visits points so close together that no square under the plate is missed, until visit returns false.
func (p plate) cover(visit func(at point, aside float64) bool) bool {
	const step = squareSize * 0.7
	sin, cos := math.Sincos(p.angle)
	for along := -p.width / 2; along <= p.width/2; along += step {
		for aside := -nameHeight / 2.0; aside <= nameHeight/2+step/2; aside += step {
			if !visit(point{p.centre.x + along*cos - aside*sin, p.centre.y + along*sin + aside*cos}, aside) {
				return false
			}
		}
	}
	return true
}

// doubt measures how far a name here could be taken for another train's, or hides
// one. It reports false if the name would cover another or a mark, or leave the bounds.
func (g *ground) doubt(p plate, own int, bounds box) (doubt float64, fits bool) {
	fits = p.cover(func(at point, aside float64) bool {
		i := g.square(at)
		if i < 0 || g.taken[i] || at.x < bounds.left || at.x > bounds.right || at.y < bounds.top || at.y > bounds.bottom {
			return false
		}
		if g.train[i] != 0 && g.train[i] != own {
			doubt += nameHeight - math.Abs(aside)
		}
		return true
	})
	return doubt, fits
}

// bestPlate prefers a stretch that is clear of other trains, then a straight one, and then an early one.
func (g *ground) bestPlate(s *stroke, own int, width float64, bounds box) (best plate, found bool) {
	// The costs were chosen by eye, on timetables of 2 to 800 trains.
	const gap, bendCost, overhangCost, latenessCost, askewCost, sharedCost = 3, 6, 4, 0.05, 1e4, 1e6
	points, reach, least := s.spaced(gap), int(width/2/gap)+1, math.Inf(1)
	for i, centre := range points {
		a, b := points[max(i-reach, 0)], points[min(i+reach, len(points)-1)]
		p := plate{centre, math.Atan2(b.y-a.y, b.x-a.x), width}
		// A name should hide neither a stop nor an end of the path.
		cost := latenessCost*gap*float64(i) + overhangCost*gap*float64(max(2*reach-i, 0)+max(i+reach+1-len(points), 0))
		sin, cos := math.Sincos(p.angle)
		for _, q := range points[max(i-reach, 0):min(i+reach+1, len(points))] {
			cost += bendCost * math.Abs((q.y-centre.y)*cos-(q.x-centre.x)*sin)
		}
		if cost >= least || g.square(centre) < 0 {
			continue
		}
		// Where two paths run together, a name on them is that of neither.
		if g.isCrowded(centre, own) {
			cost += sharedCost
		}
		// At the edge of a sheet, a name may fit only upright or level.
		for _, angle := range []float64{p.angle, -math.Pi / 2, 0} {
			p.angle = angle
			doubt, fits := g.doubt(p, own, bounds)
			if fits && cost+doubt < least {
				best, least, found = p, cost+doubt, true
			}
			if fits || found {
				break
			}
			cost += askewCost
		}
	}
	return best, found
}

// nameStrokes keeps clear of the marks. It enters every name in named, as true once it has been written.
func (f *figure) nameStrokes(strokes []stroke, marks []point, named map[string]bool) {
	g := &ground{columns: int(f.Width / squareSize), rows: int(f.Height / squareSize)}
	g.train, g.taken = make([]int, g.columns*g.rows), make([]bool, g.columns*g.rows)
	take := func(at point, _ float64) bool {
		if i := g.square(at); i >= 0 {
			g.taken[i] = true
		}
		return true
	}
	for _, at := range marks {
		plate{centre: at, width: nameHeight}.cover(take)
	}
	// The shortest paths have the least choice, so they choose first.
	slices.SortStableFunc(strokes, func(a, b stroke) int { return cmp.Compare(a.length(), b.length()) })
	for n := range strokes {
		for _, at := range strokes[n].spaced(squareSize / 2) {
			switch i := g.square(at); {
			case i < 0 || g.train[i] == n+1:
			case g.train[i] == 0:
				g.train[i] = n + 1
			default:
				g.train[i] = shared
			}
		}
	}
	// The labels of the axes lie outside these.
	bounds := box{f.plot.left - 6, 0, f.Width, f.plot.bottom + 7}
	for n := range strokes {
		s := &strokes[n]
		text := abridged(s.name)
		p, found := g.bestPlate(s, n+1, labelWidth(text)+4, bounds)
		named[s.name] = named[s.name] || found
		if !found {
			continue
		}
		p.cover(take)
		f.Labels = append(f.Labels, label{X: tenths(p.centre.x), Y: tenths(p.centre.y), Turn: tenths(p.angle * 180 / math.Pi), Class: "train " + s.class, Text: text})
	}
}

// abridged keeps both ends of a long name, since the trains of a series differ only in the last.
func abridged(name string) string {
	const tail = 6
	width := runewidth.StringWidth(name)
	if width <= widestLabel {
		return name
	}
	return runewidth.Truncate(name, widestLabel-tail, "…") + runewidth.TruncateLeft(name, width-tail, "")
}
