package track

import "github.com/heisoku-sim/heisoku/internal/diagnosis"

// Kind is what stands where tracks end.
type Kind uint8

// The kinds of node. Each comment gives the order of the node's Ends.
const (
	// Buffer, a buffer stop, and Open, the edge of the model, have one end.
	Buffer Kind = iota
	Open
	// Join has two, in either order.
	Join
	// Points have the toe, the normal leg and the reverse leg.
	Points
	// Diamond has the two ends of one line, then the two of the line that crosses it.
	Diamond
)

// onward gives, for a train that arrives at each end of each kind of node, the ends that it can leave by.
var onward = [...][][]int{
	Buffer:  {nil},
	Open:    {nil},
	Join:    {{1}, {0}},
	Points:  {{1, 2}, {0}, {0}},
	Diamond: {{1}, {0}, {3}, {2}},
}

// Node is a place where tracks end.
type Node struct {
	Kind Kind
	Name string
	Ends []End
}

// Graph is a set of tracks whose every end meets a node.
type Graph struct {
	tracks []Track
	// next is indexed by track and heading.
	next [][2][]Step
}

// Build returns the graph of some tracks, which it keeps. Each end of each track must meet exactly one node.
func Build(tracks []Track, nodes []Node) (*Graph, error) {
	g := &Graph{tracks: tracks, next: make([][2][]Step, len(tracks))}
	met := make([][2]bool, len(tracks))
	for _, node := range nodes {
		if err := g.checkNode(&node); err != nil {
			return nil, err
		}
		for i, end := range node.Ends {
			if met[end.Track][end.Heading] {
				return nil, diagnosis.Errorf("one end of track %s is used twice", "線路 %s の一端が二度使われています", tracks[end.Track].Name)
			}
			met[end.Track][end.Heading] = true
			for _, exit := range onward[node.Kind][i] {
				g.next[end.Track][end.Heading] = append(g.next[end.Track][end.Heading], node.Ends[exit].leaving())
			}
		}
	}
	for id, ends := range met {
		if !ends[Forward] || !ends[Backward] {
			return nil, diagnosis.Errorf("one end of track %s meets nothing", "線路 %s の一端がどこにもつながっていません", tracks[id].Name)
		}
	}
	return g, nil
}

func (g *Graph) checkNode(node *Node) error {
	if int(node.Kind) >= len(onward) {
		return diagnosis.Errorf("%s is of no known kind", "%s の種類が不明です", node.Name)
	}
	if len(node.Ends) != len(onward[node.Kind]) {
		return diagnosis.Errorf("%s has %d ends, and needs %d", "%s の端は %d 個ですが、%d 個必要です", node.Name, len(node.Ends), len(onward[node.Kind]))
	}
	for i, end := range node.Ends {
		if !g.Has(Step(end)) {
			return diagnosis.Errorf("end %d of %s is not that of any track", "%[2]s の %[1]d 番目の端は、どの線路の端でもありません", i+1, node.Name)
		}
	}
	return nil
}

// Has reports whether a step takes one of the graph's tracks.
func (g *Graph) Has(s Step) bool {
	return s.Track >= 0 && int(s.Track) < len(g.tracks) && s.Heading <= Backward
}

// Next returns the steps that can follow another: over points, the normal leg first. Do not change them.
func (g *Graph) Next(s Step) []Step { return g.next[s.Track][s.Heading] }
