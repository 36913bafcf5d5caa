package rawtrack

import (
	"math"

	"github.com/heisoku-sim/heisoku/world"
)

// Chord is the straight line from one place on a map to another, in metres.
type Chord struct{ East, North float64 }

func (c Chord) dot(other Chord) float64 { return c.East*other.East + c.North*other.North }

// mainAxis returns the direction in which most of the track lies, pointing as the longest piece does.
// Down is that way on every track, so that the two lines of a pair are drawn with their trains passing each other.
func mainAxis(tracks []Track) Chord {
	// Angles are doubled, so that pieces which are drawn in opposite directions add up.
	var doubled, longest Chord
	for i := range tracks {
		c := tracks[i].Chord
		if length := math.Hypot(c.East, c.North); length > 0 {
			doubled.East += (c.East*c.East - c.North*c.North) / length
			doubled.North += 2 * c.East * c.North / length
		}
		if c.dot(c) > longest.dot(longest) {
			longest = c
		}
	}
	north, east := math.Sincos(math.Atan2(doubled.North, doubled.East) / 2)
	if (Chord{east, north}).dot(longest) < 0 {
		return Chord{-east, -north}
	}
	return Chord{east, north}
}

// leadOf returns how many whole metres a chain of pieces goes along an axis. It is 0 if there is no map.
func (c Chord) leadOf(chain []step) int {
	lead := 0.0
	for _, s := range chain {
		if s.heading == world.Down {
			lead += c.dot(s.Chord)
		} else {
			lead -= c.dot(s.Chord)
		}
	}
	return int(lead)
}
