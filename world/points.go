package world

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// PointsFailure is all that is wrong with some points.
type PointsFailure struct {
	// Stuck points will not throw. Undetected ones report neither lie. Open ones stand between the two, and still report one.
	Stuck, Undetected, Open bool
}

// Points returns the particulars of some points of the interlocking's site.
func (l *Layout) Points(id interlocking.PointsID) Points { return Points(l.built.Points[id].Points) }

// Passage returns the positions at which a train comes onto a passage of the interlocking's site, and leaves it.
func (l *Layout) Passage(id interlocking.Passage) (from, to unit.Length) {
	return l.built.Passages[id].From, l.built.Passages[id].To()
}

// Lie returns how some points truly lie, and what they report.
func (w *World) Lie(id interlocking.PointsID) (truly, detected interlocking.Lie) {
	return w.parts.Lineside.Lie(id), w.parts.Lineside.Detected(id)
}

// Route returns how far a route of the table has got.
func (w *World) Route(id interlocking.RouteID) RouteState {
	return RouteState(w.parts.Lineside.Route(id).State)
}

// Locks reports whether any route locks a track circuit.
func (w *World) Locks(id CircuitID) bool {
	_, locked := w.parts.Lineside.RouteOver(plan.CircuitID(id))
	return locked
}

// Throw moves some points, and those worked with them, by their own lever.
func (w *World) Throw(id interlocking.PointsID, lie interlocking.Lie) Refusal {
	return refusalFrom(w.parts.Lineside.Throw(id, lie))
}

// TakeThrown returns the points that have begun to move since the last call, unless they are trailable. They stay valid until more do.
func (w *World) TakeThrown() []interlocking.PointsID { return w.parts.Lineside.TakeThrown() }

// FailPoints sets all that is wrong with some points. The zero value mends them.
func (w *World) FailPoints(id interlocking.PointsID, failure PointsFailure) {
	w.parts.Lineside.FailPoints(id, lineside.PointsFailure(failure))
}

// Burst forces over points that a train has run through. They are never detected again.
func (w *World) Burst(id interlocking.PointsID, lie interlocking.Lie) {
	w.parts.Lineside.Burst(id, lie)
}
