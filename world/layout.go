package world

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"

	"github.com/heisoku-sim/heisoku/world/internal/motion"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Layout is a compiled plan. It never changes, so many worlds can share one.
type Layout struct {
	// Plan has the signals of its stations and sections added, and all of them
	// sorted: down before up, each in running order. The limits of its
	// tracks, branches and points are among its restrictions.
	Plan
	built layout.Layout
}

// Compile checks a plan, and lays out its track and equipment.
func Compile(p Plan) (*Layout, error) {
	built, err := layout.Compile(p.inward())
	if err != nil {
		return nil, errorFrom(err)
	}
	p.Line.Signals, p.Line.Sections, p.Line.Circuit = convert(built.Line.Signals, signalFrom), convert(built.Line.Sections, sectionFrom), built.Line.Circuit
	if !p.IsPlainLine() {
		p.Line.SpeedLimit, p.Line.Restrictions = built.Line.SpeedLimit, convert(built.Line.Restrictions, func(r plan.Restriction) Restriction { return Restriction(r) })
	}
	if slices.ContainsFunc(p.Services, func(s Service) bool { return s.EitherWay }) {
		p.Services = slices.Clone(p.Services)
		for i := range p.Services {
			p.Services[i].Direction = Direction(built.Services[i].Direction)
		}
	}
	return &Layout{Plan: p, built: *built}, nil
}

// Uses reports whether any part of the railway has a kind of protection.
func (l *Layout) Uses(kind func(signaling.System) bool) bool { return plan.Uses(l.built.Plan, kind) }

// Signal returns the signal with a name, or None.
func (l *Layout) Signal(name string) (SignalID, bool) {
	id, found := l.built.SignalNamed(name)
	return SignalID(id), found
}

// Train returns the train with a name, or None.
func (l *Layout) Train(name string) (TrainID, bool) {
	id, found := l.built.TrainNamed(name)
	return TrainID(id), found
}

// Rear returns a main signal that comes before another, or None.
func (l *Layout) Rear(id SignalID) SignalID { return SignalID(l.built.Rear(plan.SignalID(id))) }

// Aids returns the repeaters and distant signals of a main signal. Do not change them.
func (l *Layout) Aids(id SignalID) []SignalID { return asIDs[SignalID](l.built.Posts[id].Aids) }

// Interlocking returns the table that works the stations, compiled. Do not change it.
func (l *Layout) Interlocking() *interlocking.Logic { return l.built.Interlocking }

// NeedsRoute reports whether a signal is a station's, and clears only for a route.
func (l *Layout) NeedsRoute(id SignalID) bool { return l.built.Posts[id].NeedsRoute() }

// Block returns the circuits that a main signal protects with all points
// normal. Do not change them.
func (l *Layout) Block(id SignalID) []CircuitID { return asIDs[CircuitID](l.built.Posts[id].Circuits) }

// Beacons lists the beacons of one direction in running order, as placed. Where there are junctions, they are those on the trains' best ways.
func (l *Layout) Beacons(direction Direction) []Beacon {
	var beacons []Beacon
	for _, w := range l.built.PlannedWays() {
		for _, b := range w.Beacons {
			placed := Beacon{Kind: b.Telegram.Kind, At: w.Position(b.At), Direction: Direction(w.LegAt(b.At).Direction), Limit: b.Telegram.Limit}
			if b.Signal != None {
				placed.Signal = l.Line.Signals[b.Signal].ID
			}
			if placed.Direction == direction {
				beacons = append(beacons, placed)
			}
		}
	}
	if l.built.Straight {
		return beacons
	}
	slices.SortFunc(beacons, func(a, b Beacon) int {
		return cmp.Or(cmp.Compare(direction.Odometer(a.At), direction.Odometer(b.At)), cmp.Compare(a.Signal, b.Signal), cmp.Compare(a.Kind, b.Kind))
	})
	return slices.Compact(beacons)
}

// StartMark returns the position of the head as a service joins the line.
func (l *Layout) StartMark(s *Service) unit.Length { return l.built.StartMark(new(s.withoutCalls())) }

// Planned returns a service's path by its timetable. A time that the timetable
// leaves out is estimated, as the dispatcher would.
func (l *Layout) Planned(id TrainID) []Waypoint {
	return convert(l.built.Planned(plan.TrainID(id), &servicesInward(l.Services[id : id+1])[0]), func(p layout.Waypoint) Waypoint { return Waypoint(p) })
}

// Course lists the passages of the interlocking's site that a service takes by its best way: a list for each run between reversals.
func (l *Layout) Course(id TrainID) [][]interlocking.Passage { return l.built.Course(plan.TrainID(id)) }

// Passes lists the stations that a service comes to by its best way, between its origin and its first call.
func (l *Layout) Passes(id TrainID) []StationID {
	return asIDs[StationID](l.built.Passes(plan.TrainID(id)))
}

// Approach returns the worst downhill and the highest speed limit that a train
// meets on its way between two positions of one alignment.
func (l *Layout) Approach(direction Direction, from, to unit.Length) (fall unit.Slope, limit unit.Speed) {
	along := l.built.Along(to, plan.Direction(direction))
	for _, s := range along.Profile.Between(along.Across(min(from, to), max(from, to), 0)) {
		fall, limit = min(fall, s.Slope), max(limit, s.Limit)
	}
	return fall, limit
}

// SlopeUnder returns the mean slope under a train whose head is at a position.
func (l *Layout) SlopeUnder(direction Direction, position, length unit.Length) unit.Slope {
	along := l.built.Along(position, plan.Direction(direction))
	head := along.Abreast(position, 0)
	return along.Profile.Between(head-length, head).Slopes(head-length, head).Mean
}

// Falls lists the distinct downhill gradients that a train meets in one
// direction, as the brake core is given them.
func (l *Layout) Falls(direction Direction) []brake.Fall {
	falls := []brake.Fall{0}
	for _, g := range l.Line.Gradients {
		falls = append(falls, motion.FallOf(g.Slope*unit.Slope(direction.Odometer(1))))
	}
	slices.Sort(falls)
	return slices.Compact(falls)
}
