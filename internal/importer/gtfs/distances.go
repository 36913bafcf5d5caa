package gtfs

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// ordinarySpeed, in metres a second with the stops included, gives a rough distance where there are only times.
const ordinarySpeed = 12

// measureByPlace gives each run a first distance: from its stations' coordinates, or else from its time.
func (n *network) measureByPlace() {
	n.eachRun(func(r *run, from, to call) {
		if straight := from.stop.station.at.distanceTo(to.stop.station.at); straight > 0 {
			r.offer(straight, byCoordinates)
		} else if from.IsTimed() && to.IsTimed() {
			r.offer(metres(max(to.First().Sub(from.Last()).Seconds(), 30)*ordinarySpeed), byTime)
		}
	})
	for _, r := range n.runs {
		r.length = cmp.Or(r.length, unit.Kilometre)
		r.rough = r.length
	}
}

// offer keeps the first distance that is found by the best measure.
func (r *run) offer(length unit.Length, by measure) {
	if length > 0 && (r.length == 0 || by > r.measure) {
		r.length, r.measure = length, by
	}
}

// measureByFeed takes shape_dist_traveled. The specification leaves its unit open, so that is told from the other distances.
func (n *network) measureByFeed(notes func(cause, remedy diagnosis.Words)) {
	var metresEach []float64
	hasCoordinates := false
	n.eachRun(func(r *run, from, to call) {
		if from.travelled >= 0 && to.travelled > from.travelled {
			metresEach = append(metresEach, r.rough.Metres()/(to.travelled-from.travelled))
			hasCoordinates = hasCoordinates || r.measure == byCoordinates
		}
	})
	if metresEach == nil {
		return
	}
	slices.Sort(metresEach)
	const foot, mile, winding = 0.3048, 1609.344, 1.05
	units := []float64{1, 1000}
	if hasCoordinates {
		units = append(units, foot, mile)
	}
	misfit := func(u float64) float64 { return math.Abs(math.Log(u / winding / metresEach[len(metresEach)/2])) }
	best := slices.MinFunc(units, func(a, b float64) int { return cmp.Compare(misfit(a), misfit(b)) })
	if misfit(best) > math.Log(4) {
		notes(diagnosis.Say("its shape_dist_traveled is in no known unit, and is not used", "shape_dist_traveled の単位が分からないため、使いません"),
			diagnosis.Say("give it in metres or kilometres", "メートルかキロメートルで書いてください"))
		return
	}
	n.eachRun(func(r *run, from, to call) {
		if from.travelled >= 0 {
			r.offer(metres((to.travelled-from.travelled)*best), byFeed)
		}
	})
}

// link returns the run as the railway between two neighbours.
func (r *run) link(n *network) timetable.Link {
	a, b := n.places[r.ends[0]].station.at, n.places[r.ends[1]].station.at
	link := timetable.Link{Ends: r.ends, Bearings: [2]float64{0, math.Pi}, LineName: r.route.Name, Metro: r.route.mode == metro, Measure: measures[r.measure]}
	if a.distanceTo(b) > 0 {
		link.Bearings = [2]float64{a.bearingTo(b), b.bearingTo(a)}
	}
	if r.measure > byTime {
		link.Length = r.length
	}
	return link
}
