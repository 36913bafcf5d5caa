package register_test

import (
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

// byHand returns a run in which nothing is promised but what a test promises. Its trains have joined.
func byHand(t *testing.T, p *plan.Plan) *testline.Run {
	p.Rules.ManualDispatcher = true
	r := testline.Start(t, p)
	r.Tick()
	return r
}

// promise gives a train the berth that ends at a signal, which must be the next on its way.
func promise(t *testing.T, r *testline.Run, id plan.TrainID, signal string) *layout.Berth {
	t.Helper()
	for _, o := range r.Book.Farthest(id).Options {
		if o.To.Berth == r.Before(signal) {
			r.Book.Promise(id, o)
			return o.To.Berth
		}
	}
	t.Fatalf("no way leads on to %s", signal)
	return nil
}

func claimed(r *testline.Run, id plan.TrainID) (berths []*layout.Berth) {
	for _, c := range r.Book.Claims(id) {
		berths = append(berths, c.Berth)
	}
	return berths
}

// ear notes what the book announces.
type ear struct{ claimed, released []*layout.Berth }

func (e *ear) Claimed(_ plan.TrainID, b *layout.Berth)          { e.claimed = append(e.claimed, b) }
func (e *ear) Released(_ plan.TrainID, b *layout.Berth, _ bool) { e.released = append(e.released, b) }

func TestWithdrawingASectionTakesBackAllBeyondIt(t *testing.T) {
	r, listener := byHand(t, testline.Crossing()), &ear{}
	r.Book.Connect(r.Journal, r.Lineside, r.Traffic, listener)
	id, section := r.Train("down").ID, r.Section("A-B")
	start := r.Book.Farthest(id).Berth

	line, loop := promise(t, r, id, "B.home.down"), promise(t, r, id, "B.start.down.2")
	testline.EqualLists(t, "its claims", claimed(r, id), start, line, loop)
	testline.Equal(t, "the opponent of an up train", r.Book.Opponent(layout.SectionEnd{Section: section, End: 1}), id)
	testline.Equal(t, "the opponent of a down train", r.Book.Opponent(layout.SectionEnd{Section: section}), plan.None)
	testline.Equal(t, "the occupant of a section that is only promised", r.Book.Occupant(section, plan.None), plan.None)

	r.Book.Withdraw(id, section)
	testline.EqualLists(t, "its claims afterwards", claimed(r, id), start)
	testline.EqualLists(t, "claims announced", listener.claimed, line, loop)
	testline.EqualLists(t, "releases announced", listener.released, line, loop)
}

func TestTrainsLeaveASectionInTheOrderOfTheirPromises(t *testing.T) {
	from, to := testline.Station(testline.A), testline.Station(testline.C)
	r := byHand(t, testline.Single(testline.Down("1M", from, to), testline.Down("3M", from, to)))
	r.For(2 * unit.Second)
	first, second := r.Train("3M").ID, r.Train("1M").ID
	line := promise(t, r, first, "B.home.down")
	promise(t, r, second, "B.home.down")
	testline.EqualLists(t, "the queue", r.Book.Claimants(line), first, second)
	testline.Equal(t, "the leader of the second", r.Book.Before(second, r.Book.Farthest(second)), first)
	testline.Equal(t, "the leader of the first", r.Book.Before(first, r.Book.Farthest(first)), plan.None)
}

func TestTheBookFollowsATrainThatWasPromisedNothing(t *testing.T) {
	r := byHand(t, testline.Crossing())
	down, section, line := r.Train("down"), r.Section("A-B"), r.Before("B.home.down")
	start := r.Book.Farthest(down.ID).Berth
	r.Dispatcher.SetDirection(layout.SectionEnd{Section: section})
	r.Command(func() report.Refusal {
		return r.Lineside.SetRoute(r.Lineside.ChooseRoute(down.NextSignal, "", 0), plan.None)
	})

	r.Until("its head is on the points", func() bool { return len(down.Under) > 1 })
	testline.EqualLists(t, "its claims on the points", claimed(r, down.ID), start, line)
	r.UntilWaiting(down, report.WaitNoRoute)
	testline.EqualLists(t, "its claims at B's home signal", claimed(r, down.ID), line)
	testline.Equal(t, "the occupant", r.Book.Occupant(section, plan.None), down.ID)
}

func TestWhyATrainIsHeldAtAStartingSignal(t *testing.T) {
	r := byHand(t, testline.Crossing())
	down, up := r.Train("down"), r.Train("up")
	why := func() report.Wait { return r.Book.WhyHeld(down.ID, down.NextSignal) }
	testline.Equal(t, "at first", why().Reason, report.WaitDirection)
	r.Dispatcher.SetDirection(layout.SectionEnd{Section: r.Section("A-B")})
	testline.Equal(t, "with the direction set", why().Reason, report.WaitNoRoute)
	r.Book.SetHold(down.ID, report.Wait{Reason: report.WaitTimetable, Holder: up.ID})
	testline.Equal(t, "when the dispatcher holds it", why().Reason, report.WaitTimetable)
	for _, signal := range []string{"B.home.up", "B.start.up.2", "A.home.up"} {
		promise(t, r, up.ID, signal)
	}
	testline.Equal(t, "with an opposing train", why(), report.Wait{Reason: report.WaitLineInUse, Landmark: report.Signal(down.NextSignal), Holder: up.ID})
}

func TestTheTrackOfAParkedTrainIsNotOffered(t *testing.T) {
	parked := testline.Down("parked", testline.Station(testline.B))
	parked.Track = 1
	r := byHand(t, testline.Single(parked, testline.Down("1M", testline.Station(testline.A), testline.Station(testline.C))))
	id := r.Train("1M").ID
	promise(t, r, id, "B.home.down")
	var open []int
	for _, o := range r.Book.Farthest(id).Options {
		open = append(open, o.To.Berth.Number)
	}
	testline.EqualLists(t, "open tracks", open, 2)
}
