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

func (n *network) timeRuns() {
	n.eachRun(func(r *run, from, to call) {
		if time := max(to.First().Sub(from.Last()), unit.Second); from.IsTimed() && to.IsTimed() && (r.time == 0 || time < r.time) {
			r.time = time
		}
	})
}

// straight returns the distance between two places by their coordinates, or 0.
func (n *network) straight(a, b int) unit.Length {
	return n.places[a].station.at.distanceTo(n.places[b].station.at)
}

// dropWrongCoordinates forgets those of a station that trains could reach only far faster than they run elsewhere, from whichever side.
func (f *feed) dropWrongCoordinates(n *network) {
	// A minute allows for rounding.
	kmh := func(r *run) float64 {
		return n.straight(r.ends[0], r.ends[1]).Metres() / (r.time + unit.Minute).Seconds() * 3.6
	}
	speeds := map[*route][]float64{}
	timed := slices.DeleteFunc(slices.Clone(n.runs), func(r *run) bool { return r.time == 0 || kmh(r) == 0 })
	for _, r := range timed {
		speeds[r.route] = append(speeds[r.route], kmh(r))
	}
	for _, list := range speeds {
		slices.Sort(list)
	}
	tooFast, sound := make([]int, len(n.places)), make([]int, len(n.places))
	for _, r := range timed {
		usual, counts := speeds[r.route][(len(speeds[r.route])-1)/2], sound
		if kmh(r) > min(max(3*usual, 100), 400) {
			counts = tooFast
		}
		counts[r.ends[0]]++
		counts[r.ends[1]]++
	}
	for i, p := range n.places {
		if tooFast[i] > 0 && sound[i] == 0 && p.station.at.isKnown() {
			p.station.at = coordinates{}
			f.notes.Warn(0, diagnosis.Say("the coordinates of %s lie too far from its neighbours for the running times, and are not used", "%s の座標は運転時分に比べて隣の駅から遠すぎるため、使いません", p.station.name),
				diagnosis.Say("check its stop_lat and stop_lon", "stop_lat と stop_lon を確かめてください"))
		}
	}
}

// measureByPlace gives each run a first distance: from its stations' coordinates, or else from its time.
func (n *network) measureByPlace() {
	for _, r := range n.runs {
		r.offer(n.straight(r.ends[0], r.ends[1]), byCoordinates)
		if r.time > 0 {
			r.offer(metres(max(r.time.Seconds(), 30)*ordinarySpeed), byTime)
		}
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
