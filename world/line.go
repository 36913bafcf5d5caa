package world

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// Line is the track and its equipment. It runs from position 0 to Length.
type Line struct {
	Length     unit.Length
	SpeedLimit unit.Speed
	// SingleTrack is set if both directions share one track.
	SingleTrack bool
	Protection  signaling.System
	// Circuit is the direction circuit of single track between two stations with
	// tracks. If it is nil, that is the automatic system.
	Circuit *relay.Circuit
	// Sections are where the line differs from the above.
	Sections []Section
	// Aspects and Sighting are those of the signals that stations and sections add.
	Aspects  signaling.Sequence
	Sighting unit.Length
	// TrainSighting is how far off a driver sees another train.
	TrainSighting unit.Length
	// LampProving makes the signal in rear treat a dark one as stop.
	LampProving  bool
	Gradients    []Gradient
	Restrictions []Restriction
	Signals      []Signal
	Stations     []Station
	// Beacons are placed by hand. Those of one kind for one signal replace the
	// ones that would be placed from the line and its stock.
	Beacons []Beacon
	// SpeedCodes are the running codes of step ATC, from the lowest.
	SpeedCodes []unit.Speed
	// OwnCodes are placed by hand, and replace all of their signal's codes.
	OwnCodes []SpeedCode
	// Branches are the alignments after the first. What stands on one has a [Position] along it.
	Branches []Branch
}

// Branch is a line that leaves a station of another, or a separate line. Distance along it counts from the centre of From.
type Branch struct {
	ID string
	// From and To are stations with tracks, or None. It leaves From at the end of Side, and comes to To at the other.
	From, To StationID
	Side     Direction
	// SameSide has it come to To at the end of Side too, as one side of a triangle does.
	SameSide    bool
	Length      unit.Length
	SingleTrack bool
	// SpeedLimit is 0, and Circuit nil, to have the line's.
	SpeedLimit unit.Speed
	Protection signaling.System
	Circuit    *relay.Circuit
}

func (b Branch) inward() plan.Branch {
	return plan.Branch{
		ID: b.ID, From: plan.StationID(b.From), To: plan.StationID(b.To), Side: plan.Direction(b.Side), SameSide: b.SameSide, Length: b.Length,
		SingleTrack: b.SingleTrack, SpeedLimit: b.SpeedLimit, Protection: b.Protection, Circuit: b.Circuit,
	}
}

// Extent returns the positions between which a section lies, if one alignment runs from its first station to its second.
func (line *Line) Extent(s Section) (from, to unit.Length, found bool) {
	return line.extents()(s)
}

// extents returns Extent as a function that converts the line only once.
func (line *Line) extents() func(Section) (from, to unit.Length, found bool) {
	if len(line.Branches) == 0 {
		return func(s Section) (from, to unit.Length, found bool) {
			from, to = line.Stations[s.From].At, line.Stations[s.To].At
			return from, to, from < to
		}
	}
	ends := plan.Line{Stations: convert(line.Stations, func(s Station) plan.Station { return s.inward() }), Branches: convert(line.Branches, Branch.inward)}
	return func(s Section) (from, to unit.Length, found bool) { return ends.Extent(s.inward()) }
}

// SectionAt returns how the line is worked at a position between stations.
func (line *Line) SectionAt(position unit.Length) Section {
	extent := line.extents()
	for _, s := range line.Sections {
		if from, to, found := extent(s); found && from < position && position < to {
			return s
		}
	}
	if on, _ := Split(position); on > 0 && int(on) <= len(line.Branches) {
		b := &line.Branches[on-1]
		return Section{From: None, To: None, SingleTrack: b.SingleTrack, Protection: b.Protection, Circuit: b.Circuit}
	}
	return Section{From: None, To: None, SingleTrack: line.SingleTrack, Protection: line.Protection, Circuit: line.Circuit}
}

func (line *Line) inward() plan.Line {
	return plan.Line{
		Length: line.Length, SpeedLimit: line.SpeedLimit, SingleTrack: line.SingleTrack, Protection: line.Protection, Circuit: line.Circuit,
		Aspects: line.Aspects, Sighting: line.Sighting, TrainSighting: line.TrainSighting, LampProving: line.LampProving, SpeedCodes: line.SpeedCodes,
		Sections:     convert(line.Sections, Section.inward),
		Branches:     convert(line.Branches, Branch.inward),
		Signals:      convert(line.Signals, Signal.inward),
		Stations:     convert(line.Stations, func(s Station) plan.Station { return s.inward() }),
		Beacons:      convert(line.Beacons, Beacon.inward),
		Gradients:    convert(line.Gradients, func(g Gradient) plan.Gradient { return plan.Gradient(g) }),
		Restrictions: convert(line.Restrictions, func(r Restriction) plan.Restriction { return plan.Restriction(r) }),
		OwnCodes:     convert(line.OwnCodes, func(c SpeedCode) plan.SpeedCode { return plan.SpeedCode(c) }),
	}
}

// Section says how the line is worked between two stations with tracks. If others
// lie between them, it holds for each stretch.
type Section struct {
	// From is at the lower position.
	From, To    StationID
	SingleTrack bool
	Protection  signaling.System
	// Circuit is nil to have the line's.
	Circuit *relay.Circuit
	// Blocks, if more than 1, places signals evenly in each direction that has none.
	Blocks int
}

func (s Section) inward() plan.Section {
	return plan.Section{From: plan.StationID(s.From), To: plan.StationID(s.To), SingleTrack: s.SingleTrack, Protection: s.Protection, Circuit: s.Circuit, Blocks: s.Blocks}
}

func sectionFrom(s plan.Section) Section {
	return Section{From: StationID(s.From), To: StationID(s.To), SingleTrack: s.SingleTrack, Protection: s.Protection, Circuit: s.Circuit, Blocks: s.Blocks}
}

// Gradient is a stretch that climbs, or falls, as position rises. Gradients do
// not overlap, and the rest of the line is level.
type Gradient struct {
	From, To unit.Length
	Slope    unit.Slope
}

// Restriction is a limit that holds while any part of a train is inside it.
type Restriction struct {
	From, To   unit.Length
	SpeedLimit unit.Speed
	// DerailSpeed overturns a train that is any faster. It is 0 if none does.
	DerailSpeed unit.Speed
	// Applies is indexed by Direction.
	Applies [2]bool
}

// Signal is a signal beside the line. One with the id and the kind of a station's
// own signal moves that, and with no Aspects keeps its aspects.
type Signal struct {
	ID        string
	Kind      signaling.SignalKind
	At        unit.Length
	Direction Direction
	Aspects   signaling.Sequence
	// Sighting is how far off a driver reads it.
	Sighting unit.Length
}

func (s Signal) inward() plan.Signal {
	return plan.Signal{ID: s.ID, Kind: s.Kind, At: s.At, Direction: plan.Direction(s.Direction), Aspects: s.Aspects, Sighting: s.Sighting}
}

func signalFrom(s plan.Signal) Signal {
	return Signal{ID: s.ID, Kind: s.Kind, At: s.At, Direction: Direction(s.Direction), Aspects: s.Aspects, Sighting: s.Sighting}
}

// Beacon is a beacon of ATS.
type Beacon struct {
	Kind      signaling.BeaconKind
	At        unit.Length
	Direction Direction
	// Signal is the id of the signal that it serves. A speed check may have
	// none, and is then always live.
	Signal string
	// Limit is the speed of a speed check.
	Limit unit.Speed
}

func (b Beacon) inward() plan.Beacon {
	return plan.Beacon{Kind: b.Kind, At: b.At, Direction: plan.Direction(b.Direction), Signal: b.Signal, Limit: b.Limit}
}

// SpeedCode is a code that step ATC sends from a position up to a signal at stop.
type SpeedCode struct {
	Signal string
	From   unit.Length
	Speed  unit.Speed
}

// Station is a platform, centred on At.
type Station struct {
	ID         string
	Name       Text
	At, Length unit.Length
	// Tracks is 0 for a halt on the running line. Otherwise the station has points,
	// and home and starting signals.
	Tracks int
	// TracksFor has, for each direction, a bit for each track that serves it, from the lowest for track 1.
	// Both are 0 to give each direction half. Where all tracks must serve both directions, they do.
	TracksFor [2]uint32
}

// Platform returns the positions of the platform's ends.
func (s *Station) Platform() (from, to unit.Length) { return new(s.inward()).Platform() }

// inward leaves out the name, since the parts make no sentences for people.
func (s *Station) inward() plan.Station {
	return plan.Station{ID: s.ID, At: s.At, Length: s.Length, Tracks: s.Tracks, TracksFor: s.TracksFor}
}

// ShortestSection is the least room between the home signals of two stations.
const ShortestSection = survey.ShortestSection
