package rawtrack_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var railways = flag.Int("railways", 0, "how many random railways to try")

func TestMain(m *testing.M) { testenv.Main(m) }

func TestAnyUntidyTrackGivesALayoutThatRunsAndIsProved(t *testing.T) {
	count := *railways
	if count == 0 {
		count = testenv.Size(400, 60)
	}
	for seed := range uint64(count) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { layOut(t, untidy(seed)).Runs().IsProved() })
	}
}

type dice struct{ *rand.Rand }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// untidy joins the ends of some tracks at random, with no regard for what could be built, and scatters equipment over them.
func untidy(seed uint64) *rawtrack.Railway {
	d := dice{rand.New(rand.NewPCG(seed, 16))}
	r := &rawtrack.Railway{Format: "a test", GivesAllLimits: d.oneIn(3)}
	var ends []rawtrack.End
	clutter := d.IntN(4)
	for i := range 1 + d.IntN(16) {
		r.Tracks, ends = append(r.Tracks, d.track(i, clutter)), append(ends, rawtrack.End{Track: i}, rawtrack.End{Track: i, Toward: world.Up})
	}
	d.Shuffle(len(ends), func(i, j int) { ends[i], ends[j] = ends[j], ends[i] })
	for len(ends) > 0 {
		legs := min(pick(d, 1, 1, 1, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6), len(ends))
		r.Nodes, ends = append(r.Nodes, d.node(len(r.Nodes), ends[:legs])), ends[legs:]
	}
	return r
}

func (d dice) name() string {
	return pick(d, "", "", "", "A", "a", "1", "1e", "G1", "buffer", "x.toe", "\"駅\"\n#", "a+b", "(2)")
}

func (d dice) node(index int, legs []rawtrack.End) rawtrack.Node {
	node := rawtrack.Node{Origin: rawtrack.Origin{ID: fmt.Sprint("node ", index)}, Name: d.name(), Legs: legs, Form: rawtrack.Form(d.IntN(6))}
	if d.oneIn(5) {
		for range d.IntN(2 * len(legs)) {
			node.Paths = append(node.Paths, [2]int{d.IntN(len(legs)), d.IntN(len(legs))})
		}
		return node
	}
	for leg := range legs {
		node.Bearings = append(node.Bearings, rawtrack.Degrees(180*leg+d.IntN(pick(d, 12, 12, 12, 12, 120))))
	}
	return node
}

func (d dice) track(index, clutter int) rawtrack.Track {
	t := rawtrack.Track{Origin: rawtrack.Origin{ID: fmt.Sprint("track ", index)}, Name: d.name(), Siding: d.oneIn(5), Open: [2]bool{d.oneIn(3), d.oneIn(3)}}
	t.Length = unit.Length(d.Int64N(pick[int64](d, 1, 3000, 30_000, 100_000, 400_000, 400_000, 1_500_000, 6_000_000))) * unit.Millimetre
	t.Barred[d.IntN(2)], t.Unusual[d.IntN(2)] = d.oneIn(8), d.oneIn(4)
	mark := func() rawtrack.Mark {
		anywhere := unit.Length(d.Int64N(int64(t.Length) + 1))
		return rawtrack.Mark{Origin: t.Origin, At: pick(d, 0, t.Length, min(t.Length, 20*unit.Metre), anywhere, anywhere, anywhere)}
	}
	span := func() rawtrack.Span {
		a, b := mark().At, mark().At
		return rawtrack.Span{From: min(a, b), To: max(a, b)}
	}
	for range d.IntN(2*clutter + 1) {
		kind := pick(d, signaling.BlockSignal, signaling.BlockSignal, signaling.HomeSignal, signaling.StartingSignal, signaling.Distant, signaling.Repeater)
		t.Signals = append(t.Signals, rawtrack.Signal{Mark: mark(), Name: d.name(), Direction: world.Direction(d.IntN(2)), Kind: kind, KindKnown: !d.oneIn(4)})
	}
	for range d.IntN(clutter + 1) {
		switch d.IntN(6) {
		case 0:
			t.BufferStops = append(t.BufferStops, mark())
		case 1:
			t.Limits = append(t.Limits, rawtrack.Limit{Span: span(), Speed: unit.Speed(pick(d, 10, 40, 120, 300)) * unit.KMH, Applies: [2]bool{d.oneIn(2), d.oneIn(2)}})
		case 2:
			t.Gradients = append(t.Gradients, rawtrack.Gradient{Span: span(), Slope: unit.Slope(pick(d, -150, -27, -10, 5, 35, 80)) * unit.Permille})
		case 3:
			t.Platforms = append(t.Platforms, rawtrack.Platform{Origin: t.Origin, Span: span(), Station: d.name(), Number: d.name()})
		default:
			t.Detectors = append(t.Detectors, mark())
		}
	}
	return t
}
