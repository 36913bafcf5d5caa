package screen

import (
	"image/color"
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

var (
	lampPaints  = map[byte]color.NRGBA{'R': red, 'Y': yellow, 'G': green}
	aspectWords = [...]world.Text{
		signaling.Dark: say("dark", "消灯"), signaling.Stop: say("R, stop", "停止 (R)"), signaling.Restricted: say("YY, restricted", "警戒 (YY)"),
		signaling.Caution: say("Y, caution", "注意 (Y)"), signaling.Reduced: say("YG, reduced", "減速 (YG)"), signaling.Proceed: say("G, proceed", "進行 (G)"),
	}
)

// lampLayout is the lamps of a head from the top, and which of them each aspect lights.
type lampLayout struct {
	colours string
	lit     [signaling.Proceed + 1][]int
}

// The Japanese layouts keep two dark lamps between any two that are lit.
var (
	twoLamps        = lampLayout{"GR", [...][]int{signaling.Stop: {1}, signaling.Proceed: {0}}}
	threeLamps      = lampLayout{"GYR", [...][]int{signaling.Stop: {2}, signaling.Caution: {1}, signaling.Proceed: {0}}}
	fourWithYY      = lampLayout{"YRGY", [...][]int{signaling.Stop: {1}, signaling.Restricted: {0, 3}, signaling.Caution: {3}, signaling.Proceed: {2}}}
	fourWithYG      = lampLayout{"YRYG", [...][]int{signaling.Stop: {1}, signaling.Caution: {2}, signaling.Reduced: {0, 3}, signaling.Proceed: {3}}}
	fiveLamps       = lampLayout{"YYRYG", [...][]int{signaling.Stop: {2}, signaling.Restricted: {0, 3}, signaling.Caution: {3}, signaling.Reduced: {1, 4}, signaling.Proceed: {4}}}
	smallestLayouts = []*lampLayout{&twoLamps, &threeLamps, &fourWithYY, &fourWithYG, &fiveLamps}
)

// layoutFor returns the smallest head that can show some aspects.
func layoutFor(aspects signaling.Sequence) *lampLayout {
	return smallestLayouts[slices.IndexFunc(smallestLayouts, func(l *lampLayout) bool {
		for aspect := signaling.Stop; aspect <= signaling.Proceed; aspect++ {
			if aspects.Has(aspect) && l.lit[aspect] == nil {
				return false
			}
		}
		return true
	})]
}

// aspectPaint is the colour that stands for an aspect.
func aspectPaint(aspect signaling.Aspect) color.NRGBA {
	if aspect == signaling.Dark {
		return ink
	}
	return lampPaints[aspect.String()[0]]
}

const lampPitch, headWidth, repeaterWidth = 10, 16, 22

func headSize(signal *world.Signal) (width, height float64) {
	if signal.Kind == signaling.Repeater {
		return repeaterWidth, repeaterWidth
	}
	width, height = headWidth, float64(len(layoutFor(signal.Aspects).colours))*lampPitch+6
	if signal.Kind == signaling.Distant {
		return width + 4, height + 2
	}
	return width, height
}

// drawHead fills a box, which may lie flat with its top lamp at the left, with a head so many times its usual size.
func (a *App) drawHead(signal *world.Signal, shown signaling.Aspect, box canvas.Rect, zoom float64) {
	a.canvas.Unthemed(func() { a.paintHead(signal, shown, box, zoom) })
}

func (a *App) paintHead(signal *world.Signal, shown signaling.Aspect, box canvas.Rect, zoom float64) {
	c, centre := a.canvas, box.Centre()
	if signal.Kind == signaling.Distant {
		// As on the railway, a square plate marks it out from the round ends of a main signal.
		c.Fill(box, muted)
		c.Fill(box.Inset(3*zoom, 3*zoom), unlit)
	} else {
		a.drawRounded(box, steel)
		a.drawRounded(box.Inset(1, 1), unlit)
	}
	if signal.Kind == signaling.Repeater {
		a.drawRepeaterLamps(centre, shown, zoom)
		return
	}
	// A stuck signal may show what it has no lamps for.
	layout := layoutFor(signal.Aspects.With(shown))
	pitch := min(lampPitch*zoom, max(box.Width(), box.Height())/float64(len(layout.colours)))
	for i := range len(layout.colours) {
		at, offset := centre, (float64(i)-float64(len(layout.colours)-1)/2)*pitch
		if box.Width() > box.Height() {
			at.X += offset
		} else {
			at.Y += offset
		}
		if paint := lampPaints[layout.colours[i]]; slices.Contains(layout.lit[shown], i) {
			c.Disc(at, pitch*0.75, translucent(paint, 0x48))
			c.Disc(at, pitch*0.48, paint)
		} else {
			c.Disc(at, pitch*0.36, raised)
		}
	}
}

// drawRepeaterLamps lights three white lamps: level for stop, upright for proceed, and otherwise aslant.
func (a *App) drawRepeaterLamps(centre canvas.Point, shown signaling.Aspect, zoom float64) {
	step, paint := canvas.Point{X: 4.2, Y: -4.2}, ink
	switch shown {
	case signaling.Dark:
		paint = raised
	case signaling.Stop:
		step = canvas.Point{X: 6}
	case signaling.Proceed:
		step = canvas.Point{Y: 6}
	default:
	}
	for _, steps := range []float64{-zoom, 0, zoom} {
		a.canvas.Disc(canvas.Point{X: centre.X + steps*step.X, Y: centre.Y + steps*step.Y}, 2.3*zoom, paint)
	}
}
