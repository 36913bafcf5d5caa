package path

import (
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Off is the reading of what a path does not meet. Every head is past it.
const Off = -2 * motion.Beyond

// Leg is a part of a path that follows one alignment.
type Leg struct {
	Direction plan.Direction
	// From and To are the positions at which the path joins it and leaves it, and Start is the reading at From.
	From, To, Start unit.Length
}

// Reading returns the one that lies level with a position.
func (l *Leg) Reading(position unit.Length) unit.Length {
	return l.Start + l.Direction.Odometer(position-l.From)
}

// End returns the reading at which the path leaves the leg.
func (l *Leg) End() unit.Length { return l.Reading(l.To) }

// Path is a way that needs no reversing. It may follow one alignment more than once, as round a balloon loop.
type Path struct {
	// Legs are in running order. Beyond the path's ends, the first and the last run on.
	Legs        []Leg
	Profile     Profile
	Territories Territories
}

// Flatten returns the path over some legs, with the gradients and limits of a line.
func Flatten(legs []Leg, line *plan.Line, territories Territories) *Path {
	p := &Path{Legs: legs, Territories: territories}
	p.Profile = p.survey(line)
	return p
}

// LegAt returns the leg under a head at a reading.
func (p *Path) LegAt(reading unit.Length) *Leg {
	if len(p.Legs) == 1 {
		return &p.Legs[0]
	}
	return &p.Legs[sort.Search(len(p.Legs)-1, func(i int) bool { return p.Legs[i+1].Start >= reading })]
}

// Position returns where a head at a reading is.
func (p *Path) Position(reading unit.Length) unit.Length {
	l := p.LegAt(reading)
	return l.From + l.Direction.Odometer(reading-l.Start)
}

// Across returns the readings between which the path passes all that lies between two positions, or else Off.
// Where it passes more than once, that is the first time that ends after a reading, or else the last.
func (p *Path) Across(from, to, after unit.Length) (near, far unit.Length) {
	near, far = Off, Off
	for i := 0; i < len(p.Legs) && far <= max(after, Off); i++ {
		a, b := p.Legs[i].Reading(from), p.Legs[i].Reading(to)
		if start, end := p.bounds(i); max(a, b) >= start && min(a, b) <= end {
			near, far = min(a, b), max(a, b)
		}
	}
	return near, far
}

// Abreast is Across for one position.
func (p *Path) Abreast(position, after unit.Length) unit.Length {
	reading, _ := p.Across(position, position, after)
	return reading
}

// bounds returns the readings between which the path is on one of its legs.
func (p *Path) bounds(leg int) (start, end unit.Length) {
	start, end = -motion.Beyond, motion.Beyond
	if leg > 0 {
		start = p.Legs[leg].Start
	}
	if leg < len(p.Legs)-1 {
		end = p.Legs[leg+1].Start
	}
	return start, end
}
