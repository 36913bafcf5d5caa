package counterexample

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// patience is how long a train may stand before it is taken to be going no farther.
const patience = 20 * unit.Second

// take is one playing of a plot. It runs the simulator as it goes, to learn when each step is done.
// Once it is over, its methods do nothing.
type take struct {
	*ground
	breach verify.Breach
	// rows gives the index in ground.derived of the row that stands for each of the table's, or None.
	rows     []int
	actors   []*actor
	commands []noted
	now      unit.Time
	// running is nil until it is needed, and again when a train is added.
	running *sim.Simulation
	// ended is set once a hazard has come about, or a step has proved impossible.
	ended bool
	// tooFar is set if a train has overrun by more than the overlap, which no table could answer for.
	tooFar bool
}

// actor is a train of a take. One with no way is parked.
type actor struct {
	trip
	id     world.TrainID
	stock  string
	from   mark
	depart unit.Time
	held   bool
}

func (a *actor) name() string { return []string{"first", "second"}[a.id] }

// noted is a command, and a comment to stand over it.
type noted struct {
	sim.Command
	note string
}

// play returns the scenario of a plot, if a run of that very text comes to a hazard for which the table is to blame.
func (g *ground) play(b verify.Breach, p plot) []byte {
	t := &take{ground: g, breach: b, rows: g.matchRows(b.Route, b.Rival)}
	p(t)
	if t.running == nil || !t.showsHazard(t.running.Result()) {
		return nil
	}
	text := t.text(t.now.Add(pause))
	scenario, err := scenarios.File{Name: "the counterexample", Data: text}.Parse()
	if err != nil {
		return nil
	}
	if result, err := sim.Run(scenario, sim.Options{}); err != nil || !t.showsHazard(result) {
		return nil
	}
	return text
}

// showsHazard leaves out what a driver could do under any table: passing a signal at stop, speeding, or striking a buffer stop.
func (t *take) showsHazard(r *sim.Result) bool {
	c := r.Counts
	harm := c.Collisions + c.Derailments + c.PointsRunThrough
	if slices.ContainsFunc(r.Accidents, func(m sim.Mishap) bool { return m.Kind == "buffer-stop" }) {
		return false
	}
	if t.breach.Overruns {
		return harm > 0 && !t.tooFar
	}
	return harm+c.BlockViolations > 0 && c.SignalsPassedAtStop == 0
}

// simulation returns the run up to the present, or nil if the take is over.
func (t *take) simulation() *sim.Simulation {
	if t.running == nil && !t.ended {
		scenario, err := scenarios.File{Name: "the counterexample", Data: t.text(unit.Never)}.Parse()
		if err == nil {
			t.running, err = sim.New(scenario, sim.Options{})
		}
		if t.ended = err != nil; !t.ended {
			t.running.Wait(t.now)
		}
	}
	if t.ended {
		return nil
	}
	return t.running
}

// wait lets time pass.
func (t *take) wait(d unit.Duration) {
	if t.ended {
		return
	}
	if t.now = t.now.Add(d); t.running != nil {
		t.running.Wait(t.now)
	}
}

// do gives a command in the next tick.
func (t *take) do(c sim.Command, note string) {
	if t.ended {
		return
	}
	c.At = t.now + 1
	t.commands = append(t.commands, noted{c, note})
	if t.running != nil {
		t.ended = t.running.Do(c) != nil
	}
}

func (t *take) add(a *actor) *actor {
	if a.id, a.depart = world.TrainID(len(t.actors)), t.now; !t.ended {
		t.actors, t.running = append(t.actors, a), nil
	}
	return a
}

func (t *take) park(p il.Passage) {
	t.add(&actor{stock: trolley, from: mark{p, t.site.Piece(p).Length / 2}})
}

// enter puts a train down just before its signal, or at the beginning of its way, and holds it there.
func (t *take) enter(trip trip, stock string) *actor { return t.enterFrom(trip, stock, 0) }

// enterFrom is enter for a train that starts up to some distance farther back.
func (t *take) enterFrom(trip trip, stock string, runUp unit.Length) *actor {
	start := trip.way[0]
	length := t.site.Piece(start).Length
	from := mark{start, max(length-standOff-runUp, min(length/2, 2*trolleyLength))}
	if t.site.Side(start).Exit == il.None || len(trip.way) == 1 {
		from = t.within(start)
	}
	t.direct(start)
	t.wait(unit.Second)
	a := t.add(&actor{trip: trip, stock: stock, from: from})
	t.hold(a)
	t.wait(unit.Second)
	return a
}

// bring is enter for a trolley that first runs through the single section in which its trip begins.
func (t *take) bring(own trip) *actor {
	feeder, found := t.feeder(own.way[0])
	if t.ended = t.ended || !found; t.ended {
		return &actor{trip: own}
	}
	a := t.enter(trip{route: own.route, way: slices.Concat(feeder.way, own.way[1:])}, trolley)
	t.set(feeder)
	t.advance(map[*actor]mark{a: {own.way[0], t.site.Piece(own.way[0]).Length - standOff}})
	return a
}

// direct sets the direction for a train on a passage, if that lies in a section with a direction circuit.
func (t *take) direct(p il.Passage) {
	for _, b := range t.borders {
		if slices.Contains(t.through(b), p) && b.Network.Input(b.End, relay.Lever, 0) != relay.Absent {
			here, far := t.sections[b.Section].Ends[b.End], t.sections[b.Section].Ends[b.End.Far()]
			t.do(sim.Command{Do: sim.LeverReceive, Station: far, Toward: here}, fmt.Sprintf("The direction is set from %s to %s.", here, far))
			t.do(sim.Command{Do: sim.LeverSend, Station: here, Toward: far}, "")
			t.wait(unit.Second)
		}
	}
}

// set asks for the route of a trip, and gives its points time to move. The interlocking may refuse.
func (t *take) set(trip trip) {
	if trip.route == il.None {
		return
	}
	if t.ended = t.ended || t.rows[trip.route] == il.None; t.ended {
		return
	}
	t.direct(trip.way[len(trip.way)-1])
	route := &t.Logic.Table.Routes[trip.route]
	t.do(sim.Command{Do: sim.SetRoute, Signal: route.Entry, Exit: t.derived[t.rows[trip.route]].ID}, "Route "+route.ID+" is asked for.")
	t.wait(t.throwTime + unit.Second)
}

// takeBack cancels a route that has not noticed its train, and waits for its time.
func (t *take) takeBack(trip trip) {
	if trip.route == il.None {
		return
	}
	row := &t.Logic.Rows[trip.route]
	if len(trip.way) > 1 && (len(row.Circuits) == 0 || row.Circuits[0] != t.site.Piece(trip.way[1]).Circuit) {
		t.do(sim.Command{Do: sim.CancelRoute, Signal: t.site.Signals[row.Entry].Name}, "The route is cancelled, if it has not seen the train.")
		t.wait(row.Release + unit.Second)
	}
}

func (t *take) throwNow(id il.PointsID, lie il.Lie) {
	name := t.site.Points[id].Name
	t.do(sim.Command{Do: sim.ThrowPoints, Points: name, Lie: lie}, fmt.Sprintf("Points %s are called %s.", name, lie))
}

func (t *take) throw(id il.PointsID, lie il.Lie) {
	t.throwNow(id, lie)
	t.wait(t.throwTime + unit.Second)
}

func (t *take) hold(a *actor) {
	t.do(sim.Command{Do: sim.Drive, Train: a.name(), Notch: world.FullService}, "The "+a.name()+" train is held.")
	a.held = true
}

func (t *take) release(a *actor) {
	if a.held {
		t.do(sim.Command{Do: sim.HandBack, Train: a.name()}, "The "+a.name()+" train goes on as its signals allow.")
	}
	a.held = false
}

// send sets a train's route and runs it.
func (t *take) send(a *actor) {
	t.set(a.trip)
	t.run(a)
}

// run lets a train go as far as it can.
func (t *take) run(a *actor) {
	t.release(a)
	step := unit.Second
	if a.beyond != nil {
		step = unit.Tick
	}
	t.watch([]*actor{a}, step, func() bool { return false })
}

// advance lets some trains go in one tick, and holds each when it comes to its mark.
func (t *take) advance(marks map[*actor]mark) {
	moving := slices.DeleteFunc(slices.Clone(t.actors), func(a *actor) bool {
		m, moves := marks[a]
		return !moves || t.simulation() == nil || t.hasReached(a, m)
	})
	for _, a := range moving {
		t.release(a)
	}
	t.watch(moving, unit.Tick, func() bool {
		for _, a := range moving {
			if !a.held && t.hasReached(a, marks[a]) {
				t.hold(a)
			}
		}
		return !slices.ContainsFunc(moving, func(a *actor) bool { return !a.held })
	})
	t.ended = t.ended || slices.ContainsFunc(moving, func(a *actor) bool { return !a.held })
	t.wait(pause)
}

// await runs until a train has come to a mark, or will go no farther.
func (t *take) await(a *actor, m mark) {
	t.watch([]*actor{a}, unit.Tick, func() bool { return t.hasReached(a, m) })
}

// watch runs until something is so, or some trains have all stood for long. A hazard ends the take.
func (t *take) watch(moving []*actor, step unit.Duration, done func() bool) {
	s := t.simulation()
	if s == nil {
		return
	}
	lastMoved, deadline := t.now, t.now.Add(2*unit.Minute)
	// A train that has gone astray may never stop. A trolley covers 4 m in a second.
	for _, a := range moving {
		for _, p := range slices.Concat(a.way, a.beyond) {
			deadline = deadline.Add(unit.Duration(t.site.Piece(p).Length/(3*unit.Metre)) * unit.Second)
		}
	}
	for t.now.Sub(lastMoved) < patience && t.now < deadline && !done() {
		t.wait(step)
		for _, a := range moving {
			if s.Train(a.id).Speed > 0 {
				lastMoved = t.now
				t.overrun(a)
			}
		}
	}
	t.ended = t.ended || t.showsHazard(s.Result())
}

// overrun has the driver of a train that may overrun run past its exit, and brake so as to stop within the overlap.
func (t *take) overrun(a *actor) {
	if a.beyond == nil || a.held {
		return
	}
	last := a.way[len(a.way)-1]
	past, on := t.progress(a, mark{last, t.site.Piece(last).Length})
	t.tooFar = t.tooFar || !on || past > t.Overlap
	notch := world.FullPower
	if past >= t.Overlap-standOff/2 {
		notch = world.EmergencyBrake
	}
	given := sim.Command{}
	for _, c := range t.commands {
		if c.Train == a.name() {
			given = c.Command
		}
	}
	if on && past > -2*standOff && (given.Do != sim.Drive || given.Notch != notch) {
		t.do(sim.Command{Do: sim.Drive, Train: a.name(), Notch: notch}, "The "+a.name()+" train overruns its signal, by no more than the overlap.")
	}
}

func (t *take) hasReached(a *actor, m mark) bool {
	past, on := t.progress(a, m)
	return on && past >= 0
}

// progress returns how far a head is beyond a mark, if both are on the train's way.
func (t *take) progress(a *actor, m mark) (past unit.Length, on bool) {
	state := t.running.Train(a.id)
	if !state.Phase.OnLine() {
		return 0, false
	}
	under := t.running.Passages(a.id)
	front := under[len(under)-1]
	from, _ := t.running.Layout().Passage(front)
	head, goal := unit.Length(-1), unit.Length(-1)
	var along unit.Length
	for _, way := range [2][]il.Passage{a.way, a.beyond} {
		for _, p := range way {
			if p == front && head < 0 {
				head = along + max(state.Head-from, from-state.Head)
			}
			if p == m.on && goal < 0 {
				goal = along + max(m.into, 0)
			}
			along += t.site.Piece(p).Length
		}
	}
	return head - goal, head >= 0 && goal >= 0
}
