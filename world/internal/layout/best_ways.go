package layout

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// PlannedWays lists the ways that the trains take if nothing is in their way. On a straight railway those are the two that there are.
func (l *Layout) PlannedWays() (ways []*Way) {
	if l.Straight {
		return l.ways.straight[:]
	}
	seen := map[*Way]bool{}
	for _, j := range l.Journeys {
		for _, r := range j.runs {
			if !seen[r.way] {
				seen[r.way], ways = true, append(ways, r.way)
			}
		}
	}
	return ways
}

// StartMark returns the position of the head as a service joins the line. It need not be one of the plan's.
func (l *Layout) StartMark(s *plan.Service) unit.Length {
	if id, known := l.TrainNamed(s.ID); known && s.EitherWay {
		start := &l.Journeys[id].Starts[0]
		return start.Way.Position(start.Head)
	}
	if s.From.Station == none {
		return s.From.At
	}
	for _, o := range l.originsOf(s, 0) {
		start := l.startAt(s, o, &Stage{Berth: l.Passages[o.passages[0]].Berth})
		return start.Way.Position(start.Head)
	}
	return l.Line.Stations[s.From.Station].At
}

// Course lists the passages of a train's best way: a list for each run between reversals.
func (l *Layout) Course(id plan.TrainID) (runs [][]PassageID) {
	for stage := l.Journeys[id].Starts[0].Stage; ; stage = stage.Options[0].To {
		runs = append(runs, stage.AppendCourse(slices.Clone(stage.Berth.Passages)))
		for !stage.Turns && !stage.Ends {
			stage = stage.Options[0].To
		}
		if stage.Ends {
			return runs
		}
	}
}

// Passes lists the stations that a train comes to by its best way, between its origin and its first call.
func (l *Layout) Passes(id plan.TrainID) (stations []plan.StationID) {
	s, j := &l.Services[id], &l.Journeys[id]
	start, last := j.Starts[0].Way.Spans[j.Starts[0].Under[len(j.Starts[0].Under)-1]].Enter, s.Calls[0].Place
	reading, from, to := start, j.Starts[0].Head, j.runs[0].mark
	if s.From.Station != none {
		_, from = l.platformOn(j.Starts[0].Way, &plan.Call{Place: s.From}, from-1)
	}
	type met struct {
		station plan.StationID
		far     unit.Length
	}
	var found []met
	course := l.Course(id)[0]
	for _, passage := range course[max(slices.Index(course, j.Starts[0].Under[len(j.Starts[0].Under)-1]), 0):] {
		p := &l.Passages[passage]
		for _, platform := range p.platforms {
			far := reading + max(p.Into(platform.From), p.Into(platform.To))
			if platform.Station == last.Station && far > from {
				to = far
			} else if last.Station == none && j.runs[0].way.Position(to) != last.At {
				to = max(to, j.runs[0].way.Abreast(last.At, from))
			}
			found = append(found, met{platform.Station, far})
		}
		if reading += p.Length; reading > to {
			break
		}
	}
	slices.SortStableFunc(found, func(a, b met) int { return cmp.Compare(a.far, b.far) })
	for _, m := range slices.Compact(found) {
		if from < m.far && m.far < to {
			stations = appendNew(stations, m.station)
		}
	}
	return stations
}
