package oudia

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/world"
)

// stationList is the one row in which a file lists all its stations. A junction has an entry for each of its lines.
type stationList struct{ entries []entry }

type entry struct {
	timetable.Station
	// same leads to the first entry of the same station. It is the entry's own index if there is no earlier one.
	same int
	// isRepeated is set if another entry has its name, or is said to be the same station.
	isRepeated bool
	// isRuledOff is set if OuDia draws a line under it, and isOpposite if its line meets the junction from the other end.
	isRuledOff, isOpposite bool
	// namesake is the last earlier entry with its name, or None.
	namesake int
}

func readList(listed []*node, countsFromOne bool, notes *draft.Notes) *stationList {
	l := &stationList{make([]entry, len(listed))}
	lastNamed := map[string]int{}
	for i, eki := range listed {
		e := &l.entries[i]
		*e = entry{same: i, namesake: timetable.None, isRuledOff: eki.get("Kyoukaisen").value == "1"}
		e.Name, e.Line = cmp.Or(draft.Plain(eki.only("Ekimei", notes).value), fmt.Sprintf("station %d", i+1)), eki.line
		if strings.ContainsFunc(e.Name, textfile.IsUserDefined) {
			notes.Warn(eki.get("Ekimei").line, diagnosis.Say("the name %s has a user-defined character (外字), which only its own font can show", "駅名 %s には外字があり、専用のフォントでしか表示できません", diagnosis.Quote(e.Name)),
				diagnosis.Say("it is kept; to see it everywhere, replace it with a standard character", "そのまま残します。どこでも表示するには標準の文字に替えてください"))
		}
		e.readTracks(eki, countsFromOne)
		if earlier, repeated := lastNamed[diagnosis.Fold(e.Name)]; repeated {
			e.namesake, e.isRepeated, l.entries[earlier].isRepeated = earlier, true, true
		}
		lastNamed[diagnosis.Fold(e.Name)] = i
	}
	for i, eki := range listed {
		for _, keys := range [][2]string{{"BrunchCoreEkiIndex", "BrunchOpposite"}, {"LoopOriginEkiIndex", "LoopOpposite"}} {
			if other := eki.get(keys[0]).number(timetable.None); 0 <= other && other < len(listed) && other != i {
				l.merge(i, other)
				l.entries[i].isOpposite = eki.get(keys[1]).value == "1"
			}
		}
	}
	// A list that ends where it began is a loop line.
	if last := len(listed) - 1; diagnosis.Fold(l.entries[0].Name) == diagnosis.Fold(l.entries[last].Name) {
		l.merge(0, last)
	}
	return l
}

func (e *entry) readTracks(eki *node, countsFromOne bool) {
	for i, track := range eki.get("EkiTrack2Cont").all("EkiTrack2") {
		e.Tracks = append(e.Tracks, cmp.Or(draft.Plain(track.get("TrackName").value), strconv.Itoa(i+1)))
	}
	for direction, key := range []string{world.Down: "DownMain", world.Up: "UpMain"} {
		e.MainTracks[direction] = eki.get(key).number(direction) + 1
		if countsFromOne {
			e.MainTracks[direction] = eki.get(key).number(direction + 1)
		}
	}
}

// trackOf returns a call's track, counted from 1, or 0. The file gives an index after the times or,
// up to OuDiaSecond 1.05, a number at the head of what is left of the train's RessyaTrack, where 0 is the main track.
func (e *entry) trackOf(index string, old []string, direction world.Direction) int {
	track, err := strconv.Atoi(index)
	track++
	if err != nil && len(old) > 0 {
		number, _, _ := strings.Cut(old[0], ";")
		track, err = strconv.Atoi(number)
	}
	if track < 1 || track > len(e.Tracks) {
		track = e.MainTracks[direction]
	}
	if err != nil || track < 1 || track > len(e.Tracks) {
		return 0
	}
	return track
}

// first returns the first entry of the same station as another.
func (l *stationList) first(i int) int {
	for l.entries[i].same != i {
		i = l.entries[i].same
	}
	return i
}

func (l *stationList) isSame(a, b int) bool { return l.first(a) == l.first(b) }

func (l *stationList) merge(a, b int) {
	l.entries[a].isRepeated, l.entries[b].isRepeated = true, true
	a, b = l.first(a), l.first(b)
	l.entries[max(a, b)].same = min(a, b)
}
