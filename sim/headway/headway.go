// Package headway finds how closely one train can follow another without being
// slowed. [Find] does so by running them, so the figure allows for all that the
// simulation does: sighting, reaction, gradients, stops and patterns.
package headway

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Result is the headway under one kind of protection.
type Result struct {
	Protection signaling.System
	// Stuck says why the train does not finish even alone. The rest is then empty.
	Stuck string
	// Headway is the least at which neither train loses time: each leaves, and comes
	// to every stop, no later after its booked departure than one train does alone.
	// A longer one can still lose a little, as when it changes the dispatcher's choice.
	Headway     unit.Duration
	RunningTime unit.Duration
	// Any closer, the follower is first slowed with its head at SlowedAt, while
	// the leader's tail is at LeaderAt.
	SlowedAt, LeaderAt unit.Length
	// Signal is the id of the signal whose block the leader's tail is then in.
	// It is empty if there is none, and under moving block.
	Signal string
	// Station is the id of a station whose platform the leader is then on, if any.
	Station string
}

const leader, follower world.TrainID = 0, 1

// search is one train following a copy of itself on an otherwise empty, sound line.
type search struct {
	scenario sim.Scenario
	service  world.Service
	// alone is the journey with no other train, and heads its positions each second until the line is empty.
	alone sim.TrainResult
	heads []unit.Length
	// passed has the main signals that it passed, and next is the one before it.
	passed []passing
	next   world.SignalID
	// pair is the layout with both trains.
	pair *world.Layout
}

// Find returns the headway for a train of a scenario, or for its first moving
// one if the id is empty. A driver whose reaction time is left to chance is
// given the slowest, so that the headway holds for every seed.
func Find(scenario *sim.Scenario, train string, protection signaling.System) (Result, error) {
	i := slices.IndexFunc(scenario.Plan.Services, func(s world.Service) bool { return !s.Parked() && (train == "" || s.ID == train) })
	if i < 0 && train == "" {
		return Result{}, diagnosis.Errorf("no train has a destination", "行先のある列車がありません")
	} else if i < 0 {
		return Result{}, diagnosis.Errorf("no train %q has a destination", "行先のある列車 %q はありません", train)
	}
	s := search{scenario: sim.Scenario{Seed: scenario.Seed, End: unit.Never, Plan: scenario.Plan}, service: scenario.Plan.Services[i], next: world.None}
	s.scenario.Start, s.service.Forms = s.service.Depart, ""
	equip(&s.scenario.Plan, protection)
	s.scenario.Plan.Rules.ManualDispatcher = false
	if !s.service.IdealDriver && s.service.Reaction == 0 {
		s.service.Reaction = world.SlowestReaction
	}
	s.scenario.Plan.Services = []world.Service{s.service}
	run, err := sim.New(&s.scenario, sim.Options{})
	if err != nil {
		return Result{}, err
	}
	for ; !run.Done(); run.RunUntil(run.Now().Add(unit.Second)) {
		s.heads = append(s.heads, run.Train(leader).Head)
		s.noteSignal(run)
	}
	if s.alone = run.Result().Trains[leader]; !s.alone.Finished {
		return Result{Protection: protection, Stuck: s.alone.WaitingFor}, nil
	}
	plan, second := s.scenario.Plan, s.service
	second.ID, second.Depart = second.ID+" (following)", second.Depart.Add(unit.Tick)
	plan.Services = []world.Service{s.service, second}
	s.pair, err = world.Compile(plan)
	if err != nil {
		return Result{}, err
	}

	result := Result{Protection: protection, RunningTime: s.alone.RunningTime(), Headway: s.shortest()}
	s.locate(&result)
	return result, nil
}

// equip gives every track of a plan one protection. What the plan shares with another is copied first.
func equip(plan *world.Plan, protection signaling.System) {
	line := &plan.Line
	line.Protection, line.Sections, line.Branches = protection, slices.Clone(line.Sections), slices.Clone(line.Branches)
	for i := range line.Sections {
		line.Sections[i].Protection = protection
	}
	for i := range line.Branches {
		line.Branches[i].Protection = protection
	}
	if plan.Network != nil {
		network := *plan.Network
		network.Tracks, plan.Network = slices.Clone(network.Tracks), &network
		for i := range network.Tracks {
			network.Tracks[i].Protection = nil
		}
	}
}

// start begins a run of both trains. A layout holds nothing that is worked out from
// the times of departure, so one serves for every headway, at a third of the cost.
func (s *search) start(headway unit.Duration) *sim.Simulation {
	layout := *s.pair
	layout.Services = slices.Clone(layout.Services)
	layout.Services[follower].Depart = s.service.Depart.Add(headway)
	scenario := s.scenario
	scenario.Plan.Services = layout.Services
	run, _ := sim.New(&scenario, sim.Options{Layout: &layout}) // With a layout, only a fault or a command can fail.
	return run
}

// runUntilSlowed returns the run as the follower first falls behind, or nil if it never does.
// It is measured against a lone train that leaves when it does, so that only the leader counts.
func (s *search) runUntilSlowed(headway unit.Duration) *sim.Simulation {
	scenario, service := s.scenario, s.service
	service.Depart = service.Depart.Add(headway)
	scenario.Plan.Services = []world.Service{service}
	lone, _ := sim.New(&scenario, sim.Options{}) // The same plan has already run at another time.
	run := s.start(headway)
	for now := service.Depart; !lone.Done(); now = now.Add(unit.Second) {
		lone.RunUntil(now)
		run.RunUntil(now)
		free, following := lone.Train(0), run.Train(follower)
		if following.Head != free.Head || following.Phase == world.Entering && free.Phase != world.Entering {
			return run
		}
	}
	return nil
}

func (s *search) locate(r *Result) {
	// What is lost just under the headway may be only a wait for the dispatcher's round.
	var run *sim.Simulation
	for closer := r.Headway - unit.Tick; run == nil && closer >= max(r.Headway-closeRange, 0); closer -= unit.Tick {
		run = s.runUntilSlowed(closer)
	}
	if run == nil {
		return
	}
	ahead, line := run.Train(leader), &run.Layout().Line
	r.SlowedAt, r.LeaderAt = run.Train(follower).Head, ahead.Tail
	if !s.runsOneWay() {
		s.locateOnNetwork(r, run)
		return
	}
	along := ahead.Direction.Odometer
	// The second between two looks may have taken the leader past a signal.
	tail := along(ahead.Tail) - ahead.Speed.Over(2*unit.Second+s.service.Reaction)
	for _, signal := range line.Signals {
		if signal.Direction == ahead.Direction && signal.Kind.Main() && along(signal.At) < tail && r.Protection != signaling.MovingBlock {
			r.Signal = signal.ID
		}
	}
	for i := range line.Stations {
		if enter, leave := ahead.Direction.Span(line.Stations[i].Platform()); enter < along(ahead.Head) && tail < leave {
			r.Station = line.Stations[i].ID
		}
	}
}
