package screen

import "image/color"

// lightTwins gives each colour of the dark theme its twin on white. The warm ones are deepened until text in them can be read.
var lightTwins = map[color.NRGBA]color.NRGBA{
	backdrop: rgb(0xffffff), panel: rgb(0xf0f3f7), raised: rgb(0xdde3eb), hovered: rgb(0xc6cfdb), gridline: rgb(0xe1e6ed),
	platform: rgb(0xe2edf7), limitBand: rgb(0xb9c2cf), unlit: rgb(0xfafbfd), steel: rgb(0x7d899b), muted: rgb(0x505c6e),
	ink: rgb(0x10151c), pale: rgb(0x2c3643), chosenInk: rgb(0x0068b3), green: rgb(0x08753f), yellow: rgb(0x856400),
	orange: rgb(0xb04a00), red: rgb(0xc4142d), accent: rgb(0x2856c4), violet: rgb(0x7d2fb8), ghostInk: rgb(0xa68fcb),
	lessonInk: rgb(0xad1f75), heldTrack: rgb(0xf0c8cf), occupied: rgb(0xd93245),
}

// onWhite returns a colour as the light theme shows it. One that is not the theme's own is a class's, made light for the dark ground.
func onWhite(paint color.NRGBA) color.NRGBA {
	if paint == shade {
		return translucent(steel, paint.A)
	}
	if twin, known := lightTwins[translucent(paint, 0xff)]; known {
		return translucent(twin, paint.A)
	}
	deepen := func(part uint8) uint8 { return uint8(int(part) * 3 / 5) }
	return color.NRGBA{R: deepen(paint.R), G: deepen(paint.G), B: deepen(paint.B), A: paint.A}
}
