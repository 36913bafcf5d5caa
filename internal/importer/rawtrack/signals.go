package rawtrack

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// signal is a signal of the layout.
type signal struct {
	Signal
	// guessed is set if the file does not have it, and moved if it has it elsewhere.
	guessed, moved bool
}

func (s *signal) isMain() bool { return !s.KindKnown || s.Kind.Main() }

func (s *signal) isBlock() bool { return s.KindKnown && s.Kind == signaling.BlockSignal }

func (s *signal) beginsRoutes() bool { return s.isMain() && !s.isBlock() }

// sortSignals puts them in the order in which they stand. Of two back to back, each comes on the side that its trains come from.
func (t *track) sortSignals() {
	slices.SortStableFunc(t.signals, func(a, b *signal) int { return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Direction, b.Direction)) })
}

// mains lists the main signals that a train meets, in running order.
func (s step) mains() (mains []*signal) {
	for _, signal := range s.signals {
		if signal.Direction == s.heading && signal.isMain() {
			mains = append(mains, signal)
		}
	}
	if s.heading == world.Up {
		slices.Reverse(mains)
	}
	return mains
}

// lastMain returns the main signal that a train passes last, or nil.
func (s step) lastMain() *signal {
	if mains := s.mains(); mains != nil {
		return mains[len(mains)-1]
	}
	return nil
}

var checkTheSignal = diagnosis.Say("check where it stands", "信号機の位置を確認してください")

// offEnds moves a place so that nothing stands right on points, or with no track in rear of it. It reports whether there is room.
func (t *track) offEnds(at unit.Length) (unit.Length, bool) {
	return min(max(at, unit.Metre), t.Length-unit.Metre), t.Length >= 2*unit.Metre
}

// takeSignals puts the file's signals on their tracks.
func (n *network) takeSignals() {
	for _, t := range n.tracks {
		for _, listed := range t.Signals {
			at, fits := t.offEnds(listed.At)
			if !fits {
				n.Add(listed.Origin, diagnosis.Say("this signal stands on a track too short to hold it, and is left out", "線路が短すぎて置けないため、この信号機は除きました"), checkTheSignal)
				continue
			}
			s := &signal{Signal: listed, moved: at != listed.At}
			s.At, t.signals = at, append(t.signals, s)
		}
		t.sortSignals()
	}
}

// roomInRear is the least track that a signal at a dead end needs in rear of it.
const roomInRear = 5 * unit.Metre

// clearSignals moves back each signal at which a train would foul the points that it protects.
// One that faces away from points, and stands within their clearance, is moved on, since its route would need the train's own track circuit clear.
// On a short track between two junctions it stays, since the table then keeps other trains away.
func (n *network) clearSignals() {
	for s := range n.steps {
		foul := s.foul[s.heading]
		if s.ahead().crosses() && s.reverse().isFree() && s.Length < max(foul, unit.Metre)+roomInRear {
			s.tooShort, s.Barred = true, turned([2]bool{true, false}, s.heading)
		}
		behind := s.foul[s.heading.Reverse()]
		isLong := s.Length >= foul+behind+standingRoom
		hasRoom := s.reverse().isFree() || isLong
		s.signals = slices.DeleteFunc(s.signals, func(signal *signal) bool {
			switch {
			case signal.Direction != s.heading:
			case s.isBarred():
				n.Add(signal.Origin, diagnosis.Say("this signal has no room to stand clear of the points, and is left out", "分岐器を支障しない位置に置けないため、この信号機は除きました"), checkTheSignal)
				return true
			case signal.isMain() && s.toEnd(signal.At) < foul && hasRoom:
				n.Add(signal.Origin, diagnosis.Say("a train at this signal would foul the points, so it is moved back by %s", "この信号機で止まる列車は分岐器を支障するため、%s 手前に移しました", foul-s.toEnd(signal.At)), checkTheSignal)
				signal.At, signal.moved = s.toEnd(foul), true
			case signal.isMain() && s.reverse().toEnd(signal.At) < behind && isLong:
				n.Add(signal.Origin, diagnosis.Say("this signal stands within the clearance of the points behind it, so it is moved on by %s", "この信号機は後方の分岐器の支障範囲内にあるため、%s 先に移しました", behind-s.reverse().toEnd(signal.At)), checkTheSignal)
				signal.At, signal.moved = s.reverse().toEnd(behind), true
			}
			return false
		})
	}
}

// nearestSignals is how far apart two main signals must be for a train to stop between them. Any nearer are one, drawn twice.
const nearestSignals = 30 * unit.Metre

// weedSignals leaves out those that a layout cannot have: the first of two at one place, and a distant signal or a repeater with nothing to tell of.
func (n *network) weedSignals() {
	for s := range n.steps {
		s.sortSignals()
		last, doubled := s.lastMain(), map[*signal]bool{}
		var next *signal
		for _, signal := range slices.Backward(s.mains()) {
			doubled[signal] = next != nil && s.toEnd(signal.At)-s.toEnd(next.At) < nearestSignals
			if !doubled[signal] {
				next = signal
			}
		}
		s.signals = slices.DeleteFunc(s.signals, func(signal *signal) bool {
			switch {
			case signal.Direction != s.heading:
			case !signal.isMain() && (last == nil || s.toEnd(signal.At) <= s.toEnd(last.At)):
				n.Add(signal.Origin, diagnosis.Say("no main signal follows this one before the next points, so it is left out", "次の分岐器までに主信号機がないため、この従属信号機は除きました"),
					diagnosis.Say("add it to the layout if drivers need it", "必要なら配線に追加してください"))
				return true
			case doubled[signal]:
				n.Add(signal.Origin, diagnosis.Say("another signal that faces the same way stands within %s, so this one is left out", "%s 以内に同じ向きの信号機があるため、この信号機は除きました", nearestSignals), checkTheSignal)
				return true
			}
			return false
		})
	}
}

// betweenStations is the length from which a track with no platform is taken for the line between two stations.
const betweenStations = 1500 * unit.Metre

// settleKinds gives every main signal a kind with which the layout is safe.
func (n *network) settleKinds() {
	for _, t := range n.tracks {
		// A direction circuit needs its whole section clear of all points, and has only so many blocks.
		fitsSection := !t.isRing() && len(t.signals)+len(t.joints) < relay.MostBlocks
		for _, s := range t.unsafeBlockSignals(fitsSection) {
			n.Add(s.Origin, diagnosis.Say("this block signal would not keep trains apart by itself, so it begins routes", "この閉そく信号機は単独では列車を防護できないため、進路を持つ信号機としました"),
				diagnosis.Say("check the signals on its track", "同じ線路の信号機を確認してください"))
			s.KindKnown = false
		}
		for _, s := range t.signals {
			entry := step{t, s.Direction.Reverse()}
			isLine := t.Length >= betweenStations && (t.platforms == nil || t.Length >= 2*betweenStations) || entry.isFree() && !t.buffer[entry.heading] && t.platforms == nil
			switch {
			case !s.beginsRoutes():
			case !fitsSection || !t.isClear(s.At):
				s.Kind = signaling.StartingSignal
			case s.KindKnown:
			case isLine && !t.Siding:
				s.Kind = signaling.HomeSignal
			default:
				s.Kind = signaling.StartingSignal
			}
			s.KindKnown = true
		}
	}
}

// unsafeBlockSignals lists those past which a train could meet another, or come to points, with no route.
// On two-way track they must stand in a single section: between two signals that face out of it, or the ends of the track.
func (t *track) unsafeBlockSignals(fitsSection bool) (unsafe []*signal) {
	// bounded tells, for each signal, whether the track beyond it one way ends as it should.
	bounded := func(s step) []bool {
		ends, sound := make([]bool, len(t.signals)), s.isFree()
		for k := range t.signals {
			i := k
			if s.heading == world.Down {
				i = len(t.signals) - 1 - k
			}
			ends[i] = sound
			if signal := t.signals[i]; signal.beginsRoutes() {
				sound = signal.Direction == s.heading && t.isClear(signal.At)
			}
		}
		return ends
	}
	ends := [2][]bool{bounded(step{t, world.Down}), bounded(step{t, world.Up})}
	for i, s := range t.signals {
		isSafe := ends[s.Direction][i] && t.isClear(s.At) && (t.Barred[s.Direction.Reverse()] || fitsSection && ends[s.Direction.Reverse()][i])
		if s.isBlock() && !isSafe {
			unsafe = append(unsafe, s)
		}
	}
	return unsafe
}
