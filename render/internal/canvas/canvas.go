// Package canvas draws shapes, text and widgets. Callers work in points, and
// the canvas paints the screen's own pixels, so a dense screen stays sharp.
//
// A frame is first recorded, which needs no display, and then painted.
package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
)

// Canvas is one frame. It remembers what can be clicked until the next begins.
type Canvas struct {
	// Theme, if set, gives the colour in which each is really painted.
	Theme func(color.NRGBA) color.NRGBA

	font   *text.GoTextFaceSource
	widths map[measured]float64
	// scale is pixels per point.
	scale float64
	clip  Rect
	layer int
	// blockingLayer is the highest that keeps the pointer from those below.
	blockingLayer int
	// scrolling is set inside a Scroll.
	scrolling bool

	mesh    mesh
	batches []batch
	texts   []Written
	white   *ebiten.Image

	pointer  Point
	zones    []zone
	dragging func(Point)
	// tap is due when the button is let go, unless the pointer leaves pressedAt.
	tap       func(Point)
	pressedAt Point
}

// batch is shapes and then text, all under one clip. Each begins where the last ended.
type batch struct {
	clip                     Rect
	vertices, indices, texts int
}

// New returns a canvas.
func New() (*Canvas, error) {
	font, err := text.NewGoTextFaceSource(bytes.NewReader(fonts.MPlus1pRegular_ttf))
	if err != nil {
		return nil, fmt.Errorf("cannot load the font: %w", err)
	}
	return &Canvas{font: font, widths: map[measured]float64{}, scale: 1, pointer: Point{X: -1, Y: -1}}, nil
}

// Begin starts a frame of a size in pixels, with so many to a point, and returns
// the area to draw in.
func (c *Canvas) Begin(size image.Point, scale float64) Rect {
	c.scale, c.layer, c.zones, c.batches, c.texts = scale, 0, c.zones[:0], c.batches[:0], c.texts[:0]
	c.blockingLayer = 0
	c.mesh = mesh{vertices: c.mesh.vertices[:0], indices: c.mesh.indices[:0]}
	c.clip = Rect{Right: float64(size.X) / scale, Bottom: float64(size.Y) / scale}
	return c.clip
}

// Within confines what draw paints, and what it makes clickable, to an area.
func (c *Canvas) Within(area Rect, draw func()) {
	clip := c.clip
	c.endBatch()
	if c.clip = area.intersect(clip); !c.pixels(c.clip).Empty() {
		draw()
		c.endBatch()
	}
	c.clip = clip
}

// Unthemed has draw paint in the very colours that it names, as a thing of the real railway needs.
func (c *Canvas) Unthemed(draw func()) {
	theme := c.Theme
	c.Theme = nil
	draw()
	c.Theme = theme
}

func (c *Canvas) themed(paint color.NRGBA) color.NRGBA {
	if c.Theme == nil {
		return paint
	}
	return c.Theme(paint)
}

// Overlay puts all that follows above what has been drawn. Within one layer,
// text may lie above shapes that came after it.
func (c *Canvas) Overlay() {
	c.endBatch()
	c.layer++
}

func (c *Canvas) endBatch() {
	c.batches = append(c.batches, batch{c.clip, len(c.mesh.vertices), len(c.mesh.indices), len(c.texts)})
	c.mesh.base = len(c.mesh.vertices)
}

// Paint puts the frame on an image.
func (c *Canvas) Paint(screen *ebiten.Image) {
	if c.white == nil {
		sheet := ebiten.NewImage(3, 3)
		sheet.Fill(color.White)
		c.white = sheet.SubImage(image.Rect(1, 1, 2, 2)).(*ebiten.Image)
	}
	c.endBatch()
	var before batch
	for _, b := range c.batches {
		target := screen.SubImage(c.pixels(b.clip)).(*ebiten.Image)
		if b.indices > before.indices {
			target.DrawTriangles32(c.mesh.vertices[before.vertices:b.vertices], c.mesh.indices[before.indices:b.indices], c.white, nil)
		}
		for i := before.texts; i < b.texts; i++ {
			c.paintText(target, &c.texts[i])
		}
		before = b
	}
}

// pixels does not put a reversed rectangle right, so that it stays empty.
func (c *Canvas) pixels(r Rect) image.Rectangle {
	round := func(v float64) int { return int(math.Round(v * c.scale)) }
	return image.Rectangle{Min: image.Pt(round(r.Left), round(r.Top)), Max: image.Pt(round(r.Right), round(r.Bottom))}
}
