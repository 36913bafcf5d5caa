package staff_test

import (
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// heldAtS2 returns a run in which a train stands at S2, whose track circuit has failed.
func heldAtS2(t *testing.T, others ...plan.Service) (*testline.Run, *train.Train) {
	r := testline.Start(t, testline.Double(signaling.ATSP, append(others, testline.Down("1M", testline.At(200), testline.At(5500)))...))
	r.Lineside.FailCircuit(r.Beyond("S2"), lineside.CircuitFailure{Down: true})
	local := r.Train("1M")
	r.UntilEvent(local, report.Waits)
	return r, local
}

func fromAToB(t *testing.T) (*testline.Run, *train.Train) {
	r := testline.Start(t, testline.Single(testline.Down("1M", testline.Station(testline.A), testline.Station(testline.B))))
	return r, r.Train("1M")
}

func TestAfterAMinuteATrainPassesAFailedSignalOnSight(t *testing.T) {
	r, local := heldAtS2(t)
	stopped := r.Journal.Now
	testline.Equal(t, "its wait", r.UntilEvent(local, report.Authorised).Time.Sub(stopped), unit.Minute)
	r.Until("it has passed S3", func() bool {
		if _, speed := local.At(r.Journal.Now); speed > r.Layout.Rules.Driver.OnSight {
			t.Fatalf("it runs on sight at %s", speed)
		}
		return !local.IsBefore(r.Signal("S3"))
	})
	testline.Equal(t, "still on sight", local.Desk().OnSight, false)
}

func TestAuthorityIsWithheldWhileATrainIsInTheBlockUnlessAPersonGivesIt(t *testing.T) {
	r, local := heldAtS2(t, testline.Down("parked", testline.At(2800)))
	r.For(5 * unit.Minute)
	testline.Equal(t, "refusals", len(r.Reported(local, report.AuthorityWithheld)), 1)
	testline.Equal(t, "the signal that holds it", local.HeldAt(), r.Signal("S2"))

	r.Command(func() report.Refusal { return r.Staff.Authorise(local.ID, signaling.DispatchersWord) })
	r.UntilWaiting(local, report.WaitFollowing)
	testline.Equal(t, "the train that it stops behind", local.Wait.On(), r.Train("parked").ID)
}

func TestAFailedHomeSignalTakesAHandSignal(t *testing.T) {
	r, local := fromAToB(t)
	home := r.Signal("B.home.down")
	r.Lineside.FailSignal(home, lineside.SignalFailure{Lamps: signaling.LampFault{Out: signaling.AllLamps}})
	r.UntilWaiting(local, report.WaitDark)
	testline.Equal(t, "a word alone", r.Staff.Authorise(local.ID, signaling.DispatchersWord).Reason, report.NeedsHandSignal)
	testline.Equal(t, "the hand signal", r.UntilEvent(local, report.HandSignalled).Landmark, report.Signal(home))
	r.Finish()
}

func TestThePilotmanTakesATrainThroughASectionWhoseLineIsCut(t *testing.T) {
	r, local := fromAToB(t)
	section := r.Section("A-B")
	r.Lineside.FailSection(section, lineside.SectionFailure{Cut: relay.Wires()})
	r.UntilEvent(local, report.Piloted)
	testline.Equal(t, "the block is out of use", r.Lineside.OutOfUse(section), true)
	testline.Equal(t, "the pilotman is there", r.Staff.HasPilotman(section), true)

	r.Finish()
	testline.Equal(t, "out of use afterwards", r.Lineside.OutOfUse(section), false)
	testline.Equal(t, "the pilotman afterwards", r.Staff.HasPilotman(section), false)
}

func TestATrainSetsBackToItsStationAndThenGoesOn(t *testing.T) {
	r, local := fromAToB(t)
	setBack := func() report.Refusal { return r.Staff.SetBack(local.ID) }
	r.For(40 * unit.Second)
	testline.Equal(t, "while it moves", r.Command(setBack).Reason, report.NotStanding)

	r.Command(func() report.Refusal { return r.Traffic.Drive(local.ID, train.FullService) })
	r.Until("it stands", local.Still)
	testline.Equal(t, "once it stands", r.Command(setBack).Reason, report.NotRefused)
	r.Command(func() report.Refusal { return r.Traffic.HandBack(local.ID) })
	testline.Equal(t, "it faces", r.Book.Here(local.ID).Berth.Direction(), plan.Up)

	r.UntilEvent(local, report.HasSetBack)
	testline.Equal(t, "it is in", r.Book.Farthest(local.ID).Berth.Station, testline.A)
	testline.Equal(t, "it faces again", r.Book.Here(local.ID).Berth.Direction(), plan.Down)
	r.Finish()
}
