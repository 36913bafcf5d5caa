package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Zone is all the tracks of a station, or one line between stations, in both directions. No safety depends on zones.
// They tell the dispatcher where trains can pass each other, and which take turns.
type Zone struct {
	ID     int32
	Berths []*Berth
}

func (l *Layout) findZones() {
	stations := map[plan.StationID]*Zone{}
	for _, b := range l.Berths {
		if b.Zone = stations[b.Station]; b.Zone == nil && !b.IsTrack() {
			if i := slices.IndexFunc(b.Against, func(other *Berth) bool { return other.Zone != nil && !other.IsTrack() }); i >= 0 {
				b.Zone = b.Against[i].Zone
			}
		}
		if b.Zone == nil {
			b.Zone = &Zone{ID: int32(len(l.Zones))}
			l.Zones = append(l.Zones, b.Zone)
		}
		if b.IsTrack() {
			stations[b.Station] = b.Zone
		}
		b.Zone.Berths = append(b.Zone.Berths, b)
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
