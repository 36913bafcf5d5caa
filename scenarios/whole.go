package scenarios

import (
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// compile lays the line out if it is sound so far, which names the signals of its stations.
func (r *reader) compile() {
	r.allSignals, r.layout = r.line.Signals, nil
	if r.doc.HasErrors() || r.foreign.Err() != nil {
		return
	}
	if r.table.isOwn() && r.table.locking.Table == nil {
		// The trains find their ways by the table, which can be read only against the track.
		bare := *r.plan
		bare.Services = slices.DeleteFunc(slices.Clone(bare.Services), func(world.Service) bool { return bare.Network != nil })
		track := r.tryCompiling(bare)
		if track == nil {
			return
		}
		if r.table.make(track); r.doc.HasErrors() || r.foreign.Err() != nil {
			return
		}
		r.table.locking.Table = r.table.result.Logic.Table
	}
	if r.layout = r.tryCompiling(*r.plan); r.layout == nil {
		return
	}
	r.allSignals = make([]world.Signal, len(r.signals.names))
	for _, signal := range r.layout.Line.Signals {
		if i, listed := r.signals.exact[signal.ID]; listed {
			r.allSignals[i] = signal
		} else {
			r.allSignals = append(r.allSignals, signal)
			r.signals.add(signal.ID, r.lineTable)
		}
	}
}

// tryCompiling returns nil if it has reported why a plan is impossible.
func (r *reader) tryCompiling(plan world.Plan) *world.Layout {
	layout, err := world.Compile(plan)
	if problems, ok := errors.AsType[Problems](err); ok {
		r.foreign = append(r.foreign, problems...)
		return nil
	}
	for _, err := range joined(err) {
		if wrong, ok := errors.AsType[*world.ServiceError](err); ok {
			r.trains.tables[wrong.Train].Get(wrong.Key).Fail(diagnosis.Explain(wrong))
		} else if wrong, ok := errors.AsType[*world.SignalError](err); ok {
			r.signals.tables[r.signals.exact[wrong.Signal]].Get("at").Fail(diagnosis.Explain(wrong))
		} else if wrong, ok := errors.AsType[*world.NetworkError](err); ok {
			r.sources[wrong.List][wrong.Index].Get(wrong.Key).Fail(diagnosis.Explain(wrong))
		} else if err != nil {
			r.lineTable.Fail(diagnosis.Tell(err), diagnosis.Say("see docs/scenarios.md for the limits", "制限については docs/scenarios.md を参照してください"))
		}
	}
	return layout
}

// joined undoes errors.Join.
func joined(err error) []error {
	var list interface{ Unwrap() []error }
	if errors.As(err, &list) {
		return list.Unwrap()
	}
	return []error{err}
}

// addEveryStop gives each train that stops everywhere a call at the stations on its quickest way.
func (r *reader) addEveryStop() {
	if r.layout == nil || len(r.stopsEverywhere) == 0 {
		return
	}
	var calls []world.Call
	stops := 0
	for id := range r.plan.Services {
		s, t := &r.plan.Services[id], r.trains.tables[id]
		dwell, everywhere := r.stopsEverywhere[t]
		if !everywhere {
			continue
		}
		// Repeats share their calls.
		if id == 0 || t != r.trains.tables[id-1] {
			calls = nil
			for _, station := range r.layout.Passes(world.TrainID(id)) {
				calls = append(calls, world.Call{Place: world.Place{Station: station}, Arrive: world.Untimed, Depart: world.Untimed, Dwell: dwell})
			}
			calls, stops = append(calls, s.Calls...), stops+len(calls)
		}
		if s.Calls = calls; stops > mostStops {
			t.Fail(diagnosis.Say("this makes more than %d stops", "停車が %d 回を超えます", mostStops),
				diagnosis.Say("write trains that repeat with every and count, or split the scenario", "繰り返す列車は every と count で書くか、シナリオを分割してください"))
			break
		}
	}
	r.compile()
}

// checkWhole finds the errors that show only once every part is sound.
func (r *reader) checkWhole() {
	if len(r.line.Beacons)+len(r.line.OwnCodes) > 0 {
		r.compile()
	}
	if r.layout == nil {
		return
	}
	r.checkParkedApart()
	if r.layout.Uses(signaling.System.HasPatterns) {
		checked := map[use]bool{}
		for _, u := range r.uses() {
			if u.span = (span{}); !checked[u] {
				checked[u] = true
				r.checkRounding(u.id, u.direction)
			}
		}
	}
}

// checkRounding refuses a pattern whose margin the core's truncation could use up.
func (r *reader) checkRounding(id world.StockID, direction world.Direction) {
	stock := &r.plan.Stocks[id]
	for _, fall := range r.layout.Falls(direction) {
		for level := brake.Warning; level <= brake.Emergency; level++ {
			pattern := stock.Patterns.Pattern(level)
			if bound := pattern.RoundingBound(fall); bound > pattern.Margin {
				r.stocks.tables[id].Get("patterns").Fail(
					diagnosis.Say("on a fall of %d ‰, rounding in the %s pattern of stock %s can lose %d m, more than its margin of %d m",
						"%[1]d ‰ の下り勾配では、車両 %[3]s の%[2]sパターンの丸め誤差が最大 %[4]d m となり、余裕距離 %[5]d m を超えます", fall, diagnosis.Term(level), stock.ID, bound, pattern.Margin),
					diagnosis.Say("give it stronger brakes, a lower max_speed or larger margins, or ease the gradient",
						"ブレーキを強くするか、max_speed を下げるか、margins を大きくするか、勾配を緩めてください"))
				return
			}
		}
	}
}

// checkParkedApart puts the parked trains down as a run would, and looks at where they stand.
func (r *reader) checkParkedApart() {
	parked := *r.plan
	parked.Services = slices.DeleteFunc(slices.Clone(parked.Services), func(s world.Service) bool { return !s.Parked() })
	if len(parked.Services) < 2 {
		return
	}
	run, err := sim.New(&sim.Scenario{Plan: parked}, sim.Options{})
	if err != nil {
		return
	}
	if overlaps := run.Result().Accidents; len(overlaps) > 0 {
		first, second := overlaps[0].Other, overlaps[0].Train
		if r.trains.exact[first] > r.trains.exact[second] {
			first, second = second, first
		}
		r.trains.tables[r.trains.exact[second]].Get("from").Fail(
			diagnosis.Say("the parked trains %s and %s overlap", "留置中の列車 %s と %s が重なっています", first, second),
			diagnosis.Say("move one of them, or give the station more tracks; from is where the head stands", "どちらかを移すか、駅の着発線を増やしてください。from は先頭の位置です"))
	}
}

// checkLongestRun refuses what is planned for later than a run can last.
func (r *reader) checkLongestRun(end tomldoc.Value) {
	latest := r.scenario.Start.Add(sim.LongestRun)
	tooLate := func() diagnosis.Words {
		return diagnosis.Say("more than %d days after the start", "開始から %d 日を超えています", sim.LongestRun/unit.Day)
	}
	if r.scenario.End != unit.Never {
		if r.scenario.End > latest {
			end.Fail(diagnosis.Say("it is %s", "終了が%s", tooLate()),
				diagnosis.Say("end earlier, or split the scenario", "終了を早めるか、シナリオを分割してください"))
		}
	} else if i := slices.IndexFunc(r.plan.Services, func(s world.Service) bool { return s.Depart > latest }); i >= 0 {
		r.trains.tables[i].Fail(diagnosis.Say("%s departs %s", "%s の発車が%s", r.plan.Services[i].ID, tooLate()),
			diagnosis.Say("give the scenario an end, or split it", "シナリオに end を指定するか、分割してください"))
	}
}
