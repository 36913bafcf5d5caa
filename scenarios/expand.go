package scenarios

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Expand returns the scenario as a layout, with the same names, which runs to the same times.
// All that does not describe the track stays as it is written. A layout is returned whole.
func (f File) Expand() ([]byte, error) {
	r, err := f.readScenario()
	if err != nil {
		return nil, err
	}
	if r.plan.Network != nil {
		return f.Data, nil
	}
	w := &layoutWriter{reader: r, network: r.layout.Tracks()}
	lists, written := w.lists(), false
	text := r.doc.Edit(func(path []string, lines string) string {
		if slices.Contains([]string{"line", "branch", "station", "section", "signal", "interlocking"}, path[0]) {
			lines = ""
		}
		// Keys of the top level must come before the first header.
		if written || !startsWithHeader(lines) {
			return lines
		}
		written = true
		return lists + lines
	})
	if text = strings.TrimRight(text, "\n") + "\n\n"; !written {
		text += lists
	}
	return []byte(text + w.defaults()), nil
}

// startsWithHeader reports whether the first of some lines that is not a comment is the header of a table.
func startsWithHeader(lines string) bool {
	for line := range strings.Lines(lines) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			return line[0] == '['
		}
	}
	return false
}

// layoutWriter writes the track of a line as that of a layout.
type layoutWriter struct {
	*reader
	network *world.Network
}

// entry is an inline table as it is written.
type entry []string

func (e *entry) add(key, value string) { *e = append(*e, key+" = "+value) }

func (e *entry) addIf(wanted bool, key, value string) {
	if wanted {
		e.add(key, value)
	}
}

func (e entry) String() string { return "{ " + strings.Join(e, ", ") + " }" }

func list[T any](key string, items []T, write func(int, T, *entry)) string {
	if len(items) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString(key + " = [\n")
	for i, item := range items {
		var e entry
		write(i, item, &e)
		fmt.Fprintf(&b, "  %s,\n", e)
	}
	return b.String() + "]\n"
}

func metres(length unit.Length) string {
	return strconv.FormatFloat(length.Metres(), 'f', -1, 64) + " m"
}

func quoted(value any) string { return tomldoc.Quote(fmt.Sprint(value)) }

func speed(s unit.Speed) string { return quoted(strconv.FormatFloat(s.KMH(), 'f', -1, 64) + " km/h") }

func directions(permitted [2]bool) string {
	return quoted(world.Direction(slices.Index(permitted[:], true)))
}

func (w *layoutWriter) position(p unit.Length) string {
	on, distance := world.Split(p)
	return quoted(w.network.Alignments[on].ID + "+" + metres(distance))
}

func (w *layoutWriter) spot(s world.Spot) string {
	return quoted(w.network.Tracks[s.Track].ID + "+" + metres(s.At))
}

func (w *layoutWriter) lists() string {
	n := w.network
	return list("alignment", n.Alignments, func(_ int, a world.Alignment, e *entry) {
		e.add("id", quoted(a.ID))
		e.add("length", quoted(metres(a.Length)))
	}) + list("track", n.Tracks, w.track) + list("points", n.Points, func(_ int, p world.Points, e *entry) {
		e.add("id", quoted(p.ID))
		e.addIf(p.Sprung, "sprung", "true")
		*e = append(*e, `clearance = "0 m", throw_time = "0 s", reverse_speed = "none", trailable = true`)
	}) + list("joint", n.Joints, func(_ int, s world.Spot, e *entry) { e.add("at", w.spot(s)) }) +
		list("track_circuit", w.layout.Interlocking().Site.Circuits, w.trackCircuit) + list("signal", n.Signals, w.signal) +
		list("station", w.line.Stations, w.station) + list("section", n.Sections, func(_ int, s world.TrackSection, e *entry) {
		e.add("id", quoted(s.ID))
		e.add("track", quoted(n.Tracks[s.Track].ID))
		addCircuit(e, s.Circuit)
	}) + "\n"
}

func (w *layoutWriter) track(_ int, t world.Track, e *entry) {
	e.add("id", quoted(t.ID))
	e.add("from", quoted(t.From))
	e.add("to", quoted(t.To))
	e.add("length", quoted(metres(t.Length)))
	e.add("along", w.position(t.Start))
	e.addIf(t.Permitted != [2]bool{true, true}, "direction", directions(t.Permitted))
	e.addIf(t.SpeedLimit > 0, "speed_limit", speed(t.SpeedLimit))
	if p := t.Protection; p != nil && p[world.Down] == p[world.Up] {
		e.add("protection", quoted(p[world.Down]))
	} else if p != nil {
		e.add("protection", fmt.Sprintf("{ down = %s, up = %s }", quoted(p[world.Down]), quoted(p[world.Up])))
	}
}

func (w *layoutWriter) trackCircuit(_ int, c interlocking.Circuit, e *entry) {
	piece := &w.layout.Interlocking().Site.Pieces[c.Pieces[0]]
	e.add("id", quoted(c.Name))
	e.add("at", quoted(piece.Track+"+"+metres(piece.Offset+piece.Length/2/unit.Millimetre*unit.Millimetre)))
}

func aspectsOf(sequence signaling.Sequence) string {
	var names []string
	for _, aspect := range slices.Backward(litAspects) {
		if sequence.Has(aspect) {
			names = append(names, aspect.String())
		}
	}
	return quoted(strings.Join(names, "-"))
}

func (w *layoutWriter) signal(_ int, s world.TrackSignal, e *entry) {
	e.add("id", quoted(s.ID))
	e.add("at", w.spot(s.Spot))
	e.addIf(s.Direction == world.Up, "direction", quoted(s.Direction))
	e.addIf(s.Kind != signaling.BlockSignal, "kind", quoted(s.Kind))
	e.addIf(s.Automatic, "automatic", "true")
	e.addIf(s.Aspects != usualAspects(s.Kind, w.line.Aspects), "aspects", aspectsOf(s.Aspects))
	e.addIf(s.Sighting != w.line.Sighting, "sighting", quoted(metres(s.Sighting)))
}

func (w *layoutWriter) station(id int, s world.Station, e *entry) {
	e.add("id", quoted(s.ID))
	if s.Name.Japanese != "" {
		e.add("name", fmt.Sprintf("{ en = %s, ja = %s }", quoted(s.Name.English), quoted(s.Name.Japanese)))
	} else {
		e.addIf(s.Name.English != "", "name", quoted(s.Name.English))
	}
	var platforms []string
	for _, p := range w.network.Platforms {
		if p.Station != world.StationID(id) {
			continue
		}
		platform := entry{"from = " + w.position(p.From), "to = " + w.position(p.To)}
		if p.Track != world.None {
			start := w.network.Tracks[p.Track].Start
			platform = entry{fmt.Sprint("track = ", p.Number), "from = " + w.spot(world.Spot{Track: p.Track, At: p.From - start}), "to = " + w.spot(world.Spot{Track: p.Track, At: p.To - start})}
		}
		platforms = append(platforms, platform.String())
	}
	e.add("platform", "["+strings.Join(platforms, ", ")+"]")
}

// addCircuit names a built-in direction circuit, and writes any other out.
func addCircuit(e *entry, c *relay.Circuit) {
	if c == nil {
		return
	}
	for _, system := range relay.Systems() {
		if source, _ := relay.Source(system); bytes.Equal(source, c.Source()) {
			e.add("system", quoted(system))
			return
		}
	}
	e.add("circuit", "{ text = "+quoted(string(c.Source()))+" }")
}

// defaults writes the tables [line] and [interlocking].
func (w *layoutWriter) defaults() string {
	line, locking := w.line, w.table.locking
	keys := entry{"[line]"}
	keys.add("speed_limit", speed(line.SpeedLimit))
	keys.add("protection", quoted(line.Protection))
	addCircuit(&keys, line.Circuit)
	keys.add("aspects", aspectsOf(line.Aspects))
	keys.add("sighting", quoted(metres(line.Sighting)))
	keys.add("train_sighting", quoted(metres(line.TrainSighting)))
	keys.addIf(!line.LampProving, "lamp_proving", "false")
	var codes []string
	for _, code := range line.SpeedCodes {
		codes = append(codes, speed(code))
	}
	keys.addIf(!slices.Equal(line.SpeedCodes, signaling.StandardCodes()), "speed_codes", "["+strings.Join(codes, ", ")+"]")
	keys = append(keys, list("gradient", line.Gradients, func(_ int, g world.Gradient, e *entry) {
		*e = entry{"from = " + w.position(g.From), "to = " + w.position(g.To)}
		e.add("permille", strconv.FormatFloat(float64(g.Slope)/float64(unit.Permille), 'f', -1, 64))
	})+list("restriction", line.Restrictions, func(_ int, r world.Restriction, e *entry) {
		*e = entry{"from = " + w.position(r.From), "to = " + w.position(r.To), "speed_limit = " + speed(r.SpeedLimit)}
		e.addIf(r.DerailSpeed > 0, "derail_speed", speed(r.DerailSpeed))
		e.addIf(r.Applies != [2]bool{true, true}, "direction", directions(r.Applies))
	}), "[interlocking]")
	keys.addIf(locking.Practice.Overlap > 0, "overlap", quoted(metres(locking.Practice.Overlap)))
	keys.add("flank_protection", strconv.FormatBool(locking.Practice.FlankProtection))
	keys.addIf(locking.Practice.Release != world.UsualRelease, "release", quoted(strconv.FormatFloat(locking.Practice.Release.Seconds(), 'f', -1, 64)+" s"))
	keys.addIf(locking.ApproachBySight, "approach", `"sight"`)
	keys.addIf(w.table.path != "", "table", quoted(w.table.path))
	return strings.Join(keys, "\n") + "\n"
}
