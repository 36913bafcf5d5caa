package schematic

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/trackplan"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// A network is not to scale. It is laid out in points, as it is best seen, and each stands for perPoint
// along the diagram, so that a view can pan and zoom over it as over a line.
const (
	perPoint = 6 * unit.Metre
	// rowPoints is the distance between two rows, and slopePoints how far along a track goes to cross that.
	rowPoints, slopePoints = 44, 34
	// edgePoints leaves room for what is drawn beyond the outermost ends of the track.
	edgePoints = 22
)

// Network is the shape of the track of a layout, or of a line with branches.
type Network struct {
	Site *interlocking.Site
	// Pieces has the line of each piece of the site, in its down direction.
	Pieces []Path
	// Breaks are the pairs of places at which a circle is cut open.
	Breaks    [][2]Vertex
	Platforms []Platform

	layout *world.Layout
	// along lists the pieces of each alignment.
	along map[world.AlignmentID][]interlocking.PieceID
	knots [][]knot
	// arms is set for each piece that meets a diamond.
	arms map[interlocking.PieceID]bool
	// against has, for each passage, the points that a train meets at its end by a leg, and the lie that they need.
	against map[interlocking.Passage]interlocking.Setting
}

// Platform is the level track beside which a station's trains stop.
type Platform struct {
	Reach
	Station world.StationID
	Number  int
}

func newNetwork(layout *world.Layout) *Diagram {
	d, tracks := &Diagram{}, layout.Tracks()
	n := &Network{Site: layout.Interlocking().Site, layout: layout, along: map[world.AlignmentID][]interlocking.PieceID{}, against: map[interlocking.Passage]interlocking.Setting{}}
	for id := range interlocking.PieceID(len(n.Site.Pieces)) {
		low, _ := n.positions(id)
		on, _ := world.Split(low)
		n.along[on] = append(n.along[on], id)
	}
	for id, points := range n.Site.Points {
		for lie, leg := range points.Legs {
			if !points.Sprung {
				n.against[leg.Reverse()] = interlocking.Setting{Points: interlocking.PointsID(id), Lie: interlocking.Lie(lie)}
			}
		}
	}
	n.arms = map[interlocking.PieceID]bool{}
	for _, diamond := range n.Site.Diamonds {
		for _, arm := range slices.Concat(diamond.Arms[0][:], diamond.Arms[1][:]) {
			n.arms[arm.Piece()] = true
		}
	}
	d.Network = n
	d.layPieces(tracks)
	n.keepLeft()
	for id := range world.CircuitID(layout.Circuits()) {
		d.Circuits = append(d.Circuits, Circuit{TrackCircuit: layout.Circuit(id)})
	}
	d.placePlatforms(tracks)
	d.placeSignals(tracks)
	d.chooseSides()
	d.placeSections()
	return d
}

func (n *Network) positions(id interlocking.PieceID) (low, high unit.Length) {
	return n.layout.Passage(id.Passages()[world.Down])
}

// piecesOver lists those that have any part of what lies between two positions, on one track or with "" on any.
func (n *Network) piecesOver(from, to unit.Length, track string) (pieces []interlocking.PieceID) {
	on, _ := world.Split(from)
	for _, id := range n.along[on] {
		low, high := n.positions(id)
		if shared := min(high, to) - max(low, from); (shared > 0 || shared == 0 && from == to && low < high) && (track == "" || n.Site.Pieces[id].Track == track) {
			pieces = append(pieces, id)
		}
	}
	return pieces
}

// piecesBeside lists the pieces beside a platform.
func (n *Network) piecesBeside(p world.Platform, tracks *world.Network) []interlocking.PieceID {
	track := ""
	if p.Track != world.None {
		track = tracks.Tracks[p.Track].ID
	}
	return n.piecesOver(p.From, p.To, track)
}

func (d *Diagram) layPieces(tracks *world.Network) {
	n := d.Network
	rooms := n.shareRoom(tracks)
	plan := trackplan.Make(n.Site, trackplan.Style{Spacing: rowPoints, Slope: slopePoints, Room: func(id interlocking.PieceID) float64 { return rooms[id] }})
	vertex := func(p trackplan.Point) Vertex {
		return Vertex{unit.Length((p.X + edgePoints) * float64(perPoint)), Row((p.Y - plan.Height/2) / rowPoints)}
	}
	path := func(line []trackplan.Point) (path Path) {
		for _, p := range line {
			path = append(path, vertex(p))
		}
		return path
	}
	d.Length, d.Outermost = unit.Length((plan.Width+2*edgePoints)*float64(perPoint)), Row(plan.Height/2/rowPoints)
	for _, line := range plan.Pieces {
		n.Pieces = append(n.Pieces, path(line))
	}
	for _, ends := range plan.Breaks {
		n.Breaks = append(n.Breaks, [2]Vertex{vertex(ends[0]), vertex(ends[1])})
	}
	// A turn may meet a piece only by way of another turn.
	for range 2 {
		plan.Turns = slices.DeleteFunc(plan.Turns, func(turn []trackplan.Point) bool { return n.attach(path(turn)) || n.attach(path(turn).reversed()) })
	}
}

// attach makes a turn part of the piece that leads into it, so that a train is drawn going round.
func (n *Network) attach(turn Path) bool {
	for p := range interlocking.Passage(2 * len(n.Pieces)) {
		links, line := n.Site.Side(p).Links, n.Line(p)
		if end := line[len(line)-1]; len(links) > 0 && end.meets(turn[0]) && !end.meets(n.Line(links[0].To)[0]) {
			if line = slices.Concat(line, turn[1:]); p.Heading() == int(world.Up) {
				line = line.reversed()
			}
			n.Pieces[p.Piece()] = line
			return true
		}
	}
	return false
}

// Line returns that of a passage, in running order. Do not change it.
func (n *Network) Line(p interlocking.Passage) Path {
	if p.Heading() == int(world.Up) {
		return n.Pieces[p.Piece()].reversed()
	}
	return n.Pieces[p.Piece()]
}

// Under returns the shape of a train, from its tail, given the passages under it. Across a break it has only the part with the head.
func (n *Network) Under(train *world.TrainState, passages []interlocking.Passage) (shape Path) {
	for i, p := range passages {
		from, to := 0.0, 1.0
		if i == 0 && sameAlignment(n.start(p), train.Tail) {
			from = n.share(p, train.Tail)
		}
		if i == len(passages)-1 && sameAlignment(n.start(p), train.Head) {
			to = n.share(p, train.Head)
		}
		part := n.Line(p).Part(min(from, to), to)
		if len(shape) > 0 && shape[len(shape)-1].meets(part[0]) {
			shape = append(shape, part[1:]...)
		} else {
			shape = part
		}
	}
	return shape
}

func (n *Network) start(p interlocking.Passage) unit.Length {
	from, _ := n.layout.Passage(p)
	return from
}

func sameAlignment(a, b unit.Length) bool {
	one, _ := world.Split(a)
	other, _ := world.Split(b)
	return one == other
}

// Over returns the shapes of all the track that lies between two positions.
func (n *Network) Over(from, to unit.Length) (shapes []Path) {
	for _, id := range n.piecesOver(from, to, "") {
		shapes = append(shapes, n.part(id, from, to))
	}
	return shapes
}

func (n *Network) part(id interlocking.PieceID, from, to unit.Length) Path {
	down := id.Passages()[world.Down]
	return n.Pieces[id].Part(n.share(down, from), n.share(down, to))
}

// Locate returns where a position is drawn, on a track that a direction may use if there is one, and the way across the diagram that the direction runs there.
func (n *Network) Locate(position unit.Length, direction world.Direction) (Vertex, world.Direction) {
	return n.locate(position, direction, "", func(side *interlocking.Side) bool { return side.Permitted })
}

func (n *Network) locate(position unit.Length, direction world.Direction, track string, prefer func(*interlocking.Side) bool) (Vertex, world.Direction) {
	pieces := n.piecesOver(position, position, track)
	if len(pieces) == 0 {
		// It lies beyond an end of its alignment.
		on, _ := world.Split(position)
		if pieces = slices.Clone(n.along[on]); len(pieces) == 0 {
			return Vertex{}, direction
		}
		gap := func(id interlocking.PieceID) unit.Length {
			low, high := n.positions(id)
			return max(low-position, position-high)
		}
		pieces = []interlocking.PieceID{slices.MinFunc(pieces, func(a, b interlocking.PieceID) int { return cmp.Compare(gap(a), gap(b)) })}
	}
	i := slices.IndexFunc(pieces, func(id interlocking.PieceID) bool { return prefer(&n.Site.Pieces[id].Sides[direction]) })
	p := pieces[max(i, 0)].Passages()[direction]
	return n.Line(p).at(n.share(p, position))
}
