package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Zone is all the tracks of a station, or one line between stations, in both directions. No safety depends on zones.
// They tell the dispatcher where trains can pass each other, and what is near.
type Zone struct {
	ID     int32
	Berths []*Berth
	// Tracks is how many trains it holds side by side. It is 0 unless the zone is a station.
	Tracks int
	// Single is set for a line that trains use both ways.
	Single bool
	// Next has the zones that one move leads to or from, and Rank is how many moves lie between it and the first.
	Next []*Zone
	Rank int32
}

// IsStation reports whether the zone is a station and not a line.
func (z *Zone) IsStation() bool { return z.Tracks > 0 }

func (l *Layout) findZones() {
	stations := map[plan.StationID]*Zone{}
	for _, b := range l.Berths {
		if b.Zone = stations[b.Station]; b.Zone == nil && !b.IsTrack() {
			if i := slices.IndexFunc(b.Against, func(other *Berth) bool { return other.Zone != nil && !other.IsTrack() }); i >= 0 {
				b.Zone = b.Against[i].Zone
			}
		}
		if b.Zone == nil {
			b.Zone = &Zone{ID: int32(len(l.Zones)), Single: !b.IsTrack() && len(b.Against) > 0, Rank: none}
			l.Zones = append(l.Zones, b.Zone)
		}
		if b.IsTrack() && !slices.ContainsFunc(b.Zone.Berths, func(other *Berth) bool { return other.Number == b.Number }) {
			stations[b.Station] = b.Zone
			b.Zone.Tracks++
		}
		b.Zone.Berths = append(b.Zone.Berths, b)
	}
	for _, b := range l.Berths {
		for _, m := range b.Moves {
			if from, to := b.Zone, m.To.Zone; from != to && !slices.Contains(from.Next, to) {
				from.Next, to.Next = append(from.Next, to), append(to.Next, from)
			}
		}
	}
	rank := int32(0)
	for _, first := range l.Zones {
		if first.Rank != none {
			continue
		}
		first.Rank = rank
		for queue := []*Zone{first}; len(queue) > 0; queue = queue[1:] {
			rank = queue[0].Rank + 1
			for _, next := range queue[0].Next {
				if next.Rank == none {
					next.Rank, queue = rank, append(queue, next)
				}
			}
		}
	}
}

// findAlikeTracks gives one kind to the tracks of a station that lie side by side, serve the same directions, and are named by no timetable.
func (l *Layout) findAlikeTracks() {
	named := map[[2]int]bool{}
	note := func(place plan.Place, number int) {
		if number > 0 {
			named[[2]int{int(place.Station), number}] = true
		}
	}
	for i := range l.Services {
		s := &l.Services[i]
		note(s.From, s.Track)
		for _, call := range s.Calls {
			note(call.Place, call.Track)
		}
	}
	type likeness struct {
		station        plan.StationID
		direction      plan.Direction
		end, room      unit.Length
		moves, against int
	}
	kinds := map[likeness]int32{}
	for _, b := range l.Berths {
		if !b.IsTrack() || named[[2]int{int(b.Station), b.Number}] || named[[2]int{none, b.Number}] {
			continue
		}
		like := likeness{b.Station, b.Direction(), l.Passages[b.Last()].To(), b.Room, len(b.Moves), len(b.Against)}
		if first, seen := kinds[like]; seen {
			b.Kind = first
		} else {
			kinds[like] = b.ID
		}
	}
}
