package layout

import (
	"iter"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// run is the part of a journey from one stop to the next.
type run struct {
	way        *Way
	from, mark unit.Length
}

// Entry is where a journey leaves a station, or a junction, for the line beyond.
type Entry struct {
	// From is the stage before the signal, and To that on the line.
	From, To *Stage
	// At is the reading of the signal, on the way to the call that From has yet to make.
	At unit.Length
}

// Waypoint is where a timetable has a train's head at a time.
type Waypoint struct {
	Time unit.Time
	At   unit.Length
}

// followBest runs a train along its best way, to find where it stops and where it leaves each station.
func (l *Layout) followBest(it *Itinerary, s *plan.Service) *plan.ServiceError {
	start, length := it.Starts[0], l.Stocks[s.Stock].Length
	// stopped is the reading of the last stop.
	w, head, stopped := start.Way, start.Head, start.Head
	for stage, over := start.Stage, []PassageID(nil); ; {
		b := stage.Berth
		if own := slices.Concat(over, b.Passages); over != nil && (w.Cut || !w.Takes(own)) {
			w = l.WayOnFrom(stage.AppendCourse(own), head)
		}
		for {
			if i := len(it.passes); i < int(stage.passed) && s.Passes[i].Before == len(it.runs) {
				it.passes = append(it.passes, run{w, stopped, l.StopMark(w, s, s.Passes[i].Call(), head)})
				continue
			}
			if len(it.runs) == stage.Served {
				break
			}
			r := run{w, stopped, l.StopMark(w, s, &s.Calls[len(it.runs)], head)}
			if r.mark == motion.Beyond {
				r.mark = r.from
			}
			it.runs, head, stopped = append(it.runs, r), r.mark, r.mark
		}
		if max(head, -head) > motion.Beyond-plan.MaxLineLength/2 {
			return &plan.ServiceError{Key: "to",
				Cause:  diagnosis.Say("train %s runs too far without reversing", "列車 %s が折り返さずに走る距離が長すぎます", s.ID),
				Remedy: diagnosis.Say("split it into trains that form each other", "forms でつないだ複数の列車に分けてください")}
		}
		if stage.Ends {
			return nil
		}
		best := stage.Options[0]
		if stage.Turns {
			tail := w.Position(head - length)
			w, over = l.WayOver(best.To.AppendCourse(slices.Clone(best.To.Berth.Passages))), nil
			head = w.Abreast(tail, -motion.Beyond)
			stopped = head
		} else {
			head, over = w.Signals[b.Exit].At, append([]PassageID{}, best.Move.Over...)
			if !best.To.Berth.IsTrack() {
				it.Entries = append(it.Entries, Entry{stage, best.To, head})
			}
		}
		stage = best.To
	}
}

// timedPasses yields the time of each pass that has one on the way to a call, counted from the departure, and the run up to it.
func (j *Journey) timedPasses(s *plan.Service, call int) iter.Seq2[unit.Duration, run] {
	return func(yield func(unit.Duration, run) bool) {
		passes := s.Passes[:min(len(s.Passes), len(j.passes))]
		for i := sort.Search(len(passes), func(i int) bool { return passes[i].Before >= call }); i < len(passes) && passes[i].Before == call; i++ {
			if passes[i].Time != plan.Untimed && j.passes[i].mark != motion.Beyond && !yield(passes[i].Time, j.passes[i]) {
				return
			}
		}
	}
}

// Planned returns where and when a service stops, or passes at a given time, by its timetable. A time that the timetable
// leaves out is estimated, as the dispatcher would. The service may have other times than when it was compiled.
func (l *Layout) Planned(id plan.TrainID, s *plan.Service) []Waypoint {
	j := &l.Journeys[id]
	points := []Waypoint{{s.Depart, j.Starts[0].Way.Position(j.Starts[0].Head)}}
	for i, r := range j.runs[:min(len(j.runs), len(s.Calls))] {
		fromRest := i > 0 || s.Speed == 0
		for time, pass := range j.timedPasses(s, i) {
			points = append(points, Waypoint{s.Depart.Add(time), pass.way.Position(pass.mark)})
			r.from, fromRest = pass.mark, false
		}
		call, last := &s.Calls[i], points[len(points)-1]
		running := l.runningTime(r.way, s, r.from, r.mark) + startingLoss(r.way, s)
		if fromRest {
			running += startingLoss(r.way, s)
		}
		arrive := last.Time.Add(running)
		if call.Arrive != plan.Untimed {
			arrive = s.Depart.Add(call.Arrive)
		}
		depart := arrive.Add(call.Dwell)
		if call.Depart != plan.Untimed {
			depart = s.Depart.Add(call.Depart)
			arrive = min(arrive, depart)
		}
		points = append(points, Waypoint{arrive, r.way.Position(r.mark)}, Waypoint{depart, r.way.Position(r.mark)})
	}
	return points
}

// timing is when a service leaves a call, counted from its departure.
type timing struct {
	// known is the last time that its timetable gives by then, and guessed what it needs from there on.
	known, guessed unit.Duration
	// nextTimed is the first later call that the timetable gives a time, or None.
	nextTimed int32
}

// IsTimed reports whether the timetable gives a time for any of its calls.
func (j *Journey) IsTimed() bool { return j.times[0].nextTimed != none }

// timeJourneys works out when each service leaves each of its calls. The repeats of a service share that.
func (l *Layout) timeJourneys() {
	for id := range l.Journeys {
		s, j := &l.Services[id], &l.Journeys[id]
		if id > 0 && len(s.Calls) > 0 && l.Journeys[id-1].Itinerary == j.Itinerary && &l.Services[id-1].Calls[0] == &s.Calls[0] {
			j.times = l.Journeys[id-1].times
			continue
		}
		j.times = slices.Repeat([]timing{{nextTimed: none}}, len(j.runs)+1)
		for i, r := range j.runs {
			call, t := &s.Calls[i], j.times[i]
			for time, pass := range j.timedPasses(s, i) {
				t.known, t.guessed, r.from = time, -startingLoss(r.way, s), pass.mark
			}
			switch {
			case call.Depart != plan.Untimed:
				t.known, t.guessed = call.Depart, 0
			case call.Arrive != plan.Untimed:
				t.known, t.guessed = call.Arrive, call.Dwell
			default:
				t.guessed += l.runningTime(r.way, s, r.from, r.mark) + 2*startingLoss(r.way, s) + call.Dwell
			}
			j.times[i+1] = t
		}
		for i := range slices.Backward(j.runs) {
			if j.times[i].nextTimed = j.times[i+1].nextTimed; max(s.Calls[i].Arrive, s.Calls[i].Depart) != plan.Untimed {
				j.times[i].nextTimed = int32(i)
			}
		}
	}
}

// PlannedAt estimates when a train passes a reading on its way to a call, from the last time that
// its timetable gives before there. If it gives a later one, that bounds the estimate.
// It also returns how far out the estimate may be: a tenth of the time that it had to guess.
func (l *Layout) PlannedAt(id plan.TrainID, next int, point unit.Length) (unit.Time, unit.Duration) {
	const atTheSignal = 300 * unit.Metre
	s, j := &l.Services[id], &l.Journeys[id]
	next = min(max(next, 0), len(j.runs)-1)
	w, at := j.runs[next].way, j.runs[next].from
	for ; next < len(j.runs) && j.runs[next].way == w && j.runs[next].mark <= point; next++ {
		at = j.runs[next].mark
	}
	t, loss, latest := j.times[next], startingLoss(w, s), unit.Duration(unit.Never)
	for time, pass := range j.timedPasses(s, next) {
		if pass.mark > point {
			latest = time - l.runningTime(w, s, point, pass.mark)
			break
		}
		t.known, t.guessed, at, loss = time, 0, pass.mark, 0
	}
	if point-at > atTheSignal {
		t.guessed += l.runningTime(w, s, at, point) + loss
	}
	planned := max(min(t.known+t.guessed, latest), t.known)
	if t.guessed > 0 && t.nextTimed != none && j.runs[t.nextTimed].way == w {
		call := &s.Calls[t.nextTimed]
		planned = max(min(planned, max(call.Arrive, call.Depart)-l.runningTime(w, s, point, j.runs[t.nextTimed].mark)), t.known)
	}
	return s.Depart.Add(planned), t.guessed / 10
}

// runningTime returns the time from one reading to another at the speed limits, with no time to reach them.
func (l *Layout) runningTime(w *Way, s *plan.Service, from, to unit.Length) (time unit.Duration) {
	for _, stretch := range w.Profile.Between(from, max(from, to)) {
		run := max(min(stretch.End, to)-max(stretch.Start, from), 0)
		time += unit.Duration(run / min(stretch.Limit, l.Stocks[s.Stock].MaxSpeed).Over(unit.Tick))
	}
	return time
}

// startingLoss is the time lost in getting up to speed. Stopping loses about as much.
func startingLoss(w *Way, s *plan.Service) unit.Duration {
	h := &w.Handling[s.Stock]
	return unit.Duration(h.Top.PerTick() / max(h.Stock.Power(h.Top/2), driving.Feeblest) / 2)
}
