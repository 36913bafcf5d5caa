package oudia

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// The kinds of work (作業) before and after a journey that matter here.
const (
	shunts   = "0"
	couples  = "1"
	divides  = "2"
	connects = "5"
)

// handOver is the end of a journey whose stock stays for another, or the start of one that takes such stock.
type handOver struct {
	station, track int
	time           unit.Time
	departs        bool
	train          int
}

// linkWorkings has each train form the next that takes stock from the track where it left it, as OuDiaSecond does. The trains are in the order of the columns.
func linkWorkings(t *timetable.Timetable, columns []*column, notes *draft.Notes) {
	var handOvers []handOver
	for i, c := range columns {
		calls := t.Trains[i].Calls
		if len(calls) < 2 {
			continue
		}
		first, last := calls[0], calls[len(calls)-1]
		if track, waits := c.stockTrack(c.begins, "B", first.Track); waits && first.IsTimed() {
			handOvers = append(handOvers, handOver{first.Station, track, first.Last(), true, i})
		}
		if track, waits := c.stockTrack(c.ends, "A", last.Track); waits && last.IsTimed() {
			handOvers = append(handOvers, handOver{last.Station, track, last.First(), false, i})
		}
	}
	slices.SortStableFunc(handOvers, func(a, b handOver) int {
		order := map[bool]int{true: 1}
		return cmp.Or(cmp.Compare(a.station, b.station), cmp.Compare(a.track, b.track), cmp.Compare(a.time, b.time), cmp.Compare(order[a.departs], order[b.departs]))
	})
	for i := 1; i < len(handOvers); i++ {
		if in, out := handOvers[i-1], handOvers[i]; !in.departs && out.departs && in.station == out.station && in.track == out.track {
			t.Trains[in.train].Forms = out.train
		}
	}
	noteCoupling(columns, notes)
}

// stockTrack returns where a train's stock waits before (B) or after (A) its journey. It reports false if that goes to a depot or off the line.
func (c *column) stockTrack(order int, when string, track int) (int, bool) {
	if old := items(c.source.get("RessyaTrack")); order < len(old) && old[order] != "" {
		// Up to OuDiaSecond 1.05 the work follows the track. 1 is a shunt, which has the other track next.
		_, work, _ := strings.Cut(old[order], ";")
		kind, rest, _ := strings.Cut(work, "/")
		number, _, _ := strings.Cut(rest, "$")
		if other, err := strconv.Atoi(number); kind == "1" && err == nil {
			track = other
		}
		return track, kind == "" || kind == "0" || kind == "1"
	}
	works := items(c.source.get(fmt.Sprintf("Operation%d%s", order, when)))
	if when == "B" {
		slices.Reverse(works)
	}
	kind := ""
	for _, work := range works {
		var rest string
		kind, rest, _ = strings.Cut(work, "/")
		index, _, _ := strings.Cut(rest, "$")
		if other, err := strconv.Atoi(index); kind == shunts && err == nil {
			track = other + 1
		}
	}
	return track, kind == connects || kind == ""
}

func noteCoupling(columns []*column, notes *draft.Notes) {
	var trains []string
	line := 0
	for _, c := range columns {
		if slices.ContainsFunc(c.source.children, couplesOrDivides) {
			trains, line = append(trains, c.ID), cmp.Or(line, c.Line)
		}
	}
	if trains != nil {
		notes.Warn(line, diagnosis.Say("these trains couple or divide, and each portion runs as a train of its own: %s", "次の列車は併合や分割をしますが、編成ごとに別の列車として走ります: %s", diagnosis.Shorten(strings.Join(trains, ", "), 300)),
			diagnosis.Say("nothing need be done", "対応は不要です"))
	}
}

func couplesOrDivides(n *node) bool {
	return strings.HasPrefix(n.key, "operation") && slices.ContainsFunc(items(n), func(work string) bool {
		return strings.HasPrefix(work, couples+"/") || strings.HasPrefix(work, divides+"/")
	})
}
