package interlocking_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// crossover has two lines, A and B, and a link from the first to the second.
const crossover = `
track = [
  { id = "A1", from = "open", to = "1.toe", length = 1000, direction = "down" },
  { id = "A2", from = "1.normal", to = "3.toe", length = 500, direction = "down" },
  { id = "A3", from = "3.normal", to = "open", length = 900, direction = "down" },
  { id = "spur", from = "3.reverse", to = "buffer", length = 200, direction = "down" },
  { id = "x", from = "1.reverse", to = "2.reverse", length = 100, direction = "down" },
  { id = "B1", from = "open", to = "2.normal", length = 1100, direction = "down" },
  { id = "B2", from = "2.toe", to = "open", length = 1000, direction = "down" },
]
signal = [
  { id = "HA", at = "A1+900 m", kind = "home" },
  { id = "SA", at = "A2+450 m", kind = "starting" },
  { id = "HB", at = "B1+1000 m", kind = "home" },
]
`

func read(t *testing.T, text string) *il.Logic {
	t.Helper()
	railway, err := scenarios.File{Name: "layout.toml", Data: []byte(text)}.Interlocking(nil)
	if err != nil {
		t.Fatal(err)
	}
	return railway.Logic
}

func rows(l *il.Logic) (text string) {
	for i := range l.Table.Routes {
		text += strings.Join(tablefile.Cells(&l.Table.Routes[i])[:8], " | ") + "\n"
	}
	return text
}

func TestTheTableOfACrossover(t *testing.T) {
	for extra, want := range map[string]string{
		"": `HA-SA | HA | SA | 1 | HA-B2.open | 1T A2T |  | 
HA-B2.open | HA | B2.open | (1) (2) | HA-SA HB-B2.open | 1T xT 2T B2T |  | 
SA-A3.open | SA | A3.open | 3 | SA-spur.buffer | 3T A3T |  | 
SA-spur.buffer | SA | spur.buffer | (3) | SA-A3.open | 3T spurT |  | 
HB-B2.open | HB | B2.open | 2 | HA-B2.open | 2T B2T |  | 1
`,
		// The overlap takes the normal leg, so the spur must wait until the train has stood.
		"interlocking = { overlap = 100, flank_protection = false }": `HA-SA | HA | SA | 1 | HA-B2.open SA-spur.buffer | 1T A2T | 3 3T A3T | 
HA-B2.open | HA | B2.open | (1) (2) | HA-SA HB-B2.open | 1T xT 2T B2T |  | 
SA-A3.open | SA | A3.open | 3 | SA-spur.buffer | 3T A3T |  | 
SA-spur.buffer | SA | spur.buffer | (3) | HA-SA SA-A3.open | 3T spurT |  | 
HB-B2.open | HB | B2.open | 2 | HA-B2.open | 2T B2T |  | 
`,
		// With joints at the signals alone, one circuit covers both lines.
		`joint = [{ at = "A1+900 m" }]`: `HA-SA | HA | SA | 1 | HA-B2.open HB-B2.open | 1T |  | 
HA-B2.open | HA | B2.open | (1) (2) | HA-SA HB-B2.open | 1T |  | 
SA-A3.open | SA | A3.open | 3 | SA-spur.buffer | 3T |  | 
SA-spur.buffer | SA | spur.buffer | (3) | SA-A3.open | 3T |  | 
HB-B2.open | HB | B2.open | 2 | HA-SA HA-B2.open | 1T |  | 1
`,
	} {
		if got := rows(read(t, crossover+extra)); got != want {
			t.Errorf("with %q:\n%s", extra, got)
		}
	}
}

// panel works a state by names.
type panel struct {
	*testing.T
	*il.State
	logic *il.Logic
}

func newPanel(t *testing.T, extra string) panel {
	logic := read(t, crossover+extra)
	return panel{t, il.NewState(logic), logic}
}

func (p panel) route(name string) il.RouteID {
	return il.RouteID(slices.IndexFunc(p.logic.Table.Routes, func(r il.Route) bool { return r.ID == name }))
}

func (p panel) points(name string) il.PointsID {
	return il.PointsID(slices.IndexFunc(p.logic.Site.Points, func(s il.Points) bool { return s.Name == name }))
}

// train takes circuits such as "+1T" to occupy and "-1T" to clear.
func (p panel) train(moves string) {
	for move := range strings.FieldsSeq(moves) {
		p.Occupy(il.CircuitID(slices.IndexFunc(p.logic.Site.Circuits, func(c il.Circuit) bool { return c.Name == move[1:] })), move[0] == '+')
	}
}

func (p panel) want(what string, got il.Obstacle, want il.Hindrance) {
	p.Helper()
	if got.Hindrance != want {
		p.Errorf("%s: %+v, want hindrance %d", what, got, want)
	}
}

func TestASignalWaitsForItsPointsAndIsPutBackByItsTrain(t *testing.T) {
	p := newPanel(t, "")
	over := p.route("HA-B2.open")
	p.want("setting", p.Set(over), il.Unhindered)
	p.Detect(p.points("1"), il.Reverse)
	halfway := p.Proceeds(over)
	p.Detect(p.points("2"), il.Reverse)
	ready := p.Proceeds(over)
	p.train("+1T -1T")
	if halfway || !ready || p.Proceeds(over) {
		t.Errorf("it proceeds with one set over: %t; with both: %t; after the train: %t", halfway, ready, p.Proceeds(over))
	}
}

func TestARouteIsReleasedCircuitByCircuit(t *testing.T) {
	p := newPanel(t, "")
	p.Set(p.route("HA-B2.open"))
	p.train("+1T +xT")
	p.want("points under the train", p.Throw(p.points("1"), il.Normal), il.ByPointsLock)
	p.train("-1T")
	p.want("a route behind it", p.Set(p.route("HA-SA")), il.Unhindered)
	p.want("points ahead of it", p.Throw(p.points("2"), il.Normal), il.ByPointsLock)
	p.want("a route ahead of it", p.Set(p.route("HB-B2.open")), il.ByRoute)
	p.train("+2T -xT +B2T -2T")
	if !p.Free(p.route("HA-B2.open")) {
		t.Error("a train in the last circuit holds the route")
	}
}

func TestPointsDoNotMoveUnderATrainOrUnderThoseWorkedWithThem(t *testing.T) {
	p := newPanel(t, `points = [{ id = 1, with = 2 }]`)
	p.train("+2T")
	p.want("the lever", p.Throw(p.points("1"), il.Reverse), il.ByCircuit)
	p.want("a route", p.Set(p.route("HA-B2.open")), il.ByCircuit)
	p.train("-2T")
	p.want("the lever, once it has gone", p.Throw(p.points("1"), il.Reverse), il.Unhindered)
	if p.Called(p.points("2")) != il.Reverse {
		t.Error("2 did not go over with 1")
	}
}

func TestACancelledRouteIsHeldUntilItsTimeAndStillLocksBehindALateTrain(t *testing.T) {
	p := newPanel(t, "")
	straight, over := p.route("HA-SA"), p.route("HA-B2.open")
	p.Set(straight)
	p.Cancel(straight, true)
	p.want("while it is held", p.Set(over), il.ByRoute)
	late := panel{t, p.Clone(), p.logic}
	p.Expire(straight)
	p.want("afterwards", p.Set(over), il.Unhindered)
	late.train("+1T")
	late.Expire(straight)
	late.want("with a train that could not stop", late.Set(over), il.ByRoute)
	if late.Release(straight); !late.Free(straight) {
		t.Error("staff could not release it")
	}
}

func TestAnOverlapIsHeldUntilTheTrainHasStood(t *testing.T) {
	p := newPanel(t, "interlocking = { overlap = 100 }")
	p.Set(p.route("HA-SA"))
	p.train("+1T +A2T -1T")
	p.want("the spur", p.Set(p.route("SA-spur.buffer")), il.ByRoute)
	p.want("straight on", p.Refuses(p.route("SA-A3.open")), il.Unhindered)
	p.Stood(p.route("HA-SA"))
	p.want("the spur, once it has stood", p.Set(p.route("SA-spur.buffer")), il.Unhindered)
}

func TestCompileNamesEachCellThatIsImpossible(t *testing.T) {
	logic := read(t, crossover)
	table := &il.Table{Routes: slices.Clone(logic.Table.Routes)}
	table.Routes[0].Circuits, table.Routes[0].Entry = []string{"1t", "A9T"}, "ha"
	table.Routes[1].Flank.Points = []il.Lock{{Points: "1", Lie: il.Normal}}
	table.Routes[2].Exit = "A2.open"
	_, err := il.Compile(logic.Site, table)
	var got []string
	for _, err := range err.(interface{ Unwrap() []error }).Unwrap() { //nolint:errorlint // It is the join itself that is wanted.
		wrong, _ := errors.AsType[*il.RowError](err)
		got = append(got, fmt.Sprint(wrong.Route, " ", wrong.Column))
	}
	if want := []string{"0 circuits", "1 flank", "2 exit"}; !slices.Equal(got, want) {
		t.Errorf("got %q: %v", got, err)
	}
}

func TestALadderOfCrossoversGetsItsStraightestWaysAndSaysSo(t *testing.T) {
	railway, err := scenarios.File{Data: randomlayout.Stations(1, 2, 2, 40)}.Interlocking(nil)
	if err != nil {
		t.Fatal(err)
	}
	routes := railway.Logic.Table.Routes
	if len(routes) != 16*il.MostWays || len(railway.LeftOut) != 16 {
		t.Errorf("%d routes, and %d pairs left out", len(routes), len(railway.LeftOut))
	}
	first := slices.IndexFunc(routes, func(r il.Route) bool { return r.ID == "A0H1-P0-1R" })
	if slices.ContainsFunc(routes[first].Points, func(l il.Lock) bool { return l.Lie == il.Reverse }) {
		t.Errorf("the first way is not the straight one: %v", routes[first].Points)
	}
}

// naive runs the rules with no index and no short cut, as the proof takes them to run.
type naive struct {
	il.Rules[bool]
	routes           []il.Latches[bool]
	occupied         map[il.CircuitID]bool
	detected, called map[il.PointsID]il.Lie
}

func (n *naive) Occupied(id il.CircuitID) bool             { return n.occupied[id] }
func (n *naive) Detected(id il.PointsID, lie il.Lie) bool  { return n.detected[id] == lie }
func (n *naive) Called(group il.PointsID, lie il.Lie) bool { return n.called[group] == lie }

func (n *naive) mayCall(points il.PointsID, lie il.Lie) bool {
	group := n.Logic.Site.Points[points].Group
	free := n.Unoccupied(group, n)
	for id := range n.routes {
		free = free && !n.Holds(il.RouteID(id), &n.routes[id], group)
	}
	return free || n.Called(group, lie)
}

func (n *naive) set(id il.RouteID) bool {
	holds := n.Logic.Rows[id].Holds()
	may := n.Free(&n.routes[id]) && n.Ready(id, n) && !slices.ContainsFunc(holds, func(h il.Hold) bool { return !n.mayCall(h.Points, h.Lie) })
	for other := range n.routes {
		may = may && !n.Bars(il.RouteID(other), &n.routes[other], id)
	}
	if may {
		n.routes[id].Set = true
		for _, h := range holds {
			n.called[n.Logic.Site.Points[h.Points].Group] = h.Lie
		}
	}
	return may
}

func TestAStateDoesJustWhatTheRulesSay(t *testing.T) {
	accepted := 0
	for seed := range uint64(150) {
		logic, r := read(t, string(randomlayout.Any(seed))), rand.New(rand.NewPCG(seed, 0))
		// Without their conflicts, routes are kept apart only by their points.
		table := &il.Table{Routes: slices.Clone(logic.Table.Routes)}
		for i := range table.Routes {
			table.Routes[i].Conflicts = table.Routes[i].Conflicts[:r.IntN(1+len(table.Routes[i].Conflicts))]
		}
		logic, _ = il.Compile(logic.Site, table)
		s, n := il.NewState(logic), &naive{Rules: il.Running(logic), occupied: map[il.CircuitID]bool{}, detected: map[il.PointsID]il.Lie{}, called: map[il.PointsID]il.Lie{}}
		for _, row := range logic.Rows {
			n.routes = append(n.routes, il.Latches[bool]{Locked: make([]bool, len(row.Circuits))})
		}
		for step := 0; step < 200 && len(n.routes) > 0; step++ {
			route, points, lie := il.RouteID(r.IntN(len(n.routes))), il.PointsID(r.IntN(len(logic.Site.Points))), il.Lie(r.IntN(2))
			got, want := true, true
			switch r.IntN(7) {
			case 0, 1:
				got, want = s.Set(route) == il.Obstacle{}, n.set(route)
				if got {
					accepted++
				}
			case 2:
				s.Cancel(route, lie == 0)
				n.Cancel(&n.routes[route], true, lie == 0)
			case 3:
				s.Expire(route)
				s.Stood(route)
				n.routes[route].Cancelled, n.routes[route].Overlap = false, false
			case 4:
				if got, want = (s.Throw(points, lie) == il.Obstacle{}), n.mayCall(points, lie); want {
					n.called[logic.Site.Points[points].Group] = lie
				}
				s.Detect(points, lie)
				n.detected[points] = lie
			default:
				circuit := il.CircuitID(r.IntN(len(logic.Site.Circuits)))
				n.occupied[circuit] = r.IntN(4) == 0
				s = s.Clone()
				s.Occupy(circuit, n.occupied[circuit])
			}
			for i := range n.routes {
				id, l := il.RouteID(i), &n.routes[i]
				if n.Settle(id, l, n); got != want || !reflect.DeepEqual(s.Latches(id), *l) || s.Free(id) != n.Free(l) || s.Proceeds(id) != n.Proceeds(id, l.Set, n) {
					t.Fatalf("seed %d, step %d, route %d: the state has %t %+v, and the rules %t %+v", seed, step, id, got, s.Latches(id), want, *l)
				}
			}
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d routes were set", accepted)
	}
}

func TestAnOverlapThatPassesASignalLetsOneTrainRunThrough(t *testing.T) {
	logic := read(t, `track = [{ id = "a", from = "open", to = "open", length = 3000, direction = "down" }]
signal = [{ id = "A", at = "a+500", kind = "home" }, { id = "B", at = "a+1000", kind = "home" }, { id = "C", at = "a+1150", kind = "starting" }]
interlocking = { overlap = 200 }`)
	if slices.ContainsFunc(logic.Rows, func(r il.Row) bool { return r.Conflicts != nil }) || len(logic.Rows) != 3 {
		t.Error(rows(logic))
	}
}

func TestRoutesThatAreTooLongOrTooManyAreLeftOutByName(t *testing.T) {
	railway, err := scenarios.File{Data: randomlayout.Stations(1, 1, il.LongestRoute, 0)}.Interlocking(nil)
	if err != nil {
		t.Fatal(err)
	}
	// Each platform has a route in and a route out at either end.
	if routes := len(railway.Logic.Rows); routes == 0 || len(railway.LeftOut) == 0 || routes+len(railway.LeftOut) != 4*il.LongestRoute {
		t.Errorf("%d routes, and %d left out", routes, len(railway.LeftOut))
	}
}

func TestATableThatWouldOverflowHasOneWayForEachPair(t *testing.T) {
	site := read(t, string(randomlayout.Stations(1, 2, 2, 40))).Site
	derived := il.Derive(site, il.Practice{MostRoutes: 30})
	if routes := derived.Table.Routes; len(routes) != 16 || slices.ContainsFunc(derived.LeftOut, func(pair [2]string) bool { return pair[1] == "*" }) {
		t.Errorf("%d routes, and left out %v", len(routes), derived.LeftOut)
	}
}

func TestAWayBackOverItsOwnBerthIsNoRoute(t *testing.T) {
	logic := read(t, `track = [
  { id = "ring", from = "1.normal", to = "1.toe", length = 900, direction = "down" },
  { id = "spur", from = "1.reverse", to = "buffer", length = 200, direction = "down" },
]
signal = [{ id = "S", at = "ring+800", kind = "starting" }]`)
	if len(logic.Rows) != 1 || logic.Table.Routes[0].ID != "S-spur.buffer" {
		t.Error(rows(logic))
	}
}
