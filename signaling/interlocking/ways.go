package interlocking

import (
	"slices"
)

// A ladder of crossovers has exponentially many ways, so the search for them is bounded.
const (
	// MostWays is how many routes are made from one signal to one exit.
	MostWays = 4
	// LongestRoute is how many pieces of track a route may have.
	LongestRoute = 200
	// mostSteps bounds one search.
	mostSteps = 20_000
)

// search walks the ways from one signal, normal legs first.
type search struct {
	site   *Site
	course Course
	steps  int
	// tooLong is set once a way has been given up for its length.
	tooLong bool
	// allows narrows the search.
	allows func(Link) bool
	// arrive is told of each whole course, and returns false to end the search.
	arrive func(*Course) bool
}

// from reports whether it tried every way.
func (s *search) from(p Passage) bool {
	for _, link := range s.site.Side(p).Links {
		if !s.allows(link) || !s.site.Side(link.To).Permitted || !s.site.admits(&s.course, link) {
			continue
		}
		if len(s.course.Passages) == LongestRoute {
			s.tooLong = true
			continue
		}
		s.steps++
		if s.steps > mostSteps {
			return false
		}
		s.course.push(link)
		var goesOn bool
		if s.site.Side(link.To).Ends() {
			goesOn = s.arrive(&s.course)
		} else {
			goesOn = s.from(link.To)
		}
		s.course.pop()
		if !goesOn {
			return false
		}
	}
	return true
}

// exitsFrom lists the passages with which a route from a signal might end, nearest first.
func (s *Site) exitsFrom(entry SignalID) (exits []Passage) {
	seen := map[Passage]bool{}
	for queue := []Passage{s.Signals[entry].Passage}; len(queue) > 0; queue = queue[1:] {
		for _, link := range s.Side(queue[0]).Links {
			if seen[link.To] || !s.Side(link.To).Permitted {
				continue
			}
			seen[link.To] = true
			if s.Side(link.To).Ends() {
				exits = append(exits, link.To)
			} else {
				queue = append(queue, link.To)
			}
		}
	}
	return exits
}

// behind lists the passages that lead onto one.
func (s *Site) behind(p Passage) (before []Passage) {
	for _, link := range s.Side(p.Reverse()).Links {
		before = append(before, link.To.Reverse())
	}
	return before
}

// leadingTo gives, for each passage from which a route can reach an exit, the fewest reverse legs that it then takes.
func (s *Site) leadingTo(exit Passage) map[Passage]int {
	fewest := map[Passage]int{exit: 0}
	for queue := []Passage{exit}; len(queue) > 0; queue = queue[1:] {
		for _, link := range s.Side(queue[0].Reverse()).Links {
			before, turns := link.To.Reverse(), fewest[queue[0]]+reverseLegs(link.Over)
			if known, seen := fewest[before]; s.Side(before).Permitted && !s.Side(before).Ends() && (!seen || turns < known) {
				fewest[before], queue = turns, append(queue, before)
			}
		}
	}
	return fewest
}

func reverseLegs(settings []Setting) (count int) {
	for _, setting := range settings {
		count += int(setting.Lie)
	}
	return count
}

// waysTo returns up to some number of courses from a signal to an exit, those over the fewest reverse legs first.
// It reports whether there may be more.
func (s *Site) waysTo(entry SignalID, exit Passage, most int) (ways []Course, more bool) {
	fewest := s.leadingTo(exit)
	find := search{site: s}
	// Each round allows one more reverse leg than the last, until no way is cut short by that.
	for allowed, cutShort := 0, true; cutShort; allowed++ {
		cutShort = false
		find.allows = func(link Link) bool {
			rest, leads := fewest[link.To]
			if !leads {
				return false
			}
			turns := reverseLegs(link.Over) + rest
			for _, over := range find.course.Over {
				turns += reverseLegs(over)
			}
			cutShort = cutShort || turns > allowed
			return turns <= allowed
		}
		find.arrive = func(c *Course) bool {
			if reverseLegs(c.Settings()) == allowed {
				ways = append(ways, c.clone())
			}
			return len(ways) <= most
		}
		if !find.from(s.Signals[entry].Passage) {
			return ways[:min(len(ways), most)], true
		}
	}
	return ways, find.tooLong
}

// CourseOf returns the way from a signal to a named exit that takes facing points as lie says, or
// either way where it says Neither. It is empty if trains can be sent by no such way, and
// sure is then false if the search was cut short.
func (s *Site) CourseOf(entry SignalID, exit string, lie func(PointsID) Lie) (found Course, sure bool) {
	sure = true

	for _, end := range s.exitsFrom(entry) {
		if s.ExitName(end) != exit {
			continue
		}
		fewest := s.leadingTo(end)
		find := search{site: s}
		find.allows = func(link Link) bool {
			_, leads := fewest[link.To]
			return leads && !slices.ContainsFunc(link.Over, func(o Setting) bool { return o.Facing && lie(o.Points) == o.Lie.Opposite() })
		}
		find.arrive = func(c *Course) bool {
			found = c.clone()
			return false
		}
		whole := find.from(s.Signals[entry].Passage)
		if found.Passages != nil {
			return found, true
		}
		sure = sure && whole && !find.tooLong
	}
	return found, sure
}
