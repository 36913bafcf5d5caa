package timetable

import (
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// evidence is what the timetable shows of one hop.
type evidence struct {
	// onLine and atEnds count the trains that meet on it, and at its stations.
	onLine, atEnds int
	// running is the mean time over it, and load the time for which the trains of the busiest hour would hold a single track.
	running, load unit.Duration
	// isKeptApart is set if a station at either end gives each direction several tracks of its own.
	isKeptApart bool
}

const (
	// A hop up to shortHop hides many meets, since they seem to be at a station. It is double if one track would be held for longer than mostLoad.
	shortHop, mostLoad = 150 * unit.Second, 50 * unit.Minute
	// Within double track, no stretch is taken to be single that would be held for longer than modestLoad.
	modestLoad = 35 * unit.Minute
)

// chooseLineTracks decides which hops are single. Tracks is 0 to estimate them.
func (l *line) chooseLineTracks(tracks int, meets tally, demands map[*station]*demand, notes *draft.Notes) {
	seen, mostlyDouble := l.gatherEvidence(meets, demands)
	double := make([]bool, len(l.hops))
	for i, h := range l.hops {
		double[i] = h.Metro || l.failsAsSingle || seen[i].isKeptApart || seen[i].running <= shortHop && seen[i].load > mostLoad
	}
	mostlyDouble = mostlyDouble || 2*count(double, true) > len(double)
	for i := range double {
		// One such meet may be a slip, or between trains of different days.
		double[i] = double[i] || seen[i].onLine*8 > seen[i].atEnds && (seen[i].onLine > 1 || mostlyDouble)
	}
	bothWays := slices.ContainsFunc(l.paths, func(p path) bool { return p.direction != l.paths[0].direction })
	for from, to := 0, 0; from < len(double); from = to + 1 {
		crossings := 0
		for to = from; to < len(double) && !double[to]; to++ {
			crossings += seen[to].atEnds / 2
		}
		// Within double track, a stretch is single only on good evidence.
		needsEvidence := mostlyDouble || from > 0 && to < len(double) && to-from < 3
		isBusy := slices.ContainsFunc(seen[from:to], func(e evidence) bool { return e.running <= shortHop && e.load > modestLoad })
		single := bothWays && (!needsEvidence || to-from >= 3 && crossings >= 8 && !isBusy && l.couldBeSingle(from, to))
		for _, h := range l.hops[from:to] {
			h.single = single
		}
	}
	for i, h := range l.hops {
		if given := h.given.lineTracks; given != 0 || tracks != 0 {
			h.single = given == 1 || given == 0 && tracks == 1
		}
		if h.single && double[i] && !l.failsAsSingle && seen[i].onLine > 0 {
			notes.Warn(h.given.line, diagnosis.Say("trains meet %s between %s and %s, which is given as single track", "%[2]s と %[3]s の間は単線とされていますが、列車が %[1]sすれ違います", times(seen[i].onLine), l.stations[i].id, l.stations[i+1].id),
				diagnosis.Say("they will wait for each other at a station; check the number of tracks", "駅で待ち合わせることになります。線路の数を確かめてください"))
		}
	}
}

// gatherEvidence also reports whether trains meet between stations in so many places that the line is mostly double.
// It weighs places more than trains: a timetable that repeats each hour shows the same meet again and again, and a
// single line may have one passing place that is not in the list of stations.
func (l *line) gatherEvidence(meets tally, demands map[*station]*demand) (seen []evidence, mostlyDouble bool) {
	seen = make([]evidence, len(l.hops))
	tight, all := 0, 0
	for e, n := range meets {
		all += n
		if e.isTight {
			tight += n
		}
		if e.onTheLine != None {
			seen[e.onTheLine].onLine += n
			continue
		}
		seen[min(e.best, len(l.hops)-1)].atEnds += n
		seen[max(e.best-1, 0)].atEnds += n
	}
	l.meetsCleanly = all > 0 && 5*tight <= all
	var forDouble, forSingle float64
	for i := range seen {
		e := &seen[i]
		e.running, e.load = l.trafficOn(i)
		// A meet at a station counts as far as one on the line would have shown. Two hops share it.
		shows := max(1-leeway(e.running).Seconds()/max(e.running.Seconds(), 1), 0)
		forDouble, forSingle = forDouble+math.Log1p(float64(e.onLine)), forSingle+math.Log1p(float64(e.atEnds))*shows/2
		e.isKeptApart = slices.ContainsFunc(l.stations[i:i+2], func(s *station) bool { return s.home == l && demands[s].keepsDirectionsApart() })
		if e.isKeptApart {
			forDouble++
		}
	}
	return seen, forDouble > forSingle
}

func (l *line) trafficOn(hop int) (running, load unit.Duration) {
	var moments []stay
	for i := range l.paths {
		if p := &l.paths[i]; p.covers(hop) {
			moments, running = append(moments, stay{from: p.leaving(hop), until: p.leaving(hop)}), running+p.running(hop)
		}
	}
	running /= unit.Duration(max(len(moments), 1))
	return running, unit.Duration(atOnce(moments, unit.Hour)) * (running + clearing)
}

// couldBeSingle is false if double track would have to end at what is given as a halt.
func (l *line) couldBeSingle(from, to int) bool {
	isHalt := func(i int) bool {
		return 0 < i && i < len(l.stations)-1 && l.stations[i].given.hasTracks && l.stations[i].given.tracks == 0
	}
	return !isHalt(from) && !isHalt(to)
}
