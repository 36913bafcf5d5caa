package screen

import (
	"cmp"
	"image/color"
	"maps"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	openingPeriod, shortestPeriod = unit.Hour, unit.Minute
	// pathResolution is the least distance across the canvas between two points of a path.
	pathResolution = 4
)

// timeDiagram is the ダイヤ: time runs across, and the line, or a way through a network, down.
type timeDiagram struct {
	*runPage
	planned [][]axis.Fix
	// inks has the colours of the classes.
	inks map[string]color.NRGBA
	// along is the axis on show, and stations its platforms in the order in which their names claim room.
	along    *axis.Axis
	stations []axis.Platform
	// pinned is the train whose way the user has chosen, if isPinned. Otherwise the way is the chosen train's.
	pinned   world.TrainID
	isPinned bool
	// period is the time in view, or 0 before the user has zoomed. shift is how far that has been dragged from the present.
	period, shift unit.Duration
	// inView limits the diagram to the stretch of line that is shown above it.
	inView bool

	x      scale[unit.Time]
	y      ruler
	points []canvas.Point
	fixes  []axis.Fix
}

func (d *timeDiagram) draw(area canvas.Rect) {
	if d.planned == nil {
		d.inks = classInks(d.scenario.Classes)
		for id := range d.layout.Services {
			d.planned = append(d.planned, d.ways.Planned(world.TrainID(id)))
		}
	}
	if along := d.ways.Course(d.wayTrain()); along != d.along {
		d.along, d.stations = along, rankStations(d.layout, along.Platforms)
	}
	c := d.canvas
	d.drawLegend(area.TakeTop(26, 6))
	times, names := area.CutBottom(lineHeight), area.CutLeft(gutter+16)
	d.frame(area)
	c.Fill(area, panel)
	c.Respond(area, canvas.Response{Name: "diagram", Wheel: d.zoom, Drag: d.drag, Tap: d.chooseAt, Explain: d.explain})
	d.drawClock(area, times)
	d.drawPlaces(area, names)
	c.Within(area, func() {
		d.drawOccupancy()
		for _, plan := range d.planned {
			d.drawPlan(plan)
		}
		if ghost := d.player.Ghost(); ghost != nil {
			for _, path := range ghost.Paths {
				d.drawPath(path, unit.Never, stroke{ghostInk, 2})
			}
		}
		d.drawTrains(area)
		c.Fill(canvas.Around(d.x.at(d.snapshot.Time), area.Centre().Y, 1, area.Height()), ink)
	})
}

// frame keeps the present in view, with more of the past than the future.
func (d *timeDiagram) frame(area canvas.Rect) {
	start, end := d.scenario.Start, d.player.Extent()
	if ghost := d.player.Ghost(); ghost != nil {
		end = max(end, ghost.Latest)
	}
	whole := max(end.Sub(start), shortestPeriod) * 21 / 20
	period := min(cmp.Or(d.period, openingPeriod), whole)
	ideal := d.snapshot.Time.Add(-period * 3 / 4)
	from := max(start, min(ideal.Add(d.shift), start.Add(whole-period)))
	d.x = scale[unit.Time]{from, from.Add(period), area.Left, area.Right}
	if d.y = (ruler{0, d.along.Length, area.Top, area.Bottom}); d.inView && d.diagram.Network == nil {
		d.y = d.camera.ruler(area.Top, area.Bottom)
	}
}

func (d *timeDiagram) drawLegend(row canvas.Rect) {
	if d.diagram.Network == nil {
		d.takeRightButton(&row, d.tell(say("Only the stretch above", "上の表示範囲のみ")), toggled(d.inView), func() { d.inView = !d.inView })
	} else if train := d.wayTrain(); train != world.None {
		name := d.canvas.Shorten(d.layout.Services[train].ID, widestName/2+30, body)
		d.takeRightButton(&row, d.tell(say("Way of {train}…", "{train} の経路…"), "{train}", name), toggled(d.isPinned), d.showWayMenu)
	}
	if d.shift != 0 {
		d.takeRightButton(&row, d.tell(say("Back to now", "現在に戻る")), button, func() { d.shift = 0 })
	}
	row.CutLeft(gutter + 16)
	d.takeLegend(&row, say("Planned", "計画"), stroke{steel, 1})
	if len(d.inks) == 0 {
		d.takeLegend(&row, say("Actual", "実績"), stroke{ink, 2})
	}
	d.takeLegend(&row, say("Track occupied", "在線"), stroke{heldTrack, 12})
	if d.player.Ghost() != nil {
		d.takeLegend(&row, earlierRunWord, stroke{ghostInk, 2})
	}
	const swatch = 33
	for _, class := range d.scenario.Classes {
		name := cmp.Or(class.Name, verbatim(class.ID))
		if paint, has := d.inks[class.ID]; has && swatch+d.canvas.Width(d.tell(name), small) <= row.Width() {
			d.takeLegend(&row, name, stroke{paint, 2})
		}
	}
}

// drawOccupancy shades the circuits of the chosen train's direction, or of the way, where they are large enough to tell apart.
func (d *timeDiagram) drawOccupancy() {
	const mostBoxes = 6000
	other, boxes := d.train.Direction.Reverse().String(), []canvas.Rect(nil)
	for id, spans := range d.player.Journal().Held {
		if d.diagram.Network == nil && d.diagram.Circuits[id].Track == other {
			continue
		}
		bands := d.bandsOf(world.CircuitID(id))
		until := min(d.x.to, d.snapshot.Time)
		for _, span := range spans[sort.Search(len(spans), func(i int) bool { return spans[i].Until >= d.x.from }):] {
			if span.From > until || bands == nil {
				break
			}
			for _, band := range bands {
				boxes = append(boxes, canvas.Rect{Left: d.x.at(span.From), Top: d.y.at(band.From), Right: d.x.at(min(span.Until, until)), Bottom: d.y.at(band.To)})
			}
		}
		if len(boxes) > mostBoxes {
			return
		}
	}
	for _, box := range boxes {
		d.canvas.Fill(box, heldTrack)
	}
}

// bandsOf lists the parts of the axis in view that a track circuit covers.
func (d *timeDiagram) bandsOf(id world.CircuitID) (bands []axis.Span) {
	add := func(from, to unit.Length) {
		for span := range d.along.Spans(from, to) {
			if d.y.shows(span.From, span.To) {
				bands = append(bands, span)
			}
		}
	}
	if n := d.diagram.Network; n != nil {
		for _, piece := range n.Site.Circuits[id].Pieces {
			add(d.layout.Passage(piece.Passages()[world.Down]))
		}
	} else {
		add(d.diagram.Circuits[id].From, d.diagram.Circuits[id].To)
	}
	return bands
}

func (d *timeDiagram) drawPlan(plan []axis.Fix) {
	if !d.x.shows(plan[0].Time, plan[len(plan)-1].Time) {
		return
	}
	for part := range d.along.Strokes(plan) {
		d.points = d.points[:0]
		for i, w := range part {
			at := canvas.Point{X: d.x.at(w.Time), Y: d.y.at(w.At)}
			if i == 0 || i == len(part)-1 || at.X-d.points[len(d.points)-1].X >= d.resolution() {
				d.points = append(d.points, at)
			}
		}
		d.canvas.Line(1, steel, d.points...)
	}
}

// resolution is coarser where a whole day's trains lie side by side.
func (d *timeDiagram) resolution() float64 {
	if d.x.to.Sub(d.x.from) > 4*unit.Hour {
		return 4 * pathResolution
	}
	return pathResolution
}

// drawPath draws up to a time, and leaves the last part that it drew in d.points.
func (d *timeDiagram) drawPath(path journal.Path, until unit.Time, look stroke) {
	if d.points = d.points[:0]; len(path) == 0 {
		return
	}
	from, until := max(path[0].Time(), d.x.from), min(until, path[len(path)-1].Time(), d.x.to)
	// Steps are fixed to the clock, so the path does not shimmer as it scrolls.
	step := d.x.length(d.resolution())
	d.fixes = d.fixes[:0]
	for t := from; t <= until; t = min((t/step+1)*step, max(until, t+1)) {
		d.fixes = append(d.fixes, path.Where(t).Fix())
	}
	for part := range d.along.Strokes(d.fixes) {
		d.points = d.points[:0]
		for _, fix := range part {
			d.points = append(d.points, canvas.Point{X: d.x.at(fix.Time), Y: d.y.at(fix.At)})
		}
		d.canvas.Line(look.width, look.paint, d.points...)
	}
}

// drawTrains names each path at its latest end, where no other runs on.
func (d *timeDiagram) drawTrains(area canvas.Rect) {
	const mostNamed, mostInBold = 24, 200
	paths, ends := d.player.Journal().Paths, map[world.TrainID]canvas.Point{}
	look := stroke{ink, 1.5}
	if len(paths) > mostInBold {
		// So many would outshine the chosen one.
		look = stroke{pale, 1}
	}
	for id, path := range paths {
		own := look
		if paint, has := d.inks[d.layout.Services[id].Class]; has {
			own.paint = paint
		}
		d.drawPath(path, d.snapshot.Time, own)
		if len(d.points) > 0 {
			ends[world.TrainID(id)] = d.points[len(d.points)-1]
		}
	}
	named := slices.Sorted(maps.Keys(ends))
	if len(named) > mostNamed {
		named = nil
	}
	if _, shows := ends[d.train.ID]; shows {
		d.drawPath(paths[d.train.ID], d.snapshot.Time, stroke{chosenInk, 2.5})
		named = slices.Insert(named, 0, d.train.ID)
	}
	labels := canvas.Labels{Area: area}
	for _, id := range named {
		name, style := d.layout.Services[id].ID, small.In(ink)
		if id == d.train.ID {
			style = small.In(chosenInk)
		}
		width := min(d.canvas.Width(name, style), widestName)
		box := canvas.Around(min(ends[id].X+gap, area.Right-width-2)+width/2, min(max(ends[id].Y, area.Top+8), area.Bottom-8), width, 14)
		if labels.Claim(box) {
			d.canvas.Fill(box.Inset(-2, 0), panel)
			d.canvas.Text(box, name, style)
		}
	}
}
