package scenarios

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/sim"
)

// mostTrials bounds the rules times the examples that are tried against them.
const mostTrials = 10_000_000

// readDisplay reads the line's own rules and examples for the CTC monitor.
func (r *reader) readDisplay(t *tomldoc.Table) {
	for _, table := range t.Get("rule").Tables() {
		rule := ctc.Rule{When: readFacts(table.Get("when"), ^ctc.Facts(0)), Shows: readSymbol(table)}
		rule.Kind, _ = tomldoc.Choice(table.Require("kind", `"signal"`), ctc.Signal, ctc.TrackCircuit, ctc.Points, ctc.Direction)
		r.scenario.OwnRules = append(r.scenario.OwnRules, rule)
	}
	tables := t.Get("example").Tables()
	var equipment []ctc.Equipment
	names := roster{kind: diagnosis.Say("equipment", "設備")}
	if r.layout != nil && len(tables) > 0 {
		for _, e := range sim.Equipment(r.layout) {
			if _, taken := names.exact[e.Name]; !taken {
				equipment = append(equipment, e)
				names.add(e.Name, r.lineTable)
			}
		}
	}
	rules := r.scenario.DisplayRules()
	tried := mostTrials / max(len(r.scenario.OwnRules), 1)
	if len(tables) > tried {
		tables[tried].Warn(diagnosis.Say("with so many rules, the examples from here on are not tried against them", "規則が多いため、これ以降の例は規則と照合しません"),
			diagnosis.Say("use fewer rules or examples", "規則か例を減らしてください"))
	}
	for n, table := range tables {
		row, name := ctc.Example{State: readFacts(table.Get("state"), ^ctc.Settings), Shows: readSymbol(table)}, table.Require("equipment", `"A.home.down"`)
		if r.layout == nil {
			continue
		}
		if i, ok := names.find(name); ok {
			row.Equipment = equipment[i]
			r.scenario.OwnExamples = append(r.scenario.OwnExamples, row)
			if n >= tried {
				continue
			}
			if shown := rules.Show(row.Equipment, row.State); shown != row.Shows {
				table.Get("shows").Warn(diagnosis.Say("the display rules show %q for this example", "表示規則では、この例の表示は %q になります", shown),
					diagnosis.Say("mend the example, or add a [[ctc.rule]]", "例を直すか、[[ctc.rule]] を加えてください"))
			}
		}
	}
}

func readFacts(v tomldoc.Value, allowed ctc.Facts) (facts ctc.Facts) {
	for _, item := range v.List(diagnosis.Verbatim(`["stop", "locked"]`)) {
		fact, _ := tomldoc.Choice(item, allowed.Each()...)
		facts |= fact
	}
	return facts
}

func readSymbol(t *tomldoc.Table) ctc.Symbol {
	name, _ := t.Require("shows", `"red"`).Name()
	return ctc.Symbol(name)
}
