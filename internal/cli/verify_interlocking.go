package cli

import (
	"fmt"
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/world"
)

func (v *verification) interlocking() error {
	if v.scenario == "" {
		return v.interlockingOfBuiltins()
	}
	if len(v.locking.Logic.Rows) == 0 {
		v.tell("The scenario has no route to prove.")
		return nil
	}
	v.report.Add(verify.Interlocking(stem(v.file), v.locking.Overlap, v.locking.Logic))
	return nil
}

// borders ties the proof of a scenario's table to those of its own circuits.
func (v *verification) borders() error {
	if v.scenario == "" || v.system+v.circuit+v.blocks != "" || len(v.locking.Logic.Rows) == 0 {
		return nil
	}
	layout := v.layout
	if v.table != "" {
		// The wiring follows the rows, and the scenario's own trains may have no way under these.
		plan := v.railway.Plan
		plan.Locking = &world.Locking{Table: v.locking.Logic.Table}
		if plan.Network != nil || len(plan.Line.Branches) > 0 {
			plan.Services = nil
		}
		var err error
		if layout, err = world.Compile(plan); err != nil {
			return err
		}
	}
	v.report.Tie(stem(v.file), v.locking.Overlap, layout.Interlocking(), layout.Borders())
	return nil
}

// interlockingOfBuiltins proves together all those that have one length of overlap. It leaves out those that show what a wrong table does.
func (v *verification) interlockingOfBuiltins() error {
	tables := map[unit.Length][]*interlocking.Logic{}
	for _, name := range scenarios.Builtins() {
		file, err := scenarios.Builtin(name)
		if err != nil {
			return err
		}
		railway, err := file.Interlocking(nil)
		if err != nil {
			return err
		}
		if locking := railway.Layout.Locking; locking == nil || locking.Table == nil {
			tables[railway.Overlap] = append(tables[railway.Overlap], railway.Logic)
		}
	}
	for _, overlap := range slices.Sorted(maps.Keys(tables)) {
		name := "built-ins"
		if overlap > 0 {
			name += fmt.Sprintf("-with-overlap-%.0f", overlap.Metres())
		}
		v.report.Add(verify.Interlocking(name, overlap, tables[overlap]...))
	}
	return nil
}
