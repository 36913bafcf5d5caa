package scenarios

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/world"
)

// roster holds the ids of one kind of thing, in order, and their tables.
type roster struct {
	kind   diagnosis.Words
	names  []string
	tables []*tomldoc.Table
	exact  map[string]int
	// folded is None where two ids differ only in case or width.
	folded map[string]int
}

// add enters the next thing. One whose id was wrong goes by its line.
func (r *roster) add(name string, table *tomldoc.Table) {
	if r.exact == nil {
		r.exact, r.folded = map[string]int{}, map[string]int{}
	}
	if first, taken := r.exact[name]; taken {
		table.Get("id").Fail(diagnosis.Say("the %s on line %d is already called %q", "%[2]d 行目の%[1]sがすでに %[3]q という名前です", r.kind, r.tables[first].Line(), name),
			diagnosis.Say("give each its own id", "それぞれに別の id を付けてください"))
	} else if name != "" {
		key := diagnosis.Fold(name)
		if _, similar := r.folded[key]; similar {
			r.folded[key] = world.None
		} else {
			r.folded[key] = len(r.names)
		}
		r.exact[name] = len(r.names)
	}
	if name == "" {
		name = table.StandIn(diagnosis.Say("the %s on line %d", "%[2]d 行目の%[1]s", r.kind, table.Line()))
	}
	r.names, r.tables = append(r.names, name), append(r.tables, table)
}

func (r *roster) lookup(name string) (int, bool) {
	if i, ok := r.exact[name]; ok {
		return i, true
	}
	i, ok := r.folded[diagnosis.Fold(name)]
	return i, ok && i != world.None
}

// find returns the thing that a value names, and reports a dangling id.
func (r *roster) find(v tomldoc.Value) (int, bool) {
	name, ok := v.Name()
	if !ok {
		return 0, false
	}
	i, ok := r.lookup(name)
	if !ok {
		v.Fail(diagnosis.Say("there is no %s %s", "%s %s はありません", r.kind, diagnosis.Quote(name)), diagnosis.Suggest(name, r.names))
	}
	return i, ok
}

// findName is find for the id as its owner spells it.
func (r *roster) findName(v tomldoc.Value) string {
	if i, ok := r.find(v); ok {
		return r.names[i]
	}
	return ""
}
