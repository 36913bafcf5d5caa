package gtfs

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// day counts from 1970-01-01.
type day int32

const secondsInDay = 24 * 60 * 60

const (
	noDay day = math.MinInt32
	// mostSearched is the period in which an ordinary weekday is looked for.
	mostSearched day = 400
)

// parseDay takes the feed's YYYYMMDD, and the same with dashes or slashes. It returns noDay if it reports false.
func parseDay(text string) (day, bool) {
	for _, layout := range []string{"20060102", "2006-1-2", "2006/1/2"} {
		if t, err := time.Parse(layout, strings.TrimSuffix(diagnosis.Fold(text), ".0")); err == nil {
			return day(t.Unix() / secondsInDay), true
		}
	}
	return noDay, false
}

func (d day) time() time.Time { return time.Unix(int64(d)*secondsInDay, 0).UTC() }

func (d day) String() string { return d.time().Format(time.DateOnly) }

func (d day) words() diagnosis.Words {
	weekday := d.time().Weekday()
	return diagnosis.Words{English: weekday.String() + " " + d.String(), Japanese: d.String() + " (" + string([]rune("日月火水木金土")[weekday]) + ")"}
}

// service is the days on which some trips run.
type service struct {
	id      string
	trips   int
	periods []period
	// exceptions override the periods.
	exceptions map[day]bool
}

type period struct {
	from, to day
	weekdays [7]bool
}

func (s *service) runsOn(d day) bool {
	if runs, isException := s.exceptions[d]; isException {
		return runs
	}
	return slices.ContainsFunc(s.periods, func(p period) bool { return p.from <= d && d <= p.to && p.weekdays[d.time().Weekday()] })
}

func (s *service) runsMidweek() bool {
	for d, runs := range s.exceptions {
		if weekday := d.time().Weekday(); runs && len(s.periods) == 0 && time.Tuesday <= weekday && weekday <= time.Thursday {
			return true
		}
	}
	return slices.ContainsFunc(s.periods, func(p period) bool { return slices.Contains(p.weekdays[time.Tuesday:time.Friday], true) })
}

// span returns the first and last days on which it may run. The first is the later if it has none.
func (s *service) span() (from, to day) {
	from, to = math.MaxInt32, noDay
	for _, p := range s.periods {
		from, to = min(from, p.from), max(to, p.to)
	}
	for d, runs := range s.exceptions {
		if runs {
			from, to = min(from, d), max(to, d)
		}
	}
	return from, to
}
