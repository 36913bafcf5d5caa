// Package railjson imports the infrastructure of OSRD, the Open Source Railway Designer.
package railjson

import (
	"io"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

// mostBytes bounds a file, once any gzip, bzip2 or zip is undone.
const mostBytes = 128 << 20

// Import returns a layout for an infrastructure, and warnings about it. The name stands in messages.
func Import(name string, r io.Reader) (text []byte, warnings diagnosis.Problems, err error) {
	notes := &draft.Notes{File: name}
	b := &builder{notes: notes, railway: &rawtrack.Railway{Format: "RailJSON", GivesAllLimits: true}, tracks: map[reference]int{}}
	if data, ok := trackfile.Read(notes, r, mostBytes); ok {
		if file, ok := decode(notes, data); ok {
			b.build(file)
			b.Tell(notes)
		}
	}
	return rawtrack.Layout(b.railway, notes)
}
