package rawtrack

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// writer writes the scenario, with a line for each thing and a remark on where it came from.
type writer struct {
	draft.Writer
	*network
}

// write returns the text, and where in it the line of the first train begins.
func (n *network) write(file string, warnings diagnosis.Problems, journeys []journey) (text []byte, firstTrain int) {
	w := &writer{network: n}
	w.header(filepath.Base(file), warnings)
	w.list("track", w.trackRows())
	w.list("points", w.pointsRows())
	w.list("signal", w.signalRows())
	w.list("joint", w.jointRows())
	w.Line("\n# Sample trains, so that it runs at once. They are not from the file.\ntrain = [")
	firstTrain = w.Len()
	for i, j := range journeys {
		w.train(i, j)
	}
	w.Line("]")
	w.line()
	for _, s := range n.stations {
		w.station(s)
	}
	w.stock()
	return w.Bytes(), firstTrain
}

func (w *writer) header(file string, warnings diagnosis.Problems) {
	w.Comment(" ", fmt.Sprintf("Imported from %s (%s). What the file does not say is marked \"guess\".", csvfile.OneLine(file), w.Format))
	w.Comment(" ", w.Credit)
	c := w.count()
	w.Line("#\n# Track: %s. Sets of points: %d. Diamonds: %d. Signals: %d from the file, %d guessed.", c.length, c.points, c.diamonds, c.signals-c.guessedSignals, c.guessedSignals)
	w.Line("# Buffer stops: %d from the file, %d guessed. Open ends: %d. Stations: %d.", c.buffers-c.guessedBuffers, c.guessedBuffers, c.openEnds, len(w.stations))
	w.Warnings(warnings)
	w.Line("\nformat = 1")
	w.Key("title", tomldoc.Quote(draft.Plain(file)), "")
	if w.Credit != "" {
		// The window and the reports show this, and they too must carry the credit.
		w.Key("description", tomldoc.Quote(csvfile.OneLine(w.Credit)), "")
	}
}

// row is an inline table, and the remarks on it.
type row struct{ keys, remarks []string }

func (r *row) set(key, value string) { r.keys = append(r.keys, key+" = "+value) }

func (r *row) text(key, value string) { r.set(key, tomldoc.Quote(value)) }

// remark adds one if a condition holds.
func (r *row) remark(holds bool, text string) {
	if holds && text != "" {
		r.remarks = append(r.remarks, text)
	}
}

func (w *writer) row(r row) {
	line := "  { " + strings.Join(r.keys, ", ") + " },"
	if r.remarks != nil {
		line += " # " + csvfile.OneLine(strings.Join(r.remarks, "; "))
	}
	w.Line("%s", line)
}

func (w *writer) list(key string, rows []row) {
	if rows == nil {
		return
	}
	w.Line("\n%s = [", key)
	for _, r := range rows {
		w.row(r)
	}
	w.Line("]")
}

func (t *track) place(at unit.Length) string { return t.Name + "+" + quantity.Length.Format(at) }

func (s step) endName() string {
	switch p := s.ahead(); {
	case p.crosses():
		return p.name + "." + portNames[p.kind][p.number]
	case s.isRing():
		return s.Name + " ring"
	case s.buffer[s.heading]:
		return "buffer"
	}
	return "open"
}

func (w *writer) trackRows() (rows []row) {
	for _, t := range w.tracks {
		var r row
		r.text("id", t.Name)
		r.text("from", step{t, world.Up}.endName())
		r.text("to", step{t, world.Down}.endName())
		r.set("length", draft.Metres(t.Length))
		if t.speedLimit > 0 {
			r.text("speed_limit", quantity.Speed.Format(t.speedLimit))
		}
		for _, heading := range directions {
			if t.Barred[heading] {
				r.text("direction", heading.Reverse().String())
			}
		}
		r.remark(true, draft.Plain(t.ID))
		r.remark(t.bufferGuessed != [2]bool{}, "guess: buffer stop")
		r.remark(t.lengthened, "guess: length")
		r.remark(t.speedGuessed, "guess: speed")
		r.remark(t.tooShort, "guess: one-way, since it has no room for a signal")
		rows = append(rows, r)
	}
	return rows
}

func (w *writer) pointsRows() (rows []row) {
	for _, j := range w.junctions {
		var r row
		r.text("id", j.name)
		if j.clearance != world.UsualClearance {
			r.set("clearance", draft.Metres(j.clearance))
		}
		switch {
		case j.kind == diamond:
		case j.node.ReverseSpeed > 0:
			r.text("reverse_speed", quantity.Speed.Format(j.node.ReverseSpeed))
		case w.GivesAllLimits:
			r.text("reverse_speed", "none")
		}
		if j.kind == points && j.node.ThrowTime > 0 {
			r.set("throw_time", draft.Quoted(j.node.ThrowTime))
		}
		r.remark(true, draft.Plain(j.node.ID))
		r.remark(j.clearance != world.UsualClearance, "guess: clearance")
		rows = append(rows, r)
	}
	return rows
}

func (w *writer) signalRows() (rows []row) {
	for _, t := range w.tracks {
		for _, s := range t.signals {
			var r row
			r.text("id", s.Name)
			r.text("at", t.place(s.At))
			r.text("direction", s.Direction.String())
			r.text("kind", s.Kind.String())
			r.remark(true, draft.Plain(s.ID))
			r.remark(s.guessed, "guess")
			r.remark(s.moved, "guess: moved")
			rows = append(rows, r)
		}
	}
	return rows
}

func (w *writer) jointRows() (rows []row) {
	for _, t := range w.tracks {
		for _, j := range t.joints {
			var r row
			r.text("at", t.place(j.At))
			r.remark(true, draft.Plain(j.ID))
			r.remark(j.ID == "", "guess")
			rows = append(rows, r)
		}
	}
	return rows
}

func (w *writer) train(index int, j journey) {
	const first, headway = unit.Time(6 * unit.Hour), unit.Minute
	name := func(s stand) string {
		if s.platform != nil {
			return s.platform.station.id
		}
		return s.place(s.at)
	}
	var r row
	r.text("id", fmt.Sprint(index+1, "M"))
	r.text("stock", "sample")
	r.text("from", name(j.from))
	if j.from.platform != nil {
		r.set("track", fmt.Sprint(j.from.platform.number))
	}
	r.text("direction", j.from.heading.String())
	r.text("to", name(j.to))
	if j.calls {
		r.text("stops", "all")
	}
	r.text("depart", first.Add(unit.Duration(index)*headway).String())
	w.row(r)
}

func (w *writer) line() {
	var gradients, restrictions []row
	span := func(t *track, s Span) (r row) {
		r.text("from", t.place(s.From))
		r.text("to", t.place(s.To))
		return r
	}
	for _, t := range w.tracks {
		for _, g := range t.Gradients {
			r := span(t, g.Span)
			r.set("permille", fmt.Sprint(float64(g.Slope)/float64(unit.Permille)))
			gradients = append(gradients, r)
		}
		for _, limit := range t.restrictions {
			r := span(t, limit.Span)
			r.text("speed_limit", quantity.Speed.Format(limit.Speed))
			if limit.Applies != BothWays {
				r.text("direction", restrictedWay(limit).String())
			}
			restrictions = append(restrictions, r)
		}
	}
	w.Line("\n[line]")
	w.Key("speed_limit", tomldoc.Quote(quantity.Speed.Format(w.lineSpeed)), "guess: for the tracks that have none")
	w.Key("protection", `"ats-p"`, "guess")
	w.list("gradient", gradients)
	w.list("restriction", restrictions)
}

func (w *writer) station(s *station) {
	w.Line("\n[[station]]")
	w.Key("id", tomldoc.Quote(s.id), "")
	if name := csvfile.OneLine(s.name); name != s.id {
		w.Key("name", tomldoc.Quote(diagnosis.Shorten(name, 200)), "")
	}
	w.Line("platform = [")
	for _, p := range s.platforms {
		var r row
		r.set("track", fmt.Sprint(p.number))
		r.text("from", p.track.place(p.From))
		r.text("to", p.track.place(p.To))
		r.remark(true, draft.Plain(p.ID))
		r.remark(p.guessed, "guess: length")
		r.remark(!p.numberKnown && len(s.platforms) > 1, "guess: number")
		w.row(r)
	}
	w.Line("]")
}

// stock is short enough for every station, and strong enough for the steepest gradient.
func (w *writer) stock() {
	// A gradient of 28 ‰ takes 1 km/h/s, and ordinary stock has 1 km/h/s to spare.
	const slopePerRate = 28 * unit.Permille
	length, extra := longestSample, unit.Acceleration(0)
	for _, s := range w.stations {
		length = min(length, s.platforms[0].Length())
	}
	for _, t := range w.tracks {
		for _, g := range t.Gradients {
			extra = max(extra, unit.Acceleration(max(g.Slope, -g.Slope)/slopePerRate)*unit.KMHPerSecond)
		}
	}
	w.Line("\n[[stock]]")
	w.Key("id", `"sample"`, "guess: all of it")
	w.Key("length", draft.Metres(length), "")
	w.Key("max_speed", `"100 km/h"`, "")
	w.Key("acceleration", draft.Quoted(25*unit.KMHPerSecond/10+extra), "")
	w.Key("service_brake", draft.Quoted(4*unit.KMHPerSecond+extra), "")
	w.Key("emergency_brake", draft.Quoted(45*unit.KMHPerSecond/10+extra), "")
}
