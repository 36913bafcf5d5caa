package gtfs

import (
	"cmp"
	"fmt"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
)

// timetable returns nil if it notes an error.
func (f *feed) timetable() *timetable.Timetable {
	n := &network{patterns: f.patterns(), indexOf: map[place]int{}, between: map[[2]int]*run{}}
	f.findSystems(n.patterns)
	for _, p := range n.patterns {
		n.addRuns(p)
	}
	if len(n.places) > timetable.MostStations {
		f.notes.Fail(0, diagnosis.Say("the day's trains call at %d stations, and the limit is %d", "この日の列車は %d 駅に停まりますが、上限は %d 駅です", len(n.places), timetable.MostStations), chooseFewer())
		return nil
	}
	n.timeRuns()
	f.dropWrongCoordinates(n)
	n.measureByPlace()
	n.measureByFeed(func(cause, remedy diagnosis.Words) { f.notes.Warn(0, cause, remedy) })
	f.measureByShapes(n)
	n.findLinks()

	t := &timetable.Timetable{}
	for _, p := range n.places {
		t.Stations = append(t.Stations, timetable.Station{Name: p.station.name, English: p.station.english})
	}
	for _, r := range n.runs {
		if len(r.way) == 2 {
			t.Links = append(t.Links, r.link(n))
		}
	}
	for _, r := range f.routes {
		t.Classes = append(t.Classes, r.Class)
	}
	f.addTrains(t, n)
	return t
}

func (f *feed) addTrains(t *timetable.Timetable, n *network) {
	index, calls := map[*trip]int{}, 0
	for i, trip := range f.trips {
		index[trip] = i
	}
	for _, trip := range f.trips {
		train := trip.train()
		if next, runs := index[trip.forms]; runs {
			train.Forms = next
		}
		if len(trip.calls) > 1 {
			train.Calls = n.callsOf(trip)
		}
		t.Trains, calls = append(t.Trains, train), calls+len(train.Calls)
		if !f.checkTrains(len(t.Trains), calls) {
			return
		}
	}
}

// train returns all of it but its calls, and what it forms.
func (t *trip) train() timetable.Train {
	train := timetable.Train{ID: cmp.Or(draft.Plain(t.number), draft.Plain(t.id), "trip"), Class: t.route.index, Forms: timetable.None}
	train.Called = diagnosis.Say("trip %s", "便 %s", diagnosis.Quote(t.id))
	if t.repeat > 0 {
		train.ID = fmt.Sprintf("%s-%d", train.ID, t.repeat)
	}
	if t.headsign != "" {
		train.Remark = "For " + draft.Plain(t.headsign) + "."
	}
	if train.ID != t.id {
		train.Remark += " Trip " + diagnosis.Shorten(t.id, 100)
	}
	return train
}
