package screen

import (
	"image/color"
	"sort"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// mark points out one kind of event on the trace, by a shape of its own.
type mark struct {
	// kind is a sim.Event.Kind.
	kind    string
	name    world.Text
	paint   color.NRGBA
	corners []canvas.Point
}

var marks = []mark{
	{"warning", say("Warned", "警報"), yellow, []canvas.Point{{X: -1, Y: 0.7}, {Y: -1}, {X: 1, Y: 0.7}}},
	{"alarm", say("Bell", "ベル"), yellow, []canvas.Point{{X: -0.7, Y: -0.7}, {X: 0.7, Y: -0.7}, {X: 0.7, Y: 0.7}, {X: -0.7, Y: 0.7}}},
	{"intervention", say("Intervention", "ブレーキ動作"), red, []canvas.Point{{X: -1, Y: -0.7}, {Y: 1}, {X: 1, Y: -0.7}}},
	{"driver-emergency", say("Driver's emergency", "運転士の非常"), ink, []canvas.Point{{X: -1}, {Y: -1}, {X: 1}, {Y: 1}}},
}

// marked returns the chosen train's events of one kind so far.
func (p *runPage) marked(m *mark) (events []sim.Event) {
	for _, event := range p.player.Notable() {
		if event.Time <= p.snapshot.Time && event.Kind == m.kind && event.Train == p.trainName() {
			events = append(events, event)
		}
	}
	return events
}

// passedAt returns the distance along its way at which the chosen train was at a time, unless it has changed ends since.
func (p *runPage) passedAt(t unit.Time, position unit.Length) (unit.Length, bool) {
	if p.diagram.Network == nil {
		return position, true
	}
	const slack = 100 * unit.Metre
	trace := p.player.Trace()
	after := sort.Search(len(trace), func(i int) bool { return trace[i].Time > t })
	if after == 0 {
		return 0, false
	}
	return p.way.Next(position, p.distanceOf(&trace[after-1])-slack)
}

func (p *runPage) drawMarks(chart plot) {
	for i := range marks {
		for _, event := range p.marked(&marks[i]) {
			distance, onWay := p.passedAt(event.Time, event.Position)
			if at := chart.point(distance, event.Speed); onWay && chart.shows(distance, distance) {
				p.drawMark(at, &marks[i])
				p.canvas.Explain(canvas.Around(at.X, at.Y, 18, 18), event.Time.String(), event.Text)
			}
		}
	}
}

// drawMark gives it a dark rim against the curves.
func (p *runPage) drawMark(at canvas.Point, m *mark) {
	outline := func(radius float64) []canvas.Point {
		points := make([]canvas.Point, len(m.corners))
		for i, corner := range m.corners {
			points[i] = canvas.Point{X: at.X + radius*corner.X, Y: at.Y + radius*corner.Y}
		}
		return points
	}
	p.canvas.Polygon(backdrop, outline(10)...)
	p.canvas.Polygon(m.paint, outline(7)...)
}
