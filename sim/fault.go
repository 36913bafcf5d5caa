package sim

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// FaultKind is a way of failing, by the name that scenarios use.
type FaultKind string

// The kinds of fault.
const (
	DarkSignal             FaultKind = "dark-signal"
	LampOut                FaultKind = "lamp-out"
	StuckSignal            FaultKind = "stuck-signal"
	TrackCircuitDown       FaultKind = "track-circuit-down"
	LossOfShunt            FaultKind = "loss-of-shunt"
	BeaconDead             FaultKind = "beacon-dead"
	ProtectionCutOut       FaultKind = "protection-cut-out"
	ATCSilent              FaultKind = "atc-silent"
	WeakBrake              FaultKind = "weak-brake"
	Breakdown              FaultKind = "breakdown"
	DriverAsleep           FaultKind = "driver-asleep"
	DriverDistracted       FaultKind = "driver-distracted"
	DriverAcknowledgesOnly FaultKind = "driver-acknowledges-only"
	DriverMissesSignal     FaultKind = "driver-misses-signal"
	DriverIgnoresDark      FaultKind = "driver-ignores-dark"
	DriverTakesWrongSignal FaultKind = "driver-takes-wrong-signal"
	FalseDeparture         FaultKind = "false-departure"
	DirectionWireCut       FaultKind = "direction-wire-cut"
	RelayStuck             FaultKind = "relay-stuck"
	CTCDelay               FaultKind = "ctc-delay"
	CTCLinkDown            FaultKind = "ctc-link-down"
	PointsStuck            FaultKind = "points-stuck"
	PointsUndetected       FaultKind = "points-undetected"
	PointsOpen             FaultKind = "points-open"
)

// TargetKind is the kind of thing that a fault strikes.
type TargetKind string

// The kinds of target.
const (
	SignalTarget TargetKind = "signal"
	// CircuitTarget is a track circuit, or a signal or a section for all of its own.
	CircuitTarget TargetKind = "track circuit"
	TrainTarget   TargetKind = "train"
	// SectionTarget is a single section with a direction circuit, as in "A-B".
	SectionTarget TargetKind = "section"
	// StationTarget is a station's link to the CTC, or with no target all of them.
	StationTarget TargetKind = "station"
	PointsTarget  TargetKind = "points"
)

// Fault is a failure that lasts from one tick until another.
type Fault struct {
	Kind FaultKind
	// Target is the id of a thing of the kind that Kind.Target names.
	Target string
	// Until is unit.Never for a fault that is not mended.
	From, Until unit.Time

	// Lamp is the one that LampOut puts out.
	Lamp signaling.Lamps
	// Aspect is what a StuckSignal shows.
	Aspect signaling.Aspect
	// Factor is the share of its brakes that WeakBrake leaves a train.
	Factor world.Share
	// Signal is the id of the one that DriverMissesSignal misses.
	Signal string
	// Wire is the one that DirectionWireCut cuts, from 1, or 0 for all.
	Wire int
	// Relay is the one that RelayStuck holds Up or down: "A.FSR", or "FSR" at both stations.
	Relay string
	Up    bool
	// Delay is that of CTCDelay.
	Delay unit.Duration
}

// Describe says what goes wrong: "signal S3 is dark".
func (f Fault) Describe(language world.Language) string {
	return words.FaultBegan(f.details(), language)
}

func (f *Fault) details() words.Fault {
	return words.Fault{
		Kind: string(f.Kind), Target: f.Target, Lamp: f.Lamp, Aspect: f.Aspect, Factor: f.Factor,
		Signal: f.Signal, Relay: f.Relay, Up: f.Up, Delay: f.Delay,
	}
}

// lampColours are the lamps that LampOut can put out.
var lampColours = []signaling.Lamps{signaling.RedLamp, signaling.YellowLamp, signaling.GreenLamp}
