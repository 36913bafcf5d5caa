package traffic_test

import (
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// twoTrains returns a run in which "behind" follows "ahead" from two blocks back.
func twoTrains(t *testing.T) (r *testline.Run, ahead, behind *train.Train) {
	p := testline.Double(signaling.ATSP, testline.Down("ahead", testline.At(2200), testline.At(5500)), testline.Down("behind", testline.At(200), testline.At(5500)))
	p.Rules.ProtectionRadio = true
	r = testline.Start(t, p)
	r.Tick()
	return r, r.Train("ahead"), r.Train("behind")
}

func TestATrainOverAJointIsOnBothCircuitsUntilItsTailClears(t *testing.T) {
	r, ahead, _ := twoTrains(t)
	from, to := r.Beyond("S2"), r.Beyond("S3")
	r.Until("its head passes S3", func() bool { return !ahead.IsBefore(r.Signal("S3")) })
	testline.EqualLists(t, "in rear", r.Traffic.Occupants(from), ahead.ID)
	testline.EqualLists(t, "beyond", r.Traffic.Occupants(to), ahead.ID)
	testline.Equal(t, "the passing is listed", slices.Contains(r.Traffic.TakePassings(), train.JointPassing{Train: ahead.ID, From: from, To: to, Signal: r.Signal("S3")}), true)

	r.Until("the circuit in rear clears", func() bool { return !r.Lineside.ReportsOccupied(from) })
	// At 90 km/h a tick is 2.5 m.
	if past := ahead.Tail() - 3*unit.Kilometre; past < 0 || past > 3*unit.Metre {
		t.Errorf("it cleared with the tail %s past the joint", past)
	}
}

func TestOccupantsAreTheTruthWhateverTheCircuitSays(t *testing.T) {
	r, ahead, _ := twoTrains(t)
	r.Lineside.FailCircuit(r.Beyond("S2"), lineside.CircuitFailure{ShuntLost: true})
	testline.Equal(t, "the circuit's report", r.Lineside.ReportsOccupied(r.Beyond("S2")), false)
	testline.Equal(t, "the holder", r.Traffic.Holder([]plan.CircuitID{r.Beyond("S1"), r.Beyond("S2")}), ahead.ID)
}

func TestALookoutSeesTheTailOfATrainWithinItsDistance(t *testing.T) {
	r, ahead, behind := twoTrains(t)
	lookout := train.Lookout{Train: behind.ID, Way: behind.Way, Front: behind.Front(), Head: behind.Head, Within: 2 * unit.Kilometre}
	seen, _ := r.Traffic.TrainAhead(lookout)
	testline.Equal(t, "within 2 km", seen, train.Neighbour{ID: ahead.ID, Near: 2100 * unit.Metre, Joint: 2000 * unit.Metre})

	lookout.Within = 700 * unit.Metre
	seen, looksAgain := r.Traffic.TrainAhead(lookout)
	testline.Equal(t, "within 700 m", seen.ID, plan.None)
	testline.Equal(t, "where the next circuit comes into view", looksAgain, 300*unit.Metre)

	lookout.Within = 300 * unit.Metre
	_, looksAgain = r.Traffic.TrainAhead(lookout)
	testline.Equal(t, "with nothing to come into sight before the joint", looksAgain, motion.Beyond)
}

func TestASignalWakesOnlyTheTrainsThatItConcerns(t *testing.T) {
	r, _, behind := twoTrains(t)
	r.Traffic.SignalChanged(r.Signal("S1"), false)
	testline.EqualLists(t, "woken by S1", r.Traffic.TakeWoken(nil), behind.ID)
	r.Traffic.SignalChanged(r.Signal("S2"), true)
	testline.EqualLists(t, "woken by a change of grade at a signal that no one has next", r.Traffic.TakeWoken(nil))
}

func TestTheCrewOfAWreckStopsOtherTrainsByRadio(t *testing.T) {
	r, ahead, behind := twoTrains(t)
	r.Tick(func() {
		r.Traffic.Wreck(ahead.ID, ahead.Head)
		r.Traffic.Scatter(ahead.ID)
	})
	wrecked := r.Journal.Now
	testline.Equal(t, "the delay", r.UntilEvent(ahead, report.RadioAlarm).Time.Sub(wrecked), 10*unit.Second)
	r.UntilWaiting(behind, report.WaitRadio)
	testline.Equal(t, "the sender", behind.Wait.Holder, ahead.ID)
	testline.Equal(t, "driving the wreck", r.Traffic.Drive(ahead.ID, train.FullPower).Reason, report.CannotMove)
}

func TestARouteIsNotCancelledInTheFaceOfATrain(t *testing.T) {
	r := testline.Start(t, testline.Single(testline.Down("1M", testline.Station(testline.A), testline.Station(testline.B))))
	local, home := r.Train("1M"), r.Signal("B.home.down")
	cancel := func() report.Refusal { return r.Traffic.CancelRoute(home) }
	r.Until("it is 30 m from the home signal", func() bool {
		head, _ := local.At(r.Journal.Now)
		return local.SignalAt(home)-head < 30*unit.Metre
	})
	testline.Equal(t, "the answer", r.Command(cancel), report.Refusal{Reason: report.TooLateToCancel, By: report.Train(local.ID)})
	testline.Equal(t, "the route is still set", r.Lineside.RouteIsSet(home), true)
}
