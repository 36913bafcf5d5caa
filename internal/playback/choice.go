package playback

import (
	"slices"

	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Chosen returns the train being watched, or world.None if there are no trains.
func (p *Player) Chosen() world.TrainID { return p.chosen }

// Choose watches another train. The frames that follow rebuild its trace.
func (p *Player) Choose(train world.TrainID) {
	if train != p.chosen {
		p.chosen, p.tracer = train, newTracer(p.record, train)
	}
}

// ChooseNext watches the next train that is on the line or waits to enter it.
func (p *Player) ChooseNext() { p.cycle(1) }

// ChoosePrevious is ChooseNext in reverse.
func (p *Player) ChoosePrevious() { p.cycle(-1) }

func (p *Player) cycle(step int) {
	count := len(p.scenario.Plan.Services)
	for i := 1; i < count; i++ {
		train := world.TrainID((int(p.chosen) + i*step + count) % count)
		if phase := p.Simulation().Train(train).Phase; phase.OnLine() || phase == world.Entering {
			p.Choose(train)
			return
		}
	}
}

// ChooseRunning watches a train that runs now, unless the chosen one does or none does.
func (p *Player) ChooseRunning() {
	if p.chosen == world.None || p.Simulation().Train(p.chosen).Phase.OnLine() {
		return
	}
	trains := slices.DeleteFunc(p.Simulation().AppendTrains(nil), func(t world.TrainState) bool { return t.Phase == world.Parked })
	if len(trains) > 0 {
		// The middle one is likely to have both a past to show and a way to go.
		p.Choose(trains[(len(trains)-1)/2].ID)
	}
}

// leadingTrain guesses which train a scenario is about: one that a fault
// strikes, or else the first to leave.
func leadingTrain(scenario *sim.Scenario) world.TrainID {
	services := scenario.Plan.Services
	for _, fault := range scenario.Faults {
		i := slices.IndexFunc(services, func(s world.Service) bool { return s.ID == fault.Target && !s.Parked() })
		if i >= 0 && fault.Kind.Target() == sim.TrainTarget {
			return world.TrainID(i)
		}
	}
	first := world.TrainID(world.None)
	for i := range services {
		if s := &services[i]; first == world.None || !s.Parked() && (services[first].Parked() || s.Depart < services[first].Depart) {
			first = world.TrainID(i)
		}
	}
	return first
}

func sameTrain(a, b world.Service) bool { return a.ID == b.ID }
