package timetable

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// driving is a way to run between stops: at one rate up to a speed, and at that rate down again.
type driving struct {
	speed unit.Speed
	rate  unit.Acceleration
}

var (
	// usual driving turns a stopping train's times into distances that are about right in Japan.
	usual = driving{62 * unit.KMH, 25 * unit.KMHPerSecond / 10}
	// brisk driving bounds them, so that the fastest trains can keep time too.
	brisk = driving{90 * unit.KMH, 25 * unit.KMHPerSecond / 10}
)

const (
	// usualSpacing is for stations that no time says anything about.
	usualSpacing = 2 * unit.Kilometre
	// leastSpacing leaves room for points and signals at both stations.
	leastSpacing   = 450 * unit.Metre
	slowestTramway = 50 * unit.KMH
	slowestLine    = 85 * unit.KMH
	fastestLine    = 360 * unit.KMH
)

// covers returns how far a train gets in a time, with a number of starts and stops.
func (d driving) covers(time unit.Duration, rests int) unit.Length {
	if rests == 0 {
		return d.speed.Over(time)
	}
	top := min(d.speed, d.rate.Over(time/unit.Duration(rests)))
	return top.Over(time) - unit.Length(rests)*unit.BrakingDistance(top, 0, d.rate)
}

// takes returns about how long a run takes, with a number of starts and stops.
func (d driving) takes(length unit.Length, rests int) unit.Duration {
	return unit.Duration((length + unit.Length(rests)*unit.BrakingDistance(d.speed, 0, d.rate)) / d.speed.Over(unit.Tick))
}

// allowed is the time that the fastest trains must keep. The mean of a few may have been rounded down.
func (r *railway) allowed(p pace) unit.Duration {
	return p.time + unit.Duration(float64(r.precision/2)/math.Sqrt(float64(p.trains)))
}

// drawingUp returns the time that a last run loses under caution, which no later one can make up. The figures are fitted to runs
// of this simulator under five aspects: a longer run meets more cautions, at a higher speed.
func drawingUp(run unit.Duration) unit.Duration { return min(30*unit.Second+run/6, 75*unit.Second) }

// estimateLengths gives each hop the length that the file does, or else one that suits the running times.
func (r *railway) estimateLengths(paces []pace) {
	trains := make([]int, len(r.hops))
	for _, p := range paces {
		if h := p.hops[0]; p.count == 1 {
			trains[h.id] += p.trains
			h.length += (usual.covers(p.time, p.rests) - h.length) / unit.Length(trains[h.id]) * unit.Length(p.trains)
		}
	}
	for _, p := range paces {
		shareOut(p.hops, usual.covers(p.time, p.rests))
	}
	for _, h := range r.hops {
		h.length = cmp.Or(h.length, usualSpacing)
	}
	for _, p := range paces {
		most := brisk.covers(r.allowed(p), p.rests)
		if p.ends {
			most = min(most, brisk.covers(max(p.time-drawingUp(p.time), 0), p.rests))
		}
		if lengthOf(p.hops) > most {
			scale(p.hops, most)
		}
	}
	const step = 10 * unit.Metre
	for _, h := range r.hops {
		h.length = max((cmp.Or(h.Length, max(h.length, leastSpacing))+step/2)/step*step, step)
	}
}

// shareOut gives the hops of unknown length what the others leave of a length.
func shareOut(hops []*hop, length unit.Length) {
	left := length - lengthOf(hops)
	unknown := slices.DeleteFunc(slices.Clone(hops), func(h *hop) bool { return h.length > 0 })
	for _, h := range unknown {
		h.length = max(left/unit.Length(len(unknown)), leastSpacing)
	}
}

func scale(hops []*hop, length unit.Length) {
	factor := length.Metres() / lengthOf(hops).Metres()
	for _, h := range hops {
		h.length = max(unit.Length(float64(h.length)*factor), unit.Metre)
	}
}

// isTramway reports whether the stops are known to be closer than any estimate would put them.
func isTramway(hops []*hop) bool { return lengthOf(hops) < leastSpacing*unit.Length(len(hops)) }

// speedNeeded returns the line speed at which the trains can keep time.
func (r *railway) speedNeeded(paces []pace) unit.Speed {
	const step, inHand = 5 * unit.KMH, 10 * unit.KMH
	needed := slowestLine
	if isTramway(r.hops) {
		needed = slowestTramway
	}
	for _, p := range paces {
		time := r.allowed(p)
		if p.hops[0].isKnown() {
			// Every train may have had its time rounded down alike, and one such leg should not set the speed of the whole railway.
			time = p.time + r.precision
		}
		d := driving{needed - inHand, brisk.rate}
		for d.speed <= fastestLine && d.covers(time, p.rests) < lengthOf(p.hops) {
			d.speed += step
		}
		// More speed is no use on a leg that is spent in reaching it.
		if reaches := d.rate.Over(time) >= 2*d.speed*unit.Speed(p.rests); d.speed <= fastestLine && reaches {
			needed = d.speed + inHand
		}
	}
	return needed
}
