package dispatch_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

func fromAToC() plan.Service {
	return testline.Down("1M", testline.Station(testline.A), testline.Station(testline.C))
}

func TestItWorksTheFarLeverThenTheNearAndThenTheRoute(t *testing.T) {
	r, panel := onPaper(t, testline.Single(fromAToC()))
	r.Dispatcher.Round()
	testline.EqualLists(t, "commands", panel.commands, "B receives", "A sends", "set A.start.down.1")
	testline.Equal(t, "its promise", r.Book.Farthest(r.Train("1M").ID).Berth, r.Before("B.home.down"))
}

func TestItSetsNoRouteIntoAnOccupiedBlock(t *testing.T) {
	r, panel := onPaper(t, testline.Single(fromAToC()))
	panel.occupied = r.Section("A-B").Circuits
	r.Dispatcher.Round()
	testline.EqualLists(t, "commands", panel.commands, "B receives", "A sends")
}

func TestItGivesASingleSectionToOneOfTwoOpposingTrains(t *testing.T) {
	r, panel := onPaper(t, testline.Single(fromAToC(), testline.Up("2M", testline.Station(testline.B), testline.Station(testline.A))))
	r.Dispatcher.Round()
	testline.EqualLists(t, "commands", panel.commands, "B receives", "A sends", "set A.start.down.1")
	testline.Equal(t, "the other's hold", r.Book.Hold(r.Train("2M").ID), report.Wait{Reason: report.WaitLineInUse, Holder: r.Train("1M").ID})
}

func TestARestingTrainIsPromisedNothingUntilItsTime(t *testing.T) {
	r, panel := onPaper(t, testline.Single(fromAToC()))
	r.Dispatcher.Rest(r.Train("1M").ID, unit.Time(unit.Minute))
	r.Dispatcher.Round()
	testline.EqualLists(t, "commands", panel.commands)
	testline.Equal(t, "the next round that matters", r.Dispatcher.Due(func() bool { return true }), unit.Time(unit.Minute))

	r.Journal.Now = r.Dispatcher.Due(func() bool { return true })
	r.Dispatcher.Round()
	testline.EqualLists(t, "commands then", panel.commands, "B receives", "A sends", "set A.start.down.1")
}

func TestHandingOverTakesBackPromisesAndEndsTheCommands(t *testing.T) {
	r, panel := onPaper(t, testline.Single(fromAToC()))
	r.Dispatcher.Round()
	panel.commands = nil
	r.Dispatcher.HandOver(true)
	r.Dispatcher.Round()
	testline.EqualLists(t, "commands", panel.commands)
	testline.EqualLists(t, "claimants of the section", r.Book.Claimants(r.Before("B.home.down")))
}

func TestTwoTrainsCrossAtTheLoop(t *testing.T) {
	r := testline.Start(t, testline.Crossing())
	down, up := r.Train("down"), r.Train("up")
	r.Until("both are at B", func() bool { return down.Phase == report.Dwelling && up.Phase == report.Dwelling })
	for _, track := range []string{"B.1T", "B.2T"} {
		testline.Equal(t, "trains on a track", len(r.Traffic.Occupants(r.Circuit(track))), 1)
	}
	r.Finish()
}

func TestTrainsThatCouldFillTheLoopFromBothEndsAllFinish(t *testing.T) {
	var services []plan.Service
	for i := range 3 {
		services = append(services,
			testline.Down(fmt.Sprint("down", i), testline.Station(testline.A), testline.Station(testline.B), testline.Station(testline.C)),
			testline.Up(fmt.Sprint("up", i), testline.Station(testline.C), testline.Station(testline.B), testline.Station(testline.A)))
	}
	testline.Start(t, testline.Single(services...)).Finish()
}

func TestTrainsFinishOnTrackThatIsNoPlainLine(t *testing.T) {
	a, b, c, d := testline.Station(testline.A), testline.Station(testline.B), testline.Station(testline.C), testline.Station(testline.D)
	balloon, terminus := testline.Balloon(), testline.Terminus()
	thrice := func(places ...plan.Place) (services []plan.Service) {
		for i := range 3 {
			services = append(services, testline.Any(fmt.Sprint(places[0], i), places[0], places[1:]...))
		}
		return services
	}
	for name, p := range map[string]*plan.Plan{
		"a junction":     testline.Junction(slices.Concat(thrice(a, d), thrice(d, b, c), thrice(c, b, a))...),
		"a balloon loop": balloon.With(thrice(balloon.At("stem", 300), a, balloon.At("stem", 300))...),
		"a terminus":     terminus.With(thrice(terminus.At("D", 300), a, terminus.At("U", 300))...),
		"two termini":    testline.Termini().With(slices.Concat(thrice(a, b, a), thrice(b, a, b))...),
	} {
		t.Run(name, func(t *testing.T) {
			r := testline.Start(t, p)
			r.Finish()
			for _, s := range p.Services {
				testline.Equal(t, "the stops of "+s.ID, len(r.Reported(r.Train(s.ID), report.Arrived)), len(s.Calls))
			}
		})
	}
}
