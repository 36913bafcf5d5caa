package axis

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Ways makes the axes of one layout.
type Ways struct {
	layout    *world.Layout
	platforms []world.Platform
	// line is the only axis of a plain line, and is nil elsewhere.
	line *Axis
	// Trains with the same course share an axis.
	byTrain  map[world.TrainID]*Axis
	byCourse map[string]*Axis
}

// New returns the ways of a layout.
func New(layout *world.Layout) *Ways {
	w := &Ways{layout: layout, byTrain: map[world.TrainID]*Axis{}, byCourse: map[string]*Axis{}}
	if !layout.IsPlainLine() {
		w.platforms = layout.Tracks().Platforms
		return w
	}
	w.line = &Axis{Length: layout.Line.Length, plain: true}
	for id := range layout.Line.Stations {
		station := &layout.Line.Stations[id]
		from, to := station.Platform()
		w.line.Platforms = append(w.line.Platforms, Platform{world.StationID(id), from, to, station.At})
	}
	return w
}

// Course returns the axis of a train's whole journey by its best way, with the loops and other platforms beside that.
// Distance rises in the down direction over most of it. With world.None it is that of the first track.
func (w *Ways) Course(train world.TrainID) *Axis {
	if w.line != nil {
		return w.line
	}
	if w.byTrain[train] == nil {
		runs := w.runs(train)
		key := fmt.Sprint(runs)
		if w.byCourse[key] == nil {
			w.byCourse[key] = w.lay(runs)
		}
		w.byTrain[train] = w.byCourse[key]
	}
	return w.byTrain[train]
}

// runs gives a train that goes nowhere the whole of the alignment on which it stands.
func (w *Ways) runs(train world.TrainID) [][]interlocking.Passage {
	if train != world.None && !w.layout.Services[train].Parked() {
		return w.layout.Course(train)
	}
	at, _ := w.layout.Passage(0)
	if train != world.None {
		at = w.layout.StartMark(&w.layout.Services[train])
	}
	on, _ := world.Split(at)
	var run []interlocking.Passage
	for id := range interlocking.PieceID(len(w.layout.Interlocking().Site.Pieces)) {
		if its, _ := world.Split(w.middle(id.Passages()[world.Down])); its == on {
			run = append(run, id.Passages()[world.Down])
		}
	}
	slices.SortStableFunc(run, func(a, b interlocking.Passage) int { return cmp.Compare(w.middle(a), w.middle(b)) })
	return [][]interlocking.Passage{run}
}

func (w *Ways) middle(p interlocking.Passage) unit.Length {
	from, to := w.layout.Passage(p)
	return from + (to-from)/2
}

func (w *Ways) length(p interlocking.Passage) unit.Length {
	return w.layout.Interlocking().Site.Piece(p).Length
}

// abreast reports whether the middle of one passage lies within the positions of another.
func (w *Ways) abreast(p, other interlocking.Passage) bool {
	from, to := w.layout.Passage(other)
	return min(from, to) <= w.middle(p) && w.middle(p) <= max(from, to)
}

// stationLength is the most track that a train may run in and out over, and still be said to reverse at one place.
const stationLength = 1500 * unit.Metre

// join strings the runs of a journey together, with no track twice unless one run takes it both ways.
// The track in and out of a station where the train reverses is shrunk to a point, so that paths go on unbroken from there.
func (w *Ways) join(runs [][]interlocking.Passage) (way []interlocking.Passage, shrunk map[interlocking.Passage]bool) {
	shrunk = map[interlocking.Passage]bool{}
	for _, run := range runs {
		earlier := len(way)
		var retraced unit.Length
		var stub []interlocking.Passage
		for _, p := range run {
			i := slices.IndexFunc(way, func(q interlocking.Passage) bool { return w.abreast(p, q) })
			switch {
			case w.length(p) == 0:
			case i < 0 || i >= earlier && way[i].Heading() != p.Heading() && !slices.Contains(way, p):
				way = append(way, p)
			case len(way) == earlier:
				retraced, stub = retraced+w.length(p), append(stub, way[i])
			}
		}
		for _, p := range stub {
			shrunk[p] = shrunk[p] || len(way) > earlier && retraced <= stationLength
		}
	}
	return way, shrunk
}

func (w *Ways) lay(runs [][]interlocking.Passage) *Axis {
	way, shrunk := w.join(runs)
	var down, length unit.Length
	for _, p := range way {
		if !shrunk[p] {
			down, length = down+world.Direction(p.Heading()).Odometer(w.length(p)), length+w.length(p)
		}
	}
	a, at, rising := &Axis{Length: max(length, unit.Metre)}, unit.Length(0), world.Down
	// A way that comes back over most of its track is left as it runs.
	if -down > length/4 {
		at, rising = length, world.Up
	}
	for _, p := range way {
		from, to := w.layout.Passage(p)
		next := at
		if !shrunk[p] {
			next += rising.Odometer(w.length(p))
		}
		a.extend(between(from, to, at, next))
		at = next
	}
	a.findPlatforms(w.platforms)
	w.addBeside(a, way)
	return a
}

// extend adds a stretch to the way, as part of the last if it runs on from that.
func (a *Axis) extend(s stretch) {
	if n := len(a.stretches); n > 0 {
		last := &a.stretches[n-1]
		if last.direction == s.direction && (last.atLow == last.atHigh) == (s.atLow == s.atHigh) {
			if s.direction == world.Down && last.high == s.low {
				last.high, last.atHigh = s.high, s.atHigh
				return
			} else if s.direction == world.Up && last.low == s.high {
				last.low, last.atLow = s.low, s.atLow
				return
			}
		}
	}
	a.add(s)
}

// Distinct lists the first train of each different course.
func (w *Ways) Distinct() (trains []world.TrainID) {
	seen := map[*Axis]bool{}
	for id := range world.TrainID(len(w.layout.Services)) {
		if a := w.Course(id); !seen[a] {
			seen[a], trains = true, append(trains, id)
		}
	}
	return trains
}

// Covers reports whether an axis has nearly all of a train's course.
func (w *Ways) Covers(a *Axis, train world.TrainID) bool {
	if a == w.Course(train) {
		return true
	}
	var missed, all unit.Length
	for _, p := range slices.Concat(w.runs(train)...) {
		if all += w.length(p); !w.isOn(a, p) {
			missed += w.length(p)
		}
	}
	return missed <= min(stationLength, all/10)
}

func (w *Ways) isOn(a *Axis, p interlocking.Passage) bool {
	_, found := a.At(w.middle(p), world.Down)
	return found
}

// Title says where a train's way begins and ends, given the names of the stations.
func Title(layout *world.Layout, train world.TrainID, station func(world.StationID) string) string {
	name := func(p world.Place) string {
		if p.Station != world.None {
			return station(p.Station)
		}
		alignment, _ := layout.Locate(p.At)
		return alignment.ID
	}
	s := &layout.Services[train]
	if s.Parked() {
		return name(s.From)
	}
	return name(s.From) + " → " + name(s.Calls[len(s.Calls)-1].Place)
}
