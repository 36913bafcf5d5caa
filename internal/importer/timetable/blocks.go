package timetable

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

const (
	tramBlock     = 200 * unit.Metre
	shortestBlock = 400 * unit.Metre
	longestBlock  = 1000 * unit.Metre
	// fastestByLamps is the speed above which drivers are not left to read signals.
	fastestByLamps = 130 * unit.KMH
)

// closestHeadway returns the gap between following trains that one pair in twenty is within.
func (l *line) closestHeadway() unit.Duration {
	var gaps []unit.Duration
	for station := range len(l.stations) - 1 {
		var leaving [2][]unit.Time
		for i := range l.paths {
			if p := &l.paths[i]; p.covers(station) {
				leaving[p.direction] = append(leaving[p.direction], p.leaving(station))
			}
		}
		for _, times := range leaving {
			slices.Sort(times)
			for i := 1; i < len(times); i++ {
				gaps = append(gaps, times[i].Sub(times[i-1]))
			}
		}
	}
	if len(gaps) == 0 {
		return unit.Day
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/20]
}

// block returns a length of block that lets the closest trains see green.
func (l *line) block() unit.Length {
	if isTramway(l.hops) {
		return max(tramBlock, l.leastBlock())
	}
	// Five aspects keep four blocks clear. The rest is for the train itself and its stops.
	const blocksApart, step = 6, 100 * unit.Metre
	return max(min(usual.speed.Over(l.closestHeadway())/blocksApart/step*step, longestBlock), shortestBlock, l.leastBlock())
}

// leastBlock keeps each single section within the blocks that its circuit can have.
func (l *line) leastBlock() (least unit.Length) {
	section := beyondTerminus
	for i, h := range l.hops {
		section += h.length
		if h.single {
			least = max(least, (section/(relay.MostBlocks-2)/unit.Metre+1)*unit.Metre)
		}
		if l.stations[i+1].tracks > 0 {
			section = 0
		}
	}
	return least
}
