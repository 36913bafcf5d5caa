package track_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

func TestMain(m *testing.M) { testenv.Main(m) }

// shape is a graph that a test may change before it builds it. Its tracks are called a, b, c and so on.
type shape struct {
	tracks []track.Track
	nodes  []track.Node
}

const a, b, c, d = 0, 1, 2, 3

func lay(tracks int) (s shape) {
	for i := range tracks {
		s.tracks = append(s.tracks, track.Track{Name: string(rune('a' + i))})
	}
	return s
}

func (s shape) with(kind track.Kind, ends ...track.End) shape {
	s.nodes = append(s.nodes, track.Node{Kind: kind, Name: fmt.Sprint("node ", len(s.nodes)), Ends: ends})
	return s
}

func (s shape) build(t rapid.TB) *track.Graph {
	t.Helper()
	g, err := track.Build(s.tracks, s.nodes)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// diamond is a line from a to b, which a line from c to d crosses.
func diamond() shape {
	return lay(4).with(track.Diamond, track.To(a), track.From(b), track.To(c), track.From(d)).
		with(track.Open, track.From(a)).with(track.Open, track.To(b)).with(track.Open, track.From(c)).with(track.Open, track.To(d))
}

// balloon is a stem, a, and a loop, b, whose two ends are the legs of the stem's points.
func balloon() shape {
	return lay(2).with(track.Buffer, track.From(a)).with(track.Points, track.To(a), track.From(b), track.To(b))
}

// headToHead is three tracks in a row, of which b points the other way.
func headToHead() shape {
	return lay(3).with(track.Buffer, track.From(a)).
		with(track.Join, track.To(a), track.To(b)).with(track.Join, track.From(b), track.From(c)).with(track.Buffer, track.To(c))
}

// steps reads a text such as "a> b<": track a forward, then track b backward.
func steps(text string) (steps []track.Step) {
	for word := range strings.FieldsSeq(text) {
		steps = append(steps, track.Step{Track: track.ID(word[0] - 'a'), Heading: track.Heading(strings.Index("><", word[1:]))})
	}
	return steps
}

func TestEachKindOfNodeLeadsOnAsItShould(t *testing.T) {
	for _, c := range []struct {
		name       string
		shape      shape
		from, want string
	}{
		{"straight over a diamond", diamond(), "a>", "b>"},
		{"back over its other line", diamond(), "d<", "c<"},
		{"not off the edge of the model", diamond(), "b>", ""},
		{"into a balloon, by the normal leg first", balloon(), "a>", "b> b<"},
		{"not from one leg of points to the other", balloon(), "b>", "a<"},
		{"not off a buffer stop", balloon(), "a<", ""},
		{"head to head", headToHead(), "a>", "b<"},
		{"tail to tail", headToHead(), "b<", "c>"},
	} {
		if got := c.shape.build(t).Next(steps(c.from)[0]); !slices.Equal(got, steps(c.want)) {
			t.Errorf("%s: got %v, want %s", c.name, got, c.want)
		}
	}
}

func TestABadGraphIsRefusedByName(t *testing.T) {
	for _, c := range []struct {
		spoil func(*shape)
		want  string
	}{
		{func(s *shape) { s.nodes = s.nodes[1:] }, "track a meets nothing"},
		{func(s *shape) { s.nodes = s.nodes[:1] }, "track a meets nothing"},
		{func(s *shape) { s.nodes[1].Ends[2] = track.From(1) }, "track b is used twice"},
		{func(s *shape) { s.nodes[1].Kind = track.Diamond }, "node 1 has 3 ends, and needs 4"},
		{func(s *shape) { s.nodes[1].Kind = track.Diamond + 1 }, "node 1 is of no known kind"},
		{func(s *shape) { s.nodes[1].Ends[2].Track = 2 }, "end 3 of node 1"},
		{func(s *shape) { s.nodes[1].Ends[2].Track = -1 }, "end 3 of node 1"},
		{func(s *shape) { s.nodes[1].Ends[0].Heading = 2 }, "end 1 of node 1"},
	} {
		s := balloon()
		c.spoil(&s)
		if _, err := track.Build(s.tracks, s.nodes); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// leadsTo is the naive twin of Next: it looks through every node.
func leadsTo(nodes []track.Node, from, to track.Step) bool {
	return slices.ContainsFunc(nodes, func(node track.Node) bool {
		in, out := slices.Index(node.Ends, track.End(from)), slices.Index(node.Ends, track.End(to.Reverse()))
		if in < 0 || out < 0 || in == out {
			return false
		}
		if node.Kind == track.Points {
			return in == 0 || out == 0
		}
		return in/2 == out/2
	})
}

func TestInAnyGraphAStepLeadsWhereItsNodeDoes(t *testing.T) {
	kinds := []track.Kind{1: track.Buffer, 2: track.Join, 3: track.Points, 4: track.Diamond}
	rapid.Check(t, func(t *rapid.T) {
		s := lay(rapid.IntRange(1, 6).Draw(t, "tracks"))
		var all []track.End
		for id := range track.ID(len(s.tracks)) {
			all = append(all, track.From(id), track.To(id))
		}
		for ends := rapid.Permutation(all).Draw(t, "ends"); len(ends) > 0; {
			count := min(rapid.SampledFrom([]int{3, 2, 4, 1}).Draw(t, "node"), len(ends))
			s, ends = s.with(kinds[count], ends[:count]...), ends[count:]
		}
		g := s.build(t)
		for _, from := range all {
			for _, to := range all {
				if from, to := track.Step(from), track.Step(to); slices.Contains(g.Next(from), to) != leadsTo(s.nodes, from, to) {
					t.Fatalf("%v leads to %v, which is wrong about %v", from, g.Next(from), to)
				}
			}
		}
	})
}
