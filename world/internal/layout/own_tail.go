package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// limitLengths finds how long a train may be for each move, if its own tail is not to be in the way.
// The limit is that of the worst way up to the signal, whichever way a train comes.
func (l *Layout) limitLengths() {
	into := make([][]*Move, len(l.Berths))
	for _, b := range l.Berths {
		for _, m := range b.Moves {
			into[m.To.ID] = append(into[m.To.ID], m)
		}
	}
	for _, b := range l.Berths {
		for _, m := range b.Moves {
			m.Longest = min(l.roomBefore(m, m.Uses), l.roomBeforeLocks(m, into)) - b.standOff
			m.LongestAtStart = min(m.Longest, l.roomBefore(m, func(id plan.CircuitID) bool { return l.holdsPointsOn(m.Route, id) })-b.standOff)
		}
	}
}

const endless = plan.MaxTrainLength + plan.MaxLineLength

// roomBefore returns how far behind its signal lies the nearest circuit of those that a move needs clear, as in a short balloon loop.
func (l *Layout) roomBefore(m *Move, needs func(plan.CircuitID) bool) unit.Length {
	room, nearest := endless, map[PassageID]unit.Length{}
	var walk func(PassageID, unit.Length)
	walk = func(id PassageID, distance unit.Length) {
		if known, seen := nearest[id]; seen && known <= distance || distance > min(room, l.longestStock+m.From.standOff) || !l.Passages[id].Permitted {
			return
		}
		nearest[id] = distance
		if needs(l.Passages[id].Circuit) {
			room = distance
		}
		for _, before := range l.behind(id) {
			walk(before, distance+l.Passages[id].Length)
		}
	}
	walk(m.From.Last(), 0)
	return room
}

// holdsPointsOn reports whether a route may have to move points that are on a track circuit.
func (l *Layout) holdsPointsOn(route interlocking.RouteID, circuit plan.CircuitID) bool {
	return slices.ContainsFunc(l.Circuits[circuit].Points, func(id interlocking.PointsID) bool {
		return l.Interlocking.LieOf(route, id) != interlocking.Neither
	})
}

// roomBeforeLocks returns how far behind its signal a tail can lie before it holds an earlier route, or points, against a move.
func (l *Layout) roomBeforeLocks(m *Move, into [][]*Move) unit.Length {
	room, nearest := endless, map[*Berth]unit.Length{}
	var walk func(*Berth, unit.Length)
	walk = func(b *Berth, toExit unit.Length) {
		if known, seen := nearest[b]; seen && known <= toExit || toExit > min(room, l.longestStock+m.From.standOff) {
			return
		}
		nearest[b] = toExit
		for _, earlier := range into[b.ID] {
			distance := toExit
			for _, id := range slices.Backward(slices.Concat(earlier.Over, b.Passages)) {
				if distance < room && l.locksAgainst(earlier.Route, l.Passages[id].Circuit, m.Route) {
					room = distance
				}
				if distance += l.Passages[id].Length; distance > l.longestStock+m.From.standOff {
					break
				}
			}
			if distance < m.From.standOff && l.bars(earlier.Route, m.Route) {
				// The stop code of the signal keeps the train from ever entering the route before.
				room = 0
			}
			walk(earlier.From, distance)
		}
	}
	walk(m.From, 0)
	return room
}

// bars reports whether one route, while it is set, keeps another from being so.
func (l *Layout) bars(set, wanted interlocking.RouteID) bool {
	latches := interlocking.Latches[bool]{Set: true, Locked: make([]bool, len(l.Routes[set].Circuits))}
	return interlocking.Running(l.Interlocking).Bars(set, &latches, wanted)
}

// locksAgainst reports whether a train that took one route keeps another from being set while its tail is on a circuit.
func (l *Layout) locksAgainst(taken interlocking.RouteID, tail plan.CircuitID, wanted interlocking.RouteID) bool {
	for _, hold := range l.Routes[wanted].Holds() {
		isUnder := func(id interlocking.PointsID) bool { return l.site.Points[id].Circuit == tail }
		if l.Interlocking.LieOf(taken, hold.Points) != hold.Lie && slices.ContainsFunc(l.Interlocking.WorkedWith(hold.Points), isUnder) {
			return true
		}
	}
	circuits := l.Routes[taken].Circuits
	from := slices.Index(circuits, tail)
	if from < 0 {
		return false
	}
	rules := interlocking.Running(l.Interlocking)
	latches := interlocking.Latches[bool]{Locked: slices.Repeat([]bool{true}, len(circuits))}
	rules.Settle(taken, &latches, occupiedFrom(circuits[from:]))
	return !rules.Free(&latches) && (taken == wanted || rules.Bars(taken, &latches, wanted))
}

// occupiedFrom is a field in which only some circuits are occupied.
type occupiedFrom []plan.CircuitID

func (o occupiedFrom) Occupied(id plan.CircuitID) bool                     { return slices.Contains(o, id) }
func (occupiedFrom) Detected(interlocking.PointsID, interlocking.Lie) bool { return true }
func (occupiedFrom) Called(interlocking.PointsID, interlocking.Lie) bool   { return true }
