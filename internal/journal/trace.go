package journal

import (
	"sort"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	mostSamples   = 1 << 15
	finestSpacing = 2 * unit.Metre
)

// Sample is a train's speed, and what bounded it, with its head at one place.
type Sample struct {
	Time     unit.Time
	Position unit.Length
	// Reading is that of its odometer, which rises from one track to the next.
	Reading   unit.Length
	Direction world.Direction
	Speed     unit.Speed
	Curves    world.Curves
	// Leg counts the train's changes of ends.
	Leg int
}

func (s *Sample) milestone() axis.Milestone {
	return axis.Milestone{At: s.Position, Reading: s.Reading, Direction: s.Direction}
}

// Trace is one train's speed and curves along its journey. A long journey has
// coarser samples. The zero value is empty.
type Trace struct {
	samples []Sample
	// milestones has the first sample on each alignment, which coarsening leaves alone.
	milestones []Sample
	// coarsened counts how often the spacing has been doubled.
	coarsened int
}

// Observe notes a train as it is now, if it is on the line.
func (t *Trace) Observe(s *sim.Simulation, train world.TrainID) {
	state := s.Train(train)
	if !state.Phase.OnLine() {
		return
	}
	next := Sample{Time: s.Now(), Position: state.Head, Direction: state.Direction, Speed: state.Speed, Curves: state.Curves}
	next.Reading, next.Leg = s.Odometer(train)
	if n := len(t.milestones); n == 0 || t.milestones[n-1].Leg != next.Leg || !t.milestones[n-1].milestone().Leads(next.Position, next.Reading) {
		t.milestones = append(t.milestones, next)
	}
	t.add(next)
	for len(t.samples) >= mostSamples && t.spacing() < world.MaxLineLength {
		all := t.samples
		t.samples, t.coarsened = nil, t.coarsened+1
		for _, sample := range all {
			t.add(sample)
		}
	}
}

// spacing is the least distance between samples of a moving train.
func (t *Trace) spacing() unit.Length { return finestSpacing << t.coarsened }

// add always keeps a stop, or the trace would not reach zero there.
func (t *Trace) add(next Sample) {
	if n := len(t.samples); n > 0 {
		last := &t.samples[n-1]
		if next.Reading-last.Reading < t.spacing() && next.Leg == last.Leg && (next.Speed != 0 || last.Speed == 0) {
			return
		}
	}
	t.samples = append(t.samples, next)
}

func until(samples []Sample, now unit.Time) []Sample {
	return samples[:sort.Search(len(samples), func(i int) bool { return samples[i].Time > now })]
}

func lastLeg(samples []Sample) []Sample {
	return samples[sort.Search(len(samples), func(i int) bool { return samples[i].Leg == samples[len(samples)-1].Leg }):]
}

// CutBack forgets all that comes after a time.
func (t *Trace) CutBack(now unit.Time) {
	t.samples, t.milestones = until(t.samples, now), until(t.milestones, now)
}

// Leg returns the journey up to a time, since the train last changed ends:
// a trace that doubled back would lie on top of itself.
func (t *Trace) Leg(now unit.Time) []Sample { return lastLeg(until(t.samples, now)) }

// Milestones returns those of the same part of the journey.
func (t *Trace) Milestones(now unit.Time) (passed []axis.Milestone) {
	for _, sample := range lastLeg(until(t.milestones, now)) {
		passed = append(passed, sample.milestone())
	}
	return passed
}
