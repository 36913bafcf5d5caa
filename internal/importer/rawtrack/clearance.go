package rawtrack

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// leastClearance is that of the sharpest points, 1 in 6, whose legs are 2.5 m apart there.
	// A signal or a detector nearer than that is misplaced, and tells nothing of the clearance.
	leastClearance = 15 * unit.Metre
	// mostInClearance is how many tracks a layout may have within the clearance of one junction.
	mostInClearance = 64
)

// fitClearances gives each junction the usual clearance, or less where the file shows that the real one is less.
// It then notes how far the clearances reach into each track.
func (n *network) fitClearances() {
	for _, j := range n.junctions {
		for _, end := range j.ends {
			// Trains pass each other on two lines that a crossover links, so they are clear by its middle.
			if end.ahead().isLeg() && end.reverse().ahead().isLeg() && end.Length >= leastClearance {
				j.clearance = min(j.clearance, end.Length/2/grain*grain)
			}
		}
		for !j.spread(func(step, unit.Length) {}) {
			j.clearance = j.clearance / 2 / grain * grain
		}
		j.spread(func(toward step, beyond unit.Length) {
			shrink := func(at unit.Length) {
				if distance := beyond + toward.toEnd(at); distance >= leastClearance {
					j.clearance = min(j.clearance, distance)
				}
			}
			for _, s := range toward.signals {
				if s.Direction == toward.heading && s.isMain() {
					shrink(s.At)
				}
			}
			for _, detector := range toward.Detectors {
				shrink(detector.At)
			}
		})
		j.spread(func(toward step, beyond unit.Length) {
			toward.foul[toward.heading] = max(toward.foul[toward.heading], min(j.clearance-beyond, toward.Length))
		})
	}
}

// spread visits each track within the clearance, by the step that leads toward the junction and how far from
// that it ends. It reports false if there are too many.
func (j *junction) spread(visit func(toward step, beyond unit.Length)) bool {
	left := mostInClearance
	var walk func(away step, beyond unit.Length)
	walk = func(away step, beyond unit.Length) {
		left--
		if left < 0 {
			return
		}
		visit(away.reverse(), beyond)
		if beyond+away.Length < j.clearance {
			for _, next := range away.next() {
				walk(next, beyond+away.Length)
			}
		}
	}
	for _, end := range j.ends {
		if end.ahead().isLeg() {
			walk(end.reverse(), 0)
		}
	}
	return left >= 0
}

// isClear reports whether a train at a place would foul no other track.
func (t *track) isClear(at unit.Length) bool {
	return t.foul[world.Up] <= at && at <= t.Length-t.foul[world.Down]
}
