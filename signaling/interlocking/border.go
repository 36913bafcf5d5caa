package interlocking

import "github.com/heisoku-sim/heisoku/signaling/relay"

// Border is the wiring between the interlocking and one end of a direction circuit.
type Border struct {
	// Section numbers the section as its railway does, which counts those of double track too.
	Section int
	Network *relay.Network
	End     relay.End
	// In is the passage by which trains enter the section at this end.
	In Passage
	// Starts are the routes that work the input route, and Homes those that work home_route.
	Starts []Start
	Homes  []RouteID
	// Throat works the input points, unless any of Away is detected: the train is then bound for another line.
	Throat CircuitID
	Away   []Hold
}

// Start is a route into a single section, and the outputs of the direction circuit that govern it.
type Start struct {
	Route RouteID
	// ToSet must all be up for the route to be set, and ToClear for its signal to clear.
	ToSet, ToClear []relay.Variable
}

// Permits reports whether some outputs of a direction circuit are all up.
func (r Rules[B]) Permits(outputs []relay.Variable, up func(relay.Variable) B) B {
	all := r.Const(true)
	for _, output := range outputs {
		all = r.And(all, up(output))
	}
	return all
}

// Departs reports whether a route into a section keeps the input route up.
func (r Rules[B]) Departs(l *Latches[B]) B {
	return r.Not(r.Free(l))
}

// Arrives reports whether a route out of a section keeps the input home_route up. That lasts only while it
// locks its first circuit, since a route into the section may be set as soon as that is released.
func (r Rules[B]) Arrives(l *Latches[B]) B {
	if len(l.Locked) == 0 {
		return r.whole(l)
	}
	return r.Or(r.whole(l), l.Locked[0])
}

// Fouled reports whether the input points is down.
func (r Rules[B]) Fouled(throat CircuitID, away []Hold, f Field[B]) B {
	fouled := f.Occupied(throat)
	for _, h := range away {
		fouled = r.And(fouled, r.Not(f.Detected(h.Points, h.Lie)))
	}
	return fouled
}

// Permits is Rules.Permits for a direction circuit as it runs.
func (s *State) Permits(outputs []relay.Variable, relays *relay.State) bool {
	return s.rules.Permits(outputs, relays.Up)
}

// Departs is Rules.Departs for a route.
func (s *State) Departs(id RouteID) bool { return s.rules.Departs(&s.routes[id]) }

// Arrives is Rules.Arrives for a route.
func (s *State) Arrives(id RouteID) bool { return s.rules.Arrives(&s.routes[id]) }

// Fouled is Rules.Fouled for the track as it is.
func (s *State) Fouled(throat CircuitID, away []Hold) bool {
	return s.rules.Fouled(throat, away, &s.field)
}
