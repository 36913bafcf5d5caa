package scenarios

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// readBranches reads all of each branch but its stations, which may stand on any of them.
func (r *reader) readBranches(tables []*tomldoc.Table) {
	r.rulerNames.kind = diagnosis.Say("branch", "支線")
	r.addRuler(world.MainLine, r.lineTable, ruler{length: r.line.Length, track: world.None})
	for i, t := range tables {
		if i == world.MostBranches {
			t.Fail(diagnosis.Say("this makes more than %d branches", "支線が %d 本を超えます", world.MostBranches),
				diagnosis.Say("split the scenario", "シナリオを分割してください"))
		}
		b := world.Branch{From: world.None, To: world.None, SingleTrack: r.line.SingleTrack, Circuit: cmp.Or(r.readCircuit(t), r.line.Circuit)}
		b.ID, _ = t.Require("id", `"bay"`).Name()
		b.Side, _ = tomldoc.Choice(t.Get("side"), world.Down, world.Up)
		if side, ok := tomldoc.Choice(t.Get("to_side"), world.Down, world.Up); ok {
			t.Require("to", `"C"`)
			b.SameSide = side == b.Side
		}
		b.Length = tomldoc.Or(readLength(t.Require("length", `"6 km"`), unit.Metre, world.MaxLineLength))(world.MaxLineLength)
		if tracks, ok := t.Get("tracks").Integer(1, 2); ok {
			b.SingleTrack = tracks == 1
		}
		b.SpeedLimit, _ = readSpeed(t.Get("speed_limit"), unit.KMH)
		b.Protection = tomldoc.Or(tomldoc.Choice(t.Get("protection"), signaling.Systems()...))(r.line.Protection)
		r.addRuler(b.ID, t, ruler{world.Position(world.AlignmentID(i+1), 0), b.Length, world.None})
		r.line.Branches = append(r.line.Branches, b)
	}
	r.sources["branch"] = tables
}

// readJunctions reads the stations that each branch leaves and rejoins.
func (r *reader) readJunctions() {
	for i, t := range r.sources["branch"] {
		b := &r.line.Branches[i]
		if id, ok := r.findYard(t.Get("from")); ok {
			b.From = id
		}
		if id, ok := r.findYard(t.Get("to")); ok {
			b.To = id
		}
	}
}

// withJunctions adds to the limits of the stations the ground that each takes up on the branches that meet it.
func (r *reader) withJunctions(yards []limits) []limits {
	for i, b := range r.line.Branches {
		on := world.AlignmentID(i + 1)
		reach := func(id world.StationID, side world.Direction) unit.Length {
			from, to := r.plan.StationLimits(id)
			return [2]unit.Length{to - r.line.Stations[id].At, r.line.Stations[id].At - from}[side]
		}
		if b.From != world.None {
			yards = append(yards, limits{span{world.Position(on, 0), world.Position(on, reach(b.From, b.Side))}, b.From})
		}
		toSide := b.Side.Reverse()
		if b.SameSide {
			toSide = b.Side
		}
		if b.To != world.None {
			yards = append(yards, limits{span{world.Position(on, b.Length-reach(b.To, toSide)), world.Position(on, b.Length)}, b.To})
		}
	}
	slices.SortStableFunc(yards, func(a, b limits) int { return cmp.Compare(a.from, b.from) })
	return yards
}
