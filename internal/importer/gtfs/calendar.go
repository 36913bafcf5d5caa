package gtfs

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

func (r *row) day(heading string) day {
	d, ok := parseDay(r.get(heading))
	if !ok {
		r.refuse(heading, diagnosis.Say("write a date as 20190410", "日付は 20190410 のように書いてください"))
	}
	return d
}

// readCalendars fills in the days of the services that the trips name.
func (f *feed) readCalendars(services map[string]*service) {
	dates := 0
	count := func(r *row) {
		if dates++; dates > mostDates {
			r.giveUp(diagnosis.Say("the calendars have more than %d rows", "運行日の行が %d 行を超えています", mostDates), chooseFewer())
		}
	}
	f.eachRow("calendar.txt", []string{"service_id", "start_date", "end_date", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}, func(r *row) {
		s := services[r.get("service_id")]
		if s == nil {
			return
		}
		p := period{from: r.day("start_date"), to: r.day("end_date")}
		for weekday := range p.weekdays {
			runs, _ := r.number(strings.ToLower(time.Weekday(weekday).String()))
			p.weekdays[weekday] = runs == 1
		}
		const mostPeriods = 100
		if len(s.periods) == mostPeriods {
			r.giveUp(diagnosis.Say("service %s is listed more than %d times", "運行日 %s が %d 回を超えて書かれています", diagnosis.Quote(s.id), mostPeriods), diagnosis.Say("list each once", "1 回ずつ書いてください"))
		}
		s.periods = append(s.periods, p)
		count(r)
	})
	f.eachRow("calendar_dates.txt", []string{"service_id", "date", "exception_type"}, func(r *row) {
		s := services[r.get("service_id")]
		if s == nil {
			return
		}
		kind, _ := r.number("exception_type")
		if kind != 1 && kind != 2 {
			r.refuse("exception_type", diagnosis.Say("write 1 for a day that is added, or 2 for one that is removed", "運行する日は 1、運休する日は 2 と書いてください"))
		}
		s.exceptions[r.day("date")] = kind == 1
		count(r)
	})
}

// chooseDay takes the date that is given, or else an ordinary weekday, and says which.
func (f *feed) chooseDay(date string, services map[string]*service) {
	list := slices.SortedFunc(maps.Values(services), func(a, b *service) int { return cmp.Or(cmp.Compare(b.trips, a.trips), cmp.Compare(a.id, b.id)) })
	list = slices.DeleteFunc(list, func(s *service) bool {
		from, to := s.span()
		return from > to
	})
	given, ok := parseDay(date)
	if date != "" && !ok {
		f.notes.Fail(0, diagnosis.Say("%s is not a date", "%s は日付ではありません", diagnosis.Quote(date)), diagnosis.Say("write it as 2019-04-10", "2019-04-10 のように書いてください"))
		return
	}
	if ok && slices.ContainsFunc(list, func(s *service) bool { return s.runsOn(given) }) {
		f.day = given
		return
	}
	usual := cmp.Or(ordinaryDay(list, f.about.valid), ordinaryDay(list, [2]day{noDay, noDay}))
	switch {
	case usual == nil:
		f.notes.Fail(0, diagnosis.Say("no trip of its routes runs on any day", "どの日にも、対象の経路を走る便がありません"),
			diagnosis.Say("check that the service_id of each trip is in a calendar", "各便の service_id が calendar.txt か calendar_dates.txt にあるか確かめてください"))
	case ok:
		from, to := list[0].span()
		f.notes.Fail(0, diagnosis.Say("no train runs on %s", "%s に走る列車はありません", given.words()),
			diagnosis.Say("its main service runs from %s to %s; try --date %s", "主な運行期間は %s から %s までです。--date %s を試してください", from, to, *usual))
	default:
		f.day = *usual
		f.notes.Warn(0, diagnosis.Say("no date is given, so the timetable is that of %s", "日付の指定がないため、%s のダイヤを取り込みました", f.day.words()), diagnosis.Say("for another day, give --date", "別の日は --date で指定してください"))
	}
}

// ordinaryDay returns a day of the timetable that makes the most trips on weekdays, which a holiday's never does. It prefers the middle of the week.
// The services are in order of their trips. It returns nil if none runs within a period.
func ordinaryDay(services []*service, valid [2]day) *day {
	if len(services) == 0 {
		return nil
	}
	from, _ := services[max(slices.IndexFunc(services, (*service).runsMidweek), 0)].span()
	from = max(from, valid[0])
	to := from + mostSearched
	if valid[1] != noDay {
		to = min(to, valid[1])
	}
	// A timetable is the services that run together. Each has a worth, and its best day.
	type timetable struct {
		weekdayTrips, trips, rank int
		day                       day
	}
	known := map[string]*timetable{}
	var found []*timetable
	for d := from; d <= to; d++ {
		running, trips := make([]byte, len(services)), 0
		for i, s := range services {
			if s.runsOn(d) {
				running[i], trips = 1, trips+s.trips
			}
		}
		t := known[string(running)]
		if t == nil {
			t = &timetable{}
			known[string(running)], found = t, append(found, t)
		}
		rank := [7]int{time.Sunday: 1, time.Monday: 2, time.Tuesday: 3, time.Wednesday: 3, time.Thursday: 3, time.Friday: 2, time.Saturday: 1}[d.time().Weekday()]
		t.trips += trips
		if rank > 1 {
			t.weekdayTrips += trips
		}
		if rank > t.rank {
			t.rank, t.day = rank, d
		}
	}
	if len(found) == 0 {
		return nil
	}
	best := slices.MaxFunc(found, func(a, b *timetable) int {
		return cmp.Or(cmp.Compare(a.weekdayTrips, b.weekdayTrips), cmp.Compare(a.trips, b.trips))
	})
	if best.trips == 0 {
		return nil
	}
	return &best.day
}

// mostDates bounds the rows of both calendars.
const mostDates = 5_000_000
