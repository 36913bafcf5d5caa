package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// Sizes are in the units of the SVG, which are pixels on a wide screen.
const (
	figureWidth = 900
	lineHeight  = 15
	// cellWidth is that of a broad Latin letter, and a little over half that of a kanji.
	cellWidth = 7
	// widestLabel is in cells.
	widestLabel = 20
)

type point struct{ x, y float64 }

type box struct{ left, top, right, bottom float64 }

func (b box) overlaps(o box) bool {
	return b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom
}

// scale maps a quantity onto an axis. Either may run backward.
type scale[T ~int64] struct {
	from, to   T
	start, end float64
}

func (s scale[T]) at(value T) float64 {
	return s.start + (s.end-s.start)*float64(value-s.from)/float64(s.to-s.from)
}

func (s scale[T]) shows(value T) bool {
	return min(s.from, s.to) <= value && value <= max(s.from, s.to)
}

// span returns how much of the quantity a distance on the axis stands for.
func (s scale[T]) span(distance float64) T {
	return T(math.Abs(float64(s.to-s.from) * distance / (s.end - s.start)))
}

// figure is an SVG drawing with a caption and a legend.
type figure struct {
	Caption        string
	Width, Height  float64
	Shapes, Legend []shape
	Labels         []label
	// Strokes has the colour of each class of shape that the style sheet cannot know.
	Strokes map[string]string
	// Natural keeps the figure near its own size, where another would fill the page's width.
	Natural bool
	// Strips, if it has any, are the view boxes in which it is shown, one below another.
	Strips []string
	// plot is the area within the axes.
	plot  box
	taken []box
}

type shape struct{ Class, Path, Title string }

type label struct {
	X, Y, Class, Text string
	// Turn is in degrees. If it is set, the label is centred on its place.
	Turn string
}

func newFigure(caption string, left, plotHeight float64) *figure {
	const above, below, right = 26, 24, 24
	return &figure{Caption: caption, Width: figureWidth, Height: above + plotHeight + below, plot: box{left, above, figureWidth - right, above + plotHeight}}
}

func tenths(n float64) string { return fmt.Sprint(math.Round(n*10) / 10) }

func pathOf(points ...point) string {
	var path strings.Builder
	for i, p := range points {
		path.WriteString([]string{"M", "L"}[min(i, 1)] + tenths(p.x) + " " + tenths(p.y))
	}
	return path.String()
}

func (f *figure) line(class, title string, points ...point) {
	if len(points) > 1 {
		f.Shapes = append(f.Shapes, shape{class, pathOf(simplified(points)...), title})
	}
}

func (f *figure) fill(class, title string, b box) {
	f.Shapes = append(f.Shapes, shape{class, pathOf(point{b.left, b.top}, point{b.right, b.top}, point{b.right, b.bottom}, point{b.left, b.bottom}) + "Z", title})
}

// simplified drops the points that lie too near the line to be seen (Douglas–Peucker).
func simplified(points []point) []point {
	const tolerance = 0.2
	a, b := points[0], points[len(points)-1]
	farthest, most := 0, tolerance
	for i, p := range points {
		along := ((p.x-a.x)*(b.x-a.x) + (p.y-a.y)*(b.y-a.y)) / max((b.x-a.x)*(b.x-a.x)+(b.y-a.y)*(b.y-a.y), 1e-9)
		along = min(max(along, 0), 1)
		if off := math.Hypot(a.x+along*(b.x-a.x)-p.x, a.y+along*(b.y-a.y)-p.y); off > most {
			farthest, most = i, off
		}
	}
	if farthest == 0 {
		return []point{a, b}
	}
	return append(simplified(points[:farthest+1]), simplified(points[farthest:])[1:]...)
}

// marker is told by its outline as well as its colour, so that it prints in black.
type marker struct{ class, outline string }

var (
	pointsUp   = marker{"mark alert", "m-6 4l6-10l6 10z"}
	square     = marker{"mark alert", "m-4-4h8v8h-8z"}
	pointsDown = marker{"mark danger", "m-6-4l6 10l6-10z"}
	diamond    = marker{"mark plain", "m-6 0l6-6l6 6l-6 6z"}
	disc       = marker{"mark good", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z"}
	cross      = marker{"mark danger", "m-7-4l3-3l4 4l4-4l3 3l-4 4l4 4l-3 3l-4-4l-4 4l-3-3l4-4z"}
)

func (f *figure) mark(m marker, at point, name, title string) {
	f.Shapes = append(f.Shapes, shape{m.class, pathOf(at) + m.outline, title})
	f.explain(shape{m.class, pathOf(point{12, 6}) + m.outline, name})
}

func (f *figure) explainLine(class, name string) { f.explain(shape{class, "M0 6h24", name}) }

func (f *figure) explain(entry shape) {
	if !slices.Contains(f.Legend, entry) {
		f.Legend = append(f.Legend, entry)
	}
}

// alignment is the share of a label that lies left of its place.
type alignment float64

const (
	fromPlace alignment = 0
	centred   alignment = 0.5
	upToPlace alignment = 1
)

func labelWidth(text string) float64 {
	return float64(min(runewidth.StringWidth(text), widestLabel)) * cellWidth
}

// write adds a label within the figure, unless it would cover another.
func (f *figure) write(at point, align alignment, class, text string) bool {
	width := labelWidth(text)
	left := min(max(at.x-width*float64(align), 0), f.Width-width)
	place := box{left - 2, at.y - lineHeight/2, left + width + 2, at.y + lineHeight/2}
	if slices.ContainsFunc(f.taken, place.overlaps) {
		return false
	}
	f.taken = append(f.taken, place)
	class = strings.TrimSpace(class + map[alignment]string{centred: " middle", upToPlace: " end"}[align])
	f.Labels = append(f.Labels, label{X: tenths(left + width*float64(align)), Y: tenths(at.y + 4), Class: class, Text: runewidth.Truncate(text, widestLabel, "…")})
	return true
}

// across draws a level gridline, named on the left, if there is room for the name.
func (f *figure) across(y float64, class, name string) {
	if f.write(point{f.plot.left - 8, y}, upToPlace, class, name) {
		f.line("grid", "", point{f.plot.left, y}, point{f.plot.right, y})
	}
}

// upright draws a vertical gridline, named below.
func (f *figure) upright(x float64, name string) {
	f.line("grid", "", point{x, f.plot.top}, point{x, f.plot.bottom})
	f.write(point{x, f.plot.bottom + 14}, centred, "", name)
}

func (f *figure) baseline() {
	f.line("axis", "", point{f.plot.left, f.plot.bottom}, point{f.plot.right, f.plot.bottom})
}

// nameAxis writes the unit of the upright axis above it.
func (f *figure) nameAxis(name string) { f.write(point{f.plot.left - 8, 8}, upToPlace, "", name) }
