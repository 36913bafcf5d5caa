package sim

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// maxDrawnFaults bounds the memory and the time that a very high rate of faults can take.
const maxDrawnFaults = 100_000

// drawChances draws all that is left to chance. It runs before the scenario's own faults
// are injected, so that adding one of those does not renumber the random ones.
func (s *Simulation) drawChances(random *Random) error {
	variations := make([]world.Variation, len(s.world.Services))
	for id := range variations {
		variations[id] = random.vary(&s.world.Services[id], s.scenario.Seed)
	}
	s.world.Vary(variations)
	earlier := map[FaultKind]int{}
	for _, risk := range random.Faults {
		earlier[risk.Kind]++
		for _, fault := range s.faultsAtRisk(risk) {
			d := newRandomStream(s.scenario.Seed, fmt.Sprintf("%s %d %q %q", risk.Kind, earlier[risk.Kind], fault.Target, fault.Signal))
			if err := s.drawFaults(risk, fault, d); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Random) vary(service *world.Service, seed uint64) world.Variation {
	streamFor := func(what string) *randomStream { return newRandomStream(seed, what+" "+service.ID) }
	v := world.Variation{Late: r.Delay.draw(streamFor("delay"))}
	if !service.IdealDriver && service.Reaction == 0 && r.Reaction.Max > 0 {
		v.Reaction = max(r.Reaction.draw(streamFor("reaction")), unit.Tick)
	}
	if r.Brake != nil {
		v.BrakeLost = world.Whole - r.Brake.draw(streamFor("brake"))
	}
	if d := streamFor("dwell"); r.ExtraDwell.Max > 0 {
		for range service.Calls {
			v.ExtraDwell = append(v.ExtraDwell, r.ExtraDwell.draw(d))
		}
	}
	return v
}

// faultsAtRisk lists a risk's fault for each of its targets. From and Until are the times between which it can begin.
func (s *Simulation) faultsAtRisk(risk RandomFault) (faults []Fault) {
	targets, lastArrival := []string{risk.Target}, s.scenario.Start
	if risk.Target == "" {
		targets = s.Targets(risk.Kind.Target())
	}
	arrival := func(id world.TrainID) unit.Time {
		path := s.world.Planned(id)
		return path[len(path)-1].Time
	}
	timetabled := risk.Interval > 0 && risk.Until == unit.Never
	for id := 0; timetabled && risk.Kind.Target() != TrainTarget && id < len(s.world.Services); id++ {
		lastArrival = max(lastArrival, arrival(world.TrainID(id)))
	}
	for _, target := range targets {
		fault := risk.Fault
		fault.Target = target
		switch id, isTrain := s.world.Train(target); {
		case timetabled && isTrain && risk.Kind.Target() == TrainTarget:
			fault.From, fault.Until = max(fault.From, s.world.Services[id].Depart), arrival(id)
		case timetabled:
			fault.Until = lastArrival
		case risk.Until == unit.Never:
			fault.Until = fault.From
		}
		if risk.Kind == DriverMissesSignal && risk.Signal == "" && s.findSites(TrainTarget, target) != nil {
			faults = append(faults, s.variants(fault)...)
		} else {
			faults = append(faults, fault)
		}
	}
	return faults
}

// drawFaults draws whether, when and for how long one fault strikes, and injects each occurrence.
func (s *Simulation) drawFaults(risk RandomFault, fault Fault, d *randomStream) error {
	from, latest := fault.From, fault.Until
	if risk.Interval == 0 && Probability(d.below(int64(Certain))) >= risk.Probability {
		return nil
	}
	for len(s.faults) < maxDrawnFaults {
		if risk.Interval == 0 {
			fault.From = from.Add(unit.Duration(d.below(int64(max(latest.Sub(from), 0)) + 1)))
		} else {
			fault.From = from.Add(unit.Duration(scale(int64(risk.Interval), d.exponential())))
			if fault.From > latest {
				return nil
			}
		}
		fault.Until = unit.Never
		if risk.Lasts != nil {
			fault.Until = fault.From.Add(max(risk.Lasts.draw(d), unit.Tick))
		}
		if err := s.Inject(fault); err != nil || risk.Interval == 0 || risk.Lasts == nil {
			return err
		}
		from = fault.Until
	}
	return diagnosis.Errorf("one run would have more than %d random faults; lower the rate of %s",
		"1 回の実行でランダムな故障が %d 件を超えます。%s の発生率を下げてください", maxDrawnFaults, risk.Kind)
}
