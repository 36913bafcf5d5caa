package headway

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// runsOneWay reports whether positions tell how far the train has come, as the short cuts of the scan need.
func (s *search) runsOneWay() bool { return s.scenario.Plan.IsPlainLine() && !s.service.EitherWay }

// passing is where the lone train passed a signal, by its odometer.
type passing struct {
	signal  world.SignalID
	reading unit.Length
	turns   int
}

// noteSignal looks whether the lone train has passed a signal in the last second.
func (s *search) noteSignal(run *sim.Simulation) {
	if s.runsOneWay() || !run.Train(leader).Phase.OnLine() {
		return
	}
	next := run.Outlook(leader).Next
	if state := run.Train(leader); next != s.next && s.next != world.None && state.Speed > 0 {
		reading, turns := run.Odometer(leader)
		beyond := state.Head - run.Layout().Line.Signals[s.next].At
		// The head may be on another track by now, and its position then tells nothing.
		beyond = min(max(beyond, -beyond), state.Speed.Over(unit.Second))
		s.passed = append(s.passed, passing{s.next, reading - beyond, turns})
	}
	s.next = next
}

// locateOnNetwork names the block and the station that the leader is in.
func (s *search) locateOnNetwork(r *Result, run *sim.Simulation) {
	ahead, layout := run.Train(leader), run.Layout()
	head, turns := run.Odometer(leader)
	tail := head - layout.Stocks[s.service.Stock].Length - ahead.Speed.Over(2*unit.Second+s.service.Reaction)
	for _, p := range s.passed {
		if p.turns == turns && p.reading < tail && r.Protection != signaling.MovingBlock {
			r.Signal = layout.Line.Signals[p.signal].ID
		}
	}
	for _, p := range layout.Tracks().Platforms {
		if p.From <= ahead.Head && ahead.Head <= p.To || p.From <= ahead.Tail && ahead.Tail <= p.To {
			r.Station = layout.Line.Stations[p.Station].ID
		}
	}
}
