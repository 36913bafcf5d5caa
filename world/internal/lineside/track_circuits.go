package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Shunt sets whether any train truly stands on a track circuit. Call it whenever one comes onto it or leaves it.
func (ls *Lineside) Shunt(id plan.CircuitID, occupied bool) {
	ls.circuits[id].shunted = occupied
	ls.circuitChanged(id)
}

// FailCircuit sets all that is wrong with a track circuit. The zero value mends it.
func (ls *Lineside) FailCircuit(id plan.CircuitID, failure CircuitFailure) {
	ls.circuits[id].failure = failure
	ls.repairs++
	ls.circuitChanged(id)
}

// circuitChanged passes a track circuit's report on to the signals, trains, relays and route that depend on it.
func (ls *Lineside) circuitChanged(id plan.CircuitID) {
	state, plain, c := &ls.circuits[id], &ls.wiring.circuits[id], &ls.layout.Circuits[id]
	state.reports = (state.failure.Down || state.shunted && !state.failure.ShuntLost) && (plain.isPlain || !c.Undetected)
	ls.interlocking.Occupy(id, state.reports)
	ls.traffic.PanelChanged(c.Concerns)
	if plain.isPlain {
		ls.markStale(plain.guard)
		ls.traffic.Disturb(plain.passage)
		return
	}
	for _, signal := range c.Guards {
		ls.markStale(signal)
	}
	for _, passage := range c.Passages {
		ls.traffic.Disturb(passage)
		// A train at the entry waits on the whole block, however long that is.
		if block := ls.layout.Passages[passage].Block; len(block.Circuits) > 1 {
			for _, entry := range block.Entries {
				ls.traffic.Disturb(ls.next[ls.layout.Posts[entry].Approach])
			}
		}
	}
	ls.feedRelays(id)
	for _, route := range c.Routes {
		if r := &ls.routes[route]; r.Locked() && r.State != report.RouteClamped {
			ls.markStale(r.Signal)
			ls.follow(route)
		}
	}
	ls.takeClampsOff(id)
	for _, points := range c.Points {
		ls.work(points)
	}
	for _, end := range c.Platforms {
		ls.feedAt(end, relay.Platform, !slices.ContainsFunc(end.Tracks[end.End], ls.ReportsOccupied))
	}
}

// feedRelays passes a track circuit's report on to the direction circuits that it works.
func (ls *Lineside) feedRelays(id plan.CircuitID) {
	for _, r := range ls.layout.Circuits[id].Relays {
		ls.feed(r.Section, r.Input, ls.interlocking.Fouled(id, r.Unless) == r.UpWhenOccupied)
	}
}
