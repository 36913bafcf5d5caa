package interlocking

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Derivation is what a site calls for.
type Derivation struct {
	Table Table
	// LeftOut lists the pairs of entry and exit between which there are more ways than the table has routes.
	// The exit is "*" for a signal that was not reached before the table was full.
	LeftOut [][2]string
}

// MostSharing is how many routes may run over one circuit. They all conflict, so a table grows with its square.
const MostSharing = 1000

// draft is a row as it is derived.
type draft struct {
	Row
	// overrun is how many of the overlap's circuits a train can run over. It would only foul the rest.
	overrun int
	// onward has the signals at which a route takes the same train on: the exit, and those within the overlap.
	onward []SignalID
}

type deriver struct {
	*Site
	Derivation
	practice Practice
	rows     []draft
	// sharing counts the routes over each circuit, and searches the pairs of entry and exit that have been tried.
	sharing  []int
	searches int
	names    map[string]bool
	// ways is how many routes a pair may have, and hasChoices is set once any has several.
	ways       int
	hasChoices bool
	// overflows is set once a pair has been left out for want of room.
	overflows bool
}

// Derive works out the table that a site calls for.
func Derive(site *Site, practice Practice) *Derivation {
	d := newDeriver(site, practice, MostWays)
	if d.overflows && d.hasChoices {
		// One way between every pair of signals is worth more than several between only some.
		d = newDeriver(site, practice, 1)
	}
	site.findConflicts(d.rows)
	for i := range d.rows {
		site.writeOut(&d.rows[i].Row, &d.Table.Routes[i], &d.Table)
	}
	return &Derivation{d.Table, d.LeftOut}
}

// newDeriver returns one that has found the routes, with up to some ways from each signal to each exit.
func newDeriver(site *Site, practice Practice, ways int) *deriver {
	d := &deriver{Site: site, practice: practice, ways: ways, sharing: make([]int, len(site.Circuits)), names: map[string]bool{}}
	for entry := range SignalID(len(site.Signals)) {
		if site.Signals[entry].Routed {
			d.addRoutesFrom(entry)
		}
	}
	return d
}

func (d *deriver) isFull() bool {
	most := d.practice.MostRoutes
	return most > 0 && (len(d.rows)+MostWays > most || d.searches >= most)
}

func (d *deriver) addRoutesFrom(entry SignalID) {
	name := d.Signals[entry].Name
	if d.isFull() {
		d.LeftOut, d.overflows = append(d.LeftOut, [2]string{name, "*"}), true
		return
	}
	approach := d.approachTo(entry)
	for _, exit := range d.exitsFrom(entry) {
		var ways []Course
		more := true
		if d.isFull() {
			d.overflows = true
		} else {
			d.searches++
			ways, more = d.waysTo(entry, exit, d.ways)
			d.hasChoices = d.hasChoices || len(ways) > 1
		}
		for _, way := range ways {
			row := d.rowFor(entry, way, d.practice)
			if d.needsOwnBerth(&row) {
				continue
			}
			if slices.ContainsFunc(row.Circuits, func(c CircuitID) bool { return d.sharing[c] >= MostSharing }) {
				more = true
				continue
			}
			for _, circuit := range row.Circuits {
				d.sharing[circuit]++
			}
			row.Approach = approach
			d.rows, d.Table.Routes = append(d.rows, row), append(d.Table.Routes, Route{ID: unused(name+"-"+row.ExitName, d.names)})
		}
		if more {
			d.LeftOut = append(d.LeftOut, [2]string{name, d.ExitName(exit)})
		}
	}
}

// needsOwnBerth reports whether a route needs clear the circuit in rear of its own signal, as one round a loop with no other
// signal does. Every train would put that signal to stop as it came up to it.
func (s *Site) needsOwnBerth(row *draft) bool {
	berth := s.berthOf(row.Entry)
	return slices.Contains(row.Circuits, berth) || slices.Contains(row.FlankCircuits, berth)
}

// berthOf returns the circuit in which a train waits at a signal.
func (s *Site) berthOf(id SignalID) CircuitID { return s.Piece(s.Signals[id].Passage).Circuit }

// unused numbers the second and later ways between one entry and exit, as in "1R-P1/2".
func unused(name string, taken map[string]bool) string {
	id := name
	for n := 2; taken[id]; n++ {
		id = fmt.Sprintf("%s/%d", name, n)
	}
	taken[id] = true
	return id
}

func (s *Site) rowFor(entry SignalID, way Course, practice Practice) draft {
	worked, _ := s.Worked(way)
	row := draft{}
	row.Row = Row{Entry: entry, Exit: s.Side(way.Last()).Exit, ExitName: s.ExitName(way.Last()), Release: practice.Release}
	row.Points = holdsOf(worked.Settings())
	row.Circuits, row.FlankCircuits = s.CircuitsOf(worked), s.FoulingOf(worked)

	overrun := s.Overrun(way, practice.Overlap, s.usualLie)
	row.Overlap = holdsOf(overrun.Settings())
	for _, circuit := range s.CircuitsOf(overrun) {
		if !slices.Contains(row.OverlapCircuits, circuit) {
			row.OverlapCircuits = append(row.OverlapCircuits, circuit)
		}
	}
	row.overrun, row.onward = len(row.OverlapCircuits), s.SignalsPassed(way, overrun)
	row.OverlapCircuits = append(row.OverlapCircuits, s.FoulingOf(overrun)...)
	if practice.FlankProtection {
		row.Flank = s.flankOf(worked, slices.Concat(row.Points, row.Overlap))
		// Points under the train that waits for the route could never be moved for it.
		row.Flank = slices.DeleteFunc(row.Flank, func(h Hold) bool { return s.Points[h.Points].Circuit == s.berthOf(entry) })
	}
	return row
}

// usualLie is the way that an overlap takes at facing points: normal, unless trains may be sent only the other way.
func (s *Site) usualLie(id PointsID) Lie {
	legs := s.Points[id].Legs
	if !s.Side(legs[Normal]).Permitted && s.Side(legs[Reverse]).Permitted {
		return Reverse
	}
	return Normal
}

func holdsOf(settings []Setting) (holds []Hold) {
	for _, setting := range settings {
		if hold := (Hold{setting.Points, setting.Lie}); !slices.Contains(holds, hold) {
			holds = append(holds, hold)
		}
	}
	return holds
}

// approachTo lists the circuits in which a driver may already have been told that a signal is
// clear: back to each main signal in rear, and on to where that one comes into sight.
func (s *Site) approachTo(entry SignalID) (circuits []CircuitID) {
	// sight is how much further back the walk goes. It is unbounded until a signal is passed.
	const unbounded = unit.Length(1 << 62)
	farthest := map[Passage]unit.Length{}
	var walk func(p Passage, sight unit.Length)
	walk = func(p Passage, sight unit.Length) {
		if sight <= farthest[p] || !s.Side(p).Permitted {
			return
		}
		farthest[p] = sight
		if !slices.Contains(circuits, s.Piece(p).Circuit) {
			circuits = append(circuits, s.Piece(p).Circuit)
		}
		for _, before := range s.behind(p) {
			switch signal := s.Side(before).Exit; {
			case sight != unbounded:
				walk(before, sight-s.Piece(p).Length)
			case signal != None:
				walk(before, s.Signals[signal].Sighting)
			default:
				walk(before, unbounded)
			}
		}
	}
	walk(s.Signals[entry].Passage, unbounded)
	return circuits
}

// writeOut fills a route in with the names of all that its row holds.
func (s *Site) writeOut(row *Row, route *Route, table *Table) {
	locks := func(holds []Hold) []Lock {
		return each(holds, func(h Hold) Lock { return Lock{s.Points[h.Points].Name, h.Lie} })
	}
	circuits := func(ids []CircuitID) []string {
		return each(ids, func(id CircuitID) string { return s.Circuits[id].Name })
	}
	route.Entry, route.Exit = s.Signals[row.Entry].Name, row.ExitName
	route.Points, route.Circuits = locks(row.Points), circuits(row.Circuits)
	route.Conflicts = each(row.Conflicts, func(id RouteID) string { return table.Routes[id].ID })
	route.Overlap = Guard{locks(row.Overlap), circuits(row.OverlapCircuits)}
	route.Flank = Guard{locks(row.Flank), circuits(row.FlankCircuits)}
	route.Approach, route.Release = circuits(row.Approach), row.Release
}

func each[A, B any](items []A, convert func(A) B) []B {
	if len(items) == 0 {
		return nil
	}
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
