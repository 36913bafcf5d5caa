package world

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// TrackCircuit describes a track circuit.
type TrackCircuit struct {
	Name string
	// Track is "down", "up", "single", or a station's track, such as "A.1".
	Track    string
	From, To unit.Length
	// Exit is the signal at the end of the circuit in each Direction, or None.
	Exit [2]SignalID
	// Station is None between stations. In one, Number counts its tracks from 1,
	// and is 0 for the points.
	Station StationID
	Number  int
	// Behind lists the circuits from which a train of each Direction can come. Do not change them.
	Behind [2][]CircuitID
	// Undetected is set for a stretch with no track circuit.
	Undetected bool
}

// Circuit is the earlier name of TrackCircuit.
//
// Deprecated: Use TrackCircuit, since a relay circuit is a circuit too.
type Circuit = TrackCircuit

// Circuits returns the number of track circuits.
func (l *Layout) Circuits() int { return len(l.built.Circuits) }

// Circuit describes one track circuit. It is cut off at the ends of the line.
func (l *Layout) Circuit(id CircuitID) TrackCircuit {
	c := &l.built.Circuits[id]
	described := TrackCircuit{
		Name: c.Name, Track: c.Label, From: l.built.Clamp(c.From), To: l.built.Clamp(c.To), Exit: [2]SignalID{None, None},
		Station: StationID(c.Station), Number: c.Number, Undetected: c.Undetected,
	}
	for _, passage := range c.Passages {
		if p := &l.built.Passages[passage]; p.Exit != None {
			described.Exit[p.Direction] = SignalID(p.Exit)
		}
	}
	for direction, behind := range c.Behind {
		described.Behind[direction] = asIDs[CircuitID](behind)
	}
	return described
}

// Joints returns the positions of a circuit's two ends, which may lie beyond those of the line.
func (l *Layout) Joints(id CircuitID) (from, to unit.Length) {
	return l.built.Circuits[id].From, l.built.Circuits[id].To
}

// CircuitsNamed returns the circuit with a name, or those of a section, or of the
// block of a signal. The points beyond a starting signal, CT and OT go only by
// their own names.
func (l *Layout) CircuitsNamed(name string) (circuits []CircuitID) {
	signal, _ := l.built.SignalNamed(name)
	isHome := func(id plan.SignalID) bool { return l.built.Posts[id].IsHome() }
	for id := range l.built.Circuits {
		c := &l.built.Circuits[id]
		named := signal == None && c.Name == name
		switch s := c.Section; {
		case s == nil && (c.Points != nil || c.Station != None || slices.ContainsFunc(c.Guards, isHome)):
			named = named || slices.Contains(c.Guards, signal) && isHome(signal)
		case s == nil || !s.IsBlind() || c.Undetected:
			named = named || slices.Contains(c.Guards, signal) || signal == None && s != nil && s.Inner && s.Name == name
		}
		if named {
			circuits = append(circuits, CircuitID(id))
		}
	}
	if circuits == nil && signal != None {
		// A starting signal of a layout may protect nothing but a throat.
		return slices.Clone(asIDs[CircuitID](l.built.Posts[signal].Circuits))
	}
	return circuits
}
