package scenarios

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const defaultDwell = 30 * unit.Second

// stop is an entry of a train's stops, with its times not yet read.
type stop struct {
	source                tomldoc.Value
	place                 world.Place
	arrive, depart, dwell tomldoc.Value
	track                 int
	// passes is set if the train runs through. depart then has the time at which it does, if that is given.
	passes bool
}

// readTimetable sets a service's departure and calls. Order is checked only if
// the service is routed along a plain line, since its direction is otherwise unknown.
// It returns the value that gives the departure.
func (r *reader) readTimetable(t *tomldoc.Table, s *world.Service, to world.Place, routed bool) tomldoc.Value {
	stops := r.readStops(t.Get("stops"), s, to)
	// The ends of the journey may be listed among the stops, to carry their times.
	depart, end := t.Get("depart"), stop{source: t.Get("to"), place: to, arrive: t.Get("arrive")}
	if len(stops) > 0 && stops[0].place == s.From && !stops[0].passes {
		s.Track = cmp.Or(stops[0].track, s.Track)
		depart, stops = eitherTime(depart, stops[0].depart), stops[1:]
	}
	if last := len(stops) - 1; last >= 0 && stops[last].place == to && !stops[last].passes {
		end.arrive, end.depart, end.dwell = eitherTime(end.arrive, stops[last].arrive), stops[last].depart, stops[last].dwell
		end.track, stops = stops[last].track, stops[:last]
	}
	s.Depart = pastMidnight(tomldoc.Or(depart.Time())(r.givenStart), r.givenStart)

	usualDwell := tomldoc.Or(readDuration(t.Get("dwell"), 0, unit.Day))(defaultDwell)
	if text, _ := t.Get("stops").AsText(); diagnosis.Fold(text) == "all" && !r.plan.IsPlainLine() {
		r.stopsEverywhere[t] = usualDwell
	}
	clock, reached := s.Depart, r.reading(s.From, s.Direction)
	timed := func(v tomldoc.Value) unit.Duration {
		at, ok := readTimeFrom(v, clock, diagnosis.Say("the time before it", "直前の時刻"))
		if !ok {
			return world.Untimed
		}
		clock = at
		return at.Sub(s.Depart)
	}
	s.Calls = slices.Grow(s.Calls, len(stops)+1)
	for i, stop := range append(stops, end) {
		if at := r.reading(stop.place, s.Direction); i < len(stops) && routed && (at <= reached || at >= r.reading(to, s.Direction)) {
			stop.source.Fail(diagnosis.Say("station %s is not next on the way", "駅 %s は経路上の順序に合いません", r.stations.names[stop.place.Station]),
				diagnosis.Say("list the stops between from and to, in running order", "from と to の間の停車駅を、列車の進む順に書いてください"))
		} else {
			reached = at
		}
		if stop.passes {
			s.Passes = append(s.Passes, world.Pass{Station: stop.place.Station, Before: len(s.Calls), Time: timed(stop.depart), Track: stop.track})
			continue
		}
		call := world.Call{Place: stop.place, Arrive: timed(stop.arrive), Depart: timed(stop.depart), Dwell: usualDwell, Track: stop.track}
		if call.Arrive != world.Untimed && call.Depart != world.Untimed {
			call.Dwell = min(call.Dwell, call.Depart-call.Arrive)
		}
		call.Dwell = tomldoc.Or(readDuration(stop.dwell, 0, unit.Day))(call.Dwell)
		s.Calls = append(s.Calls, call)
	}
	return depart
}

// eitherTime returns whichever of two ways of giving a time was used.
func eitherTime(onTrain, inStops tomldoc.Value) tomldoc.Value {
	if !inStops.Present() {
		return onTrain
	}
	a, hasA := onTrain.Time()
	if b, hasB := inStops.Time(); hasA && hasB && a != b {
		inStops.Fail(diagnosis.Say("line %d gives this time as %s", "この時刻は %d 行目では %s になっています", onTrain.Line(), a),
			diagnosis.Say("give it once", "一か所だけに書いてください"))
	}
	return inStops
}

func (r *reader) readStops(v tomldoc.Value, s *world.Service, to world.Place) []stop {
	example := diagnosis.Say(`"all", ["A", "B"], or [{ station = "A", depart = "06:05" }]`, `"all"、["A", "B"]、[{ station = "A", depart = "06:05" }]`)
	v.Offer("all", "none")
	switch text, _ := v.AsText(); diagnosis.Fold(text) {
	case "all":
		return r.allStops(v, s, to)
	case "none":
		return nil
	}
	items := v.List(example)
	// All trains use one list in turn, since a stop is large and a real timetable has ten thousand.
	r.stops = slices.Grow(r.stops[:0], len(items)+1)
	stops := r.stops
	for _, item := range items {
		entry := stop{source: item}
		if item.IsTable() {
			entry = readStop(item.Table())
		}
		if station, ok := r.stations.find(entry.source); ok {
			entry.place = world.Place{Station: world.StationID(station)}
			stops = append(stops, entry)
		}
	}
	return stops
}

func readStop(t *tomldoc.Table) stop {
	entry := stop{source: t.Require("station", `"A"`), arrive: t.Get("arrive"), depart: t.Get("depart"), dwell: t.Get("dwell"), track: readTrackNumber(t.Get("track"))}
	pass := t.Get("pass")
	entry.passes = pass.Present() && (!pass.IsBool() || pass.Bool(false))
	if !entry.passes {
		return entry
	}
	for _, other := range []tomldoc.Value{entry.arrive, entry.depart, entry.dwell} {
		if other.Present() {
			other.Fail(diagnosis.Say("the train passes this station, and does not stop", "この駅は通過で、停車しません"), diagnosis.Say("remove this key, or pass", "このキーか pass のどちらかを消してください"))
		}
	}
	if !pass.IsBool() {
		entry.depart = pass
	}
	return entry
}

func (r *reader) allStops(v tomldoc.Value, s *world.Service, to world.Place) []stop {
	var stops []stop
	at := func(stop stop) unit.Length { return r.reading(stop.place, s.Direction) }
	// Where there are junctions, they are found once the train's way is.
	for i := 0; r.plan.IsPlainLine() && i < len(r.line.Stations); i++ {
		entry := stop{source: v, place: world.Place{Station: world.StationID(i)}}
		if r.reading(s.From, s.Direction) < at(entry) && at(entry) < r.reading(to, s.Direction) {
			stops = append(stops, entry)
		}
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(at(a), at(b)) })
	return stops
}
