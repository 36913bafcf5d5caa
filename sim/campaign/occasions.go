package campaign

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// occasions are the periods, in order and apart, in which a fault could change what the trains of the baseline do.
// Outside them it lies dormant, so a run that is still on the baseline's course stays on it.
type occasions []period

var always = occasions{{-1, unit.Never}}

// first returns the earliest tick, from one on, at which a fault with these occasions could matter, or unit.Never.
func (o occasions) first(fault *sim.Fault, from unit.Time) unit.Time {
	from = max(from, fault.From)
	i, _ := slices.BinarySearchFunc(o, from, func(p period, t unit.Time) int { return cmp.Compare(p.until, t) })
	if i == len(o) || max(o[i].from, from) > fault.Until {
		return unit.Never
	}
	return max(o[i].from, from)
}

// occasions returns those of a fault, whatever its times. A kind that is not named here always matters.
func (s *survey) occasions(fault *sim.Fault) occasions {
	switch fault.Kind {
	case sim.DriverMissesSignal:
		train, _ := s.layout.Train(fault.Target)
		return s.signalOccasions(fault.Signal, 0, train)
	case sim.BeaconDead:
		return s.signalOccasions(fault.Target, 0, world.None)
	case sim.DarkSignal, sim.LampOut, sim.StuckSignal:
		return s.lampOccasions(fault.Target)
	case sim.LossOfShunt:
		var places []place
		for _, id := range s.layout.CircuitsNamed(fault.Target) {
			places = append(places, s.vicinities.circuit(id))
		}
		return s.visitsTo(places, world.None)
	}
	if fault.Kind.Target() != sim.TrainTarget {
		return always
	}
	train, _ := s.layout.Train(fault.Target)
	return occasions{s.lives[train]}
}

// warningSignals is how many in rear of a signal can show less than proceed for its sake: one for each aspect between.
const warningSignals = int(signaling.Proceed-signaling.Stop) - 1

// lampOccasions allows for lamp proving, which passes a fault of the lamps on to the signals in rear. At the
// end of a single section it feeds the direction circuit too, whose relays may move with no train near.
func (s *survey) lampOccasions(name string) occasions {
	if !s.layout.Line.LampProving {
		return s.signalOccasions(name, 0, world.None)
	}
	id, _ := s.layout.Signal(name)
	site := s.vicinities.site
	endsSection := func(p place) bool {
		passage := site.Signals[p].Passage
		section := site.Piece(passage).Section
		leaves := func(link interlocking.Link) bool { return site.Piece(link.To).Section != section }
		return section != interlocking.None && slices.ContainsFunc(site.Side(passage).Links, leaves)
	}
	// A lower aspect can put out a signal in rear that has a fault of its own.
	reached := s.vicinities.mains[id]
	if len(s.scenario.Faults) > 0 || s.scenario.Random != nil {
		reached = s.tellersOf(reached, warningSignals)
	}
	if slices.ContainsFunc(reached, endsSection) {
		return always
	}
	return s.signalOccasions(name, warningSignals, world.None)
}

// signalOccasions are those on which a train, or with world.None any, could learn of a signal, there or so many signals before.
func (s *survey) signalOccasions(name string, before int, train world.TrainID) occasions {
	id, _ := s.layout.Signal(name)
	mains := s.vicinities.mains[id]
	if mains == nil {
		return always
	}
	return s.visitsTo(s.tellersOf(mains, before), train)
}

// tellersOf adds to some main signals so many in rear of them, and then each home signal in rear, whose beacons tell of the next.
func (s *survey) tellersOf(signals []place, before int) []place {
	tellers := slices.Clone(signals)
	for from := 0; from < len(tellers); before-- {
		last := tellers[from:]
		from = len(tellers)
		for _, p := range last {
			for _, rear := range s.vicinities.rears[p] {
				if (before > 0 || s.isHome(rear)) && !slices.Contains(tellers, rear) {
					tellers = append(tellers, rear)
				}
			}
		}
	}
	return tellers
}

func (s *survey) isHome(p place) bool {
	id, _ := s.layout.Signal(s.vicinities.site.Signals[p].Name)
	return s.layout.Line.Signals[id].Kind == signaling.HomeSignal
}

// visitsTo joins the visits of a train, or with world.None of all, to some places.
func (s *survey) visitsTo(places []place, train world.TrainID) (joined occasions) {
	var periods []period
	for _, p := range places {
		for _, v := range s.visits[p] {
			if train == world.None || train == v.train {
				periods = append(periods, v.period)
			}
		}
	}
	slices.SortFunc(periods, func(a, b period) int { return cmp.Compare(a.from, b.from) })
	for _, p := range periods {
		if last := len(joined) - 1; last >= 0 && p.from <= joined[last].until {
			joined[last].until = max(joined[last].until, p.until)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}
