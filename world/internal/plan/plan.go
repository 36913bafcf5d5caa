package plan

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// Indexes into the lists of a layout.
type (
	// TrainID indexes Plan.Services.
	TrainID int32
	// StockID indexes Plan.Stocks.
	StockID int32
	// StationID indexes Line.Stations.
	StationID int32
	// SignalID indexes the Line.Signals of a Layout, which Compile has sorted.
	SignalID int32
	// CircuitID numbers the track circuits of a Layout.
	CircuitID = interlocking.CircuitID
	// SectionID numbers the sections of a Layout.
	SectionID int32
)

// None is the index of nothing.
const None = -1

// Direction is the way that a train or a signal faces.
type Direction uint8

// Position rises in the down direction.
const (
	Down Direction = iota
	Up
)

// String returns "down" or "up".
func (d Direction) String() string { return [...]string{"down", "up"}[d] }

// Reverse returns the other direction.
func (d Direction) Reverse() Direction { return 1 - d }

// Odometer turns a position on the line into a reading that rises in this
// direction, and such a reading back into a position.
func (d Direction) Odometer(position unit.Length) unit.Length {
	if d == Up {
		return -position
	}
	return position
}

// Span returns the odometer readings at which a train enters and leaves the
// stretch between two positions.
func (d Direction) Span(from, to unit.Length) (enter, leave unit.Length) {
	if d == Up {
		return -to, -from
	}
	return from, to
}

// Plan describes a railway and its timetable. The fields of it and its parts mean
// what they do in the types of the same names in package world.
type Plan struct {
	Line     Line
	Stocks   []motion.Stock
	Services []Service
	Rules    Rules
	Network  *Network
	Locking  *Locking
}

// Locking is how the interlocking is made and worked.
type Locking struct {
	Practice        interlocking.Practice
	Table           *interlocking.Table
	ApproachBySight bool
}

// UsualRelease is how long a route that is cancelled before a train stays locked.
const UsualRelease = 90 * unit.Second

// LockingInForce returns the plan's own, or else what is usual: flank protection in a network, and on a line approach locking by sight.
func (p *Plan) LockingInForce() Locking {
	if p.Locking != nil {
		return *p.Locking
	}
	return Locking{Practice: interlocking.Practice{Release: UsualRelease, FlankProtection: p.Network != nil}, ApproachBySight: p.Network == nil}
}

// Rules are the working rules.
type Rules struct {
	Driver               signaling.DriverRules
	ManualDispatcher     bool
	ProtectionRadio      bool
	FirstComeFirstServed bool
}

// Line is the track and its equipment. It runs from position 0 to Length.
type Line struct {
	Length        unit.Length
	SpeedLimit    unit.Speed
	SingleTrack   bool
	Protection    signaling.System
	Circuit       *relay.Circuit
	Sections      []Section
	Aspects       signaling.Sequence
	Sighting      unit.Length
	TrainSighting unit.Length
	LampProving   bool
	Gradients     []Gradient
	Restrictions  []Restriction
	Signals       []Signal
	Stations      []Station
	Beacons       []Beacon
	SpeedCodes    []unit.Speed
	OwnCodes      []SpeedCode
	Branches      []Branch
}

// Branch is a line that leaves a station of another, or a separate line.
type Branch struct {
	ID          string
	From, To    StationID
	Side        Direction
	SameSide    bool
	Length      unit.Length
	SingleTrack bool
	SpeedLimit  unit.Speed
	Protection  signaling.System
	Circuit     *relay.Circuit
}

// ToSide returns the end of To that it comes to.
func (b *Branch) ToSide() Direction {
	if b.SameSide {
		return b.Side
	}
	return b.Side.Reverse()
}

// Section says how the line is worked between two stations with tracks. If others
// lie between them, it holds for each stretch.
type Section struct {
	From, To    StationID
	SingleTrack bool
	Protection  signaling.System
	Circuit     *relay.Circuit
	Blocks      int
}

// Beacon is a beacon of ATS.
type Beacon struct {
	Kind      signaling.BeaconKind
	At        unit.Length
	Direction Direction
	Signal    string
	Limit     unit.Speed
}

// SpeedCode is a code that step ATC sends from a position up to a signal at stop.
type SpeedCode struct {
	Signal string
	From   unit.Length
	Speed  unit.Speed
}

// Gradient is a stretch that climbs, or falls, as position rises. Gradients do
// not overlap, and the rest of the line is level.
type Gradient struct {
	From, To unit.Length
	Slope    unit.Slope
}

// Restriction is a limit that holds while any part of a train is inside it.
type Restriction struct {
	From, To    unit.Length
	SpeedLimit  unit.Speed
	DerailSpeed unit.Speed
	Applies     [2]bool
}

// Signal is a signal beside the line. One with the id and the kind of a station's
// own signal moves that, and with no Aspects keeps its aspects.
type Signal struct {
	ID        string
	Kind      signaling.SignalKind
	At        unit.Length
	Direction Direction
	Aspects   signaling.Sequence
	Sighting  unit.Length
}

// CompareSignals puts down signals before up ones, and each in the order of its direction.
func CompareSignals(a, b Signal) int {
	return cmp.Or(cmp.Compare(a.Direction, b.Direction), cmp.Compare(a.Direction.Odometer(a.At), b.Direction.Odometer(b.At)))
}

// Station is a platform, centred on At.
type Station struct {
	ID         string
	At, Length unit.Length
	Tracks     int
	// TracksFor has, for each direction, a bit for each track that serves it. Both are 0 to share them out by halves.
	TracksFor [2]uint32
}

// Platform returns the positions of the platform's ends.
func (s *Station) Platform() (from, to unit.Length) {
	return s.At - s.Length/2, s.At + s.Length/2
}

// Place is where a train starts or stops: a station, or else the position of
// its head.
type Place struct {
	Station StationID
	At      unit.Length
}

// Untimed marks a time that the timetable does not give.
const Untimed unit.Duration = -1

// Call is a stop. Its times count from the service's departure, so that the
// repeats of a service share their calls.
type Call struct {
	Place          Place
	Arrive, Depart unit.Duration
	Dwell          unit.Duration
	Track          int
}

// Pass is a station that a train runs through on its way to the call at index Before.
type Pass struct {
	Station StationID
	Before  int
	Time    unit.Duration
	Track   int
}

// Call returns the stop that lies where the pass does.
func (p *Pass) Call() *Call { return &Call{Place: Place{Station: p.Station}, Track: p.Track} }

// Service is one train's journey.
type Service struct {
	ID          string
	Stock       StockID
	Direction   Direction
	From        Place
	Track       int
	Depart      unit.Time
	Speed       unit.Speed
	Calls       []Call
	Passes      []Pass
	Forms       string
	IdealDriver bool
	Reaction    unit.Duration
	EitherWay   bool
	Via         []AlignmentID
	Priority    int
}

// Parked reports whether the train stands at From for the whole run.
func (s *Service) Parked() bool { return len(s.Calls) == 0 }

// Uses reports whether any part of the railway has a kind of protection.
func Uses(p *Plan, kind func(signaling.System) bool) bool {
	line := &p.Line
	onTrack := func(t Track) bool { return t.Protection != nil && slices.ContainsFunc(t.Protection[:], kind) }
	return kind(line.Protection) || slices.ContainsFunc(line.Sections, func(s Section) bool { return kind(s.Protection) }) ||
		slices.ContainsFunc(line.Branches, func(b Branch) bool { return kind(b.Protection) }) || p.Network != nil && slices.ContainsFunc(p.Network.Tracks, onTrack)
}

// SectionAt returns how the line is worked at a position between stations.
func (line *Line) SectionAt(position unit.Length) Section {
	for _, s := range line.Sections {
		if from, to, _ := line.Extent(s); from < position && position < to {
			return s
		}
	}
	if on, _ := Split(position); on > 0 && int(on) <= len(line.Branches) {
		b := &line.Branches[on-1]
		return Section{From: None, To: None, SingleTrack: b.SingleTrack, Protection: b.Protection, Circuit: b.Circuit}
	}
	return Section{From: None, To: None, SingleTrack: line.SingleTrack, Protection: line.Protection, Circuit: line.Circuit}
}

// Extent returns the positions between which a section lies, if one alignment runs from its first station to its second.
func (line *Line) Extent(s Section) (from, to unit.Length, found bool) {
	from, to = line.Stations[s.From].At, line.Stations[s.To].At
	begins, _ := Split(from)
	ends, _ := Split(to)
	for i := 0; begins != ends && i < len(line.Branches); i++ {
		b, on := &line.Branches[i], AlignmentID(i+1)
		if (b.From == s.From || begins == on) && (b.To == s.To || ends == on) {
			if begins != on {
				from = Position(on, 0)
			}
			if ends != on {
				to = Position(on, b.Length)
			}
			return from, to, true
		}
	}
	if begins != ends || from >= to {
		return 0, 0, false
	}
	return from, to, true
}

// IsStepATC reports whether a protection is step ATC, in the form that Uses takes.
func IsStepATC(s signaling.System) bool { return s == signaling.ATCStep }

// MaxPriority is the highest priority of a train, and its negative the lowest.
const MaxPriority = 9
