package journal

import (
	"iter"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Curve is one line of a speed chart.
type Curve struct {
	Name world.Text
	// Read returns false where there is no such curve.
	Read func(*Sample) (unit.Speed, bool)
}

// The curves. Patterns is indexed by brake.Level.
var (
	Speed    = Curve{world.Text{English: "Speed", Japanese: "速度"}, func(s *Sample) (unit.Speed, bool) { return s.Speed, true }}
	Limit    = Curve{world.Text{English: "Limit", Japanese: "制限速度"}, func(s *Sample) (unit.Speed, bool) { return s.Curves.Limit, true }}
	Patterns = [...]Curve{
		pattern(brake.Warning, "Warning", "警報パターン"),
		pattern(brake.Service, "Service brake", "常用パターン"),
		pattern(brake.Emergency, "Emergency brake", "非常パターン"),
	}
)

func pattern(level brake.Level, english, japanese string) Curve {
	return Curve{world.Text{English: english, Japanese: japanese}, func(s *Sample) (unit.Speed, bool) { return s.Curves.Patterns[level], s.Curves.Supervised }}
}

// Strokes yields each run of samples to draw in one stroke. The pen is lifted
// where the curve is absent, or would only lie along zero.
func (c Curve) Strokes(samples []Sample) iter.Seq[[]Sample] {
	return func(yield func([]Sample) bool) {
		from, previous := 0, unit.Speed(-1)
		for i := range samples {
			speed, present := c.Read(&samples[i])
			if !present || speed == 0 && previous == 0 {
				if from < i && !yield(samples[from:i]) {
					return
				}
				from = i
			}
			if previous = speed; !present {
				from = i + 1
			}
		}
		if from < len(samples) {
			yield(samples[from:])
		}
	}
}
