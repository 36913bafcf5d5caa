package screen

import (
	"math"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// pointsReach is the size of the spot where points can be clicked.
const pointsReach = 16

var lieWords = [...]world.Text{
	interlocking.Normal:  say("They lie normal.", "定位に開通しています。"),
	interlocking.Reverse: say("They lie reverse.", "反位に開通しています。"),
	interlocking.Neither: say("They are moving, or stand open. A train that meets them facing derails.", "転換中か、途中で止まっています。対向で進入すると脱線します。"),
}

// eachPoints calls a function for those in view that something works, with the spot where their legs part.
func (r *rails) eachPoints(visit func(id interlocking.PointsID, spot canvas.Rect)) {
	for id, points := range r.Site.Points {
		at, _ := r.end(points.Toe)
		if spot := canvas.Around(at.X, at.Y, pointsReach, pointsReach); !points.Sprung && spot.Overlaps(r.labels.Area) {
			visit(interlocking.PointsID(id), spot)
		}
	}
}

// drawPivot marks points with a dot, or with an orange ring while they lie neither way.
func (r *rails) drawPivot(id interlocking.PointsID, at canvas.Point) {
	if r.lies[id] == interlocking.Neither {
		r.canvas.Disc(at, 6, orange)
		r.canvas.Disc(at, 3.5, backdrop)
	} else {
		r.canvas.Disc(at, 3, pale)
	}
}

// drawPoints leaves those under a train to the train, unless something is wrong with them.
func (v *lineView) drawPoints(r *rails) {
	r.eachPoints(func(id interlocking.PointsID, spot canvas.Rect) {
		name, at := r.Site.Points[id].Name, spot.Centre()
		faults := v.run().ActiveFaults(sim.PointsTarget, name)
		covered := slices.ContainsFunc(v.snapshot.Trains, func(t world.TrainState) bool {
			under, toe := v.run().Passages(t.ID), r.Site.Points[id].Toe
			return slices.Contains(under[:len(under)-1], toe) || slices.Contains(under[1:], toe.Reverse())
		})
		if v.point(name, spot); covered && faults == nil && r.lies[id] != interlocking.Neither {
			return
		}
		if r.drawPivot(id, at); faults != nil {
			badge := canvas.Point{X: at.X, Y: at.Y + r.awayFromLeg(id)*14}
			v.drawFaultBadge(badge)
			v.labels.Avoid(canvas.Around(badge.X, badge.Y, 14, 14))
		}
		v.canvas.Respond(spot, canvas.Response{Name: "points " + name, Click: func() { v.showPointsMenu(id) }, Explain: func() []string { return v.explainPoints(id, faults) }})
	})
	for id, faulty := range v.snapshot.FaultyCircuits {
		name := v.diagram.Circuits[id].Name
		if faulty || v.pointsAt(name) {
			at := v.vertex(v.diagram.Middle(world.CircuitID(id)))
			if v.point(name, canvas.Around(at.X, at.Y, 2*pointsReach, 6)); faulty {
				v.drawFaultBadge(at)
			}
		}
	}
}

func (v *lineView) explainPoints(id interlocking.PointsID, faults []sim.Fault) []string {
	points := &v.diagram.Network.Site.Points[id]
	lines := []string{v.tell(pointsWord, "{points}", points.Name), v.tell(lieWords[v.snapshot.Lies[id]])}
	if v.snapshot.Occupied[points.Circuit] {
		lines = append(lines, v.tell(say("They cannot move while {circuit} reports a train.", "{circuit} が在線の間は転換できません (てっ査鎖錠)。"), "{circuit}", v.diagram.Circuits[points.Circuit].Name))
	} else if v.snapshot.Locked[points.Circuit] {
		lines = append(lines, v.tell(say("A route locks them.", "進路により鎖錠されています。")))
	}
	for _, fault := range faults {
		lines = append(lines, v.tell(say("Fault: ", "故障: "))+fault.Describe(v.language))
	}
	return append(lines, v.tell(say("Click to throw them, or for their faults.", "クリックすると、転換や故障の操作ができます。")))
}

// awayFromLeg is 1 if the reverse leg of some points turns upward, and otherwise -1.
func (r *rails) awayFromLeg(id interlocking.PointsID) float64 {
	at, along := r.end(r.Site.Points[id].Legs[interlocking.Reverse].Reverse())
	return math.Copysign(1, at.Y-along.Y)
}

// namePoints leaves out the long names that a line's ladders are given.
func (v *lineView) namePoints(r *rails) {
	r.eachPoints(func(id interlocking.PointsID, spot canvas.Rect) {
		name, away := r.Site.Points[id].Name, r.awayFromLeg(id)
		for _, offset := range []canvas.Point{{Y: 12}, {X: 10, Y: 12}, {X: -10, Y: 12}, {X: 18, Y: 12}, {X: -18, Y: 12}, {Y: 29}, {Y: -13}} {
			at := canvas.Point{X: spot.Centre().X + offset.X, Y: spot.Centre().Y + away*offset.Y}
			if strings.Contains(name, ".") || v.canvas.Label(&v.labels, at, widestName, name, small.In(pale)) {
				return
			}
		}
	})
}
