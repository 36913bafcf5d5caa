package world

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// AlignmentID numbers the things along which distance is counted. On a line those are the main line and
// then each branch. In a network they are its listed alignments, and then one for each track.
type AlignmentID int32

// MainLine is the name of a line's own alignment.
const MainLine = plan.MainLine

// Alignment is something along which distance is counted from 0. Where track runs on past either end, a buffer stop stands on it.
type Alignment struct {
	ID     string
	Length unit.Length
}

// Position names a distance along an alignment in one number. Along the first alignment, and so on a
// plain line, the two are equal. Each other has a range of its own, far from the rest.
func Position(on AlignmentID, distance unit.Length) unit.Length {
	return plan.Position(plan.AlignmentID(on), distance)
}

// Split undoes Position.
func Split(position unit.Length) (on AlignmentID, distance unit.Length) {
	id, distance := plan.Split(position)
	return AlignmentID(id), distance
}

// IsPlainLine reports whether the railway is one row of stations, with no branch.
func (p *Plan) IsPlainLine() bool { return p.Network == nil && len(p.Line.Branches) == 0 }

// Locate returns the alignment of a position, and the distance along that.
func (l *Layout) Locate(position unit.Length) (Alignment, unit.Length) {
	on, distance := plan.Split(position)
	alignment, _ := l.built.Alignment(on)
	return Alignment(alignment), distance
}

// Describe writes a position as scenarios do: "250 m" on a plain line, and elsewhere "loop+250 m".
func (l *Layout) Describe(position unit.Length) string { return l.built.Describe(position) }
