package scenarios

import (
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/world"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

const longestOverlap = 2 * unit.Kilometre

// tableReader makes the table that is in force.
type tableReader struct {
	*reader
	result Interlocking
	// derived is the table that the track calls for.
	derived *interlocking.Table
	locking world.Locking
	// given takes the place of all the file's rows, and trains do not run on it. own is the file that the scenario names, by path.
	given, own *File
	path       string
	changes    []change
	// rows tells where each route of the table in force was written.
	rows []rowSource
}

// rowSource is where a row was written. A derived row that nothing changes has neither.
type rowSource struct {
	// line is its line in the CSV file, and change the [[route]] that changes it.
	line   int
	change *tomldoc.Table
}

// change is a [[route]], read before the table that it changes is known.
type change struct {
	source      *tomldoc.Table
	id          string
	entry, exit string
	lists       map[interlocking.Column][]string
	release     *unit.Duration
}

// read reads how the table is derived, and what changes it. A line that says nothing of either is left to its usual ways.
func (n *tableReader) read(top *tomldoc.Table) {
	t, practice, isLayout := top.Get("interlocking").Table(), &n.locking.Practice, n.plan.Network != nil
	if isLayout && len(n.plan.Network.Alignments) == 0 {
		practice.MostRoutes = tablefile.MostRoutes
	}
	practice.Overlap, _ = readLength(t.Get("overlap"), 0, longestOverlap)
	practice.FlankProtection = t.Get("flank_protection").Bool(isLayout)
	practice.Release = tomldoc.Or(readDuration(t.Get("release"), 0, tablefile.LongestRelease))(world.UsualRelease)
	approach, _ := tomldoc.Choice(t.Get("approach"), "table", "sight")
	n.locking.ApproachBySight = approach == "sight" || approach == "" && !isLayout
	if path, named := t.Get("table").Text(); named && n.given == nil {
		data, err := textfile.Read(n.resolve(path))
		if err != nil {
			t.Get("table").Fail(diagnosis.Tell(err), diagnosis.Say("the path counts from the scenario's folder; `heisoku table --csv` prints one to start from",
				"パスはシナリオのフォルダーが基準です。`heisoku table --csv` でひな形を表示できます"))
		}
		n.own, n.path = &File{Name: n.resolve(path), Data: data}, path
	}
	changed := roster{kind: diagnosis.Say("route", "進路")}
	for _, t := range top.Get("route").Tables() {
		n.changes = append(n.changes, readChange(t))
		changed.add(n.changes[len(n.changes)-1].id, t)
	}
	if isLayout || len(t.Keys()) > 0 || n.changes != nil {
		n.plan.Locking = &n.locking
	}
}

// isOwn reports whether the file has rows of its own for trains to run on.
func (n *tableReader) isOwn() bool { return n.given == nil && (n.own != nil || n.changes != nil) }

// make makes the table that is in force, for the site of a compiled railway.
func (n *tableReader) make(layout *world.Layout) {
	site, own, changes := layout.Interlocking().Site, n.own, n.changes
	if n.given != nil {
		own, changes = n.given, nil
	}
	derivation := interlocking.Derive(site, n.locking.Practice)
	n.result = Interlocking{Title: n.scenario.Title, Description: n.scenario.Description, Overlap: n.locking.Practice.Overlap, LeftOut: derivation.LeftOut}
	n.makeTable(site, &derivation.Table, own, changes)
}

// finish makes the table of a sound file, unless its trains have needed that already.
func (n *tableReader) finish() {
	if !n.isOwn() {
		n.make(n.layout)
	}
	n.result.Scenario, n.result.Layout, n.result.Platforms = &n.scenario, n.layout, platformsOf(n.layout)
}

func readChange(t *tomldoc.Table) change {
	c := change{source: t, lists: map[interlocking.Column][]string{}}
	c.id, _ = t.Require("id", `"1R-ED1"`).Name()
	c.entry, _ = t.Get(string(interlocking.EntryColumn)).Name()
	c.exit, _ = t.Get(string(interlocking.ExitColumn)).Name()
	for _, column := range tablefile.ListColumns() {
		if v := t.Get(string(column)); v.Present() {
			c.lists[column] = readItems(v)
		}
	}
	if release, ok := readDuration(t.Get(string(interlocking.ReleaseColumn)), 0, tablefile.LongestRelease); ok {
		c.release = &release
	}
	return c
}

// readItems takes a cell as it is in CSV, or a list with a text for each item.
func readItems(v tomldoc.Value) (items []string) {
	if v.IsList() {
		for _, item := range v.List(diagnosis.Verbatim(`["21", "(22)"]`)) {
			if name, ok := item.Name(); ok {
				items = append(items, name)
			}
		}
		return items
	}
	cell, isText := v.AsText()
	if !isText {
		cell, _ = v.Name()
	}
	return tablefile.SplitItems(cell)
}

// makeTable lets a file of the user's own replace the derived rows, changes them, and compiles them.
func (n *tableReader) makeTable(site *interlocking.Site, derived *interlocking.Table, own *File, changes []change) {
	l, names := &n.result, map[string]bool{}
	for _, points := range site.Points {
		names[diagnosis.Fold(points.Name)] = true
	}
	isPoints := func(name string) bool { return names[diagnosis.Fold(name)] }
	n.derived = derived
	table := &interlocking.Table{Routes: slices.Clone(n.derived.Routes)}
	n.rows = make([]rowSource, len(table.Routes))
	if own != nil {
		file, err := tablefile.Read(own.Name, own.Data, n.locking.Practice.Release, isPoints)
		if problems, ok := errors.AsType[Problems](err); ok {
			n.foreign = append(n.foreign, problems...)
			return
		}
		table, l.TableFile, l.LeftOut, n.rows = &file.Table, own.Name, nil, nil
		n.foreign = append(n.foreign, file.Problems...)
		for _, line := range file.Lines {
			n.rows = append(n.rows, rowSource{line: line})
		}
	}
	n.applyChanges(table, changes, isPoints)

	var err error
	l.Logic, err = interlocking.Compile(site, table)
	for _, err := range joined(err) {
		if wrong, ok := errors.AsType[*interlocking.RowError](err); ok {
			cause, remedy := diagnosis.Explain(wrong)
			n.reportRow(wrong.Route, wrong.Column, diagnosis.NewError, cause, remedy)
		}
	}
}

func (n *tableReader) applyChanges(table *interlocking.Table, changes []change, isPoints func(string) bool) {
	var ids []string
	for _, route := range table.Routes {
		ids = append(ids, route.ID)
	}
	for _, c := range changes {
		i := slices.Index(ids, c.id)
		if i < 0 {
			c.source.Get("id").Fail(diagnosis.Say("there is no route %s", "進路 %s はありません", diagnosis.Quote(c.id)), diagnosis.Suggest(c.id, ids))
			continue
		}
		route := &table.Routes[i]
		n.rows[i].change = c.source
		if c.entry != "" {
			route.Entry = c.entry
		}
		if c.exit != "" {
			route.Exit = c.exit
		}
		for column, items := range c.lists {
			tablefile.SetItems(route, column, items, isPoints)
		}
		if c.release != nil {
			route.Release = *c.release
		}
	}
}

// reportRow puts a problem on the line that gave a cell of the table.
func (n *tableReader) reportRow(id interlocking.RouteID, column interlocking.Column, newProblem func(string, int, diagnosis.Words, diagnosis.Words) Problem, cause, remedy diagnosis.Words) {
	source := n.rows[id]
	changed := source.change != nil && slices.Contains(source.change.Keys(), string(column))
	p := newProblem("", 0, cause.Under(string(column)), remedy)
	switch {
	case changed:
		p.Line = source.change.Get(string(column)).Line()
	case source.line > 0:
		p.File, p.Line = n.result.TableFile, source.line
		n.foreign = append(n.foreign, p)
		return
	case source.change != nil:
		p.Line = source.change.Line()
	}
	n.doc.Report(p)
}
