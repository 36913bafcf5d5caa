package tablefile

import (
	"maps"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// Audit adds to the problems all that the table shows by itself, with no layout. What no
// layout could make usable is an error, and what may let trains collide is a warning.
func (f *File) Audit() {
	routes := f.Table.Routes
	named, names := map[string]int{}, make([]string, len(routes))
	for i, route := range routes {
		key := diagnosis.Fold(route.ID)
		if first, taken := named[key]; taken && routes[first].ID == route.ID {
			f.fail(f.Lines[i], diagnosis.Say("the route on line %d is already called %s", "%d 行目の進路がすでに %s という名称です", f.Lines[first], diagnosis.Quote(route.ID)),
				diagnosis.Say("give each its own name", "それぞれに別の名称を付けてください"))
		} else if !taken {
			named[key] = i
		}
		named[route.ID], names[i] = i, route.ID
	}
	lists := make([]map[int]bool, len(routes))
	for i := range routes {
		lists[i] = map[int]bool{}
		for _, name := range routes[i].Conflicts {
			other, known := named[name]
			if !known {
				other, known = named[diagnosis.Fold(name)]
			}
			if known {
				lists[i][other] = true
			} else if len(f.Problems) <= diagnosis.MostErrors {
				f.fail(f.Lines[i], diagnosis.Say("conflicts: there is no route %s", "conflicts: 進路 %s はありません", diagnosis.Quote(name)), diagnosis.Suggest(name, names))
			}
		}
		f.auditLies(i)
	}
	if f.Problems.Err() != nil {
		return
	}
	over := map[string][]int{}
	for i := range routes {
		if len(routes[i].Circuits) == 0 {
			f.warn(f.Lines[i], diagnosis.Say("route %s has no circuits, so its signal would clear with a train ahead",
				"進路 %s に軌道回路がないため、前方に列車がいても信号機が進行を現示します", names[i]),
				diagnosis.Say("list them in running order", "軌道回路を列車の進む順に書いてください"))
		}
		var unreturned []string
		for _, other := range slices.Sorted(maps.Keys(lists[i])) {
			if !lists[other][i] {
				unreturned = append(unreturned, names[other])
			}
		}
		if unreturned != nil {
			f.warn(f.Lines[i], diagnosis.Say("route %s is missing from the rows of routes that it lists: %s",
				"進路 %s が競合として挙げている進路の行に、この進路がありません: %s", names[i], Some(unreturned)),
				diagnosis.Say("list a conflict in both rows, since a row keeps only its own route from being set", "各行が鎖錠するのはその行の進路だけなので、競合は両方の行に書いてください"))
		}
		f.auditSharing(i, over, func(other int) bool { return lists[i][other] || lists[other][i] })
	}
	f.Problems = f.Problems.InOrder()
}

func locksOf(route *interlocking.Route) []interlocking.Lock {
	return slices.Concat(route.Points, route.Overlap.Points, route.Flank.Points)
}

func (f *File) auditLies(i int) {
	lies := map[string]interlocking.Lie{}
	for _, lock := range locksOf(&f.Table.Routes[i]) {
		if lie, held := lies[lock.Points]; held && lie != lock.Lie {
			f.fail(f.Lines[i], diagnosis.Say("the route holds points %s both normal and reverse", "この進路は転てつ器 %s を定位と反位の両方に鎖錠しています", lock.Points),
				diagnosis.Say("keep one of the two", "どちらか一方にしてください"))
		}
		lies[lock.Points] = lock.Lie
	}
}

// auditSharing compares a route with the earlier ones that run over its circuits, and then joins them.
func (f *File) auditSharing(i int, over map[string][]int, conflicts func(other int) bool) {
	route, shared := &f.Table.Routes[i], map[int][]string{}
	for _, circuit := range route.Circuits {
		key := diagnosis.Fold(circuit)
		if len(f.Problems) > diagnosis.MostErrors || slices.Contains(over[key], i) {
			continue
		}
		for _, other := range over[key] {
			if !conflicts(other) {
				shared[other] = append(shared[other], circuit)
			}
		}
		over[key] = append(over[key], i)
	}
	for _, other := range slices.Sorted(maps.Keys(shared)) {
		earlier, remedy := &f.Table.Routes[other], diagnosis.Say("list each in the other's conflicts", "互いの conflicts に相手を書いてください")
		for _, lock := range locksOf(route) {
			if slices.Contains(locksOf(earlier), interlocking.Lock{Points: lock.Points, Lie: lock.Lie.Opposite()}) {
				remedy = diagnosis.Say("only points %s keep them apart: %s", "両者を隔てているのは転てつ器 %s だけです。%s", lock.Points, remedy)
				break
			}
		}
		f.warn(f.Lines[other], diagnosis.Say("routes %s and %s share %s, and do not conflict",
			"進路 %s と %s は %s を共用していますが、競合になっていません", earlier.ID, route.ID, Some(shared[other])), remedy)
	}
}

// Some lists names for a message, and counts those for which it has no room.
func Some(names []string) diagnosis.Words {
	const most = 12
	if len(names) > most {
		return diagnosis.Say("%s and %d more", "%s ほか %d 件", strings.Join(quoted(names[:most]), " "), len(names)-most)
	}
	return diagnosis.Verbatim(strings.Join(quoted(names), " "))
}
