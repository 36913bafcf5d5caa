package gtfs

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// mostListedTrips bounds those of the routes that are taken, on all days.
const mostListedTrips = 1_000_000

// readTrips keeps those of the day.
func (f *feed) readTrips(date string) {
	routes, services := map[string]*route{}, map[string]*service{}
	for _, one := range f.routes {
		routes[one.id] = one
	}
	unknownRoutes := 0
	f.eachRow("trips.txt", []string{"trip_id", "route_id", "service_id"}, func(r *row) {
		t := &trip{route: routes[r.get("route_id")], id: r.get("trip_id"), line: r.Line, block: r.get("block_id"), shape: r.get("shape_id")}
		if id := r.get("route_id"); !f.isRoute[id] && t.id != "" && unknownRoutes < diagnosis.MostErrors {
			f.isRoute[id], unknownRoutes = true, unknownRoutes+1
			f.notes.Warn(r.Line, diagnosis.Say("there is no route %s, so its trips are left out", "経路 %s がないため、その便を除きました", diagnosis.Quote(id)), diagnosis.Say("add it to routes.txt", "routes.txt に加えてください"))
		}
		if t.route == nil {
			return
		}
		t.number, t.headsign, t.isUp = r.get("trip_short_name"), r.get("trip_headsign"), r.get("direction_id") == "1"
		id := r.get("service_id")
		if services[id] == nil {
			services[id] = &service{id: id, exceptions: map[day]bool{}}
		}
		t.service = services[id]
		t.service.trips++
		f.trips = append(f.trips, t)
		if len(f.trips) > mostListedTrips {
			r.giveUp(diagnosis.Say("its routes have more than %d trips", "対象の経路の便が %d 本を超えています", mostListedTrips), chooseFewer())
		}
	})
	f.readCalendars(services)
	if !f.notes.Failed() {
		f.chooseDay(date, services)
	}
	if f.notes.Failed() {
		return
	}
	f.keepTripsOfDay()
	f.checkTrains(len(f.trips), 0)
}

func (f *feed) keepTripsOfDay() {
	defer f.within("trips.txt")()
	named := map[*service]bool{}
	for _, t := range f.trips {
		if s := t.service; s.periods == nil && len(s.exceptions) == 0 && !named[s] && len(named) < diagnosis.MostErrors {
			named[s] = true
			f.notes.Warn(t.line, diagnosis.Say("service %s is in no calendar, so its trips are left out", "運行日 %s がどのカレンダーにもないため、その便を除きました", diagnosis.Quote(s.id)),
				diagnosis.Say("add it to calendar.txt", "calendar.txt に加えてください"))
		}
	}
	f.trips = slices.DeleteFunc(f.trips, func(t *trip) bool { return !t.service.runsOn(f.day) })
	f.tripsByID = map[string]*trip{}
	for _, t := range f.trips {
		if first := f.tripsByID[t.id]; first != nil {
			f.notes.Warn(t.line, diagnosis.Say("trip %s is listed on line %d too, and runs once", "便 %s は %d 行目にもあり、1 回だけ走ります", diagnosis.Quote(t.id), first.line), diagnosis.Say("give each trip its own id", "便ごとに別の id を付けてください"))
		} else {
			f.tripsByID[t.id] = t
		}
	}
	f.trips = slices.DeleteFunc(f.trips, func(t *trip) bool { return f.tripsByID[t.id] != t })
}
