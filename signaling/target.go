package signaling

import (
	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// LandmarkKind is a kind of thing that a train slows for.
type LandmarkKind uint8

// The kinds of landmark.
const (
	NoLandmark LandmarkKind = iota
	SignalLandmark
	RestrictionLandmark
	// CeilingLandmark is the limit in force where the train is.
	CeilingLandmark
	BufferLandmark
	TrainLandmark
	StationLandmark
	// SilenceLandmark is the lack of any signal from the track.
	SilenceLandmark
	// WreckLandmark is a wreck that fouls the track. It has its train's index.
	WreckLandmark
	// RadioLandmark is a radio alarm. It has the index of the train that sent it.
	RadioLandmark
	CircuitLandmark
	SectionLandmark
	// FallLandmark is the start of a fall that cancels the train's brake. Its index is that position in metres.
	FallLandmark
	PointsLandmark
)

// Landmark names a thing on the line, by its index among those of its kind.
type Landmark struct {
	Kind  LandmarkKind
	Index int32
}

// Target is a point that must be passed no faster than Speed, or not at all if
// Speed is 0.
type Target struct {
	Landmark Landmark
	At       unit.Length
	Speed    unit.Speed
	// Fall is the worst downhill between the train's tail and At.
	Fall brake.Fall
}

const (
	// ReleaseSpeed applies inside the margins of a stop pattern, so that a
	// train can draw up to the signal.
	ReleaseSpeed = 15 * unit.KMH
	// ReleaseMargin is the margin of the emergency pattern over the release speed.
	ReleaseMargin = 5 * unit.Metre
	// emergencyExcess is how far over a limit the emergency brake applies. The
	// service brake applies as soon as the limit is passed.
	emergencyExcess = 5 * unit.KMH

	coreSpeedStep = unit.KMH / 10
)

// Patterns are a train's three brake curves, with the release speed.
type Patterns struct {
	curves  [3]brake.Pattern
	release brake.Pattern
}

// NewPatterns returns the curves for valid parameters.
func NewPatterns(p brake.Parameters) Patterns {
	var patterns Patterns
	for level := brake.Warning; level <= brake.Emergency; level++ {
		patterns.curves[level] = p.Pattern(level)
	}
	patterns.curves[brake.Emergency].MaxSpeed = min(p.MaxSpeed+CoreSpeed(emergencyExcess), brake.TopSpeed)
	patterns.release = p.Pattern(brake.Emergency)
	patterns.release.Margin = brake.Metres(ReleaseMargin / unit.Metre)
	patterns.release.MaxSpeed = min(p.MaxSpeed, CoreSpeed(ReleaseSpeed))
	return patterns
}

// Curve returns the core's pattern for one level.
func (p *Patterns) Curve(level brake.Level) brake.Pattern { return p.curves[level] }

// Permitted returns the speed above which the level acts.
func (p *Patterns) Permitted(level brake.Level, t Target, head unit.Length) unit.Speed {
	target := coreTarget(level, t, head)
	permitted := p.curves[level].Permitted(target)
	if t.Speed == 0 {
		permitted = max(permitted, p.release.Permitted(target))
	}
	return unit.Speed(permitted) * coreSpeedStep
}

// Allows reports whether speed <= p.Permitted(level, t, head), without a search.
func (p *Patterns) Allows(level brake.Level, t Target, head unit.Length, speed unit.Speed) bool {
	target, roundedUp := coreTarget(level, t, head), CoreSpeed(speed+coreSpeedStep-1)
	return p.curves[level].Allows(roundedUp, target) || t.Speed == 0 && p.release.Allows(roundedUp, target)
}

// CeilingFor returns the speed above which the level acts under a limit.
func CeilingFor(level brake.Level, limit unit.Speed) unit.Speed {
	if level == brake.Emergency && limit > 0 {
		return limit + emergencyExcess
	}
	return limit
}

// coreTarget rounds the distance and the speed down, to the safe side.
func coreTarget(level brake.Level, t Target, head unit.Length) brake.Target {
	return brake.Target{
		Distance: brake.Metres(min(max(t.At-head, 0)/unit.Metre, unit.Length(brake.MaxDistance))),
		Speed:    CoreSpeed(CeilingFor(level, t.Speed)),
		Fall:     t.Fall,
	}
}

// CoreSpeed rounds a speed down to the unit of the brake core.
func CoreSpeed(v unit.Speed) brake.Speed { return brake.Speed(v / coreSpeedStep) }
