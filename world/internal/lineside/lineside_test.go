package lineside_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

// noTrains stands for the traffic. The tests shunt the track circuits themselves.
type noTrains struct {
	opponent plan.TrainID
	changed  []plan.SignalID
}

func (*noTrains) Disturb(layout.PassageID)                          {}
func (*noTrains) RouteMade(interlocking.RouteID)                    {}
func (*noTrains) PanelChanged([]*layout.Berth)                      {}
func (*noTrains) IsBefore(plan.TrainID, plan.SignalID) bool         { return false }
func (n *noTrains) SignalChanged(id plan.SignalID, _ bool)          { n.changed = append(n.changed, id) }
func (n *noTrains) Opponent(layout.SectionEnd) (plan.TrainID, bool) { return n.opponent, false }

// bench is the equipment of a line, alone.
type bench struct {
	*lineside.Lineside
	layout  *layout.Layout
	line    testline.Line
	journal *report.Journal
	traffic *noTrains
}

func newBench(t *testing.T, p *plan.Plan) *bench {
	l, line := testline.Compile(t, p)
	b := &bench{Lineside: lineside.New(l), layout: l, line: line, journal: &report.Journal{}, traffic: &noTrains{opponent: plan.None}}
	b.Connect(b.journal, b.traffic)
	b.SettleAll()
	b.traffic.changed = nil
	return b
}

// aspects settles the signals, and returns what some show.
func (b *bench) aspects(signals ...string) string {
	b.Settle()
	var shown []string
	for _, name := range signals {
		shown = append(shown, b.Signal(b.line.Signal(name)).Shown.String())
	}
	return strings.Join(shown, " ")
}

func (b *bench) blockAspects() string { return b.aspects("S1", "S2", "S3", "S4") }

func (b *bench) route(signal string, track int) report.RefusalReason {
	defer b.Settle()
	return b.SetRoute(b.ChooseRoute(b.line.Signal(signal), "", track), plan.None).Reason
}

func TestATrainIsProtectedByStopAndThenCaution(t *testing.T) {
	b := newBench(t, testline.Double(signaling.ATSP))
	b.Face(plan.None, b.line.Signal("S2"))
	b.Shunt(b.line.Beyond("S3"), true)
	testline.Equal(t, "behind the train", b.blockAspects(), "G Y R G")
	testline.EqualLists(t, "the signals that the traffic hears of", b.traffic.changed, b.line.Signal("S3"), b.line.Signal("S2"))
	testline.Equal(t, "the grounds of S3", b.Grounds(b.line.Signal("S3")).Circuit, b.line.Beyond("S3"))
	testline.Equal(t, "the grounds of S2", b.Grounds(b.line.Signal("S2")).Restraint, lineside.BySignalAhead)

	b.Face(b.line.Signal("S2"), plan.None)
	b.traffic.changed = nil
	b.Shunt(b.line.Beyond("S3"), false)
	testline.Equal(t, "once it has gone", b.blockAspects(), "G G G G")
	testline.EqualLists(t, "those that it hears of with no train before S2", b.traffic.changed, b.line.Signal("S3"))
}

func TestSignalsBelieveAFailedTrackCircuit(t *testing.T) {
	b := newBench(t, testline.Double(signaling.ATSP))
	circuit := b.line.Beyond("S2")
	b.FailCircuit(circuit, lineside.CircuitFailure{Down: true})
	testline.Equal(t, "down, with no train", b.blockAspects(), "Y R G G")

	b.Shunt(circuit, true)
	b.FailCircuit(circuit, lineside.CircuitFailure{ShuntLost: true})
	testline.Equal(t, "blind to a train", b.blockAspects(), "G G G G")
}

func TestOnlyLampProvingWarnsOfADarkSignal(t *testing.T) {
	for proving, want := range map[bool]string{false: "G G dark G", true: "G Y dark G"} {
		p := testline.Double(signaling.ATSP)
		p.Line.LampProving = proving
		b := newBench(t, p)
		b.FailSignal(b.line.Signal("S3"), lineside.SignalFailure{Lamps: signaling.LampFault{Out: signaling.AllLamps}})
		testline.Equal(t, fmt.Sprint("with lamp proving ", proving), b.blockAspects(), want)
	}
}

func TestSettlingTheStaleSignalsIsAsGoodAsSettlingAll(t *testing.T) {
	b, random := newBench(t, testline.Double(signaling.ATSP)), rand.New(rand.NewPCG(1, 2))
	for range 200 {
		for range 1 + random.IntN(3) {
			b.Shunt(b.line.Beyond(fmt.Sprint("S", 1+random.IntN(4))), random.IntN(3) == 0)
		}
		settled := b.blockAspects()
		b.SettleAll()
		testline.Equal(t, "aspects", settled, b.blockAspects())
	}
}

func TestARouteHoldsItsPointsUntilTheTrainHasLeftThem(t *testing.T) {
	b := newBench(t, testline.Single())
	testline.Equal(t, "with no route", b.aspects("B.home.down"), "R")
	testline.Equal(t, "into track 1", b.route("B.home.down", 1), report.NotRefused)
	testline.Equal(t, "with the route", b.aspects("B.home.down"), "Y")
	testline.Equal(t, "into track 2 as well", b.route("B.home.down", 2), report.RouteConflicts)
	testline.Equal(t, "into track 1 from the far end", b.route("B.home.up", 1), report.RouteConflicts)

	b.Shunt(b.line.Beyond("B.home.down"), true)
	testline.Equal(t, "under the train", b.route("B.home.down", 2), report.RouteLocked)
	b.Shunt(b.line.Circuit("B.1T"), true)
	b.Shunt(b.line.Beyond("B.home.down"), false)
	testline.Equal(t, "behind the train", b.aspects("B.home.down"), "R")
	testline.Equal(t, "onto the train", b.route("B.home.down", 1), report.TrackOccupied)
	testline.Equal(t, "into any free track", b.route("B.home.down", 0), report.NotRefused)
	testline.Equal(t, "the track chosen", b.layout.Routes[b.Signal(b.line.Signal("B.home.down")).Route].Number, 2)
}

func TestARouteCancelledBeforeATrainStaysLockedFor90Seconds(t *testing.T) {
	b := newBench(t, testline.Single())
	b.route("B.home.down", 1)
	b.Cancel(b.line.Signal("B.home.down"), true)
	testline.Equal(t, "the signal", b.aspects("B.home.down"), "R")
	testline.Equal(t, "the timer", b.NextTimer(), unit.Time(90*unit.Second))

	b.journal.Now = b.NextTimer() - 1
	b.RunTimers()
	testline.Equal(t, "a tick early", b.route("B.home.down", 2), report.ApproachLocked)
	b.journal.Now++
	b.RunTimers()
	testline.Equal(t, "on time", b.route("B.home.down", 2), report.NotRefused)
}

func TestAStartingSignalNeedsTheDirectionAndThenLocksIt(t *testing.T) {
	b := newBench(t, testline.Single())
	section, atA, atB := b.line.Section("A-B"), relay.End(0), relay.End(1)
	testline.Equal(t, "before the levers", b.route("A.start.down.1", 0), report.DirectionNotSet)
	b.SetLever(section, atB, false)
	testline.Equal(t, "A's lever", b.SetLever(section, atA, true).Reason, report.NotRefused)
	testline.Equal(t, "after the levers", b.route("A.start.down.1", 0), report.NotRefused)
	testline.Equal(t, "the two ends", b.aspects("A.start.down.1", "B.start.up.1"), "G R")
	testline.Equal(t, "B's lever", b.SetLever(section, atB, true).Reason, report.LeverLockedByRoute)
	testline.Equal(t, "B's route", b.route("B.start.up.1", 0), report.DirectionNotSet)
}

func TestBeyondTheLastStationTheTrafficIsAskedForAnOpposingTrain(t *testing.T) {
	b := newBench(t, testline.Single())
	b.traffic.opponent = 7
	testline.Equal(t, "the answer", b.SetRoute(b.ChooseRoute(b.line.Signal("C.start.down.1"), "", 0), plan.None), report.Refusal{Reason: report.LineInUse, By: report.Train(7)})
	b.traffic.opponent = plan.None
	testline.Equal(t, "once it has gone", b.route("C.start.down.1", 0), report.NotRefused)
}
