package canvas

import "slices"

// labelGap keeps neighbours from reading as one.
const labelGap = 3

// Labels places labels that move about, so that none covers another.
type Labels struct {
	// Area is what they must stay inside, from left to right. If Bounded is set, they must from top to bottom too.
	Area    Rect
	Bounded bool
	// taken holds each box under every column that it touches, so that a claim looks at few.
	taken map[int][]Rect
}

// Avoid keeps later labels off an area.
func (l *Labels) Avoid(area Rect) {
	if l.taken == nil {
		l.taken = map[int][]Rect{}
	}
	for column, last := l.columns(area); column <= last; column++ {
		l.taken[column] = append(l.taken[column], area)
	}
}

func (l *Labels) columns(box Rect) (first, last int) {
	const width = 32
	return int(max(box.Left, l.Area.Left-labelGap) / width), int(min(box.Right, l.Area.Right+labelGap) / width)
}

// Claim takes a box for a label, if it is inside the area and free.
func (l *Labels) Claim(box Rect) bool {
	if box.Left < l.Area.Left || box.Right > l.Area.Right || l.Bounded && (box.Top < l.Area.Top || box.Bottom > l.Area.Bottom) {
		return false
	}
	room := box.Inset(-labelGap, 0)
	for column, last := l.columns(room); column <= last; column++ {
		if slices.ContainsFunc(l.taken[column], room.Overlaps) {
			return false
		}
	}
	l.Avoid(box)
	return true
}

// Label centres text on a point, at most so wide, and reports whether there was room.
func (c *Canvas) Label(labels *Labels, at Point, widest float64, s string, style Style) bool {
	width := min(c.Width(oneLine(s), style), widest)
	left := max(labels.Area.Left, min(at.X-width/2, labels.Area.Right-width))
	box := Around(left+width/2, at.Y, width, style.Size+2)
	box.Left, box.Right = left, min(left+width, labels.Area.Right)
	if !labels.Claim(box) {
		return false
	}
	c.Text(box, s, style)
	return true
}
