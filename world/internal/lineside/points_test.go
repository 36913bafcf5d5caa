package lineside_test

import (
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

// atPoints is a bench with its eye on points 2, which lead from HB to B1 when normal and to B2 when reverse.
type atPoints struct {
	*bench
	t      *testing.T
	points interlocking.PointsID
}

func newAtPoints(t *testing.T) atPoints {
	b := newBench(t, testline.Termini().Plan)
	return atPoints{b, t, b.line.Points("2")}
}

func (b *bench) wait(d unit.Duration) {
	b.journal.Now = b.journal.Now.Add(d)
	b.RunTimers()
}

// want compares how the points lie, what they report, and what HB shows.
func (b atPoints) want(when string, lie, detected interlocking.Lie, aspect string) {
	b.t.Helper()
	if got := b.aspects("HB"); b.Lie(b.points) != lie || b.Detected(b.points) != detected || got != aspect {
		b.t.Fatalf("%s they lie %v and report %v, and HB shows %s: want %v, %v and %s", when, b.Lie(b.points), b.Detected(b.points), got, lie, detected, aspect)
	}
}

func (b atPoints) routeTo(number int) interlocking.RouteID {
	return b.ChooseRoute(b.line.Signal("HB"), "", number)
}

const normal, reverse, neither = interlocking.Normal, interlocking.Reverse, interlocking.Neither

func TestASignalWaitsWhileItsPointsMove(t *testing.T) {
	b := newAtPoints(t)
	b.route("HB", 2)
	testline.EqualLists(t, "thrown", b.TakeThrown(), b.points)
	testline.Equal(t, "the timer", b.NextTimer(), unit.Time(plan.UsualThrowTime))
	b.wait(plan.UsualThrowTime - unit.Tick)
	b.want("a tick early", neither, neither, "R")
	b.wait(unit.Tick)
	b.want("on time", reverse, reverse, "Y")
	testline.EqualLists(t, "what HB protects", b.Signal(b.line.Signal("HB")).Circuits, b.line.Circuit("2T"), b.line.Circuit("B2T"))
	testline.Equal(t, "the timer afterwards", b.NextTimer(), unit.Never)
}

func TestPointsDoNotMoveUnderATrainOrARoute(t *testing.T) {
	b := newAtPoints(t)
	b.Shunt(b.line.Circuit("2T"), true)
	testline.Equal(t, "under a train", b.Throw(b.points, reverse), report.Refusal{Reason: report.TrackLocked, By: report.Circuit(b.line.Circuit("2T"))})
	b.Shunt(b.line.Circuit("2T"), false)
	b.route("HB", 1)
	testline.Equal(t, "under a route", b.Throw(b.points, reverse), report.Refusal{Reason: report.RouteConflicts, By: report.Signal(b.line.Signal("HB"))})
	b.wait(unit.Minute)
	b.want("after both", normal, normal, "Y")
}

func TestPointsThatAreWorkedTogetherMoveTogether(t *testing.T) {
	n := testline.Terminus()
	n.Network.Points = []plan.Points{{ID: "1", With: []string{"4"}, Clearance: plan.UsualClearance, ThrowTime: 10 * unit.Second}}
	b := newBench(t, n.Plan)
	b.Throw(b.line.Points("4"), reverse)
	b.wait(plan.UsualThrowTime)
	testline.Equal(t, "the quicker", b.Lie(b.line.Points("4")), reverse)
	testline.Equal(t, "the slower", b.Lie(b.line.Points("1")), neither)
	b.wait(4 * unit.Second)
	testline.Equal(t, "the slower, later", b.Lie(b.line.Points("1")), reverse)
}

func TestStuckPointsCatchUpWhenMendedButNotUnderATrain(t *testing.T) {
	b := newAtPoints(t)
	b.FailPoints(b.points, lineside.PointsFailure{Stuck: true})
	b.Throw(b.points, reverse)
	b.wait(unit.Minute)
	b.want("while stuck", normal, normal, "R")
	b.Shunt(b.line.Circuit("2T"), true)
	b.FailPoints(b.points, lineside.PointsFailure{})
	b.wait(unit.Minute)
	b.want("mended under a train", normal, normal, "R")
	b.Shunt(b.line.Circuit("2T"), false)
	b.wait(plan.UsualThrowTime)
	b.want("once it has gone", reverse, reverse, "R")
}

func TestASignalBelievesTheDetectionOfItsPoints(t *testing.T) {
	b := newAtPoints(t)
	b.route("HB", 1)
	b.FailPoints(b.points, lineside.PointsFailure{Undetected: true})
	b.want("undetected", normal, neither, "R")
	testline.Equal(t, "the points to blame", b.UndetectedPoints(b.line.Signal("HB")), b.points)
	b.FailPoints(b.points, lineside.PointsFailure{Open: true})
	b.want("open", neither, normal, "Y")
	testline.Equal(t, "the points to blame then", b.UndetectedPoints(b.line.Signal("HB")), plan.None)
}

func TestBurstPointsLieAsTheyWereForcedAndAreNeverDetectedAgain(t *testing.T) {
	b := newAtPoints(t)
	b.Burst(b.points, reverse)
	b.FailPoints(b.points, lineside.PointsFailure{})
	b.route("HB", 1)
	b.wait(unit.Minute)
	b.want("burst", reverse, neither, "R")
	site := b.layout.Points[b.points].Site
	testline.Equal(t, "where they lead", b.Next(site.Toe), site.Legs[reverse])
	b.Clamp(b.routeTo(1), plan.None)
	b.want("wound back", normal, neither, "R")
}

func TestStaffWindFailedPointsOverForARouteThatIsSet(t *testing.T) {
	b := newAtPoints(t)
	b.FailPoints(b.points, lineside.PointsFailure{Stuck: true, Open: true})
	b.route("HB", 2)
	b.wait(unit.Minute)
	b.want("at first", neither, normal, "R")
	b.journal.Take()
	testline.Equal(t, "the answer", b.Clamp(b.routeTo(2), plan.None).Reason, report.NotRefused)
	testline.EqualLists(t, "the report", b.journal.Take(),
		report.Event{Time: b.journal.Now, Kind: report.PointsClamped, Train: plan.None, Landmark: report.Points(b.points), Track: int32(reverse)})
	b.want("wound", reverse, reverse, "Y")
}

func TestAClampHoldsItsPointsWithTheSignalAtStopUntilATrainHasCrossedThem(t *testing.T) {
	b := newAtPoints(t)
	throat, clamp := b.line.Circuit("2T"), func() report.RefusalReason { return b.Clamp(b.routeTo(2), plan.None).Reason }
	b.Shunt(throat, true)
	testline.Equal(t, "under a train", clamp(), report.TrackLocked)
	b.Shunt(throat, false)
	testline.Equal(t, "once it has gone", clamp(), report.NotRefused)
	b.want("clamped", reverse, reverse, "R")
	testline.Equal(t, "their lever", b.Throw(b.points, normal).Reason, report.RouteLocked)
	testline.Equal(t, "another route", b.route("HB", 1), report.RouteLocked)

	b.Shunt(throat, true)
	testline.Equal(t, "while a train crosses", b.Route(b.routeTo(2)).State, report.RouteClamped)
	b.Shunt(throat, false)
	testline.Equal(t, "another route afterwards", b.route("HB", 1), report.NotRefused)
}
