package path

import (
	"sort"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// NoRestriction is the Restriction of a stretch that has only the line's own limit.
const NoRestriction = -1

// Stretch is a piece of a path with one gradient and one speed limit.
type Stretch struct {
	Start, End unit.Length
	Slope      unit.Slope
	Fall       brake.Fall
	Limit      unit.Speed
	// Restriction is the number of the restriction that sets Limit.
	Restriction int32
}

// Landmark names the stretch's restriction.
func (s *Stretch) Landmark() signaling.Landmark {
	return signaling.Landmark{Kind: signaling.RestrictionLandmark, Index: s.Restriction}
}

// Profile is stretches in running order, without gaps. That of a whole path runs
// from -motion.Beyond to motion.Beyond.
type Profile []Stretch

// Find returns the index of the stretch that holds a point: Start <= at < End.
func (p Profile) Find(at unit.Length) int {
	return sort.Search(len(p)-1, func(i int) bool { return p[i].End > at })
}

// Between returns the stretches that a train from tail to head stands on.
func (p Profile) Between(tail, head unit.Length) Profile {
	return p[p.Find(tail) : p.Find(max(head-1, tail))+1]
}

// WorstFall returns the steepest downhill from the first stretch to a point.
func (p Profile) WorstFall(to unit.Length) brake.Fall {
	worst := p[0].Fall
	for i := 1; i < len(p) && p[i].Start < to; i++ {
		worst = max(worst, p[i].Fall)
	}
	return worst
}

// LowestLimit returns the lowest speed limit of all the stretches.
func (p Profile) LowestLimit() unit.Speed {
	lowest := p[0].Limit
	for i := 1; i < len(p); i++ {
		lowest = min(lowest, p[i].Limit)
	}
	return lowest
}

// Slopes returns the slopes under a train. The profile must be just the stretches that it stands on.
func (p Profile) Slopes(tail, head unit.Length) motion.Slopes {
	s := motion.Slopes{Least: p[0].Slope, Mean: p[0].Slope, Greatest: p[0].Slope}
	if len(p) == 1 {
		return s
	}
	var rise int64
	for i := range p {
		s.Least, s.Greatest = min(s.Least, p[i].Slope), max(s.Greatest, p[i].Slope)
		rise += int64(p[i].Slope) * int64(min(p[i].End, head)-max(p[i].Start, tail))
	}
	s.Mean = unit.Slope(rise / int64(head-tail))
	return s
}

// Cursor is where a train stands on a profile. It only moves forward.
type Cursor struct {
	Profile Profile
	// Tail and Head index the stretches under the two ends.
	Tail, Head int
}

// Cursor returns a cursor for a train that stands from tail to head.
func (p Profile) Cursor(tail, head unit.Length) Cursor {
	return Cursor{Profile: p, Tail: p.Find(tail), Head: p.Find(head - 1)}
}

// Seek moves the cursor on with its train.
func (c *Cursor) Seek(tail, head unit.Length) {
	for c.Profile[c.Tail].End <= tail {
		c.Tail++
	}
	for c.Profile[c.Head].End < head {
		c.Head++
	}
}

// Under returns the stretches under the train.
func (c *Cursor) Under() Profile { return c.Profile[c.Tail : c.Head+1] }

// WorstFall returns the steepest downhill from the train's tail to a point. It makes a cursor a signaling.Profile.
func (c *Cursor) WorstFall(to unit.Length) brake.Fall { return c.Profile[c.Tail:].WorstFall(to) }
