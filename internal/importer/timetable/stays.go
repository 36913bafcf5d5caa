package timetable

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// stay is when a train may be at a station. Any wait that the times hide may be there.
type stay struct {
	from, until unit.Time
	stops       bool
}

// misses returns the time between two stays, which is negative if they overlap.
func (s stay) misses(other stay) unit.Duration {
	return max(s.from.Sub(other.until), other.from.Sub(s.until))
}

// atOnce returns the most stays that overlap, if each lasts a margin longer.
func atOnce(stays []stay, margin unit.Duration) (most int) {
	var begins, ends []unit.Time
	for _, s := range stays {
		begins, ends = append(begins, s.from), append(ends, s.until.Add(margin))
	}
	slices.Sort(begins)
	slices.Sort(ends)
	ended := 0
	for i, begin := range begins {
		for ended < i && ends[ended] <= begin {
			ended++
		}
		most = max(most, i+1-ended)
	}
	return most
}

// stretch is the stations of a line between two indexes, the lower first.
type stretch struct{ from, to int }

// path is a train's stay at each station of a stretch, in the order of the line.
type path struct {
	stretch
	direction world.Direction
	stays     []stay
}

func (p *path) at(station int) stay { return p.stays[station-p.from] }

func (p *path) whole() stay {
	a, b := p.at(p.from), p.at(p.to)
	return stay{from: min(a.from, b.from), until: max(a.until, b.until)}
}

// covers reports whether the train runs between a station and the next on the line.
func (p *path) covers(station int) bool { return p.from <= station && station < p.to }

// leaving is the middle of that run, and running how long it takes.
func (p *path) leaving(station int) unit.Time {
	a, b := p.at(station), p.at(station+1)
	return (min(a.until, b.until) + max(a.from, b.from)) / 2
}

func (p *path) running(station int) unit.Duration { return p.at(station).misses(p.at(station + 1)) }

func count[T comparable](values []T, wanted T) (n int) {
	for _, v := range values {
		if v == wanted {
			n++
		}
	}
	return n
}

// clearing is how long after its train has gone that a track is free again.
const clearing = 45 * unit.Second
