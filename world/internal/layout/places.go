package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// platformEndSlack is how far inside a platform a signal still counts as
// standing at its end, however long the train.
const platformEndSlack = 30 * unit.Metre

// earliestStop returns how soon a train may stop at a platform that lies between two readings. A signal from there on is one that it stops short of.
func earliestStop(near, far, length unit.Length) unit.Length {
	return min(near+length+signaling.StopShort, far-platformEndSlack)
}

// serves reports whether a train makes a call on a passage, and how far into that the place ends, which must be beyond after.
// With anyTrack it does so whatever track the call names.
func (f *wayfinder) serves(id PassageID, call *plan.Call, after unit.Length, anyTrack bool) (far unit.Length, serves bool) {
	p := &f.Passages[id]
	if call.Track > 0 && p.Number != call.Track && call.Place.Station == none && !anyTrack {
		return 0, false
	}
	if call.Place.Station == none {
		far = p.Into(call.Place.At)
		return far, after < far && far <= p.Length && p.Length > 0 && (far > 0 || far == 0 && f.beginsAlignment(p) || after < 0 && anyTrack && far > -f.stock.Length)
	}
	for _, platform := range p.platforms {
		if platform.Station != call.Place.Station || call.Track > 0 && platform.Number != call.Track && !anyTrack && !f.isParkedAt(call.Place.Station, call.Track) {
			continue
		}
		near, far := p.Into(platform.From), p.Into(platform.To)
		near, far = min(near, far), max(near, far)
		// A platform may overhang the buffer stop.
		anchor := min(earliestStop(near, far, f.stock.Length), max(p.Into(f.Clamp(platform.From)), p.Into(f.Clamp(platform.To))))
		if far > after && anchor <= p.Length && (anyTrack || !f.hasSignalWithin(id, -anchor)) {
			return far, true
		}
	}
	return 0, false
}

// hasSignalWithin reports whether a signal stands some distance or less before a passage, on plain track.
func (l *Layout) hasSignalWithin(id PassageID, distance unit.Length) bool {
	for distance >= 0 && len(l.behind(id)) == 1 {
		if id = l.behind(id)[0]; l.Passages[id].Exit != none {
			return true
		}
		distance -= max(l.Passages[id].Length, 1)
	}
	return false
}

// beginsAlignment reports whether no track leads onto a passage along its own alignment.
func (l *Layout) beginsAlignment(p *Passage) bool {
	return l.Clamp(p.From-p.Direction.Odometer(1)) == p.From
}

// isParkedAt reports whether a train is parked at a platform, which no other then waits for.
func (l *Layout) isParkedAt(station plan.StationID, number int) bool {
	return l.parkedAt[[2]int{int(station), number}]
}

// tailAt returns where the tail of a train is that stops in a berth, and whether all of it is then clear of points.
func (f *wayfinder) tailAt(b *Berth, stop spot) (tail spot, fits bool) {
	// It stops short of the next signal, even where the platform runs on beyond that.
	var ahead unit.Length
	for i, id := range b.Passages[stop.index:] {
		ahead += f.Passages[id].Length
		if f.Passages[id].Exit != none && stop.index+i < len(b.Passages)-1 {
			stop.into = min(stop.into, ahead-signaling.StopShort)
		}
	}
	if b.Exit != none {
		stop.into = min(stop.into, ahead-b.standOff+driving.CloseEnough)
	}
	toExit := ahead - stop.into
	tail = spot{stop.index, stop.into - f.stock.Length - driving.CloseEnough}
	for tail.into < 0 && tail.index > 0 {
		tail.index--
		tail.into += f.Passages[b.Passages[tail.index]].Length
	}
	for tail.index < len(b.Passages)-1 && tail.into >= f.Passages[b.Passages[tail.index]].Length {
		tail.into -= f.Passages[b.Passages[tail.index]].Length
		tail.index++
	}
	return tail, b.Room == motion.Beyond || toExit+f.stock.Length+driving.CloseEnough <= b.Room
}

// turnAt returns the move by which a train that stops in a berth can reverse, and where its head then is, or nil.
// It must stand clear of points and of signals that begin routes, where no direction circuit holds it to one way.
func (f *wayfinder) turnAt(b *Berth, stop spot) (*Move, spot) {
	if len(b.turns) == 0 || b.Section != nil && b.Section.Network != nil || stop.into == -motion.Beyond {
		return nil, spot{}
	}
	tail, fits := f.tailAt(b, stop)
	head := b.Passages[tail.index].Reverse()
	against := f.Passages[head].Berth
	if !fits || tail.into < 0 || against == nil || against.Section != nil && against.Section.Network != nil ||
		slices.ContainsFunc(b.Passages[min(tail.index, stop.index):stop.index+1], func(id PassageID) bool { return f.Passages[id.Reverse()].Berth != against }) {
		return nil, spot{}
	}
	return b.TurnInto(against), spot{slices.Index(against.Passages, head), f.Passages[head].Length - tail.into}
}

// originsOf lists where a service could stand at its From, with any track if the number is 0.
func (l *Layout) originsOf(s *plan.Service, number int) (origins []origin) {
	from, to := s.From.At, s.From.At
	spans := [][2]unit.Length{{from, to}}
	if s.From.Station != none {
		spans = nil
		for _, platform := range l.platforms[s.From.Station] {
			spans = appendNew(spans, [2]unit.Length{platform.From, platform.To})
		}
	}
	f := wayfinder{Layout: l, stock: &l.Stocks[s.Stock]}
	call := &plan.Call{Place: s.From, Track: number}
	for _, span := range spans {
		for _, piece := range l.piecesBetween(span[0], span[1]) {
			for direction, id := range piece.Passages() {
				p := &l.Passages[id]
				far, serves := f.serves(id, call, -1, false)
				if !serves || p.Berth == nil || plan.Direction(direction) != s.Direction && !s.EitherWay || far == 0 && len(l.behind(id)) > 0 ||
					p.Berth.IsRing && slices.Contains(l.reachBehind(id, f.stock.Length-far), p.Berth.Last()) {
					continue
				}
				// A long platform is first served where the train could first stop.
				if i := slices.IndexFunc(origins, func(o origin) bool { return l.Passages[o.passages[0]].Berth == p.Berth }); i < 0 {
					origins = append(origins, origin{passages: []PassageID{id}, into: far})
				} else if slices.Index(p.Berth.Passages, id) < slices.Index(p.Berth.Passages, origins[i].passages[0]) {
					origins[i] = origin{passages: []PassageID{id}, into: far}
				}
			}
		}
	}
	return origins
}
