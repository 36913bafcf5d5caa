package counterexample

import (
	"slices"

	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// ground is the user's railway, on which each plot is played.
type ground struct {
	*scenarios.Interlocking
	site *il.Site
	// lists and tables are the text of its track: the keys of the top level, and those under headers.
	lists, tables string
	// derived has the rows that this track has before any [[route]] changes them.
	derived []il.Route
	courses map[il.RouteID]il.Course
	// sections, borders and tracks are those of the railway as a layout, and throwTime that of its slowest points.
	sections  []world.SectionInfo
	borders   []il.Border
	tracks    []world.Track
	throwTime unit.Duration
}

func newGround(file scenarios.File, railway *scenarios.Interlocking) (*ground, error) {
	g := &ground{Interlocking: railway, courses: map[il.RouteID]il.Course{}, site: railway.Logic.Site}
	if err := g.copyTrack(file); err != nil {
		return nil, err
	}
	bare, err := scenarios.File{Name: "the counterexample", Data: []byte(g.lists + g.tables)}.Interlocking(nil)
	if err != nil {
		return nil, err
	}
	g.derived, g.sections, g.borders, g.tracks = bare.Logic.Table.Routes, bare.Layout.Sections(), bare.Layout.Borders(), bare.Layout.Tracks().Tracks
	for id := range il.PointsID(len(g.site.Points)) {
		g.throwTime = max(g.throwTime, bare.Layout.Points(id).ThrowTime)
	}
	return g, nil
}

// course returns the way that a route is meant to lead, which is empty if its points let it lead nowhere.
func (g *ground) course(id il.RouteID) il.Course {
	if _, known := g.courses[id]; !known {
		row := &g.Logic.Rows[id]
		g.courses[id], _ = g.site.CourseOf(row.Entry, row.ExitName, g.liesOf(id))
	}
	return g.courses[id]
}

func (g *ground) liesOf(id il.RouteID) func(il.PointsID) il.Lie {
	return func(points il.PointsID) il.Lie { return g.Logic.LieOf(id, points) }
}

// trip is what one train is to do.
type trip struct {
	// route is None for a train that needs none.
	route il.RouteID
	// way begins with the passage on which it starts, and beyond has those that it may overrun.
	way, beyond []il.Passage
}

func (g *ground) tripOver(id il.RouteID, overruns bool) trip {
	course := g.course(id)
	t := trip{route: id, way: slices.Concat([]il.Passage{g.site.Signals[g.Logic.Rows[id].Entry].Passage}, course.Passages)}
	if overruns && course.Passages != nil {
		t.beyond = g.site.Overrun(course, g.Overlap, g.liesOf(id)).Passages
	}
	return t
}

// reach lists the passages that a trip can bring a train onto.
func (t trip) reach() []il.Passage {
	if t.route == il.None {
		return t.way
	}
	return slices.Concat(t.way[1:], t.beyond)
}

// past returns the mark just beyond the signal at which a trip begins.
func (t trip) past() mark { return mark{t.way[min(1, len(t.way)-1)], unit.Metre} }

// through lists the passages of a single section from a border to the home signal at its other end.
func (g *ground) through(b il.Border) (way []il.Passage) {
	for p := b.In; ; p = g.site.Side(p).Links[0].To {
		if way = append(way, p); g.site.Side(p).Exit != il.None && g.site.Signals[g.site.Side(p).Exit].Routed {
			return way
		}
	}
}

// feeder returns a trip from a station through a single section that takes one of its passages.
func (g *ground) feeder(p il.Passage) (trip, bool) {
	for _, b := range g.borders {
		way := g.through(b)
		for id := il.RouteID(0); int(id) < len(g.Logic.Rows) && slices.Contains(way, p); id++ {
			t := g.tripOver(id, false)
			if i := slices.Index(t.way[1:], b.In); i >= 0 {
				return trip{route: id, way: slices.Concat(t.way[:i+1], way)}, true
			}
		}
	}
	return trip{}, false
}

// touches reports whether a train on a piece is in the way of one on any of some passages.
func (g *ground) touches(piece il.PieceID, passages []il.Passage) bool {
	return g.site.Pieces[piece].Length > 0 && slices.ContainsFunc(passages, func(p il.Passage) bool {
		return p.Piece() == piece || slices.Contains(g.site.Piece(p).Fouls, piece)
	})
}

// mark is where a head is to come to rest: some distance into a passage.
type mark struct {
	on   il.Passage
	into unit.Length
}

// within returns a mark at which a trolley is wholly on a passage, if that is long enough.
func (g *ground) within(p il.Passage) mark {
	return mark{p, min(g.site.Piece(p).Length/2, 3*trolleyLength)}
}

// meeting returns the first and the last place at which a train of one trip is in the way of another's.
func (g *ground) meeting(t, other trip) (marks []mark) {
	for _, p := range t.reach() {
		if g.touches(p.Piece(), other.reach()) {
			marks = append(marks[:min(len(marks), 1)], g.within(p))
		}
	}
	return marks
}

// astray returns the way from a signal to the next, with some points lying one way and the rest as a route leaves them.
func (g *ground) astray(id il.RouteID, points il.PointsID, lie il.Lie) (way []il.Passage) {
	liesAgainst := func(s il.Setting) bool {
		lies := g.Logic.LieOf(id, s.Points)
		if points != il.None && g.site.Points[s.Points].Group == g.site.Points[points].Group {
			lies = lie
		}
		return s.Facing && (lies == il.Reverse) != (s.Lie == il.Reverse)
	}
	for p := g.site.Signals[g.Logic.Rows[id].Entry].Passage; way == nil || !g.site.Side(p).Ends(); way = append(way, p) {
		links := g.site.Side(p).Links
		i := slices.IndexFunc(links, func(link il.Link) bool { return !slices.ContainsFunc(link.Over, liesAgainst) })
		if i < 0 || slices.Contains(way, links[i].To) {
			break
		}
		p = links[i].To
	}
	return way
}
