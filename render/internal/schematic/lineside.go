package schematic

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

// placePlatforms joins the parts of a platform that lie on one row. A station is named at its highest.
func (d *Diagram) placePlatforms(tracks *world.Network) {
	n := d.Network
	for _, p := range tracks.Platforms {
		first := len(n.Platforms)
		for _, id := range n.piecesBeside(p, tracks) {
			part := n.part(id, p.From, p.To).level()
			if i := slices.IndexFunc(n.Platforms[first:], func(known Platform) bool { return math.Abs(float64(known.Row-part.Row)) < 0.01 }); i >= 0 {
				known := &n.Platforms[first+i]
				known.From, known.To = min(known.From, part.From), max(known.To, part.To)
			} else {
				n.Platforms = append(n.Platforms, Platform{part, p.Station, p.Number})
			}
		}
	}
	d.Stations = make([]Vertex, len(n.layout.Line.Stations))
	placed := make([]bool, len(d.Stations))
	for _, p := range n.Platforms {
		if !placed[p.Station] || p.Row < d.Stations[p.Station].Row {
			d.Stations[p.Station], placed[p.Station] = Vertex{(p.From + p.To) / 2, p.Row}, true
		}
	}
}

// placeSignals lays every signal flat, since any row may have another close beside it.
func (d *Diagram) placeSignals(tracks *world.Network) {
	// A head and its label may reach so far beyond the piece of the signal.
	const overhang = signalPoints / 2 * perPoint
	n, passages, trackOf := d.Network, map[string]interlocking.Passage{}, map[string]string{}
	for _, signal := range n.Site.Signals {
		passages[signal.Name] = signal.Passage
	}
	for _, signal := range tracks.Signals {
		if signal.Spot.Track != world.None {
			trackOf[signal.ID] = tracks.Tracks[signal.Spot.Track].ID
		}
	}
	for id, signal := range n.layout.Line.Signals {
		post := Post{Signal: world.SignalID(id), Track: world.None, Flat: true, Room: Reach{To: d.Length}}
		if p, isMain := passages[signal.ID]; isMain {
			post.Vertex, post.Facing = n.Line(p).at(1)
			from, to := n.Line(p).Extent()
			post.Room = Reach{From: from - overhang, To: to + overhang}
			if circuit := world.CircuitID(n.Site.Piece(p).Circuit); n.layout.Network == nil && d.Circuits[circuit].Number > 0 {
				post.Track = circuit
			}
		} else {
			post.Vertex, post.Facing = n.locate(signal.At, signal.Direction, trackOf[signal.ID], func(side *interlocking.Side) bool { return side.Permitted })
		}
		d.Posts = append(d.Posts, post)
	}
}

// placeSections gives each section the level track of its longest piece, and all of it that lies in line with that.
func (d *Diagram) placeSections() {
	n := d.Network
	for _, info := range n.layout.Sections() {
		var pieces []interlocking.PieceID
		for _, circuit := range info.Circuits {
			pieces = append(pieces, n.Site.Circuits[circuit].Pieces...)
		}
		var section Section
		if len(pieces) > 0 {
			section.Reach = n.Pieces[slices.MaxFunc(pieces, func(a, b interlocking.PieceID) int {
				return cmp.Compare(n.Site.Pieces[a].Length, n.Site.Pieces[b].Length)
			})].level()
		}
		for _, id := range pieces {
			if part := n.Pieces[id].level(); part.Row == section.Row {
				section.From, section.To = min(section.From, part.From), max(section.To, part.To)
			}
		}
		first, _ := n.Locate(info.From, world.Down)
		last, _ := n.Locate(info.To, world.Down)
		section.Mirrored = last.At < first.At
		d.Sections = append(d.Sections, section)
	}
}

// beside returns where a beacon lies: before its own signal where tracks lie side by side.
func (n *Network) beside(b *world.Beacon) (Vertex, world.Direction) {
	own := func(side *interlocking.Side) bool {
		return side.Exit != interlocking.None && n.Site.Signals[side.Exit].Name == b.Signal
	}
	if slices.ContainsFunc(n.piecesOver(b.At, b.At, ""), func(id interlocking.PieceID) bool { return own(&n.Site.Pieces[id].Sides[b.Direction]) }) {
		return n.locate(b.At, b.Direction, "", own)
	}
	return n.Locate(b.At, b.Direction)
}
