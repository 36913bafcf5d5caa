package layout

import (
	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// LoopLength is the length of the wire loop before a signal that updates ATS-P
// continuously, so that a standing train can start.
const LoopLength = 30 * unit.Metre

// Way is a path, and the equipment that a train meets along it, by reading. It meets all the track
// that lies side by side along its alignments, so the trains of one direction of a line share one.
type Way struct {
	*path.Path
	// End is the buffer stop, and Edge the edge of the model. Each is motion.Beyond if the way does not end there.
	End, Edge unit.Length
	// Cut is set if it ends only because it would come round to where it has been. A train on it takes a new one as it goes.
	Cut bool
	// Signals is indexed by signal, Spans by passage, and Handling by stock.
	Signals  []WaysideSignal
	Spans    []Span
	Handling []driving.Handling
	// Beacons are in running order.
	Beacons []Beacon

	// mains are the main signals in running order.
	mains []plan.SignalID
	// trains has the handling of each stock that may run this way.
	trains []*driving.Handling
	// lastMark is the farthest that the protection lets a train stop.
	lastMark unit.Length
	// fixedCodes has the speed codes for each lower limit, barred fall and the buffer stop.
	// It is nil if no part of the line has step ATC.
	fixedCodes map[fixedDanger][]signaling.Code
}

// Span is the readings at which a head enters and leaves something. It never leaves the last passage of the track.
type Span struct{ Enter, Leave unit.Length }

// WaysideSignal is a signal as a way meets it.
type WaysideSignal struct {
	At unit.Length
	// Rear and Next are main signals of the way, before it and beyond it, or None.
	Rear, Next plan.SignalID
	// AlarmAt is the place of its first alarm beacon, or motion.Beyond.
	AlarmAt unit.Length
	// BeaconRange is the distance to its outermost beacon of ATS-P.
	BeaconRange unit.Length
	// Notice is how far off a train must have its route if it is to meet no caution.
	Notice unit.Length
	// Codes are those that step ATC sends while it is at stop.
	Codes []signaling.Code
}

// Beacon is a beacon of ATS.
type Beacon struct {
	At unit.Length
	// Signal is None for a speed check that is always live.
	Signal   plan.SignalID
	Telegram signaling.Telegram
}

// fixedDanger is a lower limit, a barred fall or the buffer stop.
type fixedDanger struct {
	kind signaling.LandmarkKind
	at   unit.Length
}

// AppendCodes appends the codes that step ATC sends for some fixed targets, and for a signal at stop unless that is None.
func (w *Way) AppendCodes(codes []signaling.Code, fixed []signaling.Target, stop plan.SignalID) []signaling.Code {
	if stop != none {
		codes = append(codes, w.Signals[stop].Codes...)
	}
	for _, target := range fixed {
		codes = append(codes, w.fixedCodes[fixedDanger{target.Landmark.Kind, target.At}]...)
	}
	return codes
}

// Meets reports whether a signal faces the trains of the way.
func (w *Way) Meets(id plan.SignalID) bool { return w.Signals[id].At != path.Off }

// Mains lists its main signals in running order. Do not change them.
func (w *Way) Mains() []plan.SignalID { return w.mains }

// Takes reports whether the way leads over some passages, one after another.
func (w *Way) Takes(passages []PassageID) bool {
	for i, id := range passages {
		if w.Spans[id].Enter == path.Off || i > 0 && w.Spans[id].Enter != w.Spans[passages[i-1]].Leave {
			return false
		}
	}
	return true
}

// farthest returns the greatest distance that any train needs before a point, on the worst fall within that distance.
func (w *Way) farthest(point unit.Length, need func(*driving.Handling, brake.Fall) unit.Length) unit.Length {
	return driving.Farthest(w.trains, point, need)
}
