package screen

import (
	"image/color"
	"math"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// curve is one line of the chart, and how it looks.
type curve struct {
	journal.Curve
	paint color.NRGBA
	width float64
}

var (
	speedCurve = curve{journal.Speed, chosenInk, 3}
	// limitCurve is broad, to show from under the curves that run along it.
	limitCurve = curve{journal.Limit, limitBand, 7}
	patterns   = []curve{
		{journal.Patterns[brake.Warning], yellow, 2},
		{journal.Patterns[brake.Service], orange, 2},
		{journal.Patterns[brake.Emergency], red, 2},
	}
)

// resolution is the distance between samples on the canvas, in points.
const resolution = 1.5

func (p *runPage) drawCurves(chart plot) {
	past := p.past(chart)
	all := append(slices.Clip(past), p.ahead(chart)...)
	p.drawCurve(chart, limitCurve, all)
	// Where patterns coincide, the one that acts first is on top.
	for _, bound := range slices.Backward(patterns) {
		p.drawCurve(chart, bound, all)
	}
	p.drawGhost(chart)
	p.drawCurve(chart, speedCurve, past)
	if p.train.Phase.OnLine() {
		now := chart.point(p.way.Head, p.train.Speed)
		p.canvas.Disc(now, 6, ink)
		p.canvas.Disc(now, 4, chosenInk)
	}
}

// drawGhost draws the train's speed as it was before the past was changed.
func (p *runPage) drawGhost(chart plot) {
	if p.player.Ghost() == nil {
		return
	}
	path := p.player.Ghost().Paths[p.train.ID]
	fixes := make([]axis.Fix, len(path))
	for i, point := range path {
		fixes[i] = point.Fix()
	}
	for stroke := range p.way.Strokes(fixes) {
		var points []canvas.Point
		for i, fix := range stroke {
			speed := path.Where(fix.Time).Speed()
			at, near := chart.point(fix.At, speed), chart.shows(stroke[max(i-1, 0)].At, stroke[min(i+1, len(stroke)-1)].At)
			if n := len(points); near && (n == 0 || math.Abs(at.X-points[n-1].X) >= resolution || speed == 0) {
				points = append(points, at)
			}
		}
		p.canvas.Line(2, ghostInk, points...)
	}
}

// distanceOf returns where a sample of the chosen train's trace lies along its way.
func (p *runPage) distanceOf(sample *journal.Sample) unit.Length {
	return p.way.Passed(sample.Position, sample.Reading)
}

// explainCurves reads each curve off where the pointer is.
func (p *runPage) explainCurves(chart plot) []string {
	at := chart.value(p.canvas.Pointer().X)
	sample, curves := journal.Sample{Curves: p.run().CurvesAt(p.train.ID, p.way.Position(at))}, append([]curve{limitCurve}, patterns...)
	along, trace := p.way.Running.Odometer, p.player.Trace()
	if i := sort.Search(len(trace), func(i int) bool { return along(p.distanceOf(&trace[i])) >= along(at) }); 0 < i && i < len(trace) {
		sample, curves = trace[i], append([]curve{speedCurve}, curves...)
	}
	lines := []string{p.layout.Describe(p.way.Position(at))}
	for _, line := range curves {
		if speed, present := line.Read(&sample); present {
			lines = append(lines, p.tell(line.Name)+": "+speed.String())
		}
	}
	return lines
}

// past returns the journey in view, up to the train, no finer than can be seen. Its positions are distances along the way.
func (p *runPage) past(chart plot) []journal.Sample {
	samples, direction := p.player.Trace(), p.way.Running
	enter, _ := direction.Span(chart.from, chart.to)
	first := sort.Search(len(samples), func(i int) bool { return direction.Odometer(p.distanceOf(&samples[i])) >= enter })
	spacing := chart.length(resolution)
	var seen []journal.Sample
	var lastCell unit.Length
	for _, sample := range samples[max(0, first-1):] {
		sample.Position = p.distanceOf(&sample)
		// Cells are fixed to the track, so the trace does not shimmer as it scrolls.
		if cell := sample.Position / spacing; len(seen) == 0 || cell != lastCell || sample.Speed == 0 {
			seen, lastCell = append(seen, sample), cell
		}
	}
	if p.train.Phase.OnLine() {
		seen = append(seen, journal.Sample{Position: p.way.Head, Speed: p.train.Speed, Curves: p.train.Curves})
	}
	return seen
}

// ahead returns the curves from the train to the edge of the view.
func (p *runPage) ahead(chart plot) []journal.Sample {
	direction, spacing := p.way.Running, chart.length(resolution)
	_, leave := direction.Span(chart.from, chart.to)
	var samples []journal.Sample
	for reading := (direction.Odometer(p.way.Head)/spacing + 1) * spacing; reading < leave+spacing; reading += spacing {
		at := direction.Odometer(min(reading, leave))
		samples = append(samples, journal.Sample{Position: at, Curves: p.run().CurvesAt(p.train.ID, p.way.Position(at))})
	}
	return samples
}

func (p *runPage) drawCurve(chart plot, line curve, samples []journal.Sample) {
	var points []canvas.Point
	for stroke := range line.Strokes(samples) {
		points = points[:0]
		for i := range stroke {
			speed, _ := line.Read(&stroke[i])
			point := chart.point(stroke[i].Position, speed)
			// A level stretch needs only its ends.
			if n := len(points); n > 1 && points[n-1].Y == point.Y && points[n-2].Y == point.Y {
				points = points[:n-1]
			}
			points = append(points, point)
		}
		p.canvas.Line(line.width, line.paint, points...)
	}
}
