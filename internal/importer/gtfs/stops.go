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

type stop struct {
	id, name, english, parent string
	at                        coordinates
	// station is the stop that stands for its whole station, and may be itself.
	station *stop
}

// coordinates are in degrees. They are both 0 if they are not known.
type coordinates struct{ latitude, longitude float64 }

func (c coordinates) isKnown() bool { return c != coordinates{} }

// toward returns how far east and north another place lies, in metres. Between neighbouring stations the earth is flat enough.
func (c coordinates) toward(other coordinates) (east, north float64) {
	const metresInDegree = 6_371_000 * math.Pi / 180
	east = math.Remainder(other.longitude-c.longitude, 360) * math.Cos((c.latitude+other.latitude)/2*math.Pi/180)
	return east * metresInDegree, (other.latitude - c.latitude) * metresInDegree
}

// distanceTo is 0 unless both are known.
func (c coordinates) distanceTo(other coordinates) unit.Length {
	if !c.isKnown() || !other.isKnown() {
		return 0
	}
	return metres(math.Hypot(c.toward(other)))
}

func (c coordinates) bearingTo(other coordinates) float64 { return math.Atan2(c.toward(other)) }

func metres(n float64) unit.Length { return unit.Length(math.Round(min(n, 1e8))) * unit.Metre }

func (r *row) coordinates(latitude, longitude string) (c coordinates) {
	c.latitude, _ = r.number(latitude)
	c.longitude, _ = r.number(longitude)
	if math.Abs(c.latitude) > 90 {
		r.refuse(latitude, diagnosis.Say("a latitude is in degrees, from -90 to 90", "緯度は -90 から 90 の度で書いてください"))
	}
	if math.Abs(c.longitude) > 360 {
		r.refuse(longitude, diagnosis.Say("a longitude is in degrees, from -180 to 180", "経度は -180 から 180 の度で書いてください"))
	}
	return c
}

func (f *feed) readStops() {
	f.stops = map[string]*stop{}
	var listed []*stop
	f.eachRow("stops.txt", []string{"stop_id"}, func(r *row) {
		s := &stop{id: r.get("stop_id"), parent: r.get("parent_station"), at: r.coordinates("stop_lat", "stop_lon")}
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
