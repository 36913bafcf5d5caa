package scenarios

import (
	"math"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func (r *reader) readRandom(t *tomldoc.Table) {
	random := &sim.Random{
		Reaction: readDurations(t.Get("reaction"), unit.Minute), Delay: readDurations(t.Get("delay"), unit.Day), ExtraDwell: readDurations(t.Get("extra_dwell"), unit.Day),
	}
	if v := t.Get("brake"); v.Present() {
		random.Brake = new(readDistribution(v, world.Whole, readShare))
	}
	for _, table := range t.Get("fault").Tables() {
		random.Faults = append(random.Faults, r.readRandomFault(table))
	}
	r.scenario.Random = random
}

func readShare(v tomldoc.Value) (world.Share, bool) {
	factor, ok := v.Number(0, 1)
	return world.Share(math.Round(factor * float64(world.Whole))), ok
}

func readDurations(v tomldoc.Value, longest unit.Duration) sim.Distribution[unit.Duration] {
	return readDistribution(v, longest, func(v tomldoc.Value) (unit.Duration, bool) { return readDuration(v, 0, longest) })
}

// readDistribution tells the shape from the keys that are given. A plain value is always drawn.
func readDistribution[T ~int32 | ~int64](v tomldoc.Value, most T, read func(tomldoc.Value) (T, bool)) sim.Distribution[T] {
	if !v.IsTable() {
		value, _ := read(v)
		return sim.Distribution[T]{Min: value, Max: value}
	}
	t := v.Table()
	d := sim.Distribution[T]{Min: tomldoc.Or(read(t.Get("min")))(0), Max: tomldoc.Or(read(t.Get("max")))(most)}
	d.Mean, d.Deviation = tomldoc.Or(read(t.Get("mean")))(d.Min), tomldoc.Or(read(t.Get("deviation")))(0)
	switch mean, deviation := t.Get("mean").Present(), t.Get("deviation").Present(); {
	case mean && deviation:
		d.Shape = sim.Normal
	case mean:
		d.Shape = sim.Exponential
	case deviation || !t.Get("max").Present():
		v.Fail(diagnosis.Say("these keys make no distribution", "このキーの組合せでは分布が決まりません"),
			diagnosis.Say("give min and max for an even one, mean for an exponential one, or mean and deviation for a normal one",
				"一様分布なら min と max を、指数分布なら mean を、正規分布なら mean と deviation を指定してください"))
	}
	if d.Min > d.Mean || d.Mean > d.Max {
		v.Fail(diagnosis.Say("min, mean and max are out of order", "min、mean、max の大小が合いません"),
			diagnosis.Say("make min the least, and max the greatest", "min を最小に、max を最大にしてください"))
	}
	return d
}

func (r *reader) readRandomFault(t *tomldoc.Table) sim.RandomFault {
	risk := sim.RandomFault{Fault: r.readFailure(t, func(key, _ string) tomldoc.Value { return t.Get(key) })}
	if risk.Kind == sim.RelayStuck {
		t.Require("target", `"A-B"`)
	}
	probability, rate := t.Get("probability"), t.Get("per_hour")
	if probability.Present() == rate.Present() {
		t.Fail(diagnosis.Say("a random fault needs either probability or per_hour", "ランダムな故障には probability か per_hour のどちらか一方が必要です"),
			diagnosis.Say("add a line such as probability = 0.01, or per_hour = 0.001", "probability = 0.01 や per_hour = 0.001 のような行を加えてください"))
	}
	if p, ok := probability.Number(0, 1); ok {
		risk.Probability = sim.Probability(p * float64(sim.Certain))
	}
	if perHour, ok := rate.Number(0, 3600); ok && perHour > 0 {
		// The floor keeps the interval within an integer.
		risk.Interval = unit.Duration(math.Round(float64(unit.Hour) / max(perHour, 1e-12)))
	}
	if times := t.Get("between").Tuple(2, diagnosis.Verbatim(`["06:00", "09:00"]`)); len(times) == 2 {
		risk.From, _ = readTimeFrom(times[0], r.scenario.Start, diagnosis.Say("the start", "開始時刻"))
		risk.Until, _ = readTimeFrom(times[1], risk.From, diagnosis.Say("the first time", "一つ目の時刻"))
	}
	if v := t.Get("lasts"); v.Present() {
		risk.Lasts = new(readDurations(v, sim.LongestRun))
	}
	return risk
}
