package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// The sizes of the faults that have one.
const (
	typicalBrakeLeft = world.Whole / 2
	typicalCTCDelay  = 10 * unit.Second
)

// Targets lists the ids of all the things of a kind that can have a fault.
func (s *Simulation) Targets(kind TargetKind) (ids []string) {
	add := func(id string, can bool) {
		if can {
			ids = append(ids, id)
		}
	}
	w := s.world
	switch kind {
	case SignalTarget:
		for i := range w.Line.Signals {
			add(w.Line.Signals[i].ID, true)
		}
	case CircuitTarget:
		for id := range world.CircuitID(w.Circuits()) {
			add(w.Circuit(id).Name, !w.Circuit(id).Undetected)
		}
	case TrainTarget:
		for i := range w.Services {
			add(w.Services[i].ID, !w.Services[i].Parked())
		}
	case SectionTarget:
		for i := range s.sections {
			add(s.sections[i].Name, s.sections[i].Network != nil)
		}
	case PointsTarget:
		for _, points := range w.Interlocking().Site.Points {
			add(points.Name, !points.Sprung)
		}
	case StationTarget:
		for i := range w.Line.Stations {
			add(w.Line.Stations[i].ID, true)
		}
	}
	return ids
}

// PossibleFaults lists the faults that can strike one thing, each with no end.
// It leaves out those of equipment that the line does not have. A driver can
// miss any main signal that faces the train, a signal sticks at R or at its best
// aspect, weak brakes give half, and the CTC lags by 10 s.
func (s *Simulation) PossibleFaults(kind TargetKind, target string) (faults []Fault) {
	if kind != StationTarget && s.findSites(kind, target) == nil {
		return nil
	}
	for _, rule := range faultRules {
		if rule.target == kind {
			faults = append(faults, s.variants(Fault{Kind: rule.kind, Target: target, Until: unit.Never})...)
		}
	}
	return faults
}

// variants returns a fault once for each value that its details can take on this line,
// such as each lamp of a signal. It returns none if the line lacks the equipment.
func (s *Simulation) variants(fault Fault) (faults []Fault) {
	w := s.world
	add := func(applies bool) {
		if applies {
			faults = append(faults, fault)
		}
	}
	uses := func(test func(signaling.System) bool) bool {
		return w.Uses(test)
	}
	signal, _ := w.Signal(fault.Target)
	train, _ := w.Train(fault.Target)
	if fault.Kind.Target() == TrainTarget && w.Services[train].Parked() {
		return nil
	}
	switch fault.Kind {
	case LampOut:
		for _, lamp := range lampColours {
			fault.Lamp = lamp
			add(lampsOf(w.Line.Signals[signal].Aspects)&fault.Lamp != 0)
		}
	case StuckSignal:
		for _, aspect := range []signaling.Aspect{signaling.Proceed, signaling.Stop} {
			fault.Aspect = aspect
			add(w.Line.Signals[signal].Aspects.Has(fault.Aspect))
		}
	case BeaconDead:
		add(slices.ContainsFunc(w.Beacons(w.Line.Signals[signal].Direction), func(b world.Beacon) bool { return b.Signal == fault.Target }))
	case ProtectionCutOut:
		add(uses(func(s signaling.System) bool { return s != signaling.Unprotected }))
	case ATCSilent:
		add(uses(signaling.System.CabSignalled))
	case WeakBrake:
		fault.Factor = typicalBrakeLeft
		add(true)
	case DriverAcknowledgesOnly:
		add(uses(func(s signaling.System) bool { return s.Hears(signaling.AlarmBeacon) }))
	case DriverMissesSignal:
		meets := s.signalsMet(train)
		for _, signal := range w.Line.Signals {
			fault.Signal = signal.ID
			add(signal.Kind.Main() && meets(signal))
		}
	case FalseDeparture:
		add(s.hasRoutes())
	case RelayStuck:
		id, _ := w.SectionNamed(fault.Target)
		for _, coil := range s.sections[id].Network.Relays {
			fault.Relay = s.sections[id].Ends[coil.End] + "." + coil.Name
			for _, up := range []bool{true, false} {
				fault.Up = up
				add(true)
			}
		}
	case CTCDelay:
		fault.Delay = typicalCTCDelay
		add(true)
	default:
		add(true)
	}
	return faults
}

// signalsMet returns a test of whether a signal faces a train on a plain line or, elsewhere, stands on its best way.
func (s *Simulation) signalsMet(train world.TrainID) func(world.Signal) bool {
	if s.world.IsPlainLine() {
		return func(signal world.Signal) bool { return signal.Direction == s.world.Services[train].Direction }
	}
	// Signals that stand side by side count together, since the dispatcher may choose any of their tracks.
	met := map[[2]unit.Length]bool{}
	for _, passage := range slices.Concat(s.world.Course(train)...) {
		_, to := s.world.Passage(passage)
		met[[2]unit.Length{to, unit.Length(passage.Heading())}] = true
	}
	return func(signal world.Signal) bool { return met[[2]unit.Length{signal.At, unit.Length(signal.Direction)}] }
}

func (s *Simulation) hasRoutes() bool { return len(s.world.Interlocking().Rows) > 0 }

func lampsOf(sequence signaling.Sequence) (lamps signaling.Lamps) {
	for aspect := signaling.Stop; aspect <= signaling.Proceed; aspect++ {
		if sequence.Has(aspect) {
			lamps |= aspect.Lamps()
		}
	}
	return lamps
}

// ActiveFaults lists the faults that now strike one thing, under whatever name they were given.
func (s *Simulation) ActiveFaults(kind TargetKind, target string) (faults []Fault) {
	if !slices.ContainsFunc(s.faults, func(f boundFault) bool { return f.active && f.target == kind }) {
		return nil
	}
	sites := s.findSites(kind, target)
	for i := range s.faults {
		if f := &s.faults[i]; f.active && slices.ContainsFunc(f.sites, func(on faultSite) bool { return slices.Contains(sites, on) }) {
			faults = append(faults, f.Fault)
		}
	}
	return faults
}
