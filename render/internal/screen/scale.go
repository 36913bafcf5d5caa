package screen

import "github.com/heisoku-sim/heisoku/signaling/unit"

// scale maps a quantity to points along the canvas, across it or down it.
type scale[T ~int64] struct {
	from, to    T
	left, right float64
}

// ruler maps distances across the canvas. On a plain line, the line and the speed chart share one.
type ruler = scale[unit.Length]

func (s scale[T]) at(value T) float64 {
	return s.left + (s.right-s.left)*float64(value-s.from)/float64(s.to-s.from)
}

// value is the inverse of at.
func (s scale[T]) value(point float64) T {
	return s.from + T((point-s.left)/(s.right-s.left)*float64(s.to-s.from))
}

// length returns how much so many points stand for, and never zero.
func (s scale[T]) length(points float64) T {
	return max(1, T(points*float64(s.to-s.from)/max(1, s.right-s.left)))
}

// shows reports whether any of the stretch between two values is in view.
func (s scale[T]) shows(one, other T) bool {
	return max(one, other) >= s.from && min(one, other) <= s.to
}
