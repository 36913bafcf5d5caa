package screen

import (
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/world"
)

// placeOf returns where the head of a train is drawn.
func (p *runPage) placeOf(id world.TrainID) schematic.Vertex {
	if id == world.None {
		return schematic.Vertex{}
	}
	train := p.run().Train(id)
	at, _ := p.headOf(&train)
	return at
}

// headOf is placeOf with the way across the diagram that the train faces.
func (p *runPage) headOf(train *world.TrainState) (schematic.Vertex, world.Direction) {
	at, facing := p.diagram.Locate(train.Head, train.Direction)
	// Tracks that lie side by side share their positions.
	if n := p.diagram.Network; n != nil && train.ID != world.None && train.Phase.OnLine() {
		if shape := n.Under(train, p.run().Passages(train.ID)); len(shape) > 0 {
			at = shape[len(shape)-1]
		}
	}
	return at, facing
}

// keepUp brings the cameras that follow to the chosen train.
func (p *runPage) keepUp() {
	head, facing := p.headOf(&p.train)
	if p.camera.track(head.At, facing); p.camera.follows {
		p.row = head.Row
	}
	if p.diagram.Network == nil || p.train.ID == world.None {
		return
	}
	// A way changes with the train, and with its routes. A chart that the user has zoomed keeps its scale.
	if c := &p.wayCamera; c.line != p.way.Length {
		fresh := newCamera(p.way.Length)
		if c.span != newCamera(c.line).span {
			fresh.span = min(c.span, fresh.line)
		}
		*c = fresh
	}
	p.wayCamera.track(p.way.Head, p.way.Running)
}

// zoom closes in on the line and the speed chart together.
func (p *runPage) zoom(notches float64) {
	p.camera.zoom(notches, p.camera.centre)
	if p.wayCamera.line > 0 {
		p.wayCamera.zoom(notches, p.wayCamera.centre)
	}
}
