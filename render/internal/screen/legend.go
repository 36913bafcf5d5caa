package screen

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/world"
)

func (a *App) takeLegend(row *canvas.Rect, name world.Text, look stroke) {
	swatch := row.Take(16, 5).Centre()
	a.canvas.Fill(canvas.Around(swatch.X, swatch.Y, 16, look.width), look.paint)
	row.CutLeft(a.canvas.Text(*row, a.tell(name), small) + 12)
}

// drawLegend names the curves, and those kinds of mark that the journey has.
func (p *runPage) drawLegend(row canvas.Rect) {
	supervised := p.train.Curves.Supervised || slices.ContainsFunc(p.player.Trace(), func(s journal.Sample) bool { return s.Curves.Supervised })
	for _, line := range append([]curve{speedCurve, limitCurve}, patterns...) {
		if _, present := line.Read(&journal.Sample{Curves: world.Curves{Supervised: supervised}}); present {
			p.takeLegend(&row, line.Name, stroke{line.paint, line.width})
		}
	}
	if p.player.Ghost() != nil {
		p.takeLegend(&row, earlierRunWord, stroke{ghostInk, 2})
	}
	for i := range marks {
		if m := &marks[i]; p.marked(m) != nil && row.Width() > p.canvas.Width(p.tell(m.name), small)+20 {
			p.drawMark(row.Take(14, 5).Centre(), m)
			row.CutLeft(p.canvas.Text(row, p.tell(m.name), small) + 12)
		}
	}
	if !supervised {
		p.canvas.Text(row, p.tell(say("No brake curves in force", "ブレーキパターンなし")), small.Aligned(canvas.Right))
	}
}
