package screen

import (
	"image/color"
	"math"
	"testing"
)

// contrast is that of WCAG 2, in which text needs 4.5.
func contrast(a, b color.NRGBA) float64 {
	luminance := func(c color.NRGBA) float64 {
		linear := func(part uint8) float64 {
			if v := float64(part) / 255; v > 0.04045 {
				return math.Pow((v+0.055)/1.055, 2.4)
			}
			return float64(part) / 255 / 12.92
		}
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestTextCanBeReadInBothThemes(t *testing.T) {
	for _, text := range []color.NRGBA{ink, pale, muted, chosenInk, green, yellow, orange, red, accent, violet, lessonInk} {
		for _, ground := range []color.NRGBA{backdrop, panel} {
			if dark, light := contrast(text, ground), contrast(onWhite(text), onWhite(ground)); min(dark, light) < 4.5 {
				t.Errorf("%v on %v has a contrast of %.1f, and %.1f on white", text, ground, dark, light)
			}
		}
	}
}
