package counterexample

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// A trolley is short and slow, so that it stops where it is put and fits into any circuit.
// A racer can reach points before they have moved, and cannot stop short of a train that comes into sight.
const (
	trolley, racer = "trolley", "racer"
	trolleyLength  = 4 * unit.Metre
	// standOff is how far before its signal a train is put down.
	standOff = 12 * unit.Metre

	stockText = `
[[stock]]
id = %q
length = 4
max_speed = %d
acceleration = 15
service_brake = %d
emergency_brake = %[3]d
brake_delay = 0
`
	rulesText = `
[rules]
dispatcher = "manual"
restricted_movement = "none"
`
)

// matchRows gives each row of the table a derived row to stand for it, since a [[route]] can change one and cannot add one.
// If there are too few, the routes that are needed come first. A derived row that is left over is never set, so it does nothing.
func (g *ground) matchRows(needed ...il.RouteID) []int {
	routes := g.Logic.Table.Routes
	rows, taken := slices.Repeat([]int{il.None}, len(routes)), make([]bool, len(g.derived))
	match := func(id int, fits func(own, derived *il.Route) bool) {
		for i := 0; i < len(g.derived) && id != il.None && rows[id] == il.None; i++ {
			if !taken[i] && fits(&routes[id], &g.derived[i]) {
				rows[id], taken[i] = i, true
			}
		}
	}
	tests := []func(own, derived *il.Route) bool{
		func(own, derived *il.Route) bool { return own.ID == derived.ID },
		func(own, derived *il.Route) bool { return own.Entry == derived.Entry && own.Exit == derived.Exit },
		func(_, _ *il.Route) bool { return true },
	}
	for _, fits := range tests {
		for _, id := range needed {
			match(int(id), fits)
		}
	}
	for _, fits := range tests {
		for id := range routes {
			match(id, fits)
		}
	}
	return rows
}

// writeRows writes each cell in which the table differs from the derived one.
func (t *take) writeRows(b *strings.Builder) {
	for id, own := range t.Logic.Table.Routes {
		if t.rows[id] == il.None {
			continue
		}
		derived := &t.derived[t.rows[id]]
		own.Conflicts = nil
		for _, other := range t.Logic.Rows[id].Conflicts {
			if t.rows[other] != il.None {
				own.Conflicts = append(own.Conflicts, t.derived[t.rows[other]].ID)
			}
		}
		var cells string
		for _, column := range il.Columns()[1:] {
			if items := tablefile.Items(&own, column); !slices.Equal(items, tablefile.Items(derived, column)) {
				cells += fmt.Sprintf("%s = %s\n", column, tomldoc.Quote(strings.Join(items, " ")))
			}
		}
		if cells == "" {
			continue
		}
		fmt.Fprintf(b, "\n# Route %s, where it differs from the row that the track calls for.\n[[route]]\nid = %s\n%s", diagnosis.Blank(own.ID), tomldoc.Quote(derived.ID), cells)
	}
}

func (g *ground) place(m mark) string {
	piece := g.site.Piece(m.on)
	if world.Direction(m.on.Heading()) == world.Up {
		m.into = piece.Length - m.into
	}
	at := (piece.Offset + m.into) / unit.Millimetre * unit.Millimetre
	return tomldoc.Quote(piece.Track + "+" + strconv.FormatFloat(at.Metres(), 'f', -1, 64) + " m")
}

func (t *take) writeTrain(b *strings.Builder, a *actor) {
	fmt.Fprintf(b, "\n[[train]]\nid = %q\nstock = %q\nfrom = %s\ndirection = %q\n", a.name(), a.stock, t.place(a.from), world.Direction(a.from.on.Heading()))
	// A place along an alignment does not tell the tracks of a station apart.
	track := t.site.Piece(a.from.on).Track
	isAligned := slices.ContainsFunc(t.tracks, func(other world.Track) bool { return other.ID == track && other.Aligned })
	for _, p := range t.Platforms {
		if p.Track == track && isAligned {
			fmt.Fprintf(b, "track = %d\n", p.Number)
			break
		}
	}
	if a.way != nil {
		fmt.Fprintf(b, "driver = \"ideal\"\ndepart = %s\nto = %s\ndwell = \"1 h\"\n", clock(a.depart), t.place(t.destination(a)))
	}
}

// destination is at the end of a train's way, or a little short of that.
func (t *take) destination(a *actor) mark {
	last := len(a.way) - 1
	for last > 0 && t.site.Piece(a.way[last]).Length == 0 {
		last--
	}
	length := t.site.Piece(a.way[last]).Length
	return mark{a.way[last], max(length-unit.Metre, length/2)}
}

// text returns the scenario as it stands. It runs until a time, unless that is unit.Never.
func (t *take) text(end unit.Time) []byte {
	var b strings.Builder
	subject := "this layout"
	if t.breach.Route != il.None {
		subject = "route " + t.Logic.Table.Routes[t.breach.Route].ID
	}
	fmt.Fprintf(&b, "format = 1\ntitle = %s\nstart = \"00:00\"\n", tomldoc.Quote("A counterexample to the circuit and points locking of "+subject))
	if end != unit.Never {
		fmt.Fprintf(&b, "end = %s\n", clock(end))
	}
	b.WriteString("\n" + t.lists + t.tables)
	t.writeRows(&b)
	b.WriteString(rulesText)
	fmt.Fprintf(&b, stockText, trolley, 15, 15)
	if slices.ContainsFunc(t.actors, func(a *actor) bool { return a.stock == racer }) {
		fmt.Fprintf(&b, stockText, racer, 100, 3)
	}
	for _, a := range t.actors {
		t.writeTrain(&b, a)
	}
	for _, c := range t.commands {
		if c.note != "" {
			b.WriteString("\n# " + diagnosis.Blank(c.note) + "\n")
		}
		fmt.Fprintf(&b, "[[action]]\nat = %s\ndo = %q\n", clock(c.At), c.Do)
		values := map[string]string{
			"train": c.Train, "signal": c.Signal, "exit": c.Exit, "station": c.Station, "toward": c.Toward,
			"points": c.Points, "lie": c.Lie.String(), "notch": c.Notch.String(),
		}
		for _, key := range c.Do.Keys() {
			if values[key] != "" {
				fmt.Fprintf(&b, "%s = %s\n", key, tomldoc.Quote(values[key]))
			}
		}
	}
	return []byte(b.String())
}
