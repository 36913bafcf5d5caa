package campaign

import (
	"context"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// mostMoments is the most times at which one fault is tried.
const mostMoments = 6

// survey is what a scenario does with no further fault, as far as it tells when a fault could matter.
type survey struct {
	run *sim.Simulation
	// turns holds, for each train, when it got up to speed and when it was about to brake.
	turns [][]unit.Time
	// entries holds, for each circuit, when a head had just entered it.
	entries [][]unit.Time
	layout  *world.Layout
	// turnsAbout is set where a train may come to any signal: among stations it may set back or turn round, and at a junction go astray.
	turnsAbout bool
}

func newSurvey(ctx context.Context, scenario *sim.Scenario, options sim.Options) (*survey, error) {
	run, err := sim.New(scenario, options)
	if err != nil {
		return nil, err
	}
	layout := run.Layout()
	s := &survey{run: run, layout: layout, turnsAbout: len(layout.Sections()) > 1 || !layout.IsPlainLine(), turns: make([][]unit.Time, len(layout.Services)), entries: make([][]unit.Time, layout.Circuits())}
	type sighting struct {
		speed, change unit.Speed
		front         world.CircuitID
		seen          bool
	}
	before := make([]sighting, len(layout.Services))
	var trains []sim.Whereabouts
	for ; !run.Done() && ctx.Err() == nil; run.RunUntil(run.Now().Add(unit.Second)) {
		trains = run.AppendWhereabouts(trains[:0])
		for _, t := range trains {
			b := before[t.Train]
			now := sighting{t.Speed, t.Speed - b.speed, t.Under[len(t.Under)-1], true}
			switch {
			case !b.seen:
				now.change = 0
			case now.change < 0 && b.change >= 0:
				// The brake was demanded a delay before it showed.
				lead := layout.Stocks[layout.Services[t.Train].Stock].BrakeDelay + 2*unit.Second
				s.turns[t.Train] = append(s.turns[t.Train], max(run.Now().Add(-lead), scenario.Start))
			case now.change == 0 && b.change > 0:
				s.turns[t.Train] = append(s.turns[t.Train], run.Now())
			}
			if b.seen && now.front != b.front {
				s.entries[now.front] = append(s.entries[now.front], run.Now())
			}
			before[t.Train] = now
		}
	}
	return s, ctx.Err()
}

// sudden holds the faults of a train that act at once, so that it matters where the train then is.
var sudden = []sim.FaultKind{sim.DriverAsleep, sim.DriverDistracted, sim.DriverAcknowledgesOnly, sim.ATCSilent, sim.Breakdown}

// moments returns the times at which to try a fault, and whether any were left out. Equipment
// fails from the start, and also just behind a train's head, so that the next train meets it first.
func (s *survey) moments(fault *sim.Fault, start unit.Time) (times []unit.Time, thinned bool) {
	var circuits []world.CircuitID
	switch fault.Kind.Target() {
	case sim.TrainTarget:
		if id, _ := s.layout.Train(fault.Target); slices.Contains(sudden, fault.Kind) {
			times = slices.Clone(s.turns[id])
		}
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
	times = append(times, start)
	slices.Sort(times)
	if times = slices.Compact(times); len(times) <= mostMoments {
		return times, false
	}
	var spread []unit.Time
	for i := range mostMoments {
		// The start and the first real moment, then evenly to the last.
		spread = append(spread, times[min(i, 1)+max(i-1, 0)*(len(times)-2)/(mostMoments-2)])
	}
	return spread, true
}

// touches reports whether a fault could change what any train does.
func (s *survey) touches(fault *sim.Fault) bool {
	switch fault.Kind.Target() {
	case sim.StationTarget:
		// The CTC monitor only watches.
		return false
	case sim.SignalTarget:
		return s.meetsSignal(fault.Target, world.None)
	case sim.CircuitTarget:
		c := s.layout.Circuit(s.layout.CircuitsNamed(fault.Target)[0])
		return c.Track != world.Up.String() && s.meets(world.Down, c.To, world.None) || c.Track != world.Down.String() && s.meets(world.Up, c.From, world.None)
	default:
		id, _ := s.layout.Train(fault.Target)
		return fault.Kind != sim.DriverMissesSignal || s.meetsSignal(fault.Signal, id)
	}
}

func (s *survey) meetsSignal(name string, train world.TrainID) bool {
	id, _ := s.layout.Signal(name)
	return s.meets(s.layout.Line.Signals[id].Direction, s.layout.Line.Signals[id].At, train)
}

// meets reports whether a position lies ahead of a train, or with world.None of any. A train may overrun its destination.
func (s *survey) meets(direction world.Direction, position unit.Length, train world.TrainID) bool {
	for id := range s.layout.Services {
		service := &s.layout.Services[id]
		if (train == world.None || train == world.TrainID(id)) && !service.Parked() &&
			(s.turnsAbout || service.Direction == direction && direction.Odometer(position-s.layout.StartMark(service)) >= -s.layout.Stocks[service.Stock].Length) {
			return true
		}
	}
	return false
}
