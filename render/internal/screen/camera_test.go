package screen

import (
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func TestCameraKeepsTheHeadInViewAndStaysOnTheLine(t *testing.T) {
	for _, line := range []unit.Length{100 * unit.Metre, 5 * unit.Kilometre, world.MaxLineLength} {
		for _, notches := range []float64{-1e6, -3, 0, 3, 1e6} {
			c := newCamera(line)
			c.zoom(notches, line/5)
			for _, direction := range []world.Direction{world.Down, world.Up} {
				for _, head := range []unit.Length{0, line / 3, line} {
					c.track(head, direction)
					x := c.ruler(50, 1250)
					if x.from < 0 || x.to > line || x.from >= x.to || !x.shows(head, head) {
						t.Errorf("line %v, %v notches, %v at %v: shows %v to %v", line, notches, direction, head, x.from, x.to)
					}
				}
			}
		}
	}
}
