package osm

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

// The format's own limits on the header of a block, and on a block once it is unpacked.
const mostInHeader, mostInBlock = 64 << 10, 32 << 20

// Real files unpack to 2 or 3 times their size. These bound the time that one can take which unpacks to far more.
const (
	mostUnpacked  = 1 << 30
	mostExpansion = 10
)

// isPBF looks for the length of a header, which is small, and for the type with which the first one begins.
func isPBF(data []byte) bool {
	return bytes.HasPrefix(data, []byte{0, 0}) && bytes.Contains(data[:min(len(data), 64)], []byte("OSMHeader"))
}

// blob is a block of a PBF file, still packed.
type blob struct {
	offset   int
	isHeader bool
	data     []byte
	// size is that of the block, if data is packed with zlib.
	size     int
	isPacked bool
	// has tells which kinds of object are in it, once it has been looked into.
	has [relationGroup + 1]bool
}

// pbfReader reads relations, then ways and then nodes, so that it keeps only those that the railway needs.
type pbfReader struct {
	*extract
	wire
	blobs []blob
	// wanted has the ways, and then the nodes, that those before them name.
	wanted map[id]bool
	buffer []byte
	// tagBytes is the memory that has gone to tags.
	tagBytes int
}

func (x *extract) readPBF(data []byte) {
	r := &pbfReader{extract: x, wanted: map[id]bool{}}
	r.listBlobs(data)
	r.pass(func(*blob) bool { return true }, relationGroup)
	for _, relation := range x.relations {
		for _, part := range relation.parts {
			r.wanted[part.id] = true
		}
	}
	r.pass(func(b *blob) bool { return b.has[wayGroup] }, wayGroup)
	clear(r.wanted)
	for _, points := range x.members {
		for _, p := range points {
			r.wanted[p.id] = true
		}
	}
	r.pass(func(b *blob) bool { return b.has[nodeGroup] }, nodeGroup)
}

func (r *pbfReader) refuseBlock(offset int) {
	r.notes.Fail(0, diagnosis.Say("its block at byte %d cannot be read", "%d バイト目からのブロックを読めません", offset), trackfile.FetchAgain)
}

var rewrite = diagnosis.Say("write it again as plain PBF, as with `osmium cat IN -o OUT.osm.pbf`", "`osmium cat IN -o OUT.osm.pbf` などで標準の PBF に書き直してください")

// listBlobs adds up the sizes that the blocks declare, before any is unpacked.
func (r *pbfReader) listBlobs(data []byte) {
	const headerType, headerSize = 1, 3
	const rawBlock, blockSize, zlibBlock = 1, 2, 3
	left := min(mostUnpacked, mostExpansion*int64(len(data))+mostInBlock)
	for rest := data; len(rest) > 0; {
		offset := len(data) - len(rest)
		take := func(size, most uint64) (taken []byte) {
			r.broken = r.broken || size > min(most, uint64(len(rest)))
			if !r.broken {
				taken, rest = rest[:size], rest[size:]
			}
			return taken
		}
		var length [4]byte
		copy(length[:], take(4, 4))
		header := r.record(take(uint64(binary.BigEndian.Uint32(length[:])), mostInHeader))
		fields := r.record(take(header[headerSize].number, mostInBlock))
		kind := string(header[headerType].bytes)
		b := blob{offset: offset, isHeader: kind == "OSMHeader", data: fields[rawBlock].bytes}
		if packed := fields[zlibBlock].bytes; packed != nil {
			b.data, b.size, b.isPacked = packed, int(min(fields[blockSize].number, mostInBlock+1)), true
		}
		// Even an empty block takes time and memory.
		left -= int64(max(b.size, 1<<10))
		switch {
		case r.broken || kind == "":
			r.refuseBlock(offset)
		case b.size > mostInBlock || left < 0:
			r.notes.Fail(0, diagnosis.Say("it would unpack to more than %d MB, or to far more than any real file of its size", "展開すると %d MB を超えるか、ファイルの大きさに比べて異常に大きくなります", mostUnpacked>>20), rawtrack.TakePart)
		case !b.isHeader && kind != "OSMData":
			// The format says to pass over a block of any other type.
		case !b.isPacked && fields[rawBlock].key == 0:
			r.notes.Fail(0, diagnosis.Say("its blocks are packed with something other than zlib", "ブロックが zlib 以外の方式で圧縮されています"), rewrite)
		default:
			r.blobs = append(r.blobs, b)
		}
		if r.notes.Failed() {
			return
		}
	}
}

// pass reads the objects of one kind, from the blocks that may have any.
func (r *pbfReader) pass(mayHave func(*blob) bool, kind group) {
	for i := 0; i < len(r.blobs) && !r.notes.Failed(); i++ {
		switch b := &r.blobs[i]; {
		case !mayHave(b):
		case b.isHeader:
			r.checkFeatures(r.unpack(b))
		default:
			r.readBlock(b, r.unpack(b), kind)
		}
		if r.broken {
			r.refuseBlock(r.blobs[i].offset)
		}
	}
}

// unpack never makes more than the block declares.
func (r *pbfReader) unpack(b *blob) []byte {
	if !b.isPacked {
		return b.data
	}
	if cap(r.buffer) <= b.size {
		r.buffer = make([]byte, b.size+1)
	}
	stream, err := zlib.NewReader(bytes.NewReader(b.data))
	if err == nil {
		_, err = io.ReadFull(stream, r.buffer[:b.size])
	}
	if err == nil {
		// The checksum is tested only at the end of the stream.
		_, err = io.ReadFull(stream, r.buffer[b.size:b.size+1])
		if err == io.EOF { //nolint:errorlint // ReadFull gives this very value at a clean end.
			return r.buffer[:b.size]
		}
	}
	r.broken = true
	return nil
}

func (r *pbfReader) checkFeatures(header []byte) {
	const requiredFeature = 4
	for f := range r.fields(header) {
		if f.key != requiredFeature {
			continue
		}
		if name := string(f.bytes); name != "OsmSchema-V0.6" && name != "DenseNodes" {
			r.notes.Fail(0, diagnosis.Say("it needs the feature %s, which this reader does not have", "この読み込み処理にない機能 %s が必要です", diagnosis.Quote(name)),
				diagnosis.Say("take an extract of the present map, with no history", "履歴を含まない、現在の地図の抽出を使ってください"))
			return
		}
	}
}
