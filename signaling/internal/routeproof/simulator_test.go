package routeproof_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/internal/routeproof"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// setting has slow trains with sharp brakes, which can obey a signal that goes back before them.
const setting = `
rules = { dispatcher = "manual", restricted_movement = "none" }
line = { speed_limit = 20, protection = "none", train_sighting = 20, system = %q }
stock = [
  { id = "short", length = 5, max_speed = 20, acceleration = 10, service_brake = 15, emergency_brake = 15, brake_delay = 0 },
  { id = "long", length = 70, max_speed = 20, acceleration = 10, service_brake = 15, emergency_brake = 15, brake_delay = 0 },
]
`

const runLength = 30 * unit.Minute

// randomTrains gives a plan trains that start at signals and are bound for the end of a few routes. It leaves out those that have no way.
func randomTrains(plan world.Plan, bare *world.Layout, r *rand.Rand) (*world.Layout, error) {
	logic := bare.Interlocking()
	before := func(p il.Passage) world.Place {
		from, to := bare.Passage(p)
		back := min(logic.Site.Piece(p).Length/2, 10*unit.Metre)
		if from < to {
			back = -back
		}
		return world.Place{Station: world.None, At: to + back}
	}
	for i := range 12 {
		id := il.RouteID(r.IntN(len(logic.Rows)))
		start := logic.Site.Signals[logic.Rows[id].Entry].Passage
		for range r.IntN(4) {
			if exit := logic.Rows[id].Exit; exit != il.None && logic.From(exit) != nil {
				id = logic.From(exit)[r.IntN(len(logic.From(exit)))]
			}
		}
		course, _ := logic.Site.CourseOf(logic.Rows[id].Entry, logic.Rows[id].ExitName, func(p il.PointsID) il.Lie { return logic.LieOf(id, p) })
		if course.Passages == nil {
			continue
		}
		plan.Services = append(plan.Services, world.Service{
			ID: fmt.Sprint("T", i), Stock: world.StockID(r.IntN(2)), IdealDriver: true, From: before(start), Direction: world.Direction(start.Heading()),
			Depart: unit.Time(r.IntN(int(runLength / 2))),
			Calls:  []world.Call{{Place: before(course.Last()), Arrive: world.Untimed, Depart: world.Untimed, Dwell: unit.Duration(r.IntN(600))}},
		})
	}
	for len(plan.Services) > 0 {
		layout, err := world.Compile(plan)
		wrong, ok := errors.AsType[*world.ServiceError](err)
		if !ok {
			return layout, err
		}
		plan.Services = slices.Delete(plan.Services, int(wrong.Train), int(wrong.Train)+1)
	}
	return nil, nil
}

// randomCommand is anything that a person at the panel can do, or that holds a train for a while.
func randomCommand(layout *world.Layout, r *rand.Rand) sim.Command {
	logic, borders := layout.Interlocking(), layout.Borders()
	route, train := &logic.Table.Routes[r.IntN(len(logic.Rows))], layout.Services[r.IntN(len(layout.Services))].ID
	switch choice := r.IntN(12); {
	case choice < 2:
		return sim.Command{Do: sim.CancelRoute, Signal: route.Entry}
	case choice < 4:
		return sim.Command{Do: sim.ThrowPoints, Points: logic.Site.Points[r.IntN(len(logic.Site.Points))].Name, Lie: il.Lie(r.IntN(2))}
	case choice == 4:
		return sim.Command{Do: []sim.Action{sim.Drive, sim.HandBack, sim.HandBack}[r.IntN(3)], Train: train, Notch: world.FullService}
	case choice < 8 && borders != nil:
		b := borders[r.IntN(len(borders))]
		ends := layout.Sections()[b.Section].Ends
		return sim.Command{Do: []sim.Action{sim.LeverSend, sim.LeverReceive}[r.IntN(2)], Station: ends[b.End], Toward: ends[b.End.Far()]}
	}
	return sim.Command{Do: sim.SetRoute, Signal: route.Entry, Exit: route.ID}
}

// simulate returns the first hazard of a random run, if it has one, and how many trains finished.
func simulate(t *testing.T, layout *world.Layout, r *rand.Rand) (hazard *sim.Event, finished int) {
	scenario := &sim.Scenario{Plan: layout.Plan, End: unit.Time(runLength)}
	for at := unit.Time(1); at < scenario.End; at += unit.Time(1 + r.IntN(60)) {
		command := randomCommand(layout, r)
		command.At = at
		scenario.Commands = append(scenario.Commands, command)
	}
	hazards := []string{"collision", "derailment", "run-through", "block-violation", "block-violation", "signal-passed-at-stop"}
	result, err := sim.Run(scenario, sim.Options{Layout: layout, SkipAspects: true, OnEvent: func(e sim.Event) {
		if hazard == nil && slices.Contains(hazards, e.Kind) {
			hazard = &e
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	for _, train := range result.Trains {
		if train.Finished {
			finished++
		}
	}
	return hazard, finished
}

func keepsItsPromises(layout *world.Layout, overlap unit.Length) bool {
	outcomes := routeproof.ProveBorders(layout.Interlocking(), overlap, layout.Borders()).Outcomes
	return !slices.ContainsFunc(outcomes[:], func(o routeproof.Outcome) bool {
		// No train here starts from an end of the track.
		return o.Counterexample != nil && !blamesTheLayout(strings.Join(o.Counterexample, " ")) || o.Doubt != ""
	})
}

func TestNoTableIsBothProvedAndHazardousInTheSimulator(t *testing.T) {
	var proved, refuted, caught, passedAtStop, finished int
	for seed := range count() / 2 {
		text := fmt.Appendf(randomlayout.Any(seed), setting, relay.Systems()[seed%3])
		railway, err := scenarios.File{Name: "layout.toml", Data: text}.Interlocking(nil)
		if err != nil || len(railway.Logic.Rows) == 0 {
			continue // The system does not suit its sections.
		}
		r := rand.New(rand.NewPCG(seed, 3))
		for i := range 3 {
			plan, locking := railway.Scenario.Plan, *railway.Scenario.Plan.Locking
			if plan.Locking, locking.Table = &locking, railway.Logic.Table; i > 0 {
				locking.Table = spoil(locking.Table, railway.Logic.Site, r)
			}
			bare, err := world.Compile(plan)
			if err != nil {
				continue // A row contradicts itself.
			}
			layout, err := randomTrains(plan, bare, r)
			if err != nil {
				t.Fatal(seed, err)
			} else if layout == nil {
				continue
			}
			counterexample, doubt := safety(prove(layout.Interlocking(), railway.Overlap))
			isProved := counterexample+doubt == "" && keepsItsPromises(layout, railway.Overlap)
			hazard, arrived := simulate(t, layout, r)
			if isProved {
				proved, finished = proved+1, finished+arrived
			} else {
				refuted++
			}
			switch {
			case hazard == nil:
			case hazard.Kind == "signal-passed-at-stop":
				// A signal went back in the face of a train, which the proof assumes away.
				passedAtStop++
			case isProved:
				t.Errorf("seed %d, table %d is proved, but at %s %s\n%s", seed, i, hazard.Time, hazard.Text, text)
			default:
				caught++
			}
		}
	}
	t.Logf("%d tables proved, under which %d trains finished; %d not proved, of which %d came to a hazard; %d runs ended by a signal passed at stop", proved, finished, refuted, caught, passedAtStop)
	if finished < proved || caught == 0 && !testing.Short() || passedAtStop*4 > proved+refuted {
		t.Error("the runs do not try the proof as they should")
	}
}
