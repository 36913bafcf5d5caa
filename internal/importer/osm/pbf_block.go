package osm

import (
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
)

// group is a kind of object, by the key that it has in a group of a block.
type group uint64

const (
	nodeGroup group = iota + 1
	denseGroup
	wayGroup
	relationGroup
)

// The keys of the fields of an object.
const (
	idKey, keysKey, valuesKey = 1, 2, 3
	latKey, lonKey            = 8, 9
	denseTagsKey              = 10
	refsKey                   = 8
	wayLatKey, wayLonKey      = 9, 10
	membersKey, typesKey      = 9, 10
)

// mostStrings and mostTags are many times what any real block or object has.
const mostStrings, mostTags = 1 << 20, 5000

// block is what the objects of one share.
type block struct {
	*pbfReader
	strings [][]byte
	// A coordinate is its offset and a number of granules, in billionths of a degree.
	granule, latOffset, lonOffset int64
}

func (r *pbfReader) readBlock(source *blob, data []byte, kind group) {
	const stringsKey, groupKey, granuleKey, latOffsetKey, lonOffsetKey = 1, 2, 17, 19, 20
	b := &block{pbfReader: r, granule: 100}
	for f := range r.fields(data) {
		switch f.key {
		case stringsKey:
			for s := range r.fields(f.bytes) {
				b.strings, r.broken = append(b.strings, s.bytes), len(b.strings) == mostStrings
			}
		case granuleKey:
			b.granule = int64(f.number)
		case latOffsetKey:
			b.latOffset = int64(f.number)
		case lonOffsetKey:
			b.lonOffset = int64(f.number)
		}
	}
	read := [...]func(record){nodeGroup: b.node, denseGroup: b.denseNodes, wayGroup: b.way, relationGroup: b.relation}
	for f := range r.fields(data) {
		if f.key != groupKey {
			continue
		}
		for member := range r.fields(f.bytes) {
			is := group(member.key)
			if is == denseGroup {
				is = nodeGroup
			}
			if is < nodeGroup || is > relationGroup || r.notes.Failed() {
				break
			}
			source.has[is] = true
			if is != kind {
				// A group has objects of only one kind.
				break
			}
			read[member.key](r.record(member.bytes))
		}
	}
}

func (b *block) text(index uint64) []byte {
	if index >= uint64(len(b.strings)) {
		b.broken = true
		return nil
	}
	return b.strings[index]
}

// tagsOf takes pairs of key and value until there is none. Most objects are no part of a railway, and for them it returns nil.
func (b *block) tagsOf(next func() (key, value uint64, more bool)) tags {
	var room [32][2]uint64
	pairs, concerns := room[:0], false
	for key, value, more := next(); more && !b.broken; key, value, more = next() {
		name := b.text(key)
		pairs, concerns = append(pairs, [2]uint64{key, value}), concerns || string(name) == "railway" || string(name) == "public_transport"
		b.broken = b.broken || len(pairs) > mostTags
	}
	if !concerns {
		return nil
	}
	t := tags{}
	for _, pair := range pairs {
		// Many objects can name one long string, and so fill the memory from a small file.
		key, value := b.text(pair[0]), b.text(pair[1])
		b.tagBytes += len(key) + len(value) + tagOverhead
		if b.tagBytes > mostBytes {
			b.notes.Fail(0, diagnosis.Say("the tags of its railway take more than %d MB", "鉄道のタグが %d MB を超えています", mostBytes>>20), rawtrack.TakePart)
			return nil
		}
		t[string(key)] = strings.ToValidUTF8(string(value), "\ufffd")
	}
	return t
}

// tagOverhead is about what a tag takes in memory, beside its text.
const tagOverhead = 48

func (b *block) listedTags(r *record) tags {
	keys, values := r[keysKey].bytes, r[valuesKey].bytes
	return b.tagsOf(func() (key, value uint64, more bool) {
		if len(keys) == 0 {
			return 0, 0, false
		}
		return b.varint(&keys), b.varint(&values), true
	})
}

// position is nowhere if it is off the globe, which is how a way's own list marks a node that is missing.
func (b *block) position(lat, lon int64) position {
	p, _ := positionAt(float64(b.latOffset+b.granule*lat)/1e9, float64(b.lonOffset+b.granule*lon)/1e9)
	return p
}

func (b *block) addIfWanted(node id, lat, lon int64, t tags) {
	if b.wanted[node] || t.isAboutRailway() {
		delete(b.wanted, node)
		b.addNode(point{node, b.position(lat, lon)}, t, 0)
	}
}

func (b *block) node(r record) {
	b.addIfWanted(id(signed(r[idKey].number)), signed(r[latKey].number), signed(r[lonKey].number), b.listedTags(&r))
}

func (b *block) denseNodes(r record) {
	ids, lats, lons, pairs := deltas{rest: r[idKey].bytes}, deltas{rest: r[latKey].bytes}, deltas{rest: r[lonKey].bytes}, r[denseTagsKey].bytes
	// The tags of each node end with a zero. If no node has any, the list is empty.
	nextTag := func() (key, value uint64, more bool) {
		if len(pairs) > 0 {
			key = b.varint(&pairs)
		}
		if key != 0 {
			value = b.varint(&pairs)
		}
		return key, value, key != 0
	}
	for len(ids.rest) > 0 && !b.broken && !b.notes.Failed() {
		b.addIfWanted(id(b.next(&ids)), b.next(&lats), b.next(&lons), b.tagsOf(nextTag))
	}
}

func (b *block) way(r record) {
	way := &object{kind: "way", id: id(r[idKey].number), tags: b.listedTags(&r)}
	if !b.wanted[way.id] && !way.tags.isAboutRailway() {
		return
	}
	refs, lats, lons := deltas{rest: r[refsKey].bytes}, deltas{rest: r[wayLatKey].bytes}, deltas{rest: r[wayLonKey].bytes}
	for len(refs.rest) > 0 && len(way.points) <= mostPoints {
		p := point{id(b.next(&refs)), nowhere}
		if len(lats.rest) > 0 {
			p.position = b.position(b.next(&lats), b.next(&lons))
		}
		way.points = append(way.points, p)
	}
	if !way.tags.isAboutRailway() {
		b.count(len(way.points), 0)
	}
	b.addWay(way)
}

func (b *block) relation(r record) {
	const wayType = 1
	relation := &object{kind: "relation", id: id(r[idKey].number), tags: b.listedTags(&r)}
	members, types := deltas{rest: r[membersKey].bytes}, r[typesKey].bytes
	for relation.tags.isPlatform() && len(members.rest) > 0 && len(relation.parts) <= mostPoints {
		if member := id(b.next(&members)); b.varint(&types) == wayType {
			relation.parts = append(relation.parts, &object{id: member})
		}
	}
	b.addRelation(relation)
}
