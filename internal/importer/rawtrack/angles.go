package rawtrack

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// How sharply a path through a node may turn. Real points turn by 15° at most, but a curve that is drawn
// with few nodes shows more. Where four or more legs meet, lines may also cross, so less is allowed.
const (
	sharpestJoin     Degrees = 100
	sharpestAtPoints Degrees = 70
	sharpestAmongAll Degrees = 35
)

// sidingTurn is counted against a siding, so that a running line that curves away still has the normal leg.
const sidingTurn Degrees = 12

// Turn returns how sharply a train turns that comes in by a leg of one bearing and leaves by that of another.
func Turn(a, b Degrees) Degrees {
	return Degrees(math.Abs(math.Remainder(float64(a-b)-180, 360)))
}

func (node *Node) turn(a, b int) Degrees { return Turn(node.Bearings[a], node.Bearings[b]) }

var checkTheNode = diagnosis.Say("check how the tracks meet there, and how that is marked", "その地点の線路のつながり方と種別を確認してください")

// findPaths tells from its bearings between which legs of a node a train can pass.
func (n *network) findPaths(node *Node) (paths [][2]int) {
	sharpest := sharpestAmongAll
	switch legs := len(node.Legs); {
	case legs == 2:
		sharpest = sharpestJoin
	case legs == 3 || legs == 4 && node.Form != Unmarked && node.Form != Diamond:
		sharpest = sharpestAtPoints
	}
	for _, sides := range node.lines(sharpest) {
		if len(sides[0]) == 2 && len(sides[1]) == 2 {
			paths = append(paths, n.pathsOfCrossing(node, sides)...)
			continue
		}
		for _, a := range sides[0] {
			for _, b := range sides[1] {
				paths = append(paths, [2]int{a, b})
			}
		}
	}
	awkwardness := func(path [2]int) Degrees {
		turn := node.turn(path[0], path[1])
		for _, leg := range path {
			if len(node.Legs) > 3 {
				turn += Degrees(math.Abs(math.Remainder(float64(node.Bearings[leg]-node.Axis), 180)))
			}
			if n.Tracks[node.Legs[leg].Track].Siding {
				turn += sidingTurn
			}
		}
		return turn
	}
	slices.SortStableFunc(paths, func(a, b [2]int) int { return cmp.Compare(awkwardness(a), awkwardness(b)) })
	n.doubtForm(node, len(paths))
	return paths
}

// lines sorts the legs of a node into sets that are linked by gentle turns, and each set into its two sides.
func (node *Node) lines(sharpest Degrees) (lines [][2][]int) {
	seen := make([]bool, len(node.Legs))
	for first := range node.Legs {
		var sides [2][]int
		var visit func(leg, side int)
		visit = func(leg, side int) {
			if seen[leg] {
				return
			}
			seen[leg], sides[side] = true, append(sides[side], leg)
			for other := range node.Legs {
				if node.turn(leg, other) <= sharpest {
					visit(other, 1-side)
				}
			}
		}
		visit(first, 0)
		if sides[1] != nil {
			lines = append(lines, sides)
		}
	}
	return lines
}

// pathsOfCrossing returns those of two lines that cross at a small angle. Only the file can tell a diamond from a slip.
func (n *network) pathsOfCrossing(node *Node, sides [2][]int) [][2]int {
	a, b := sides[0], sides[1]
	isClockwise := func(legs []int) bool {
		return math.Remainder(float64(node.Bearings[legs[1]]-node.Bearings[legs[0]]), 360) > 0
	}
	if isClockwise(a) != isClockwise(b) {
		b = []int{b[1], b[0]}
	}
	paths := [][2]int{{a[0], b[0]}, {a[1], b[1]}, {a[0], b[1]}, {a[1], b[0]}}
	switch node.Form {
	case Unmarked, Diamond:
		return paths[:2]
	case SingleSlip:
		n.DoubtSlip(node.Origin)
		if node.turn(a[1], b[0]) < node.turn(a[0], b[1]) {
			paths[2] = paths[3]
		}
		return paths[:3]
	}
	return paths
}

// DoubtSlip warns that a file does not tell which two legs of a single slip are linked.
func (d *Doubts) DoubtSlip(of Origin) {
	d.Add(of, diagnosis.Say("the file does not say on which side this single slip has its curve, so that is a guess", "シングルスリップの渡りがどちら側にあるか分からないため、推定しました"),
		diagnosis.Say("check the tracks between its points in the layout", "配線の該当する転てつ器の間の線路を確認してください"))
}

// shape is how many legs and paths a node has.
type shape struct{ legs, paths int }

var forms = [...]struct {
	shape
	diagnosis.Words
}{
	Unmarked:    {shape{2, 1}, diagnosis.Say("plain track", "分岐のない線路")},
	PlainPoints: {shape{3, 2}, diagnosis.Say("plain points", "普通の分岐器")},
	ThreeWay:    {shape{4, 3}, diagnosis.Say("three-way points", "三枝分岐器")},
	Diamond:     {shape{4, 2}, diagnosis.Say("a diamond", "ダイヤモンドクロッシング")},
	SingleSlip:  {shape{4, 3}, diagnosis.Say("a single slip", "シングルスリップ")},
	DoubleSlip:  {shape{4, 4}, diagnosis.Say("a double slip", "ダブルスリップ")},
}

// doubtForm warns if a node is not what its file calls it. Plain points need no mark.
func (n *network) doubtForm(node *Node, paths int) {
	found := shape{len(node.Legs), paths}
	if found == forms[node.Form].shape || node.Form == Unmarked && (found.legs == 1 || found == forms[PlainPoints].shape) {
		return
	}
	taken := diagnosis.Say("a junction with %d paths", "通り方が %d 通りある分岐", paths)
	switch paths {
	case 0:
		taken = diagnosis.Say("an end of the track", "線路の終端")
	case 1:
		taken = diagnosis.Say("one through line, with the rest ending there", "一本の通過線と、そこで終わる線路")
	}
	for _, form := range slices.Backward(forms[:]) {
		if form.shape == found {
			taken = form.Words
		}
	}
	if node.Form == Unmarked {
		n.Add(node.Origin, diagnosis.Say("%d tracks meet here with no mark of how, and are taken as %s", "%d 本の線路が種別の指定なく交わっているため、%sとしました", found.legs, taken), checkTheNode)
	} else {
		n.Add(node.Origin, diagnosis.Say("it is marked as %s, but its legs number %d, so it is taken as %s", "%sとされていますが、つながる線路が %d 本のため、%sとしました", forms[node.Form].Words, found.legs, taken), checkTheNode)
	}
}
