package survey

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// node is a place where tracks end.
type node struct {
	track.Node
	clearance unit.Length
	// points indexes the site's points, if it is a set of them.
	points interlocking.PointsID
	// zone holds the track within the clearance, on each leg or on each line of a diamond.
	zone [2][]stretch
}

// crosses reports whether ways part, meet or cross at the node.
func (n *node) crosses() bool { return n.Kind == track.Points || n.Kind == track.Diamond }

func (n *node) title() diagnosis.Words {
	if n.Kind == track.Diamond {
		return diagnosis.Say("diamond %s", "平面交差 %s", n.Name)
	}
	return diagnosis.Say("points %s", "転てつ器 %s", n.Name)
}

// ports names the ends of points and of diamonds, in the order of a node's Ends.
var ports = map[track.Kind][]string{
	track.Points:  {"toe", "normal", "reverse"},
	track.Diamond: {"a1", "a2", "b1", "b2"},
}

// noEnd stands in a node's Ends for a port that no track has met.
var noEnd = track.End{Track: plan.None}

// parseEnd tells what an end of a track meets. The port is None but for points and diamonds.
func parseEnd(text string) (kind track.Kind, name string, port int) {
	switch strings.ToLower(text) {
	case "buffer":
		return track.Buffer, text, plan.None
	case "open":
		return track.Open, text, plan.None
	}
	if dot := strings.LastIndexByte(text, '.'); dot > 0 {
		for _, kind := range []track.Kind{track.Points, track.Diamond} {
			if port := slices.Index(ports[kind], strings.ToLower(text[dot+1:])); port >= 0 {
				return kind, text[:dot], port
			}
		}
	}
	return track.Join, text, plan.None
}

// findNodes gathers the ends of the tracks by what they name, and builds the graph.
func (s *surveyor) findNodes() {
	type key struct {
		name    string
		crosses bool
	}
	named := map[key]int{}
	s.meets = make([][2]int, len(s.network.Tracks))
	for i, t := range s.network.Tracks {
		for _, end := range []track.End{track.From(track.ID(i)), track.To(track.ID(i))} {
			kind, name, port := parseEnd([...]string{track.Forward: t.To, track.Backward: t.From}[end.Heading])
			at, known := named[key{name, port != plan.None}]
			if !known || kind == track.Buffer || kind == track.Open {
				at = len(s.nodes)
				named[key{name, port != plan.None}] = at
				s.nodes = append(s.nodes, node{
					Node:      track.Node{Kind: kind, Name: name, Ends: slices.Repeat([]track.End{noEnd}, len(ports[kind]))},
					clearance: plan.UsualClearance,
				})
			}
			s.meets[i][end.Heading] = at
			s.attach(&s.nodes[at], end, kind, port)
		}
	}
	// An end that is misspelt leaves another wanting, so each such pair is reported once.
	wanting := len(s.errs) == 0
	for i := range s.nodes {
		wanting = s.checkJoin(&s.nodes[i]) && wanting
	}
	for i := 0; wanting && i < len(s.nodes); i++ {
		s.checkPorts(&s.nodes[i])
	}
	if len(s.errs) == 0 {
		s.buildGraph()
	}
}

func (s *surveyor) attach(n *node, end track.End, kind track.Kind, port int) {
	trackAt := func(end track.End) string { return s.network.Tracks[end.Track].ID }
	switch {
	case n.Kind != kind:
		s.failAt(end, diagnosis.Say("%s has no port %s", "%s に接続口 %s はありません", n.title(), ports[kind][port]),
			diagnosis.Say("points have toe, normal and reverse, and a diamond a1, a2, b1 and b2; give each its own name",
				"接続口は、転てつ器では toe、normal、reverse、平面交差では a1、a2、b1、b2 です。それぞれに別の名前を付けてください"))
	case port == plan.None && len(n.Ends) == 2:
		s.failAt(end, diagnosis.Say("%s already joins tracks %s and %s", "%s はすでに線路 %s と %s をつないでいます", n.Name, trackAt(n.Ends[0]), trackAt(n.Ends[1])),
			diagnosis.Say("three tracks meet at points: write %[1]s.toe, %[1]s.normal and %[1]s.reverse",
				"3 本の線路は転てつ器でつなぎます。%[1]s.toe、%[1]s.normal、%[1]s.reverse と書いてください", n.Name))
	case port == plan.None:
		n.Ends = append(n.Ends, end)
	case n.Ends[port] != noEnd:
		s.failAt(end, diagnosis.Say("track %s already meets %s.%s", "%[2]s.%[3]s には線路 %[1]s がすでにつながっています", trackAt(n.Ends[port]), n.Name, ports[kind][port]),
			diagnosis.Say("let one end of one track meet each port", "一つの接続口には、一本の線路の一端だけをつないでください"))
	default:
		n.Ends[port] = end
	}
}

// checkJoin reports whether a node is anything but a join with one end.
func (s *surveyor) checkJoin(n *node) bool {
	if n.Kind != track.Join || len(n.Ends) == 2 {
		return true
	}
	remedy := diagnosis.Say(`give the end of another track the same name, or write "buffer" or "open"`, `別の線路の端に同じ名前を付けるか、"buffer" か "open" と書いてください`)
	if strings.Contains(n.Name, ".") {
		remedy = diagnosis.Say("the ports of points are toe, normal and reverse, and those of a diamond a1, a2, b1 and b2",
			"接続口は、転てつ器では toe、normal、reverse、平面交差では a1、a2、b1、b2 です")
	}
	s.failAt(n.Ends[0], diagnosis.Say("no other track meets %q", "%q につながる線路がほかにありません", n.Name), remedy)
	return false
}

func (s *surveyor) checkPorts(n *node) {
	var missing []string
	met := noEnd
	for port, name := range ports[n.Kind] {
		if n.Ends[port] == noEnd {
			missing = append(missing, n.Name+"."+name)
		} else if met == noEnd {
			met = n.Ends[port]
		}
	}
	if len(missing) > 0 {
		ports := diagnosis.Words{English: strings.Join(missing, " or "), Japanese: strings.Join(missing, "、")}
		s.failAt(met, diagnosis.Say("no track meets %s", "%s につながる線路がありません", ports),
			diagnosis.Say("add one, or check the name of %s", "線路を加えるか、%s の名前を確認してください", n.title()))
	}
}

func (s *surveyor) buildGraph() {
	tracks, nodes := make([]track.Track, len(s.network.Tracks)), make([]track.Node, len(s.nodes))
	for i, t := range s.network.Tracks {
		tracks[i] = track.Track{Name: t.ID}
	}
	for i := range s.nodes {
		nodes[i] = s.nodes[i].Node
	}
	graph, err := track.Build(tracks, nodes)
	if err != nil {
		s.fail("track", 0, "id", diagnosis.Tell(err), diagnosis.Say("check the ends of the tracks", "線路の端を確認してください"))
	}
	s.graph = graph
}
