package world

import (
	"errors"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// The limits on points, and what those have that a network does not list.
const (
	MaxClearance      = plan.MaxClearance
	MaxThrowTime      = plan.MaxThrowTime
	UsualClearance    = plan.UsualClearance
	UsualReverseSpeed = plan.UsualReverseSpeed
	UsualThrowTime    = plan.UsualThrowTime
)

// Network is track of any shape, and what stands on it.
type Network struct {
	// Alignments are for tracks that lie side by side, or end to end, and share one count of distance.
	Alignments []Alignment
	Tracks     []Track
	// Points need list only those that differ from the usual.
	Points []Points
	// Joints stand at each main signal, and at these spots. With none, more are placed wherever they let moves be made together.
	Joints  []Spot
	Signals []TrackSignal
	// Circuits need list only those that are not to have the usual names.
	Circuits  []CircuitName
	Platforms []Platform
	// Sections need list only those that differ from the usual, or that would not be found.
	Sections []TrackSection
}

// Track is one track of a network. Down is from its From end to its To end.
type Track struct {
	// Each end is "buffer", "open", a port such as "21.toe" or "X.a1", or the name of a plain join.
	ID, From, To string
	// Length may be 0 only for an aligned track, which is then a link in a ladder of points.
	Length unit.Length
	// Permitted is indexed by Direction, and tells whether trains may be sent that way.
	Permitted [2]bool
	// SpeedLimit is 0 to have the line's. Along an alignment it holds for all the tracks beside this one too.
	SpeedLimit unit.Speed
	// Aligned is set if it lies along a listed alignment, with its From end at the position Start.
	Aligned bool
	Start   unit.Length
	// Protection is indexed by Direction. It is nil to have the line's.
	Protection *[2]signaling.System
}

// Position returns that of a spot.
func (n *Network) Position(s Spot) unit.Length {
	if t := &n.Tracks[s.Track]; t.Aligned {
		return t.Start + s.At
	}
	return Position(AlignmentID(len(n.Alignments)+s.Track), s.At)
}

// Points gives the particulars of some points, or of a diamond, that the tracks of a network name.
type Points struct {
	ID string
	// Clearance is how far along one leg a train fouls the other.
	Clearance unit.Length
	// With has the ids of points that are worked together with these.
	With []string
	// ReverseSpeed holds on the reverse leg, within the clearance. It is 0 for no limit.
	ReverseSpeed unit.Speed
	ThrowTime    unit.Duration
	// Sprung points are worked by nothing, and lead each train to the one leg that it may take.
	// Trailable points come to no harm from a train, and do it none.
	Sprung, Trailable bool
}

// Spot is a distance along a track, which is an index of Network.Tracks.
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
	// Sighting is how far off a driver reads it.
	Sighting unit.Length
	Aspects  signaling.Sequence
	// Automatic is set for a home or starting signal that begins no route, and works as a block signal does.
	Automatic bool
}

// CircuitName names the track circuit in which a spot lies.
type CircuitName struct {
	ID   string
	Spot Spot
}

// Platform is where a station's trains stop.
type Platform struct {
	Station StationID
	// Track indexes Network.Tracks. For a halt beside all the tracks of an alignment it is None, and Number is 0.
	Number, Track int
	// From is the lower of its two positions.
	From, To unit.Length
}

// TrackSection says how the plain track around one track is worked.
type TrackSection struct {
	// ID is empty to have it named for the stations at its ends.
	ID    string
	Track int
	// Circuit is nil to have the line's.
	Circuit *relay.Circuit
}

// NetworkError is something impossible about one entry of a network's lists, or about a branch of a line.
type NetworkError struct {
	// List is the list as scenarios name it, such as "track" or "points", and Index the entry's place in it.
	List  string
	Index int
	// Key is the part of the entry that is at fault, as scenarios name it.
	Key, Cause, Remedy string

	words diagnosis.Error
}

func (e *NetworkError) Error() string { return e.Cause }

// Unwrap carries the cause and the remedy in both languages, for the problems of a file.
func (e *NetworkError) Unwrap() error { return &e.words }

func networkErrorFrom(e plan.NetworkError) error {
	return &NetworkError{List: e.List, Index: e.Index, Key: e.Key, Cause: e.Cause.English, Remedy: e.Remedy.English, words: diagnosis.Error{Cause: e.Cause, Remedy: e.Remedy}}
}

// Survey returns the network as an interlocking finds it, with its main signals in the same order.
// Its error joins a *NetworkError for each thing that is impossible. It takes no notice of stations or direction circuits, as Compile does.
func (n *Network) Survey() (*interlocking.Site, error) {
	network := n.inward()
	network.Platforms = nil
	found, errs := survey.Make(network, &plan.Line{})
	if errs != nil {
		return nil, errors.Join(convert(errs, networkErrorFrom)...)
	}
	return found.Site, nil
}

func (n *Network) inward() *plan.Network {
	if n == nil {
		return nil
	}
	return &plan.Network{
		Alignments: convert(n.Alignments, func(a Alignment) plan.Alignment { return plan.Alignment(a) }),
		Tracks:     convert(n.Tracks, func(t Track) plan.Track { return plan.Track(t) }),
		Points:     convert(n.Points, func(p Points) plan.Points { return plan.Points(p) }),
		Joints:     convert(n.Joints, func(s Spot) plan.Spot { return plan.Spot(s) }),
		Circuits:   convert(n.Circuits, func(c CircuitName) plan.CircuitName { return plan.CircuitName{ID: c.ID, Spot: plan.Spot(c.Spot)} }),
		Sections:   convert(n.Sections, func(s TrackSection) plan.TrackSection { return plan.TrackSection(s) }),
		Signals: convert(n.Signals, func(s TrackSignal) plan.TrackSignal {
			return plan.TrackSignal{ID: s.ID, Kind: s.Kind, Spot: plan.Spot(s.Spot), Direction: plan.Direction(s.Direction), Sighting: s.Sighting, Aspects: s.Aspects, Automatic: s.Automatic}
		}),
		Platforms: convert(n.Platforms, func(p Platform) plan.Platform {
			return plan.Platform{Station: plan.StationID(p.Station), Number: p.Number, Track: p.Track, From: p.From, To: p.To}
		}),
	}
}

func networkFrom(n *plan.Network) *Network {
	return &Network{
		Alignments: convert(n.Alignments, func(a plan.Alignment) Alignment { return Alignment(a) }),
		Tracks:     convert(n.Tracks, func(t plan.Track) Track { return Track(t) }),
		Points:     convert(n.Points, func(p plan.Points) Points { return Points(p) }),
		Joints:     convert(n.Joints, func(s plan.Spot) Spot { return Spot(s) }),
		Circuits:   convert(n.Circuits, func(c plan.CircuitName) CircuitName { return CircuitName{ID: c.ID, Spot: Spot(c.Spot)} }),
		Sections:   convert(n.Sections, func(s plan.TrackSection) TrackSection { return TrackSection(s) }),
		Signals: convert(n.Signals, func(s plan.TrackSignal) TrackSignal {
			return TrackSignal{ID: s.ID, Kind: s.Kind, Spot: Spot(s.Spot), Direction: Direction(s.Direction), Sighting: s.Sighting, Aspects: s.Aspects, Automatic: s.Automatic}
		}),
		Platforms: convert(n.Platforms, func(p plan.Platform) Platform {
			return Platform{Station: StationID(p.Station), Number: p.Number, Track: p.Track, From: p.From, To: p.To}
		}),
	}
}

// Tracks returns the railway as a network. That of a line is made from its stations, sections and branches.
func (l *Layout) Tracks() *Network { return networkFrom(l.built.Network) }
