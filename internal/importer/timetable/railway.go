package timetable

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// railway is the scenario as it takes shape.
type railway struct {
	source *Timetable
	// all is indexed as the timetable's stations are. stations leaves out those that no link reaches.
	all, stations []*station
	hops          []*hop
	// lines begins with the main line. A branch comes after those that it meets.
	lines  []*line
	trains []*train
	// precision is how finely the times are written.
	precision  unit.Duration
	speedLimit unit.Speed
	// platform is the length of those that are not given.
	platform unit.Length
}

type station struct {
	*Station
	id   string
	hops []*hop
	// home is the line that it stands on. isJunction is set if another meets it.
	home       *line
	isJunction bool
	// tracks is 0 for a halt.
	tracks int
	// reason says why it is estimated to have tracks.
	reason string
	// numbers gives the scenario's number for each of Tracks, or is nil if trains are not kept to tracks here.
	numbers []int
	// tracksFor lists the tracks of each direction, if they are not shared out by halves.
	tracksFor [2][]int
	// given has a row of the list of stations, and givenAgain any further ones, as a junction may have for its branches.
	given      survey
	givenAgain []survey
}

// hop is the railway from one station to the next.
type hop struct {
	*Link
	id   int
	ends [2]*station
	// sides has the end of each station that it meets.
	sides  [2]world.Direction
	trains int
	// line is the one that it is part of, between its stations index and index+1.
	line  *line
	index int

	length unit.Length
	// isSurveyed is set if the list of stations has decided the length.
	isSurveyed bool
	single     bool
	// given is the row of the list of stations that tells its tracks, if one does.
	given survey
}

func (h *hop) endAt(s *station) int { return slices.Index(h.ends[:], s) }

func (h *hop) sideAt(s *station) world.Direction { return h.sides[h.endAt(s)] }

func (h *hop) beyond(s *station) *station { return h.ends[1-h.endAt(s)] }

// isKnown reports whether its length is no mere estimate.
func (h *hop) isKnown() bool { return h.isSurveyed || h.Length > 0 }

func lengthOf(hops []*hop) (total unit.Length) {
	for _, h := range hops {
		total += h.length
	}
	return total
}

// newRailway joins the stations, lays the lines, and puts the trains on them.
func newRailway(t *Timetable, notes *draft.Notes) *railway {
	r := &railway{source: t}
	for i := range t.Stations {
		r.all = append(r.all, &station{Station: &t.Stations[i]})
	}
	between := map[[2]int]*hop{}
	for i := range t.Links {
		ends := t.Links[i].Ends
		h := &hop{Link: &t.Links[i], id: i, ends: [2]*station{r.all[ends[0]], r.all[ends[1]]}}
		r.hops, between[ends], between[[2]int{ends[1], ends[0]}] = append(r.hops, h), h, h
		for _, s := range h.ends {
			s.hops = append(s.hops, h)
		}
	}
	r.nameStations(notes)
	r.takeTrains(between, notes)
	if len(r.trains) == 0 {
		notes.Fail(0, diagnosis.Say("the timetable has no train that runs", "ダイヤに走る列車がありません"),
			diagnosis.Say("give its trains times, or choose another with --timetable", "列車に時刻を入れるか、--timetable で別のダイヤを選んでください"))
		return r
	}
	r.layLines()
	r.splitAtReversals(notes)
	r.nameTrains()
	return r
}

func (r *railway) nameStations(notes *draft.Notes) {
	var names, unreached []string
	line := 0
	for _, s := range r.all {
		if len(s.hops) > 0 {
			r.stations, names = append(r.stations, s), append(names, s.Name)
		} else {
			unreached, line = append(unreached, s.Name), s.Line
		}
	}
	for i, id := range draft.Distinct(names) {
		r.stations[i].id = id
	}
	if unreached != nil && names != nil {
		notes.Warn(line, diagnosis.Say("no train shows how to reach these stations, and they are left out: %s", "どの列車もつながりを示さないため、次の駅を除きました: %s", strings.Join(unreached, ", ")), nothingToDo())
	}
}

func nothingToDo() diagnosis.Words {
	return diagnosis.Say("nothing need be done", "対応は不要です")
}
