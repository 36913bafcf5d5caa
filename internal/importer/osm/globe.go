package osm

import (
	"iter"
	"math"

	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
)

// metres is a distance on the map, which is not yet one of the layout.
type metres = float64

// earthRadius is the mean radius.
const earthRadius metres = 6_371_008.8

// vector is a place, in metres from the centre of the earth. Unlike degrees, that has no seam and no poles.
type vector [3]metres

func (p position) vector() vector {
	const radians = math.Pi / 180 / unitsPerDegree
	sinLat, cosLat := math.Sincos(float64(p.lat) * radians)
	sinLon, cosLon := math.Sincos(float64(p.lon) * radians)
	return vector{earthRadius * cosLat * cosLon, earthRadius * cosLat * sinLon, earthRadius * sinLat}
}

func (v vector) minus(w vector) vector { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// toward returns the place that lies some share of the way to another.
func (v vector) toward(w vector, share float64) vector {
	return vector{v[0] + (w[0]-v[0])*share, v[1] + (w[1]-v[1])*share, v[2] + (w[2]-v[2])*share}
}

// distance is along a great circle.
func (v vector) distance(w vector) metres {
	chord := w.minus(v)
	return 2 * earthRadius * math.Asin(min(math.Sqrt(chord.dot(chord))/(2*earthRadius), 1))
}

// bearing is clockwise from north.
func (v vector) bearing(w vector) rawtrack.Degrees {
	east := vector{-v[1] * earthRadius, v[0] * earthRadius, 0}
	north := vector{-v[2] * v[0], -v[2] * v[1], v[0]*v[0] + v[1]*v[1]}
	return rawtrack.Degrees(math.Atan2(w.minus(v).dot(east), w.minus(v).dot(north)) * 180 / math.Pi)
}

func (v vector) chord(w vector) rawtrack.Chord {
	east, north := math.Sincos(float64(v.bearing(w)) * math.Pi / 180)
	return rawtrack.Chord{East: east * v.distance(w), North: north * v.distance(w)}
}

// samples yields places from one to another, both included, that are no more than some distance apart.
func (v vector) samples(w vector, apart metres) iter.Seq[vector] {
	return func(yield func(vector) bool) {
		steps := max(math.Ceil(v.distance(w)/apart), 1)
		for i := 0.0; i <= steps; i++ {
			if !yield(v.toward(w, i/steps)) {
				return
			}
		}
	}
}

// grid finds the things that lie near a place, without looking at the rest.
type grid[T comparable] struct {
	reach metres
	cells map[[3]int32][]T
}

// mostInCell is far more than fit in one on the ground. It keeps a heap of things at one place from taking long.
const mostInCell = 500

func newGrid[T comparable](reach metres) *grid[T] { return &grid[T]{reach, map[[3]int32][]T{}} }

// cell returns the one that a place lies in, once it is shifted by some distance along each axis.
func (g *grid[T]) cell(v vector, shift metres) (cell [3]int32) {
	for axis := range cell {
		cell[axis] = int32(math.Floor((v[axis] + shift) / (2 * g.reach)))
	}
	return cell
}

func (g *grid[T]) add(v vector, thing T) {
	cell := g.cell(v, 0)
	if things := g.cells[cell]; len(things) == 0 || len(things) < mostInCell && things[len(things)-1] != thing {
		g.cells[cell] = append(things, thing)
	}
}

// near yields all that were added within reach of a place, and some that are farther.
func (g *grid[T]) near(v vector) iter.Seq[T] {
	return func(yield func(T) bool) {
		low := g.cell(v, -g.reach)
		for corner := range int32(8) {
			for _, thing := range g.cells[[3]int32{low[0] + corner&1, low[1] + corner>>1&1, low[2] + corner>>2}] {
				if !yield(thing) {
					return
				}
			}
		}
	}
}
