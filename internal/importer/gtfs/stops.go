package gtfs

import (
	"cmp"
	"math"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

const (
	mostStops = 1_000_000
	// widestStation is how far apart stops of one name may lie and be one station, in a feed that gives them no parent.
	widestStation = 300 * unit.Metre
)

// coordinates returns none unless both can be read. It reports false if something is written there all the same.
func (r *row) coordinates(latitude, longitude string) (c coordinates, sound bool) {
	north, hasNorth := parseNumber(r.get(latitude))
	east, hasEast := parseNumber(r.get(longitude))
	if hasNorth && hasEast && math.Abs(north) <= 90 && math.Abs(east) <= 360 {
		return coordinates{north, east}, true
	}
	return coordinates{}, r.get(latitude)+r.get(longitude) == ""
}

func (f *feed) readStops() {
	f.stops = map[string]*stop{}
	var listed []*stop
	f.eachRow("stops.txt", []string{"stop_id"}, func(r *row) {
		s := &stop{id: r.get("stop_id"), parent: r.get("parent_station")}
		at, sound := r.coordinates("stop_lat", "stop_lon")
		s.at = at
		if !sound {
			s.unsoundAt = r.Line
		}
		s.name = cmp.Or(draft.Plain(r.get("stop_name")), draft.Plain(s.id), "stop")
		if f.stops[s.id] == nil && s.id != "" {
			f.stops[s.id] = s
		}
		listed = append(listed, s)
		if len(listed) > mostStops {
			r.giveUp(diagnosis.Say("it has more than %d stops", "停留所が %d 件を超えています", mostStops), cutDown())
		}
	})
	f.findStations(listed)
	if f.about.isJapanese {
		f.readEnglishNames(listed)
	}
}

// doubtStops warns of coordinates that cannot be read, at the stops that the day's trains use.
func (f *feed) doubtStops() {
	defer f.within("stops.txt")()
	for _, t := range f.trips {
		for _, c := range t.calls {
			if s := c.stop.station; s.unsoundAt > 0 {
				f.notes.Warn(s.unsoundAt, diagnosis.Say("the coordinates of %s cannot be read, and are not used", "%s の座標が読めないため、使いません", s.name),
					diagnosis.Say("give stop_lat and stop_lon in degrees, as 35.68 and 139.77", "stop_lat と stop_lon を 35.68 と 139.77 のように度で書いてください"))
				s.unsoundAt = 0
			}
		}
	}
}

// findStations groups the stops by their parents, and those that have none by name and place.
func (f *feed) findStations(listed []*stop) {
	const mostNamesakes = 50
	named := map[string][]*stop{}
	for _, s := range listed {
		s.station = s
		// A boarding area has a platform for its parent, and that a station.
		for depth := 0; depth < 2 && f.stops[s.station.parent] != nil; depth++ {
			s.station = f.stops[s.station.parent]
		}
		if s.station != s {
			continue
		}
		for _, other := range named[s.name] {
			if s.at.distanceTo(other.at) <= widestStation {
				s.station = other
			}
		}
		if s.station == s && len(named[s.name]) < mostNamesakes {
			named[s.name] = append(named[s.name], s)
		}
	}
	for _, s := range listed {
		s.station = s.station.station
		if !s.station.at.isKnown() {
			s.station.at = s.at
		}
	}
}

// readEnglishNames takes both the table of the specification and the older one that Japanese feeds have.
func (f *feed) readEnglishNames(listed []*stop) {
	byName := map[string]string{}
	f.eachRow("translations.txt", []string{"translation"}, func(r *row) {
		language, field := diagnosis.Fold(cmp.Or(r.get("language"), r.get("lang"))), r.get("field_name")
		if !strings.HasPrefix(language, "en") || field != "" && field != "stop_name" || len(byName) > mostStops {
			return
		}
		if s := f.stops[r.get("record_id")]; s != nil {
			s.english = draft.Plain(r.get("translation"))
		} else {
			byName[cmp.Or(r.get("field_value"), r.get("trans_id"))] = draft.Plain(r.get("translation"))
		}
	})
	for _, s := range listed {
		s.english = cmp.Or(s.english, byName[s.name])
	}
}
