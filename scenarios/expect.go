package scenarios

import (
	"math"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func (r *reader) readExpectation(t *tomldoc.Table) {
	e := &sim.Expectation{Counts: map[string]int{}}
	e.Outcome, _ = tomldoc.Choice(t.Get("outcome"), sim.Safe, sim.Hazard, sim.Accident)
	for _, count := range (sim.Counts{}).Named() {
		if n, ok := t.Get(count.Name).Integer(0, math.MaxInt32); ok {
			e.Counts[count.Name] = int(n)
		}
	}
	e.SavedBy, _ = tomldoc.Choice(t.Get("saved_by"), sim.DriverLayer, sim.ATSLayer, sim.ATCLayer, sim.InterlockingLayer, sim.DispatcherLayer)
	for _, table := range t.Get("train").Tables() {
		e.Trains = append(e.Trains, r.readTrainExpectation(table))
	}
	r.scenario.Expect = e
}

func (r *reader) readTrainExpectation(t *tomldoc.Table) sim.TrainExpectation {
	var e sim.TrainExpectation
	depart := r.scenario.Start
	if i, ok := r.trains.find(t.Require("id", `"101M"`)); ok {
		e.ID, depart = r.plan.Services[i].ID, r.plan.Services[i].Depart
	}
	if finished := t.Get("finished"); finished.Present() {
		e.Finished = new(finished.Bool(true))
	}
	if at, ok := r.readPosition(t.Get("never_passes")); ok {
		e.NeverPasses = &at
	}
	if speed, ok := tomldoc.Quantity(t.Get("max_speed"), quantity.Speed, 0, world.MaxSpeed); ok {
		e.MaxSpeed = &speed
	}
	if by, ok := t.Get("arrives_by").Time(); ok {
		e.ArrivesBy = new(pastMidnight(by, depart))
	}
	if len(t.Keys()) == 1 && e.ID != "" {
		t.Warn(diagnosis.Say("nothing is expected of %s", "%s に期待する内容がありません", e.ID),
			diagnosis.Say("add finished, never_passes, max_speed or arrives_by", "finished、never_passes、max_speed、arrives_by のいずれかを加えてください"))
	}
	return e
}
