// Package rawtrack turns track as a file gives it into a layout that runs and can be proved.
//
// A reader fills in a Railway with what its file says, and guesses nothing that it can leave to this
// package. Layout then makes points of the nodes, joins plain track up, fits the clearances, adds the
// signals and joints that are missing, and finds a few sample trains. Each guess is marked in the text.
package rawtrack

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Railway is all that was read from one file.
type Railway struct {
	// Format names the kind of file, and Credit is what its licence asks a copy to say, if anything.
	Format, Credit string
	// GivesAllLimits is set if the format has no limit at points but those that it lists.
	GivesAllLimits bool
	Tracks         []Track
	Nodes          []Node
}

// Origin is an object as its file knows it, such as "node 25". Line is 0 if the file has no lines.
type Origin struct {
	ID   string
	Line int
}

// Track is plain track, with all that stands beside it. It may have no length.
// Its arrays are indexed by direction, in which an end is the one that a train going that way comes to.
type Track struct {
	Origin
	Name   string
	Length unit.Length
	// Siding is set if it is no running line.
	Siding bool
	// Barred is a way that no train is sent, and Unusual one that trains keep from if they can.
	Barred, Unusual [2]bool
	// Open is set for an end beyond which the railway is known to go on.
	Open [2]bool

	Signals                []Signal
	Detectors, BufferStops []Mark
	Limits                 []Limit
	Gradients              []Gradient
	Platforms              []Platform
	// Chord leads from its beginning to its end. It is zero if the file is no map.
	Chord Chord
}

// Mark is something at one place on a track.
type Mark struct {
	Origin
	At unit.Length
}

// Signal is a main signal, a distant signal or a repeater.
type Signal struct {
	Mark
	Name      string
	Direction world.Direction
	// Kind counts only if KindKnown is set. Otherwise it is a main signal of some kind.
	Kind      signaling.SignalKind
	KindKnown bool
}

// Span is a part of a track. From is never beyond To.
type Span struct{ From, To unit.Length }

// Limit is a speed limit. Where several overlap, the lowest holds.
type Limit struct {
	Span
	Speed   unit.Speed
	Applies [2]bool
}

// BothWays is for a limit that applies to all trains.
var BothWays = [2]bool{true, true}

// Gradient climbs in the down direction if its slope is positive.
type Gradient struct {
	Span
	Slope unit.Slope
}

// Platform has no length if the file gives only a place at which trains stop.
type Platform struct {
	Origin
	Span
	// Station is a name, and Number the platform's as the file writes it, if it does.
	Station, Number string
}

// End is the end of a track that a train comes to if it goes one way.
type End struct {
	Track  int
	Toward world.Direction
}

// Node is a place where tracks meet. An end that is a leg of no node is free.
type Node struct {
	Origin
	Name string
	Legs []End
	// Paths are the pairs of legs between which a train can pass, those over normal legs first.
	// If there are none, they are found from Bearings, with Form as a hint.
	Paths    [][2]int
	Bearings []Degrees
	Form     Form
	// Axis is the bearing along which most of the track around it lies. Of the two lines of a slip, the nearer to that is normal.
	Axis Degrees
	// ReverseSpeed and ThrowTime are 0 if the file does not give them.
	ReverseSpeed unit.Speed
	ThrowTime    unit.Duration
}

// Degrees is an angle. As a bearing, it is the way that a leg leads from its node.
type Degrees float64

// Form is what a file calls a node.
type Form uint8

// The forms.
const (
	Unmarked Form = iota
	PlainPoints
	ThreeWay
	Diamond
	SingleSlip
	DoubleSlip
)

// MostLegs is how many tracks may meet at a node.
const MostLegs = 12
