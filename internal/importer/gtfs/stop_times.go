package gtfs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// time reads H:MM:SS, in which the hours may pass 24, or H:MM.
func (r *row) time(heading string) unit.Time {
	if r.get(heading) == "" {
		return timetable.Untimed
	}
	const mostHours = 7 * 24
	parts := strings.SplitN(diagnosis.Fold(r.get(heading)), ":", 3)
	var time unit.Time
	for i, part := range parts {
		n, err := strconv.ParseUint(part, 10, 16)
		if err != nil || len(parts) < 2 || i == 0 && n > mostHours || i > 0 && n > 59 {
			r.refuse(heading, diagnosis.Say("write a time as 6:05:00, or after midnight as 25:10:00", "時刻は 6:05:00、24 時以降は 25:10:00 のように書いてください"))
			return timetable.Untimed
		}
		time = time.Add(unit.Duration(n) * [3]unit.Duration{unit.Hour, unit.Minute, unit.Second}[i])
	}
	return time
}

func (f *feed) readStopTimes() {
	calls, unknown := 0, map[string]bool{}
	f.eachRow("stop_times.txt", []string{"trip_id", "stop_id", "stop_sequence"}, func(r *row) {
		t := f.tripsByID[r.get("trip_id")]
		if t == nil {
			return
		}
		calls++
		f.checkTrains(0, calls)
		id := r.get("stop_id")
		if f.stops[id] != nil {
			t.calls = append(t.calls, r.call(f.stops[id]))
		} else if !unknown[id] && len(unknown) < diagnosis.MostErrors {
			unknown[id] = true
			f.notes.Warn(r.Line, diagnosis.Say("there is no stop %s, so trains run through it", "停留所 %s がないため、列車はそこを通過します", diagnosis.Quote(id)), diagnosis.Say("add it to stops.txt", "stops.txt に加えてください"))
		}
	})
	for _, t := range f.trips {
		slices.SortStableFunc(t.calls, func(a, b call) int { return cmp.Compare(a.sequence, b.sequence) })
		t.runOnPastMidnight()
	}
}

func (r *row) call(at *stop) call {
	c := call{stop: at, travelled: -1}
	c.Arrive, c.Depart = r.time("arrival_time"), r.time("departure_time")
	if c.Arrive == c.Depart {
		// Most feeds have one time for a stop, and write it twice.
		c.Arrive = timetable.Untimed
	}
	// Where no one may get on or off, the time is that of passing, unless the train stands.
	c.Stops = r.get("pickup_type") != "1" || r.get("drop_off_type") != "1" || c.Arrive != timetable.Untimed
	c.sequence, _ = r.number("stop_sequence")
	if r.get("stop_sequence") == "" {
		r.refuse("stop_sequence", diagnosis.Say("number the stops of a trip in running order", "便の停車順に番号を付けてください"))
	}
	if travelled, given := r.number("shape_dist_traveled"); given {
		c.travelled = travelled
	}
	return c
}

// runOnPastMidnight mends times that begin again at 0:00, as a spreadsheet leaves them.
func (t *trip) runOnPastMidnight() {
	previous := timetable.Untimed
	for i := range t.calls {
		for _, time := range []*unit.Time{&t.calls[i].Arrive, &t.calls[i].Depart} {
			if *time != timetable.Untimed && previous.Sub(*time) > 12*unit.Hour {
				*time = time.Add(unit.Day)
			}
			previous = max(previous, *time)
		}
	}
}
