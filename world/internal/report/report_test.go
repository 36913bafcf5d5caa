package report_test

import (
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

func TestAJournalStampsEventsAndGivesEachOutOnce(t *testing.T) {
	j := &report.Journal{Now: 5}
	j.Record(report.Event{Time: 99, Kind: report.Waits, Train: 3, Track: 2})
	j.Now++
	j.Record(report.Event{Kind: report.Departed, Train: 3})
	want := []report.Event{{Time: 5, Kind: report.Waits, Train: 3, Track: 2}, {Time: 6, Kind: report.Departed, Train: 3}}
	if got := j.Take(); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	// This one is built where the first lay, and must keep nothing of it.
	j.RecordAspect(7, signaling.Caution)
	want = []report.Event{{Time: 6, Kind: report.AspectChanged, Train: plan.None, Landmark: report.Signal(7), Aspect: signaling.Caution}}
	if got := j.Take(); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAClonedJournalGoesItsOwnWay(t *testing.T) {
	j := &report.Journal{Now: 5, Changed: true}
	j.Record(report.Event{Kind: report.Joined})
	clone := j.Clone()
	j.Take()
	j.Record(report.Event{Kind: report.Collided})
	clone.Record(report.Event{Kind: report.Departed})
	want := []report.Event{{Time: 5, Kind: report.Joined}, {Time: 5, Kind: report.Departed}}
	if got := clone.Take(); !slices.Equal(got, want) || !clone.Changed {
		t.Errorf("got %+v and Changed %t, want %+v", got, clone.Changed, want)
	}
}

func TestAWaitIsOnATrainOnlyIfThatTrainMustMove(t *testing.T) {
	for wait, want := range map[report.Wait]plan.TrainID{
		{Reason: report.WaitBlockHeld, Landmark: report.Signal(1), Holder: 4}:    4,
		{Reason: report.WaitDark, Landmark: report.Signal(1), Holder: plan.None}: plan.None,
		{Reason: report.WaitTrainAhead, Landmark: report.Train(2)}:               2,
		{Reason: report.WaitTrainAhead, Landmark: report.Wreck(2)}:               plan.None,
		{Reason: report.WaitRadio, Holder: 4}:                                    plan.None,
		{}:                                                                       plan.None,
	} {
		if got := wait.On(); got != want {
			t.Errorf("%+v is on %d, want %d", wait, got, want)
		}
	}
}

func TestARouteHoldsItsPointsUntilItIsGone(t *testing.T) {
	for state := report.NoRoute; state <= report.RouteClamped; state++ {
		r := report.Route{State: state}
		if r.Locked() != (state != report.NoRoute) || r.Awaits() != (state == report.RouteSet || state == report.RouteClamped) {
			t.Errorf("%+v is locked: %t, and awaits a train: %t", r, r.Locked(), r.Awaits())
		}
	}
}
