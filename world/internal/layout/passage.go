package layout

import (
	"cmp"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// PassageID names a piece of track, taken one way.
type PassageID = interlocking.Passage

// DirectionOf returns the direction in which a passage runs along its track.
func DirectionOf(id PassageID) plan.Direction { return plan.Direction(id.Heading()) }

// Passage is a piece of track taken one way, and what a train finds there.
type Passage struct {
	Circuit plan.CircuitID
	// Exit is the main signal at its far end, or None.
	Exit       plan.SignalID
	Permitted  bool
	Direction  plan.Direction
	Protection signaling.System
	// From is the position at which a train comes onto it.
	From, Length unit.Length
	// Next is the passage beyond it with all points normal, or None. Links has every way on.
	Next  PassageID
	Links []interlocking.Link
	// Affects holds its own circuit, and those behind it from which a train can be affected by it.
	Affects []plan.CircuitID
	// Block is nil if no train may be sent this way. Berth is nil too where points or a diamond come before the next signal.
	Block *Block
	Berth *Berth
	// Section is the single section in which it lies, or nil.
	Section *Section
	// Number is that of the platform beside it, or 0.
	Number int

	track     int
	platforms []*plan.Platform
	// time is how long it takes at the speed limits.
	time unit.Duration
}

// To returns the position at which a train leaves it.
func (p *Passage) To() unit.Length { return p.From + p.Direction.Odometer(p.Length) }

// Into returns how far into it a position lies.
func (p *Passage) Into(position unit.Length) unit.Length {
	return p.Direction.Odometer(position - p.From)
}

// Circuit is a track circuit.
type Circuit struct {
	Name string
	// Label is the name of its track. On a line that is "down", "up", "single", or a station's track, such as "A.1".
	Label string
	// From and To are the positions of its ends, along the alignment on which it begins.
	From, To unit.Length
	// Passages are those on which trains may be sent over it.
	Passages []PassageID
	// Behind lists the other circuits from which a train of each direction can come.
	Behind [2][]plan.CircuitID
	// Guards are the signals whose blocks can take in the circuit, and Routes those that need it clear.
	Guards []plan.SignalID
	Routes []interlocking.RouteID
	// Concerns has the berths whose trains a change in it can hold or set free.
	Concerns []*Berth
	// Points are those that it locks.
	Points []interlocking.PointsID
	// Relays are the inputs of direction circuits that it works. Platforms are the ends of sections that lead onto it.
	Relays    []TrackRelay
	Platforms []SectionEnd
	// Section is the one in which it lies, single or not, or nil.
	Section *Section
	// Station and Number are those of the platform beside it, or None and 0. A throat has only the station.
	Station plan.StationID
	Number  int
	// Undetected is set for a stretch that has no track circuit at all.
	Undetected bool
}

// Points are some points, and their machine.
type Points struct {
	plan.Points
	// Site says how they are connected.
	Site *interlocking.Points
}

// Circuit returns the track circuit of a passage.
func (l *Layout) Circuit(p PassageID) *Circuit { return &l.Circuits[l.Passages[p].Circuit] }

// Label returns the name of the track that a passage is part of.
func (l *Layout) Label(p PassageID) string {
	if l.Network.Labels != nil {
		return l.Network.Labels[l.Passages[p].track]
	}
	return l.Network.Tracks[l.Passages[p].track].ID
}

// Fouled lists the track circuits on which a train would be too near to one on a passage.
func (l *Layout) Fouled(id PassageID) []plan.CircuitID {
	return l.site.FoulingOf(interlocking.Course{Passages: []PassageID{id}})
}

// behind lists the passages that lead onto one.
func (l *Layout) behind(id PassageID) (before []PassageID) {
	for _, link := range l.Passages[id.Reverse()].Links {
		before = append(before, link.To.Reverse())
	}
	return before
}

// runsOn reports whether one passage carries on from another along the same alignment.
func (l *Layout) runsOn(from, to PassageID) bool {
	return DirectionOf(from) == DirectionOf(to) && l.Passages[from].To() == l.Passages[to].From
}

func (l *Layout) layPassages(found *survey.Survey) {
	l.Passages, l.along, l.Straight = make([]Passage, 2*len(l.site.Pieces)), map[plan.AlignmentID][]interlocking.PieceID{}, true
	for i := range l.site.Pieces {
		id, piece, track := interlocking.PieceID(i), &l.site.Pieces[i], found.Tracks[i]
		from := l.Network.Position(plan.Spot{Track: track, At: piece.Offset})
		for direction, passage := range id.Passages() {
			side, p := &piece.Sides[direction], &l.Passages[passage]
			*p = Passage{
				Circuit: piece.Circuit, Exit: none, Permitted: side.Permitted, Direction: plan.Direction(direction), Protection: l.Line.Protection,
				From: from + piece.Length*unit.Length(direction), Length: piece.Length, Next: none, Links: side.Links, track: track,
			}
			if own := l.Network.Tracks[track].Protection; own != nil {
				p.Protection = own[direction]
			}
			if len(side.Links) > 0 {
				// Sprung points lead to the leg that a train may take.
				sprung := len(side.Links) > 1 && side.Links[0].Over == nil && l.site.Side(side.Links[1].To).Permitted
				p.Next = side.Links[0].To
				if sprung {
					p.Next = side.Links[1].To
				}
			}
		}
		on, _ := plan.Split(from)
		l.along[on], l.Straight = append(l.along[on], id), l.Straight && on == 0
	}
	for _, pieces := range l.along {
		slices.SortStableFunc(pieces, func(a, b interlocking.PieceID) int { return cmp.Compare(l.lowEnd(a), l.lowEnd(b)) })
	}
	for id := range PassageID(len(l.Passages)) {
		for _, link := range l.Passages[id].Links {
			l.Straight = l.Straight && l.runsOn(id, link.To)
		}
	}
	l.layCircuits()
	for i, points := range found.Points {
		l.Points = append(l.Points, Points{points, &l.site.Points[i]})
		if c := &l.Circuits[l.site.Points[i].Circuit]; !points.Sprung {
			c.Points = append(c.Points, interlocking.PointsID(i))
		}
	}
	l.layPlatforms()
	l.timePassages()
}

func (l *Layout) lowEnd(id interlocking.PieceID) unit.Length {
	return l.Passages[id.Passages()[plan.Down]].From
}

// piecesBetween lists the pieces that touch any part of the railway from one position up to another.
func (l *Layout) piecesBetween(from, to unit.Length) (found []interlocking.PieceID) {
	on, _ := plan.Split(from)
	pieces := l.along[on]
	for _, id := range pieces[:sort.Search(len(pieces), func(i int) bool { return l.lowEnd(pieces[i]) > to })] {
		if l.lowEnd(id)+l.site.Pieces[id].Length >= from {
			found = append(found, id)
		}
	}
	return found
}

func (l *Layout) layCircuits() {
	l.Circuits, l.parkedOn = make([]Circuit, len(l.site.Circuits)), make([]bool, len(l.site.Circuits))
	for id, circuit := range l.site.Circuits {
		first := circuit.Pieces[0].Passages()[plan.Down]
		c := &l.Circuits[id]
		*c = Circuit{Name: circuit.Name, Label: l.Label(first), From: l.Passages[first].From, To: l.Passages[first].To(), Station: none}
		own, _ := plan.Split(c.From)
		for _, piece := range circuit.Pieces {
			if on, _ := plan.Split(l.lowEnd(piece)); on == own {
				c.From, c.To = min(c.From, l.lowEnd(piece)), max(c.To, l.lowEnd(piece)+l.site.Pieces[piece].Length)
			}
			for _, passage := range piece.Passages() {
				if l.Passages[passage].Permitted && l.Passages[passage].Length > 0 {
					c.Passages = append(c.Passages, passage)
				}
				for _, before := range l.behind(passage) {
					if from := &l.Passages[before]; from.Permitted && l.Passages[passage].Permitted && from.Circuit != plan.CircuitID(id) {
						c.Behind[DirectionOf(passage)] = appendNew(c.Behind[DirectionOf(passage)], from.Circuit)
					}
				}
			}
		}
	}
}

func (l *Layout) layPlatforms() {
	l.platforms = make([][]*plan.Platform, len(l.Line.Stations))
	for i := range l.Network.Platforms {
		platform := &l.Network.Platforms[i]
		l.platforms[platform.Station] = append(l.platforms[platform.Station], platform)
		for _, piece := range l.piecesBetween(platform.From, platform.To) {
			for _, id := range piece.Passages() {
				p := &l.Passages[id]
				if platform.Track != none && platform.Track != p.track || max(p.From, p.To()) == platform.From || min(p.From, p.To()) == platform.To {
					continue
				}
				p.platforms, p.Number = append(p.platforms, platform), cmp.Or(p.Number, platform.Number)
				if c := l.Circuit(id); platform.Number > 0 && c.Station == none {
					c.Station, c.Number = platform.Station, platform.Number
				}
			}
		}
	}
}

// timePassages works out how long each takes. Where restrictions overlap, it counts the delay of each.
func (l *Layout) timePassages() {
	ticks := func(length unit.Length, speed unit.Speed) unit.Duration {
		return unit.Duration(length / speed.Over(unit.Tick))
	}
	for id := range l.Passages {
		l.Passages[id].time = ticks(l.Passages[id].Length, l.Line.SpeedLimit)
	}
	for _, r := range l.Line.Restrictions {
		for _, piece := range l.piecesBetween(r.From, r.To) {
			within := min(r.To, l.lowEnd(piece)+l.site.Pieces[piece].Length) - max(r.From, l.lowEnd(piece))
			for direction, id := range piece.Passages() {
				if r.Applies[direction] {
					l.Passages[id].time += max(ticks(within, r.SpeedLimit)-ticks(within, l.Line.SpeedLimit), 0)
				}
			}
		}
	}
}
