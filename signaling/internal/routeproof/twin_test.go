package routeproof_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// twin is the naive twin of the proof. Many trains move in metres over the points as they really lie, while
// routes are set and cancelled, points thrown and circuits dropped at random. It knows nothing of courses or invariants.
type twin struct {
	*rand.Rand
	layout  *scenarios.Interlocking
	logic   *il.Logic
	site    *il.Site
	state   *il.State
	lies    []il.Lie
	dropped []bool
	trains  []*twinTrain
	// zones has the track within the clearance, on each side of each set of points and each diamond.
	zones [][2][]span
	// admitted counts the trains that were let past a signal.
	admitted int
	// shunted is what the logic was last told, and moved is set if that may have changed.
	shunted []bool
	moved   bool
}

// span is part of a passage, by distances into it.
type span struct {
	passage  il.Passage
	from, to unit.Length
}

func (a span) touches(b span, site *il.Site) bool {
	if length := site.Piece(a.passage).Length; a.passage == b.passage.Reverse() {
		b = span{a.passage, length - b.to, length - b.from}
	}
	return a.passage == b.passage && a.from < b.to && b.from < a.to
}

type twinTrain struct {
	// body runs from the tail to the head. overrun is what lies beyond a signal at stop.
	body, overrun []span
	// route is the one that let it in, until it has stood or been let on. passed has the points that it has met since.
	route  il.RouteID
	passed []il.PointsID
}

func (t *twinTrain) spans() []span { return slices.Concat(t.body, t.overrun) }

func (t *twinTrain) head() span {
	if t.overrun != nil {
		return t.overrun[len(t.overrun)-1]
	}
	return t.body[len(t.body)-1]
}

func newTwin(layout *scenarios.Interlocking, logic *il.Logic, seed uint64) *twin {
	site := logic.Site
	w := &twin{
		Rand: rand.New(rand.NewPCG(seed, 1)), layout: layout, logic: logic, site: site, state: il.NewState(logic),
		lies: make([]il.Lie, len(site.Points)), dropped: make([]bool, len(site.Circuits)), shunted: make([]bool, len(site.Circuits)),
	}
	for _, p := range site.Points {
		w.zones = append(w.zones, [2][]span{w.within(p.Name, p.Legs[0]), w.within(p.Name, p.Legs[1])})
	}
	for _, d := range site.Diamonds {
		w.zones = append(w.zones, [2][]span{w.within(d.Name, d.Arms[0][:]...), w.within(d.Name, d.Arms[1][:]...)})
	}
	for _, signal := range site.Signals {
		if length := site.Piece(signal.Passage).Length; signal.Routed && w.IntN(2) == 0 {
			w.trains = append(w.trains, &twinTrain{body: []span{{signal.Passage, length / 2, length}}, route: il.None})
			if w.collision() != "" {
				w.trains = w.trains[:len(w.trains)-1]
			}
		}
	}
	w.shunt()
	return w
}

func (w *twin) within(name string, starts ...il.Passage) (zone []span) {
	clearance := world.UsualClearance
	for _, p := range w.layout.Layout.Network.Points {
		if p.ID == name {
			clearance = max(p.Clearance, unit.Millimetre)
		}
	}
	var walk func(p il.Passage, left unit.Length)
	walk = func(p il.Passage, left unit.Length) {
		length := w.site.Piece(p).Length
		zone = append(zone, span{p, 0, min(left, length)})
		for _, link := range w.site.Side(p).Links {
			if left > length {
				walk(link.To, left-length)
			}
		}
	}
	for _, p := range starts {
		walk(p, clearance)
	}
	return zone
}

func (w *twin) touch(a, b []span) bool {
	return slices.ContainsFunc(a, func(x span) bool { return slices.ContainsFunc(b, func(y span) bool { return x.touches(y, w.site) }) })
}

func (w *twin) collision() string {
	for i, first := range w.trains {
		for _, second := range w.trains[:i] {
			a, b := first.spans(), second.spans()
			if w.touch(a, b) {
				return "two trains are on one piece of track"
			}
			for _, zone := range w.zones {
				if w.touch(a, zone[0]) && w.touch(b, zone[1]) || w.touch(a, zone[1]) && w.touch(b, zone[0]) {
					return "two trains foul each other"
				}
			}
		}
	}
	return ""
}

func (w *twin) shunt() {
	occupied := slices.Clone(w.dropped)
	for _, t := range w.trains {
		for _, s := range t.spans() {
			occupied[w.site.Piece(s.passage).Circuit] = true
		}
	}
	// A head reaches the next circuit before the tail leaves the last.
	for _, first := range []bool{true, false} {
		for id, is := range occupied {
			if is == first && is != w.shunted[id] {
				w.state.Occupy(il.CircuitID(id), is)
			}
		}
	}
	w.shunted = occupied
}

// run returns the first hazard, or "".
func (w *twin) run(steps int) string {
	for i := 0; i < steps && len(w.logic.Rows) > 0; i++ {
		w.moved = false
		hazard := w.step()
		for id := range w.lies {
			hazard += w.followCall(il.PointsID(id))
		}
		if w.moved {
			hazard += w.collision()
			w.shunt()
		}
		if hazard != "" {
			return fmt.Sprintf("at step %d, %s", i, hazard)
		}
	}
	return ""
}

func (w *twin) step() string {
	route := il.RouteID(w.IntN(len(w.logic.Rows)))
	// Most commands are for a route that a train waits for.
	if len(w.trains) > 0 && w.IntN(4) > 0 {
		if signal := w.site.Side(w.trains[w.IntN(len(w.trains))].head().passage).Exit; signal != il.None && len(w.logic.From(signal)) > 0 {
			route = w.logic.From(signal)[w.IntN(len(w.logic.From(signal)))]
		}
	}
	switch n := w.IntN(40); {
	case n < 12:
		w.state.Set(route)
	case n < 14:
		w.state.Cancel(route, w.IntN(2) == 0)
	case n < 18:
		w.state.Expire(route)
		if !slices.ContainsFunc(w.trains, func(t *twinTrain) bool { return t.route == route }) {
			w.state.Stood(route)
		}
	case n < 21:
		w.state.Throw(il.PointsID(w.IntN(len(w.lies))), il.Lie(w.IntN(2)))
	case n < 22:
		clear(w.dropped)
		w.moved = true
		w.dropped[w.IntN(len(w.dropped))] = w.IntN(2) == 0
	case len(w.trains) == 0:
	case n < 32:
		t := w.trains[w.IntN(len(w.trains))]
		head, trains := t.head(), len(w.trains)
		defer func() { w.moved = t.head() != head || len(w.trains) != trains }()
		return w.moveHead(t)
	default:
		if t := w.trains[w.IntN(len(w.trains))]; len(t.body) > 1 {
			t.body, w.moved = t.body[1:], true
		} else {
			t.body[0].from = max(t.body[0].from, t.body[0].to-unit.Metre)
		}
	}
	return ""
}

// followCall starts points moving as soon as they are called, and lets them arrive some time later.
func (w *twin) followCall(id il.PointsID) string {
	switch called := w.state.Called(id); {
	case w.lies[id] == il.Neither && w.IntN(2) == 0:
		w.lies[id] = called
	case w.lies[id] == called.Opposite():
		w.lies[id] = il.Neither
		for _, t := range w.trains {
			spans := t.spans()
			for i := 1; i < len(spans); i++ {
				for _, link := range w.site.Side(spans[i-1].passage).Links {
					if link.To == spans[i].passage && len(link.Over) > 0 && link.Over[0].Points == id {
						return "points move under a train"
					}
				}
			}
		}
	}
	w.state.Detect(id, w.lies[id])
	return ""
}

// beyond returns the passage that the rails lead to.
func (w *twin) beyond(p il.Passage) (next il.Passage, hazard string) {
	for _, link := range w.site.Side(p).Links {
		if len(link.Over) == 0 || w.lies[link.Over[0].Points] == link.Over[0].Lie {
			return link.To, ""
		}
	}
	return 0, "a train meets points that do not lie for it"
}

func (w *twin) remove(t *twinTrain) string {
	w.trains = slices.DeleteFunc(w.trains, func(other *twinTrain) bool { return other == t })
	return ""
}

func (w *twin) moveHead(t *twinTrain) string {
	head := &t.body[len(t.body)-1]
	side, length := w.site.Side(head.passage), w.site.Piece(head.passage).Length
	switch {
	case head.to < length:
		head.to = length
		return ""
	case t.overrun != nil:
		t.overrun, t.route = nil, il.None
		return ""
	// What lies beyond an end or a block signal is no business of the interlocking.
	case len(side.Links) == 0 || side.Exit != il.None && !w.site.Signals[side.Exit].Routed:
		return w.remove(t)
	case side.Exit != il.None:
		i := slices.IndexFunc(w.logic.From(side.Exit), w.state.Proceeds)
		if i < 0 {
			return w.overrunSignal(t)
		}
		t.route, t.passed = w.logic.From(side.Exit)[i], nil
		w.admitted++
	}
	next, hazard := w.beyond(head.passage)
	if hazard != "" {
		return hazard
	}
	if w.site.Piece(next).Section != il.None {
		return w.remove(t)
	}
	if !w.site.Side(next).Permitted {
		return "a train is sent the wrong way"
	}
	t.note(w.site, head.passage)
	t.body = append(t.body, span{next, 0, min(unit.Metre, w.site.Piece(next).Length)})
	return ""
}

func (t *twinTrain) note(site *il.Site, p il.Passage) {
	if over := site.Side(p).Links[0].Over; len(over) > 0 {
		t.passed = append(t.passed, site.Points[over[0].Points].Group)
	}
}

// overrunSignal lets a train that has not yet stood slide on by the overlap. It stops short of
// any points that it has just passed, or that are worked with them, as an overlap does.
func (w *twin) overrunSignal(t *twinTrain) string {
	p := t.body[len(t.body)-1].passage
	for left := w.layout.Overlap; t.route != il.None && left > 0 && len(w.site.Side(p).Links) > 0; left -= w.site.Piece(p).Length {
		if over := w.site.Side(p).Links[0].Over; len(over) > 0 && slices.Contains(t.passed, w.site.Points[over[0].Points].Group) {
			break
		}
		t.note(w.site, p)
		var hazard string
		if p, hazard = w.beyond(p); hazard != "" {
			return hazard + " as it overruns"
		}
		if w.site.Piece(p).Section != il.None {
			break
		}
		t.overrun = append(t.overrun, span{p, 0, min(left, w.site.Piece(p).Length)})
	}
	if t.overrun == nil {
		t.route = il.None
	}
	return ""
}
