package joining_test

import (
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

func from(metres unit.Length, name string) plan.Service {
	return testline.Down(name, testline.At(metres), testline.At(5500))
}

func TestATrainJoinsOnItsTickAndLeavesNoTrace(t *testing.T) {
	const due = 12*unit.Second + 3*unit.Tick
	r := testline.Start(t, testline.Double(signaling.ATSP, testline.After(due, from(200, "1M"))))
	testline.Equal(t, "the next due", r.Joining.NextDue(), unit.Time(due))
	testline.Equal(t, "it joins at", r.UntilEvent(r.Train("1M"), report.Joined).Time, unit.Time(due))
	r.Finish()
	testline.EqualLists(t, "on the line", r.Traffic.OnLine())
	testline.Equal(t, "the last block is occupied", r.Lineside.ReportsOccupied(r.Beyond("S4")), false)
}

func TestTrainsFromOnePlaceTakeTurns(t *testing.T) {
	r := testline.Start(t, testline.Double(signaling.ATSP, from(200, "1M"), from(200, "3M"), from(200, "5M")))
	first, second, third := r.Train("1M"), r.Train("3M"), r.Train("5M")
	r.For(2 * unit.Second)
	testline.Equal(t, "the second", second.Wait, report.Wait{Reason: report.WaitToEnter, Landmark: report.Train(first.ID)})
	testline.Equal(t, "the third", third.Wait, report.Wait{Reason: report.WaitTurn, Landmark: report.Train(second.ID)})

	joined := r.UntilEvent(second, report.Joined)
	testline.Equal(t, "its time past the whole second", unit.Duration(joined.Time)%unit.Second, 0)
	testline.EqualLists(t, "the trains under the first", r.Traffic.Occupants(r.Layout.Passages[first.Under[0]].Circuit), first.ID)
}

func TestATrainDoesNotJoinTooFastToStopAtASignal(t *testing.T) {
	fast := from(900, "fast")
	fast.Speed = 90 * unit.KMH
	r := testline.Start(t, testline.Double(signaling.ATSP, from(1500, "slow"), fast))
	r.Tick()
	testline.Equal(t, "its wait", r.Train("fast").Wait, report.Wait{Reason: report.WaitTooFast, Landmark: report.Signal(r.Signal("S1")), Holder: r.Train("slow").ID})
	testline.Equal(t, "its speed when it does join", r.UntilEvent(r.Train("fast"), report.Joined).Speed, fast.Speed)
}

func TestATrainDoesNotPutASignalToStopInTheFaceOfAnother(t *testing.T) {
	fast := from(700, "fast")
	fast.Speed = 90 * unit.KMH
	r := testline.Start(t, testline.Double(signaling.ATSP, fast, testline.After(5*unit.Second, from(1500, "late"))))
	wait := r.UntilEvent(r.Train("late"), report.Waits).Wait
	testline.Equal(t, "its wait", wait, report.Wait{Reason: report.WaitFollower, Landmark: report.Train(r.Train("fast").ID)})
	r.Finish()
}

func TestATrainDoesNotJoinASingleLineAgainstAnother(t *testing.T) {
	r := testline.Start(t, testline.Single(
		testline.Down("1M", testline.Station(testline.A), testline.Station(testline.B)),
		testline.After(unit.Second, testline.Up("2M", testline.At(3000), testline.Station(testline.A)))))
	wait := r.UntilEvent(r.Train("2M"), report.Waits).Wait
	testline.Equal(t, "its wait", wait, report.Wait{Reason: report.WaitOpposing, Landmark: report.Train(r.Train("1M").ID)})
	r.Finish()
}

func TestAFormedTrainWaitsForItsStockAndTurnsItRound(t *testing.T) {
	inward := testline.Down("1M", testline.Station(testline.A), testline.Station(testline.B))
	inward.Forms = "2M"
	r := testline.Start(t, testline.Single(inward, testline.After(unit.Minute, testline.Up("2M", testline.Station(testline.B), testline.Station(testline.A)))))
	stock, formed := r.Train("1M"), r.Train("2M")
	r.UntilWaiting(formed, report.WaitForStock)
	forms := r.UntilEvent(stock, report.Forms)
	testline.Equal(t, "the new head", formed.Position(), forms.Position-stock.Stock.Length)
	testline.EqualLists(t, "on the line", r.Traffic.OnLine(), formed.ID)
	testline.EqualLists(t, "on its track", r.Traffic.Occupants(r.Layout.Passages[formed.Front()].Circuit), formed.ID)
	r.Finish()
}
