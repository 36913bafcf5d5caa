package schematic

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Path is a stretch of a network's track. Unlike a Polyline, it may run either way, and turn back.
type Path []Vertex

func (p Path) reversed() Path {
	back := slices.Clone(p)
	slices.Reverse(back)
	return back
}

// apart returns the distance to another vertex, in points.
func (v Vertex) apart(other Vertex) float64 {
	return math.Hypot(float64(other.At-v.At)/float64(perPoint), float64(other.Row-v.Row)*rowPoints)
}

func (v Vertex) meets(other Vertex) bool { return v.apart(other) < 0.01 }

// cut returns the place a share of the way along, and the index of the next vertex.
func (p Path) cut(share float64) (Vertex, int) {
	left := 0.0
	for i := 1; i < len(p); i++ {
		left += share * p[i-1].apart(p[i])
	}
	for i := 1; i < len(p); i++ {
		a, b := p[i-1], p[i]
		length := a.apart(b)
		if left < length {
			return Vertex{a.At + unit.Length(float64(b.At-a.At)*left/length), a.Row + (b.Row-a.Row)*Row(left/length)}, i
		}
		left -= length
	}
	return p[len(p)-1], len(p) - 1
}

// at returns the place a share of the way along, and the way that it runs there: down is to the right.
func (p Path) at(share float64) (Vertex, world.Direction) {
	v, next := p.cut(share)
	if p[next].At < p[next-1].At {
		return v, world.Up
	}
	return v, world.Down
}

// Part returns what lies between two shares of its length.
func (p Path) Part(from, to float64) Path {
	first, i := p.cut(from)
	last, j := p.cut(to)
	return slices.Concat(Path{first}, p[i:j], Path{last})
}

// Extent returns the least and the most that it reaches along the diagram.
func (p Path) Extent() (from, to unit.Length) {
	from, to = p[0].At, p[0].At
	for _, v := range p {
		from, to = min(from, v.At), max(to, v.At)
	}
	return from, to
}

// level returns its longest level part, or else all of it at its mean row.
func (p Path) level() Reach {
	best := Reach{Row: (p[0].Row + p[len(p)-1].Row) / 2}
	for i := 1; i < len(p); i++ {
		if from, to := p[i-1 : i+1].Extent(); math.Abs(float64(p[i].Row-p[i-1].Row)) < 1e-6 && to-from > best.To-best.From {
			best = Reach{from, to, p[i].Row}
		}
	}
	if best.From == best.To {
		best.From, best.To = p.Extent()
	}
	return best
}
