package osm

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
)

// id is that of a node, a way or a relation. An editor gives negative ones to what has not been uploaded.
type id int64

// position is in the map's own unit, a ten-millionth of a degree.
type position struct{ lat, lon int32 }

// nowhere is the position of a node that the file does not place.
var nowhere = position{math.MinInt32, math.MinInt32}

const unitsPerDegree = 1e7

func positionAt(lat, lon float64) (p position, valid bool) {
	if math.IsNaN(lat+lon) || math.Abs(lat) > 90 || math.Abs(lon) > 180 {
		return nowhere, false
	}
	return position{int32(math.Round(lat * unitsPerDegree)), int32(math.Round(lon * unitsPerDegree))}, true
}

// standIn is the id of a node that Overpass gives only by its position. It is lower than any that an editor gives.
func (p position) standIn() id {
	return math.MinInt64 + id(int64(p.lat)+90*unitsPerDegree)<<32 + id(uint32(p.lon))
}

// point is a node of a way, or of the map.
type point struct {
	id id
	position
}

type tags map[string]string

// object is a node, a way or a relation that concerns the railway.
type object struct {
	kind string
	id   id
	line int
	tags tags
	// points has a node's one place, or a way's nodes. parts has the ways of a relation.
	points []point
	parts  []*object
}

func (o *object) origin() rawtrack.Origin {
	return rawtrack.Origin{ID: fmt.Sprint(o.kind, " ", o.id), Line: o.line}
}

// isAboutRailway reports whether an object's tags make it worth keeping.
func (t tags) isAboutRailway() bool {
	return t["railway"] != "" || t["public_transport"] != "" && t.namesRailMode()
}

// extract is what is kept of a file. Objects may come in any order.
type extract struct {
	notes *draft.Notes
	rawtrack.Doubts
	// places has every node that may be needed.
	places                 []point
	nodes, ways, relations []*object
	// members has the nodes of each way that may be the outline of a platform.
	members map[id][]point
	// points counts those of the ways that are kept.
	points int
}

// mostPoints bounds the nodes of all the railway's ways together.
const mostPoints = 2_000_000

func (x *extract) count(points, line int) {
	x.points += points
	if x.points > mostPoints && !x.notes.Failed() {
		x.notes.Fail(line, diagnosis.Say("its railway has more than %d nodes", "鉄道のノードが %d 個を超えています", mostPoints), rawtrack.TakePart)
	}
}

func (x *extract) keep(list *[]*object, o *object) {
	x.count(len(o.points)+len(o.parts), o.line)
	if rawtrack.HasRoom(x.notes, 1+len(x.nodes)+len(x.ways)+len(x.relations)) {
		*list = append(*list, o)
	}
}

func (x *extract) addNode(p point, t tags, line int) {
	if p.position != nowhere {
		x.places = append(x.places, p)
	}
	if t.isAboutRailway() {
		x.keep(&x.nodes, &object{kind: "node", id: p.id, line: line, tags: t, points: []point{p}})
	}
}

func (x *extract) addWay(way *object) {
	x.members[way.id] = way.points
	if way.tags.isAboutRailway() {
		x.keep(&x.ways, way)
	}
}

func (x *extract) addRelation(relation *object) {
	if relation.tags.isPlatform() {
		x.keep(&x.relations, relation)
	}
}

// place gives each point of each object its position, if the file has that anywhere. The objects are put in the order
// of their ids, each once, so that the layout does not depend on the form of the file.
func (x *extract) place() {
	byID := func(a, b point) int { return cmp.Compare(a.id, b.id) }
	for _, way := range x.ways {
		for _, p := range way.points {
			if p.position != nowhere {
				x.places = append(x.places, p)
			}
		}
	}
	if !slices.IsSortedFunc(x.places, byID) {
		slices.SortStableFunc(x.places, byID)
	}
	place := func(o *object) {
		for i, p := range o.points {
			if at, found := slices.BinarySearchFunc(x.places, p, byID); found {
				o.points[i] = x.places[at]
			}
		}
	}
	for _, list := range []*[]*object{&x.nodes, &x.ways, &x.relations} {
		slices.SortStableFunc(*list, func(a, b *object) int { return cmp.Compare(a.id, b.id) })
		*list = slices.CompactFunc(*list, func(a, b *object) bool { return a.id == b.id })
		for _, o := range *list {
			place(o)
			for _, part := range o.parts {
				if part.points == nil {
					// A way is the outline of one platform at most.
					part.points = x.members[part.id]
					delete(x.members, part.id)
				}
				place(part)
			}
		}
	}
}

// offTheMap warns of a node's position that is none, and returns what stands for it. The node's id may be unknown.
func (x *extract) offTheMap(node string, line int, written string) position {
	x.Add(rawtrack.Origin{ID: strings.TrimSpace("node " + node), Line: line}, diagnosis.Say("%s is no place on the map, so it is left out", "%s は地図上の位置ではないため、除きました", diagnosis.Quote(written)),
		diagnosis.Say("give it a latitude within ±90 and a longitude within ±180", "緯度は ±90 以内、経度は ±180 以内にしてください"))
	return nowhere
}

func (i id) isStandIn() bool { return i < math.MinInt64/8 }
