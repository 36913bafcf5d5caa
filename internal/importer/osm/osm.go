// Package osm imports the track in an extract of OpenStreetMap: XML, PBF, or the JSON of Overpass.
package osm

import (
	"io"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

// mostBytes bounds a file, once any gzip, bzip2 or zip is undone.
const mostBytes = 256 << 20

// credit is what the Open Database License asks of a database that is derived from the map.
const credit = "Map data © OpenStreetMap contributors, https://www.openstreetmap.org/copyright\n" +
	"This layout is derived from it, and is under the Open Database License (ODbL) 1.0."

// Import returns a layout for an extract, and warnings about it. The name stands in messages.
func Import(name string, r io.Reader) (text []byte, warnings diagnosis.Problems, err error) {
	notes := &draft.Notes{File: name}
	railway := &rawtrack.Railway{Format: "OpenStreetMap", Credit: credit}
	x := &extract{notes: notes, members: map[id][]point{}}
	if data, ok := trackfile.Read(notes, r, mostBytes); ok {
		x.read(data)
	}
	if !notes.Failed() {
		newTracer(x, railway).trace()
		x.Tell(notes)
	}
	return rawtrack.Layout(railway, notes)
}

func (x *extract) read(data []byte) {
	if isPBF(data) {
		x.readPBF(data)
		return
	}
	switch text, ok := trackfile.Text(x.notes, data); {
	case !ok:
	case trackfile.Begins(text, "<"):
		x.readXML(text)
	case trackfile.Begins(text, "{"):
		x.readJSON(text)
	default:
		x.refuse(1)
	}
}

func (x *extract) refuse(line int) {
	x.notes.Fail(line, diagnosis.Say("it is not an extract of OpenStreetMap", "OpenStreetMap のデータではありません"),
		diagnosis.Say("give a .osm or .osm.pbf file, or the JSON that Overpass gives for [out:json]", ".osm、.osm.pbf、または Overpass の [out:json] の出力を指定してください"))
}

// remark passes on what Overpass says of its answer, which is how it tells that one is incomplete.
func (x *extract) remark(line int, text string) {
	x.Add(rawtrack.Origin{Line: line}, diagnosis.Say("the server remarks: %s", "サーバーからの注記: %s", diagnosis.Shorten(text, 200)),
		diagnosis.Say("if the answer is incomplete, ask for a smaller area or allow more time", "結果が不完全なら、範囲を狭めるか制限時間を延ばしてください"))
}
