package traffic

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// Reroute gives a train that has been moved up to the present tick the way that its routes, its promises and its itinerary now make.
func (tr *Traffic) Reroute(t *train.Train) {
	if !tr.layout.Straight {
		t.TakeCourse(tr.control.Course(t.ID))
		tr.Wake(t.ID)
	}
}

// keepOnTrack reroutes a train whose head has come onto a passage from which the points lead off its way.
func (tr *Traffic) keepOnTrack(t *train.Train) {
	if tr.layout.Straight {
		return
	}
	run := tr.layout.RunToSignal(t.Front(), tr.lineside.Next)
	if t.Way.Cut || t.NextSignal != tr.layout.Passages[run[len(run)-1]].Exit || !t.Way.Takes(run) || !t.Way.Takes(t.Under[len(t.Under)-2:]) {
		tr.Reroute(t)
	}
}

// Steer reroutes a train that has been given a move, unless its way leads there already.
func (tr *Traffic) Steer(id plan.TrainID, m *layout.Move) {
	t := &tr.trains[id]
	if tr.layout.Straight || m.Route == none || !t.CanMove() {
		return
	}
	route := &tr.layout.Routes[m.Route]
	if !t.Way.Takes(append([]layout.PassageID{tr.layout.Posts[route.Signal].Approach}, route.Course.Passages...)) {
		tr.Move(id)
		if t.CanMove() {
			tr.Reroute(t)
		}
	}
}

// RouteMade steers each train that a route may be about to lead.
func (tr *Traffic) RouteMade(id interlocking.RouteID) {
	route := &tr.layout.Routes[id]
	if tr.layout.Straight || route.Move == nil {
		return
	}
	if train := tr.lineside.Route(id).For; train != none {
		tr.Steer(train, route.Move)
		return
	}
	for _, train := range slices.Clone(tr.onLine) {
		if tr.trains[train].IsBefore(route.Signal) {
			tr.Steer(train, route.Move)
		}
	}
}
