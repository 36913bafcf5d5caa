package screen

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// symbolLooks holds the standard symbols. A scenario's own is drawn white, and named when hovered.
var symbolLooks = map[ctc.Symbol]struct {
	word world.Text
	stroke
}{
	"failed": {say("failed", "故障"), stroke{ink, 0}}, "red": {say("stop", "停止"), stroke{red, 0}}, "red-route-set": {say("stop, with its route set", "停止 (進路構成済)"), stroke{red, 0}},
	"yellow": {say("caution", "注意"), stroke{yellow, 0}}, "green": {say("proceed", "進行"), stroke{green, 0}},
	"undetected": {say("no track circuit", "軌道回路なし"), idleLeg}, "occupied": {say("occupied", "在線"), stroke{red, 7}},
	"normal": {say("normal", "定位"), lyingLeg}, "normal-locked": {say("normal, and locked", "定位 (鎖錠中)"), lyingLeg},
	"reverse": {say("reverse", "反位"), lyingLeg}, "reverse-locked": {say("reverse, and locked", "反位 (鎖錠中)"), lyingLeg},
	"route": {say("in a route", "進路構成"), routeRail}, "clear": {say("clear", "在線なし"), stroke{muted, 2}},
}

// readout is what the monitor displays of one piece of equipment.
type readout struct {
	symbol ctc.Symbol
	from   *sim.Panel
}

// panelView draws one frame of the dispatcher's panel. Of the present it knows
// only what the CTC monitor displays, so it is as stale as that is.
type panelView struct {
	*desk
	shown           map[ctc.Equipment]readout
	area            canvas.Rect
	left, stretch   float64
	middle, spacing float64
	labels          canvas.Labels
}

// signalsRoom is for the signals outside the outermost tracks.
const signalsRoom = 44

// panelHeight is what the panel needs to be at ease.
func (d *desk) panelHeight() float64 {
	return stationRow + signalsRoom + 2*float64(d.diagram.Outermost)*trackSpacing + 2*margin
}

func (d *desk) drawPanel(area canvas.Rect) {
	if d.warp == nil {
		d.warp = d.diagram.Warp()
	}
	v := &panelView{desk: d, shown: map[ctc.Equipment]readout{}, area: area, labels: canvas.Labels{Area: area}}
	panels := d.run().Panels()
	for i := range panels {
		for j, e := range panels[i].Equipment {
			v.shown[ctc.Equipment{Name: e.Name, Kind: e.Kind}] = readout{panels[i].Shown[j], &panels[i]}
		}
	}
	room := area.Inset(margin, 0)
	v.stretch = max(room.Width()/d.warp.Width(), 1)
	// A panel that is too wide follows the camera.
	ideal, most := d.warp.At(d.camera.centre)-room.Width()/2, max(d.warp.Width()-room.Width(), 0)
	scroll := func() { v.left = room.Left - min(max(ideal+d.shift, 0), most) }
	scroll()
	if len(d.sections) > 0 {
		if s := &d.diagram.Sections[d.section]; d.picked && !v.shows(s.From, s.To) {
			d.shift = (d.warp.At(s.From)+d.warp.At(s.To))/2 - d.warp.At(d.camera.centre)
			scroll()
		}
		d.picked = false
		v.keepSectionInView()
	}
	v.middle = area.Centre().Y + stationRow/2
	v.spacing = min((area.Height()-stationRow-signalsRoom)/max(2*float64(d.diagram.Outermost), 1), trackSpacing)
	d.canvas.Fill(area, unlit)
	d.canvas.Respond(area, canvas.Response{Drag: func(from canvas.Point) func(canvas.Point) {
		return func(to canvas.Point) { d.shift = room.Left - v.left - ideal + from.X - to.X }
	}})
	d.canvas.Within(area, func() {
		if d.diagram.Network != nil {
			v.drawNetwork(panels)
			return
		}
		v.drawStations(panels)
		v.drawDirections()
		v.drawCircuits()
		v.drawSignals()
	})
}

// keepSectionInView turns to the middlemost section with relays, unless the one on show is on the panel.
func (v *panelView) keepSectionInView() {
	if s := &v.diagram.Sections[v.section]; v.sections[v.section].Network != nil && v.shows(s.From, s.To) {
		return
	}
	nearest, middle := math.Inf(1), v.area.Centre().X
	if v.stretch > 1 {
		middle = v.area.Left // The whole line shows, so it begins with the first.
	}
	for id, s := range v.diagram.Sections {
		if distance := max(v.x(s.From)-middle, middle-v.x(s.To)); v.sections[id].Network != nil && distance < nearest {
			v.section, nearest = world.SectionID(id), distance
		}
	}
}

func (v *panelView) place(at schematic.Vertex) canvas.Point {
	return canvas.Point{X: v.left + v.stretch*v.warp.At(at.At), Y: v.middle + v.spacing*float64(at.Row)}
}

func (v *panelView) x(at unit.Length) float64 { return v.place(schematic.Vertex{At: at}).X }

func (v *panelView) shows(from, to unit.Length) bool {
	return v.x(to) >= v.area.Left && v.x(from) <= v.area.Right
}

// read returns a symbol and how to draw it: dimmed, if it is stale.
func (v *panelView) read(kind ctc.Kind, name string) (readout, stroke) {
	r, look := v.shown[ctc.Equipment{Name: name, Kind: kind}], stroke{ink, 4}
	if standard, ok := symbolLooks[r.symbol]; ok {
		look = standard.stroke
	}
	if r.from != nil && r.from.Stale {
		look.paint = translucent(look.paint, 0x80)
	}
	return r, look
}

func (v *panelView) explain(name string, r readout) func() []string {
	return func() []string {
		word := string(r.symbol)
		if standard, ok := symbolLooks[r.symbol]; ok {
			word = v.tell(standard.word)
		}
		return []string{name + ": " + word, v.age(r.from)}
	}
}

func (v *panelView) age(p *sim.Panel) string {
	text := say("Frame {frame}, up to date.", "フレーム {frame}、最新です。")
	if p.Stale {
		text = say("Frame {frame}, as things were {age} ago. Do not act on it.", "フレーム {frame}、{age} 前の状態です。これを頼りに扱ってはいけません。")
	}
	return v.tell(text, "{frame}", strconv.Itoa(p.Displayed), "{age}", p.Age.String())
}

// heightsAbove lists where to try a name or an arrow that belongs to a row. Those of a plain line run along the top.
func (v *panelView) heightsAbove(row schematic.Row) []float64 {
	top := v.area.Top + stationRow/2 + 2
	if v.diagram.Network == nil {
		return []float64{top}
	}
	y := v.place(schematic.Vertex{Row: row}).Y
	return slices.DeleteFunc([]float64{y - arrowOffset, y - 2*arrowOffset, y + arrowOffset, top}, func(y float64) bool { return y < top || y > v.area.Bottom-lineHeight/2 })
}

func (v *panelView) drawStations(panels []sim.Panel) {
	for i := range panels {
		p := &panels[i]
		name, at, row, paint := "CTC", v.area.Centre().X, -v.diagram.Outermost, ink
		if p.Station != "" {
			name, at, row = v.stationName(world.StationID(i)), v.x(v.diagram.Stations[i].At), v.diagram.Stations[i].Row
		}
		if p.Stale {
			name, paint = v.tell(say("{station}: stale, {age} old", "{station}: {age} 前の表示"), "{station}", name, "{age}", (p.Age/unit.Second*unit.Second).String()), yellow
		}
		for _, y := range v.heightsAbove(row) {
			centre := canvas.Point{X: at, Y: y}
			if at < v.area.Left || at > v.area.Right || !v.canvas.Label(&v.labels, centre, 2*widestName, name, body.In(paint)) {
				continue
			}
			v.canvas.Respond(canvas.Around(at, centre.Y, max(v.canvas.Width(name, body), 30), stationRow), canvas.Response{
				Name: "CTC " + p.Station, Click: func() { v.showMenu("CTC "+p.Station, v.faultChoices(sim.StationTarget, p.Station, anyFault)) },
				Explain: func() []string { return []string{name, v.age(p)} },
			})
			break
		}
	}
}

func (v *panelView) drawDirections() {
	for id, section := range v.sections {
		at := &v.diagram.Sections[id]
		if section.Network == nil || !v.shows(at.From, at.To) {
			continue
		}
		r, _ := v.read(ctc.Direction, section.Name)
		symbol := string(r.symbol)
		direction := setDirection{locked: strings.HasSuffix(symbol, "locked")}
		for way := range direction.sends {
			direction.sends[way] = symbol == "conflict" || strings.HasPrefix(symbol, world.Direction(way).String())
		}
		word, look := direction.look()
		var box canvas.Rect
		if !slices.ContainsFunc(v.heightsAbove(at.Row), func(y float64) bool {
			box = canvas.Around((max(v.x(at.From), v.area.Left)+min(v.x(at.To), v.area.Right))/2, y, arrowLength+8, lineHeight)
			return v.labels.Claim(box)
		}) {
			continue
		}
		if world.SectionID(id) == v.section {
			v.canvas.Fill(box, raised)
		}
		v.drawArrow(box.Centre(), direction.heads(at), look)
		v.canvas.Respond(box, canvas.Response{Name: "panel " + section.Name, Click: func() { v.section = world.SectionID(id) }, Explain: func() []string {
			return []string{section.Name + ": " + v.tell(word), v.age(r.from), v.tell(say("Click for its levers and relays.", "クリックすると、てことリレーを表示します。"))}
		}})
	}
}

func (v *panelView) drawCircuits() {
	for id := range v.diagram.Circuits {
		c := &v.diagram.Circuits[id]
		if c.From == c.To || !v.shows(c.From, c.To) {
			continue
		}
		r, look := v.read(ctc.TrackCircuit, c.Name)
		shape := c.Rail()
		if c.IsPoints() {
			shape = v.drawPoints(c)
		}
		from, to := v.place(shape[0]), v.place(shape[1])
		if !c.IsPoints() {
			from.X, to.X = from.X+1.5, to.X-1.5
		}
		v.canvas.Line(look.width, look.paint, from, to)
		v.canvas.Respond(bounds([]canvas.Point{from, to}).Inset(0, -5), canvas.Response{Explain: v.explain(c.Name, r)})
	}
}

// drawPoints returns the way that they are displayed to lie. The display says only
// normal or reverse, so among several reverse ways it is one into a track that is in use.
func (v *panelView) drawPoints(c *schematic.Circuit) schematic.Polyline {
	points, _ := v.read(ctc.Points, c.Name[:len(c.Name)-1])
	leads, rank := c.Legs[0].Track, -1
	for _, leg := range c.Legs {
		v.canvas.Line(idleLeg.width, idleLeg.paint, v.place(leg.Shape[0]), v.place(leg.Shape[1]))
		track := &v.diagram.Circuits[leg.Track]
		r, _ := v.read(ctc.TrackCircuit, track.Name)
		if likely := map[ctc.Symbol]int{"occupied": 1, "route": 2}[r.symbol]; track.Number > 1 == strings.HasPrefix(string(points.symbol), "reverse") && likely > rank {
			leads, rank = leg.Track, likely
		}
	}
	return c.Lie(leads)
}

func (v *panelView) lampOf(post *schematic.Post) canvas.Point {
	foot := v.place(post.Vertex)
	return canvas.Point{X: foot.X - forward(post.Facing)*12, Y: foot.Y + outward(post.Side)*min(v.spacing*0.3+2, 13)}
}

// drawSignals tells each aspect by shape too: a square for stop, a disc for caution and an arrowhead for proceed.
func (v *panelView) drawSignals() {
	const size = 5.5
	for _, post := range v.diagram.Posts {
		signal := &v.layout.Line.Signals[post.Signal]
		if !signal.Kind.Main() || !v.shows(post.At, post.At) {
			continue
		}
		r, look := v.read(ctc.Signal, signal.ID)
		foot, ahead := v.place(post.Vertex), forward(post.Facing)
		at := v.lampOf(&post)
		box := canvas.Around(at.X, at.Y, 2*size, 2*size)
		v.canvas.Line(1, steel, foot, canvas.Point{X: foot.X, Y: at.Y}, at)
		switch r.symbol {
		case "failed":
			v.drawCross(at, size-1, stroke{look.paint, 2})
		case "green":
			v.canvas.Polygon(look.paint, canvas.Point{X: at.X + ahead*(size+1), Y: at.Y}, canvas.Point{X: at.X - ahead*size, Y: box.Top}, canvas.Point{X: at.X - ahead*size, Y: box.Bottom})
		case "yellow":
			v.canvas.Disc(at, size, look.paint)
		default:
			v.canvas.Fill(box.Inset(0.5, 0.5), look.paint)
		}
		v.point(signal.ID, box)
		response := canvas.Response{Name: "panel " + signal.ID, Explain: v.explain(signal.ID, r)}
		if v.layout.NeedsRoute(post.Signal) {
			response.Click = func() { v.clickSignal(post.Signal, v.showRouteMenu) }
		}
		if v.diagram.Network != nil {
			v.labels.Avoid(box)
		}
		v.canvas.Respond(box.Inset(-5, -3), response)
	}
}
