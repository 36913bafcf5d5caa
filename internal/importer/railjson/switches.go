package railjson

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// path is a pair of ports between which a train can pass.
type path [2]string

// builtinTypes has the paths of the types that a file need not define. The format does not say which leg is normal, so it is the first.
var builtinTypes = map[reference][]path{
	"link":               {{"A", "B"}},
	"point_switch":       {{"A", "B1"}, {"A", "B2"}},
	"crossing":           {{"A1", "B1"}, {"A2", "B2"}},
	"single_slip_switch": {{"A1", "B1"}, {"A2", "B2"}, {"A1", "B2"}},
	"double_slip_switch": {{"A1", "B1"}, {"A1", "B2"}, {"A2", "B1"}, {"A2", "B2"}},
}

func (b *builder) addSwitches(f *file) {
	types := maps.Clone(builtinTypes)
	for _, t := range f.switchTypes {
		var paths []path
		for _, group := range slices.Sorted(maps.Keys(t.Groups)) {
			for _, connection := range t.Groups[group] {
				if p := (path{connection.Src, connection.Dst}); len(paths) < rawtrack.MostLegs*rawtrack.MostLegs && !slices.Contains(paths, p) {
					paths = append(paths, p)
				}
			}
		}
		types[t.ID] = paths
	}
	for _, l := range f.links {
		b.addSwitch(&trackSwitch{object: l.object, Ports: map[string]endpoint{"A": l.Src, "B": l.Dst}}, builtinTypes["link"])
	}
	for i := range f.switches {
		s := &f.switches[i]
		kind := cmp.Or(s.SwitchType, s.NodeType)
		if paths, known := types[kind]; known {
			b.addSwitch(s, paths)
		} else {
			b.Add(s.origin, diagnosis.Say("its type, %s, is not known, so its tracks are taken to end there", "種類 %s が分からないため、つながる線路はそこで終端としました", diagnosis.Quote(string(kind))),
				diagnosis.Say("define the type in extended_switch_types", "extended_switch_types でその種類を定義してください"))
		}
	}
}

func (b *builder) addSwitch(s *trackSwitch, paths []path) {
	node := rawtrack.Node{Origin: s.origin, Name: s.name()}
	if s.Delay > 0 {
		node.ThrowTime = unit.Duration(math.Ceil(min(s.Delay, world.MaxThrowTime.Seconds()) * float64(unit.Second)))
	}
	legs := map[string]int{}
	for _, name := range slices.Sorted(maps.Keys(s.Ports)) {
		port := s.Ports[name]
		toward, valid := map[string]world.Direction{"BEGIN": world.Up, "END": world.Down}[port.Endpoint]
		if !valid {
			b.doubtWord(s.origin, "endpoint", port.Endpoint, "BEGIN, END")
		} else if track, known := b.track(s.origin, port.Track); known {
			legs[name], node.Legs = len(node.Legs), append(node.Legs, rawtrack.End{Track: track, Toward: toward})
		}
	}
	for _, p := range paths {
		from, hasFrom := legs[p[0]]
		to, hasTo := legs[p[1]]
		if hasFrom && hasTo {
			node.Paths = append(node.Paths, [2]int{from, to})
		}
	}
	if len(node.Paths) < len(paths) && len(legs) == len(s.Ports) {
		b.Add(s.origin, diagnosis.Say("it lacks a port that its type has, so the ways by that are left out", "その種類にあるはずのポートがないため、そこを通る経路は除きました"),
			diagnosis.Say("check its ports", "ports を確認してください"))
	}
	b.railway.Nodes = append(b.railway.Nodes, node)
}
