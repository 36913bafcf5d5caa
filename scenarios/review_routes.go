package scenarios

import (
	"fmt"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// review says what the derivation left out, and how the rows that a user wrote differ from it.
func (n *tableReader) review() {
	if n.plan.Locking == nil {
		return
	}
	n.finish()
	l := &n.result
	for _, pair := range l.LeftOut[:min(len(l.LeftOut), diagnosis.MostErrors/2)] {
		n.signals.tables[n.signals.exact[pair[0]]].Warn(
			fmt.Sprintf("some ways from %s to %s have no route, since they are too many or too long", pair[0], pair[1]),
			"add any that you need to a table of your own; docs/layouts.md has the limits")
	}
	for id, signal := range l.Logic.Site.Signals {
		leftOut := slices.ContainsFunc(l.LeftOut, func(pair [2]string) bool { return pair[0] == signal.Name })
		if signal.Routed && len(l.Logic.From(interlocking.SignalID(id))) == 0 && !leftOut && l.TableFile == "" {
			n.signals.tables[n.signals.exact[signal.Name]].Warn("no route begins at "+signal.Name+", so it never clears", "check the directions of the tracks beyond it")
		}
	}
	if !slices.ContainsFunc(n.rows, func(source rowSource) bool { return source != rowSource{} }) {
		return
	}
	derived, err := interlocking.Compile(l.Logic.Site, n.derived)
	if err != nil {
		return
	}
	c := newComparison(l.Logic, derived)
	warnings := 0
	for id := range interlocking.RouteID(len(n.rows)) {
		if n.rows[id] != (rowSource{}) && c.twins[id] != interlocking.None && warnings < diagnosis.MostErrors/2 {
			warnings += n.reviewRow(c, id)
		}
	}
	var missing []string
	for id, route := range derived.Table.Routes {
		if !slices.Contains(c.twins, interlocking.RouteID(id)) {
			missing = append(missing, route.ID)
		}
	}
	if missing != nil && l.TableFile != "" {
		n.foreign = append(n.foreign, Problem{File: l.TableFile, Warning: true, Cause: "the track allows routes that it has no row for: " + tablefile.Some(missing),
			Remedy: "add them, if trains are to go that way"})
	}
}

// comparison matches the rows in force with those that the track calls for.
type comparison struct {
	own, derived *interlocking.Logic
	// twins gives the derived route that each row stands for, or None.
	twins []interlocking.RouteID
}

func newComparison(own, derived *interlocking.Logic) *comparison {
	c := &comparison{own: own, derived: derived}
	for id, row := range own.Rows {
		twin := interlocking.RouteID(interlocking.None)
		for _, candidate := range derived.From(row.Entry) {
			opposed := slices.ContainsFunc(derived.Rows[candidate].Points, func(h interlocking.Hold) bool {
				return own.LieOf(interlocking.RouteID(id), h.Points) == h.Lie.Opposite()
			})
			if twin == interlocking.None && derived.Rows[candidate].ExitName == row.ExitName && !opposed {
				twin = candidate
			}
		}
		c.twins = append(c.twins, twin)
	}
	return c
}

// twinOf returns the derived row for a route, with its conflicts named as they are in the table in force.
func (c *comparison) twinOf(id interlocking.RouteID) interlocking.Route {
	twin := c.derived.Table.Routes[c.twins[id]]
	twin.Conflicts = nil
	for other, its := range c.twins {
		if _, conflicts := slices.BinarySearch(c.derived.Rows[c.twins[id]].Conflicts, its); conflicts {
			twin.Conflicts = append(twin.Conflicts, c.own.Table.Routes[other].ID)
		}
	}
	return twin
}

// lost lists the routes that the track would let be used together with a route, and its row does not.
func (c *comparison) lost(id interlocking.RouteID) (names []string) {
	with := func(logic *interlocking.Logic, route interlocking.RouteID) func(interlocking.RouteID) bool {
		needed := slices.Concat(logic.Rows[route].Circuits, logic.Rows[route].OverlapCircuits, logic.Rows[route].FlankCircuits)
		return func(other interlocking.RouteID) bool {
			set := interlocking.Latches[bool]{Set: true, Locked: make([]bool, len(logic.Rows[other].Circuits))}
			return !interlocking.Running(logic).Bars(other, &set, route) &&
				!slices.ContainsFunc(logic.Rows[other].Circuits, func(circuit interlocking.CircuitID) bool { return slices.Contains(needed, circuit) })
		}
	}
	does, could := with(c.own, id), with(c.derived, c.twins[id])
	for other, twin := range c.twins {
		if twin != interlocking.None && could(twin) && !does(interlocking.RouteID(other)) {
			names = append(names, c.own.Table.Routes[other].ID)
		}
	}
	return names
}

// reviewRow returns the number of warnings that it gave.
func (n *tableReader) reviewRow(c *comparison, id interlocking.RouteID) (warnings int) {
	own, twin := &c.own.Table.Routes[id], c.twinOf(id)
	name := own.ID
	for _, column := range tablefile.ListColumns() {
		has, wants := tablefile.Items(own, column), tablefile.Items(&twin, column)
		if lacks := without(wants, has); len(lacks) > 0 {
			remedy := "add that, or see with `heisoku verify interlocking` whether it is needed"
			switch column {
			case interlocking.ApproachColumn:
				remedy = "add that, or a route may be released in front of a train; no proof examines this column"
			case interlocking.FlankColumn:
				remedy = "add that, or a train that passes a signal at stop may run into the route; the proof takes no train to do so"
			}
			if column != interlocking.ApproachColumn || len(has) > 0 {
				n.reportRow(id, column, Problem{Warning: true, Cause: fmt.Sprintf("route %s lacks %s", name, strings.Join(lacks, " ")), Remedy: remedy})
				warnings++
			}
		}
		if extra := without(has, wants); len(extra) > 0 {
			cost := "which costs no move that could be made with it"
			if lost := c.lost(id); lost != nil {
				cost = "and cannot be used together with " + tablefile.Some(lost)
			}
			n.reportRow(id, column, Problem{Warning: true, Cause: fmt.Sprintf("route %s asks for %s needlessly, %s", name, strings.Join(extra, " "), cost), Remedy: "remove that, unless it is meant"})
			warnings++
		}
	}
	if own.Release == 0 && twin.Release > 0 {
		n.reportRow(id, interlocking.ReleaseColumn, Problem{Warning: true, Cause: "route " + name + " is released as soon as it is cancelled",
			Remedy: "give it time for an approaching train to stop; no proof examines this column"})
		warnings++
	}
	if len(without(own.Circuits, twin.Circuits))+len(without(twin.Circuits, own.Circuits)) == 0 && !slices.Equal(own.Circuits, twin.Circuits) {
		n.reportRow(id, interlocking.CircuitsColumn, Problem{Warning: true, Cause: "the circuits of route " + name + " are not in running order",
			Remedy: "they are released in the order listed, so write " + strings.Join(twin.Circuits, " ")})
		warnings++
	}
	return warnings
}

func without(items, others []string) []string {
	listed := map[string]bool{}
	for _, other := range others {
		listed[other] = true
	}
	return slices.DeleteFunc(slices.Clone(items), func(item string) bool { return listed[item] })
}
