package gtfs

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
)

const mostRoutes = 100_000

var colourDigits = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[0-9a-f]{6}$`) })

// readRoutes keeps those that are wanted, or with none the rail routes.
func (f *feed) readRoutes(wanted []string) {
	var all []*route
	f.isRoute = map[string]bool{}
	f.eachRow("routes.txt", []string{"route_id", "route_type"}, func(r *row) {
		if len(r.Cells) == 1 {
			return
		}
		routeType, hasType := r.number("route_type")
		one := &route{id: r.get("route_id"), longName: r.get("route_long_name"), agency: r.get("agency_id")}
		if hasType {
			one.mode = modeOf(int(routeType))
		}
		one.Name = cmp.Or(draft.Plain(r.get("route_short_name")), draft.Plain(one.longName), draft.Plain(one.id), "route")
		if digits := strings.TrimPrefix(diagnosis.Fold(r.get("route_color")), "#"); colourDigits().MatchString(digits) {
			one.Colour = "#" + digits
		}
		all, f.isRoute[one.id] = append(all, one), true
		if len(all) > mostRoutes {
			r.giveUp(diagnosis.Say("it has more than %d routes", "経路が %d 件を超えています", mostRoutes), cutDown())
		}
	})
	if f.notes.Failed() {
		return
	}
	if len(wanted) > 0 {
		f.routes = f.chooseRoutes(all, wanted)
	} else {
		f.routes = f.railRoutes(all)
	}
	for i, one := range f.routes {
		one.index = i
		f.about.noteAgency(one.agency)
	}
}

func (f *feed) railRoutes(all []*route) []*route {
	rail := slices.DeleteFunc(slices.Clone(all), func(r *route) bool { return r.mode == notRail })
	remedy := diagnosis.Say("to take a route as a railway all the same, name it with --route", "それでも鉄道として取り込む経路は、--route で指定してください")
	if len(rail) == 0 {
		f.notes.Fail(0, diagnosis.Say("none of its %d routes is a railway, by its route_type", "route_type によると、%d 件の経路に鉄道はありません", len(all)), remedy)
	} else if len(rail) < len(all) {
		f.notes.Warn(0, diagnosis.Say("routes that are not railways are left out: %d of %d", "%[2]d 件の経路のうち %[1]d 件は鉄道でないため除きました", len(all)-len(rail), len(all)), remedy)
	}
	return rail
}

// chooseRoutes takes each by its id, or else by its names.
func (f *feed) chooseRoutes(all []*route, wanted []string) []*route {
	chosen := map[*route]bool{}
	var ids []string
	for _, one := range all {
		ids = append(ids, one.id)
	}
	for _, name := range wanted {
		if i := slices.Index(ids, strings.TrimSpace(name)); i >= 0 {
			chosen[all[i]] = true
			continue
		}
		found := false
		for _, one := range all {
			if slices.ContainsFunc([]string{one.id, one.Name, one.longName}, func(own string) bool { return own != "" && diagnosis.Fold(own) == diagnosis.Fold(name) }) {
				chosen[one], found = true, true
			}
		}
		if !found {
			f.notes.Fail(0, diagnosis.Say("it has no route %s", "経路 %s はありません", diagnosis.Quote(name)), diagnosis.Suggest(name, ids))
		}
	}
	return slices.DeleteFunc(all, func(r *route) bool { return !chosen[r] })
}
