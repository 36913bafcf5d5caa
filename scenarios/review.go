package scenarios

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/signaling"

	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// review warns of what can be run but is probably not meant.
func (r *reader) review() {
	uses := r.uses()
	r.reviewSignals(uses)
	for _, u := range uses {
		r.reviewGradients(u)
		r.reviewCurves(u)
		r.reviewPatterns(u)
	}
	r.reviewFaults()
	var previous *tomldoc.Table
	for i := range r.plan.Services {
		// Repeats share a table, and their faults with it.
		if t := r.trains.tables[i]; t != previous {
			previous = t
			r.reviewService(&r.plan.Services[i], t)
		}
	}
}

func (r *reader) reviewService(s *world.Service, t *tomldoc.Table) {
	if s.Parked() {
		return
	}
	if s.Depart > r.scenario.End {
		t.Get("depart").Warn("the run ends before this train leaves", "make it earlier, or end later")
	}
	if s.Speed > r.line.SpeedLimit {
		t.Get("speed").Warn(fmt.Sprintf("the train starts above the line's limit of %s", r.line.SpeedLimit), "lower it, unless an overspeed is meant")
	}
	length := r.plan.Stocks[s.Stock].Length
	for _, call := range s.Calls {
		if id := call.Place.Station; id != world.None && r.line.Stations[id].Length < length {
			t.Warn(fmt.Sprintf("train %s, %s long, does not fit the %s platform of %s", s.ID, length, r.line.Stations[id].Length, r.line.Stations[id].ID),
				"lengthen the station, or accept that the tail stands outside")
		}
	}
}

func (r *reader) reviewFaults() {
	atc := r.line.Protection.CabSignalled()
	if r.layout.Uses(func(s signaling.System) bool { return s.CabSignalled() != atc }) {
		return
	}
	for i, fault := range r.scenario.Faults {
		if fault.Kind == sim.ATCSilent && !atc || fault.Kind == sim.BeaconDead && atc {
			r.faultTables[i].Get("kind").Warn(fmt.Sprintf("%s has no effect under %s", fault.Kind, r.line.Protection), "change the kind or the protection")
		}
	}
}
