package timetable

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/world"
)

// usesSideTracks reports whether the timetable sends any train off a station's main tracks.
// An editor puts every train on those until told otherwise, so they alone say nothing of loops.
func (s *station) usesSideTracks(d *demand) bool {
	return slices.ContainsFunc(d.visits, func(v visit) bool { return v.call.Track != 0 && !slices.Contains(s.MainTracks[:], v.call.Track) })
}

// keepsDirectionsApart reports whether each direction has several tracks of its own, as it has only on double track.
func (d *demand) keepsDirectionsApart() bool {
	used := map[int][2]bool{}
	for _, v := range d.visits {
		headings := used[v.call.Track]
		headings[v.heading] = true
		used[v.call.Track] = headings
	}
	delete(used, 0)
	uses := slices.Collect(maps.Values(used))
	return count(uses, [2]bool{true, true}) == 0 && count(uses, [2]bool{world.Down: true}) > 1 && count(uses, [2]bool{world.Up: true}) > 1
}

// numberTracks keeps trains to the tracks that the timetable names, where the station has them and they are free.
func (s *station) numberTracks(d *demand, notes *draft.Notes) {
	numbers, most := s.numbersOfTracks(d)
	isTooFew := most < s.tracks && !s.usesSideTracks(d)
	if s.tracks == 0 || most == 0 || most > world.MostTracks || isTooFew || s.given.hasTracks && most > s.tracks {
		return
	}
	s.numbers, s.tracks = numbers, max(s.tracks, most)
	if clashes := d.freeClashingTrains(); clashes > 0 {
		notes.Warn(s.Line, diagnosis.Say("at %s, %d trains are booked onto a track that another is on, and the dispatcher chooses theirs", "%s では %d 本の列車がほかの列車と同じ番線に重なるため、番線は指令に任せます", s.id, clashes),
			diagnosis.Say("if they couple or divide there, nothing need be done", "そこで併合や分割をするのなら、対応は不要です"))
	}
	s.shareTracks(d)
}

var numberInName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:track |platform |第)?([1-9]\d?)(?:$|番|号|\()`)
})

// numbersOfTracks takes the numbers in their names, if every track that is used has one of its own, and otherwise their order. It also returns the highest.
func (s *station) numbersOfTracks(d *demand) (numbers []int, most int) {
	used := make([]bool, len(s.Tracks))
	for _, v := range d.visits {
		if v.call.Track > 0 {
			used[v.call.Track-1] = true
		}
	}
	if !slices.Contains(used, true) {
		return nil, 0
	}
	numbers = make([]int, len(s.Tracks))
	for i, name := range s.Tracks {
		if parts := numberInName().FindStringSubmatch(diagnosis.Fold(name)); parts != nil {
			numbers[i], _ = strconv.Atoi(parts[1]) // They are digits.
		}
	}
	// High numbers, as at a terminus that other lines share, would make a station of empty tracks.
	byName := slices.Max(numbers) <= 2*len(numbers)
	for i := range used {
		byName = byName && (!used[i] || numbers[i] > 0 && count(numbers, numbers[i]) == 1)
	}
	for i := 0; !byName && i < len(numbers); i++ {
		numbers[i] = i + 1
	}
	return numbers, slices.Max(numbers)
}

// freeClashingTrains takes the track from each train that would be on it with another, and counts them.
func (d *demand) freeClashingTrains() int {
	visits := slices.SortedStableFunc(slices.Values(d.visits), func(a, b visit) int { return cmp.Compare(a.from, b.from) })
	// lastToLeave has, for each track, the visit so far that ends last.
	lastToLeave, clashing := map[int]visit{}, map[*Call]bool{}
	for _, v := range visits {
		other, isTaken := lastToLeave[v.call.Track]
		if isTaken && v.call.Track > 0 && v.from < other.until {
			clashing[v.call], clashing[other.call] = true, true
		}
		if !isTaken || v.until > other.until {
			lastToLeave[v.call.Track] = v
		}
	}
	for c := range clashing {
		c.Track = 0
	}
	return len(clashing)
}

// shareTracks lists the tracks of each direction, if some train's is not in the half that would serve it.
func (s *station) shareTracks(d *demand) {
	if s.isJunction || s.isBesideSingle() || d.handOvers > 0 {
		// Every track serves both.
		return
	}
	isInHalf := func(number int, direction world.Direction) bool {
		return [2]bool{2*(number-1) < s.tracks, 2*number > s.tracks}[direction]
	}
	used, fits := make([][2]bool, s.tracks+1), true
	for _, v := range d.visits {
		if number := s.numberOf(v.call); number > 0 {
			used[number][v.heading], fits = true, fits && isInHalf(number, v.heading)
		}
	}
	for direction := range world.Direction(2) {
		for number := 1; number <= s.tracks && !fits; number++ {
			// A track that no train names is there for whichever needs it.
			if used[number][direction] || used[number] == [2]bool{} {
				s.tracksFor[direction] = append(s.tracksFor[direction], number)
			}
		}
		if !fits && s.tracksFor[direction] == nil {
			s.tracksFor[direction] = []int{1}
		}
	}
}

// numberOf returns the scenario's number for the track of a call, or 0.
func (s *station) numberOf(c *Call) int {
	if s.numbers == nil || c.Track == 0 {
		return 0
	}
	return s.numbers[c.Track-1]
}
