package scenarios

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// speedStep is the brake core's, to which every speed is rounded down.
	speedStep = unit.KMH / 10
)

func readLength(v tomldoc.Value, low, high unit.Length) (unit.Length, bool) {
	return tomldoc.Quantity(v, quantity.Length, low, high)
}

func readSpeed(v tomldoc.Value, low unit.Speed) (unit.Speed, bool) {
	speed, ok := tomldoc.Quantity(v, quantity.Speed, low, world.MaxSpeed)
	return speed / speedStep * speedStep, ok
}

// readRailway reads a line or a layout, all but its signals.
func (r *reader) readRailway(top *tomldoc.Table) {
	if top.Get("track").Present() {
		r.readDefaults(top.Get("line").Table())
		// A layout with no trains can still give its table.
		limit := r.lineTable.Get("speed_limit")
		if top.Get("train").Present() {
			limit = r.lineTable.Require("speed_limit", `"90 km/h"`)
		}
		r.line.SpeedLimit = tomldoc.Or(readSpeed(limit, unit.KMH))(world.MaxSpeed)
		r.readNetwork(top)
		if branch := top.Get("branch"); branch.Present() {
			branch.Fail(diagnosis.Say("a scenario with [[track]] is a layout, which has no [[branch]]", "[[track]] のあるシナリオは配線なので、[[branch]] は使えません"),
				diagnosis.Say("write the branch as tracks, or remove the tracks; `heisoku expand` turns a line with branches into tracks",
					"支線を線路として書くか、線路を削除してください。`heisoku expand` で支線のある線区を線路に展開できます"))
		}
	} else {
		t := top.Require("line", "").Table()
		r.line.Length = tomldoc.Or(readLength(t.Require("length", `"6 km"`), unit.Metre, world.MaxLineLength))(world.MaxLineLength)
		r.line.SpeedLimit = tomldoc.Or(readSpeed(t.Require("speed_limit", `"90 km/h"`), unit.KMH))(world.MaxSpeed)
		r.line.SingleTrack = tomldoc.Or(t.Get("tracks").Integer(1, 2))(2) == 1
		r.readDefaults(t)
		r.readBranches(top.Get("branch").Tables())
		r.readStations(top.Get("station").Tables())
		r.readJunctions()
		for _, table := range top.Get("section").Tables() {
			r.readSection(table)
		}
	}
	r.readProfile(r.lineTable)
}

func (r *reader) readDefaults(t *tomldoc.Table) {
	r.lineTable = t
	line := r.line
	line.Aspects, line.Sighting = readAspects(t.Get("aspects"), signaling.ThreeAspect), readSighting(t.Get("sighting"), defaultSighting)
	line.TrainSighting = readSighting(t.Get("train_sighting"), line.Sighting)
	line.Protection = tomldoc.Or(tomldoc.Choice(t.Get("protection"), signaling.Systems()...))(signaling.ATSP)
	line.Circuit = r.readCircuit(t)
	r.readCodeLevels(t.Get("speed_codes"))
	line.LampProving = t.Get("lamp_proving").Bool(true)
}

func (r *reader) readProfile(t *tomldoc.Table) {
	for _, table := range t.Get("gradient").Tables() {
		r.readGradient(table)
	}
	r.checkGradientsApart()
	for _, table := range t.Get("restriction").Tables() {
		r.readRestriction(table)
	}
}

func (r *reader) readGradient(t *tomldoc.Table) {
	from, to, ok := r.readSpan(t)
	slope, _ := tomldoc.Quantity(t.Require("permille", "-25"), quantity.Slope, -world.MaxSlope, world.MaxSlope)
	if ok {
		r.line.Gradients = append(r.line.Gradients, world.Gradient{From: from, To: to, Slope: slope})
		r.gradientTables = append(r.gradientTables, t)
	}
}

func (r *reader) checkGradientsApart() {
	gradients := r.line.Gradients
	order := make([]int, len(gradients))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(gradients[a].From, gradients[b].From) })
	for i := 1; i < len(order); i++ {
		if before := order[i-1]; gradients[order[i]].From < gradients[before].To {
			r.gradientTables[order[i]].Get("from").Fail(
				diagnosis.Say("this gradient overlaps the one on line %d, which ends at %s",
					"この勾配は、%[2]s まで続く %[1]d 行目の勾配と重なっています", r.gradientTables[before].Line(), r.describe(gradients[before].To)),
				diagnosis.Say("let one end where the next begins", "一方の終点を次の勾配の始点に合わせてください"))
		}
	}
}

func (r *reader) readRestriction(t *tomldoc.Table) {
	from, to, ok := r.readSpan(t)
	restriction := world.Restriction{From: from, To: to}
	restriction.SpeedLimit, _ = readSpeed(t.Require("speed_limit", `"70 km/h"`), unit.KMH)
	if speed, ok := readSpeed(t.Get("derail_speed"), unit.KMH); ok && speed <= restriction.SpeedLimit {
		t.Get("derail_speed").Fail(
			diagnosis.Say("%s is not above the speed limit, %s", "%s は制限速度 %s を上回っていません", speed, restriction.SpeedLimit),
			diagnosis.Say("give the speed at which a train overturns", "列車が転覆する速度を指定してください"))
	} else {
		restriction.DerailSpeed = speed
	}
	restriction.Applies = readDirections(t.Get("direction"))
	if ok {
		r.line.Restrictions = append(r.line.Restrictions, restriction)
		r.restrictionTables = append(r.restrictionTables, t)
	}
}

// readDirections tells, for each direction, whether the value names it or both.
func readDirections(v tomldoc.Value) [2]bool {
	direction := tomldoc.Or(tomldoc.Choice(v, "down", "up", "both"))("both")
	return [2]bool{world.Down: direction != "up", world.Up: direction != "down"}
}
