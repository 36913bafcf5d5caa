package gtfs

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// feed is what has been read so far.
type feed struct {
	name    string
	members members
	notes   *draft.Notes
	// gaveUp is set once a limit has been passed.
	gaveUp bool

	// routes are those that are taken, and isRoute has the ids of all.
	routes  []*route
	isRoute map[string]bool
	stops   map[string]*stop
	// trips are those of the day, in the order of the file.
	trips     []*trip
	tripsByID map[string]*trip
	day       day
	about     about
}

type trip struct {
	id, number, headsign string
	block, shape         string
	route                *route
	service              *service
	isUp                 bool
	line                 int
	calls                []call
	// repeat counts from 1 among the runs of a trip in frequencies.txt, and is otherwise 0.
	repeat int
	// forms is the trip that its train goes on as.
	forms *trip
}

// call is a row of stop_times.txt.
type call struct {
	timetable.Call
	stop     *stop
	sequence float64
	// travelled is in the feed's own unit, and negative if it is not given.
	travelled float64
}

// span returns its first and last times, which are Untimed if it has none.
func (t *trip) span() (from, to unit.Time) {
	from, to = timetable.Untimed, timetable.Untimed
	for _, c := range t.calls {
		if from == timetable.Untimed {
			from = c.Last()
		}
		to = max(to, c.First())
	}
	return from, to
}

func cutDown() diagnosis.Words {
	return diagnosis.Say("cut the feed down to the railway that you want", "フィードを必要な鉄道だけに絞ってください")
}

func chooseFewer() diagnosis.Words {
	return diagnosis.Say("choose fewer routes with --route", "--route で経路を絞ってください")
}

// checkTrains reports whether a day keeps within the limits.
func (f *feed) checkTrains(trains, calls int) bool {
	if trains <= timetable.MostTrains && calls <= timetable.MostCalls {
		return true
	}
	f.notes.Fail(0, diagnosis.Say("the day has more than %d trains, or %d stops and passes", "この日の列車が %d 本を超えるか、停車と通過が %d 回を超えています", timetable.MostTrains, timetable.MostCalls), chooseFewer())
	f.gaveUp = true
	return false
}

type stop struct {
	id, name, english, parent string
	at                        coordinates
	// unsoundAt is its line, if its coordinates cannot be read.
	unsoundAt int
	// station is the stop that stands for its whole station, and may be itself.
	station *stop
}

type route struct {
	timetable.Class
	id, longName, agency string
	mode                 mode
	// index is its place among those that are taken.
	index int
	// sharesWith leads, step by step, to one route that stands for all that share track with it. That one's is nil.
	sharesWith *route
}

// about is what a feed says of itself.
type about struct {
	// agencies has the names of those whose routes are taken, and agencyNames those of all, by id.
	agencies    []string
	agencyNames map[string]string
	credits     []string
	isJapanese  bool
	// valid is the period for which it vouches. Either end may be noDay.
	valid [2]day
}
