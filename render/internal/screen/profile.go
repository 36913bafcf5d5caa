package screen

import (
	"fmt"
	"iter"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const profileRow = 17

// profileRows counts the rows that the limits and the gradients take.
func (p *runPage) profileRows() float64 { return 1 + float64(min(len(p.layout.Line.Gradients), 1)) }

// profile draws the limits and the gradients along a way.
type profile struct {
	*runPage
	x ruler
}

func (p *runPage) drawProfile(area canvas.Rect, x ruler, way *axis.Axis) {
	v, c, line := profile{p, x}, p.canvas, &p.layout.Line
	row := area.CutTop(profileRow)
	c.Text(row.CutLeft(gutter), v.tell(say("limit", "制限")), small)
	labels := canvas.Labels{Area: row}
	c.Fill(row.Inset(0, 1), panel)
	c.Explain(row, v.tell(say("The line's speed limit is {limit}", "線区の最高速度は {limit}"), "{limit}", line.SpeedLimit.String()))
	for i := range line.Restrictions {
		r := &line.Restrictions[i]
		for span := range v.inView(way, r.From, r.To) {
			label := fmt.Sprintf("%.0f", r.SpeedLimit.KMH())
			if r.Applies[world.Down] != r.Applies[world.Up] {
				label += map[bool]string{true: " →", false: " ←"}[r.Applies[span.Onward]]
			}
			box := v.drawStretch(row, &labels, span.From, span.To, label, func() []string { return v.explainRestriction(r) })
			c.Fill(box.CutBottom(2), orange)
		}
	}
	c.Label(&labels, canvas.Point{X: row.Left + 32, Y: row.Centre().Y}, widestName, line.SpeedLimit.String(), small)
	if len(line.Gradients) == 0 {
		return
	}
	c.Text(area.CutLeft(gutter), v.tell(say("slope", "勾配")), small)
	labels = canvas.Labels{Area: area}
	c.Fill(area.Inset(0, 1), panel)
	for i := range line.Gradients {
		g := &line.Gradients[i]
		for span := range v.inView(way, g.From, g.To) {
			slope := g.Slope * unit.Slope(span.Onward.Odometer(1))
			box := v.drawStretch(area, &labels, span.From, span.To, slope.String(), func() []string {
				return []string{v.tell(say("A gradient of {slope}, from {from} to {to}", "{slope} の勾配 ({from} から {to})"), "{slope}", slope.String(), "{from}", v.layout.Describe(g.From), "{to}", v.layout.Describe(g.To)),
					v.tell(say("A positive one climbs to the right. A train that runs downhill needs longer to stop.", "正の値は右上がりです。下り勾配では制動距離が延びます。"))}
			})
			// A wedge, whose high end is the gradient's.
			high, rise := box.Right, box.Height()*min(max(float64(g.Slope), -float64(g.Slope))/float64(25*unit.Permille), 1)
			if slope < 0 {
				high = box.Left
			}
			if rise >= 1 {
				c.Polygon(limitBand, canvas.Point{X: box.Left, Y: box.Bottom}, canvas.Point{X: box.Right, Y: box.Bottom}, canvas.Point{X: high, Y: box.Bottom - rise})
			}
		}
	}
}

// inView yields the parts of a way between two positions that show.
func (v profile) inView(way *axis.Axis, from, to unit.Length) iter.Seq[axis.Span] {
	return func(yield func(axis.Span) bool) {
		for span := range way.Spans(from, to) {
			if v.x.shows(span.From, span.To) && !yield(span) {
				return
			}
		}
	}
}

func (v profile) drawStretch(row canvas.Rect, labels *canvas.Labels, from, to unit.Length, label string, explain func() []string) canvas.Rect {
	box := canvas.Rect{Left: max(v.x.at(from), row.Left), Top: row.Top + 1, Bottom: row.Bottom - 1}
	box.Right = max(min(v.x.at(to), row.Right), box.Left+1)
	v.canvas.Fill(box, raised)
	v.canvas.Respond(box, canvas.Response{Explain: explain})
	if box.Width() > 14 && v.canvas.Width(label, small) <= box.Width() {
		v.canvas.Label(labels, box.Centre(), widestName, label, small.In(ink))
	}
	labels.Avoid(box)
	return box
}

func (v profile) explainRestriction(r *world.Restriction) []string {
	lines := []string{
		v.tell(say("A limit of {limit}, from {from} to {to}", "{limit} の速度制限 ({from} から {to})"), "{limit}", r.SpeedLimit.String(), "{from}", v.layout.Describe(r.From), "{to}", v.layout.Describe(r.To)),
		v.tell(say("It holds until the train's tail has left it.", "列車の最後部が抜けるまで続きます。")),
	}
	if r.DerailSpeed > 0 {
		lines = append(lines, v.tell(say("A train overturns here above {speed}.", "{speed} を超えると脱線転覆します。"), "{speed}", r.DerailSpeed.String()))
	}
	return lines
}
