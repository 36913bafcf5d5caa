package screen

import (
	"image/color"
	"math"
	"strconv"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/world"
)

// stroke is how track in one state is drawn. Each is told by thickness as well as colour.
type stroke struct {
	paint color.NRGBA
	width float64
}

var (
	idleLeg      = stroke{limitBand, 1}
	clearRail    = stroke{steel, 2}
	lyingLeg     = stroke{muted, 2.5}
	routeRail    = stroke{green, 4}
	lockedRail   = stroke{yellow, 4}
	occupiedRail = stroke{occupied, 6}
)

func (v *lineView) drawTrack() {
	routed := map[world.CircuitID]bool{}
	for _, points := range v.snapshot.Points {
		// A home signal's route runs on into the track.
		if points.Route == world.RouteSet && v.diagram.Circuits[points.Leads].Exit[v.layout.Line.Signals[points.Signal].Direction] != points.Signal {
			routed[points.Leads] = true
		}
		if c := &v.diagram.Circuits[points.Circuit]; v.shows(c) {
			v.drawLegs(c)
		}
	}
	for id := range v.diagram.Circuits {
		c, look := &v.diagram.Circuits[id], clearRail
		if c.IsPoints() || !v.shows(c) {
			continue
		}
		if v.snapshot.Occupied[id] && !c.Undetected {
			look = occupiedRail
		} else if routed[world.CircuitID(id)] {
			look = routeRail
		}
		v.drawRail(c, look)
		v.offerCircuit(world.CircuitID(id), bounds(v.inView(c.Rail())))
	}
	for _, points := range v.snapshot.Points {
		if c := &v.diagram.Circuits[points.Circuit]; v.shows(c) {
			v.offerCircuit(points.Circuit, bounds(v.drawLie(c, points)))
		}
	}
}

// shows is false too for a circuit that lies wholly off the end of the line.
func (v *lineView) shows(c *schematic.Circuit) bool { return c.From < v.x.to && c.To > v.x.from }

func (v *lineView) drawRail(c *schematic.Circuit, look stroke) {
	ends := v.inView(c.Rail())
	rail := canvas.Rect{Left: ends[0].X, Top: ends[0].Y - look.width/2, Right: ends[1].X, Bottom: ends[0].Y + look.width/2}
	v.labels.Avoid(rail)
	if rail.Width() > 12 {
		rail = rail.Inset(1.5, 0) // The gaps are the joints.
	}
	if !c.Undetected {
		v.canvas.Fill(rail, look.paint)
		return
	}
	const dash, period = 7, 12
	// Dashes are fixed to the track, so that they scroll with it.
	for left := rail.Left - math.Mod(rail.Left-v.x.at(c.From), period); left < rail.Right; left += period {
		v.canvas.Fill(canvas.Rect{Left: max(left, rail.Left), Top: rail.Top, Right: min(left+dash, rail.Right), Bottom: rail.Bottom}, look.paint)
	}
}

func (v *lineView) drawLegs(c *schematic.Circuit) {
	for _, leg := range c.Legs {
		ends := v.inView(leg.Shape)
		v.canvas.Line(idleLeg.width, idleLeg.paint, ends...)
		v.labels.Avoid(canvas.Rect{Left: ends[0].X, Top: min(ends[0].Y, ends[1].Y) - 1, Right: ends[1].X, Bottom: max(ends[0].Y, ends[1].Y) + 1})
	}
}

func (v *lineView) drawLie(c *schematic.Circuit, points world.PointsState) []canvas.Point {
	way, look := c.Lie(points.Leads), lyingLeg
	if points.Route != world.NoRoute {
		way, look = c.Way(v.layout.Line.Signals[points.Signal].Direction, points.Leads), lockedRail
	}
	if v.snapshot.Occupied[points.Circuit] {
		look = occupiedRail
	} else if points.Route == world.RouteSet {
		look = routeRail
	}
	shape := v.inView(way)
	v.canvas.Line(look.width, look.paint, shape...)
	return shape
}

// offerCircuit lets a circuit be hovered and clicked, and marks its faults.
func (v *lineView) offerCircuit(id world.CircuitID, box canvas.Rect) {
	name := v.diagram.Circuits[id].Name
	v.respondAsCircuit(id, box)
	if v.point(name, box.Inset(0, -3)); v.snapshot.FaultyCircuits[id] {
		v.drawFaultBadge(box.Centre())
	}
}

func (v *lineView) respondAsCircuit(id world.CircuitID, box canvas.Rect) {
	v.canvas.Respond(box.Inset(0, -6), canvas.Response{
		Name: "circuit " + v.diagram.Circuits[id].Name, Click: func() { v.showCircuitMenu(id) }, Explain: func() []string { return v.run().ExplainCircuit(id) },
	})
}

// numberTracks writes above the left end of each track, where no signal stands.
func (v *lineView) numberTracks() {
	const inset, offset = 8, 11
	for id := range v.diagram.Circuits {
		if c := &v.diagram.Circuits[id]; c.Number > 0 && v.shows(c) && v.spacing >= startingRoom {
			if ends := v.inView(c.Rail()); ends[1].X-ends[0].X >= 2*inset {
				v.canvas.Label(&v.labels, canvas.Point{X: ends[0].X + inset, Y: ends[0].Y - offset}, widestName, strconv.Itoa(c.Number), small)
			}
		}
	}
}
