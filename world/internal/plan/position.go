package plan

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// AlignmentID numbers the things along which distance is counted. On a line those are the main line and
// then each branch. In a network they are its listed alignments, and then one for each track.
type AlignmentID int32

// MainLine is the name of a line's own alignment.
const MainLine = "main"

// alignmentSpan is the range of positions that each alignment has to itself. No tail or overrun leaves it.
const alignmentSpan = 4 * motion.Beyond

// Position names a distance along an alignment in one number. Along the first alignment the two are equal.
func Position(on AlignmentID, distance unit.Length) unit.Length {
	return unit.Length(on)*alignmentSpan + distance
}

// Split undoes Position.
func Split(position unit.Length) (on AlignmentID, distance unit.Length) {
	on = AlignmentID((position + alignmentSpan/2) / alignmentSpan)
	return on, position - Position(on, 0)
}

// Alignment is something along which distance is counted from 0. Where track runs on past either end, a buffer stop stands on it.
type Alignment struct {
	ID     string
	Length unit.Length
}

// IsPlainLine reports whether the railway is one row of stations, with no branch.
func (p *Plan) IsPlainLine() bool { return p.Network == nil && len(p.Line.Branches) == 0 }

// Alignment returns one of the plan's alignments, if it has that one.
func (p *Plan) Alignment(id AlignmentID) (Alignment, bool) {
	switch n, i := p.Network, int(id); {
	case i < 0:
	case n == nil && i == 0:
		return Alignment{MainLine, p.Line.Length}, true
	case n == nil && i <= len(p.Line.Branches):
		return Alignment{p.Line.Branches[i-1].ID, p.Line.Branches[i-1].Length}, true
	case n == nil:
	case i < len(n.Alignments):
		return n.Alignments[i], true
	case i < len(n.Alignments)+len(n.Tracks):
		t := &n.Tracks[i-len(n.Alignments)]
		return Alignment{t.ID, t.Length}, !t.Aligned
	}
	return Alignment{}, false
}

// Covers reports whether all from one position up to another lies on the railway.
func (p *Plan) Covers(from, to unit.Length) bool {
	on, distance := Split(from)
	alignment, exists := p.Alignment(on)
	return exists && 0 <= distance && from <= to && to <= Position(on, alignment.Length)
}

// Clamp moves a position that lies beyond an end of its alignment to that end.
func (p *Plan) Clamp(position unit.Length) unit.Length {
	on, distance := Split(position)
	alignment, _ := p.Alignment(on)
	return Position(on, min(max(distance, 0), alignment.Length))
}

// Describe writes a position as scenarios do: "250 m" on a plain line, and elsewhere "loop+250 m".
func (p *Plan) Describe(position unit.Length) string {
	on, distance := Split(position)
	if p.Network == nil && on == 0 {
		return distance.String()
	}
	alignment, _ := p.Alignment(on)
	return fmt.Sprintf("%s+%s", alignment.ID, distance)
}
