package canvas

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

// Input is what the user has done since the last update.
type Input struct {
	// Pointer is in pixels. Pressed is set as its button goes down, and Held while it is.
	Pointer       image.Point
	Pressed, Held bool
	// Wheel counts notches away from the user.
	Wheel float64
	// Keys have just gone down, and Repeats are those and the ones that are being held.
	Keys, Repeats  []ebiten.Key
	Shift, Control bool
	Typed          []rune
}

// Struck reports whether a key has just gone down.
func (in *Input) Struck(key ebiten.Key) bool {
	return slices.Contains(in.Keys, key) || key == ebiten.KeyEnter && slices.Contains(in.Keys, ebiten.KeyNumpadEnter)
}

// Repeated is Struck, and then true at intervals while the key is held.
func (in *Input) Repeated(key ebiten.Key) bool {
	return in.Struck(key) || slices.Contains(in.Repeats, key)
}

// Response is what an area does. Where areas overlap, the last drawn that has
// a way to respond is the one that does.
type Response struct {
	// Name is what a person would call it.
	Name  string
	Click func()
	// Drag is called as the button goes down. What it returns follows the pointer until it is let go.
	Drag func(from Point) func(to Point)
	// Tap is the click of an area that has a Drag: the button is let go where it went down.
	Tap   func(at Point)
	Wheel func(notches float64, at Point)
	// Explain gives a title and then sentences, to show while the pointer rests there.
	Explain func() []string
	// Blocks keeps everything from what lies below.
	Blocks bool
}

type zone struct {
	area Rect
	Response
}

// Respond gives an area a response, and reports whether the pointer is over it.
func (c *Canvas) Respond(area Rect, r Response) (hovered bool) {
	if area = area.intersect(c.clip); area.Width() > 0 && area.Height() > 0 {
		c.zones = append(c.zones, zone{area, r})
	}
	if r.Blocks {
		c.blockingLayer = c.layer
	}
	return c.dragging == nil && area.Contains(c.pointer)
}

// Clickable is Respond for a click alone.
func (c *Canvas) Clickable(area Rect, name string, click func()) (hovered bool) {
	return c.Respond(area, Response{Name: name, Click: click})
}

// Explain is Respond for an explanation that is at hand.
func (c *Canvas) Explain(area Rect, lines ...string) {
	c.Respond(area, Response{Explain: func() []string { return lines }})
}

func (c *Canvas) under(responds func(*Response) bool) Response {
	for i := range slices.Backward(c.zones) {
		if z := &c.zones[i]; z.area.Contains(c.pointer) && (z.Blocks || responds(&z.Response)) {
			return z.Response
		}
	}
	return Response{}
}

func takesPress(r *Response) bool { return r.Click != nil || r.Drag != nil }

// HandlePointer acts on the last frame. Call it from an update, so that drawing
// never changes what is drawn.
func (c *Canvas) HandlePointer(in *Input) {
	c.pointer = Point{float64(in.Pointer.X) / c.scale, float64(in.Pointer.Y) / c.scale}
	if r := c.under(func(r *Response) bool { return r.Wheel != nil }); in.Wheel != 0 && r.Wheel != nil {
		r.Wheel(in.Wheel, c.pointer)
	}
	switch r := c.under(takesPress); {
	case in.Pressed && r.Click != nil:
		r.Click()
	case in.Pressed && r.Drag != nil:
		c.dragging, c.tap, c.pressedAt = r.Drag(c.pointer), r.Tap, c.pointer
	}
	if c.dragging != nil {
		c.dragging(c.pointer)
	}
	const tremor = 3 // Points that a hand may stray in a click.
	if math.Hypot(c.pointer.X-c.pressedAt.X, c.pointer.Y-c.pressedAt.Y) > tremor {
		c.tap = nil
	}
	if !in.Held {
		if c.tap != nil {
			c.tap(c.pressedAt)
		}
		c.dragging, c.tap = nil, nil
	}
}

// Pointer returns where the pointer is.
func (c *Canvas) Pointer() Point { return c.pointer }

// CanClick reports whether the pointer is over something to click.
func (c *Canvas) CanClick() bool { return c.under(takesPress).Click != nil }

// Explanation returns that of what the pointer is over, if any. Text that was shortened is given whole.
func (c *Canvas) Explanation() []string {
	if c.dragging != nil {
		return nil
	}
	if r := c.under(func(r *Response) bool { return r.Explain != nil || r.Click != nil }); r.Explain != nil {
		return r.Explain()
	}
	for i := range c.texts {
		if w := &c.texts[i]; w.Shortened && w.Layer >= c.blockingLayer && w.Box.intersect(w.Clip).Contains(c.pointer) {
			return []string{w.whole}
		}
	}
	return nil
}

// Controls returns the pixels of each area that has a name and is not blocked.
func (c *Canvas) Controls() map[string]image.Rectangle {
	controls := map[string]image.Rectangle{}
	for _, z := range c.zones {
		for name, area := range controls {
			if z.Blocks && area.In(c.pixels(z.area)) {
				delete(controls, name)
			}
		}
		if z.Name != "" {
			controls[z.Name] = c.pixels(z.area)
		}
	}
	return controls
}
