package verify

import (
	"github.com/heisoku-sim/heisoku/signaling/internal/logic"
	"github.com/heisoku-sim/heisoku/signaling/relay"
)

// blockAssumptions says in words what mayChange says in formulas.
const blockAssumptions = stationRulesAssumed + "; " +
	"drivers obey the starting and home signals; " +
	"staff hold the starting signals while the block is out of use, and reset the relays only with the section empty and no starting route; " +
	"relays do not stick, and track circuits do not miss a train; " +
	"any wires and track circuits may fail, but where there are short circuits only one circuit at a time, and none during a false departure"

// ordinaryAssumptions says in words what the method ordinary says in formulas.
const ordinaryAssumptions = "there is no fault, and trains run forward and obey their signals; " + stationAssumed

// moves gives, for each part, the states in which it may change.
type moves func(part) logic.Bit

// mayChange is everything that people, trains and faults can do. Trains may be of
// any length and number, and may stop, set back and go on again.
func (m *model) mayChange(p part) logic.Bit {
	noTrainOnPoints := m.Not(m.occupied(m.place(p.End, 0)))
	switch {
	case p.Subject == relayCoil:
		return logic.False
	case p.Subject == Occupation:
		depth := m.place(p.End, p.Place)
		return m.If(p.bit, m.mayLeave(p.End, depth), m.Or(m.mayEnter(p.End, depth), m.mayJoin(p.End, depth)))
	case p.Subject == Failure && m.uses(relay.CT):
		return m.Or(p.bit, m.Not(m.Or(m.anyOf(Failure), m.anyOf(Intrusion))))
	case p.Subject == Failure && m.places[p.Place].Input == relay.Points:
		return m.Or(p.bit, m.Not(m.anyOf(Intrusion)))
	case p.Subject == Intrusion:
		return m.Not(m.Any(m.anyOf(Occupation), m.anyOf(Intrusion), m.anyOf(Failure), m.control(p.End, relay.Route)))
	case p.Subject == Reset:
		// A reset forgets all that the relays have seen, so nothing that happened
		// while the block was out of use needs a step of its own.
		return m.Not(m.Any(m.anyOf(Occupation), m.anyOf(Intrusion), m.control(0, relay.Route), m.control(1, relay.Route)))
	case p.Input == relay.Route:
		maySet := m.All(m.sends(p.End), m.Not(m.reported(m.place(p.End, 0))), m.Not(m.control(p.End, relay.HomeRoute)), m.Not(m.anyOf(Intrusion)))
		return m.And(noTrainOnPoints, m.Or(p.bit, maySet))
	case p.Input == relay.HomeRoute:
		// Staff clamp the points for a train if their circuit has failed.
		return m.And(noTrainOnPoints, m.Not(m.control(p.End, relay.Route)))
	}
	return logic.True
}

func (m *model) mayEnter(from relay.End, depth int) logic.Bit {
	last, intrudes := len(m.places)-1, m.bit(Step{Subject: Intrusion, End: from})
	vacant := m.Not(m.occupied(m.place(from, depth)))
	switch depth {
	case 0:
		signal := m.All(m.control(from, relay.Route), m.starts(from), m.Not(m.reported(m.place(from, 0))), m.Not(m.anyOf(Intrusion)))
		setsBack := m.All(vacant, m.train(from, 1), m.control(from, relay.HomeRoute))
		return m.Any(signal, setsBack, m.And(intrudes, m.Not(m.anyOf(Occupation))))
	case last:
		return m.All(vacant, m.train(from, last-1), m.control(from.Far(), relay.HomeRoute))
	}
	behind, ahead := m.train(from, depth-1), m.train(from, depth+1)
	if depth == 1 {
		behind = m.And(behind, m.Or(m.control(from, relay.Route), intrudes))
	}
	if depth == last-1 {
		// A train that has arrived does not come out again.
		ahead = logic.False
	}
	return m.Or(behind, ahead)
}

// mayJoin is true if a train may be put on the line between the stations, head first. Where
// there are no track circuits it never is, since that takes the block out of use.
func (m *model) mayJoin(from relay.End, depth int) logic.Bit {
	if !m.uses(relay.Track) || depth == len(m.places)-1 {
		return logic.False
	}
	if depth == 0 {
		return m.All(m.train(from, 1), m.Not(m.occupied(m.place(from, 0))), m.Not(m.control(from, relay.Route)), m.Not(m.anyOf(Intrusion)))
	}
	return m.All(m.sends(from), m.Not(m.between(from.Far())), m.Not(m.control(from.Far(), relay.Route)), m.Not(m.anyOf(Intrusion)))
}

func (m *model) mayLeave(from relay.End, depth int) logic.Bit {
	// With track circuits a train may be taken off the line, and two that follow closely look like one, which then parts.
	if depth == 0 || depth == len(m.places)-1 || m.uses(relay.Track) {
		return logic.True
	}
	return m.Differ(m.train(from, depth-1), m.train(from, depth+1))
}

// mayChangeWithNoFault leaves out faults, false departures and resets.
func (m *model) mayChangeWithNoFault(p part) logic.Bit {
	if p.Subject == Failure || p.Subject == Intrusion || p.Subject == Reset || p.isWire() {
		return logic.False
	}
	return m.mayChange(p)
}

// ordinary keeps to sound equipment, and to trains of any length that run forward from their signals.
func (m *model) ordinary(p part) logic.Bit {
	may := m.mayChangeWithNoFault(p)
	if p.Subject != Occupation {
		return may
	}
	depth := m.place(p.End, p.Place)
	behind, ahead := m.train(p.End, depth-1), m.train(p.End, depth+1)
	enters := behind
	if depth == 0 {
		enters = m.control(p.End, relay.Route)
	}
	return m.And(may, m.If(p.bit, m.And(m.Or(ahead, m.Const(depth == len(m.places)-1)), m.Not(behind)), enters))
}

// forward keeps to short trains that never set back and obey their block signals.
func (m *model) forward(may moves) moves {
	return func(p part) logic.Bit {
		if p.Subject != Occupation {
			return may(p)
		}
		depth, last := m.place(p.End, p.Place), len(m.places)-1
		behind, ahead := m.train(p.End, depth-1), m.train(p.End, depth+1)
		enters, leaves := m.And(behind, m.Not(m.train(p.End, depth-2))), m.And(m.Or(ahead, m.Const(depth == last)), m.Not(behind))
		if depth == 0 {
			enters = m.control(p.End, relay.Route)
		} else if depth < last && m.network.Circuit.HasBlocks() {
			enters = m.And(enters, m.Or(m.Const(depth == 1), m.output(p.End, relay.Proceed, depth)))
		}
		return m.And(may(p), m.If(p.bit, leaves, enters))
	}
}

// mayChangeInSimulator keeps to the steps that a scenario can reproduce. A release button is
// let go, and a running timer runs out, before anything else happens.
func (m *model) mayChangeInSimulator(p part) logic.Bit {
	if p.Subject == Intrusion || p.Input == relay.Home || p.Input == relay.Platform {
		return logic.False
	}
	may := m.forward(m.mayChange)(p)
	for _, other := range m.parts {
		urgent := logic.False
		if other.Input == relay.Release {
			urgent = other.bit
		} else if other.Subject == Timeout {
			timer := m.network.Timers[other.Place]
			urgent = m.Or(other.bit, m.And(m.values[timer.Running], m.Not(m.values[timer.Coil])))
		}
		if other.Subject != p.Subject || other.Input != p.Input {
			may = m.And(may, m.Not(urgent))
		}
	}
	return may
}
