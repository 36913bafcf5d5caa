package rawtrack

import "github.com/heisoku-sim/heisoku/signaling/unit"

// tally counts what a layout has.
type tally struct {
	length                            unit.Length
	points, diamonds                  int
	signals, guessedSignals           int
	compound, compoundPoints          int
	buffers, guessedBuffers, openEnds int
}

func (n *network) count() (c tally) {
	one := func(is bool) int {
		if is {
			return 1
		}
		return 0
	}
	sets := map[*Node]int{}
	for _, j := range n.junctions {
		c.points, c.diamonds = c.points+one(j.kind == points), c.diamonds+one(j.kind == diamond)
		sets[j.node] += one(j.kind == points)
	}
	for _, count := range sets {
		c.compound, c.compoundPoints = c.compound+one(count > 1), c.compoundPoints+count*one(count > 1)
	}
	for _, t := range n.tracks {
		c.length, c.signals = c.length+t.Length, c.signals+len(t.signals)
		for _, s := range t.signals {
			c.guessedSignals += one(s.guessed)
		}
	}
	for s := range n.steps {
		c.buffers, c.guessedBuffers = c.buffers+one(s.buffer[s.heading]), c.guessedBuffers+one(s.bufferGuessed[s.heading])
		c.openEnds += one(s.isFree() && !s.buffer[s.heading])
	}
	return c
}
