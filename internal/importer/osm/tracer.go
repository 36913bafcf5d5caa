package osm

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// tracer makes raw track of an extract. Down along each track is forward along its way.
type tracer struct {
	*extract
	railway *rawtrack.Railway
	// kind is the value of railway that most of the track has.
	kind     string
	vertices map[id]*vertex
	strands  []*strand
	// drawn has the way and the vertices of each track.
	drawn []strand
	// meetings are the vertices at which tracks end.
	meetings []*vertex
}

// spot is a place on a track.
type spot struct {
	track int
	at    unit.Length
}

func newTracer(x *extract, railway *rawtrack.Railway) *tracer {
	return &tracer{extract: x, railway: railway, vertices: map[id]*vertex{}}
}

// mostTrack is more than any country but the largest few has. The search for platforms takes time by the metre.
const mostTrack metres = 50_000_000

func (t *tracer) trace() {
	t.place()
	var ways []*object
	ways, t.kind = t.chooseWays()
	t.placeVertices(ways)
	t.linkVertices(ways)
	for _, node := range t.nodes {
		if v := t.vertexOf(node); v != nil {
			v.marks = append(v.marks, node)
		}
	}
	t.mendLooseEnds()
	if !t.cutTracks() {
		return
	}
	if len(ways) > 0 && len(t.railway.Tracks) == 0 {
		t.notes.Fail(ways[0].line, diagnosis.Say("its ways have no length, or lack their nodes", "ウェイに長さがないか、ノードがありません"),
			diagnosis.Say("export the nodes too; in Overpass, end the query with (._;>;);out; or with out geom;", "ノードも出力してください。Overpass では、クエリーの最後を (._;>;);out; または out geom; にします"))
	}
	for _, v := range t.meetings {
		if len(v.neighbours) > 3 {
			v.node.Axis = v.axis()
		}
		t.railway.Nodes = append(t.railway.Nodes, *v.node)
	}
	t.addEquipment()
	t.addPlatforms()
}

// vertexOf returns nil for a node that is not on the track.
func (t *tracer) vertexOf(node *object) *vertex {
	for _, key := range []id{node.id, node.points[0].standIn()} {
		if v := t.vertices[key]; v != nil && v.merged().neighbours != nil {
			return v.merged()
		}
	}
	return nil
}

// cutTracks parts each strand where others meet it. It reports whether the railway is within the limits.
func (t *tracer) cutTracks() bool {
	described, total := map[*object]rawtrack.Track{}, metres(0)
	for _, s := range t.strands {
		if _, known := described[s.way]; !known {
			described[s.way] = t.describe(s.way)
		}
		first := 0
		for i := 1; i < len(s.vertices); i++ {
			v := s.vertices[i]
			total += v.at.distance(s.vertices[i-1].at)
			if i == len(s.vertices)-1 || len(v.neighbours) != 2 || v.marked(isJunction) != nil {
				t.addTrack(described[s.way], strand{s.way, s.vertices[first : i+1]})
				first = i
			}
		}
		if total > mostTrack {
			t.notes.Fail(s.way.line, diagnosis.Say("it has more than %.0f km of track", "線路の総延長が %.0f km を超えています", mostTrack/1000), rawtrack.TakePart)
		}
		if t.notes.Failed() || !rawtrack.HasRoom(t.notes, len(t.railway.Tracks)) {
			return false
		}
	}
	return true
}

func length(m metres) unit.Length { return unit.Length(m*1000+0.5) * unit.Millimetre }

func (t *tracer) addTrack(track rawtrack.Track, s strand) {
	index, run := len(t.railway.Tracks), metres(0)
	for i, v := range s.vertices {
		if i > 0 {
			run += v.at.distance(s.vertices[i-1].at)
		}
		if v.marks != nil {
			v.spots = append(v.spots, spot{index, length(run)})
		}
	}
	track.Length, track.Limits, track.Gradients = length(run), slices.Clone(track.Limits), slices.Clone(track.Gradients)
	for i := range track.Limits {
		track.Limits[i].To = track.Length
	}
	for i := range track.Gradients {
		track.Gradients[i].To = track.Length
	}
	last := len(s.vertices) - 1
	track.Chord = s.vertices[0].at.chord(s.vertices[last].at)
	for toward, leg := range [2][2]*vertex{world.Down: {s.vertices[last], s.vertices[last-1]}, world.Up: {s.vertices[0], s.vertices[1]}} {
		v := leg[0]
		// Points that have too few legs to be passed have lost the rest to the edge of the extract.
		track.Open[toward] = v.clipped || v.marked(isJunction) != nil
		node := t.nodeAt(v, s.way)
		node.Legs, node.Bearings = append(node.Legs, rawtrack.End{Track: index, Toward: world.Direction(toward)}), append(node.Bearings, v.bearing(leg[1]))
	}
	t.railway.Tracks, t.drawn = append(t.railway.Tracks, track), append(t.drawn, s)
}

// nodeAt returns the node at which tracks end. One with no tags has no line of its own, and is given that of a way.
func (t *tracer) nodeAt(v *vertex, way *object) *rawtrack.Node {
	if v.node != nil {
		return v.node
	}
	v.node, t.meetings = &rawtrack.Node{Origin: rawtrack.Origin{ID: fmt.Sprint("node ", v.id), Line: way.line}}, append(t.meetings, v)
	if v.id.isStandIn() {
		v.node.ID = fmt.Sprint("a node of way ", way.id)
	}
	if mark := v.marked(isJunction); mark != nil {
		v.node.Origin, v.node.Name, v.node.Form = mark.origin(), mark.tags["ref"], mark.tags.form()
		v.node.ReverseSpeed = t.speedOf(mark, "railway:maxspeed:diverging")
	}
	return v.node
}
