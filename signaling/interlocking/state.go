package interlocking

import "slices"

// Hindrance is the kind of thing that keeps a command from being carried out.
type Hindrance uint8

// The hindrances. Each comment names the fields of an Obstacle that count.
const (
	Unhindered Hindrance = iota
	// ByRoute: Route, which is the route itself or one that bars it.
	ByRoute
	// ByPointsLock: Points, and the Route that holds them the other way.
	ByPointsLock
	// ByCircuit: Circuit, which is occupied. It is the route's first, or locks points that would have to move.
	ByCircuit
)

// Obstacle is what keeps a command from being carried out. The zero value is nothing.
type Obstacle struct {
	Hindrance Hindrance
	Route     RouteID
	Points    PointsID
	Circuit   CircuitID
}

// State is the logic as it runs. It has no clock. Each input settles it at once.
type State struct {
	rules  Rules[bool]
	routes []Latches[bool]
	locks  []bool
	field  field
}

// Running returns the rules as a State runs them.
func Running(l *Logic) Rules[bool] { return Rules[bool]{truth{}, l} }

type truth struct{}

func (truth) Const(value bool) bool { return value }
func (truth) Not(a bool) bool       { return !a }
func (truth) And(a, b bool) bool    { return a && b }
func (truth) Or(a, b bool) bool     { return a || b }

type field struct {
	occupied         []bool
	detected, called []Lie
}

func (f *field) Occupied(id CircuitID) bool          { return f.occupied[id] }
func (f *field) Detected(id PointsID, lie Lie) bool  { return f.detected[id] == lie }
func (f *field) Called(group PointsID, lie Lie) bool { return f.called[group] == lie }

// NewState returns the logic at rest: every circuit clear, and all points called and detected normal.
func NewState(l *Logic) *State {
	s := &State{rules: Running(l), routes: make([]Latches[bool], len(l.Rows))}
	s.field = field{make([]bool, len(l.Site.Circuits)), make([]Lie, len(l.Site.Points)), make([]Lie, len(l.Site.Points))}
	locks := 0
	for i := range l.Rows {
		locks += len(l.Rows[i].Circuits)
	}
	s.shareOut(make([]bool, locks))
	return s
}

// shareOut gives each route its part of one list of locks, so that a copy is cheap.
func (s *State) shareOut(locks []bool) {
	s.locks = locks
	for i := range s.routes {
		count := len(s.rules.Logic.Rows[i].Circuits)
		s.routes[i].Locked, locks = locks[:count:count], locks[count:]
	}
}

// Clone returns a state that shares only the logic.
func (s *State) Clone() *State {
	c := &State{rules: s.rules, routes: slices.Clone(s.routes)}
	c.field = field{slices.Clone(s.field.occupied), slices.Clone(s.field.detected), slices.Clone(s.field.called)}
	c.shareOut(slices.Clone(s.locks))
	return c
}

// Occupy sets what a track circuit reports.
func (s *State) Occupy(id CircuitID, occupied bool) {
	s.field.occupied[id] = occupied
	for _, route := range s.rules.Logic.needing[id] {
		if !s.Free(route) {
			s.rules.Settle(route, &s.routes[route], &s.field)
		}
	}
}

// Detect sets what some points report.
func (s *State) Detect(id PointsID, lie Lie) { s.field.detected[id] = lie }

// Refuses returns what would keep a route from being set.
func (s *State) Refuses(id RouteID) Obstacle {
	row := &s.rules.Logic.Rows[id]
	if !s.Free(id) {
		return Obstacle{Hindrance: ByRoute, Route: id}
	}
	for _, other := range row.Conflicts {
		if !s.Free(other) && s.rules.Bars(other, &s.routes[other], id) {
			return Obstacle{Hindrance: ByRoute, Route: other}
		}
	}
	for _, g := range row.grips {
		// A route that is not listed can bar it only through points.
		for _, other := range s.rules.Logic.holding[g.group] {
			if !row.lists(other) && !s.Free(other) && s.rules.Bars(other, &s.routes[other], id) {
				return Obstacle{Hindrance: ByRoute, Route: other}
			}
		}
		if obstacle := s.refusesCall(g.group, g.lie); obstacle.Hindrance != Unhindered {
			return obstacle
		}
	}
	if !s.rules.Ready(id, &s.field) {
		return Obstacle{Hindrance: ByCircuit, Circuit: row.Circuits[0]}
	}
	return Obstacle{}
}

func (s *State) refusesCall(group PointsID, lie Lie) Obstacle {
	if s.field.Called(group, lie) {
		return Obstacle{}
	}
	l := s.rules.Logic
	for _, holder := range l.holding[group] {
		if s.rules.Holds(holder, &s.routes[holder], group) {
			return Obstacle{Hindrance: ByPointsLock, Points: group, Route: holder}
		}
	}
	if s.rules.Unoccupied(group, &s.field) {
		return Obstacle{}
	}
	under := slices.IndexFunc(l.members[group], func(id PointsID) bool { return s.field.Occupied(l.Site.Points[id].Circuit) })
	return Obstacle{Hindrance: ByCircuit, Circuit: l.Site.Points[l.members[group][under]].Circuit}
}

// Set locks a route and calls its points, unless something is in the way.
func (s *State) Set(id RouteID) Obstacle {
	obstacle := s.Refuses(id)
	if obstacle.Hindrance == Unhindered {
		s.routes[id].Set = true
		for _, g := range s.rules.Logic.Rows[id].grips {
			s.field.called[g.group] = g.lie
		}
	}
	return obstacle
}

// Throw calls some points, and those worked with them, by their own lever (単独てこ).
func (s *State) Throw(id PointsID, lie Lie) Obstacle {
	group := s.rules.Logic.Site.Points[id].Group
	obstacle := s.refusesCall(group, lie)
	if obstacle.Hindrance == Unhindered {
		s.field.called[group] = lie
	}
	return obstacle
}

// Cancel puts back a route that is set. If held is set, as it must be for a train that is approaching, it stays locked until Expire.
func (s *State) Cancel(id RouteID, held bool) { s.rules.Cancel(&s.routes[id], true, held) }

// Release frees a route by hand, whatever the circuits report. It is outside the proof: staff must first have seen that no train is on it.
func (s *State) Release(id RouteID) {
	l := &s.routes[id]
	l.Set, l.Cancelled, l.Overlap = false, false, false
	clear(l.Locked)
}

// Wind notes that staff have moved some points, and those worked with them, by hand. Like Release, it is outside the proof.
func (s *State) Wind(id PointsID, lie Lie) { s.field.called[s.rules.Logic.Site.Points[id].Group] = lie }

// Expire is for when the time of a cancelled route has run out.
func (s *State) Expire(id RouteID) { s.routes[id].Cancelled = false }

// Stood releases the overlap of a route whose train has come to a stand, or has been let past its exit.
func (s *State) Stood(id RouteID) { s.routes[id].Overlap = false }

// Free reports whether a route holds nothing.
func (s *State) Free(id RouteID) bool {
	// This is asked of many routes at each change, so it is Rules.Free written out. A test compares the two.
	l := &s.routes[id]
	return !l.Set && !l.Cancelled && !l.Overlap && !slices.Contains(l.Locked, true)
}

// Latches returns what is remembered of a route. Its list is the state's own: copy that to keep it, and do not change it.
func (s *State) Latches(id RouteID) Latches[bool] { return s.routes[id] }

// Proceeds reports whether a route lets its signal show better than stop.
func (s *State) Proceeds(id RouteID) bool { return s.rules.Proceeds(id, s.routes[id].Set, &s.field) }

// Called returns the lie that some points were last sent to.
func (s *State) Called(id PointsID) Lie { return s.field.called[s.rules.Logic.Site.Points[id].Group] }
