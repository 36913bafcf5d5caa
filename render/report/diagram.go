package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/render/internal/ticks"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// A busy run is drawn in several sheets, so that its trains can be told apart.
const (
	trainsPerSheet = 60
	mostSheets     = 24
	// mostWays bounds the diagrams of a network, which has one for each way that no earlier one shows.
	mostWays = 8
)

// diagram is the time-distance diagram along one way.
type diagram struct {
	*recording
	way *axis.Axis
	// own has the trains that it is drawn for, of which first gives it its name. Others show where they share its track.
	own   map[string]bool
	first world.TrainID
}

// sheet is one period of a diagram. Time runs across, and the way down.
type sheet struct {
	*diagram
	*figure
	x scale[unit.Time]
	y scale[unit.Length]
}

// ticksPerSheet is about the most that the time axis has room to name.
const ticksPerSheet = 12

// drawDiagrams takes the longest ways first, since they are likely to cover the rest.
func (r *recording) drawDiagrams(s *section) {
	trains := r.ways.Distinct()
	slices.SortStableFunc(trains, func(a, b world.TrainID) int { return cmp.Compare(r.ways.Course(b).Length, r.ways.Course(a).Length) })
	var diagrams []*diagram
	shownIn := map[*axis.Axis]*diagram{}
	for _, id := range trains {
		i := slices.IndexFunc(diagrams, func(d *diagram) bool { return r.ways.Covers(d.way, id) })
		if i < 0 {
			i, diagrams = len(diagrams), append(diagrams, &diagram{r, r.ways.Course(id), map[string]bool{}, id})
		}
		shownIn[r.ways.Course(id)] = diagrams[i]
	}
	for id := range world.TrainID(len(r.layout.Services)) {
		shownIn[r.ways.Course(id)].own[r.layout.Services[id].ID] = true
	}
	for _, d := range diagrams[:min(len(diagrams), mostWays)] {
		var sheets section
		if d.draw(&sheets); sheets.Blocks != nil && !r.layout.IsPlainLine() {
			s.subheading(r.Say("Along the way of {train}: {way}", "{train} の経路: {way}", "{train}", r.layout.Services[d.first].ID, "{way}", axis.Title(r.layout, d.first, r.stationName)))
		}
		s.Blocks = append(s.Blocks, sheets.Blocks...)
	}
	if len(diagrams) > mostWays {
		s.text(r.Say("Ways not drawn: {n}. The window's diagram shows any train's.", "ほか {n} 経路は省略しています。ウィンドウのダイヤでは、どの列車の経路も表示できます。", "{n}", len(diagrams)-mostWays))
	}
}

// draw uses more sheets until every train has room for its name.
func (r *diagram) draw(s *section) {
	for sheets := min(len(r.journal.Paths)/trainsPerSheet+1, mostSheets); ; sheets = min(2*sheets, mostSheets) {
		var trial section
		if r.drawSheets(&trial, sheets) || sheets == mostSheets || len(r.journal.Paths) < 4*sheets {
			s.Blocks = append(s.Blocks, trial.Blocks...)
			return
		}
	}
}

// extent runs from when the first train is due or on the line to the last movement.
// A start or an end that is set far from them would squeeze the trains into a corner.
func (r *recording) extent() (first, last unit.Time) {
	first = r.finished.Now()
	for id, path := range r.journal.Paths {
		first = min(first, r.layout.Services[id].Depart)
		if len(path) > 0 {
			first = min(first, path[0].Time())
		}
	}
	first = max(first, r.start)
	last = first.Add(unit.Minute)
	for _, path := range r.journal.Paths {
		if len(path) > 0 {
			last = max(last, path[0].Time().Add(unit.Second))
		}
		for i := len(path) - 1; i > 0 && path[i].Time() > last; i-- {
			if path[i-1].Speed() > 0 {
				last = path[i].Time()
			}
		}
	}
	for _, m := range r.result.Accidents {
		last = max(last, m.Time)
	}
	return first, last
}

// drawSheets reports whether every train is named. Each sheet begins and ends on a
// tick of its time axis, so that its heading says just what it shows.
func (r *diagram) drawSheets(s *section, sheets int) (allNamed bool) {
	first, last := r.extent()
	share := last.Sub(first) / unit.Duration(sheets)
	step := ticks.ClockStep(share / ticksPerSheet)
	if step < unit.Minute {
		// A time with seconds is half as long again.
		step = ticks.ClockStep(share / ticksPerSheet * 3 / 2)
	}
	// Several sheets are cut at round times.
	round := step
	for _, rounder := range []unit.Duration{unit.Minute, 10 * unit.Minute, 30 * unit.Minute, unit.Hour} {
		if sheets > 1 && rounder <= share && rounder%step == 0 {
			round = rounder
		}
	}
	from := first - first%unit.Time(round)
	period := (last.Sub(from)/unit.Duration(sheets)/round + 1) * round
	// named holds every train that is drawn. One that only clips the corner of a sheet is named on the next.
	named := map[string]bool{}
	for ; from < last; from = from.Add(period) {
		if f := r.drawSheet(from, from.Add(period), step, named); f != nil {
			s.figure(f)
		}
	}
	maps.DeleteFunc(named, func(name string, done bool) bool { return done || !r.own[name] })
	if len(named) > 0 {
		s.text(r.tellUnnamed(slices.Sorted(maps.Keys(named))))
	}
	return len(named) == 0
}

func (r *recording) tellUnnamed(names []string) string {
	list := strings.Join(names[:min(len(names), mostTrains)], r.Say(", ", "、"))
	if len(names) > mostTrains {
		list += r.Say(" and {n} more", "、ほか {n} 本", "{n}", len(names)-mostTrains)
	}
	return r.Say("There is no room to name {trains}. Point at a path to see its name.", "{trains} の列車名は、図に収まりません。スジにポインタを合わせると表示されます。", "{trains}", list)
}

// drawSheet returns nil if no train is on the line. It notes which trains it has named.
func (r *diagram) drawSheet(from, to unit.Time, step unit.Duration, named map[string]bool) *figure {
	stations, gutter := r.way.Platforms, labelWidth("000.5 km")
	for _, s := range stations {
		gutter = max(gutter, labelWidth(r.stationName(s.Station)))
	}
	heading := r.Say("Time of day, {from} – {to}", "時刻 {from} – {to}", "{from}", ticks.Clock(from, step), "{to}", ticks.Clock(to, step))
	f := newFigure(heading, gutter+10, min(max(float64(len(stations))*24, 260), 1000))
	d := sheet{r, f, scale[unit.Time]{from, to, f.plot.left, f.plot.right}, scale[unit.Length]{0, r.way.Length, f.plot.top, f.plot.bottom}}
	for t := range ticks.Between(from, to, unit.Time(step)) {
		f.upright(d.x.at(t), ticks.Clock(t, step))
	}
	d.drawPlaces()
	d.drawPlans()
	strokes := d.drawTrains()
	if strokes == nil {
		return nil
	}
	f.nameStrokes(strokes, d.drawIncidents(), named)
	return f
}

func (d sheet) drawPlaces() {
	stations := d.way.Platforms
	// Where not all names fit, those of stations with tracks come first.
	for _, withTracks := range []bool{true, false} {
		for _, s := range stations {
			if d.layout.Line.Stations[s.Station].Tracks > 0 == withTracks {
				d.across(d.y.at(s.At), "name", d.stationName(s.Station))
			}
		}
	}
	if len(stations) < 3 {
		for at := range ticks.Between(0, d.y.to, ticks.Step(d.y.span(36), unit.Metre)) {
			d.across(d.y.at(at), "", ticks.Kilometres(at))
		}
	}
}

// within cuts a line, whose times rise, to the sheet.
func (d sheet) within(points []point) (inside []point) {
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if b.x < d.plot.left || a.x > d.plot.right {
			continue
		}
		cut := func(p point) point {
			x := min(max(p.x, d.plot.left), d.plot.right)
			if x == p.x {
				return p
			}
			return point{x, a.y + (b.y-a.y)*(x-a.x)/(b.x-a.x)}
		}
		if inside == nil {
			inside = append(inside, cut(a))
		}
		inside = append(inside, cut(b))
	}
	return inside
}

func (d sheet) drawPlans() {
	for id := range d.layout.Services {
		if d.layout.Services[id].Depart > d.x.to {
			continue
		}
		for _, points := range d.linesOf(d.ways.Planned(world.TrainID(id))) {
			d.line("planned", "", points...)
			d.explainLine("planned", d.Say("Planned", "計画"))
		}
	}
}

// linesOf returns the parts of a path that lie on the way and on the sheet.
func (d sheet) linesOf(path []axis.Fix) (lines [][]point) {
	for part := range d.way.Strokes(path) {
		var points []point
		for _, fix := range part {
			points = append(points, point{d.x.at(fix.Time), d.y.at(fix.At)})
		}
		if points = d.within(points); points != nil {
			lines = append(lines, points)
		}
	}
	return lines
}

// fixesOf returns a path during the sheet's period. In a network it fills in the steady runs, of which only a part may be on the way.
func (d sheet) fixesOf(path journal.Path) (fixes []axis.Fix) {
	step := max(d.x.span(2), 1)
	for _, p := range path[max(path.Search(d.x.from)-1, 0):min(path.Search(d.x.to)+1, len(path))] {
		if n := len(fixes); n > 0 && !d.layout.IsPlainLine() {
			for t := max(fixes[n-1].Time+step, d.x.from); t < min(p.Time(), d.x.to+step); t += step {
				fixes = append(fixes, path.Where(t).Fix())
			}
		}
		fixes = append(fixes, p.Fix())
	}
	return fixes
}

func (d sheet) drawTrains() (strokes []stroke) {
	for id, path := range d.journal.Paths {
		lines, service := d.linesOf(d.fixesOf(path)), &d.layout.Services[id]
		// A train that only touches the edge belongs to the next sheet, or the one before.
		if lines == nil || path[0].Time() >= d.x.to || path[len(path)-1].Time() <= d.x.from {
			continue
		}
		// A train that ends the run at rest on the line stays where it is.
		state, last := d.finished.Train(world.TrainID(id)), &lines[len(lines)-1]
		if _, onWay := d.way.At(state.Head, state.Direction); onWay && state.Phase.OnLine() && state.Speed == 0 && path[len(path)-1].Time() < d.x.to {
			*last = append(*last, point{d.plot.right, (*last)[len(*last)-1].y})
		}
		class, name := d.lookOf(service)
		for _, points := range lines {
			d.line(class, service.ID, points...)
		}
		points := slices.MaxFunc(lines, func(a, b []point) int { return cmp.Compare(a[len(a)-1].x-a[0].x, b[len(b)-1].x-b[0].x) })
		d.explainLine(class, name)
		strokes = append(strokes, stroke{service.ID, service.Direction.String(), points})
	}
	return strokes
}

// lookOf returns the style of a train's line and its name in the legend: those of its class if that has a colour, or else of its direction.
func (d sheet) lookOf(service *world.Service) (style, name string) {
	i := slices.IndexFunc(d.classes, func(c sim.Class) bool { return c.ID == service.Class && c.Colour.A > 0 })
	if i < 0 {
		return service.Direction.String(), []string{world.Down: d.Say("Down", "下り"), world.Up: d.Say("Up", "上り")}[service.Direction]
	}
	class := &d.classes[i]
	style, c := fmt.Sprintf("down class-%d", i), class.Colour
	if min(c.R, c.G) > 0xd0 {
		// White and yellow would not show on the page.
		c.R, c.G, c.B = c.R/4*3, c.G/4*3, c.B/4*3
	}
	if d.Strokes == nil {
		d.Strokes = map[string]string{}
	}
	d.Strokes[style] = fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	return style, cmp.Or(d.Title(class.Name), class.ID)
}

// drawIncidents returns where it has put marks.
func (d sheet) drawIncidents() (marks []point) {
	mark := func(m marker, fix axis.Fix, name, title string) {
		if distance, onWay := d.way.At(fix.At, fix.Direction); onWay {
			at := point{d.x.at(fix.Time), d.y.at(distance)}
			d.mark(m, at, name, title)
			marks = append(marks, at)
		}
	}
	for i := range min(len(d.result.Saves), mostSaves) {
		save := &d.result.Saves[i]
		if id, _ := d.layout.Train(save.Train); d.x.shows(save.Time) && id != world.None && len(d.journal.Paths[id]) > 0 {
			was := d.journal.Paths[id].Where(save.Time)
			mark(disc, axis.Fix{Time: save.Time, At: was.At(), Direction: was.Direction()}, d.Say("Save", "防止"), d.Save(save))
		}
	}
	for _, m := range d.result.Accidents {
		if d.x.shows(m.Time) {
			fix := axis.Fix{Time: m.Time, At: m.Position}
			if id, known := d.layout.Train(m.Train); known {
				fix.Direction = d.finished.Train(id).Direction
			}
			mark(cross, fix, d.Say("Accident", "事故"), m.Text)
		}
	}
	return marks
}
