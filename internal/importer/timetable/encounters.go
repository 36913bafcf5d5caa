package timetable

import (
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// doubt is how far off a time may be that is rounded or worked out.
const doubt = 30 * unit.Second

// leeway is by how much two trains may miss each other at a station and yet cross there, after a run that takes some time.
// A time that is only a departure may hide a wait, which then looks like a slow run.
func leeway(running unit.Duration) unit.Duration { return doubt + running/4 }

// encounter is where two trains get by each other.
type encounter struct {
	// best is the station that fits the times best, and among has those that fit about as well.
	best  int
	among stretch
	// direction is that of an overtaking.
	direction world.Direction
	// onTheLine is the station before the place of a meet that fits no station, or None.
	onTheLine int
	// isTight is set for a meet in which the trains are not quite at the station together.
	isTight bool
}

// tally counts the encounters of each kind.
type tally map[encounter]int

func (l *line) findEncounters() (meets, overtakings tally) {
	meets, overtakings = tally{}, tally{}
	paths := l.paths
	for i := range paths {
		a := &paths[i]
		for j := i + 1; j < len(paths) && paths[j].whole().from < a.whole().until; j++ {
			b := &paths[j]
			switch shared := (stretch{max(a.from, b.from), min(a.to, b.to)}); {
			case shared.from >= shared.to:
			case a.direction == b.direction:
				overtakings.addOvertakings(a, b, shared)
			case a.direction == world.Down:
				meets.addMeet(a, b, shared)
			default:
				meets.addMeet(b, a, shared)
			}
		}
	}
	return meets, overtakings
}

func (t tally) addMeet(down, up *path, shared stretch) {
	if down.at(shared.from).until >= up.at(shared.from).from || up.at(shared.to).until >= down.at(shared.to).from {
		return
	}
	// This is the last station that the down train leaves before the other comes.
	last := shared.from - 1 + sort.Search(shared.to-shared.from, func(i int) bool { return down.at(shared.from+i).until >= up.at(shared.from+i).from })
	last = max(last, shared.from)
	e, miss := bestFit(stretch{last, min(last+3, shared.to)}, func(station int) unit.Duration { return down.at(station).misses(up.at(station)) })
	e.isTight = miss > 0
	if miss > leeway(min(down.running(last), up.running(last))) {
		e.onTheLine = last
	}
	t[e]++
}

func (t tally) addOvertakings(a, b *path, shared stretch) {
	lead, since := unit.Duration(0), shared.from
	for station := shared.from; station < shared.to; station++ {
		now := b.leaving(station).Sub(a.leaving(station))
		if -doubt <= now && now <= doubt {
			continue
		}
		if lead != 0 && (now > 0) != (lead > 0) {
			// On the way down, the one that was ahead waits. On the way up, the line is read backward.
			waits := b
			if (lead > 0) == (a.direction == world.Down) {
				waits = a
			}
			e, _ := bestFit(stretch{since + 1, station}, func(station int) unit.Duration {
				if s := waits.at(station); s.stops {
					return a.at(station).misses(b.at(station)) - s.until.Sub(s.from)
				}
				return unit.Hour
			})
			e.direction = a.direction
			t[e]++
		}
		lead, since = now, station
	}
}

// bestFit returns an encounter at the stations of a stretch that miss it least, and that miss.
func bestFit(within stretch, miss func(station int) unit.Duration) (encounter, unit.Duration) {
	best := within.from
	for station := best + 1; station <= within.to; station++ {
		if miss(station) < miss(best) {
			best = station
		}
	}
	among, good := stretch{best, best}, miss(best)+doubt
	for among.from > within.from && miss(among.from-1) <= good {
		among.from--
	}
	for among.to < within.to && miss(among.to+1) <= good {
		among.to++
	}
	return encounter{best: best, among: among, onTheLine: world.None}, miss(best)
}
