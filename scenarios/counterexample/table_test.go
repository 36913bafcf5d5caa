package counterexample_test

import (
	"bytes"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/counterexample"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

var everyItem = flag.Bool("every-item", false, "leave out every item of every row, and not a share of them")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// withTable reads a railway with a table in CSV, as --table does.
func withTable(file scenarios.File, routes []il.Route) *scenarios.Interlocking {
	var csv bytes.Buffer
	if err := tablefile.Write(&csv, &il.Table{Routes: routes}, world.English); err != nil {
		panic(err)
	}
	return must(file.Interlocking(&scenarios.File{Name: "table.csv", Data: csv.Bytes()}))
}

func without(logic *il.Logic, id int, column il.Column, item int) []il.Route {
	routes := slices.Clone(logic.Table.Routes)
	tablefile.SetItems(&routes[id], column, slices.Delete(tablefile.Items(&routes[id], column), item, item+1), func(name string) bool {
		return slices.ContainsFunc(logic.Site.Points, func(p il.Points) bool { return p.Name == name })
	})
	return routes
}

// tryTable returns what becomes of a table: "proved", "unknown", "told" if it is only refuted, or else the outcome of its counterexample.
func tryTable(t *testing.T, file scenarios.File, routes []il.Route) string {
	t.Helper()
	railway := withTable(file, routes)
	report := verify.Interlocking("t", railway.Overlap, railway.Logic)
	if report.Proved() {
		return "proved"
	}
	if !slices.ContainsFunc(report.Properties, func(p verify.Property) bool { return p.Result == verify.Refuted }) {
		return "unknown"
	}
	text, err := counterexample.OfTable(file, railway, report.Breaches)
	if err != nil {
		return "told"
	}
	scenario := must(scenarios.File{Name: filepath.Join(t.TempDir(), "alone.toml"), Data: text}.Parse())
	outcome := must(sim.Run(scenario, sim.Options{})).Outcome
	if outcome == sim.Safe {
		t.Errorf("it is safe:\n%s", text)
	}
	// The same trains and actions do no harm under the derived table, if that is proved. So the table is to blame.
	scenario.Plan.Locking.Table = nil
	if control, err := sim.Run(scenario, sim.Options{}); err == nil && harms(control.Counts) {
		if derived := verify.Interlocking("t", railway.Overlap, railway.Layout.Interlocking()); derived.Proved() && !overrunsUnproved(control, &derived) {
			t.Errorf("it is %s under the derived table too:\n%s", control.Outcome, text)
		}
	}
	return string(outcome)
}

// overrunsUnproved reports whether a train passed one of the signals beyond which the proof says that no whole overlap can be kept.
func overrunsUnproved(run *sim.Result, proof *verify.Report) bool {
	_, signals, _ := strings.Cut(proof.Properties[0].Assumptions, "no whole overlap be kept: ")
	return slices.ContainsFunc(run.Account, func(e sim.Event) bool {
		return e.Kind == "signal-passed-at-stop" && slices.Contains(strings.Fields(signals), e.Signal)
	})
}

func harms(c sim.Counts) bool {
	return c.Collisions+c.Derailments+c.PointsRunThrough > 0 || c.BlockViolations > 0 && c.SignalsPassedAtStop == 0
}

// excuse says why no train can come to harm for want of an item, though the table alone no longer prevents that.
func excuse(railway *scenarios.Interlocking, id il.RouteID, column il.Column, item int) string {
	logic, row := railway.Logic, &railway.Logic.Rows[id]
	course, _ := logic.Site.CourseOf(row.Entry, row.ExitName, func(p il.PointsID) il.Lie { return logic.LieOf(id, p) })
	if column == il.PointsColumn && railway.Layout.Points(row.Points[item].Points).Trailable &&
		!slices.Contains(course.Settings(), il.Setting{Points: row.Points[item].Points, Lie: row.Points[item].Lie, Facing: true}) {
		return "the points are trailable"
	}
	for _, b := range railway.Layout.Borders() {
		opposed := func(out, in il.RouteID) bool {
			return slices.Contains(b.Homes, out) && slices.ContainsFunc(b.Starts, func(s il.Start) bool { return s.Route == in })
		}
		if column == il.ConflictsColumn && (opposed(id, row.Conflicts[item]) || opposed(row.Conflicts[item], id)) {
			return "the direction circuit lets no train come while another is sent"
		}
		if column == il.CircuitsColumn && row.Circuits[item] == b.Throat && slices.Contains(b.Homes, id) {
			return "the direction circuit watches the points"
		}
	}
	if column == il.CircuitsColumn && isBooked(railway, id) || column == il.ConflictsColumn && (isBooked(railway, id) || isBooked(railway, row.Conflicts[item])) {
		return "a signal toward a dead end also needs its whole block clear, and no train coming"
	}
	return otherExcuses[logic.Table.Routes[id].ID+" "+tablefile.Items(&logic.Table.Routes[id], column)[item]]
}

// isBooked reports whether a route leads into a single section that has no direction circuit.
func isBooked(railway *scenarios.Interlocking, id il.RouteID) bool {
	logic, row := railway.Logic, &railway.Logic.Rows[id]
	course, _ := logic.Site.CourseOf(row.Entry, row.ExitName, func(p il.PointsID) il.Lie { return logic.LieOf(id, p) })
	_, section := logic.Site.Worked(course)
	return section != il.None && row.Exit == il.None
}

const falseDeparture = "the branch's direction circuit takes the train for a false departure"

var otherExcuses = map[string]string{
	"B.start.down.1-C.home.down B.junction.down.1": falseDeparture,
	"B.start.down.2-C.home.down B.junction.down.1": falseDeparture,
	"B.start.down.3-C.home.down B.junction.down.1": falseDeparture,
	"H-S 5":          "the driver stops where the points lead against the direction of the track",
	"S-stem.open 5T": "a second train can reach the loop only through that circuit",
}

func TestLeavingAnItemOutOfARowRunsToAHazard(t *testing.T) {
	paths := append(must(filepath.Glob(filepath.Join(testenv.Shared(t, "cases/network"), "*.toml"))), filepath.Join(testenv.Root(t), "docs/examples/junction.toml"))
	total, seen := map[string]int{}, 0
	for _, path := range paths {
		file := must(scenarios.Open(path))
		railway, counts := must(file.Interlocking(nil)), map[string]int{}
		logic := railway.Logic
		for _, column := range []il.Column{il.CircuitsColumn, il.PointsColumn, il.ConflictsColumn} {
			for id := range logic.Table.Routes {
				route := &logic.Table.Routes[id]
				for i, item := range tablefile.Items(route, column) {
					if seen++; !*everyItem && seen%testenv.Size(11, 41) != 0 {
						continue
					}
					result := tryTable(t, file, without(logic, id, column, i))
					if why := excuse(railway, il.RouteID(id), column, i); result == "told" && why != "" {
						result += ", since " + why
					}
					counts[fmt.Sprint(column, " ", result)]++
					total[fmt.Sprint(column, " ", result)]++
					if result == "unknown" || result == "proved" && column != il.ConflictsColumn || result == "told" {
						t.Errorf("%s, route %s without %s %s: %s", filepath.Base(path), route.ID, column, item, result)
					}
				}
			}
		}
		t.Log(filepath.Base(path), counts)
	}
	t.Log(total)
}
