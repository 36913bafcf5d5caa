package cli

import (
	"fmt"
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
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
