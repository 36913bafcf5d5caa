package traffic

import (
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

const none = plan.None

// Control is told how the trains get on, and acts for those that can go no further by themselves.
type Control interface {
	// HeadEntered and TailLeft are called for each passage that a train enters or leaves. The signal is the one passed, or None.
	HeadEntered(plan.TrainID, plan.SignalID)
	TailLeft(plan.TrainID, layout.PassageID)
	// Course lists the passages that a train is to take, from its tail on. Turned is called when it has changed ends at a stop.
	Course(plan.TrainID) []layout.PassageID
	Turned(plan.TrainID)
	// SeekAuthority asks leave for a standing train to pass the signal that holds it. It returns when to ask again.
	SeekAuthority(plan.TrainID) unit.Time
	FinishSettingBack(plan.TrainID)
	LeaveLine(plan.TrainID)
	// Stir is for a change that may hold or free the trains of some berths, and StirAll for one that could concern any.
	Stir([]*layout.Berth)
	StirAll()
	// Decided is called after each decision of a train, on a railway with routes.
	Decided(plan.TrainID)
}

// wakeList is a list of trains with no repeats.
type wakeList struct {
	trains []plan.TrainID
	listed []bool
}

func (l *wakeList) add(id plan.TrainID) {
	if !l.listed[id] {
		l.listed[id] = true
		l.trains = append(l.trains, id)
	}
}

func (l *wakeList) clone() wakeList { return wakeList{slices.Clone(l.trains), slices.Clone(l.listed)} }

// Traffic is the trains of one run.
type Traffic struct {
	layout   *layout.Layout
	journal  *report.Journal
	lineside *lineside.Lineside
	control  Control

	trains []train.Train
	// onLine is in order of ID.
	onLine []plan.TrainID
	// occupants lists the trains that truly stand on each circuit, in the order in which they came.
	occupants [][]plan.TrainID
	// occupied has the circuits for which that list is not empty.
	occupied   circuitSet
	vicinities vicinities
	passings   []train.JointPassing

	// decidedUntil is the tick up to which each train's last decision holds, unless it is woken.
	decidedUntil     []unit.Time
	woken, wokenNext wakeList
	changes          uint64

	emergencies train.Emergencies
	// radioDue is when each wreck sends its alarm.
	radioDue map[plan.TrainID]unit.Time
}

// New returns the trains of a layout, none of which has joined the line. Connect them before use.
func New(l *layout.Layout) *Traffic {
	count := len(l.Services)
	tr := &Traffic{
		layout: l, trains: make([]train.Train, count), occupants: make([][]plan.TrainID, len(l.Circuits)), decidedUntil: make([]unit.Time, count),
		woken: wakeList{listed: make([]bool, count)}, wokenNext: wakeList{listed: make([]bool, count)}, radioDue: map[plan.TrainID]unit.Time{},
		occupied: newCircuitSet(len(l.Circuits)), vicinities: newVicinities(l),
	}
	for id := range tr.trains {
		tr.trains[id] = train.New(l, plan.TrainID(id))
	}
	return tr
}

// Connect gives the trains their surroundings. It fills in the Emergencies, which the traffic keeps.
func (tr *Traffic) Connect(around *train.Surroundings, control Control) {
	tr.journal, tr.lineside, tr.control = around.Journal, around.Lineside, control
	around.Emergencies = &tr.emergencies
	for i := range tr.trains {
		tr.trains[i].Connect(around)
	}
}

// Clone returns trains in the same state, which have yet to be connected.
func (tr *Traffic) Clone() *Traffic {
	c := &Traffic{
		layout: tr.layout, trains: slices.Clone(tr.trains), onLine: slices.Clone(tr.onLine), occupants: plan.CloneLists(tr.occupants), passings: slices.Clone(tr.passings),
		decidedUntil: slices.Clone(tr.decidedUntil), woken: tr.woken.clone(), wokenNext: tr.wokenNext.clone(), changes: tr.changes,
		emergencies: train.Emergencies{Fouls: slices.Clone(tr.emergencies.Fouls), Alarms: slices.Clone(tr.emergencies.Alarms)}, radioDue: maps.Clone(tr.radioDue),
		occupied: slices.Clone(tr.occupied), vicinities: tr.vicinities,
	}
	for i := range c.trains {
		c.trains[i].Detach()
	}
	return c
}

// Train returns one of the trains.
func (tr *Traffic) Train(id plan.TrainID) *train.Train { return &tr.trains[id] }

// OnLine lists the trains on the line, in order. Do not change or keep it.
func (tr *Traffic) OnLine() []plan.TrainID { return tr.onLine }

// Occupants lists the trains that truly stand on a circuit. Do not change or keep it.
func (tr *Traffic) Occupants(id plan.CircuitID) []plan.TrainID { return tr.occupants[id] }

// IsBefore reports whether a train has yet to pass the place of a signal that faces it.
func (tr *Traffic) IsBefore(id plan.TrainID, signal plan.SignalID) bool {
	return tr.trains[id].IsBefore(signal)
}

// AnyMoves reports whether a train on the line is moving, or about to.
func (tr *Traffic) AnyMoves() bool {
	return slices.ContainsFunc(tr.onLine, func(id plan.TrainID) bool { return !tr.trains[id].Still() })
}
