package canvas

// Point is a place on the canvas, in points from the top left.
type Point struct{ X, Y float64 }

// Rect is an area of the canvas, in points.
type Rect struct{ Left, Top, Right, Bottom float64 }

// Around returns the area of a size that is centred on x and y.
func Around(x, y, width, height float64) Rect {
	return Rect{x - width/2, y - height/2, x + width/2, y + height/2}
}

// Width returns the width.
func (r Rect) Width() float64 { return r.Right - r.Left }

// Height returns the height.
func (r Rect) Height() float64 { return r.Bottom - r.Top }

// Centre returns the middle.
func (r Rect) Centre() Point { return Point{(r.Left + r.Right) / 2, (r.Top + r.Bottom) / 2} }

// Inset returns the area with a margin taken off each side.
func (r Rect) Inset(x, y float64) Rect { return Rect{r.Left + x, r.Top + y, r.Right - x, r.Bottom - y} }

// CutTop removes a strip from the top, and returns it.
func (r *Rect) CutTop(height float64) Rect {
	r.Top += height
	return Rect{r.Left, r.Top - height, r.Right, r.Top}
}

// CutBottom removes a strip from the bottom, and returns it.
func (r *Rect) CutBottom(height float64) Rect {
	r.Bottom -= height
	return Rect{r.Left, r.Bottom, r.Right, r.Bottom + height}
}

// CutLeft removes a strip from the left, and returns it.
func (r *Rect) CutLeft(width float64) Rect {
	r.Left += width
	return Rect{r.Left - width, r.Top, r.Left, r.Bottom}
}

// CutRight removes a strip from the right, and returns it.
func (r *Rect) CutRight(width float64) Rect {
	r.Right -= width
	return Rect{r.Right, r.Top, r.Right + width, r.Bottom}
}

// Contains reports whether a point lies in it.
func (r Rect) Contains(p Point) bool {
	return r.Left <= p.X && p.X < r.Right && r.Top <= p.Y && p.Y < r.Bottom
}

func (r Rect) intersect(s Rect) Rect {
	return Rect{max(r.Left, s.Left), max(r.Top, s.Top), min(r.Right, s.Right), min(r.Bottom, s.Bottom)}
}

// Overlaps reports whether two areas share more than an edge.
func (r Rect) Overlaps(s Rect) bool {
	shared := r.intersect(s)
	return shared.Width() > 0 && shared.Height() > 0
}

// Take removes a strip from the left and a gap after it, and returns the strip.
func (r *Rect) Take(width, gap float64) Rect {
	strip := r.CutLeft(width)
	r.Left += gap
	return strip
}

// TakeRight is Take from the right.
func (r *Rect) TakeRight(width, gap float64) Rect {
	strip := r.CutRight(width)
	r.Right -= gap
	return strip
}

// TakeTop is Take from the top.
func (r *Rect) TakeTop(height, gap float64) Rect {
	strip := r.CutTop(height)
	r.Top += gap
	return strip
}
