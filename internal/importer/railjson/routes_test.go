package railjson_test

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/importer/tracktest"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// published is what OSRD says of an infrastructure's routes. It is read here afresh, and not by the importer.
type published struct {
	Routes []struct {
		ID        string
		Entry     struct{ Type, ID string } `json:"entry_point"`
		Exit      struct{ Type, ID string } `json:"exit_point"`
		Direction string                    `json:"entry_point_direction"`
		Switches  map[string]string         `json:"switches_directions"`
	}
	Signals, Detectors []thing
	BufferStops        []thing `json:"buffer_stops"`
}

type thing struct {
	ID, Track, Direction string
	Position             float64
}

func find(things []thing, id string) thing {
	return things[slices.IndexFunc(things, func(t thing) bool { return t.ID == id })]
}

// signalsAt lists those that stand just before a detector, for trains going one way or, with "", either.
func (p *published) signalsAt(detector, direction string) (ids []string) {
	d := find(p.Detectors, detector)
	for _, s := range p.Signals {
		if s.Track == d.Track && math.Abs(s.Position-d.Position) <= 25 && (direction == "" || s.Direction == direction) {
			ids = append(ids, s.ID)
		}
	}
	return ids
}

// liesOf turns the positions of switches into those of the layout's points. Port 1 is the normal leg.
func liesOf(switches map[string]string) map[string]interlocking.Lie {
	lies := map[string]interlocking.Lie{}
	for name, group := range switches {
		a, b, moves := strings.Cut(group, "_")
		switch {
		case moves && a == "A":
			lies[name] = interlocking.Lie(b[1] - '1')
		case moves:
			lies[name+"a"], lies[name+"b"] = interlocking.Lie(a[1]-'1'), interlocking.Lie(b[1]-'1')
		}
	}
	return lies
}

// follow returns where a route comes to if it is followed past the signals at which no published route begins.
func follow(site *interlocking.Site, exit string, begins map[string]bool) string {
	i := slices.IndexFunc(site.Signals, func(s interlocking.Signal) bool { return s.Name == exit })
	if i < 0 {
		return exit
	}
	p := site.Signals[i].Passage
	for !begins[site.ExitName(p)] && len(site.Side(p).Links) == 1 {
		p = site.Side(p).Links[0].To
	}
	return site.ExitName(p)
}

func TestEveryPublishedRouteFromASignalIsInOurTable(t *testing.T) {
	// In tiny_infra a block signal must begin a route too, since a signal beyond it sends trains back past it.
	for name, want := range map[string]struct{ published, ours int }{"small_infra": {62, 62}, "tiny_infra": {5, 6}} {
		data := tracktest.Shared(t, "railjson/"+name+".json")
		var p published
		if err := json.Unmarshal(data, &p); err != nil {
			t.Fatal(err)
		}
		layout, begins, matched := reader.Import(t, data), map[string]bool{}, map[string]bool{}
		for _, route := range p.Routes {
			if route.Entry.Type == "Detector" {
				begins[p.signalsAt(route.Entry.ID, route.Direction)[0]] = true
			}
		}
		for _, route := range p.Routes {
			if route.Entry.Type != "Detector" {
				continue
			}
			entry, exits := p.signalsAt(route.Entry.ID, route.Direction)[0], []string{}
			if route.Exit.Type == "Detector" {
				exits = p.signalsAt(route.Exit.ID, "")
			} else {
				// Plain track that is joined up has the name of its longest part.
				exits = []string{strings.Replace(find(p.BufferStops, route.Exit.ID).Track, "bar_a", "foo_to_bar", 1) + ".buffer"}
			}
			i := slices.IndexFunc(layout.Logic.Table.Routes, func(ours interlocking.Route) bool {
				lies := map[string]interlocking.Lie{}
				for _, lock := range ours.Points {
					lies[lock.Points] = lock.Lie
				}
				return ours.Entry == entry && maps.Equal(lies, liesOf(route.Switches)) && slices.Contains(exits, follow(layout.Site, ours.Exit, begins))
			})
			if i < 0 {
				t.Fatalf("%s: no route leads from %s to %v by %v, as %s does", name, entry, exits, route.Switches, route.ID)
			}
			matched[layout.Logic.Table.Routes[i].ID] = true
		}
		if ours := len(layout.Logic.Table.Routes); len(matched) != want.published || ours != want.ours {
			t.Errorf("%s: %d of our %d routes are published ones", name, len(matched), ours)
		}
	}
}
