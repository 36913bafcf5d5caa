package timetable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/world"
)

func (r *railway) writeTrains(w *draft.Writer) {
	classes := r.writeClasses(w)
	hasRing := slices.ContainsFunc(r.lines, func(l *line) bool { return l.rejoins() != nil })
	for _, t := range r.trains {
		origin, destination := r.all[t.origin().Station], r.all[t.destination().Station]
		w.Line("")
		w.Comment(" ", t.Remark)
		w.Line("[[train]]\nid = %s", tomldoc.Quote(t.id))
		if t.Class != None {
			w.Line("class = %s", tomldoc.Quote(classes[t.Class]))
		}
		w.Line("stock = \"train\"\nfrom = %s", tomldoc.Quote(origin.id))
		if track := origin.numberOf(t.origin()); track > 0 && t.formedBy == nil {
			w.Line("track = %d", track)
		}
		w.Key("depart", `"`+written(t.origin().Depart)+`"`, unless(!t.guessedDeparture, "estimated from its first time"))
		w.Line("to = %s", tomldoc.Quote(destination.id))
		if t.destination().IsTimed() {
			w.Line("arrive = %q", written(t.destination().Arrive))
		}
		w.Line("dwell = %s", draft.Quoted(dwell))
		if t.forms != nil && destination.tracks > 0 {
			w.Line("forms = %s", tomldoc.Quote(t.forms.id))
		}
		if via := t.chords(); via != nil {
			w.Line("via = [%s]", strings.Join(via, ", "))
		}
		if stops := r.stopsOf(t, hasRing); stops != nil {
			w.Line("stops = [\n  { %s },\n]", strings.Join(stops, " },\n  { "))
		}
	}
}

// writeClasses writes those that some train has, and returns the id of each class.
func (r *railway) writeClasses(w *draft.Writer) []string {
	names, used := make([]string, len(r.source.Classes)), make([]bool, len(r.source.Classes))
	for _, t := range r.trains {
		if t.Class != None {
			names[t.Class], used[t.Class] = r.source.Classes[t.Class].Name, true
		}
	}
	ids := draft.Distinct(names)
	for i, class := range r.source.Classes {
		if !used[i] {
			continue
		}
		w.Line("\n[[class]]\nid = %s", tomldoc.Quote(ids[i]))
		if class.Name != ids[i] {
			w.Line("name = %s", tomldoc.Quote(class.Name))
		}
		if class.Colour != "" {
			w.Line("colour = %q", class.Colour)
		}
	}
	return ids
}

// chords lists the branches that a train uses and that have no station of their own to show it.
func (t *train) chords() (ids []string) {
	for _, h := range t.hops {
		if h.line.rejoins() == nil || len(h.line.hops) > 1 {
			continue
		}
		if id := tomldoc.Quote(h.line.id); !slices.Contains(ids, id) && len(ids) < world.MostVia {
			ids = append(ids, id)
		}
	}
	return ids
}

// stopsOf returns the keys of each entry of a train's stops. A pass is listed only if it tells something, as every one may where there are two ways round.
func (r *railway) stopsOf(t *train, hasRing bool) (entries []string) {
	origin, destination := t.origin().Station, t.destination().Station
	var listed []int
	for i := 1; i < len(t.hops); i++ {
		c := &t.calls[i]
		if c.Stops || c.IsTimed() || hasRing || r.all[c.Station].numberOf(c) > 0 {
			entries, listed = append(entries, r.entryOf(c)), append(listed, c.Station)
		}
	}
	// An entry for an end of the journey carries its track, or keeps an earlier call there from being taken for that end.
	if r.all[destination].numberOf(t.destination()) > 0 || listed != nil && listed[len(listed)-1] == destination {
		entries = append(entries, r.entryOf(&Call{destination, true, Untimed, Untimed, t.destination().Track}))
	}
	if listed != nil && listed[0] == origin || listed == nil && entries != nil && origin == destination {
		entries = slices.Insert(entries, 0, r.entryOf(&Call{origin, true, Untimed, Untimed, 0}))
	}
	return entries
}

func (r *railway) entryOf(c *Call) string {
	s := r.all[c.Station]
	entry := "station = " + tomldoc.Quote(s.id)
	switch {
	case !c.Stops && c.IsTimed():
		entry += fmt.Sprintf(", pass = %q", written(c.Last()))
	case !c.Stops:
		entry += ", pass = true"
	default:
		if c.Arrive != Untimed {
			entry += fmt.Sprintf(", arrive = %q", written(c.Arrive))
		}
		if c.Depart != Untimed {
			entry += fmt.Sprintf(", depart = %q", written(c.Depart))
		}
		if c.Arrive != Untimed && c.Arrive == c.Depart {
			// Otherwise the train would not wait at all.
			entry += ", dwell = " + draft.Quoted(dwell)
		}
	}
	if track := s.numberOf(c); track > 0 {
		entry += fmt.Sprintf(", track = %d", track)
	}
	return entry
}

func unless(given bool, remark string) string {
	if given {
		return ""
	}
	return remark
}
