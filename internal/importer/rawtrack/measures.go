package rawtrack

import (
	"math"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Metres converts a file's distance, and reports whether it is within the length of the longest track, either way.
func Metres(metres float64) (unit.Length, bool) {
	if math.IsNaN(metres) || math.Abs(metres) > world.MaxLineLength.Metres() {
		return 0, false
	}
	return unit.Length(math.Round(metres*1000)) * unit.Millimetre, true
}

// KMH converts a file's speed to the nearest 0.1 km/h, and reports whether a layout can have it as a limit.
func KMH(kmh float64) (unit.Speed, bool) {
	if math.IsNaN(kmh) || kmh < 1 || kmh > world.MaxSpeed.KMH() {
		return 0, false
	}
	return unit.Speed(math.Round(kmh*10)) * (unit.KMH / 10), true
}

// Permille converts a file's gradient, and reports whether a layout can have it.
func Permille(permille float64) (unit.Slope, bool) {
	slope := math.Round(permille * float64(unit.Permille))
	if math.IsNaN(slope) || math.Abs(slope) > float64(world.MaxSlope) {
		return 0, false
	}
	return unit.Slope(slope), true
}

// overhang is how far beyond an end of its track rounding may have put something.
const overhang = unit.Metre

var checkThePlace = diagnosis.Say("give its place in metres along the track", "線路上の位置をメートルで書いてください")

// MarkOn returns a place on a track. It warns, and reports false, if that is off the track.
func (d *Doubts) MarkOn(t *Track, of Origin, metres float64) (Mark, bool) {
	at, ok := Metres(metres)
	if !ok || at < -overhang || at > t.Length+overhang {
		d.Add(of, diagnosis.Say("at %.10g m it is off its track, which is %s long, so it is left out", "%.10g m の位置は長さ %s の線路の外にあるため、除きました", metres, t.Length), checkThePlace)
		return Mark{}, false
	}
	return Mark{of, min(max(at, 0), t.Length)}, true
}

// SpanOn returns as much as lies on a track of what is between two places. It warns, and reports false, if none does.
func (d *Doubts) SpanOn(t *Track, of Origin, a, b float64) (Span, bool) {
	from, to := max(min(a, b), 0), min(max(a, b), t.Length.Metres())
	if from > to+overhang.Metres() {
		d.Add(of, diagnosis.Say("from %.10g m to %.10g m it is off its track, which is %s long, so that is left out", "%.10g m から %.10g m の範囲は長さ %s の線路の外にあるため、除きました", a, b, t.Length), checkThePlace)
	}
	var span Span
	span.From, _ = Metres(from)
	span.To, _ = Metres(to)
	return span, from < to
}

// Speed is KMH, with a warning for a limit that cannot be used.
func (d *Doubts) Speed(of Origin, kmh float64) (unit.Speed, bool) {
	speed, ok := KMH(kmh)
	if !ok {
		d.Add(of, diagnosis.Say("its limit of %.4g km/h is left out", "制限速度 %.4g km/h は除きました", kmh), diagnosis.Say("give one from 1 km/h to %s", "1 km/h から %s の範囲で指定してください", world.MaxSpeed))
	}
	return speed, ok
}

// AddGradient puts one on a track, or warns that it is too steep.
func (d *Doubts) AddGradient(t *Track, of Origin, span Span, permille float64) {
	if slope, ok := Permille(permille); ok {
		t.Gradients = append(t.Gradients, Gradient{span, slope})
	} else {
		d.Add(of, diagnosis.Say("its gradient of %.4g ‰ is left out", "勾配 %.4g ‰ は除きました", permille), diagnosis.Say("give one of no more than %s", "%s 以内で指定してください", world.MaxSlope))
	}
}
