package railml

import (
	"cmp"
	"slices"
	"sort"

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

// addLimits takes the limits of every speed profile, of which the lowest holds. A change with no dir holds both ways.
func (t *track) addLimits() {
	var order []string
	lists := map[string][]*element{}
	for _, e := range slices.DeleteFunc(t.source.All("trackElements", "speedChanges", "speedChange"), isOutOfUse) {
		key := e.Get("profileRef") + " " + e.Get("trainCategory") + " " + e.Get("etcsTrainCategory")
		if lists[key] == nil {
			order = append(order, key)
		}
		lists[key] = append(lists[key], e)
	}
	// Each limit is copied to every piece of the track that it covers.
	const mostProfiles = 32
	if len(order) > mostProfiles {
		t.notes.Fail(t.Line, diagnosis.Say("%s has more than %d speed profiles", "%s の速度プロファイルが %d 個を超えています", draft.Plain(t.ID), mostProfiles),
			diagnosis.Say("export only the profiles that you need", "必要なプロファイルだけを出力してください"))
		return
	}
	for _, key := range order {
		t.addProfile(lists[key])
	}
	for _, group := range t.source.All("infraAttrGroupRefs", "infraAttrGroupRef") {
		if usual := t.usualSpeeds[group.Get("ref")]; usual != nil && order == nil {
			t.addLimit(usual, rawtrack.Span{To: t.Length}, rawtrack.BothWays)
			break
		}
	}
}

// addProfile takes the changes of one profile. Each holds up to the next that applies the same way.
func (t *track) addProfile(all []*element) {
	var notDown, down, undirected []*element
	for _, e := range all {
		switch e.Get("dir") {
		case "down":
			down = append(down, e)
		case "up":
			notDown = append(notDown, e)
		default:
			notDown, undirected = append(notDown, e), append(undirected, e)
		}
	}
	// A change with no dir holds toward a higher pos, so only for trains that run that way is it in one series with the rest.
	for _, c := range t.changes(notDown, world.Down) {
		t.addLimit(c.element, c.Span, [2]bool{world.Down: true})
	}
	against := t.changes(down, world.Up)
	for _, c := range against {
		t.addLimit(c.element, c.Span, [2]bool{world.Up: true})
	}
	for _, c := range t.changes(undirected, world.Down) {
		// The first change that a train meets within the span ends it.
		i := sort.Search(len(against), func(i int) bool { return against[i].To < c.To })
		if i < len(against) {
			c.From = max(c.From, against[i].To)
		}
		t.addLimit(c.element, c.Span, [2]bool{world.Up: true})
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
