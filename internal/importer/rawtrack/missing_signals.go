package rawtrack

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// standingRoom is what a short train needs between two signals.
	standingRoom = 80 * unit.Metre
	// longestRoute is how far beyond it one of the file's signals is taken to protect points. It spans a large station.
	longestRoute = 1200 * unit.Metre
	// starterDistance and homeDistance are how far from its points a signal is put, where there is room.
	starterDistance = world.UsualClearance + 10*unit.Metre
	homeDistance    = 150 * unit.Metre
	// blockLength is the least for block signals on a line that has no signal at all.
	blockLength = 1500 * unit.Metre
)

// addSignals puts a signal before each junction that a train can come to with no route, and at the end of
// each track on which a train can stand, unless the file's own signals protect that.
func (n *network) addSignals() {
	protected := n.protectedByFile()
	for _, t := range n.tracks {
		hasNone := len(t.signals) == 0
		for _, heading := range directions {
			switch s := (step{t, heading}); {
			case s.isBarred() || !s.ahead().crosses():
			case s.needsSignal(protected[t] && !t.isLoop()):
				s.addSignal(s.toEnd(s.signalDistance()), false)
			}
			if s := (step{t, heading}); !s.isBarred() && slices.Contains(s.next(), s) {
				s.signalRing()
			}
		}
		if hasNone && !t.isRing() && !t.Siding {
			t.addBlocks()
		}
		t.sortSignals()
	}
}

// protectedByFile has the tracks that lie wholly within a route's length beyond one of the file's signals.
func (n *network) protectedByFile() map[*track]bool {
	protected, nearest := map[*track]bool{}, map[step]unit.Length{}
	var queue []step
	for s := range n.steps {
		if last := s.lastMain(); last != nil && last.beginsRoutes() {
			nearest[s], queue = s.toEnd(last.At), append(queue, s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, next := range queue[0].next() {
			distance := nearest[queue[0]] + next.Length
			if known, seen := nearest[next]; distance <= longestRoute && (!seen || distance < known) {
				nearest[next], protected[next.track], queue = distance, true, append(queue, next)
			}
		}
	}
	return protected
}

func (s step) needsSignal(protected bool) bool {
	if last := s.lastMain(); last != nil && s.lengthened {
		return s.toEnd(last.At) >= roomForSample
	} else if last != nil {
		// A block signal that is nearer will be made to begin routes.
		return last.isBlock() && s.toEnd(last.At) > longestRoute
	}
	if s.reverse().isFree() {
		return true
	}
	hasRoom := s.Length >= s.foul[world.Down]+s.foul[world.Up]+standingRoom
	return hasRoom && (!protected || s.lengthened || s.platforms != nil || slices.ContainsFunc(s.signals, (*signal).isBlock))
}

// signalDistance returns how far before the junction a new signal stands: clear of that, and beyond any platform if it can be.
func (s step) signalDistance() unit.Length {
	least := max(s.foul[s.heading], unit.Metre)
	wanted, spare := starterDistance, s.Length-least-s.foul[s.heading.Reverse()]-standingRoom
	if s.Length >= betweenStations {
		wanted = homeDistance
	}
	wanted = min(wanted, least+spare/2)
	for _, p := range s.platforms {
		wanted = min(wanted, min(s.toEnd(p.From), s.toEnd(p.To))-signaling.StopShort)
	}
	for _, other := range s.signals {
		// No signal that faces the other way may be left between this one and the points, or it would part their section.
		wanted = min(wanted, s.toEnd(other.At)-unit.Metre)
	}
	return rounded(max(wanted, least))
}

func (s step) addSignal(at unit.Length, isBlock bool) {
	s.signals = append(s.signals, &signal{Signal: Signal{Mark: Mark{At: at}, Direction: s.heading, Kind: signaling.BlockSignal, KindKnown: isBlock}, guessed: true})
}

// signalRing makes up the two signals that a train needs to go round.
func (s step) signalRing() {
	if s.Length < 3*standingRoom {
		return
	}
	if s.mains() == nil {
		s.addSignal(s.toEnd(rounded(s.Length/10)), false)
	}
	if mains := s.mains(); len(mains) == 1 {
		opposite, _ := s.offEnds(rounded((mains[0].At + s.Length/2) % s.Length))
		s.addSignal(opposite, false)
	}
}

// addBlocks spaces block signals evenly along a line, but not at platforms, so that trains can follow each other.
func (t *track) addBlocks() {
	blocks := min(t.Length/blockLength, mostBlocks)
	for i := unit.Length(1); i < blocks; i++ {
		at := rounded(t.Length / blocks * i)
		if slices.ContainsFunc(t.platforms, func(p *platform) bool { return p.From-standingRoom < at && at < p.To+standingRoom }) {
			continue
		}
		for _, heading := range directions {
			if !t.Barred[heading] {
				step{t, heading}.addSignal(at, true)
			}
		}
	}
}

// mostBlocks keeps the direction circuit of a very long line small enough to be proved in seconds.
const mostBlocks = 16
