package scenarios

import (
	"slices"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// use is a stock running in one direction, over the stretch that its trains cover.
type use struct {
	id        world.StockID
	stock     *world.Stock
	direction world.Direction
	span
}

func (r *reader) uses() (uses []use) {
	index := map[[3]int]int{}
	add := func(stock world.StockID, direction world.Direction, from, to unit.Length) {
		on, _ := world.Split(from)
		key, covered := [3]int{int(stock), int(direction), int(on)}, span{min(from, to), max(from, to)}
		if at, seen := index[key]; seen {
			uses[at].span = span{min(uses[at].from, covered.from), max(uses[at].to, covered.to)}
		} else {
			index[key] = len(uses)
			uses = append(uses, use{stock, &r.plan.Stocks[stock], direction, covered})
		}
	}
	for i := range r.plan.Services {
		switch s := &r.plan.Services[i]; {
		case s.Parked():
		case r.plan.IsPlainLine():
			add(s.Stock, s.Direction, r.centre(s.From), r.centre(s.Calls[len(s.Calls)-1].Place))
		case i == 0 || r.trains.tables[i] != r.trains.tables[i-1]:
			for _, passage := range slices.Concat(r.layout.Course(world.TrainID(i))...) {
				from, to := r.layout.Passage(passage)
				add(s.Stock, world.Direction(passage.Heading()), from, to)
			}
		}
	}
	return uses
}

func (u use) covers(from, to unit.Length) bool { return from <= u.to && u.from <= to }

// approach returns the worst fall and the highest speed over some distance before a position.
func (r *reader) approach(u use, position, before unit.Length) (unit.Slope, unit.Speed) {
	fall, limit := r.layout.Approach(u.direction, position-u.direction.Odometer(before), position)
	return fall, min(limit, u.stock.MaxSpeed)
}

// slowing returns the distance from noticing the need to slow until it is done.
// It reports false if the fall takes all of the brake.
func (u use) slowing(from, to unit.Speed, rate unit.Acceleration, fall unit.Slope, reaction unit.Duration) (unit.Length, bool) {
	net := rate - u.stock.Gravity(fall)
	if net <= 0 || from <= to {
		return 0, net > 0
	}
	return from.Over(reaction+u.stock.BrakeDelay) + unit.BrakingDistance(from, to, net), true
}

func (r *reader) reviewGradients(u use) {
	for i, g := range r.line.Gradients {
		if !u.covers(g.From, g.To) {
			continue
		}
		// The whole of a long train may not be on it.
		enter, leave := u.direction.Span(g.From, g.To)
		for _, head := range []unit.Length{leave, enter + u.stock.Length} {
			slope := r.layout.SlopeUnder(u.direction, u.direction.Odometer(head), u.stock.Length)
			own, gravity := g.Slope*unit.Slope(u.direction.Odometer(1)), u.stock.Gravity(slope)
			switch permille := r.gradientTables[i].Get("permille"); {
			case own > 0 && u.stock.Power(0)+gravity <= 0:
				permille.Warn(diagnosis.Say("stock %s, running %s, cannot start on this gradient", "%[2]sの車両 %[1]s は、この勾配で起動できません", u.stock.ID, diagnosis.Term(u.direction)),
					diagnosis.Say("ease the gradient, or give the stock more power", "勾配を緩めるか、車両の出力を上げてください"))
			case own < 0 && gravity >= u.stock.ServiceBrake:
				permille.Warn(diagnosis.Say("stock %s, running %s, cannot hold its speed on this gradient with the service brake",
					"%[2]sの車両 %[1]s は、この勾配では常用ブレーキで速度を抑えられません", u.stock.ID, diagnosis.Term(u.direction)),
					diagnosis.Say("ease the gradient, or give the stock stronger brakes", "勾配を緩めるか、車両のブレーキを強くしてください"))
			}
		}
	}
}

func (r *reader) reviewCurves(u use) {
	for i, curve := range r.line.Restrictions {
		system := r.protectionAt(curve.From)
		if system.WatchesSpeed() || curve.DerailSpeed == 0 || !curve.Applies[u.direction] || !u.covers(curve.From, curve.To) {
			continue
		}
		enter, _ := u.direction.Span(curve.From, curve.To)
		// A driver who has missed this limit may have missed those before it.
		if speed := min(r.line.SpeedLimit, u.stock.MaxSpeed); speed > curve.DerailSpeed && !r.checksSpeed(u, u.direction.Odometer(enter), speed, curve.DerailSpeed) {
			r.restrictionTables[i].Get("derail_speed").Warn(
				diagnosis.Say("nothing protects this curve: stock %s, running %s, can reach it at %s, and protection %q would not slow it",
					"この曲線には防護がありません: %[2]sの車両 %[1]s は %[3]s で進入でき、保安装置 %[4]q では減速されません", u.stock.ID, diagnosis.Term(u.direction), speed, system),
				diagnosis.Say(`use ats-p or ATC, or ats-sn with a [[beacon]] of kind "speed-check" at braking distance before it`,
					`ats-p か ATC を使うか、ats-sn でブレーキ距離だけ手前に kind が "speed-check" の [[beacon]] を置いてください`))
		}
	}
}

// checksSpeed reports whether a speed check before a position brings a train down to a speed in time.
func (r *reader) checksSpeed(u use, position unit.Length, from, to unit.Speed) bool {
	for _, b := range r.layout.Beacons(u.direction) {
		room := u.direction.Odometer(position - b.At)
		if b.Kind == signaling.SpeedCheck && b.Signal == "" && b.Limit <= to && room > 0 && sameAlignment(position, b.At) {
			fall, _ := r.approach(u, position, room)
			if needs, possible := u.slowing(from, to, u.stock.EmergencyBrake, fall, 0); possible && needs <= room {
				return true
			}
		}
	}
	return false
}

func (r *reader) reviewPatterns(u use) {
	patterns, p := r.stocks.tables[u.id].Get("patterns"), &u.stock.Patterns
	warn := func(assumed diagnosis.Words, actual string) {
		patterns.Warn(diagnosis.Say("a pattern of stock %s assumes better brakes than the train has: %s, against %s",
			"車両 %s のパターンは、実際より高いブレーキ性能を前提としています: %s に対し、実際は %s です", u.stock.ID, assumed, actual),
			diagnosis.Say("make the pattern no better than the train", "パターンの性能を車両の性能以下にしてください"))
	}
	if rate := unit.Acceleration(p.Service) * rateStep; rate > u.stock.ServiceBrake {
		warn(diagnosis.Say("a service brake of %s", "常用ブレーキ %s", rate.String()), u.stock.ServiceBrake.String())
	}
	if rate := unit.Acceleration(p.Emergency) * rateStep; rate > u.stock.EmergencyBrake {
		warn(diagnosis.Say("an emergency brake of %s", "非常ブレーキ %s", rate.String()), u.stock.EmergencyBrake.String())
	}
	if delay := unit.Duration(p.Delays[brake.Emergency] / millisPerTick); delay < u.stock.BrakeDelay {
		warn(diagnosis.Say("a brake delay of %s", "空走時間 %s", delay.String()), u.stock.BrakeDelay.String())
	}
}
