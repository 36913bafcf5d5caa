package gtfs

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

// mostListedTrips bounds those of the routes that are taken, on all days.
const mostListedTrips = 1_000_000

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

// readTrips keeps those of the day.
func (f *feed) readTrips(date string) {
	routes, services := map[string]*route{}, map[string]*service{}
	for _, one := range f.routes {
		routes[one.id] = one
	}
	f.eachRow("trips.txt", []string{"trip_id", "route_id", "service_id"}, func(r *row) {
		t := &trip{route: routes[r.get("route_id")], id: r.get("trip_id"), line: r.Line, block: r.get("block_id"), shape: r.get("shape_id")}
		if t.route == nil {
			return
		}
		t.number, t.headsign, t.isUp = r.get("trip_short_name"), r.get("trip_headsign"), r.get("direction_id") == "1"
		id := r.get("service_id")
		if services[id] == nil {
			services[id] = &service{id: id, exceptions: map[day]bool{}}
		}
		t.service = services[id]
		t.service.trips++
		f.trips = append(f.trips, t)
		if len(f.trips) > mostListedTrips {
			r.giveUp(diagnosis.Say("its routes have more than %d trips", "対象の経路の便が %d 本を超えています", mostListedTrips), chooseFewer())
		}
	})
	f.readCalendars(services)
	if !f.notes.Failed() {
		f.chooseDay(date, services)
	}
	if f.notes.Failed() {
		return
	}
	f.trips = slices.DeleteFunc(f.trips, func(t *trip) bool { return !t.service.runsOn(f.day) })
	f.checkTrains(len(f.trips), 0)
	defer f.within("trips.txt")()
	f.tripsByID = map[string]*trip{}
	for _, t := range f.trips {
		if first := f.tripsByID[t.id]; first != nil {
			f.notes.Warn(t.line, diagnosis.Say("trip %s is listed on line %d too, and runs once", "便 %s は %d 行目にもあり、1 回だけ走ります", diagnosis.Quote(t.id), first.line), diagnosis.Say("give each trip its own id", "便ごとに別の id を付けてください"))
		} else {
			f.tripsByID[t.id] = t
		}
	}
	f.trips = slices.DeleteFunc(f.trips, func(t *trip) bool { return f.tripsByID[t.id] != t })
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

// repeatTrips replaces each trip of frequencies.txt by its runs.
func (f *feed) repeatTrips() {
	repeats := map[*trip][]*trip{}
	trains, calls := len(f.trips), 0
	f.eachRow("frequencies.txt", []string{"trip_id", "start_time", "end_time", "headway_secs"}, func(r *row) {
		t := f.tripsByID[r.get("trip_id")]
		if t == nil {
			return
		}
		from, to := r.time("start_time"), r.time("end_time")
		seconds, _ := r.number("headway_secs")
		switch {
		case seconds < 1 || seconds > unit.Day.Seconds():
			r.refuse("headway_secs", diagnosis.Say("give the seconds from one train to the next", "列車の間隔を秒で書いてください"))
			return
		case from == timetable.Untimed || to == timetable.Untimed:
			r.notes.Fail(r.Line, diagnosis.Say("the period has no start or no end", "時間帯の始まりか終わりがありません"), diagnosis.Say("give both start_time and end_time", "start_time と end_time の両方を書いてください"))
			return
		case to < from:
			to = to.Add(unit.Day)
		}
		// A period with no length still has its first train.
		for at := from; at < max(to, from+1) && f.checkTrains(trains, calls); at = at.Add(unit.Duration(seconds) * unit.Second) {
			repeats[t] = append(repeats[t], t.leavingAt(at, len(repeats[t])+1))
			trains, calls = trains+1, calls+len(t.calls)
		}
	})
	var all []*trip
	for _, t := range f.trips {
		if repeats[t] == nil {
			all = append(all, t)
		}
		all = append(all, repeats[t]...)
	}
	f.trips = all
}

func (t *trip) leavingAt(at unit.Time, repeat int) *trip {
	run := *t
	run.calls, run.repeat = slices.Clone(t.calls), repeat
	from, _ := t.span()
	for i := range run.calls {
		for _, time := range []*unit.Time{&run.calls[i].Arrive, &run.calls[i].Depart} {
			if *time != timetable.Untimed {
				*time = max(time.Add(at.Sub(from)), 0)
			}
		}
	}
	return &run
}

// train returns all of it but its calls, and what it forms.
func (t *trip) train() timetable.Train {
	train := timetable.Train{ID: cmp.Or(draft.Plain(t.number), draft.Plain(t.id), "trip"), Class: t.route.index, Forms: timetable.None}
	train.Called = diagnosis.Say("trip %s", "便 %s", diagnosis.Quote(t.id))
	if t.repeat > 0 {
		train.ID = fmt.Sprintf("%s-%d", train.ID, t.repeat)
	}
	if t.headsign != "" {
		train.Remark = "For " + draft.Plain(t.headsign) + "."
	}
	if train.ID != t.id {
		train.Remark += " Trip " + diagnosis.Shorten(t.id, 100)
	}
	return train
}
