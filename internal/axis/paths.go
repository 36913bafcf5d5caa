package axis

import (
	"iter"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Fix is where a train's head is at a time, and which way it faces along the track there.
type Fix struct {
	Time      unit.Time
	At        unit.Length
	Direction world.Direction
}

// Strokes yields each part of a train's path that lies on the axis, with distances for positions. Do not keep one.
func (a *Axis) Strokes(path []Fix) iter.Seq[[]Fix] {
	return func(yield func([]Fix) bool) {
		if a.plain {
			if len(path) > 0 {
				yield(path)
			}
			return
		}
		var stroke []Fix
		for i, fix := range path {
			var found bool
			fix.At, found = a.At(fix.At, fix.Direction)
			if n := len(stroke); n > 0 && (!found || leaps(stroke[n-1], fix) && !keepsOn(path[i-1], path[i], fix.At-stroke[n-1].At)) {
				if !yield(stroke) {
					return
				}
				stroke = stroke[:0]
			}
			if found {
				stroke = append(stroke, fix)
			}
		}
		if len(stroke) > 0 {
			yield(stroke)
		}
	}
}

// leaps reports whether no train could go from one distance to another, as where a circle begins again.
// One that changes ends moves by its own length in no time.
func leaps(from, to Fix) bool {
	const fastest, longest = 200 * unit.KMH, 500 * unit.Metre
	return max(to.At-from.At, from.At-to.At) > longest+fastest.Over(min(to.Time.Sub(from.Time), unit.Day))
}

// keepsOn reports whether a train has run onward along one alignment by just some distance, however fast a timetable would have that.
func keepsOn(from, to Fix, distance unit.Length) bool {
	return to.Direction.Odometer(to.At-from.At) == max(distance, -distance)
}

// Planned returns a train's path by its timetable. In a network it has a fix at each end of each
// piece of track, since another way may part from the train's at any of them.
func (w *Ways) Planned(train world.TrainID) (path []Fix) {
	waypoints, direction := w.layout.Planned(train), w.layout.Services[train].Direction
	if w.line != nil {
		for _, p := range waypoints {
			path = append(path, Fix{p.Time, p.At, direction})
		}
		return path
	}
	ahead := slices.Concat(w.runs(train)...)
	for i, p := range waypoints {
		next := slices.IndexFunc(ahead, func(passage interlocking.Passage) bool {
			from, to := w.layout.Passage(passage)
			return min(from, to) <= p.At && p.At <= max(from, to)
		})
		if next >= 0 {
			if i > 0 {
				path = w.appendBetween(path, ahead[:next+1], waypoints[i-1], p)
			}
			ahead, direction = ahead[next:], world.Direction(ahead[next].Heading())
		}
		path = append(path, Fix{p.Time, p.At, direction})
	}
	return path
}

// appendBetween adds the joints that a train passes at an even speed, from a place on the first of some passages to one on the last.
func (w *Ways) appendBetween(path []Fix, passages []interlocking.Passage, start, end world.Waypoint) []Fix {
	first := len(path)
	var whole unit.Length
	var runs []unit.Length
	for i, p := range passages {
		from, to := w.layout.Passage(p)
		direction := world.Direction(p.Heading())
		if i == 0 {
			from = start.At
		}
		if i == len(passages)-1 {
			to = end.At
		}
		// The train does not run on to the end of the track on which it reverses.
		turns := i+1 < len(passages) && passages[i+1] == p.Reverse()
		if length := direction.Odometer(to - from); length > 1 && !turns {
			inward := direction.Odometer(1)
			path = append(path, Fix{At: from + inward, Direction: direction}, Fix{At: to - inward, Direction: direction})
			runs, whole = append(runs, whole, whole+length), whole+length
		}
	}
	for i, run := range runs {
		path[first+i].Time = start.Time.Add(unit.Duration(float64(end.Time.Sub(start.Time)) * float64(run) / float64(whole)))
	}
	return path
}
