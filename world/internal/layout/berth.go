package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Berth is where the dispatcher can send a train: the plain track, taken one way, that ends at a signal
// which needs a route, or at an end of the track. A station's track is one, and so is a line of many blocks.
// Its distances count back from that end.
type Berth struct {
	ID int32
	// Passages are in running order, and Exit is None at an end of the track.
	Passages []PassageID
	Exit     plan.SignalID
	// Room is how much of it trains can stand on and be clear of all points.
	Room unit.Length
	// Station and Number are those of its platform, if it is a station's track with no block signal. If not they are None and 0.
	Station plan.StationID
	Number  int
	// Section is the single section that it ends in, or nil. Against has the berths that use its track the other way.
	Section *Section
	Against []*Berth
	// Moves lead on from it by routes, and turns by reversing.
	Moves, turns []*Move
	// IsRing is set if a move leads from it into itself. It then holds one train, since a second could draw up only once the first had gone round.
	IsRing bool
	Zone   *Zone
	// Refuge is nil unless it is one, taken either way.
	Refuge *Refuge
	// Concerns has the berths whose trains may go by who has a claim on this one.
	Concerns []*Berth
	// Kind is the ID of the first track of its station that no train tells apart from it.
	Kind int32

	// stands are where its signals are, from the exit on. standOff is how far short of one a train may stop.
	stands      []unit.Length
	standOff    unit.Length
	movingBlock bool
	// holds gives, for each track circuit within Room, the distance to its nearer end.
	holds []hold
}

type hold struct {
	circuit plan.CircuitID
	within  unit.Length
}

// IsTrack reports whether it is a station's track, which holds one train.
func (b *Berth) IsTrack() bool { return b.Station != none }

// Has reports whether a track circuit lies within its Room.
func (b *Berth) Has(circuit plan.CircuitID) bool {
	return slices.ContainsFunc(b.holds, func(h hold) bool { return h.circuit == circuit })
}

// Last returns the passage that ends it.
func (b *Berth) Last() PassageID { return b.Passages[len(b.Passages)-1] }

// Direction returns that in which trains leave it.
func (b *Berth) Direction() plan.Direction { return DirectionOf(b.Last()) }

// Pack returns how far back a queue reaches once a train has drawn up behind those that reach to depth,
// or motion.Beyond if no signal would let it in.
func (b *Berth) Pack(depth, length unit.Length) unit.Length {
	// Under moving block it closes up, but its route still needs the first block clear.
	if i, _ := slices.BinarySearch(b.stands, depth); i == len(b.stands) || b.IsRing && depth > 0 {
		return motion.Beyond
	} else if !b.movingBlock {
		depth = b.stands[i]
	}
	return min(depth+b.standOff+length, motion.Beyond)
}

// Takes reports whether a train can stand behind a queue that reaches to depth, and be clear of all points.
func (b *Berth) Takes(depth, length unit.Length) bool {
	depth = b.Pack(depth, length)
	return depth <= b.Room && depth < motion.Beyond
}

// Move takes a train from one berth to the next: by a route or, if that is None, by reversing.
type Move struct {
	From, To *Berth
	Route    interlocking.RouteID
	// Over has the passages between the two berths.
	Over []PassageID
	// Circuits are those that it needs clear before its signal clears, in rising order.
	Circuits []plan.CircuitID
	// Needs has the other berths in which a train could be in its way.
	Needs []Need
	// Within is how far back the queue in To may reach, and leave the route and its overlap clear.
	Within unit.Length
	// FirstBlock is how long a train may be if it is to be clear of the points at the first signal that it meets.
	FirstBlock unit.Length
	// Longest is how long a train may be if it is not itself to keep the route from being set.
	// LongestAtStart is the same for one that starts in the berth, and so may find the points under its tail lying either way.
	Longest, LongestAtStart unit.Length
}

// Need is a berth whose queue must reach back no farther than a distance.
type Need struct {
	Berth  *Berth
	Within unit.Length
}

// Admits reports whether a train can make the move, and stand clear of all points behind a queue that reaches to depth.
func (m *Move) Admits(depth, length unit.Length) bool {
	return depth <= m.Within && m.To.Takes(depth, length)
}

// Crosses reports whether two moves need any of the same track.
func (m *Move) Crosses(other *Move) bool {
	return slices.ContainsFunc(m.Circuits, other.Uses)
}

// Uses reports whether the move needs a track circuit clear.
func (m *Move) Uses(circuit plan.CircuitID) bool {
	_, found := slices.BinarySearch(m.Circuits, circuit)
	return found
}

// TurnInto returns the move by which a train reverses into another berth, or nil.
func (b *Berth) TurnInto(other *Berth) *Move {
	for _, m := range b.turns {
		if m.To == other {
			return m
		}
	}
	return nil
}

func (l *Layout) findBerths() {
	for i := range l.Stocks {
		l.longestStock = max(l.longestStock, l.Stocks[i].Length)
	}
	for id := range PassageID(len(l.Passages)) {
		if l.Passages[id].Permitted && l.endsBerth(id) {
			l.addBerth(id)
		}
	}
	holders := make([][]Need, len(l.Circuits))
	for _, b := range l.Berths {
		l.measureBerth(b)
		for _, h := range b.holds {
			holders[h.circuit] = append(holders[h.circuit], Need{b, h.within})
		}
	}
	for _, b := range l.Berths {
		for _, against := range b.Against {
			turn := &Move{From: b, To: against, Route: none}
			b.turns = append(b.turns, l.findNeeds(turn, holders))
		}
	}
	for id := range interlocking.RouteID(len(l.Routes)) {
		l.addMove(id, holders)
	}
	l.limitLengths()
	l.findZones()
	l.findConcerns()
}

// endsBerth reports whether a passage ends at a signal that needs a route, or where trains can be sent no farther.
func (l *Layout) endsBerth(id PassageID) bool {
	p := &l.Passages[id]
	return p.Exit != none && l.Posts[p.Exit].NeedsRoute() || len(p.Links) == 0
}

func (l *Layout) addBerth(last PassageID) {
	b := &Berth{ID: int32(len(l.Berths)), Exit: l.Passages[last].Exit, Station: none, Section: l.Passages[last].Section}
	b.Kind, b.movingBlock = b.ID, l.Passages[last].Protection == signaling.MovingBlock
	for id := last; ; {
		b.Passages, l.Passages[id].Berth = append(b.Passages, id), b
		before := l.behind(id)
		if len(before) != 1 || l.diamondArms[id] || len(l.Passages[before[0]].Links) != 1 || !l.Passages[before[0]].Permitted || l.endsBerth(before[0]) {
			break
		}
		id = before[0]
	}
	slices.Reverse(b.Passages)
	if b.Section != nil {
		b.Section.Berths[b.Section.ComesFrom(last)] = b
	}
	l.Berths = append(l.Berths, b)
}

func (l *Layout) measureBerth(b *Berth) {
	last := &l.Passages[b.Last()]
	b.standOff = signaling.StopShort + driving.CloseEnough
	if last.Protection == signaling.ATCStep {
		b.standOff = plan.RoomForStopCode(l.Plan, last.To(), last.To()) + driving.CloseEnough
	}
	var platform *plan.Platform
	for _, id := range slices.Backward(b.Passages) {
		p := &l.Passages[id]
		if len(b.holds) == 0 || b.holds[len(b.holds)-1].circuit != p.Circuit {
			if len(b.holds) > 0 && (!l.liesWithin(p.Circuit, b) || l.endsBlindSection(p.Circuit)) {
				break
			}
			b.holds = append(b.holds, hold{p.Circuit, b.Room})
		}
		if p.Exit != none || b.Room == 0 {
			b.stands = appendNew(b.stands, b.Room)
		}
		b.Room += p.Length
		if against := l.Passages[id.Reverse()].Berth; against != nil && p.Length > 0 && !slices.Contains(b.Against, against) {
			b.Against = append(b.Against, against)
		}
		if i := slices.IndexFunc(p.platforms, func(p *plan.Platform) bool { return p.Number > 0 }); i >= 0 && platform == nil {
			platform = p.platforms[i]
		}
	}
	if len(l.behind(b.Passages[0])) == 0 {
		// There is nothing behind it for a tail to block.
		b.Room = motion.Beyond
	}
	if platform != nil && len(b.stands) == 1 && b.Section == nil {
		b.Station, b.Number = platform.Station, platform.Number
	}
}

// endsBlindSection reports whether a track circuit is the throat of a section that is released only once a train has left that.
func (l *Layout) endsBlindSection(id plan.CircuitID) bool {
	return slices.ContainsFunc(l.Circuits[id].Relays, func(r TrackRelay) bool { return r.Section.IsBlind() && slices.Contains(r.Section.Throats[:], id) })
}

// liesWithin reports whether all of a track circuit is part of a berth.
func (l *Layout) liesWithin(circuit plan.CircuitID, b *Berth) bool {
	return !slices.ContainsFunc(l.site.Circuits[circuit].Pieces, func(id interlocking.PieceID) bool {
		both := id.Passages()
		return l.Passages[both[0]].Berth != b && l.Passages[both[1]].Berth != b
	})
}

func (l *Layout) addMove(id interlocking.RouteID, holders [][]Need) {
	r := &l.Routes[id]
	course := r.Course.Passages
	if course == nil || l.Passages[r.Course.Last()].Berth == nil {
		return
	}
	m := &Move{From: l.Passages[l.Posts[r.Signal].Approach].Berth, To: l.Passages[r.Course.Last()].Berth, Route: id}
	m.Over = course[:max(slices.Index(course, m.To.Passages[0]), 0)]
	if m.To == m.From && len(m.To.stands) == 1 {
		// No driver could tell this signal ahead from this signal behind.
		return
	}
	m.Circuits, m.Within = slices.Compact(slices.Sorted(slices.Values(r.Needed))), motion.Beyond
	m.To.IsRing = m.To.IsRing || m.To == m.From
	if i := slices.IndexFunc(m.To.holds, func(h hold) bool { return m.Uses(h.circuit) }); i >= 0 {
		m.Within = m.To.holds[i].within
	}
	m.FirstBlock = m.To.Room - m.To.stands[len(m.To.stands)-1] - m.To.standOff
	m.From.Moves, r.Move, r.Number = append(m.From.Moves, m), l.findNeeds(m, holders), m.From.Number
	if l.Posts[r.Signal].IsHome() {
		r.Number = m.To.Number
	}
}

func (l *Layout) findNeeds(m *Move, holders [][]Need) *Move {
	for _, circuit := range slices.Concat(m.Circuits, l.CircuitsOf(m.To.Passages)) {
		for _, need := range holders[circuit] {
			i := slices.IndexFunc(m.Needs, func(n Need) bool { return n.Berth == need.Berth })
			switch {
			case need.Berth == m.To || need.Berth == m.From && m.Route != none:
			case i < 0:
				m.Needs = append(m.Needs, need)
			default:
				m.Needs[i].Within = min(m.Needs[i].Within, need.Within)
			}
		}
	}
	return m
}
