package osm_test

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// sketch is a map that a test draws in metres, and can write in each form.
type sketch struct{ nodes, ways []item }

type item struct {
	ID       int64             `json:"id"`
	Type     string            `json:"type"`
	Lat      float64           `json:"lat,omitempty"`
	Lon      float64           `json:"lon,omitempty"`
	Nodes    []int64           `json:"nodes,omitempty"`
	Geometry []map[string]any  `json:"geometry,omitempty"`
	Tags     map[string]string `json:"tags,omitempty"`
}

func tagsOf(text string) map[string]string {
	tags := map[string]string{}
	for tag := range strings.SplitSeq(text, "|") {
		if key, value, found := strings.Cut(tag, "="); found {
			tags[key] = value
		}
	}
	return tags
}

// node adds one some metres east and north of a place just off the equator, with tags such as "railway=switch|ref=21".
func (s *sketch) node(east, north float64, tags string) int64 {
	degrees := func(metres float64) float64 { return math.Round(metres/111_195.08*1e7+1e4) / 1e7 }
	s.nodes = append(s.nodes, item{ID: int64(len(s.nodes) + 1), Type: "node", Lat: degrees(north), Lon: degrees(east), Tags: tagsOf(tags)})
	return int64(len(s.nodes))
}

func (s *sketch) way(tags string, nodes ...int64) {
	s.ways = append(s.ways, item{ID: int64(len(s.ways) + 101), Type: "way", Nodes: nodes, Tags: tagsOf(tags)})
}

func (s *sketch) xml() []byte {
	text := []byte("<osm>")
	for _, o := range slices.Concat(s.nodes, s.ways) {
		text = fmt.Appendf(text, `<%s id="%d" lat="%.7f" lon="%.7f">`, o.Type, o.ID, o.Lat, o.Lon)
		for _, node := range o.Nodes {
			text = fmt.Appendf(text, `<nd ref="%d"/>`, node)
		}
		for _, key := range slices.Sorted(maps.Keys(o.Tags)) {
			text = fmt.Appendf(text, `<tag k=%q v=%q/>`, key, o.Tags[key])
		}
		text = fmt.Appendf(text, "</%s>\n", o.Type)
	}
	return append(text, "</osm>"...)
}

func overpass(elements ...[]item) []byte {
	text, _ := json.MarshalIndent(map[string]any{"elements": slices.Concat(elements...)}, "", " ")
	return text
}

// geometry is as "out geom" gives it: the ways carry their positions, and only nodes with tags are listed.
func (s *sketch) geometry(withIDs bool) []byte {
	ways := slices.Clone(s.ways)
	for i, way := range ways {
		for _, node := range way.Nodes {
			ways[i].Geometry = append(ways[i].Geometry, map[string]any{"lat": s.nodes[node-1].Lat, "lon": s.nodes[node-1].Lon})
		}
		if !withIDs {
			ways[i].Nodes = nil
		}
	}
	return overpass(slices.DeleteFunc(slices.Clone(s.nodes), func(n item) bool { return len(n.Tags) == 0 }), ways)
}

func number(key int, value uint64) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(nil, uint64(key<<3)), value)
}

func message(key int, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return append(binary.AppendUvarint(binary.AppendUvarint(nil, uint64(key<<3|2)), uint64(len(body))), body...)
}

func zigzag(value int64) uint64 { return uint64(value<<1 ^ value>>63) }

func fileBlock(kind string, blob []byte) []byte {
	header := slices.Concat(message(1, []byte(kind)), number(3, uint64(len(blob))))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func pbfHeader(feature string) []byte {
	return fileBlock("OSMHeader", message(1, message(4, []byte(feature))))
}

// pbf has what Helsinki's does not: a block that is not packed, nodes that are not dense, and its own granule and offset.
func (s *sketch) pbf() []byte {
	table, count := message(1), uint64(0)
	var groups [2][]byte
	for _, o := range slices.Concat(s.nodes, s.ways) {
		var keys, values, refs []byte
		for _, key := range slices.Sorted(maps.Keys(o.Tags)) {
			table = append(append(table, message(1, []byte(key))...), message(1, []byte(o.Tags[key]))...)
			keys, values, count = binary.AppendUvarint(keys, count+1), binary.AppendUvarint(values, count+2), count+2
		}
		last := int64(0)
		for _, node := range o.Nodes {
			refs, last = binary.AppendVarint(refs, node-last), node
		}
		if tags := slices.Concat(message(2, keys), message(3, values)); o.Type == "way" {
			groups[1] = append(groups[1], message(3, number(1, uint64(o.ID)), tags, message(8, refs))...)
		} else {
			lat, lon := zigzag(int64(math.Round(o.Lat*1e8))-500), zigzag(int64(math.Round(o.Lon*1e8)))
			groups[0] = append(groups[0], message(1, number(1, zigzag(o.ID)), tags, number(8, lat), number(9, lon))...)
		}
	}
	block := slices.Concat(message(1, table), message(2, groups[1]), message(2, groups[0]), number(17, 10), number(19, 5000))
	return slices.Concat(pbfHeader("OsmSchema-V0.6"), fileBlock("OSMData", message(1, block)))
}

// line is single track with a loop, an island platform and a home signal at each of some stations.
func line(kind string, stations int) *sketch {
	s := &sketch{}
	last := s.node(0, 0, "")
	for i := range stations {
		x := 2500*float64(i) + 2000
		home := s.node(x-150, 0, fmt.Sprint("railway=signal|railway:signal:main=yes|railway:signal:direction=forward|ref=H", i))
		west, east := s.node(x, 0, "railway=switch"), s.node(x+500, 0, "railway=switch")
		s.way(kind, last, s.node(x-1000, 20, ""), home, west, east)
		s.way(kind, west, s.node(x+80, 9, ""), s.node(x+420, 9, ""), east)
		s.way("railway=platform", s.node(x+150, 4.5, ""), s.node(x+350, 4.5, ""))
		s.node(x+250, 30, fmt.Sprint("railway=station|name=Station ", i))
		last = east
	}
	s.way(kind, last, s.node(2500*float64(stations)+2000, 0, "railway=buffer_stop"))
	return s
}
