package deadlock_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/randomline"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

// railways draw plans with more trains than they have room for.
var railways = map[string]func(*rapid.T) *plan.Plan{
	"a line": drawLine, "a line with a branch": drawJunction, "a balloon loop": drawBalloon, "a terminus": drawTerminus, "two termini": drawTermini,
	"shuttles": drawShuttles, "a figure of eight": drawEight,
}

func drawLine(t *rapid.T) (inner *plan.Plan) {
	l := randomline.DrawStations(t, randomline.Shape{Protections: []string{"ats-p"}})
	l.AddTimetable(3)
	l.AddFlood(6)
	scenario, err := scenarios.File{Data: []byte(l.String())}.Parse()
	if err != nil {
		t.Fatal(err)
	}
	// The plan is copied by the names of its fields. Its direction circuits, which the search knows nothing of, become the usual one.
	p := scenario.Plan
	p.Line.Circuit = nil
	for i := range p.Line.Sections {
		p.Line.Sections[i].Circuit = nil
	}
	text, err := json.Marshal(p)
	if err == nil {
		err = json.Unmarshal(text, &inner)
	}
	if err != nil {
		t.Fatal(err)
	}
	return inner
}

// drawJunction has trains that reverse at their stops, that name tracks, and that are too long for a station.
func drawJunction(t *rapid.T) *plan.Plan {
	p := testline.Junction()
	p.Line.Branches[0].SingleTrack = rapid.Bool().Draw(t, "single branch")
	if rapid.Bool().Draw(t, "the branch rejoins") {
		p.Line.Branches[0].To, p.Line.Branches[0].Length, p.Line.Branches[0].SingleTrack = testline.C, 5*unit.Kilometre, true
	}
	for i := range p.Line.Stations {
		p.Line.Stations[i].Tracks = rapid.SampledFrom([]int{2, 1, 3}).Draw(t, "tracks")
	}
	p.Line.Sections = []plan.Section{{From: testline.A, To: testline.B, SingleTrack: true, Protection: p.Line.Protection, Blocks: rapid.IntRange(1, 3).Draw(t, "blocks")}}
	p.Stocks = append(p.Stocks, p.Stocks[0])
	p.Stocks[1].Length = 400 * unit.Metre
	a, b, c, d := testline.Station(testline.A), testline.Station(testline.B), testline.Station(testline.C), testline.Station(testline.D)
	through := [][]plan.Place{{a, c}, {c, a}, {a, d}, {d, a}}
	for range 8 {
		kind := rapid.IntRange(0, 7).Draw(t, "journey")
		places := append(through, []plan.Place{c, b, d}, []plan.Place{d, b, c}, []plan.Place{a, b, a}, []plan.Place{b, a, b, c})[kind]
		addTrain(t, p, places, p.Line.Stations[places[1].Station].Tracks)
		if kind < len(through) && rapid.IntRange(0, 3).Draw(t, "long") == 3 {
			p.Services[len(p.Services)-1].Stock = 1
		}
	}
	return p
}

// addTrain adds one through some places. It may name one of so many tracks at its first call, if that is not its last.
func addTrain(t *rapid.T, p *plan.Plan, places []plan.Place, tracks int) {
	s := testline.Any(fmt.Sprint(len(p.Services)), places[0], places[1:]...)
	if len(s.Calls) > 1 && rapid.IntRange(0, 3).Draw(t, "names a track") == 3 {
		s.Calls[0].Track = rapid.IntRange(0, tracks).Draw(t, "track")
	}
	p.Services = append(p.Services, s)
}

// addTurn adds a train, and one that it forms.
func addTurn(p *plan.Plan, from, turn, to plan.Place) {
	in, out := testline.Any(fmt.Sprint(len(p.Services)), from, turn), testline.Any(fmt.Sprint(len(p.Services)+1), turn, to)
	in.Forms = out.ID
	p.Services = append(p.Services, in, testline.After(unit.Hour, out))
}

// drawShuttles has trains that go to and fro over a junction, so that refuges lie on circles, and some where ways both meet and part.
func drawShuttles(t *rapid.T) *plan.Plan {
	p := testline.Junction()
	for i := range p.Line.Stations {
		p.Line.Stations[i].Tracks = rapid.SampledFrom([]int{2, 1}).Draw(t, "tracks")
	}
	a, b, c, d := testline.Station(testline.A), testline.Station(testline.B), testline.Station(testline.C), testline.Station(testline.D)
	workings := [][]plan.Place{{a, c, a, c}, {a, d, a, d}, {d, b, d, b, d}, {c, b, c, b}, {a, b, a, b}, {c, a, d, a, c}, {d, a, c}}
	if rapid.Bool().Draw(t, "all reverse at B") {
		workings = [][]plan.Place{{c, b, d, b, c, b, d}, {d, b, c, b, d, b, c}}
	}
	for range 7 {
		places := rapid.SampledFrom(workings).Draw(t, "working")
		p.Services = append(p.Services, testline.Any(fmt.Sprint(len(p.Services)), places[0], places[1:]...))
	}
	return p
}

// drawBalloon may have blocks on the stem, so that trains queue where others reverse.
func drawBalloon(t *rapid.T) *plan.Plan {
	n := testline.Balloon()
	if rapid.Bool().Draw(t, "blocks") {
		n.Signal("down", signaling.BlockSignal, "stem", 1500, plan.Down)
		n.Signal("up", signaling.BlockSignal, "stem", 1500, plan.Up)
	}
	a, outer, inner := testline.Station(testline.A), n.At("stem", 300), n.At("stem", 2000)
	for range 5 {
		addTrain(t, n.Plan, rapid.SampledFrom([][]plan.Place{{outer, a, outer}, {a, outer}, {a, inner, a}, {a, outer, a, outer}}).Draw(t, "journey"), 0)
	}
	return n.Plan
}

// drawEight has two rings that share track M, where ways both meet and part. With a train on each of the other tracks, whichever
// is let onto M closes a circle, though there was none before.
func drawEight(t *rapid.T) *plan.Plan {
	n := testline.NewNetwork()
	for _, track := range [][3]string{{"A", "da", "1.normal"}, {"B", "cb", "1.reverse"}, {"M", "1.toe", "2.toe"}, {"C", "2.normal", "cb"}, {"D", "2.reverse", "da"}} {
		n.Lay(track[0], track[1], track[2], 400, plan.Down)
		n.Signal(track[0]+"1", signaling.StartingSignal, track[0], 300, plan.Down)
	}
	a, b, c, d := n.At("A", 250), n.At("B", 250), n.At("C", 250), n.At("D", 250)
	for _, places := range rapid.Permutation([][]plan.Place{{a, b, d}, {b, a, c}, {c, d, a}, {d, c, b}}).Draw(t, "order") {
		addTrain(t, n.Plan, places, 0)
	}
	return n.Plan
}

func drawTerminus(t *rapid.T) *plan.Plan {
	n := testline.Terminus()
	from, a, to := n.At("D", 300), testline.Station(testline.A), n.At("U", 300)
	for range 3 {
		addTrain(t, n.Plan, []plan.Place{from, a, to}, 2)
		addTurn(n.Plan, from, a, to)
	}
	return n.Plan
}

func drawTermini(t *rapid.T) *plan.Plan {
	n := testline.Termini()
	a, b := testline.Station(testline.A), testline.Station(testline.B)
	for range 4 {
		addTrain(t, n.Plan, rapid.SampledFrom([][]plan.Place{{a, b, a}, {b, a, b}, {a, b, a, b, a}, {b, a}}).Draw(t, "journey"), 2)
	}
	addTurn(n.Plan, a, b, a)
	addTurn(n.Plan, b, a, b)
	return n.Plan
}

func compile(t *rapid.T, p *plan.Plan) *layout.Layout {
	l, err := layout.Compile(p)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// position is pieces, each queue of them in its order.
type position []deadlock.Piece

// drawPosition stands some trains anywhere along their journeys, as no dispatcher would.
func drawPosition(t *rapid.T, l *layout.Layout, most int) (pieces position) {
	for id, j := range l.Journeys {
		if j.FormedBy != plan.None || l.Services[id].Parked() || len(pieces) == most {
			continue
		}
		// Each option brings a train to where it can stand, or on toward that.
		stage := rapid.SampledFrom(j.Starts).Draw(t, "start").Stage
		stands := []*layout.Stage{stage}
		for len(stage.Options) > 0 {
			o := rapid.SampledFrom(stage.Options).Draw(t, "option")
			if stage = o.To; o.Rests() {
				stands = append(stands, stage)
			}
		}
		stage = handedOn(rapid.SampledFrom(stands).Draw(t, "stage"))
		depth := pieces.depth(stage.Berth)
		if (depth == 0 || stage.Berth.Takes(depth, stage.Length)) && !slices.ContainsFunc(stage.Berth.Against, func(b *layout.Berth) bool { return pieces.depth(b) > 0 }) {
			pieces = append(pieces, deadlock.Piece{Train: plan.TrainID(id), Stage: stage})
		}
	}
	return pieces
}

// handedOn returns the first stage of the next train for one that forms it without moving, as the dispatcher sets that out.
func handedOn(stage *layout.Stage) *layout.Stage {
	if len(stage.Options) > 0 && stage.Options[0].Move == nil {
		return stage.Options[0].To
	}
	return stage
}

// queues sets the pieces out by berth.
func (pieces position) queues() (queues []deadlock.Queue) {
	for _, p := range pieces {
		i := slices.IndexFunc(queues, func(q deadlock.Queue) bool { return q.Berth == p.Berth })
		if i < 0 {
			i, queues = len(queues), append(queues, deadlock.Queue{Berth: p.Berth})
		}
		queues[i].Pieces = append(queues[i].Pieces, p)
	}
	return queues
}

func (pieces position) describe(l *layout.Layout) string {
	var text strings.Builder
	for _, p := range pieces {
		fmt.Fprintf(&text, "\n%s is on %s facing %s, and has made %d calls", l.Services[p.Train].ID, l.Circuit(p.Berth.Last()).Name, p.Berth.Direction(), p.Served)
	}
	return text.String()
}

// drawSheltered stands some trains in refuges anywhere along their journeys.
func drawSheltered(t *rapid.T, l *layout.Layout) (pieces position) {
	for id, j := range l.Journeys {
		if j.FormedBy != plan.None || l.Services[id].Parked() || len(pieces) == 8 {
			continue
		}
		var free []*layout.Stage
		for stage := rapid.SampledFrom(j.Starts).Draw(t, "start").Stage; ; stage = rapid.SampledFrom(stage.Options).Draw(t, "option").To {
			taken := slices.DeleteFunc(slices.Clone(pieces), func(p deadlock.Piece) bool { return p.Berth.Refuge != stage.Berth.Refuge })
			if stage.Escape.Sheltered && len(taken) < stage.Berth.Refuge.Room {
				free = append(free, stage)
			}
			if len(stage.Options) == 0 {
				break
			}
		}
		if free != nil {
			pieces = append(pieces, deadlock.Piece{Train: plan.TrainID(id), Stage: rapid.SampledFrom(free).Draw(t, "stage")})
		}
	}
	return pieces
}
