package rawtrack

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/world"
)

// buildNodes makes each node of plain joins, points and diamonds, with links of no length between them.
func (n *network) buildNodes() {
	for i := range n.Tracks {
		n.tracks = append(n.tracks, &track{Track: n.Tracks[i]})
	}
	taken := map[End]bool{}
	for i := range n.Nodes {
		node := &n.Nodes[i]
		if len(node.Legs) > MostLegs {
			n.Add(node.Origin, diagnosis.Say("more than %d tracks meet here, so each is taken to end", "%d 本を超える線路が交わっているため、すべて終端としました", MostLegs), checkTheNode)
			continue
		}
		paths := slices.Clone(node.Paths)
		if node.Bearings != nil {
			paths = n.findPaths(node)
		}
		legs := make([]step, len(node.Legs))
		for leg, end := range node.Legs {
			isOnPath := func(path [2]int) bool { return path[0] == leg || path[1] == leg }
			legs[leg] = step{n.tracks[end.Track], end.Toward}
			switch {
			case taken[end]:
				n.Add(node.Origin, diagnosis.Say("that end of %s is already joined to something else, so this connection is left out", "%s のその端はすでに別の線路につながっているため、この接続は除きました", legs[leg].ID), checkTheNode)
				paths = slices.DeleteFunc(paths, isOnPath)
			case len(paths) > 0 && !slices.ContainsFunc(paths, isOnPath):
				n.Add(node.Origin, diagnosis.Say("no train could pass from %s to another track here, so it is taken to end", "%s からほかの線路へは進めないため、終端としました", legs[leg].ID), checkTheNode)
			}
			taken[end] = true
		}
		n.buildNode(node, legs, paths)
	}
}

func (n *network) buildNode(node *Node, legs []step, paths [][2]int) {
	sets := linkedSets(paths)
	// Sets of paths that share a node and no leg cross each other.
	for i, set := range sets {
		for _, other := range sets[:i] {
			a, b := &legs[other[0][0]], &legs[set[0][0]]
			afterA, afterB := n.link(node), n.link(node)
			n.meet(diamond, node, *a, afterA.reverse(), *b, afterB.reverse())
			*a, *b = afterA, afterB
		}
	}
	for _, set := range sets {
		if sides, whole := sidesOf(set); whole {
			n.buildNeck(node, legs, sides)
		} else {
			n.buildPaths(node, legs, set)
		}
	}
}

// link adds a track of no length, and returns the step down it.
func (n *network) link(node *Node) step {
	n.tracks = append(n.tracks, &track{Track: Track{Origin: node.Origin}})
	return step{n.tracks[len(n.tracks)-1], world.Down}
}

// fan parts an end into several, by a ladder of points. The first lies over all their normal legs.
func (n *network) fan(node *Node, end step, count int) []step {
	ends := make([]step, count)
	for i := count - 1; i > 0; i-- {
		normal, reverse := n.link(node), n.link(node)
		n.meet(points, node, end, normal.reverse(), reverse.reverse())
		end, ends[i] = normal, reverse
	}
	ends[0] = end
	return ends
}

// buildNeck leads every leg of one side to every leg of the other, through one link. So a double slip is two sets of points, toe to toe.
func (n *network) buildNeck(node *Node, legs []step, sides [2][]int) {
	neck := n.link(node)
	for side, start := range [2]step{neck.reverse(), neck} {
		for i, end := range n.fan(node, start, len(sides[side])) {
			n.meet(plainJoin, nil, end, legs[sides[side][i]])
		}
	}
}

// buildPaths gives each path a way of its own. So a single slip is a crossover too short for two trains to pass.
func (n *network) buildPaths(node *Node, legs []step, paths [][2]int) {
	counts, fans := make([]int, len(legs)), make([][]step, len(legs))
	for _, path := range paths {
		counts[path[0]]++
		counts[path[1]]++
	}
	for leg, count := range counts {
		if count > 0 {
			fans[leg] = n.fan(node, legs[leg], count)
		}
	}
	for _, path := range paths {
		a, b := path[0], path[1]
		n.meet(plainJoin, nil, fans[a][0], fans[b][0])
		fans[a], fans[b] = fans[a][1:], fans[b][1:]
	}
}

// linkedSets groups the paths that are linked by their legs. It drops those that repeat or lead nowhere, and keeps the order of the rest.
func linkedSets(paths [][2]int) (sets [][][2]int) {
	var sound [][2]int
	var setOf [MostLegs]int
	for leg := range setOf {
		setOf[leg] = leg
	}
	for _, path := range paths {
		if path[0] == path[1] || slices.Contains(sound, path) || slices.Contains(sound, [2]int{path[1], path[0]}) {
			continue
		}
		sound = append(sound, path)
		kept, joined := setOf[path[0]], setOf[path[1]]
		for leg := range setOf {
			if setOf[leg] == joined {
				setOf[leg] = kept
			}
		}
	}
	for _, path := range sound {
		i := slices.IndexFunc(sets, func(set [][2]int) bool { return setOf[set[0][0]] == setOf[path[0]] })
		if i < 0 {
			i, sets = len(sets), append(sets, nil)
		}
		sets[i] = append(sets[i], path)
	}
	return sets
}

// sidesOf returns the legs that each end of the first path leads to, and reports whether the paths are just those from every one of a side to every one of the other.
func sidesOf(paths [][2]int) (sides [2][]int, whole bool) {
	for _, path := range paths {
		for side := range sides {
			if i := slices.Index(path[:], paths[0][1-side]); i >= 0 {
				sides[side] = append(sides[side], path[1-i])
			}
		}
	}
	crosses := func(path [2]int) bool {
		in := func(side, end int) bool {
			return slices.Contains(sides[side], path[end]) && !slices.Contains(sides[1-side], path[end])
		}
		return in(0, 0) && in(1, 1) || in(0, 1) && in(1, 0)
	}
	return sides, len(paths) == len(sides[0])*len(sides[1]) && !slices.ContainsFunc(paths, func(path [2]int) bool { return !crosses(path) })
}
