package scenarios

import (
	"github.com/heisoku-sim/heisoku/signaling"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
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
		t.Get("depart").Warn(diagnosis.Say("the run ends before this train leaves", "この列車が発車する前に実行が終わります"),
			diagnosis.Say("make it earlier, or end later", "時刻を早めるか、終了を遅らせてください"))
	}
	if s.Speed > r.line.SpeedLimit {
		t.Get("speed").Warn(diagnosis.Say("the train starts above the line's limit of %s", "列車の初速が線区の最高速度 %s を超えています", r.line.SpeedLimit),
			diagnosis.Say("lower it, unless an overspeed is meant", "速度超過を意図していなければ、下げてください"))
	}
	length := r.plan.Stocks[s.Stock].Length
	for _, call := range s.Calls {
		if id := call.Place.Station; id != world.None && r.line.Stations[id].Length < length {
			t.Warn(diagnosis.Say("train %s, %s long, does not fit the %s platform of %s",
				"列車 %[1]s (長さ %[2]s) は、%[4]s のホーム (長さ %[3]s) に収まりません", s.ID, length, r.line.Stations[id].Length, r.line.Stations[id].ID),
				diagnosis.Say("lengthen the station, or accept that the tail stands outside", "駅を長くしてください。後部がホームを外れてよければ、そのままで構いません"))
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
			r.faultTables[i].Get("kind").Warn(
				diagnosis.Say("%s has no effect under %s", "%s は %s では効果がありません", fault.Kind, r.line.Protection),
				diagnosis.Say("change the kind or the protection", "kind か保安装置を変えてください"))
		}
	}
}
