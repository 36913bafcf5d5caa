package interlocking

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Logic is a table, compiled for a site. It never changes, so many runs share one.
type Logic struct {
	Site *Site
	// Table has each name spelt as the site spells it.
	Table *Table
	// Rows matches Table.Routes.
	Rows []Row

	// from lists the routes of each signal, and needing those that need each circuit clear.
	from, needing [][]RouteID
	// holding lists the routes that hold each group of points, and members the points in it. Both are indexed by its first points.
	holding [][]RouteID
	members [][]PointsID
}

// Row is a route, with each name looked up.
type Row struct {
	// Exit is None at an end of the track.
	Entry, Exit SignalID
	// ExitName is as Site.ExitName spells it.
	ExitName string
	Points   []Hold
	// Conflicts are in the order of the table.
	Conflicts []RouteID
	Circuits  []CircuitID
	// Overlap and Flank have the points of those columns, and OverlapCircuits and FlankCircuits their circuits.
	Overlap, Flank                 []Hold
	OverlapCircuits, FlankCircuits []CircuitID
	Approach                       []CircuitID
	Release                        unit.Duration

	// grips has an entry for each group of points that the row holds.
	grips []grip
	// clear lists, in rising order, every circuit that its signal needs clear.
	clear []CircuitID
	// berths is set if the last circuit is released with the one before. It has none of
	// the route's points, and a train may stand there for as long as it likes.
	berths bool
}

// Hold is some points, and the lie in which a row holds them.
type Hold struct {
	Points PointsID
	Lie    Lie
}

// grip says how long a route that has been entered holds a group of points.
type grip struct {
	group PointsID
	lie   Lie
	// until indexes the circuit with which they are released, or is None if only the overlap holds them.
	until   int
	overlap bool
}

// Holds lists all the points that the row holds: on its way, in its overlap and on its flank.
func (r *Row) Holds() []Hold { return slices.Concat(r.Points, r.Overlap, r.Flank) }

// LieOf returns the lie in which a route holds some points, or those worked with them, or else Neither.
func (l *Logic) LieOf(id RouteID, points PointsID) Lie {
	if g := l.Rows[id].gripOn(l.Site.Points[points].Group); g != nil {
		return g.lie
	}
	return Neither
}

// WorkedWith lists some points and those that are worked together with them. Do not change them.
func (l *Logic) WorkedWith(id PointsID) []PointsID { return l.members[l.Site.Points[id].Group] }

// Holding lists the routes that hold some points, or those worked with them. Do not change them.
func (l *Logic) Holding(id PointsID) []RouteID { return l.holding[l.Site.Points[id].Group] }

// From lists the routes that begin at a signal, in the order of the table. Do not change them.
func (l *Logic) From(id SignalID) []RouteID { return l.from[id] }

func (r *Row) gripOn(group PointsID) *grip {
	for i := range r.grips {
		if r.grips[i].group == group {
			return &r.grips[i]
		}
	}
	return nil
}

func (r *Row) needsClear(circuit CircuitID) bool {
	_, found := slices.BinarySearch(r.clear, circuit)
	return found
}

func (r *Row) lists(conflict RouteID) bool {
	_, found := slices.BinarySearch(r.Conflicts, conflict)
	return found
}

func (r *Row) hasOverlap() bool { return len(r.Overlap)+len(r.OverlapCircuits) > 0 }
