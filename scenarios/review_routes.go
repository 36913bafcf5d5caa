package scenarios

import (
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
			diagnosis.Say("some ways from %s to %s have no route, since they are too many or too long",
				"%s から %s への経路が多すぎるか長すぎるため、一部には進路がありません", pair[0], pair[1]),
			diagnosis.Say("add any that you need to a table of your own; docs/layouts.md has the limits", "必要な進路は自作の連動表に加えてください。上限は docs/layouts.md にあります"))
	}
	for id, signal := range l.Logic.Site.Signals {
		leftOut := slices.ContainsFunc(l.LeftOut, func(pair [2]string) bool { return pair[0] == signal.Name })
		if signal.Routed && len(l.Logic.From(interlocking.SignalID(id))) == 0 && !leftOut && l.TableFile == "" {
			n.signals.tables[n.signals.exact[signal.Name]].Warn(
				diagnosis.Say("no route begins at %s, so it never clears", "%s を始点とする進路がないため、進行を現示することがありません", signal.Name),
				diagnosis.Say("check the directions of the tracks beyond it", "その内方の線路の運転方向を確認してください"))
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
		n.foreign = append(n.foreign, diagnosis.NewWarning(l.TableFile, 0,
			diagnosis.Say("the track allows routes that it has no row for: %s", "配線上は構成できるのに、表に行のない進路があります: %s", tablefile.Some(missing)),
			diagnosis.Say("add them, if trains are to go that way", "列車をそこへ通すなら、行を加えてください")))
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
			remedy := diagnosis.Say("add that, or see with `heisoku verify interlocking` whether it is needed", "追加するか、必要かどうかを `heisoku verify interlocking` で確かめてください")
			switch column {
			case interlocking.ApproachColumn:
				remedy = diagnosis.Say("add that, or a route may be released in front of a train; no proof examines this column",
					"追加しないと、列車の直前で進路が解錠されるおそれがあります。この列は証明の対象外です")
			case interlocking.FlankColumn:
				remedy = diagnosis.Say("add that, or a train that passes a signal at stop may run into the route; the proof takes no train to do so",
					"追加しないと、停止信号を冒進した列車が進路を支障するおそれがあります。証明は冒進がないことを前提としています")
			}
			if column != interlocking.ApproachColumn || len(has) > 0 {
				n.reportRow(id, column, diagnosis.NewWarning, diagnosis.Say("route %s lacks %s", "進路 %s に %s がありません", name, strings.Join(lacks, " ")), remedy)
				warnings++
			}
		}
		if extra := without(has, wants); len(extra) > 0 {
			cost := diagnosis.Say("which costs no move that could be made with it", "同時に構成できる進路は減りません")
			if lost := c.lost(id); lost != nil {
				cost = diagnosis.Say("and cannot be used together with %s", "そのため %s と同時に構成できません", tablefile.Some(lost))
			}
			n.reportRow(id, column, diagnosis.NewWarning,
				diagnosis.Say("route %s asks for %s needlessly, %s", "進路 %s に不要な %s があります。%s", name, strings.Join(extra, " "), cost),
				diagnosis.Say("remove that, unless it is meant", "意図したものでなければ削除してください"))
			warnings++
		}
	}
	if own.Release == 0 && twin.Release > 0 {
		n.reportRow(id, interlocking.ReleaseColumn, diagnosis.NewWarning,
			diagnosis.Say("route %s is released as soon as it is cancelled", "進路 %s は取り消すと直ちに解錠されます", name),
			diagnosis.Say("give it time for an approaching train to stop; no proof examines this column", "接近中の列車が止まれるだけの時素を設けてください。この列は証明の対象外です"))
		warnings++
	}
	if len(without(own.Circuits, twin.Circuits))+len(without(twin.Circuits, own.Circuits)) == 0 && !slices.Equal(own.Circuits, twin.Circuits) {
		n.reportRow(id, interlocking.CircuitsColumn, diagnosis.NewWarning,
			diagnosis.Say("the circuits of route %s are not in running order", "進路 %s の軌道回路が列車の進む順に並んでいません", name),
			diagnosis.Say("they are released in the order listed, so write %s", "書いた順に解錠されるので、%s と書いてください", strings.Join(twin.Circuits, " ")))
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
