package sim

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// indication is one piece of equipment that the CTC shows, and how its state is read.
type indication struct {
	ctc.Equipment
	at   unit.Length
	read func(*world.World, []world.PointsState) ctc.Facts
}

// Equipment lists all that the CTC monitor of a layout shows.
func Equipment(layout *world.Layout) (equipment []ctc.Equipment) {
	for _, i := range indications(layout) {
		equipment = append(equipment, i.Equipment)
	}
	return equipment
}

func factsIf(condition bool, facts ctc.Facts) ctc.Facts {
	if condition {
		return facts
	}
	return 0
}

var aspectFacts = [...]ctc.Facts{
	signaling.Dark: ctc.Dark, signaling.Stop: ctc.Stop, signaling.Restricted: ctc.Caution, signaling.Caution: ctc.Caution, signaling.Reduced: ctc.Caution, signaling.Proceed: 0,
}

func indications(l *world.Layout) (all []indication) {
	for i, signal := range l.Line.Signals {
		id, equipment := world.SignalID(i), ctc.Equipment{Name: signal.ID, Kind: ctc.Signal, Settings: factsIf(signal.Kind.Absolute(), ctc.Absolute)}
		all = append(all, indication{equipment, signal.At, func(w *world.World, _ []world.PointsState) ctc.Facts {
			route := w.SignalState(id).Route
			routed := route != world.None && w.Route(route) == world.RouteSet
			return aspectFacts[w.Shown(id)] | factsIf(routed, ctc.Locked)
		}})
	}
	for i := range l.Circuits() {
		id, c := world.CircuitID(i), l.Circuit(world.CircuitID(i))
		equipment := ctc.Equipment{Name: c.Name, Kind: ctc.TrackCircuit, Settings: factsIf(c.Undetected, ctc.Undetected)}
		all = append(all, indication{equipment, (c.From + c.To) / 2, func(w *world.World, _ []world.PointsState) ctc.Facts {
			// The line beyond a station is not shown as part of a route.
			routed := w.Locks(id) && (l.Network != nil || c.Station != world.None)
			return factsIf(w.ReportsOccupied(id), ctc.Occupied) | factsIf(routed, ctc.Locked)
		}})
		if c.Station != world.None && c.Number == 0 && l.Network == nil {
			equipment = ctc.Equipment{Name: c.Name[:len(c.Name)-1], Kind: ctc.Points}
			all = append(all, indication{equipment, (c.From + c.To) / 2, func(w *world.World, points []world.PointsState) ctc.Facts {
				p := points[slices.IndexFunc(points, func(p world.PointsState) bool { return p.Circuit == id })]
				return factsIf(w.Circuit(p.Leads).Number > 1, ctc.Reversed) | factsIf(p.Route != world.NoRoute || w.ReportsOccupied(id), ctc.Locked)
			}})
		}
	}
	for i, points := range l.Interlocking().Site.Points {
		// A line's ladders are shown as one, above.
		if points.Sprung || l.Network == nil && !strings.Contains(points.Name, ".junction.") {
			continue
		}
		_, at := l.Passage(points.Toe)
		all = append(all, indication{ctc.Equipment{Name: points.Name, Kind: ctc.Points}, at, func(w *world.World, _ []world.PointsState) ctc.Facts {
			_, lie := w.Lie(interlocking.PointsID(i))
			circuit := world.CircuitID(points.Circuit)
			return factsIf(lie == interlocking.Reverse, ctc.Reversed) | factsIf(lie == interlocking.Neither, ctc.Dark) | factsIf(w.Locks(circuit) || w.ReportsOccupied(circuit), ctc.Locked)
		}})
	}
	for i, section := range l.Sections() {
		if network := section.Network; network != nil {
			all = append(all, indication{ctc.Equipment{Name: section.Name, Kind: ctc.Direction}, section.From, func(w *world.World, _ []world.PointsState) ctc.Facts {
				up := func(end relay.End, output relay.Output) bool {
					return w.Relays(world.SectionID(i)).Up(network.Output(end, output, 0))
				}
				return factsIf(up(0, relay.Sends), ctc.Down) | factsIf(up(1, relay.Sends), ctc.Up) | factsIf(up(0, relay.Locked) || up(1, relay.Locked), ctc.Locked)
			}})
		}
	}
	return all
}
