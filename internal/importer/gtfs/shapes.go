package gtfs

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

const (
	mostShapePoints = 5_000_000
	// A stop that lies within nearShape metres of a shape is on it. One that lies nowhere within offShape is not.
	nearShape, offShape = 60, 500
	// searchedBeyond is how many metres farther along a nearer place is looked for.
	searchedBeyond = 3000
)

type shapePoint struct {
	coordinates
	sequence float64
}

// measureByShapes measures each run that the feed gives no distance along the shape of a trip that makes it.
func (f *feed) measureByShapes(n *network) {
	isWanted := func(t *trip) bool {
		for i := 1; i < len(t.calls); i++ {
			if r := n.runTo(t, i); t.shape != "" && r != nil && r.measure < byShape {
				return true
			}
		}
		return false
	}
	shapes := map[string][]shapePoint{}
	for _, t := range n.patterns {
		if isWanted(t) {
			shapes[t.shape] = nil
		}
	}
	if len(shapes) == 0 {
		return
	}
	f.readShapes(shapes)
	for _, t := range n.patterns {
		if !isWanted(t) {
			continue
		}
		along := t.placesAlong(shapes[t.shape])
		for i := 1; i < len(along); i++ {
			// A shape that is much shorter than the straight line has missed a stop.
			if r, length := n.runTo(t, i), metres(along[i]-along[i-1]); r != nil && length > r.rough/2 {
				r.offer(length, byShape)
			}
		}
	}
}

func (f *feed) readShapes(shapes map[string][]shapePoint) {
	count := 0
	f.eachRow("shapes.txt", []string{"shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"}, func(r *row) {
		points, isWanted := shapes[r.get("shape_id")]
		if !isWanted {
			return
		}
		var p shapePoint
		p.coordinates, _ = r.coordinates("shape_pt_lat", "shape_pt_lon")
		if !p.isKnown() {
			// The line is drawn on to the next.
			return
		}
		p.sequence, _ = r.number("shape_pt_sequence")
		shapes[r.get("shape_id")] = append(points, p)
		count++
		if count > mostShapePoints {
			r.giveUp(diagnosis.Say("the day's shapes have more than %d points", "この日の形状の点が %d 個を超えています", mostShapePoints), chooseFewer())
		}
	})
	for _, points := range shapes {
		slices.SortStableFunc(points, func(a, b shapePoint) int { return cmp.Compare(a.sequence, b.sequence) })
	}
}

// placesAlong returns how many metres along a shape each stop lies, up to the first that is not on it.
// It takes the first place near each, since a ring or a switchback comes by again.
func (t *trip) placesAlong(shape []shapePoint) (places []float64) {
	segment, start := 1, 0.0
	for _, c := range t.calls {
		at := cmp.Or(c.stop.at, c.stop.station.at)
		nearest, place := math.Inf(1), 0.0
		for i, gone := segment, start; i < len(shape); i++ {
			east, north := shape[i-1].toward(shape[i].coordinates)
			x, y := shape[i-1].toward(at)
			length := math.Hypot(east, north)
			share := min(max((x*east+y*north)/max(length*length, 1e-9), 0), 1)
			off := math.Hypot(x-share*east, y-share*north)
			if off < nearest {
				nearest, place, segment, start = off, gone+share*length, i, gone
			} else if nearest <= nearShape && off > 2*nearShape || nearest <= offShape && gone > place+searchedBeyond {
				break
			}
			gone += length
		}
		if nearest > offShape {
			break
		}
		places = append(places, place)
	}
	return places
}
