package oudia

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// The limits are several times the largest real files.
const (
	mostStations = 1000
	mostTrains   = 20_000
	mostCalls    = 500_000
)

const untimed unit.Time = -1

// timetable is one Dia, with the stations as the file lists them.
type timetable struct {
	railway, name, comment string
	stations               []listedStation
	trains                 []train
}

type listedStation struct {
	name string
	line int
	// same is the first entry of the list that is this same station.
	same int
	// ruledOff is set if OuDia draws a line under it.
	ruledOff bool
}

type train struct {
	// id is the train's number, which at first may be missing or repeated.
	id string
	// label has its class, name and remarks.
	label     string
	line      int
	direction world.Direction
	// calls are the stations that it stops at or passes, in running order.
	calls []call
}

// span counts the stations from its first to its last, those that it skips included.
func (t *train) span() int {
	if len(t.calls) == 0 {
		return 0
	}
	ends := linkOf(t.origin(), t.destination())
	return ends.to - ends.from + 1
}

type call struct {
	station        int
	stops          bool
	arrive, depart unit.Time
	// detour is set if the train has come by a route that the list does not show.
	detour bool
}

func (c call) timed() bool { return c.arrive != untimed || c.depart != untimed }

// first and last are the call's earlier and later times. It must have one.
func (c call) first() unit.Time {
	if c.arrive == untimed {
		return c.depart
	}
	return c.arrive
}

func (c call) last() unit.Time { return max(c.arrive, c.depart) }

func readTimetable(root *node, wanted string, notes *notes) *timetable {
	rosen := root.only("Rosen", notes)
	listed, dias := rosen.all("Eki"), rosen.all("Dia")
	switch {
	case rosen.key == "":
		notes.fail(0, "it has no part called Rosen", "check that it is a .oud or .oud2 file; if it is older than OuDia 1.00, save it again from OuDia")
	case len(listed) < 2 || len(listed) > mostStations:
		notes.fail(rosen.line, fmt.Sprintf("it lists %d stations", len(listed)), fmt.Sprintf("a line needs from 2 to %d", mostStations))
	case len(dias) == 0:
		notes.fail(rosen.line, "it holds no timetable", "add one in OuDia")
	}
	if notes.failed() {
		return nil
	}
	dia := chooseDia(dias, wanted, notes)
	t := &timetable{railway: plain(rosen.get("Rosenmei").value), name: plain(dia.get("DiaName").value), comment: rosen.get("Comment").value, stations: readStations(listed, notes)}
	r := trainReader{notes: notes, stations: t.stations}
	for _, class := range rosen.all("Ressyasyubetsu") {
		r.classes = append(r.classes, plain(class.get("Syubetsumei").value))
	}
	r.dayBegins = max(r.clock(diagnosis.Fold(rosen.get("KitenJikoku").value), rosen.get("KitenJikoku").line), 0)
	calls := 0
	for direction, list := range []string{world.Down: "Kudari", world.Up: "Nobori"} {
		for _, entry := range dia.only(list, notes).all("Ressya") {
			if train, ok := r.read(entry, world.Direction(direction)); ok {
				t.trains, calls = append(t.trains, train), calls+train.span()
			}
			if notes.full() {
				return nil
			}
			if len(t.trains) > mostTrains || calls > mostCalls {
				notes.fail(entry.line, fmt.Sprintf("the timetable has more than %d trains, or %d stops and passes", mostTrains, mostCalls), "split it in OuDia")
				return nil
			}
		}
	}
	return t
}

// chooseDia takes a timetable's name, or else its number.
func chooseDia(dias []*node, wanted string, notes *notes) *node {
	var names []string
	for _, dia := range dias {
		names = append(names, plain(dia.get("DiaName").value))
	}
	if wanted == "" {
		if len(dias) > 1 {
			notes.warn(dias[1].line, fmt.Sprintf("only the first of %d timetables, %s, is imported", len(dias), diagnosis.Quote(names[0])), fmt.Sprintf("for another, give --timetable with its name or number, such as %s or 2", diagnosis.Quote(names[1])))
		}
		return dias[0]
	}
	if i := slices.IndexFunc(names, func(name string) bool { return diagnosis.Fold(name) == diagnosis.Fold(wanted) }); i >= 0 {
		return dias[i]
	}
	if n, err := strconv.Atoi(diagnosis.Fold(wanted)); err == nil && 1 <= n && n <= len(dias) {
		return dias[n-1]
	}
	notes.fail(0, "it has no timetable "+diagnosis.Quote(wanted), diagnosis.Suggest(wanted, names).English)
	return &node{}
}

func readStations(listed []*node, notes *notes) []listedStation {
	stations := make([]listedStation, len(listed))
	firstNamed := map[string]int{}
	for i, eki := range listed {
		s := listedStation{name: cmp.Or(plain(eki.only("Ekimei", notes).value), fmt.Sprintf("station %d", i+1)), line: eki.line, same: i, ruledOff: eki.get("Kyoukaisen").value == "1"}
		if strings.ContainsFunc(s.name, textfile.IsUserDefined) {
			notes.warn(eki.get("Ekimei").line, "the name "+diagnosis.Quote(s.name)+" has a user-defined character (外字), which only its own font can show", "it is kept; to see it everywhere, replace it with a standard character")
		}
		if first, repeated := firstNamed[diagnosis.Fold(s.name)]; repeated {
			s.same = first
		}
		stations[i], firstNamed[diagnosis.Fold(s.name)] = s, s.same
	}
	for i, eki := range listed {
		if junction, err := strconv.Atoi(eki.get("BrunchCoreEkiIndex").value); err == nil && 0 <= junction && junction < len(listed) {
			stations[max(i, junction)].same = stations[min(i, junction)].same
		}
	}
	return stations
}

type trainReader struct {
	notes     *notes
	stations  []listedStation
	classes   []string
	dayBegins unit.Time
}

func (r *trainReader) read(entry *node, direction world.Direction) (train, bool) {
	times := entry.only("EkiJikoku", r.notes)
	t := train{id: plain(entry.get("Ressyabangou").value), line: times.line, direction: direction}
	class := ""
	if i, _ := strconv.Atoi(diagnosis.Fold(entry.get("Syubetsu").value)); 0 <= i && i < len(r.classes) {
		class = r.classes[i]
	}
	t.label = strings.Join(strings.Fields(plain(class+" "+entry.get("Ressyamei").value+entry.get("Gousuu").value)+" "+plain(entry.get("Bikou").value)), " ")
	if entry.get("Canceled").value == "1" {
		r.notes.leaveOut(&t, "it is cancelled", "nothing need be done")
		return t, false
	}
	t.calls = r.readCalls(times, direction)
	return t, r.runOnPastMidnight(&t)
}

// item is kind[;[arrival/][departure]][$track].
var item = regexp.MustCompile(`^([0-3]?)(?:;(?:([\d:]*)/)?([\d:]*))?(?:\$.*)?$`)

func (r *trainReader) readCalls(times *node, direction world.Direction) (calls []call) {
	const stops, passes, takesAnotherRoute = "1", "2", "3"
	detour, i := false, -1
	for text := range strings.SplitSeq(strings.Join(strings.Fields(diagnosis.Fold(times.value)), ""), ",") {
		if i++; text == "" {
			continue
		}
		switch parts := item.FindStringSubmatch(text); {
		case parts == nil:
			r.notes.fail(times.line, fmt.Sprintf("item %d of the times, %s, cannot be read", i+1, diagnosis.Quote(text)), `write it like "1;605/606", or save the file again from OuDia`)
			return nil
		case parts[1] != stops && parts[1] != passes:
			detour = detour || parts[1] == takesAnotherRoute
		case i >= len(r.stations):
			r.notes.fail(times.line, fmt.Sprintf("the train has times for more than the %d stations", len(r.stations)), "save the file again from OuDia")
			return nil
		default:
			c := call{station: i, stops: parts[1] == stops, arrive: r.clock(parts[2], times.line), depart: r.clock(parts[3], times.line), detour: detour}
			if direction == world.Up {
				c.station = len(r.stations) - 1 - i
			}
			calls, detour = append(calls, c), false
		}
	}
	return calls
}

var clockDigits = regexp.MustCompile(`^([0-4]?\d):?([0-5]\d)(?::?([0-5]\d))?$`)

// clock reads HMM or HMMSS.
func (r *trainReader) clock(text string, line int) unit.Time {
	parts := clockDigits.FindStringSubmatch(text)
	if parts == nil {
		if text != "" {
			r.notes.fail(line, diagnosis.Quote(text)+" is not a time", "write 6:05 as 605, and 6:05:30 as 60530")
		}
		return untimed
	}
	var time unit.Time
	for i, scale := range []unit.Duration{unit.Hour, unit.Minute, unit.Second} {
		n, _ := strconv.Atoi(parts[i+1]) // Missing seconds are 0.
		time = time.Add(scale * unit.Duration(n))
	}
	return time
}

// runOnPastMidnight counts the hours on from the start of the operating day. It
// reports false if the times then run backward.
func (r *trainReader) runOnPastMidnight(t *train) bool {
	previous := untimed
	for i := range t.calls {
		c := &t.calls[i]
		if previous == untimed && c.depart != untimed {
			// A train that stands at its origin from before the day begins still belongs to it.
			c.arrive = untimed
		}
		for _, time := range []*unit.Time{&c.arrive, &c.depart} {
			if *time == untimed {
				continue
			}
			for previous == untimed && *time < r.dayBegins || previous.Sub(*time) > 12*unit.Hour {
				*time = time.Add(unit.Day)
			}
			if *time < previous {
				remedy := "correct the time in OuDia"
				if r.stations[len(r.stations)-1].same == 0 {
					remedy += "; a train that runs on round a loop line needs a column for each lap"
				}
				r.notes.leaveOut(t, fmt.Sprintf("its time falls back from %s to %s at %s", written(previous), written(*time), r.stations[c.station].name), remedy)
				return false
			}
			previous = *time
		}
	}
	return true
}
