// Package schematic lays the tracks of a line, or of any network, out in rows. It knows nothing of
// pixels and needs no display, so any view can scale it as it likes.
package schematic

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Diagram is where the track circuits and signals of a layout lie. It never changes.
type Diagram struct {
	// Circuits is indexed by world.CircuitID.
	Circuits []Circuit
	// Posts holds the signals that stand on the line, in order of ID.
	Posts []Post
	// Outermost is the row farthest from the middle, on either side.
	Outermost Row
	// Length is that of the diagram. Along a plain line's, a vertex is at its position.
	Length unit.Length
	// Stations is indexed by world.StationID, and Sections by world.SectionID.
	Stations []Vertex
	Sections []Section
	// Network is nil for a plain line. Elsewhere it has the shapes, and the circuits have none.
	Network *Network
}

// Reach is a level stretch of the diagram.
type Reach struct {
	From, To unit.Length
	Row      Row
}

// Section is where the line between two stations is drawn.
type Section struct {
	Reach
	// Mirrored is set if its first end is to the right.
	Mirrored bool
}

// Circuit is a track circuit and its shape.
type Circuit struct {
	world.TrackCircuit
	// Row is that of plain track. Points have Legs instead.
	Row  Row
	Legs []Leg
}

// Post is where a signal stands.
type Post struct {
	Signal world.SignalID
	Vertex
	// Track is the station track that it starts trains from, or world.None.
	Track world.CircuitID
	// Facing is the way across the diagram that its trains run: down is to the right.
	Facing world.Direction
	// Side is down if it stands above its track, and up if below.
	Side world.Direction
	// Flat is set if its head lies along the track, to fit between two rows. It and its label then keep within Room.
	Flat bool
	Room Reach
}

// New lays out a railway.
func New(layout *world.Layout) *Diagram {
	if !layout.IsPlainLine() {
		return newNetwork(layout)
	}
	d := &Diagram{Circuits: make([]Circuit, layout.Circuits()), Length: layout.Line.Length}
	for i := range layout.Line.Stations {
		d.Stations = append(d.Stations, Vertex{At: layout.Line.Stations[i].At})
	}
	for _, section := range layout.Sections() {
		d.Sections = append(d.Sections, Section{Reach: Reach{From: section.From, To: section.To}})
	}
	for id := range d.Circuits {
		c := &d.Circuits[id]
		c.TrackCircuit = layout.Circuit(world.CircuitID(id))
		switch {
		case c.Number > 0:
			c.Row = Row(c.Number) - Row(layout.Line.Stations[c.Station].Tracks+1)/2
		case c.Track == world.Down.String():
			c.Row = doubleRows[world.Down]
		case c.Track == world.Up.String():
			c.Row = doubleRows[world.Up]
		}
		d.Outermost = max(d.Outermost, c.Row)
	}
	d.layLegs()
	d.placePosts(&layout.Line)
	return d
}

// doubleRows is indexed by world.Direction.
var doubleRows = [2]Row{world.Down: -0.5, world.Up: 0.5}

// IsPoints reports whether the circuit joins a station's tracks to the line.
func (c *Circuit) IsPoints() bool { return c.Station != world.None && c.Number == 0 }

// Rail returns the shape of plain track.
func (c *Circuit) Rail() Polyline { return Polyline{{c.From, c.Row}, {c.To, c.Row}} }

func (d *Diagram) placePosts(line *world.Line) {
	starts := map[world.SignalID]world.CircuitID{}
	for id := range d.Circuits {
		if c := &d.Circuits[id]; c.Number > 0 {
			for _, signal := range c.Exit {
				starts[signal] = world.CircuitID(id)
			}
		}
	}
	for id, signal := range line.Signals {
		if signal.At < 0 || signal.At > line.Length {
			continue
		}
		post := Post{Signal: world.SignalID(id), Vertex: Vertex{At: signal.At}, Track: world.None, Facing: signal.Direction, Side: signal.Direction}
		if track, isStarting := starts[post.Signal]; isStarting {
			c := &d.Circuits[track]
			post.Track, post.Row, post.Flat, post.Room = track, c.Row, true, Reach{c.From, c.To, c.Row}
		} else if !line.SectionAt(signal.At).SingleTrack {
			post.Row = doubleRows[signal.Direction]
		}
		d.Posts = append(d.Posts, post)
	}
}

// Beside returns where a beacon lies, and the way across the diagram that it faces. In a station that is
// on the track of its signal, or else on the first that its direction can use.
func (d *Diagram) Beside(b *world.Beacon, line *world.Line) (Vertex, world.Direction) {
	if d.Network != nil {
		return d.Network.beside(b)
	}
	at := Vertex{At: b.At}
	if !line.SectionAt(b.At).SingleTrack {
		at.Row = doubleRows[b.Direction]
	}
	found := false
	for i := range d.Circuits {
		c := &d.Circuits[i]
		if exit := c.Exit[b.Direction]; c.Number > 0 && c.From <= b.At && b.At <= c.To && exit != world.None && (!found || line.Signals[exit].ID == b.Signal) {
			at.Row, found = c.Row, true
		}
	}
	return at, b.Direction
}

// Locate returns where a position is drawn, and the way across the diagram that a direction runs there.
func (d *Diagram) Locate(position unit.Length, direction world.Direction) (Vertex, world.Direction) {
	if d.Network != nil {
		return d.Network.Locate(position, direction)
	}
	return Vertex{At: position}, direction
}

// Middle returns that of a track circuit.
func (d *Diagram) Middle(id world.CircuitID) Vertex {
	if n := d.Network; n != nil {
		middle, _ := n.Pieces[n.Site.Circuits[id].Pieces[0]].at(0.5)
		return middle
	}
	c := &d.Circuits[id]
	return Vertex{(c.From + c.To) / 2, c.Row}
}
