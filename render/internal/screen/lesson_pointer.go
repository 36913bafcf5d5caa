package screen

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/world"
)

// pointerReach is how far the frame that point draws stands out at each side.
const pointerReach = 5

// pointsAt reports whether the lesson is pointing at the thing with an id.
func (p *runPage) pointsAt(name string) bool {
	return p.inLesson() && p.course.Stage != course.Approaching && p.course.Step().Point == name
}

// point draws attention to an area, if the lesson asks for it.
func (p *runPage) point(name string, box canvas.Rect) {
	if p.pointsAt(name) {
		p.canvas.Fill(box.Inset(-pointerReach, -4), translucent(lessonInk, 0x30))
		p.canvas.Outline(box.Inset(-pointerReach, -4), 2, lessonInk)
	}
}

// locate returns where the thing with an id is drawn.
func (p *runPage) locate(name string) (schematic.Vertex, bool) {
	d := p.diagram
	if id, ok := p.layout.Signal(name); ok {
		if i := slices.IndexFunc(d.Posts, func(post schematic.Post) bool { return post.Signal == id }); i >= 0 {
			return d.Posts[i].Vertex, true
		}
	}
	if id, ok := p.layout.Train(name); ok {
		return p.placeOf(id), true
	}
	if id, ok := p.layout.SectionNamed(name); ok {
		return schematic.Vertex{At: (d.Sections[id].From + d.Sections[id].To) / 2, Row: d.Sections[id].Row}, true
	}
	if i := slices.IndexFunc(p.layout.Line.Stations, func(s world.Station) bool { return s.ID == name }); i >= 0 {
		return d.Stations[i], true
	}
	if i := slices.IndexFunc(d.Circuits, func(c schematic.Circuit) bool { return c.Name == name }); i >= 0 {
		return d.Middle(world.CircuitID(i)), true
	}
	for _, points := range p.layout.Interlocking().Site.Points {
		if points.Name == name && !points.Sprung {
			return d.Middle(world.CircuitID(points.Circuit)), true
		}
	}
	return schematic.Vertex{}, false
}
