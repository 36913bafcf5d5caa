package screen

import (
	"fmt"
	"math"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// coreSpeed is the brake core's unit of speed.
const coreSpeed = unit.KMH / 10

// brakeLab draws the brake core's curves for values that the user slides. It does not touch the run.
type brakeLab struct {
	*runPage
	// own are the patterns of the stock that the sliders began from.
	own, parameters brake.Parameters
	target          brake.Target
}

// knob is one slider. Its value is in the core's unit, of which so many make the unit shown.
type knob struct {
	name            world.Text
	unit            string
	per             float64
	low, high, step int32
	value           int32
	set             func(int32)
}

func (l *brakeLab) knobs() []knob {
	p, t := &l.parameters, &l.target
	knobs := []knob{
		{say("Service brake", "常用減速度"), "km/h/s", 10, 5, 60, 1, int32(p.Service), func(v int32) {
			p.Service, p.Emergency = brake.Deceleration(v), max(p.Emergency, brake.Deceleration(v))
		}},
		{say("Emergency brake", "非常減速度"), "km/h/s", 10, 5, 60, 1, int32(p.Emergency), func(v int32) {
			p.Service, p.Emergency = min(p.Service, brake.Deceleration(v)), brake.Deceleration(v)
		}},
		{say("Downhill", "下り勾配"), "‰", 1, 0, 70, 1, int32(t.Fall), func(v int32) { t.Fall = brake.Fall(v) }},
		{say("Target speed", "目標速度"), "km/h", 10, 0, int32(p.MaxSpeed), 50, int32(t.Speed), func(v int32) { t.Speed = brake.Speed(v) }},
	}
	for level, names := range [...][2]world.Text{
		{say("Warning margin", "警報の余裕"), say("Warning delay", "警報の空走")},
		{say("Service margin", "常用の余裕"), say("Service delay", "常用の空走")},
		{say("Emergency margin", "非常の余裕"), say("Emergency delay", "非常の空走")},
	} {
		knobs = append(knobs,
			knob{names[0], "m", 1, 0, 400, 5, int32(p.Margins[level]), func(v int32) { setInOrder(&p.Margins, level, brake.Metres(v)) }},
			knob{names[1], "s", 1000, 0, 10_000, 100, int32(p.Delays[level]), func(v int32) { setInOrder(&p.Delays, level, brake.Millis(v)) }})
	}
	return knobs
}

// setInOrder pushes the other levels along, since the core wants them never to grow.
func setInOrder[T ~int32](values *[3]T, level int, value T) {
	for i := range values {
		if i == level || i < level == (values[i] < value) {
			values[i] = value
		}
	}
}

func (l *brakeLab) draw(area canvas.Rect) {
	c := l.canvas
	if own := l.layout.Stocks[l.layout.Services[l.train.ID].Stock].Patterns; own != l.own {
		l.own, l.parameters = own, own
	}
	sliders := area.Take(376, margin)
	row := sliders.CutBottom(26)
	l.takeButton(&row, l.tell(say("Reset", "元に戻す")), button, func() { l.parameters, l.target = l.own, brake.Target{} })
	c.Text(row, l.tell(say("The sliders do not change the run.", "スライダーは走行には影響しません。")), small)
	height := min(sliders.Height()/5, 60)
	for i, k := range l.knobs() {
		if i%2 == 0 {
			row = sliders.CutTop(height)
		}
		box := row.Take((sliders.Width()-margin)/2, margin)
		top, name := box.CutTop(18), l.tell(k.name)
		top.CutRight(c.Text(top, fmt.Sprintf("%g %s", float64(k.value)/k.per, k.unit), small.In(ink).Aligned(canvas.Right)))
		c.Text(top, name, small)
		c.Slider(box.CutTop(20), name, float64(k.value-k.low)/float64(k.high-k.low), hovered, accent, func(share float64) {
			k.set(min(k.low+k.step*int32(math.Round(share*float64(k.high-k.low)/float64(k.step))), k.high))
		})
	}
	l.drawCurves(area)
}

func (l *brakeLab) drawCurves(area canvas.Rect) {
	c, legend := l.canvas, area.TakeTop(2*lineHeight, 6)
	// The axis holds still while a slider moves, unless a curve would leave it.
	reach, _ := l.own.Pattern(brake.Warning).Distance(l.own.MaxSpeed, 0, 0)
	farthest := reach * 3 / 2
	c.Text(legend.CutTop(lineHeight), l.tell(say("Each curve begins this far before the target, at {speed}:", "{speed} では、目標のこれだけ手前から始まります:"),
		"{speed}", (unit.Speed(l.parameters.MaxSpeed)*coreSpeed).String()), note)
	for level, look := range patterns {
		text := say("{name}: cannot stop", "{name}: 制動不能")
		distance, possible := l.parameters.Pattern(brake.Level(level)).Distance(l.parameters.MaxSpeed, l.target.Speed, l.target.Fall)
		if possible {
			text, farthest = verbatim("{name} {distance} m"), max(farthest, min(distance*11/10, 8*reach))
		}
		name := [...]world.Text{say("Warning", "警報"), say("Service", "常用"), say("Emergency", "非常")}[level]
		l.takeLegend(&legend, verbatim(l.tell(text, "{name}", l.tell(name), "{distance}", fmt.Sprint(distance))), stroke{look.paint, 2})
	}
	area.CutLeft(32)
	area.CutBottom(lineHeight)
	span := unit.Length(max(farthest, 100)) * unit.Metre
	chart := plot{ruler: ruler{-span, 0, area.Left, area.Right}, area: area, fastest: unit.Speed(l.parameters.MaxSpeed)*coreSpeed + 10*unit.KMH}
	c.Fill(area, panel)
	c.Explain(area, l.tell(say("The speed that each curve permits", "各パターンが許す速度")), l.tell(say("The target is at the right. The faint curves are the train's own, to a stop on the level.", "右端が目標です。薄い線はこの列車本来の、平坦線での停止パターンです。")))
	l.drawSpeedAxis(chart)
	l.drawDistanceAxis(chart)
	for level, look := range patterns {
		l.drawPattern(chart, l.own.Pattern(brake.Level(level)), brake.Target{}, stroke{translucent(look.paint, 0x50), 1.5})
		l.drawPattern(chart, l.parameters.Pattern(brake.Level(level)), l.target, stroke{look.paint, 2})
	}
}

func (l *brakeLab) drawPattern(chart plot, pattern brake.Pattern, target brake.Target, look stroke) {
	var points []canvas.Point
	for x := chart.left; x <= chart.right; x += 2 {
		at := chart.value(x)
		target.Distance = brake.Metres(-at / unit.Metre)
		points = append(points, chart.point(at, unit.Speed(pattern.Permitted(target))*coreSpeed))
	}
	l.canvas.Line(look.width, look.paint, points...)
}
