// Package axis flattens a way through a network to one distance, for the charts that
// have only one. On a plain line there is one axis, and its distances are the positions.
package axis

import (
	"cmp"
	"iter"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Axis is a way, with distance counted from 0 to Length. It never changes.
type Axis struct {
	Length unit.Length
	// Platforms has each station once for each time that the way comes to it.
	Platforms []Platform

	plain bool
	// stretches has those of the way in order, and then those beside it.
	stretches []stretch
	// on lists the stretches of each alignment.
	on map[world.AlignmentID][]int
}

// Platform is where a station lies on an axis.
type Platform struct {
	Station  world.StationID
	From, To unit.Length
	// At is where its name belongs.
	At unit.Length
}

// stretch is a part of one alignment, and the distances at its two ends.
type stretch struct {
	low, high, atLow, atHigh unit.Length
	// direction is that in which the way runs along the alignment.
	direction world.Direction
	// beside is set for a loop or another platform, which a train may take in place of the way.
	beside bool
}

// between returns the stretch that a train runs from one position to another.
func between(from, to, atFrom, atTo unit.Length) stretch {
	if to < from {
		return stretch{low: to, high: from, atLow: atTo, atHigh: atFrom, direction: world.Up}
	}
	return stretch{low: from, high: to, atLow: atFrom, atHigh: atTo}
}

func (s *stretch) holds(position unit.Length) bool { return s.low <= position && position <= s.high }

func (s *stretch) distance(position unit.Length) unit.Length {
	return s.atLow + part(s.atHigh-s.atLow, position-s.low, s.high-s.low)
}

// part returns a share of a length. It is exact where the two are to the same scale.
func part(length, share, whole unit.Length) unit.Length {
	switch length {
	case whole:
		return share
	case -whole:
		return -share
	}
	return unit.Length(float64(length) * float64(share) / float64(max(whole, 1)))
}

func (a *Axis) add(s stretch) {
	if a.on == nil {
		a.on = map[world.AlignmentID][]int{}
	}
	on, _ := world.Split(s.low)
	a.on[on], a.stretches = append(a.on[on], len(a.stretches)), append(a.stretches, s)
}

// near yields the stretches on the alignment of a position.
func (a *Axis) near(position unit.Length) iter.Seq[*stretch] {
	return func(yield func(*stretch) bool) {
		on, _ := world.Split(position)
		for _, i := range a.on[on] {
			if !yield(&a.stretches[i]) {
				return
			}
		}
	}
}

// At returns the distance of a position, if that is on the way or beside it.
// Where the way passes twice, as to and from a balloon loop, the direction tells which time is meant.
func (a *Axis) At(position unit.Length, direction world.Direction) (distance unit.Length, found bool) {
	if a.plain {
		return position, true
	}
	for s := range a.near(position) {
		if s.holds(position) && s.direction == direction && !s.beside {
			return s.distance(position), true
		} else if s.holds(position) && !found {
			distance, found = s.distance(position), true
		}
	}
	return distance, found
}

// Next is At for the first time that the way passes a position beyond some distance, or else the last time.
func (a *Axis) Next(position, beyond unit.Length) (distance unit.Length, found bool) {
	if a.plain {
		return position, true
	}
	for s := range a.near(position) {
		if s.holds(position) && (!found || distance < beyond) {
			distance, found = s.distance(position), true
		}
	}
	return distance, found
}

// Position undoes At, on the way itself. Beyond an end it returns that end.
func (a *Axis) Position(distance unit.Length) unit.Length {
	if a.plain {
		return distance
	}
	distance = min(max(distance, 0), a.Length)
	for i := range a.stretches {
		if s := &a.stretches[i]; s.atLow <= distance && distance <= s.atHigh {
			return s.low + part(s.high-s.low, distance-s.atLow, s.atHigh-s.atLow)
		} else if s.atHigh <= distance && distance <= s.atLow {
			return s.high - part(s.high-s.low, distance-s.atHigh, s.atLow-s.atHigh)
		}
	}
	return a.stretches[0].low
}

// Span is a part of an axis.
type Span struct {
	// From is no more than To.
	From, To unit.Length
	// Onward is the direction, along the track there, in which the distance rises.
	Onward world.Direction
}

// Spans yields the parts of the way itself that lie between two positions of one alignment.
func (a *Axis) Spans(low, high unit.Length) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		if a.plain {
			yield(Span{From: low, To: high})
			return
		}
		for s := range a.near(low) {
			from, to := max(low, s.low), min(high, s.high)
			if s.beside || from > to || from == to && low < high {
				continue
			}
			span := Span{s.distance(from), s.distance(to), world.Down}
			if s.atHigh < s.atLow {
				span = Span{span.To, span.From, world.Up}
			}
			if !yield(span) {
				return
			}
		}
	}
}

// Facing yields the distances at which a signal faces a train that runs one way along the axis.
func (a *Axis) Facing(signal *world.Signal, running world.Direction) iter.Seq[unit.Length] {
	return func(yield func(unit.Length) bool) {
		for span := range a.Spans(signal.At, signal.At) {
			if (span.Onward == signal.Direction) == (running == world.Down) && !yield(span.From) {
				return
			}
		}
	}
}

// findPlatforms counts those of a station that lie side by side, or end to end, as one.
func (a *Axis) findPlatforms(platforms []world.Platform) {
	for _, p := range platforms {
		for span := range a.Spans(p.From, p.To) {
			i := slices.IndexFunc(a.Platforms, func(known Platform) bool {
				return known.Station == p.Station && known.From <= span.To && span.From <= known.To
			})
			if i < 0 {
				i, a.Platforms = len(a.Platforms), append(a.Platforms, Platform{Station: p.Station, From: span.From, To: span.To})
			}
			known := &a.Platforms[i]
			known.From, known.To = min(known.From, span.From), max(known.To, span.To)
			known.At = (known.From + known.To) / 2
		}
	}
	slices.SortStableFunc(a.Platforms, func(p, q Platform) int { return cmp.Compare(p.At, q.At) })
}
