package axis

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// mostStretches bounds a way that goes round and round, each side of the train.
const mostStretches = 256

// Run is the way that a train is taking, from where it last changed ends, and the train's place on that.
type Run struct {
	*Axis
	// Head is the distance of its head, and Running the direction in which that moves along the axis.
	// That is always down, but on a plain line.
	Head    unit.Length
	Running world.Direction
	// origin is the reading of its odometer at distance 0.
	origin unit.Length
}

// Milestone is a place from which a train has run on along one alignment, and the reading of its odometer there.
type Milestone struct {
	At, Reading unit.Length
	Direction   world.Direction
}

// Leads reports whether running on from there brings a train to a position at a reading.
func (m Milestone) Leads(position, reading unit.Length) bool {
	return m.At+m.Direction.Odometer(reading-m.Reading) == position
}

// Taken returns the way that a train is taking now, which may not be its best. A train forgets
// where it has been when it is sent another way, so that comes from its milestones, if they are up to date.
func (w *Ways) Taken(s *sim.Simulation, train world.TrainID, passed []Milestone) Run {
	state := s.Train(train)
	waits := state.Phase == world.Scheduled || state.Phase == world.Entering
	if waits {
		state.Head = w.layout.StartMark(&w.layout.Services[train])
	}
	if w.line != nil {
		return Run{Axis: w.line, Head: state.Head, Running: state.Direction}
	}
	r := Run{Axis: &Axis{}}
	reading, _ := s.Odometer(train)
	var legs [][2]unit.Length
	if waits {
		for _, p := range w.runs(train)[0] {
			from, to := w.layout.Passage(p)
			legs = append(legs, [2]unit.Length{from, to})
		}
	} else {
		if n := len(passed); n > 0 && passed[n-1].Leads(state.Head, reading) {
			legs = w.legsFrom(passed[max(n-mostStretches, 0):], reading)
		} else {
			for _, leg := range slices.Backward(w.legs(func(d unit.Length) unit.Length { return s.Ahead(train, -d) })) {
				legs = append(legs, [2]unit.Length{leg[1], leg[0]})
			}
		}
		for _, leg := range legs {
			r.Head += lengthOf(leg)
		}
		legs = append(legs, w.legs(func(d unit.Length) unit.Length { return s.Ahead(train, d) })...)
	}
	for _, leg := range legs {
		if length := lengthOf(leg); length > 0 {
			r.extend(between(leg[0], leg[1], r.Length, r.Length+length))
			r.Length += length
		}
	}
	if r.Length == 0 {
		r.Axis = w.Course(train)
	} else {
		r.findPlatforms(w.platforms)
	}
	if waits {
		r.Head, _ = r.Next(state.Head, 0)
	}
	r.origin = reading - r.Head
	return r
}

func lengthOf(leg [2]unit.Length) unit.Length { return max(leg[1]-leg[0], leg[0]-leg[1]) }

// legsFrom returns the legs from some milestones up to a reading. The first goes back to the end of its alignment, so as to take in the train's tail.
func (w *Ways) legsFrom(passed []Milestone, reading unit.Length) [][2]unit.Length {
	legs := make([][2]unit.Length, len(passed))
	for i, m := range slices.Backward(passed) {
		legs[i], reading = [2]unit.Length{m.At, m.At + m.Direction.Odometer(reading-m.Reading)}, m.Reading
	}
	if alignment, along := w.layout.Locate(passed[0].At); passed[0].Direction == world.Down {
		legs[0][0] -= max(along, 0)
	} else {
		legs[0][0] += max(alignment.Length-along, 0)
	}
	return legs
}

// legs follows a way, which is known by its position at each distance, until it runs off the end of an alignment.
// It returns the positions between which it keeps to each.
func (w *Ways) legs(at func(unit.Length) unit.Length) (legs [][2]unit.Length) {
	for d := unit.Length(0); len(legs) < mostStretches; {
		// Just at a junction the position may be that of either track, so each leg is known by the places inside it.
		step := at(d+2) - at(d+1)
		if step != 1 && step != -1 {
			d++
			legs = append(legs, [2]unit.Length{})
			continue
		}
		from := at(d+1) - step
		alignment, along := w.layout.Locate(from)
		room := along
		if step > 0 {
			room = alignment.Length - along
		}
		if room <= 0 {
			break
		}
		// The leg ends at the first distance that is not on it, or just before.
		on, length := unit.Length(1), room
		for on+1 < length {
			if middle := on + (length-on)/2; at(d+middle) == from+step*middle {
				on = middle
			} else {
				length = middle
			}
		}
		legs, d = append(legs, [2]unit.Length{from, from + step*length}), d+length
	}
	return legs
}

// Passed returns the distance at which the train had a position and a reading of its odometer.
func (r *Run) Passed(position, reading unit.Length) unit.Length {
	if r.plain {
		return position
	}
	return reading - r.origin
}

// Ahead returns how far before the head a position lies, if it is on the way. Up to some length behind the head, that is negative.
func (r *Run) Ahead(position, behind unit.Length) (unit.Length, bool) {
	distance, found := r.Next(position, r.Head-behind)
	return r.Running.Odometer(distance - r.Head), found
}
