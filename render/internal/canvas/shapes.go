package canvas

import (
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// mesh is triangles whose edges fade out over one pixel. Ebiten's smoothed paths
// would do, but they are slow without a GPU and lose parts of a long zigzag.
type mesh struct {
	vertices []ebiten.Vertex
	indices  []uint32
	// base is the first vertex of the present batch, from which indices count.
	base, painted int
}

// Fill paints a rectangle on whole pixels.
func (c *Canvas) Fill(r Rect, paint color.NRGBA) {
	p := c.pixels(r.intersect(c.clip))
	if p.Empty() {
		return
	}
	first := c.mesh.next()
	for _, corner := range [...][2]int{{p.Min.X, p.Min.Y}, {p.Max.X, p.Min.Y}, {p.Max.X, p.Max.Y}, {p.Min.X, p.Max.Y}} {
		c.addVertex(Point{float64(corner[0]) / c.scale, float64(corner[1]) / c.scale}, 1)
	}
	c.mesh.addQuad(first, first+1, first+2, first+3)
	c.paint(paint)
}

// Outline paints a frame just inside a rectangle.
func (c *Canvas) Outline(r Rect, width float64, paint color.NRGBA) {
	c.Fill(r.CutTop(width), paint)
	c.Fill(r.CutBottom(width), paint)
	c.Fill(r.CutLeft(width), paint)
	c.Fill(r.CutRight(width), paint)
}

// Disc paints a filled circle.
func (c *Canvas) Disc(centre Point, radius float64, paint color.NRGBA) {
	c.addDisc(centre, radius)
	c.paint(paint)
}

// Polygon paints the inside of a convex shape.
func (c *Canvas) Polygon(paint color.NRGBA, corners ...Point) {
	c.addPolygon(corners)
	c.paint(paint)
}

// Line paints a line through some points.
func (c *Canvas) Line(width float64, paint color.NRGBA, points ...Point) {
	// Past this cosine, a bend would show a notch.
	const gentlestBend = 0.99
	var before Point
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		if from == to {
			continue
		}
		across := normal(from, to)
		if width > 2 && before != (Point{}) && dot(before, across) < gentlestBend {
			c.addDisc(from, width/2)
		}
		c.addSegment(from, to, across, width)
		before = across
	}
	c.paint(paint)
}

func (c *Canvas) addSegment(from, to, across Point, width float64) {
	first, fade := c.mesh.next(), 0.5/c.scale
	if width <= 3*fade {
		// A hairline is all edge, and needs half the triangles.
		for _, end := range [...]Point{from, to} {
			c.addVertex(end.along(across, -width), 0)
			c.addVertex(end, 1)
			c.addVertex(end.along(across, width), 0)
		}
		c.mesh.addQuad(first, first+1, first+4, first+3)
		c.mesh.addQuad(first+1, first+2, first+5, first+4)
		return
	}
	for _, end := range []Point{from, to} {
		c.addVertex(end.along(across, -width/2-fade), 0)
		c.addVertex(end.along(across, -width/2+fade), 1)
		c.addVertex(end.along(across, width/2-fade), 1)
		c.addVertex(end.along(across, width/2+fade), 0)
	}
	for i := first; i < first+3; i++ {
		c.mesh.addQuad(i, i+1, i+5, i+4)
	}
}

func (c *Canvas) addDisc(centre Point, radius float64) {
	var room [64]Point
	corners := room[:min(8+int(radius*c.scale), len(room))]
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = centre.along(Point{cos, sin}, radius)
	}
	c.addPolygon(corners)
}

func (c *Canvas) addPolygon(corners []Point) {
	first, count := c.mesh.next(), len(corners)
	fade := 0.5 / c.scale
	if edge := normal(corners[0], corners[1]); dot(edge, corners[2]) > dot(edge, corners[1]) {
		fade = -fade // The corners run the other way round.
	}
	for i, corner := range corners {
		in, out := normal(corners[(i+count-1)%count], corner), normal(corner, corners[(i+1)%count])
		mitre, reach := in.along(out, 1), fade/max(0.5, 1+dot(in, out))
		inner := c.mesh.next()
		c.addVertex(corner.along(mitre, -reach), 1)
		c.addVertex(corner.along(mitre, reach), 0)
		following := inner + 2
		if i == count-1 {
			following = first
		}
		c.mesh.addQuad(inner, inner+1, following+1, following)
		c.mesh.indices = append(c.mesh.indices, first, inner, following)
	}
}

func (c *Canvas) addVertex(p Point, cover float32) {
	c.mesh.vertices = append(c.mesh.vertices, ebiten.Vertex{
		DstX: float32(p.X * c.scale), DstY: float32(p.Y * c.scale), SrcX: 1.5, SrcY: 1.5, ColorA: cover,
	})
}

func (m *mesh) next() uint32 { return uint32(len(m.vertices) - m.base) } //nolint:gosec // A frame has far fewer.

func (m *mesh) addQuad(a, b, c, d uint32) { m.indices = append(m.indices, a, b, c, a, c, d) }

// paint colours what has been added since the last call.
func (c *Canvas) paint(paint color.NRGBA) {
	m := &c.mesh
	paint = c.themed(paint)
	r, g, b, a := float32(paint.R)/0xff, float32(paint.G)/0xff, float32(paint.B)/0xff, float32(paint.A)/0xff
	for ; m.painted < len(m.vertices); m.painted++ {
		v := &m.vertices[m.painted]
		v.ColorR, v.ColorG, v.ColorB, v.ColorA = r, g, b, a*v.ColorA
	}
}

func (p Point) along(direction Point, distance float64) Point {
	return Point{p.X + direction.X*distance, p.Y + direction.Y*distance}
}

// normal returns the unit vector at right angles to the way from one point to another.
func normal(from, to Point) Point {
	length := math.Sqrt((to.X-from.X)*(to.X-from.X) + (to.Y-from.Y)*(to.Y-from.Y))
	return Point{(to.Y - from.Y) / length, (from.X - to.X) / length}
}

func dot(a, b Point) float64 { return a.X*b.X + a.Y*b.Y }
