package train

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// PlaceAt sets the train up at a start, where it takes up no track yet.
func (t *Train) PlaceAt(start *layout.Start) {
	t.Head = start.Head
	t.placeOn(start.Way, slices.Clone(start.Under))
}

func (t *Train) placeOn(way *layout.Way, under []layout.PassageID) {
	t.Under, t.mark = under, t.Head
	t.followWay(way)
	t.driver = newDriver(t.Service, t.around.Seed)
	t.driver.reaction = cmp.Or(t.Variation.Reaction, t.driver.reaction)
	t.equip()
}

// Begin starts the journey of a train that has been placed.
func (t *Train) Begin() {
	t.Phase, t.Wait, t.topSpeed = report.Parked, report.Wait{}, t.Speed
	if t.Service.Parked() {
		return
	}
	t.Phase, t.departing = report.Running, true
	if t.Speed == 0 {
		t.leavesBy = t.NextSignal
	}
	t.headFor(0)
}

// standAs puts the train exactly where another train's stock stands, facing the same way or the other.
// Its way is as yet only where the track leads.
func (t *Train) standAs(stock *Train, turns bool) {
	l, under := t.around.Layout, slices.Clone(stock.Under)
	into := stock.Head - stock.Way.Spans[stock.Front()].Enter
	if turns {
		// The new head is as far from the end of its passage as the old tail is from the start.
		into = l.Passages[under[0]].Length - (stock.Tail() - stock.Way.Spans[under[0]].Enter)
		slices.Reverse(under)
		for i := range under {
			under[i] = under[i].Reverse()
		}
	}
	way := l.WayOver(under)
	t.Motion = motion.Motion{Since: t.now(), Head: way.Spans[under[len(under)-1]].Enter + into}
	t.placeOn(way, under)
}

// TakeStockOf gives the train the place of one that has ended, and leaves that one nowhere. Its way was planned from a start in the same berth.
func (t *Train) TakeStockOf(stock *Train, turns bool, planned *layout.Start) {
	t.BrakeHolds = unit.Never
	t.standAs(stock, turns)
	stock.Under = nil
	if front := t.Under[len(t.Under)-1:]; !t.around.Layout.Straight && planned.Way.Takes(front) {
		// It looks for its calls from there too, though its head may be beyond.
		t.mark = t.Way.Spans[front[0]].Enter + planned.Head - planned.Way.Spans[front[0]].Enter
	}
}

// changeEnds has the driver of a standing train go to the other cab.
func (t *Train) changeEnds() {
	t.Authority, t.onSight, t.overrun, t.Wait = none, false, overrun{signal: none}, report.Wait{}
	t.standAs(t, true)
	t.Turns, t.hasTurned = t.Turns+1, true
}

// Turn reverses a train at its stop.
func (t *Train) Turn() {
	t.turnsAt = unit.Never
	t.changeEnds()
	t.Report(report.Event{Kind: report.Reversed, Landmark: t.stop()})
}

// SetBackTo turns a standing train round, to run on sight to the platform of the station behind it.
func (t *Train) SetBackTo(station plan.StationID) {
	if t.Phase == report.Dwelling {
		t.endDwell()
	}
	t.BacksTo = station
	t.changeEnds()
	t.onSight, t.departing, t.piloted, t.markAfter = true, false, false, t.Tail()
	t.findMark()
}

// ResumeJourney turns round a train that has set back.
func (t *Train) ResumeJourney() {
	t.BacksTo, t.isBack = none, false
	t.changeEnds()
	t.headFor(t.Call)
}

// Permission returns what the train needs in order to go on from the signal that holds it.
func (t *Train) Permission(id plan.SignalID) signaling.Permission {
	if t.Wait.Reason == report.WaitOverrun {
		return signaling.DispatchersWord
	}
	return t.rules().AtStop[t.kindOf(id)]
}

// Grant lets the train go on, on sight, from the signal that holds it.
func (t *Train) Grant(id plan.SignalID, permission signaling.Permission) {
	if t.Wait.Reason == report.WaitOverrun {
		t.overrun = overrun{signal: none}
	} else {
		t.Authority = id
	}
	t.onSight, t.Wait = true, report.Wait{}
	kinds := [...]report.EventKind{
		signaling.OwnJudgement: report.WentOnSight, signaling.DispatchersWord: report.Authorised, signaling.HandSignal: report.HandSignalled,
	}
	t.Report(report.Event{Kind: kinds[permission], Landmark: report.Signal(id)})
}

// TakePilotman frees the train from the block signals as far as the next station.
func (t *Train) TakePilotman() { t.piloted = true }

// Fail sets all that is wrong with the train, and the signals that its driver
// takes for proceed whatever they show.
func (t *Train) Fail(failure Failure, missed []plan.SignalID) {
	t.Failure, t.missed = failure, slices.Clone(missed)
}

// Wreck stops the train for good, with its head no farther than a reading.
func (t *Train) Wreck(head unit.Length) {
	t.Motion = motion.Motion{Since: t.now(), Head: min(t.Head, head)}
	t.Phase = report.Wrecked
	t.cab.Clear()
}
