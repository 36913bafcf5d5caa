package assembly

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/joining"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/staff"
	"github.com/heisoku-sim/heisoku/world/internal/traffic"
)

// trainsForLineside is the [lineside.Traffic] of a run.
type trainsForLineside struct {
	*traffic.Traffic
	book *register.Register
}

func (a *trainsForLineside) Opponent(at layout.SectionEnd) (plan.TrainID, bool) {
	opponent := a.book.Opponent(at)
	return opponent, opponent != plan.None && a.Train(opponent).SetsBack()
}

// othersForTrain is the [train.Others] of a run.
type othersForTrain struct {
	*traffic.Traffic
	*register.Register
}

// controlForTraffic is the [traffic.Control] of a run.
type controlForTraffic struct {
	*register.Register
	*staff.Staff
	*joining.Joining
	traffic    *traffic.Traffic
	dispatcher *dispatch.Dispatcher
}

func (a *controlForTraffic) Stir(berths []*layout.Berth) {
	for _, b := range berths {
		for _, id := range a.Claimants(b) {
			a.traffic.WakeIfStill(id)
		}
		a.dispatcher.PanelChanged(b)
	}
}

func (a *controlForTraffic) StirAll() { a.dispatcher.WakeAll() }

func (a *controlForTraffic) Decided(id plan.TrainID) { a.dispatcher.Decided(id) }

// trainsForDispatcher is the [dispatch.Trains] of a run.
type trainsForDispatcher struct {
	*traffic.Traffic
	*joining.Joining
	journal *report.Journal
}

func (a *trainsForDispatcher) Phase(id plan.TrainID) report.Phase { return a.Train(id).Phase }

func (a *trainsForDispatcher) Due(id plan.TrainID) unit.Time { return a.Train(id).Due() }

func (a *trainsForDispatcher) Progress(id plan.TrainID) dispatch.Progress {
	t := a.Train(id)
	head, _ := t.At(a.journal.Now)
	return dispatch.Progress{Head: head, Way: t.Way, Call: t.Call, DwellEnds: t.DwellEnds, Wait: t.Wait, WaitingSince: t.WaitingSince}
}

func (a *trainsForDispatcher) Glance(id plan.TrainID) dispatch.Glance {
	t := a.Train(id)
	return dispatch.Glance{Phase: t.Phase, Still: t.Still(), Overran: t.KnowsOfOverrun(), Delayed: t.Delayed, Call: t.Call, Wait: t.Wait, Way: t.Way}
}

// panelForDispatcher is the [dispatch.Panel] of a run.
type panelForDispatcher struct {
	*lineside.Lineside
	*staff.Staff
	*traffic.Traffic
}
