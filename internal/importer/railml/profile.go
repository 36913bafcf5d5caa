package railml

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// change is an element that sets a value, and the span over which that holds.
type change struct {
	*element
	rawtrack.Span
}

// changes gives each of some elements the span from it to the next, going one way.
func (t *track) changes(elements []*element, going world.Direction) (changes []change) {
	for _, e := range elements {
		// One that lies before the track still sets the value with which that begins.
		if distance, ok := t.distance(e); ok {
			at, _ := rawtrack.Metres(min(max(distance, 0), t.Length.Metres()))
			changes = append(changes, change{e, rawtrack.Span{From: at, To: at}})
		}
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(going.Odometer(a.From), going.Odometer(b.From)) })
	next := [2]unit.Length{world.Down: t.Length}[going]
	for i := len(changes) - 1; i >= 0; i-- {
		at := changes[i].From
		changes[i].Span, next = rawtrack.Span{From: min(at, next), To: max(at, next)}, at
	}
	return changes
}

// addLimits takes the limits of every speed profile, of which the lowest holds. A change with no dir holds both ways, up to the next.
func (t *track) addLimits() {
	type series struct{ profile, dir string }
	var order []series
	lists := map[series][]*element{}
	for _, e := range t.source.All("trackElements", "speedChanges", "speedChange") {
		key := series{e.Get("profileRef") + " " + e.Get("trainCategory") + " " + e.Get("etcsTrainCategory"), e.Get("dir")}
		if lists[key] == nil {
			order = append(order, key)
		}
		lists[key] = append(lists[key], e)
	}
	// Each limit is copied to every piece of the track that it covers.
	const mostSeries = 64
	if len(order) > mostSeries {
		t.notes.Fail(t.Line, diagnosis.Say("%s has more than %d speed profiles, counting each direction", "%s の速度プロファイルが、方向別に数えて %d 個を超えています", draft.Plain(t.ID), mostSeries),
			diagnosis.Say("export only the profiles that you need", "必要なプロファイルだけを出力してください"))
		return
	}
	for _, key := range order {
		applies := rawtrack.BothWays
		going, oneWay := directions[key.dir]
		applies[going.Reverse()] = !oneWay
		for _, c := range t.changes(lists[key], going) {
			t.addLimit(c.element, c.Span, applies)
		}
	}
	for _, group := range t.source.All("infraAttrGroupRefs", "infraAttrGroupRef") {
		if usual := t.usualSpeeds[group.Get("ref")]; usual != nil && order == nil {
			t.addLimit(usual, rawtrack.Span{To: t.Length}, rawtrack.BothWays)
			break
		}
	}
}

func (t *track) addLimit(e *element, span rawtrack.Span, applies [2]bool) {
	// A restriction ends with "end" or, before railML 2.3, with a speed that no train has.
	const noLimit = 999
	if e.Get("vMax") == "end" {
		return
	}
	if kmh, ok := t.number(e, "vMax"); ok && kmh < noLimit {
		if speed, ok := t.Speed(originOf(e), kmh); ok {
			t.Limits = append(t.Limits, rawtrack.Limit{Span: span, Speed: speed, Applies: applies})
		}
	}
}

// addGradients takes a slope to climb toward a higher pos. If the track lists its changes only for the other way, they are read that way.
func (t *track) addGradients() {
	all, going := t.source.All("trackElements", "gradientChanges", "gradientChange"), world.Down
	elements := slices.DeleteFunc(slices.Clone(all), func(e *element) bool { return e.Get("dir") == "down" })
	if len(elements) == 0 {
		elements, going = all, world.Up
	}
	for _, c := range t.changes(elements, going) {
		if permille, ok := t.number(c.element, "slope"); ok {
			t.AddGradient(&t.Track, originOf(c.element), c.Span, permille*float64(going.Odometer(1)))
		}
	}
}
