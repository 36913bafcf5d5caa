package timetable

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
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
	Link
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

func nothingToDo() diagnosis.Words {
	return diagnosis.Say("nothing need be done", "対応は不要です")
}

// line is the main line or a branch.
type line struct {
	id string
	// stations are in the down direction, with any junction that it leaves or rejoins. A hop lies between each and the next.
	stations []*station
	hops     []*hop
	// paths are the parts of the trains that run along it, in the order of their departures.
	paths []path
	// meetsCleanly is set if nearly all its meets are well inside stations, and failsAsSingle if its trains have been found not to keep time on one track.
	meetsCleanly, failsAsSingle bool
}

// leaves returns the junction from which it begins, or nil.
func (l *line) leaves() *station { return l.junctionAt(0) }

// rejoins returns the junction at which it ends, or nil.
func (l *line) rejoins() *station { return l.junctionAt(len(l.stations) - 1) }

func (l *line) junctionAt(i int) *station {
	if l.stations[i].home == l {
		return nil
	}
	return l.stations[i]
}

// train begins and ends with a stop, and has at least one time.
type train struct {
	*Train
	id    string
	calls []Call
	// hops has the one beyond each call but the last, and stays an entry for each call.
	hops            []*hop
	stays           []stay
	forms, formedBy *train
	// guessedDeparture is set if the timetable has no time at its origin.
	guessedDeparture bool
}

func (t *train) origin() *Call { return &t.calls[0] }

func (t *train) destination() *Call { return &t.calls[len(t.calls)-1] }

// survey is what the list of stations says of one.
type survey struct {
	// line is 0 if it is not listed.
	line             int
	hasAt, hasTracks bool
	at, platform     unit.Length
	// lineTracks are those of the line to the next station, or 0.
	tracks, lineTracks int
}

// beyondTerminus is the line that runs on past the outermost stations.
const beyondTerminus = 500 * unit.Metre

// at returns the distance of one of a line's stations along it.
func (l *line) at(i int) unit.Length {
	if l.leaves() != nil {
		return lengthOf(l.hops[:i])
	}
	return max(beyondTerminus, l.stations[0].given.platform) + lengthOf(l.hops[:i])
}

// isAllSingle is false for a line that mixes the two, whose single stretches are sections.
func (l *line) isAllSingle() bool {
	return !slices.ContainsFunc(l.hops, func(h *hop) bool { return !h.single })
}

func (s *station) isBesideSingle() bool {
	return slices.ContainsFunc(s.hops, func(h *hop) bool { return h.single })
}

// changesTrack reports whether single and double track join at a station.
func (s *station) changesTrack() bool {
	return slices.ContainsFunc(s.hops, func(h *hop) bool { return h.single != s.hops[0].single })
}
