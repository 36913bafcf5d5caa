package interlocking

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Course is a way over the track: that of a route, or of its overlap.
type Course struct {
	Passages []Passage
	// Over lists, for each passage, the points that lead onto it.
	Over [][]Setting
}

// Last returns the passage that ends the course.
func (c *Course) Last() Passage { return c.Passages[len(c.Passages)-1] }

// Settings lists all the points on the way, in running order.
func (c *Course) Settings() []Setting { return slices.Concat(c.Over...) }

func (c *Course) push(link Link) {
	c.Passages, c.Over = append(c.Passages, link.To), append(c.Over, link.Over)
}

func (c *Course) pop() { c.Passages, c.Over = c.Passages[:len(c.Passages)-1], c.Over[:len(c.Over)-1] }

func (c *Course) clone() Course { return Course{slices.Clone(c.Passages), slices.Clone(c.Over)} }

// admits reports whether the rails let a course go on by a link: it has not been there,
// and it does not need the same points, or any worked with them, both ways.
func (s *Site) admits(c *Course, link Link) bool {
	if slices.Contains(c.Passages, link.To) {
		return false
	}
	for _, next := range link.Over {
		for _, over := range c.Over {
			if slices.ContainsFunc(over, func(earlier Setting) bool { return s.opposed(earlier, next) }) {
				return false
			}
		}
	}
	return true
}

func (s *Site) opposed(a, b Setting) bool {
	return s.Points[a.Points].Group == s.Points[b.Points].Group && a.Lie != b.Lie
}

// Worked returns the part of a route's course that the interlocking answers for, and the single section
// in which the rest lies, or None. That part is never empty.
func (s *Site) Worked(c Course) (Course, SectionID) {
	for i, p := range c.Passages {
		if section := s.Piece(p).Section; section != None {
			end := max(i, 1)
			return Course{c.Passages[:end], c.Over[:end]}, section
		}
	}
	return c, None
}

// Overrun returns the track that a train covers if it passes the exit of a course by some distance. At
// facing points it takes the lie that choose gives, if it can. It ends early at an end of the track,
// and where a single section begins. A course that enters a section has none.
func (s *Site) Overrun(c Course, distance unit.Length, choose func(PointsID) Lie) Course {
	if _, section := s.Worked(c); section != None {
		return Course{}
	}
	whole := c.clone()
	for distance > 0 {
		link, goesOn := s.onward(&whole, choose)
		if !goesOn || s.Piece(link.To).Section != None {
			break
		}
		whole.push(link)
		distance -= s.Piece(link.To).Length
	}
	return Course{whole.Passages[len(c.Passages):], whole.Over[len(c.Passages):]}
}

// onward picks the link that an overrun takes. A train that cannot stop heeds no direction of working.
func (s *Site) onward(c *Course, choose func(PointsID) Lie) (Link, bool) {
	links := slices.DeleteFunc(slices.Clone(s.Side(c.Last()).Links), func(link Link) bool { return !s.admits(c, link) })
	if len(links) == 0 {
		return Link{}, false
	}
	chosen := slices.IndexFunc(links, func(link Link) bool {
		return !slices.ContainsFunc(link.Over, func(o Setting) bool { return choose(o.Points) != o.Lie })
	})
	return links[max(chosen, 0)], true
}

// SignalsPassed lists the signal at the exit of a course, and those that its overrun passes.
func (s *Site) SignalsPassed(c, overrun Course) (signals []SignalID) {
	for _, p := range slices.Concat([]Passage{c.Last()}, overrun.Passages[:max(len(overrun.Passages)-1, 0)]) {
		if exit := s.Side(p).Exit; exit != None {
			signals = append(signals, exit)
		}
	}
	return signals
}

// CircuitsOf lists the track circuits of a course, in running order. One that the course leaves and enters again comes twice.
func (s *Site) CircuitsOf(c Course) []CircuitID {
	circuits := make([]CircuitID, len(c.Passages))
	for i, p := range c.Passages {
		circuits[i] = s.Piece(p).Circuit
	}
	return slices.Compact(circuits)
}

// FoulingOf lists the other track circuits in which a train could foul a course.
func (s *Site) FoulingOf(c Course) (fouling []CircuitID) {
	var own []CircuitID
	for _, p := range c.Passages {
		for _, near := range s.Piece(p).Fouls {
			if own == nil {
				own = s.CircuitsOf(c)
			}
			if circuit := s.Pieces[near].Circuit; !slices.Contains(own, circuit) && !slices.Contains(fouling, circuit) {
				fouling = append(fouling, circuit)
			}
		}
	}
	return fouling
}
