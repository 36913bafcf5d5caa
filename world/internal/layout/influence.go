package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// prepareWays works out how far ahead anything can affect a train, given which stocks run in each direction.
func (l *Layout) prepareWays(runs [2][]bool) {
	l.ways = &ways{layout: l, runs: runs, kept: map[string]*Way{}}
	l.Influence = l.Line.TrainSighting
	for i := range l.Line.Signals {
		l.Influence = max(l.Influence, l.Line.Signals[i].Sighting)
	}
	if l.Straight {
		l.makeStraightWays()
	} else {
		l.boundInfluence()
	}
	l.measureAffects()
}

func (l *Layout) makeStraightWays() {
	var made [2]*Way
	for direction := range plan.Direction(2) {
		pieces := l.along[0]
		last := pieces[int(direction.Reverse())*(len(pieces)-1)].Passages()[direction]
		_, distance := plan.Split(l.Passages[last].From)
		w := l.makeWay(l.legsOver([]PassageID{last}, direction.Odometer(distance)))
		made[direction] = w
		l.Influence = max(l.Influence, l.influenceOn(w))
		for i := range w.Handling {
			// Where there are routes a train may set back, so the stock of the other way counts too.
			if l.HasRoutes() && l.ways.runs[direction.Reverse()][i] {
				l.Influence = max(l.Influence, w.Handling[i].Reach)
			}
		}
	}
	for _, w := range made {
		l.measureNotice(w, l.Influence)
	}
	l.ways.straight = made
}

// influenceOn returns how far ahead the signals and the beacons of one way can affect its trains.
func (l *Layout) influenceOn(w *Way) unit.Length {
	influence := l.Line.TrainSighting
	for _, h := range w.trains {
		influence = max(influence, h.Reach)
	}
	for _, id := range w.mains {
		influence = max(influence, w.Signals[id].BeaconRange, l.Line.Signals[id].Sighting)
	}
	return influence
}

// boundInfluence makes Influence hold for any way, by taking the steepest gradient of the railway for a fall.
func (l *Layout) boundInfluence() {
	var steepest unit.Slope
	for _, g := range l.Line.Gradients {
		steepest = min(steepest, g.Slope, -g.Slope)
	}
	worst := &path.Path{Profile: path.Profile{{Start: -motion.Beyond, End: motion.Beyond, Slope: steepest, Fall: motion.FallOf(steepest)}}}
	railway := driving.Railway{Path: worst, SpeedLimit: l.Line.SpeedLimit, HasPatterns: plan.Uses(l.Plan, signaling.System.HasPatterns)}
	reach := beaconSpacing
	for i := range l.Stocks {
		if l.ways.runs[plan.Down][i] {
			reach = max(reach, driving.Learn(&l.Stocks[i], railway).Reach)
		}
	}
	if plan.Uses(l.Plan, plan.IsStepATC) {
		// A driver needs notice of the first code, which begins up to a block before it must.
		reach = 2*reach + longestCodeBlock
	}
	if len(l.Line.Beacons)+len(l.Line.OwnCodes) > 0 {
		reach += farthestServed
	}
	l.Influence = max(l.Influence, reach)
}

// measureNotice finds, for each main signal, where a driver would first learn that it is at stop for want of a route.
func (l *Layout) measureNotice(w *Way, influence unit.Length) {
	const reserve = 150 * unit.Metre
	for _, id := range w.mains {
		first := w.Signals[id].At - influence
		for signal, aspect := id, signaling.Stop; l.Posts[id].NeedsRoute() && aspect != signaling.Proceed; {
			for _, seen := range append([]plan.SignalID{signal}, l.Posts[signal].Aids...) {
				if w.Meets(seen) {
					first = min(first, w.Signals[seen].At-l.Line.Signals[seen].Sighting)
				}
			}
			signal = w.Signals[signal].Rear
			if signal == none {
				break
			}
			aspect = l.Line.Signals[signal].Aspects.Show(true, aspect)
		}
		w.Signals[id].Notice = w.Signals[id].At - first + reserve
	}
}

// measureAffects finds, for each passage, the circuits on which a train must be woken when something changes there.
func (l *Layout) measureAffects() {
	// nearest gives how far before the start of the passage in hand each other ends, for those that have been reached from it.
	nearest, reachedFrom := make([]unit.Length, len(l.Passages)), slices.Repeat([]PassageID{none}, len(l.Passages))
	var queue []PassageID
	for id := range PassageID(len(l.Passages)) {
		p := &l.Passages[id]
		p.Affects, nearest[id], reachedFrom[id] = []plan.CircuitID{p.Circuit}, -p.Length, id
		queue = append(queue[:0], id)
		for i := 0; i < len(queue) && p.Permitted; i++ {
			distance := nearest[queue[i]] + l.Passages[queue[i]].Length
			for _, link := range l.Passages[queue[i].Reverse()].Links {
				before := link.To.Reverse()
				if distance <= l.Influence && l.Passages[before].Permitted && (reachedFrom[before] != id || distance < nearest[before]) {
					nearest[before], reachedFrom[before], queue = distance, id, append(queue, before)
					p.Affects = append(p.Affects, l.Passages[before].Circuit)
				}
			}
		}
		slices.Sort(p.Affects)
		p.Affects = slices.Clip(slices.Compact(p.Affects))
	}
}
