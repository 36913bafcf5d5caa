package screen

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/ticks"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// plot maps a position and a speed to a point.
type plot struct {
	ruler
	area    canvas.Rect
	fastest unit.Speed
}

func (p plot) point(position unit.Length, speed unit.Speed) canvas.Point {
	return canvas.Point{X: p.at(position), Y: p.area.Bottom - p.area.Height()*float64(speed)/float64(p.fastest)}
}

// drawChart draws the chosen train's speed against distance along its way.
func (p *runPage) drawChart(area canvas.Rect, x ruler, camera *camera) {
	top := area.CutTop(22)
	p.canvas.Text(top.CutLeft(gutter-8), "km/h", small.Aligned(canvas.Right))
	top.CutLeft(8)
	p.drawLegend(top)

	area.CutTop(8)
	area.CutLeft(gutter)
	area.CutBottom(lineHeight)
	chart := plot{ruler: x, area: area, fastest: p.fastest()}
	p.canvas.Fill(area, panel)
	steer := camera.steer(x)
	steer.Explain = func() []string { return p.explainCurves(chart) }
	p.canvas.Respond(area, steer)
	p.canvas.Within(area, func() { p.drawPlatforms(area, x, p.way.Axis) })
	p.drawSpeedAxis(chart)
	p.drawDistanceAxis(chart)
	// The slack keeps the whole of a line or a mark that lies on the edge.
	p.canvas.Within(area.Inset(0, -6), func() {
		p.drawSignalLines(chart)
		p.drawCurves(chart)
		p.drawMarks(chart)
	})
	if p.diagram.Network != nil {
		p.nameWay(chart)
	}
}

// fastest is the top of the speed axis. It leaves room for the curves above the
// limit, and holds still unless the train runs away.
func (p *runPage) fastest() unit.Speed {
	const headroom, step = 20 * unit.KMH, 10 * unit.KMH
	stock := &p.layout.Stocks[p.layout.Services[p.train.ID].Stock]
	highest := max(min(p.layout.Line.SpeedLimit, stock.MaxSpeed), p.train.TopSpeed)
	return (highest + headroom + step - 1) / step * step
}

func (p *runPage) drawSpeedAxis(chart plot) {
	const closest = 28 // Points between gridlines.
	step := ticks.Step(unit.Speed(float64(chart.fastest)*closest/max(1, chart.area.Height())), unit.KMH)
	for speed := unit.Speed(0); speed <= chart.fastest; speed += step {
		y, paint := chart.point(chart.from, speed).Y, gridline
		if speed == 0 {
			paint = steel
		}
		p.canvas.Fill(canvas.Around(chart.area.Centre().X, y, chart.area.Width(), 1), paint)
		label := canvas.Around(chart.left-24, y, 32, lineHeight)
		p.canvas.Text(label, fmt.Sprintf("%.0f", speed.KMH()), small.Aligned(canvas.Right))
	}
}

func (p *runPage) drawDistanceAxis(chart plot) {
	const closest = 90 // Points between ticks.
	step := ticks.Step(chart.length(closest), unit.Metre)
	labels := canvas.Labels{Area: chart.area.Inset(-margin/2, 0)}
	for at := chart.from / step * step; at <= chart.to; at += step {
		if at < chart.from {
			continue
		}
		foot := chart.point(at, 0)
		p.canvas.Fill(canvas.Around(foot.X, foot.Y+2, 1, 4), steel)
		foot.Y += 14
		p.canvas.Label(&labels, foot, closest, ticks.Kilometres(max(at, -at)), small)
	}
}

// metSignal is a signal on the chosen train's way.
type metSignal struct {
	id       world.SignalID
	distance unit.Length
}

// signalsOnChart lists the main signals in view that face the train.
func (p *runPage) signalsOnChart(chart plot) (inView []metSignal) {
	for id := range p.layout.Line.Signals {
		signal := &p.layout.Line.Signals[id]
		for distance := range p.way.Facing(signal, p.way.Running) {
			if signal.Kind.Main() && chart.shows(distance, distance) {
				inView = append(inView, metSignal{world.SignalID(id), distance})
			}
		}
	}
	return inView
}

// nameWay names the stations and signals along the top of a chart that does not lie under its line.
func (p *runPage) nameWay(chart plot) {
	labels, y := canvas.Labels{Area: chart.area}, chart.area.Top+10
	for _, at := range p.way.Platforms {
		if chart.shows(at.At, at.At) {
			p.canvas.Label(&labels, canvas.Point{X: chart.at(at.At), Y: y}, widestName, p.stationName(at.Station), note.In(ink))
		}
	}
	// The signals of a line's stations stand side by side, and no one name is right for them all.
	if p.layout.Network != nil {
		for _, signal := range p.signalsOnChart(chart) {
			p.canvas.Label(&labels, canvas.Point{X: chart.at(signal.distance), Y: y}, widestName, p.layout.Line.Signals[signal.id].ID, small)
		}
	}
}

// drawSignalLines carries the train's main signals down through the chart, where
// they are far enough apart to help.
func (p *runPage) drawSignalLines(chart plot) {
	inView := p.signalsOnChart(chart)
	if float64(len(inView))*headWidth > chart.area.Width() {
		return
	}
	for _, signal := range inView {
		x := chart.at(signal.distance)
		for y := chart.area.Top + 3; y < chart.area.Bottom-2; y += 8 {
			p.canvas.Fill(canvas.Around(x, y, 1, 4), hovered)
		}
	}
}
