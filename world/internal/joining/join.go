package joining

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// tryToJoin puts a train on the line if it can, on the best track that will do.
// Otherwise it returns why not.
func (j *Joining) tryToJoin(t *train.Train) (wait report.Wait) {
	for choice := range j.layout.Journeys[t.ID].Starts {
		stage := j.place(t, choice)
		obstacle := j.obstacleTo(t, stage)
		var promised []layout.Option
		if obstacle.Reason == report.NotWaiting {
			promised, obstacle = j.admission(t, stage)
		}
		if obstacle.Reason == report.NotWaiting {
			if !j.Dispatcher.ByHand() {
				j.Dispatcher.Commit()
			}
			j.join(t, stage, promised)
			return report.Wait{}
		}
		if choice == 0 || obstacle.Reason != report.WaitToEnter {
			wait = obstacle
		}
	}
	t.Speed = 0
	return wait
}

// park puts a parked train down.
func (j *Joining) park(t *train.Train) {
	stage := j.place(t, 0)
	if s := j.layout.Passages[t.Front()].Section; s != nil && j.Book.Occupant(s, none) == none {
		// It is taken to have come in as it faces.
		j.Dispatcher.SetDirection(layout.SectionEnd{Section: s, End: s.ComesFrom(t.Front())})
	}
	j.join(t, stage, nil)
}

// place sets a train up at one of its starts, and returns the stage of that.
func (j *Joining) place(t *train.Train, choice int) *layout.Stage {
	start := &j.layout.Journeys[t.ID].Starts[choice]
	t.Since, t.Speed, t.BrakeHolds = j.Journal.Now, t.Service.Speed, unit.Never
	if t.Under == nil || j.layout.HasRoutes() || !j.layout.Straight || len(j.layout.Journeys[t.ID].Starts) > 1 {
		t.PlaceAt(start)
	}
	return start.Stage
}

func (j *Joining) join(t *train.Train, stage *layout.Stage, promised []layout.Option) {
	for s := range j.blindSections(t) {
		j.Lineside.TakeOutOfUse(s)
	}
	putBack := j.signalsPutBack(t)
	j.Traffic.PutDown(t)
	t.Report(report.Event{Kind: report.Joined})
	j.begin(t, stage, promised)
	// The dispatcher warns those behind, who may have passed a clear aspect.
	for _, id := range putBack {
		j.Traffic.WarnOf(id)
	}
}

// begin takes a train that is on the track into the book, and gives it its signals.
func (j *Joining) begin(t *train.Train, stage *layout.Stage, promised []layout.Option) {
	j.Traffic.Enlist(t)
	j.Book.Open(t.ID, stage)
	for _, o := range promised {
		j.Book.Promise(t.ID, o)
	}
	if t.Phase == report.Running {
		j.Traffic.Reroute(t)
		j.Dispatcher.Joined(t.ID)
		j.Dispatcher.Round()
	}
	j.Lineside.Settle()
	t.Brief()
	t.LookAhead()
}

// LeaveLine takes a train off the line.
func (j *Joining) LeaveLine(id plan.TrainID) {
	t := j.Traffic.Train(id)
	t.Report(report.Event{Kind: report.LeftLine})
	for _, passage := range t.Under {
		if s := j.layout.Passages[passage].Section; s != nil && s.IsBlind() {
			j.Lineside.TakeOutOfUse(s)
		}
	}
	j.Traffic.Lift(t)
	j.Traffic.Retire(t)
}
