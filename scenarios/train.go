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
	s.Stock, s.Class = world.StockID(stock), r.classes.findName(t.Get("class"))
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
				t.Get(key).Fail(diagnosis.Say("this train has no destination, so it is parked for the whole run", "この列車は行先がないため、実行の間ずっと留置されます"),
					diagnosis.Say(`add to = "…", or remove %s`, `to = "…" を加えるか、%s を削除してください`, key))
			}
		}
		r.addService(s, t)
		return
	}

	s.Speed, _ = readSpeed(t.Get("speed"), 0)
	if hasStock && s.Speed > r.plan.Stocks[stock].MaxSpeed {
		t.Get("speed").Fail(diagnosis.Say("%s is more than the top speed of its stock, %s", "%s は車両の最高速度 %s を超えています", s.Speed, r.plan.Stocks[stock].MaxSpeed),
			diagnosis.Say("lower it, or raise max_speed", "速度を下げるか、max_speed を上げてください"))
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
			t.Get("to").Fail(diagnosis.Say("the train starts there already", "列車の始発地点と同じです"),
				diagnosis.Say("give another place, or leave to out to park the train", "別の場所を指定するか、留置するなら to を省いてください"))
			routed = false
		} else if hasFacing && facing != s.Direction {
			t.Get("direction").Fail(diagnosis.Say("from and to make this train run %s", "from と to によれば、この列車は%sです", diagnosis.Term(s.Direction)),
				diagnosis.Say("remove direction, which only a parked train needs", "direction を削除してください。必要なのは留置する列車だけです"))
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
		items = v.List(diagnosis.Verbatim(`["loop"]`))
	}
	for _, item := range items {
		i, ok := r.rulerNames.find(item)
		if !ok {
			continue
		}
		switch on, _ := world.Split(r.rulers[i].start); {
		case int(on) != i:
			item.Fail(diagnosis.Say("tracks that lie along one alignment are not told apart", "同じ基準線に沿う線路は区別されません"),
				diagnosis.Say("name the alignment, or give a stop with a track", "基準線を指定するか、停車駅に track を指定してください"))
		case len(via) == world.MostVia:
			item.Fail(diagnosis.Say("this makes more than %d", "%d 個を超えます", world.MostVia), diagnosis.Say("name fewer", "数を減らしてください"))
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
		t.Fail(diagnosis.Say("this makes more than %d trains", "列車が %d 本を超えます", mostTrains),
			diagnosis.Say("split the scenario", "シナリオを分割してください"))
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
		if !named && (folded == "" || folded[0] < '0' || folded[0] > '9') && !quantity.Length.Accepts(text) {
			v.Fail(diagnosis.Say("%s is neither a station nor a position", "%s は駅でも位置でもありません", diagnosis.Quote(text)), r.suggestPlace(text))
			return world.Place{Station: world.None}, false
		}
	}
	at, ok := r.readPosition(v)
	return world.Place{Station: world.None, At: at}, ok
}

func (r *reader) suggestPlace(text string) diagnosis.Words {
	if len(r.stations.names) == 0 {
		return diagnosis.Say(`add that [[station]], or give a position such as "300 m"`, `その [[station]] を加えるか、"300 m" のように位置を指定してください`)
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
