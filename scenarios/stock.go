package scenarios

import (
	"math"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// rateStep is the brake core's, to which a pattern's rates are rounded down.
	rateStep      = unit.KMHPerSecond / 10
	millisPerTick = 100
	heaviestTrain = 100_000 * unit.Tonne
	greatestForce = 20_000_000 * unit.Newton
)

func readRate(v tomldoc.Value, low unit.Acceleration) (unit.Acceleration, bool) {
	return tomldoc.Quantity(v, quantity.Acceleration, low, world.MaxAcceleration)
}

func readDuration(v tomldoc.Value, low, high unit.Duration) (unit.Duration, bool) {
	return tomldoc.Quantity(v, quantity.Duration, low, high)
}

func (r *reader) readStock(t *tomldoc.Table) {
	var s world.Stock
	s.ID, _ = t.Require("id", `"emu"`).Name()
	s.Length, _ = readLength(t.Require("length", `"200 m"`), unit.Metre, world.MaxTrainLength)
	s.MaxSpeed = tomldoc.Or(readSpeed(t.Require("max_speed", `"120 km/h"`), unit.KMH))(world.MaxSpeed)
	s.ServiceBrake = tomldoc.Or(readRate(t.Require("service_brake", `"3.0 km/h/s"`), rateStep))(rateStep)
	s.EmergencyBrake = tomldoc.Or(readRate(t.Require("emergency_brake", `"4.0 km/h/s"`), rateStep))(world.MaxAcceleration)
	if s.EmergencyBrake < s.ServiceBrake {
		t.Get("emergency_brake").Fail(
			diagnosis.Say("%s is weaker than the service brake, %s", "%s は常用ブレーキの %s より弱くなっています", s.EmergencyBrake, s.ServiceBrake),
			diagnosis.Say("make it at least as strong", "常用ブレーキ以上の強さにしてください"))
		s.EmergencyBrake = s.ServiceBrake
	}
	s.PlannedBrake = tomldoc.Or(readRate(t.Get("planned_brake"), rateStep))(s.ServiceBrake * 8 / 10)
	s.BrakeDelay = tomldoc.Or(readDuration(t.Get("brake_delay"), 0, world.MaxBrakeDelay))(unit.Second)
	s.Patterns = readPatterns(t.Get("patterns"), &s)
	readTraction(t, &s)
	r.stocks.add(s.ID, t)
	r.plan.Stocks = append(r.plan.Stocks, s)
}

func readPatterns(v tomldoc.Value, s *world.Stock) brake.Parameters {
	t, delay := v.Table(), brake.Millis(s.BrakeDelay*millisPerTick)
	p := brake.Parameters{
		Service:   brake.Deceleration(tomldoc.Or(readRate(t.Get("service_brake"), rateStep))(s.ServiceBrake) / rateStep),
		Emergency: brake.Deceleration(tomldoc.Or(readRate(t.Get("emergency_brake"), rateStep))(s.EmergencyBrake) / rateStep),
		Margins:   [3]brake.Metres{200, 100, 50},
		Delays:    [3]brake.Millis{delay + 2000, delay + 1000, delay},
		Interval:  millisPerTick,
		MaxSpeed:  brake.Speed(s.MaxSpeed / speedStep),
	}
	sound := true
	for level, item := range t.Get("margins").Tuple(3, diagnosis.Say("[200, 100, 50], for warning, service and emergency", "警報、常用、非常の順に [200, 100, 50]")) {
		margin, ok := readLength(item, 0, 10*unit.Kilometre)
		p.Margins[level], sound = brake.Metres((margin+unit.Metre-1)/unit.Metre), sound && ok
	}
	for level, item := range t.Get("delays").Tuple(3, diagnosis.Say("[3, 2, 1], for warning, service and emergency", "警報、常用、非常の順に [3, 2, 1]")) {
		delay, ok := readDuration(item, 0, unit.Duration(brake.MaxDelay/millisPerTick))
		p.Delays[level], sound = brake.Millis(delay*millisPerTick), sound && ok
	}
	if err := p.Validate(); err != nil && sound {
		v.Fail(diagnosis.Tell(err), diagnosis.Say("write them like { margins = [200, 100, 50], delays = [3, 2, 1] }",
			"{ margins = [200, 100, 50], delays = [3, 2, 1] } のように書いてください"))
	}
	return p
}

func readTraction(t *tomldoc.Table, s *world.Stock) {
	byForces := false
	for _, key := range []string{"mass", "rotating_mass", "tractive_effort", "resistance"} {
		if t.Get(key).Present() && t.Get("acceleration").Present() {
			t.Get(key).Fail(diagnosis.Say("this stock already has an acceleration", "この車両にはすでに acceleration があります"),
				diagnosis.Say("give either acceleration, or mass and tractive_effort", "acceleration か、mass と tractive_effort の組の、どちらか一方を指定してください"))
		} else if t.Get(key).Present() {
			byForces = true
		}
	}
	if !byForces {
		s.Acceleration, _ = readRate(t.Require("acceleration", `"2.5 km/h/s"`), unit.KMHPerSecond/100)
		return
	}
	mass, hasMass := tomldoc.Quantity(t.Require("mass", `"300 t"`), quantity.Mass, 100*unit.Kilogram, heaviestTrain)
	traction := &world.Traction{Mass: mass, Inertia: readInertia(t.Get("rotating_mass"), mass)}
	s.Traction = traction
	for i, item := range t.Get("resistance").Tuple(3, diagnosis.Say("[1700, 28, 3.4], for A + Bv + Cv² in N, with v in m/s",
		"A + Bv + Cv² (単位は N、v は m/s) の係数を [1700, 28, 3.4]")) {
		newtons, _ := item.Number(0, []float64{1e7, 1e5, 1e4}[i])
		traction.Resistance[i] = unit.Force(math.Round(newtons * float64(unit.Newton)))
	}
	effort := t.Require("tractive_effort", t.StandIn(effortExample))
	if traction.Effort = readEffort(effort); traction.Effort == nil || !hasMass {
		return
	}
	var peak unit.Force
	for _, point := range traction.Effort {
		peak = max(peak, point.Force)
	}
	rate := float64(peak/unit.Newton) / float64(traction.Inertia) * float64(unit.MetrePerSecondSquared)
	if rate < 1 || rate > float64(world.MaxAcceleration) {
		effort.Fail(diagnosis.Say("%s would accelerate %s at %.3g km/h/s",
			"%s で %s を引くと、加速度が %.3g km/h/s になります", quantity.Force.Format(peak), quantity.Mass.Format(mass), rate/float64(unit.KMHPerSecond)),
			diagnosis.Say("give the effort in kN and the mass in t", "引張力は kN で、質量は t で指定してください"))
	}
}

// readInertia takes a factor on the mass, or the equivalent mass with its unit.
func readInertia(v tomldoc.Value, mass unit.Mass) unit.Mass {
	factor, isFactor := v.AsNumber()
	switch {
	case !isFactor:
		extra, _ := tomldoc.Quantity(v, quantity.Mass, 0, heaviestTrain)
		return mass + extra
	case factor >= 1 && factor <= 2:
		return unit.Mass(math.Round(factor * float64(mass)))
	}
	v.Fail(diagnosis.Say("%g is not a factor from 1 to 2", "%g は 1 から 2 までの係数ではありません", factor),
		diagnosis.Say(`write a factor such as 1.08, or a mass with its unit, such as "7 t"`, `1.08 のような係数か、"7 t" のような単位つきの質量を書いてください`))
	return mass
}

var effortExample = diagnosis.Say("[[0, 120], [40, 120], [100, 45]], in km/h and kN", "[[0, 120], [40, 120], [100, 45]] (単位は km/h と kN)")

// readEffort returns nil if the table is absent or wrong.
func readEffort(v tomldoc.Value) []world.EffortPoint {
	var points []world.EffortPoint
	rows := v.List(effortExample)
	if v.IsList() && len(rows) == 0 {
		v.Fail(diagnosis.Say("it is empty", "中身が空です"), diagnosis.Say("write it like %s", "%s のように書いてください", effortExample))
	}
	for _, row := range rows {
		pair := row.Tuple(2, effortExample)
		if len(pair) == 0 {
			continue
		}
		speed, hasSpeed := tomldoc.Quantity(pair[0], quantity.Speed, 0, world.MaxSpeed)
		force, hasForce := tomldoc.Quantity(pair[1], quantity.Force, 0, greatestForce)
		if hasSpeed && len(points) > 0 && speed <= points[len(points)-1].Speed {
			row.Fail(diagnosis.Say("%s does not rise above the speed before it", "%s が直前の速度より高くありません", quantity.Speed.Format(speed)),
				diagnosis.Say("list the points in order of speed", "点は速度の低い順に並べてください"))
		} else if hasSpeed && hasForce {
			points = append(points, world.EffortPoint{Speed: speed, Force: force})
		}
	}
	if len(points) < len(rows) {
		return nil
	}
	return points
}
