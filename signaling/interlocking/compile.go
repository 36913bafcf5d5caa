package interlocking

import (
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// Compile turns a table into logic. It fails only for rows that name what the site lacks, or that
// contradict themselves, and its error then joins a *RowError for each. A row may still be wrong.
func Compile(site *Site, table *Table) (*Logic, error) {
	c := newCompiler(site, table)
	l := &Logic{
		Site: site, Table: &Table{slices.Clone(table.Routes)}, Rows: make([]Row, len(table.Routes)),
		from: make([][]RouteID, len(site.Signals)), needing: make([][]RouteID, len(site.Circuits)),
		holding: make([][]RouteID, len(site.Points)), members: make([][]PointsID, len(site.Points)),
	}
	for i := range table.Routes {
		c.row = RouteID(i)
		l.Rows[i] = c.compile(&table.Routes[i])
	}
	if len(c.errs) > 0 {
		return nil, errors.Join(c.errs...)
	}
	for i, points := range site.Points {
		l.members[points.Group] = append(l.members[points.Group], PointsID(i))
	}
	for i := range l.Rows {
		id, row := RouteID(i), &l.Rows[i]
		site.writeOut(row, &l.Table.Routes[i], table)
		l.from[row.Entry] = append(l.from[row.Entry], id)
		for _, circuit := range row.clear {
			l.needing[circuit] = append(l.needing[circuit], id)
		}
		for _, g := range row.grips {
			l.holding[g.group] = append(l.holding[g.group], id)
		}
	}
	return l, nil
}

// mostErrors is where the compiler stops looking for remedies, each of which costs a search.
const mostErrors = 100

type compiler struct {
	site                                     *Site
	signals, exits, points, circuits, routes index
	row                                      RouteID
	errs                                     []error
}

// index finds the things of one kind by name.
type index struct {
	kind  diagnosis.Words
	names []string
	exact map[string]int
	// folded is None where two names differ only in case or width. It is filled when a name is first misspelt.
	folded map[string]int
}

func newIndex[T any](kind diagnosis.Words, items []T, name func(T) string) index {
	x := index{kind: kind, names: each(items, name), exact: make(map[string]int, len(items))}
	for i, name := range slices.Backward(x.names) {
		x.exact[name] = i
	}
	delete(x.exact, "")
	return x
}

func (x *index) fold() {
	x.folded = map[string]int{}
	for name, i := range x.exact {
		key := diagnosis.Fold(name)
		if _, similar := x.folded[key]; similar {
			i = None
		}
		x.folded[key] = i
	}
}

func (x *index) lookup(name string) int {
	if i, ok := x.exact[name]; ok {
		return i
	}
	if x.folded == nil {
		x.fold()
	}
	if i, ok := x.folded[diagnosis.Fold(name)]; ok {
		return i
	}
	return None
}

func newCompiler(site *Site, table *Table) *compiler {
	signals := newIndex(diagnosis.Say("main signal", "主信号機"), site.Signals, func(s Signal) string { return s.Name })
	exits := slices.Clone(signals.names)
	for p := range Passage(2 * len(site.Pieces)) {
		if side := site.Side(p); side.Ends() && side.Exit == None {
			exits = append(exits, site.ExitName(p))
		}
	}
	return &compiler{
		site: site, signals: signals,
		exits:    newIndex(diagnosis.Say("main signal or end of a track", "主信号機・線路終端"), exits, func(name string) string { return name }),
		points:   newIndex(diagnosis.Say("set of points", "転てつ器"), site.Points, func(p Points) string { return p.Name }),
		circuits: newIndex(diagnosis.Say("track circuit", "軌道回路"), site.Circuits, func(c Circuit) string { return c.Name }),
		routes:   newIndex(diagnosis.Say("route", "進路"), table.Routes, func(r Route) string { return r.ID }),
	}
}

func (c *compiler) fail(column Column, cause, remedy diagnosis.Words) {
	if len(c.errs) < mostErrors {
		c.errs = append(c.errs, &RowError{Route: c.row, Column: column, Cause: cause.English, Remedy: remedy.English, words: diagnosis.Error{Cause: cause, Remedy: remedy}})
	}
}

// find returns None for a name that it has reported.
func (c *compiler) find(x *index, name string, column Column) int {
	i := x.lookup(name)
	if i == None && len(c.errs) < mostErrors {
		c.fail(column, diagnosis.Say("there is no %s %s", "%s %s はありません", x.kind, diagnosis.Quote(name)), diagnosis.Suggest(name, x.names))
	}
	return i
}

func findAll[ID ~int32](c *compiler, x *index, names []string, column Column) (ids []ID) {
	for _, name := range names {
		if i := c.find(x, name, column); i != None {
			ids = append(ids, ID(i))
		}
	}
	return ids
}

func (c *compiler) compile(route *Route) Row {
	if first, named := c.routes.exact[route.ID]; !named {
		c.fail(RouteColumn, diagnosis.Say("the route has no name", "進路に名称がありません"), diagnosis.Say("give it one", "名称を付けてください"))
	} else if first != int(c.row) {
		c.fail(RouteColumn, diagnosis.Say("an earlier route is already called %s", "%s という名称の進路がすでにあります", diagnosis.Quote(route.ID)),
			diagnosis.Say("give each its own name", "それぞれに別の名称を付けてください"))
	}
	row := Row{Entry: SignalID(c.find(&c.signals, route.Entry, EntryColumn)), Exit: None, Release: route.Release}
	if row.Entry != None && !c.site.Signals[row.Entry].Routed {
		c.fail(EntryColumn, diagnosis.Say("%s works by itself, and begins no route", "%s は自動の信号機で、進路の始点にはなりません", route.Entry),
			diagnosis.Say(`begin the route at a signal whose kind is "home" or "starting"`, `kind が "home" か "starting" の信号機を始点にしてください`))
	}
	if exit := c.find(&c.exits, route.Exit, ExitColumn); exit != None {
		row.ExitName = c.exits.names[exit]
		if exit < len(c.site.Signals) {
			row.Exit = SignalID(exit)
		}
	}
	row.Conflicts = sortedSet(findAll[RouteID](c, &c.routes, route.Conflicts, ConflictsColumn))
	row.Circuits = findAll[CircuitID](c, &c.circuits, route.Circuits, CircuitsColumn)
	row.OverlapCircuits = findAll[CircuitID](c, &c.circuits, route.Overlap.Circuits, OverlapColumn)
	row.FlankCircuits = findAll[CircuitID](c, &c.circuits, route.Flank.Circuits, FlankColumn)
	row.Approach = findAll[CircuitID](c, &c.circuits, route.Approach, ApproachColumn)
	row.clear = sortedSet(slices.Concat(row.Circuits, row.OverlapCircuits, row.FlankCircuits))

	row.Points = c.hold(&row, route.Points, PointsColumn)
	row.Overlap = c.hold(&row, route.Overlap.Points, OverlapColumn)
	row.Flank = c.hold(&row, route.Flank.Points, FlankColumn)
	last := len(row.Circuits) - 1
	row.berths = last > 0 && !slices.ContainsFunc(row.Points, func(h Hold) bool { return c.site.Points[h.Points].Circuit == row.Circuits[last] }) &&
		!c.site.leadsIntoSection(row.Circuits[last], row.Exit)
	return row
}

// leadsIntoSection reports whether a route that ends with a circuit goes on from that into a single section.
// Its direction circuit counts on the route staying locked until the train is inside.
func (s *Site) leadsIntoSection(last CircuitID, exit SignalID) bool {
	if exit != None && s.Piece(s.Signals[exit].Passage).Section == None {
		return false
	}
	return slices.ContainsFunc(s.Circuits[last].Pieces, func(id PieceID) bool {
		sides := &s.Pieces[id].Sides
		return slices.ContainsFunc(slices.Concat(sides[0].Links, sides[1].Links), func(link Link) bool { return s.Piece(link.To).Section != None })
	})
}

func sortedSet[ID ~int32](ids []ID) []ID {
	slices.Sort(ids)
	return slices.Compact(ids)
}

// hold looks up the points of one column, and gives the row its grip on them. Points on the way are
// released with their own circuit. Those on the flank, and any whose circuit is not listed, go with the last.
func (c *compiler) hold(row *Row, locks []Lock, column Column) (holds []Hold) {
	for _, lock := range locks {
		id := c.find(&c.points, lock.Points, column)
		if id == None {
			continue
		}
		points := &c.site.Points[id]
		if row.gripOn(points.Group) == nil {
			row.grips = append(row.grips, grip{group: points.Group, lie: lock.Lie, until: None})
		}
		g := row.gripOn(points.Group)
		if g.lie != lock.Lie || lock.Lie > Reverse {
			c.fail(column, diagnosis.Say("the route holds points %s, or points worked with them, both normal and reverse",
				"この進路は転てつ器 %s か、それと連動して転換する転てつ器を、定位と反位の両方に鎖錠しています", points.Name),
				diagnosis.Say("keep one of the two", "どちらか一方にしてください"))
		}
		holds = append(holds, Hold{PointsID(id), lock.Lie})
		if column == OverlapColumn {
			g.overlap = true
			continue
		}
		until := len(row.Circuits) - 1
		for i, circuit := range row.Circuits {
			if column == PointsColumn && circuit == points.Circuit {
				until = i
			}
		}
		g.until = max(g.until, until)
	}
	return holds
}
