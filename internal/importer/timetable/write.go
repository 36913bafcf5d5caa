package timetable

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func (r *railway) write(tracksGiven bool, warnings scenarios.Problems) []byte {
	w := &draft.Writer{}
	w.Line("# Imported from %s, which has only stations and times. Each value\n"+
		"# that is marked as estimated or assumed is a guess: put in the true one if you know it.", r.source.Source)
	if csvfile.OneLine(r.source.Credit) != "" {
		w.Line("#\n# The source says of itself:")
		w.Comment("   ", r.source.Credit)
	}
	w.Warnings(warnings)
	w.Line("\nformat = %d\ntitle = %s", scenarios.Format, tomldoc.Quote(csvfile.OneLine(r.source.Title)))
	for _, l := range r.lines {
		r.writeLine(w, l, tracksGiven)
		for i, s := range l.stations {
			if s.home == l {
				r.writeStation(w, l, i)
			}
		}
		l.writeSections(w)
	}
	r.writeStock(w)
	r.writeTrains(w)
	return w.Bytes()
}

func (r *railway) writeLine(w *draft.Writer, l *line, tracksGiven bool) {
	isMain, last := l == r.lines[0], len(l.hops)
	if isMain {
		w.Line("\n[line]")
	} else {
		l.writeJunctions(w)
	}
	length := l.at(last)
	if l.rejoins() == nil {
		length += max(beyondTerminus, l.stations[last].given.platform)
	}
	w.Key("length", strconv.Quote(kilometres(length)), "")
	tracks, remark := "2", "estimated from where trains meet"
	if l.isAllSingle() {
		tracks = "1"
	}
	if l.hops[0].Metro {
		remark = "assumed"
	} else if l.failsAsSingle {
		remark = "estimated: in a trial run, the trains could not keep time on one track"
	}
	w.Key("tracks", tracks, unless(tracksGiven || l.hops[0].given.lineTracks != 0, remark))
	if isMain {
		r.writeSignalling(w)
	}
	w.Key("block_length", draft.Quoted(l.block()), "estimated from the closest trains")
}

func (l *line) writeJunctions(w *draft.Writer) {
	w.Line("\n[[branch]]\nid = %s", tomldoc.Quote(l.id))
	from, to := l.leaves(), l.rejoins()
	if from == nil {
		return
	}
	side := l.hops[0].sideAt(from)
	w.Line("from = %s\nside = %q", tomldoc.Quote(from.id), side)
	if to == nil {
		return
	}
	w.Line("to = %s", tomldoc.Quote(to.id))
	if l.hops[len(l.hops)-1].sideAt(to) == side {
		w.Line("to_side = %q", side)
	}
}

func (r *railway) writeSignalling(w *draft.Writer) {
	w.Key("speed_limit", draft.Quoted(r.speedLimit), "estimated from the fastest trains")
	// Where the file's distances cannot be fitted to the times, cautions would make every train late.
	if r.speedLimit > fastestByLamps || slices.ContainsFunc(r.hops, func(h *hop) bool { return h.Metro || h.Length > 0 }) {
		w.Key("protection", `"atc-onboard"`, "assumed")
		return
	}
	w.Key("protection", `"ats-p"`, "assumed")
	w.Key("aspects", "5", "assumed")
}

func (r *railway) writeStation(w *draft.Writer, l *line, i int) {
	s := l.stations[i]
	w.Line("\n[[station]]\nid = %s", tomldoc.Quote(s.id))
	if s.English != "" {
		w.Line("name = { en = %s, ja = %s }", tomldoc.Quote(s.English), tomldoc.Quote(s.Name))
	} else if s.Name != s.id {
		w.Line("name = %s", tomldoc.Quote(s.Name))
	}
	at, remark := kilometres(l.at(i)), "estimated from the running times"
	if l != r.lines[0] {
		at = l.id + "+" + at
	}
	if h := l.hops[max(i-1, 0)]; h.Length > 0 && !h.isSurveyed {
		remark = h.Measure
	}
	w.Key("at", tomldoc.Quote(at), unless(s.given.hasAt, remark))
	w.Key("length", draft.Metres(r.platformOf(s)), unless(s.given.platform > 0, "assumed"))
	if s.tracks > 0 {
		w.Key("tracks", strconv.Itoa(s.tracks), unless(s.given.hasTracks, "estimated: "+s.reason))
	}
	for direction, numbers := range s.tracksFor {
		if numbers != nil {
			w.Line("%s_tracks = %s", world.Direction(direction), strings.ReplaceAll(fmt.Sprint(numbers), " ", ", "))
		}
	}
	var names []string
	for track, number := range s.numbers {
		if number > 0 {
			names = append(names, fmt.Sprintf("%d is %s", number, s.Tracks[track]))
		}
	}
	if names != nil {
		w.Comment(" ", "Of the tracks, "+strings.Join(names, "; "))
	}
}

func (l *line) writeSections(w *draft.Writer) {
	if l.isAllSingle() {
		return
	}
	for from, to := 0, 0; from < len(l.hops); from = max(to, from+1) {
		for to = from; to < len(l.hops) && l.hops[to].single; {
			to++
		}
		// A section is named by stations with tracks, which the user may have denied an end of the line.
		ends := slices.DeleteFunc(slices.Clone(l.stations[from:to+1]), func(s *station) bool { return s.tracks == 0 })
		if len(ends) > 1 {
			w.Line("\n[[section]]\nfrom = %s\nto = %s", tomldoc.Quote(ends[0].id), tomldoc.Quote(ends[len(ends)-1].id))
			w.Key("tracks", "1", unless(l.hops[from].given.lineTracks != 0, "estimated: trains meet only at stations"))
		}
	}
}

func (r *railway) writeStock(w *draft.Writer) {
	shortest := r.platformOf(slices.MinFunc(r.stations, func(a, b *station) int { return cmp.Compare(r.platformOf(a), r.platformOf(b)) }))
	w.Line(`
# All of this is assumed. It is a lively train, so that it can make up time.
[[stock]]
id = "train"
length = %s
max_speed = %s
acceleration = "3.5 km/h/s"
service_brake = "4.5 km/h/s"
emergency_brake = "5.0 km/h/s"
patterns = { margins = [40, 20, 10] }`, draft.Metres(max(shortest*6/7/unit.Metre, 1)*unit.Metre), draft.Quoted(r.speedLimit))
}

func kilometres(l unit.Length) string { return fmt.Sprintf("%.10g km", math.Round(l.Metres()*10)/1e4) }
