package screen

import (
	"image/color"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// A train's sizes, in points.
const (
	trainHeight   = 12
	shortestTrain = 6
	longestNose   = 7
)

// drawnTrain is a train in view. Its body runs from the tail to the head.
type drawnTrain struct {
	*world.TrainState
	body  []canvas.Point
	paint color.NRGBA
	// facing is the way across the canvas that it runs.
	facing world.Direction
}

func (v *lineView) drawTrains() {
	var drawn []drawnTrain
	for i := range v.snapshot.Trains {
		train := &v.snapshot.Trains[i]
		switch body := v.bodyOf(train); {
		case body == nil:
		case train.ID == v.train.ID:
			// The chosen train goes first, so that its name is the last to be crowded out.
			drawn = slices.Insert(drawn, 0, v.drawTrain(train, body))
		default:
			drawn = append(drawn, v.drawTrain(train, body))
		}
	}
	for _, train := range drawn {
		v.nameTrain(train)
	}
}

// bodyOf returns the line of a train from its tail to its head, or nil if it is out of view.
func (v *lineView) bodyOf(train *world.TrainState) (body []canvas.Point) {
	if v.diagram.Network != nil {
		return v.bodyInNetwork(train)
	}
	if !v.x.shows(train.Tail, train.Head) {
		return nil
	}
	shape := v.diagram.Under(train, &v.snapshot)
	if least := v.x.length(shortestTrain); shape[len(shape)-1].At-shape[0].At < least {
		tail := train.Head - train.Direction.Odometer(least)
		shape = shape.Between(min(tail, train.Head), max(tail, train.Head))
	}
	if body = v.trace(schematic.Path(shape)); train.Direction == world.Up {
		slices.Reverse(body)
	}
	return body
}

// bodyInNetwork draws a train out behind where its track has been given little room.
func (v *lineView) bodyInNetwork(train *world.TrainState) []canvas.Point {
	const least = 3 * shortestTrain
	shape := v.diagram.Network.Under(train, v.run().Passages(train.ID))
	if len(shape) == 0 || !v.x.shows(shape.Extent()) {
		return nil
	}
	body := v.trace(shape)
	tail, head := body[0], body[len(body)-1]
	if length := math.Hypot(head.X-tail.X, head.Y-tail.Y); length == 0 {
		_, facing := v.diagram.Locate(train.Head, train.Direction)
		body = []canvas.Point{{X: head.X - least*forward(facing), Y: head.Y}, head}
	} else if length < least {
		body = []canvas.Point{towards(head, tail, least), head}
	}
	return body
}

func (v *lineView) drawTrain(train *world.TrainState, body []canvas.Point) drawnTrain {
	t := drawnTrain{TrainState: train, body: body, paint: muted}
	if body[len(body)-1].X < body[0].X {
		t.facing = world.Up
	}
	if train.Phase == world.Wrecked {
		t.paint = orange
	}
	id, height, box := train.ID, min(trainHeight, v.spacing), bounds(t.body)
	name := v.layout.Services[id].ID
	v.point(name, box.Inset(0, -height/2))
	if v.canvas.Respond(box.Inset(-4, -height/2-2), canvas.Response{Name: name, Click: func() { v.showTrainMenu(id) }, Explain: func() []string { return v.run().ExplainTrain(id) }}) {
		t.paint = ink
	}
	if id == v.train.ID {
		t.paint = chosenInk
	}
	v.drawBody(t.body, height, t.paint)
	for i := 1; i < len(t.body); i++ {
		v.labels.Avoid(bounds(t.body[i-1:i+1]).Inset(0, -height/2))
	}
	if v.run().ActiveFaults(sim.TrainTarget, name) != nil {
		badge := canvas.Point{X: t.body[0].X - 8*forward(t.facing), Y: t.body[0].Y}
		v.drawFaultBadge(badge)
	}
	if train.Phase == world.Wrecked {
		head := t.body[len(t.body)-1]
		v.drawCross(head, 7, stroke{backdrop, 6})
		v.drawCross(head, 6, stroke{orange, 3})
	}
	return t
}

func bounds(points []canvas.Point) canvas.Rect {
	box := canvas.Around(points[0].X, points[0].Y, 0, 0)
	for _, p := range points {
		box = canvas.Rect{Left: min(box.Left, p.X), Top: min(box.Top, p.Y), Right: max(box.Right, p.X), Bottom: max(box.Bottom, p.Y)}
	}
	return box
}

func (v *lineView) drawBody(body []canvas.Point, height float64, paint color.NRGBA) {
	head := body[len(body)-1]
	reach := func(p canvas.Point) float64 { return math.Hypot(head.X-p.X, head.Y-p.Y) }
	nose := min(longestNose, reach(body[0])/2)
	if nose == 0 {
		return
	}
	kept := slices.IndexFunc(body, func(p canvas.Point) bool { return reach(p) <= nose })
	last := body[kept-1]
	dx, dy := (head.X-last.X)/reach(last), (head.Y-last.Y)/reach(last)
	shoulder := canvas.Point{X: head.X - dx*nose, Y: head.Y - dy*nose}
	// The body runs a little into the nose, or a seam would show.
	v.canvas.Line(height, paint, append(body[:kept:kept], canvas.Point{X: shoulder.X + dx/2, Y: shoulder.Y + dy/2})...)
	v.canvas.Polygon(paint, head,
		canvas.Point{X: shoulder.X - dy*height/2, Y: shoulder.Y + dx*height/2},
		canvas.Point{X: shoulder.X + dy*height/2, Y: shoulder.Y - dx*height/2})
}

// nameTrain tries ever farther from the train, first on the side away from its signals.
func (v *lineView) nameTrain(t drawnTrain) {
	const near, pastSignal = 9, 24
	name, style := v.layout.Services[t.ID].ID, note.In(t.paint)
	if t.Phase == world.Wrecked {
		name = v.tell(wreckedName, "{train}", name)
	}
	box := bounds(t.body).Inset(0, -trainHeight/2)
	heights := []float64{box.Bottom + near, box.Top - near}
	if t.facing == world.Up {
		slices.Reverse(heights)
	}
	// Outside a station's outermost track, a name cannot be taken for another track's.
	if c := &v.diagram.Circuits[t.Circuit]; v.diagram.Network != nil {
		heights = append(heights, box.Bottom+pastSignal, box.Top-pastSignal)
	} else if c.Number == 1 {
		heights = []float64{box.Top - near, box.Top - pastSignal, box.Bottom + near}
	} else if c.Number > 1 && c.Number == v.layout.Line.Stations[c.Station].Tracks {
		heights = []float64{box.Bottom + near, box.Bottom + pastSignal, box.Top - near}
	}
	for _, shift := range []float64{0, -8, 8, -16, 16, -28, 28, -44, 44, -64, 64} {
		for _, y := range heights {
			if v.area.Top+8 < y && y < v.area.Bottom-8 && v.canvas.Label(&v.labels, canvas.Point{X: box.Centre().X + shift*forward(t.facing), Y: y}, widestName, name, style) {
				return
			}
		}
	}
}
