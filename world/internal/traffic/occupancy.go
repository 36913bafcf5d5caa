package traffic

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// occupy notes a train on a track circuit, and reports whether that is new.
func (tr *Traffic) occupy(t *train.Train, id plan.CircuitID) bool {
	if slices.Contains(tr.occupants[id], t.ID) {
		return false
	}
	tr.occupants[id] = append(tr.occupants[id], t.ID)
	tr.occupied.add(id)
	return true
}

func (tr *Traffic) vacate(t *train.Train, id plan.CircuitID) {
	if occupants := tr.occupants[id]; len(occupants) == 1 && occupants[0] == t.ID {
		tr.occupants[id] = occupants[:0]
		tr.occupied.remove(id)
	} else {
		tr.occupants[id] = slices.DeleteFunc(occupants, func(other plan.TrainID) bool { return other == t.ID })
	}
}

func (tr *Traffic) vacateRearmost(t *train.Train) {
	cleared := t.ClearRearmost()
	id := tr.layout.Passages[cleared].Circuit
	leaves := !slices.ContainsFunc(t.Under, func(p layout.PassageID) bool { return tr.layout.Passages[p].Circuit == id })
	if leaves {
		tr.vacate(t, id)
	}
	tr.control.TailLeft(t.ID, cleared)
	if leaves {
		tr.lineside.Shunt(id, len(tr.occupants[id]) > 0)
	} else {
		tr.showWithinCircuit(cleared)
	}
}

// showWithinCircuit wakes those who can see a passage that a train has come onto or left with no change
// to its track circuit. At points, that is how a train comes into the way of another, or gets out of it.
func (tr *Traffic) showWithinCircuit(id layout.PassageID) {
	if !tr.layout.Straight {
		tr.Disturb(id)
		tr.Disturb(id.Reverse())
	}
}

// Move brings a train up to the present tick, over any joints and beacons.
// Signals do not answer until they are settled.
func (tr *Traffic) Move(id plan.TrainID) {
	t := &tr.trains[id]
	if !t.Phase.OnLine() {
		return
	}
	t.Advance()
	for t.HeadIsOverJoint() {
		passing := t.PassJoint()
		if passing.From != passing.To {
			tr.passings = append(tr.passings, passing)
		}
		enters := tr.occupy(t, passing.To)
		tr.control.HeadEntered(id, passing.Signal)
		tr.keepOnTrack(t)
		if enters {
			tr.lineside.Shunt(passing.To, true)
		} else {
			tr.showWithinCircuit(t.Front())
		}
	}
	for t.TailIsOverJoint() {
		tr.vacateRearmost(t)
	}
	switch {
	case t.HasSetBack():
		tr.control.FinishSettingBack(id)
	case t.IsToTurn():
		t.Turn()
		tr.control.Turned(id)
		tr.Reroute(t)
		tr.Wake(id)
		for _, passage := range t.Under {
			tr.Disturb(passage)
			tr.Disturb(passage.Reverse())
		}
	case t.HasFinished() && tr.layout.Journeys[id].Forms == none, t.Tail() >= t.Way.Edge:
		tr.control.LeaveLine(id)
	}
}

// TakePassings returns the joints passed since the last call. They stay valid until the next Move.
func (tr *Traffic) TakePassings() []train.JointPassing {
	passings := tr.passings
	tr.passings = tr.passings[:0]
	return passings
}

// PutDown makes a placed train take up its track. It goes head first, since only
// there is the direction known to be set for it.
func (tr *Traffic) PutDown(t *train.Train) {
	for _, id := range slices.Backward(t.Under) {
		if circuit := tr.layout.Passages[id].Circuit; tr.occupy(t, circuit) {
			tr.lineside.Shunt(circuit, true)
		}
	}
}

// Lift takes a train off its track.
func (tr *Traffic) Lift(t *train.Train) {
	for len(t.Under) > 0 {
		tr.vacateRearmost(t)
	}
}

// Rename hands the track under one train to the train that it forms. No track circuit sees a change.
func (tr *Traffic) Rename(stock, t *train.Train) {
	for _, id := range stock.Under {
		occupants := tr.occupants[tr.layout.Passages[id].Circuit]
		if i := slices.Index(occupants, stock.ID); i >= 0 {
			occupants[i] = t.ID
		}
	}
}

// Enlist begins the journey of a train that is on the track.
func (tr *Traffic) Enlist(t *train.Train) {
	i, _ := slices.BinarySearch(tr.onLine, t.ID)
	tr.onLine = slices.Insert(tr.onLine, i, t.ID)
	t.Begin()
}

// Retire ends the journey of a train that has been lifted, or has handed its track to another.
func (tr *Traffic) Retire(t *train.Train) {
	t.Phase, t.Wait = report.Gone, report.Wait{}
	tr.onLine = slices.DeleteFunc(tr.onLine, func(id plan.TrainID) bool { return id == t.ID })
}
