package oudia

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
)

// step is a train's going from one entry of the list to another, the earlier first.
type step struct {
	from, to int
	// avoids has the entries between that the train is marked as not running by.
	avoids string
}

func (c *column) stepTo(call int) (step, []int) {
	a, b := c.Calls[call-1].Station, c.Calls[call].Station
	s := step{from: min(a, b), to: max(a, b)}
	if s.to-s.from < 2 {
		return s, nil
	}
	avoids := slices.DeleteFunc(slices.Clone(c.avoids), func(entry int) bool { return entry < s.from || entry > s.to })
	slices.Sort(avoids)
	s.avoids = fmt.Sprint(avoids)
	return s, avoids
}

// joining works out from the trains how the entries of the list are joined, since the list itself is one row.
type joining struct {
	*stationList
	// onward has, for each entry, the later ones that a link joins it to.
	onward [][]int
	// ways has the entries that each step leads through, its ends included.
	ways map[step][]int
}

// join gives a timetable its stations, its links and its trains, in the order of the columns.
func (l *stationList) join(t *timetable.Timetable, columns []*column) {
	j := joining{l, make([][]int, len(l.entries)), map[step][]int{}}
	avoided := map[step][]int{}
	var steps []step
	for _, c := range columns {
		for i := 1; i < len(c.Calls); i++ {
			s, avoids := c.stepTo(i)
			if _, known := avoided[s]; !known {
				avoided[s], steps = avoids, append(steps, s)
			}
		}
	}
	j.linkNeighbours(steps)
	j.mergeNamesakes()
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(a.to-a.from, b.to-b.from) })
	for _, s := range steps {
		j.ways[s] = j.wayOf(s, avoided[s])
	}
	stationOf := j.addStations(t)
	j.addLinks(t, stationOf)
	for _, c := range columns {
		train := c.Train
		train.Calls = j.callsOf(c, stationOf)
		t.Trains = append(t.Trains, train)
	}
}

// linkNeighbours links each entry to the next if a train runs between them, or if nothing marks a break there.
func (j *joining) linkNeighbours(steps []step) {
	n := len(j.entries)
	run, skipped, visited := make([]bool, n), make([]bool, n), make([]bool, n)
	for _, s := range steps {
		visited[s.from], visited[s.to] = true, true
		run[s.from] = run[s.from] || s.to == s.from+1
		for i := s.from; i < s.to && !j.isSame(s.from, s.to); i++ {
			skipped[i] = true
		}
	}
	for i := range n - 1 {
		a, b := &j.entries[i], &j.entries[i+1]
		isBreak := a.isRuledOff || a.isRepeated || b.isRepeated || skipped[i] && visited[i] && visited[i+1]
		if run[i] || !isBreak {
			j.onward[i] = []int{i + 1}
		}
	}
}

// mergeNamesakes takes two entries with one name for a junction if a line ends at either. Where lines run through both, they are two stations.
func (j *joining) mergeNamesakes() {
	endsLine := func(i int) bool { return i == 0 || j.onward[i-1] == nil || j.onward[i] == nil }
	for i, e := range j.entries {
		if e.namesake != timetable.None && (e.namesake == i-1 || endsLine(i) || endsLine(e.namesake)) {
			j.merge(i, e.namesake)
		}
	}
}

// wayOf returns the fewest entries by which a step can be made. If there is no way, the step is a link of its own.
func (j *joining) wayOf(s step, avoids []int) []int {
	before := map[int]int{}
	for queue := []int{s.from}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if j.isSame(at, s.to) {
			way := []int{s.to}
			for ; at != s.from; at = before[at] {
				way = append(way, at)
			}
			way = append(way, s.from)
			slices.Reverse(way)
			return way
		}
		for _, next := range j.beyond(at) {
			_, seen := before[next]
			_, isAvoided := slices.BinarySearch(avoids, next)
			if !seen && next != s.from && (j.isSame(next, s.to) || j.isSame(next, at) || s.from < next && next < s.to && !isAvoided) {
				before[next], queue = at, append(queue, next)
			}
		}
	}
	j.onward[s.from] = append(j.onward[s.from], s.to)
	return []int{s.from, s.to}
}

// beyond lists the other entries of a station, and then those that links lead on to.
func (j *joining) beyond(at int) (entries []int) {
	for i := 0; j.entries[at].isRepeated && i < len(j.entries); i++ {
		if j.entries[i].isRepeated && j.isSame(i, at) {
			entries = append(entries, i)
		}
	}
	return append(entries, j.onward[at]...)
}

// addStations returns the station of each entry.
func (j *joining) addStations(t *timetable.Timetable) (stationOf []int) {
	for i, e := range j.entries {
		if first := j.first(i); first != i {
			stationOf = append(stationOf, stationOf[first])
			continue
		}
		stationOf, t.Stations = append(stationOf, len(t.Stations)), append(t.Stations, e.Station)
	}
	return stationOf
}

// addLinks has each leave its earlier entry by the down end, and come to the later one by the up end.
func (j *joining) addLinks(t *timetable.Timetable, stationOf []int) {
	bearing := func(entry int, down bool) float64 {
		if down != j.entries[entry].isOpposite {
			return 0
		}
		return math.Pi
	}
	linked := map[[2]int]bool{}
	for from, entries := range j.onward {
		for _, to := range entries {
			a, b := stationOf[from], stationOf[to]
			if a != b && !linked[[2]int{a, b}] {
				linked[[2]int{a, b}], linked[[2]int{b, a}] = true, true
				t.Links = append(t.Links, timetable.Link{Ends: [2]int{a, b}, Bearings: [2]float64{bearing(from, true), bearing(to, false)}})
			}
		}
	}
}

// callsOf returns a call for each station that a train runs through.
func (j *joining) callsOf(c *column, stationOf []int) (calls []timetable.Call) {
	add := func(call timetable.Call) {
		// The entries of a junction list the same tracks, unless the file was edited by hand.
		if !slices.Equal(j.entries[call.Station].Tracks, j.entries[j.first(call.Station)].Tracks) {
			call.Track = 0
		}
		call.Station = stationOf[call.Station]
		if last := len(calls) - 1; last >= 0 && calls[last].Station == call.Station {
			calls[last] = calls[last].Joined(call)
		} else {
			calls = append(calls, call)
		}
	}
	for i, call := range c.Calls {
		if i > 0 {
			s, _ := c.stepTo(i)
			way := slices.Clone(j.ways[s])
			if call.Station == s.from {
				slices.Reverse(way)
			}
			for _, entry := range way[1 : len(way)-1] {
				add(timetable.Call{Station: entry, Arrive: timetable.Untimed, Depart: timetable.Untimed})
			}
		}
		add(call)
	}
	return calls
}
