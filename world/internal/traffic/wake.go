package traffic

import (
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Wake has a train moved and decided in this tick.
func (tr *Traffic) Wake(id plan.TrainID) { tr.woken.add(id) }

// WakeAll wakes every train on the line, after a change that could concern any.
func (tr *Traffic) WakeAll() {
	tr.journal.Changed = true
	for _, id := range tr.onLine {
		tr.woken.add(id)
	}
}

// wakeBehind wakes the trains on a passage's circuit and those that it can affect.
func (tr *Traffic) wakeBehind(id layout.PassageID, list *wakeList) {
	for occupant := range tr.trainsIn(&tr.vicinities.ofPassage[id]) {
		list.add(occupant)
	}
}

// Disturb wakes the trains that approach a passage.
func (tr *Traffic) Disturb(id layout.PassageID) { tr.wakeBehind(id, &tr.woken) }

// SignalChanged wakes the trains that it concerns. A change between aspects that
// all let a train pass matters only to a driver who has that signal next.
func (tr *Traffic) SignalChanged(id plan.SignalID, betweenProceeds bool) {
	tr.journal.Changed = true
	tr.changes++
	for occupant := range tr.trainsIn(&tr.vicinities.ofSignal[id]) {
		if !betweenProceeds || tr.trains[occupant].NextSignal == id {
			tr.woken.add(occupant)
		}
	}
}

// PanelChanged wakes the standing trains after a change in the track circuits, the routes,
// the relays or the dispatcher's book, since they may now wait for something else.
func (tr *Traffic) PanelChanged() {
	tr.journal.Changed = true
	tr.changes++
	if !tr.layout.HasRoutes() {
		return
	}
	for _, id := range tr.onLine {
		if tr.trains[id].Still() {
			tr.woken.add(id)
		}
	}
}

// Changes is a count that rises whenever a signal, a track circuit, a route or a relay may have changed.
func (tr *Traffic) Changes() uint64 { return tr.changes }

// TakeWoken appends the trains that must be moved and decided in this tick.
func (tr *Traffic) TakeWoken(trains []plan.TrainID) []plan.TrainID {
	return tr.drain(&tr.woken, trains)
}

// TakeWokenNext appends the trains that have been woken for the next tick.
func (tr *Traffic) TakeWokenNext(trains []plan.TrainID) []plan.TrainID {
	return tr.drain(&tr.wokenNext, trains)
}

func (tr *Traffic) drain(l *wakeList, trains []plan.TrainID) []plan.TrainID {
	for _, id := range l.trains {
		l.listed[id], tr.decidedUntil[id] = false, 0
		trains = append(trains, id)
	}
	l.trains = l.trains[:0]
	return trains
}

// Unsettle has the next Decide of every train work all out afresh.
func (tr *Traffic) Unsettle() {
	for _, id := range tr.onLine {
		tr.decidedUntil[id] = 0
		tr.trains[id].Unsettle()
	}
}
