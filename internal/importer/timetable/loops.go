package timetable

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/world"
)

// placeLoops notes at which stations trains cross and overtake.
func (l *line) placeLoops(meets, overtakings tally, demands map[*station]*demand) {
	maps.DeleteFunc(meets, func(e encounter, _ int) bool {
		return !l.stations[e.best].isBesideSingle() || e.onTheLine != None && !l.hops[e.onTheLine].single
	})
	hasLoop := make([]bool, len(l.stations))
	for i, s := range l.stations {
		d := demands[s]
		hasLoop[i] = s.given.tracks > 0 || s.isJunction || s.usesSideTracks(d) || s.isBesideSingle() && (d.ends > 0 || s.changesTrack())
	}
	l.settle(meets, hasLoop, func(station int, _ encounter, n int) { demands[l.stations[station]].crossings += n })
	l.settle(overtakings, hasLoop, func(station int, e encounter, n int) { demands[l.stations[station]].overtakings[e.direction] += n })
}

// settle chooses a station for each encounter, with as few new loops as it can.
func (l *line) settle(open tally, hasLoop []bool, choose func(station int, e encounter, n int)) {
	for len(open) > 0 {
		votes := make([]int, len(l.stations))
		for e, n := range open {
			at := e.best
			for station := e.among.from; station <= e.among.to && !hasLoop[at]; station++ {
				if hasLoop[station] {
					at = station
				}
			}
			if hasLoop[at] {
				choose(at, e, n)
				delete(open, e)
				continue
			}
			for station := e.among.from; station <= e.among.to; station++ {
				// A station that is known to have no loop is the last resort.
				if !l.stations[station].given.hasTracks {
					votes[station] += 2 * n
				}
			}
			votes[e.best] += n
		}
		if len(open) > 0 {
			hasLoop[slices.Index(votes, slices.Max(votes))] = true
		}
	}
}

// chooseTracks gives tracks to a station where trains cross, overtake, start or end, or where lines meet.
func (s *station) chooseTracks(d *demand, notes *draft.Notes) {
	s.reason = strings.Join(s.reasonsForTracks(d), "; ")
	if s.reason != "" {
		s.tracks = min(s.tracksNeeded(d), world.MostTracks)
	}
	if !s.given.hasTracks {
		return
	}
	s.tracks = s.given.tracks
	switch passing := d.crossings + d.overtakings[world.Down] + d.overtakings[world.Up]; {
	case s.tracks > 0:
	case s.isJunction:
		// It must have points, and need have no loop.
		s.tracks = 1
	case s.changesTrack():
		notes.Fail(s.given.line, diagnosis.Say("single and double track join at %s, which is given no loop", "%s で単線と複線が接しますが、交換設備なしとされています", s.id),
			diagnosis.Say("give it 2 or more tracks, or say where the line is single with line_tracks or --tracks", "線数を 2 以上にするか、line_tracks か --tracks で単線の区間を示してください"))
	case passing > 0:
		notes.Warn(s.given.line, diagnosis.Say("trains get by each other %s at %s, which is given no loop", "%[2]s で列車の交換や追い越しが %[1]sありますが、交換設備なしとされています", times(passing), s.id),
			diagnosis.Say("they will do so elsewhere, and run late; check its tracks", "ほかの駅で行うため遅れます。線数を確かめてください"))
	}
}

func (s *station) reasonsForTracks(d *demand) (reasons []string) {
	note := func(n int, what string) {
		if n > 0 {
			reasons = append(reasons, fmt.Sprintf("trains %s here %s", what, times(n).English))
		}
	}
	note(d.crossings, "cross")
	note(d.overtakings[world.Down]+d.overtakings[world.Up], "overtake")
	note(d.ends, "start or end")
	switch {
	case s.isJunction:
		reasons = append(reasons, "lines meet here")
	case s.changesTrack():
		reasons = append(reasons, "single and double track join here")
	case len(s.hops) == 1 && s.hops[0].single && !s.home.isAllSingle():
		reasons = append(reasons, "the single line ends here")
	}
	if s.usesSideTracks(d) {
		reasons = append(reasons, "the timetable names its tracks")
	}
	return reasons
}

func (s *station) tracksNeeded(d *demand) int {
	all := d.stays(world.Down, world.Up)
	if !slices.ContainsFunc(s.hops, func(h *hop) bool { return !h.single }) || s.isBesideSingle() && !s.isJunction {
		return max(atOnce(all, 0), 2)
	}
	var needs [2]int
	for direction := range world.Direction(2) {
		stays := d.stays(direction)
		needs[direction] = max(atOnce(stays, 0), min(atOnce(stays, clearing), 2), 1+min(d.overtakings[direction], 1))
	}
	if s.isJunction || d.handOvers > 0 {
		// Every track there serves both directions.
		return max(needs[world.Down]+needs[world.Up], atOnce(all, clearing))
	}
	return max(needs[world.Down]+needs[world.Up], 2*max(needs[world.Down], needs[world.Up])-1)
}
