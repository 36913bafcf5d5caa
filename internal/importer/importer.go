// Package importer tells which other program a file comes from, and imports it with every guess. The window opens files through it.
package importer

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/importer/gtfs"
	"github.com/heisoku-sim/heisoku/internal/importer/osm"
	"github.com/heisoku-sim/heisoku/internal/importer/railjson"
	"github.com/heisoku-sim/heisoku/internal/importer/railml"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
)

// Format is a kind of file that can be imported.
type Format struct {
	// Name is what people call it, and Command the word after `heisoku import`.
	Name, Command string
	// IsTimetable is set if it has stations and times, and not track.
	IsTimetable bool
	// Import returns the scenario's text and the warnings. Its error is a scenarios.Problems.
	Import func(scenarios.File) ([]byte, scenarios.Problems, error)
}

var (
	asOuDia = &Format{"OuDia", "oudia", true, func(f scenarios.File) ([]byte, scenarios.Problems, error) { return oudia.Import(f, oudia.Options{}) }}
	asGTFS  = &Format{"GTFS", "gtfs", true, func(f scenarios.File) ([]byte, scenarios.Problems, error) {
		if isFolder(f) {
			return gtfs.Import(f.Name, os.DirFS(f.Name), gtfs.Options{})
		}
		return gtfs.ImportZip(f.Name, f.Data, gtfs.Options{})
	}}
	asOSM      = ofTrack("OpenStreetMap", "osm", osm.Import)
	asRailML   = ofTrack("railML", "railml", railml.Import)
	asRailJSON = ofTrack("RailJSON", "railjson", railjson.Import)
)

func ofTrack(name, command string, read func(string, io.Reader) ([]byte, scenarios.Problems, error)) *Format {
	return &Format{name, command, false, func(f scenarios.File) ([]byte, scenarios.Problems, error) {
		return read(f.Name, bytes.NewReader(f.Data))
	}}
}

// mark is how a format begins. None is the start of a scenario.
type mark struct {
	pattern *regexp.Regexp
	format  *Format
}

// marks are in the order in which they are tried.
var marks = sync.OnceValue(func() []mark {
	return []mark{
		{regexp.MustCompile(`\AFileType=OuDia`), asOuDia},
		{regexp.MustCompile(`(?s)\A.{3,6}OSMHeader`), asOSM},
		{regexp.MustCompile(`(?s)\A(<.*)?<(\w+:)?osm[\s>]`), asOSM},
		{regexp.MustCompile(`(?is)\A(<.*)?<(\w+:)?(railml|infrastructure)[\s>]`), asRailML},
		{regexp.MustCompile(`(?s)\A\{.*"(elements|osm3s)"\s*:`), asOSM},
		{regexp.MustCompile(`(?s)\A\{.*"(track_sections|switch_types|extended_switch_types|operational_points|buffer_stops|speed_sections|entry_point|detectors)"\s*:`), asRailJSON},
	}
})

// FormatOf returns that of a file by its content, or by its name where that is packed or tells nothing. It returns nil for a scenario.
func FormatOf(file scenarios.File) *Format {
	if isFolder(file) {
		return asGTFS
	}
	name := file.Name
	if bytes.HasPrefix(file.Data, []byte("PK\x03\x04")) {
		// The importer says what is wrong with an archive that cannot be read.
		only, err := trackfile.OnlyMember(file.Data)
		if err != nil || formatByName(only.Name) == nil {
			return asGTFS
		}
		name = only.Name
	}
	// Without its zero bytes, the start of a file in UTF-16 can be told too.
	head := bytes.ReplaceAll(file.Data[:min(len(file.Data), 1<<14)], []byte{0}, nil)
	head = bytes.TrimLeft(head, "\ufeff\xff\xfe \t\r")
	for _, mark := range marks() {
		if mark.pattern.Match(bytes.TrimSpace(head)) || mark.pattern.Match(file.Data[:min(len(file.Data), 20)]) {
			return mark.format
		}
	}
	return formatByName(name)
}

func formatByName(name string) *Format {
	name = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), ".bz2")
	if oudia.IsTimetable(name) {
		return asOuDia
	}
	return map[string]*Format{".zip": asGTFS, ".osm": asOSM, ".pbf": asOSM, ".railml": asRailML, ".xml": asRailML, ".railjson": asRailJSON, ".json": asRailJSON}[filepath.Ext(name)]
}

func isFolder(file scenarios.File) bool {
	info, err := os.Stat(file.Name)
	return file.Data == nil && err == nil && info.IsDir()
}

// Open is scenarios.Open for a path that may also lead to another program's file, which can be far larger. A GTFS feed's folder has no Data.
func Open(pathOrName string) (scenarios.File, error) {
	if tables, _ := fs.Glob(os.DirFS(pathOrName), "[Ss]top_times.*"); tables != nil {
		return scenarios.File{Name: filepath.Clean(pathOrName)}, nil
	}
	if _, err := os.Stat(pathOrName); err != nil || formatByName(pathOrName) == nil {
		return scenarios.Open(pathOrName)
	}
	data, err := textfile.ReadUpTo(pathOrName, gtfs.LargestZip)
	return scenarios.File{Name: pathOrName, Data: data}, err
}

// OpenIn is Open where there are no paths, as in a browser. A folder becomes a zip of its tables.
func OpenIn(files fs.FS, name string) (scenarios.File, error) {
	file, err := files.Open(name)
	if err != nil {
		return scenarios.File{}, textfile.Unreadable(name, err)
	}
	defer file.Close() //nolint:errcheck // Nothing was written.
	var content io.Reader = file
	if info, err := file.Stat(); err == nil && info.IsDir() {
		packed := pack(files, name)
		defer packed.Close() //nolint:errcheck // It ends the packing.
		content = packed
	}
	data, err := textfile.ReadFromUpTo(name, content, gtfs.LargestZip)
	return scenarios.File{Name: name, Data: data}, err
}

func pack(files fs.FS, folder string) io.ReadCloser {
	r, w := io.Pipe()
	go func() {
		archive := zip.NewWriter(w)
		tables, err := fs.Sub(files, folder)
		if err == nil {
			err = archive.AddFS(tables)
		}
		w.CloseWithError(cmp.Or(err, archive.Close()))
	}()
	return r
}
