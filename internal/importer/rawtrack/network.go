package rawtrack

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// network is the layout as it takes shape.
type network struct {
	*Railway
	Doubts
	tracks    []*track
	junctions []*junction
	stations  []*station
	// lineSpeed is the limit of a running line for which the file gives none.
	lineSpeed unit.Speed
}

// track is a track of the layout. Until plain track has been joined up, it is a piece of one.
type track struct {
	Track
	// meets has no junction at a free end.
	meets [2]port
	// buffer is set for a free end that has a buffer stop, and bufferGuessed if the file does not say so.
	buffer, bufferGuessed [2]bool
	// foul is how far from each end a train on it fouls another track.
	foul [2]unit.Length
	// signals are in order, once they have been sorted. They take the place of Signals.
	signals []*signal
	joints  []joint
	// speedLimit is the highest on it, and restrictions are the lower ones.
	speedLimit   unit.Speed
	speedGuessed bool
	restrictions []Limit
	platforms    []*platform
	// tooShort is set for a dead end that has no room for a signal, and so is never left.
	tooShort bool
	// lengthened is set if it has been made longer, so that a train has room.
	lengthened bool
	// onMinorPiece is set if it is part of a small piece of track that meets no other.
	onMinorPiece bool
}

type junctionKind uint8

const (
	plainJoin junctionKind = iota
	points
	diamond
)

// portNames are in the order of a junction's ends.
var portNames = [...][]string{points: {"toe", "normal", "reverse"}, diamond: {"a1", "a2", "b1", "b2"}}

// onward gives, for a train that arrives at each port, those that it can leave by.
var onward = [...][][]int{plainJoin: {{1}, {0}}, points: {{1, 2}, {0}, {0}}, diamond: {{1}, {0}, {3}, {2}}}

// junction is a plain join, one set of points or a diamond. A node may be made of several.
type junction struct {
	kind junctionKind
	// node is nil for a plain join.
	node *Node
	name string
	// ends has the step that arrives at each port.
	ends      []step
	clearance unit.Length
}

type port struct {
	*junction
	number int
}

// crosses reports whether ways part, meet or cross there.
func (p port) crosses() bool { return p.junction != nil && p.kind != plainJoin }

// isLeg reports whether it is a leg of points or an arm of a diamond, on which a train can foul another.
func (p port) isLeg() bool { return p.crosses() && (p.kind == diamond || p.number > 0) }

// step is a track taken one way. It also stands for the end that it comes to.
type step struct {
	*track
	heading world.Direction
}

var directions = [2]world.Direction{world.Down, world.Up}

func (s step) reverse() step { return step{s.track, s.heading.Reverse()} }

func (s step) ahead() port { return s.meets[s.heading] }

// isFree reports whether the track ends there.
func (s step) isFree() bool { return s.ahead().junction == nil }

func (s step) isBarred() bool { return s.Barred[s.heading] }

// toEnd turns a place on the track into its distance from the end ahead, and back.
func (s step) toEnd(at unit.Length) unit.Length {
	if s.heading == world.Down {
		return s.Length - at
	}
	return at
}

// next lists the steps that the rails allow after it.
func (s step) next() (steps []step) {
	if p := s.ahead(); p.junction != nil {
		for _, number := range onward[p.kind][p.number] {
			steps = append(steps, p.ends[number].reverse())
		}
	}
	return steps
}

// steps yields each track both ways.
func (n *network) steps(yield func(step) bool) {
	for _, t := range n.tracks {
		for _, heading := range directions {
			if !yield(step{t, heading}) {
				return
			}
		}
	}
}

// meet makes a junction of some ends, in the order of its ports.
func (n *network) meet(kind junctionKind, node *Node, ends ...step) {
	j := &junction{kind: kind, node: node, ends: ends, clearance: world.UsualClearance}
	for number, end := range ends {
		end.meets[end.heading] = port{j, number}
	}
	if kind != plainJoin {
		n.junctions = append(n.junctions, j)
	}
}

// grain is what distances are rounded to. No survey of track is finer, and the text stays short.
const grain = unit.Metre / 10

func rounded(l unit.Length) unit.Length { return (l + grain/2) / grain * grain }
