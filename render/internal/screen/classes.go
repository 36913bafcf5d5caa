package screen

import (
	"image/color"

	"github.com/heisoku-sim/heisoku/sim"
)

// classInk returns the colour of a class as it can be seen on the dark ground, and false if it has none.
// Timetables choose their colours for white paper, so a dark one is mixed with the ink until it is light enough.
func classInk(class *sim.Class) (color.NRGBA, bool) {
	const dimmest = 140
	c := class.Colour
	if c.A == 0 {
		return c, false
	}
	light := func(c color.NRGBA) float64 { return 0.3*float64(c.R) + 0.59*float64(c.G) + 0.11*float64(c.B) }
	if max(c.R, c.G, c.B) < 0x40 {
		return pale, true
	}
	share := max(dimmest-light(c), 0) / (light(ink) - min(light(c), dimmest))
	mix := func(own, other uint8) uint8 { return uint8(float64(own) + share*(float64(other)-float64(own))) }
	return color.NRGBA{R: mix(c.R, ink.R), G: mix(c.G, ink.G), B: mix(c.B, ink.B), A: 0xff}, true
}

// classInks gives the colour of each class that has one, by its id.
func classInks(classes []sim.Class) map[string]color.NRGBA {
	inks := map[string]color.NRGBA{}
	for i := range classes {
		if paint, has := classInk(&classes[i]); has {
			inks[classes[i].ID] = paint
		}
	}
	return inks
}
