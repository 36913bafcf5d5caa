package campaign

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// UsualMoments is the most times at which a fault begins, unless a search says otherwise.
const UsualMoments = 6

// sudden holds the faults of a train that act at once, so that it matters where the train then is.
var sudden = []sim.FaultKind{sim.DriverAsleep, sim.DriverDistracted, sim.DriverAcknowledgesOnly, sim.ATCSilent, sim.Breakdown}

// timings returns the periods for which to try a fault, and whether any moments were left out. Those with no end come first.
func (s *survey) timings(fault *sim.Fault, most int, lasts []unit.Duration) (timings []period, thinned bool) {
	moments := s.lastingMoments(fault)
	thinned = len(moments) > most
	for _, from := range spread(moments, most) {
		timings = append(timings, period{from, unit.Never})
	}
	// A driver misses a signal in passing, so that fault has no length to try.
	if len(lasts) == 0 || fault.Kind == sim.DriverMissesSignal {
		return timings, thinned
	}
	moments = s.briefMoments(fault)
	for _, duration := range lasts {
		for _, from := range spread(moments, most) {
			timings = append(timings, period{from, from.Add(duration)})
		}
	}
	return timings, thinned || len(moments) > most
}

// lastingMoments are those of a fault with no end. Equipment fails from the start,
// and also just behind a train's head, so that the next train meets it first.
func (s *survey) lastingMoments(fault *sim.Fault) []unit.Time {
	if fault.Kind.Target() == sim.TrainTarget && !slices.Contains(sudden, fault.Kind) {
		return s.momentsOf(nil)
	}
	return s.momentsOf(s.passings(fault))
}

// briefMoments are those of a fault that ends, which cannot wait for its occasion. So any fault of a
// train strikes on the way, and a signal fails in front of a train too.
func (s *survey) briefMoments(fault *sim.Fault) []unit.Time {
	times := s.passings(fault)
	if fault.Kind.Target() == sim.SignalTarget {
		id, _ := s.layout.Signal(fault.Target)
		site := s.vicinities.site
		for _, main := range s.vicinities.mains[id] {
			times = append(times, s.entries[site.Piece(site.Signals[main].Passage).Circuit]...)
		}
	}
	return s.momentsOf(times)
}

// momentsOf puts times in order after the start.
func (s *survey) momentsOf(times []unit.Time) []unit.Time {
	times = append(times, s.scenario.Start)
	slices.Sort(times)
	return slices.Compact(times)
}

// passings returns when a head had just come to a fault's equipment or, for a fault of a train, that train's turns.
func (s *survey) passings(fault *sim.Fault) (times []unit.Time) {
	var circuits []world.CircuitID
	switch fault.Kind.Target() {
	case sim.TrainTarget:
		id, _ := s.layout.Train(fault.Target)
		times = slices.Clone(s.turns[id])
	case sim.SignalTarget:
		id, _ := s.layout.Signal(fault.Target)
		circuits = s.layout.Block(id)[:1]
	case sim.CircuitTarget:
		circuits = s.layout.CircuitsNamed(fault.Target)
	case sim.SectionTarget:
		id, _ := s.layout.SectionNamed(fault.Target)
		circuits = s.layout.Sections()[id].Circuits[:1]
	case sim.PointsTarget:
		site := s.layout.Interlocking().Site
		points := slices.IndexFunc(site.Points, func(p interlocking.Points) bool { return p.Name == fault.Target })
		circuits = []world.CircuitID{world.CircuitID(site.Points[points].Circuit)}
	case sim.StationTarget:
	}
	for _, id := range circuits {
		times = append(times, s.entries[id]...)
	}
	return times
}

// spread keeps at most so many moments: the start and the first real moment, and then evenly to the last.
func spread(moments []unit.Time, most int) []unit.Time {
	if len(moments) <= most {
		return moments
	}
	kept := make([]unit.Time, most)
	for i := range kept {
		kept[i] = moments[min(i, 1)+max(i-1, 0)*(len(moments)-2)/max(most-2, 1)]
	}
	return kept
}
