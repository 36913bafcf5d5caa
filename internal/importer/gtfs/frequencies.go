package gtfs

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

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
