package plan

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// The limits on a network.
const (
	MostNetworkTracks = 10_000
	MostPoints        = 5000
	MaxClearance      = 200 * unit.Metre
	MaxThrowTime      = unit.Hour
)

// What points and diamonds have that a network does not list.
const (
	UsualClearance    = 40 * unit.Metre
	UsualReverseSpeed = 45 * unit.KMH
	UsualThrowTime    = 6 * unit.Second
)

// Network is track of any shape, and what stands on it.
type Network struct {
	Alignments []Alignment
	Tracks     []Track
	Points     []Points
	Joints     []Spot
	Signals    []TrackSignal
	Circuits   []CircuitName
	Platforms  []Platform
	Sections   []TrackSection

	// Labels is set for the network of a line. It gives each track the name by which a line's results call it.
	Labels []string
}

// Track is one track of a network.
type Track struct {
	ID, From, To string
	Length       unit.Length
	Permitted    [2]bool
	SpeedLimit   unit.Speed
	Aligned      bool
	Start        unit.Length
	Protection   *[2]signaling.System
}

// Position returns that of a spot.
func (n *Network) Position(s Spot) unit.Length {
	if t := &n.Tracks[s.Track]; t.Aligned {
		return t.Start + s.At
	}
	return Position(AlignmentID(len(n.Alignments)+s.Track), s.At)
}

// Points gives the particulars of some points, or of a diamond.
type Points struct {
	ID                string
	Clearance         unit.Length
	With              []string
	ReverseSpeed      unit.Speed
	ThrowTime         unit.Duration
	Sprung, Trailable bool
}

// Spot is a distance along a track.
type Spot struct {
	Track int
	At    unit.Length
}

// TrackSignal is a signal in a network.
type TrackSignal struct {
	ID        string
	Kind      signaling.SignalKind
	Spot      Spot
	Direction Direction
	Sighting  unit.Length
	Aspects   signaling.Sequence
	Automatic bool
}

// CircuitName names the track circuit in which a spot lies.
type CircuitName struct {
	ID   string
	Spot Spot
}

// Platform is where a station's trains stop.
type Platform struct {
	Station       StationID
	Number, Track int
	From, To      unit.Length
}

// TrackSection says how the plain track around one track is worked.
type TrackSection struct {
	ID      string
	Track   int
	Circuit *relay.Circuit
}

// NetworkError is something impossible about one entry of a network's lists.
type NetworkError struct {
	List          string
	Index         int
	Key           string
	Cause, Remedy diagnosis.Words
}

func (e *NetworkError) Error() string { return e.Cause.English }
