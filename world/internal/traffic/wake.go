package traffic

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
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
	tr.control.StirAll()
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

// PanelChanged says that a track circuit, a route, a relay or the dispatcher's book has changed, and which berths that concerns.
func (tr *Traffic) PanelChanged(berths []*layout.Berth) {
	tr.journal.Changed = true
	tr.changes++
	if tr.layout.HasRoutes() {
		tr.control.Stir(berths)
	}
}

// WakeIfStill wakes a train that stands, since it may now wait for something else.
func (tr *Traffic) WakeIfStill(id plan.TrainID) {
	if tr.trains[id].Still() {
		tr.woken.add(id)
	}
}

// Reaches returns when a train's head comes to a reading, or unit.Never if it is to be decided afresh before that.
func (tr *Traffic) Reaches(id plan.TrainID, reading unit.Length) unit.Time {
	t, until := &tr.trains[id], tr.decidedUntil[id]
	if t.Head >= reading {
		return t.Since
	}
	if t.Still() || until <= t.Since {
		return unit.Never
	}
	if at := motion.Passes(&t.Motion, reading-1, until+1); at <= until {
		return at
	}
	return unit.Never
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
