package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// PointsFailure is all that is wrong with some points.
type PointsFailure struct {
	// Stuck points will not throw. Undetected ones report neither lie. Open ones stand between the two, and still report one.
	Stuck, Undetected, Open bool
}

// machine is the state of some points.
type machine struct {
	// lie is where they are or, until arrives, where they are going.
	lie     interlocking.Lie
	moves   bool
	arrives unit.Time
	failure PointsFailure
	// burst is set once a train has run through them, which ends their detection for good.
	burst bool
	// secured is set while staff have them clamped, and so closed.
	secured bool
}

// Lie returns how some points truly lie.
func (ls *Lineside) Lie(id interlocking.PointsID) interlocking.Lie {
	if m := &ls.points[id]; !m.moves && (!m.failure.Open || m.secured) {
		return m.lie
	}
	return interlocking.Neither
}

// IsMoving reports whether some points are on their way over, or have been thrown in this tick.
func (ls *Lineside) IsMoving(id interlocking.PointsID) bool {
	return ls.points[id].moves || slices.Contains(ls.thrown, id)
}

// Detected returns what some points report.
func (ls *Lineside) Detected(id interlocking.PointsID) interlocking.Lie {
	if m := &ls.points[id]; !m.moves && !m.failure.Undetected && !m.burst {
		return m.lie
	}
	return interlocking.Neither
}

// UndetectedPoints returns the first points of a signal's route that do not report the lie that it needs, or None.
func (ls *Lineside) UndetectedPoints(id plan.SignalID) interlocking.PointsID {
	if !ls.RouteIsSet(id) {
		return none
	}
	for _, hold := range ls.layout.Routes[ls.signals[id].Route].Holds() {
		for _, points := range ls.layout.Interlocking.WorkedWith(hold.Points) {
			if ls.Detected(points) != hold.Lie {
				return points
			}
		}
	}
	return none
}

// LiesFor reports whether the points of a route are detected as it needs them, or would be at once.
func (ls *Lineside) LiesFor(id interlocking.RouteID) bool {
	r := &ls.layout.Routes[id]
	return r.ThrowTime == 0 || !slices.ContainsFunc(r.Holds(), func(h interlocking.Hold) bool { return ls.Detected(h.Points) != h.Lie })
}

// FailPoints sets all that is wrong with some points. The zero value mends them.
func (ls *Lineside) FailPoints(id interlocking.PointsID, failure PointsFailure) {
	ls.points[id].failure, ls.points[id].secured = failure, false
	ls.pointsChanged(id)
	ls.work(id)
}

// Burst is for a train that runs through points that lie against it. It forces them over.
func (ls *Lineside) Burst(id interlocking.PointsID, lie interlocking.Lie) {
	ls.points[id].burst, ls.points[id].lie = true, lie
	ls.arrive(id)
}

// Throw moves some points, and those worked with them, by their own lever.
func (ls *Lineside) Throw(id interlocking.PointsID, lie interlocking.Lie) report.Refusal {
	for _, clamped := range ls.clamped {
		if ls.layout.Interlocking.LieOf(clamped, id) == lie.Opposite() {
			return LockOf(ls.Route(clamped))
		}
	}
	refusal := ls.refusalFor(ls.interlocking.Throw(id, lie))
	ls.workAll(id)
	return refusal
}

// TakeThrown returns the points that have begun to move since the last call. They stay valid until more do.
func (ls *Lineside) TakeThrown() []interlocking.PointsID {
	thrown := ls.thrown
	ls.thrown = ls.thrown[:0]
	return thrown
}

func (ls *Lineside) workAll(id interlocking.PointsID) {
	for _, points := range ls.layout.Interlocking.WorkedWith(id) {
		ls.work(points)
	}
}

// work starts the machine of some points that lie otherwise than they were called. One
// that was stuck catches up when it is mended, but not while its track circuit is down.
func (ls *Lineside) work(id interlocking.PointsID) {
	m, points, called := &ls.points[id], &ls.layout.Points[id], ls.interlocking.Called(id)
	if m.lie == called || m.failure.Stuck || m.burst || ls.ReportsOccupied(points.Site.Circuit) {
		return
	}
	m.lie, m.secured = called, false
	if !points.Trailable {
		ls.thrown = append(ls.thrown, id)
	}
	if points.ThrowTime == 0 {
		ls.arrive(id)
		return
	}
	if !m.moves {
		ls.moving = append(ls.moving, id)
	}
	m.moves, m.arrives = true, ls.journal.Now.Add(points.ThrowTime)
	ls.pointsChanged(id)
}

// Wind has staff move all the points that a route holds by hand, and secure them.
func (ls *Lineside) Wind(id interlocking.RouteID) {
	for _, hold := range ls.layout.Routes[id].Holds() {
		ls.interlocking.Wind(hold.Points, hold.Lie)
		for _, points := range ls.layout.Interlocking.WorkedWith(hold.Points) {
			m, failed := &ls.points[points], ls.points[points].failure != PointsFailure{} || ls.points[points].burst
			m.lie, m.secured = hold.Lie, true
			ls.arrive(points)
			if failed {
				ls.journal.Record(report.Event{Kind: report.PointsClamped, Train: none, Landmark: report.Points(points), Track: int32(hold.Lie)})
			}
		}
	}
}

// arrive ends the movement of some points, and has each signal before them look where they now lead.
func (ls *Lineside) arrive(id interlocking.PointsID) {
	m, site := &ls.points[id], ls.layout.Points[id].Site
	m.moves, ls.moving = false, slices.DeleteFunc(ls.moving, func(other interlocking.PointsID) bool { return other == id })
	if ls.next[site.Toe] != site.Legs[m.lie] {
		ls.next[site.Toe] = site.Legs[m.lie]
		for _, signal := range ls.layout.Circuits[site.Circuit].Guards {
			ls.trace(signal)
		}
		ls.traffic.Disturb(site.Toe)
	}
	ls.pointsChanged(id)
}

func (ls *Lineside) trace(id plan.SignalID) {
	post, s := &ls.layout.Posts[id], &ls.signals[id]
	run := ls.layout.RunToSignal(ls.next[post.Approach], ls.Next)
	last := &ls.layout.Passages[run[len(run)-1]]
	s.Circuits, s.Ahead, s.Lead = ls.layout.CircuitsOf(run), last.Exit, ls.layout.LeadOnto(post, run[len(run)-1])
	ls.markStale(id)
}

// pointsChanged passes their detection on to the interlocking, and so to the signals.
func (ls *Lineside) pointsChanged(id interlocking.PointsID) {
	ls.interlocking.Detect(id, ls.Detected(id))
	ls.traffic.PanelChanged(ls.layout.Circuits[ls.layout.Points[id].Site.Circuit].Concerns)
	ls.feedRelays(ls.layout.Points[id].Site.Circuit)
	for _, route := range ls.layout.Interlocking.Holding(id) {
		if ls.routes[route].State == report.RouteSet {
			ls.markStale(ls.routes[route].Signal)
		}
	}
}
