package screen

import (
	"math"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// longestWholeLine is the longest line that opens with all of it in view.
	longestWholeLine = 8 * unit.Kilometre
	followingSpan    = 5 * unit.Kilometre
	narrowestSpan    = 300 * unit.Metre
	zoomPerNotch     = 1.25
)

// camera chooses the stretch of line in view.
type camera struct {
	line, span, centre unit.Length
	follows            bool
}

func newCamera(line unit.Length) camera {
	c := camera{line: line, span: line, follows: true}
	if line > longestWholeLine {
		c.span = followingSpan
	}
	return c
}

// zoom closes in on a position by some notches of the wheel, or draws back if they are negative.
func (c *camera) zoom(notches float64, on unit.Length) {
	before := float64(c.span)
	c.span = unit.Length(min(max(before/math.Pow(zoomPerNotch, notches), float64(narrowestSpan)), float64(c.line)))
	c.moveTo(on + unit.Length(float64(c.centre-on)*float64(c.span)/before))
}

func (c *camera) moveTo(centre unit.Length) { c.centre = max(c.span/2, min(centre, c.line-c.span/2)) }

// pan stops following, unless the whole line is in view and so nothing moves.
func (c *camera) pan(centre unit.Length) {
	c.moveTo(centre)
	c.follows = c.follows && c.span == c.line
}

// track follows a head, with a little more in view ahead than behind.
func (c *camera) track(head unit.Length, direction world.Direction) {
	if c.follows {
		c.centre = head + direction.Odometer(c.span/10)
	}
	c.moveTo(c.centre)
}

func (c *camera) ruler(left, right float64) ruler {
	from := max(0, min(c.centre-c.span/2, c.line-c.span))
	return ruler{from: from, to: from + c.span, left: left, right: right}
}

// steer is the response of an area that shares the camera's ruler.
func (c *camera) steer(x ruler) canvas.Response {
	return canvas.Response{
		Wheel: func(notches float64, at canvas.Point) { c.zoom(notches, x.value(at.X)) },
		Drag: func(from canvas.Point) func(canvas.Point) {
			centre := c.centre
			return func(to canvas.Point) {
				if to != from {
					c.pan(centre + x.value(from.X) - x.value(to.X))
				}
			}
		},
	}
}
