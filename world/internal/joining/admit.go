package joining

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

func (j *Joining) onWholeSecond() bool { return unit.Duration(j.Journal.Now)%dispatch.Interval == 0 }

// Admit lets trains join the line, and appends those that did. A train joins at
// its time if that endangers no one, and otherwise on the first whole second
// that it can.
func (j *Joining) Admit(joined []plan.TrainID) []plan.TrainID {
	for len(j.scheduled) > 0 && j.Traffic.Train(j.scheduled[0]).Due() <= j.Journal.Now {
		t := j.Traffic.Train(j.scheduled[0])
		j.scheduled = j.scheduled[1:]
		switch {
		case t.Service.Parked():
			j.park(t)
			joined = append(joined, t.ID)
		case j.layout.Journeys[t.ID].FormedBy != none:
			t.Phase, j.forming, j.Journal.Changed = report.Entering, append(j.forming, t.ID), true
		default:
			j.enqueue(t)
		}
	}
	if len(j.forming) > 0 && j.onWholeSecond() {
		j.forming = slices.DeleteFunc(j.forming, func(id plan.TrainID) bool {
			done, onLine := j.form(j.Traffic.Train(id))
			if onLine {
				joined = append(joined, id)
			}
			return done
		})
	}
	for i := 0; i < len(j.queues); i++ {
		t := j.Traffic.Train(j.queues[i][0])
		isFirstTry := t.Wait.Reason == report.NotWaiting
		if !j.onWholeSecond() && !isFirstTry || !j.Dispatcher.IsToTry(t.ID, isFirstTry) {
			continue
		}
		if wait := j.tryToJoin(t); wait.Reason != report.NotWaiting {
			t.SetWait(wait)
			j.Dispatcher.Refused(t.ID, j.startsAtRestOnTracks(t))
			continue
		}
		joined = append(joined, t.ID)
		if j.queues[i] = j.queues[i][1:]; len(j.queues[i]) > 0 {
			j.Dispatcher.Nudge(j.queues[i][0])
		} else {
			j.queues = slices.Delete(j.queues, i, i+1)
			i--
		}
	}
	return joined
}

// startsAtRestOnTracks reports whether a train's joining cannot depend on just where other trains are.
func (j *Joining) startsAtRestOnTracks(t *train.Train) bool {
	return t.Service.Speed == 0 && t.Wait.Reason != report.WaitFollower && !slices.ContainsFunc(j.layout.Journeys[t.ID].Starts, func(start layout.Start) bool {
		return !start.Stage.Berth.IsTrack() || j.layout.Passages[start.Under[0]].Berth != start.Stage.Berth || !start.Stage.CanRest() ||
			j.layout.Circuit(start.Under[0]).Points != nil
	})
}

// AnyWatches reports whether a train is due, has not joined, and will not be woken by the dispatcher.
func (j *Joining) AnyWatches() bool {
	return len(j.forming) > 0 || len(j.queues) > 0 && !j.layout.HasRoutes()
}

// NextForming returns from when a train may be formed on the next whole second, or unit.Never.
func (j *Joining) NextForming() unit.Time {
	next := unit.Never
	for _, id := range j.forming {
		if ready := j.Traffic.Train(j.layout.Journeys[id].FormedBy).DwellEnds; ready > j.Journal.Now {
			next = min(next, ready)
		} else if !j.onWholeSecond() {
			next = j.Journal.Now
		}
	}
	return next
}

// NextDue returns when the next train falls due, or unit.Never.
func (j *Joining) NextDue() unit.Time {
	if len(j.scheduled) == 0 {
		return unit.Never
	}
	return j.Traffic.Train(j.scheduled[0]).Due()
}
