package scenarios

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// mostTrains bounds the trains of a scenario, repeats included.
const mostTrains = 100_000

func (r *reader) readTrain(t *tomldoc.Table) {
	var s world.Service
	s.ID, _ = t.Require("id", `"101M"`).Name()
	stock, hasStock := r.stocks.find(t.Require("stock", `"emu"`))
	s.Stock = world.StockID(stock)
	var hasFrom bool
	s.From, hasFrom = r.readPlace(t.Require("from", `"300 m"`))
	s.IdealDriver = tomldoc.Or(tomldoc.Choice(t.Get("driver"), "normal", "ideal"))("normal") == "ideal"
	s.Reaction, _ = readDuration(t.Get("reaction"), unit.Tick, unit.Minute)
	s.Track = readTrackNumber(t.Get("track"))
	facing, hasFacing := tomldoc.Choice(t.Get("direction"), world.Down, world.Up)
	s.Direction, s.EitherWay = facing, !hasFacing && !r.plan.IsPlainLine()

	if !t.Get("to").Present() {
		for _, key := range []string{"depart", "arrive", "speed", "stops", "dwell", "every", "count", "forms", "via", "priority"} {
			if speed, ok := t.Get(key).AsNumber(); t.Get(key).Present() && (key != "speed" || !ok || speed != 0) {
				t.Get(key).Fail("this train has no destination, so it is parked for the whole run", `add to = "…", or remove `+key)
			}
		}
		r.addService(s, t)
		return
	}

	s.Speed, _ = readSpeed(t.Get("speed"), 0)
	if hasStock && s.Speed > r.plan.Stocks[stock].MaxSpeed {
		t.Get("speed").Fail(fmt.Sprintf("%s is more than the top speed of its stock, %s", s.Speed, r.plan.Stocks[stock].MaxSpeed), "lower it, or raise max_speed")
	}
	to, hasTo := r.readPlace(t.Get("to"))
	s.Priority = int(tomldoc.Or(t.Get("priority").Integer(-world.MaxPriority, world.MaxPriority))(0))
	s.Via = r.readVia(t.Get("via"))
	routed := hasFrom && hasTo && r.plan.IsPlainLine()
	if routed {
		if s.Direction = world.Down; r.centre(to) < r.centre(s.From) {
			s.Direction = world.Up
		}
		if r.reading(to, s.Direction) <= r.reading(s.From, s.Direction) {
			t.Get("to").Fail("the train starts there already", "give another place, or leave to out to park the train")
			routed = false
		} else if hasFacing && facing != s.Direction {
			t.Get("direction").Fail(fmt.Sprintf("from and to make this train run %s", s.Direction), "remove direction, which only a parked train needs")
		}
	}
	r.departures[t] = r.readTimetable(t, &s, to, routed)
	s.Forms, _ = t.Get("forms").Name()
	r.addRepeats(s, t)
}

// readVia takes one track or branch, or a list of them.
func (r *reader) readVia(v tomldoc.Value) (via []world.AlignmentID) {
	items := []tomldoc.Value{v}
	if v.IsList() {
		items = v.List(`["loop"]`)
	}
	for _, item := range items {
		i, ok := r.rulerNames.find(item)
		if !ok {
			continue
		}
		switch on, _ := world.Split(r.rulers[i].start); {
		case int(on) != i:
			item.Fail("tracks that lie along one alignment are not told apart", "name the alignment, or give a stop with a track")
		case len(via) == world.MostVia:
			item.Fail(fmt.Sprintf("this makes more than %d", world.MostVia), "name fewer")
		case !slices.Contains(via, on):
			via = append(via, on)
		}
	}
	return via
}

func (r *reader) addService(s world.Service, t *tomldoc.Table) {
	if r.hasRoomFor(1, t) {
		r.trains.add(s.ID, t)
		r.plan.Services = append(r.plan.Services, s)
	}
}

func (r *reader) hasRoomFor(trains int, t *tomldoc.Table) bool {
	fits := len(r.plan.Services)+trains <= mostTrains
	if !fits {
		t.Fail(fmt.Sprintf("this makes more than %d trains", mostTrains), "split the scenario")
	}
	return fits
}

func (r *reader) addRepeats(s world.Service, t *tomldoc.Table) {
	if !t.Get("every").Present() && !t.Get("count").Present() {
		r.addService(s, t)
		return
	}
	count := tomldoc.Or(t.Require("count", "6").Integer(1, mostTrains))(1)
	every, _ := readDuration(t.Get("every"), unit.Second, unit.Day)
	if count > 1 {
		t.Require("every", `"10 min"`)
	}
	if !r.hasRoomFor(int(count), t) {
		return
	}
	for i := range count {
		repeat := s
		repeat.ID, repeat.Depart = fmt.Sprintf("%s-%d", s.ID, i+1), s.Depart.Add(every*unit.Duration(i))
		if s.Forms != "" {
			repeat.Forms = fmt.Sprintf("%s-%d", s.Forms, i+1)
		}
		r.addService(repeat, t)
	}
}

// mostPlatforms is the highest number that a platform of a layout may have.
const mostPlatforms = 999

func readTrackNumber(v tomldoc.Value) int {
	track, _ := v.Integer(1, mostPlatforms)
	return int(track)
}

// readPlace takes a station's id, or else a position.
func (r *reader) readPlace(v tomldoc.Value) (world.Place, bool) {
	if text, isText := v.AsText(); isText {
		if i, ok := r.stations.lookup(text); ok {
			return world.Place{Station: world.StationID(i)}, true
		}
		folded := diagnosis.Fold(text)
		_, _, named := splitPlace(v)
		if _, err := quantity.Length.Parse(text); err != nil && !named && (folded == "" || folded[0] < '0' || folded[0] > '9') {
			v.Fail(diagnosis.Quote(text)+" is neither a station nor a position", r.suggestPlace(text))
			return world.Place{Station: world.None}, false
		}
	}
	at, ok := r.readPosition(v)
	return world.Place{Station: world.None, At: at}, ok
}

func (r *reader) suggestPlace(text string) string {
	if len(r.stations.names) == 0 {
		return `add that [[station]], or give a position such as "300 m"`
	}
	return diagnosis.Suggest(text, r.stations.names)
}

func (r *reader) centre(p world.Place) unit.Length {
	if p.Station == world.None {
		return p.At
	}
	return r.line.Stations[p.Station].At
}

// reading returns the odometer reading of a head that stands at a place.
func (r *reader) reading(p world.Place, direction world.Direction) unit.Length {
	if p.Station == world.None {
		return direction.Odometer(p.At)
	}
	_, far := direction.Span(r.line.Stations[p.Station].Platform())
	return far
}
