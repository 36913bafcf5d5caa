package railml

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// connection is an end of a track that names another.
type connection struct {
	*element
	end rawtrack.End
}

func (t *track) switches() []*element {
	return slices.Concat(t.source.All("trackTopology", "connections", "switch"), t.source.All("trackTopology", "connections", "crossing"))
}

// cutAtSwitches adds the track to the railway, as a piece between each switch or crossing and the next.
func (t *track) cutAtSwitches(ends [2]*element) {
	type cut struct {
		*element
		at unit.Length
	}
	var cuts []cut
	for _, e := range t.switches() {
		if mark, ok := t.mark(e); ok {
			cuts = append(cuts, cut{e, mark.At})
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(a.at, b.at) })
	places := make([]unit.Length, len(cuts))
	for i, c := range cuts {
		places[i] = c.at
	}
	first := len(t.railway.Tracks)
	t.railway.Tracks = append(t.railway.Tracks, t.Cut(places)...)
	for toward, piece := range [2]int{world.Up: first, world.Down: first + len(cuts)} {
		if e := ends[toward].First("connection"); e != nil {
			t.connections = append(t.connections, connection{e, rawtrack.End{Track: piece, Toward: world.Direction(toward)}})
		}
	}
	for i, c := range cuts {
		t.addSwitch(c.element, first+i)
	}
}

// The legs of a switch that lie on its own track.
const before, after = 0, 1

// addSwitch makes a node of a switch or a crossing that follows a piece. Each of its connections is a leg of no length, to which another track is then joined.
func (x *reader) addSwitch(e *element, piece int) {
	node := rawtrack.Node{
		Origin: originOf(e), Name: x.nameOf(e), Paths: [][2]int{{before, after}},
		Legs: []rawtrack.End{before: {Track: piece, Toward: world.Down}, after: {Track: piece + 1, Toward: world.Up}},
	}
	var branches []*element
	for _, c := range e.All("connection") {
		if c.Get("passable") == "false" {
			continue
		}
		stub := len(x.railway.Tracks)
		x.railway.Tracks = append(x.railway.Tracks, rawtrack.Track{Origin: node.Origin, Open: rawtrack.BothWays})
		x.connections = append(x.connections, connection{c, rawtrack.End{Track: stub, Toward: world.Down}})
		node.Legs, branches = append(node.Legs, rawtrack.End{Track: stub, Toward: world.Up}), append(branches, c)
		if c.Get("maxSpeed") != "" && c.Get("course") != "straight" {
			if kmh, ok := x.number(c, "maxSpeed"); ok {
				// Three-way points have one limit for both branches.
				if speed, ok := x.Speed(node.Origin, kmh); ok {
					node.ReverseSpeed = min(speed, cmp.Or(node.ReverseSpeed, speed))
				}
			}
		}
	}
	if e.Name == "crossing" {
		x.addCrossingPaths(&node, e, branches)
	} else {
		x.addSwitchPaths(&node, e, branches)
	}
	x.railway.Nodes = append(x.railway.Nodes, node)
}

// addSwitchPaths leads an outgoing branch from the lower pos, and an incoming one to the higher.
func (x *reader) addSwitchPaths(node *rawtrack.Node, e *element, branches []*element) {
	for i, c := range branches {
		toe, known := map[string]int{"outgoing": before, "incoming": after}[c.Get("orientation")]
		if !known {
			x.Add(node.Origin, diagnosis.Say("it does not say which way its branch leaves, so that is a guess", "分岐の向きが書かれていないため、推定しました"),
				diagnosis.Say(`give its connection orientation="outgoing" or "incoming"`, `connection に orientation="outgoing" か "incoming" を付けてください`))
			if e.Get("dir") == "down" {
				toe = after
			}
		}
		path, normal := [2]int{toe, after + 1 + i}, cmp.Or(e.Get("normalPosition"), "straight")
		isNormal := c.Get("course") == normal && e.Get("trackContinueCourse") != normal && e.Get("trackContinueCourse")+e.Get("normalPosition") != ""
		if isNormal && normal != "straight" && c.Get("maxSpeed") != "" {
			isNormal = false
			x.Add(node.Origin, diagnosis.Say("it lies normally for its curved branch, which is made the reverse leg so that it keeps its limit", "定位が曲線側ですが、制限速度を保つため、そちらを反位としました"),
				diagnosis.Say("a layout limits the speed only over a reverse leg", "配線で速度を制限できるのは反位側だけです"))
		}
		if isNormal {
			node.Paths = slices.Insert(node.Paths, 0, path)
		} else {
			node.Paths = append(node.Paths, path)
		}
	}
}

// addCrossingPaths leads the crossing line from its incoming connection to its outgoing one. The curves of a slip link each to the crossing's own track.
func (x *reader) addCrossingPaths(node *rawtrack.Node, e *element, branches []*element) {
	if len(branches) != 2 {
		x.Add(node.Origin, diagnosis.Say("a crossing needs two connections and this has %d, so it is taken as a switch", "交差には connection が二つ必要ですが %d 個のため、分岐器として扱いました", len(branches)),
			diagnosis.Say("give it one for each side of the line that crosses", "交差する線路の両側に一つずつ書いてください"))
		x.addSwitchPaths(node, e, branches)
		return
	}
	in, out := after+1, after+2
	if branches[0].Get("orientation") == "outgoing" || branches[1].Get("orientation") == "incoming" {
		in, out = out, in
	}
	node.Paths = append(node.Paths, [2]int{in, out})
	switch e.Get("type") {
	case "doubleSwitchCrossing":
		node.Paths = append(node.Paths, [2]int{before, out}, [2]int{in, after})
	case "simpleSwitchCrossing":
		x.DoubtSlip(node.Origin)
		node.Paths = append(node.Paths, [2]int{before, out})
	}
}

// connect joins the ends that name each other. It is enough that one names the other.
func (x *reader) connect() {
	named := map[string]int{}
	for i, c := range slices.Backward(x.connections) {
		named[c.Get("id")] = i
	}
	delete(named, "")
	partners := map[int]int{}
	join := func(a, b int) {
		partners[a], partners[b] = b, a
		x.railway.Nodes = append(x.railway.Nodes, rawtrack.Node{
			Origin: originOf(x.connections[a].element), Legs: []rawtrack.End{x.connections[a].end, x.connections[b].end}, Paths: [][2]int{{0, 1}},
		})
	}
	for _, mutual := range []bool{true, false} {
		for i, c := range x.connections {
			other, known := named[c.Get("ref")]
			_, isJoined := partners[i]
			_, isTaken := partners[other]
			if known && other != i && !isJoined && !isTaken && (!mutual || x.connections[other].Get("ref") == c.Get("id")) {
				join(i, other)
			}
		}
	}
	for i, c := range x.connections {
		if _, isJoined := partners[i]; !isJoined {
			x.railway.Tracks[c.end.Track].Open[c.end.Toward] = true
			x.Add(originOf(c.element), diagnosis.Say("it names %s, which is no free connection, so the track is taken to end there", "参照先 %s が空いている connection ではないため、そこを終端としました", diagnosis.Quote(c.Get("ref"))),
				diagnosis.Say("let each of two connections name the other in ref", "二つの connection が ref で互いを指すようにしてください"))
		}
	}
}
