package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world"
)

// Inject adds a fault to the run. One whose time has passed begins in the next tick.
func (s *Simulation) Inject(fault Fault) error {
	fault.From = max(fault.From, s.now+1)
	bound, err := s.bindFault(fault)
	if err != nil {
		return diagnosis.Errorf("fault %s: %w", "故障 %s: %w", fault.Kind, err)
	}
	index := len(s.faults)
	s.faults = append(s.faults, bound)
	if fault.Until > fault.From {
		s.schedule(scheduledChange{fault.From, beginFault, index})
		s.schedule(scheduledChange{fault.Until, endFault, index})
	}
	return nil
}

func (s *Simulation) bindFault(fault Fault) (boundFault, error) {
	bound := boundFault{Fault: fault, faultRule: fault.Kind.rule()}
	if bound.faultRule == nil {
		return bound, diagnosis.Errorf("it is not one of %v", "%v のいずれでもありません", FaultKinds())
	}
	bound.sites = s.findSites(bound.target, fault.Target)
	if bound.sites == nil {
		return bound, diagnosis.Errorf("there is no %s %q", "%s %q はありません", diagnosis.Term(bound.target), fault.Target)
	}
	var valid bool
	switch fault.Kind {
	case LampOut:
		valid = slices.Contains(lampColours, fault.Lamp)
	case StuckSignal:
		valid = signaling.Stop <= fault.Aspect && fault.Aspect <= signaling.Proceed
	case WeakBrake:
		valid = 0 <= fault.Factor && fault.Factor <= world.Whole
	case DriverMissesSignal:
		bound.missed, valid = s.world.Signal(fault.Signal)
	case DirectionWireCut:
		bound.wires = relay.Wires()
		valid = fault.Wire >= 0 && fault.Wire <= len(bound.wires)
		if valid && fault.Wire > 0 {
			bound.wires = bound.wires[fault.Wire-1 : fault.Wire]
		}
	case RelayStuck:
		section := &s.sections[bound.sites[0].index]
		for _, coil := range section.Network.Relays {
			if fault.Relay == coil.Name || fault.Relay == section.Ends[coil.End]+"."+coil.Name {
				bound.relays, valid = append(bound.relays, coil.Variable), true
			}
		}
	default:
		valid = fault.Delay >= 0
	}
	if !valid {
		return bound, diagnosis.Errorf("on %s, the field that its kind uses is missing or wrong", "%s について、この種類の故障に必要な項目がないか、正しくありません", fault.Target)
	}
	return bound, nil
}

// findSites looks up the target of a fault. It returns nil if there is no such thing.
func (s *Simulation) findSites(kind TargetKind, name string) (sites []faultSite) {
	switch kind {
	case SignalTarget:
		if id, ok := s.world.Signal(name); ok {
			sites = append(sites, faultSite{kind, int32(id)})
		}
	case CircuitTarget:
		for _, id := range s.world.CircuitsNamed(name) {
			sites = append(sites, faultSite{kind, int32(id)})
		}
	case TrainTarget:
		if id, ok := s.world.Train(name); ok {
			sites = append(sites, trainSite(id))
		}
	case SectionTarget:
		if id, ok := s.world.SectionNamed(name); ok && s.sections[id].Network != nil {
			sites = append(sites, faultSite{kind, int32(id)})
		}
	case PointsTarget:
		if id := slices.IndexFunc(s.world.Interlocking().Site.Points, func(p interlocking.Points) bool { return p.Name == name && !p.Sprung }); id >= 0 {
			sites = append(sites, faultSite{kind, int32(id)})
		}
	case StationTarget:
		s.startMonitors()
		for i, link := range s.monitors.links {
			if name == "" || name == link.station {
				sites = append(sites, faultSite{kind, int32(i)})
			}
		}
	}
	return sites
}

// switchFault begins or ends a fault.
func (s *Simulation) switchFault(index int, active bool) {
	if s.faults[index].active == active {
		return
	}
	s.faults[index].active = active
	event := world.Event{Kind: world.FaultEnded, Train: world.None, Landmark: signaling.Landmark{Index: int32(index)}}
	if active {
		event.Kind = world.FaultBegan
	}
	s.world.Record(event)
	for _, on := range s.faults[index].sites {
		s.applyFaults(on)
	}
}

// mend ends the active faults of one kind on exactly these sites.
func (s *Simulation) mend(kind FaultKind, sites []faultSite) world.Refusal {
	refusal := world.Refusal{Reason: world.NoSuchFault}
	for i := range s.faults {
		if fault := &s.faults[i]; fault.active && fault.Kind == kind && slices.Equal(fault.sites, sites) {
			fault.Until, refusal = s.now, world.Refusal{}
			s.switchFault(i, false)
		}
	}
	return refusal
}

// endDistraction ends a driver's distraction in the tick after the protection rings or brakes.
func (s *Simulation) endDistraction(e *world.Event) {
	if e.Kind != world.Alarmed && e.Kind != world.Acknowledged && e.Kind != world.Intervened {
		return
	}
	for i := range s.faults {
		if fault := &s.faults[i]; fault.active && fault.Kind == DriverDistracted && fault.sites[0] == trainSite(e.Train) {
			fault.Until = s.now + 1
			s.schedule(scheduledChange{fault.Until, endFault, i})
		}
	}
}

// applyFaults works out a site's failure afresh from all its active faults, so that
// ending one fault leaves any other in force.
func (s *Simulation) applyFaults(on faultSite) {
	d := combinedFailure{section: world.SectionFailure{Stuck: map[relay.Variable]bool{}}}
	for i := range s.faults {
		if fault := &s.faults[i]; fault.active && slices.Contains(fault.sites, on) {
			fault.apply(&d, fault)
		}
	}
	switch on.kind {
	case SignalTarget:
		s.world.FailSignal(world.SignalID(on.index), d.signal)
	case CircuitTarget:
		s.world.FailCircuit(world.CircuitID(on.index), d.circuit)
	case TrainTarget:
		s.world.FailTrain(world.TrainID(on.index), d.train, d.missed...)
	case SectionTarget:
		s.world.FailSection(world.SectionID(on.index), d.section)
	case PointsTarget:
		s.world.FailPoints(interlocking.PointsID(on.index), d.points)
	case StationTarget:
		s.monitors.links[on.index].SetLink(d.link, s.now)
	}
}

// activeFaultsOfKind returns a train's active faults of one kind.
func (s *Simulation) activeFaultsOfKind(train world.TrainID, kind FaultKind) (faults []*boundFault) {
	for i := range s.faults {
		if f := &s.faults[i]; f.active && f.Kind == kind && f.sites[0] == trainSite(train) {
			faults = append(faults, f)
		}
	}
	return faults
}

// hasFault reports whether a train has an active fault that matches.
func (s *Simulation) hasFault(train world.TrainID, matches func(*boundFault) bool) bool {
	return slices.ContainsFunc(s.faults, func(f boundFault) bool { return f.active && f.sites[0] == trainSite(train) && matches(&f) })
}
