// Package oudia turns a timetable of OuDia (.oud) or OuDiaSecond (.oud2) into a
// commented scenario. Such a file has no distances, loops, signals or stock. What
// a list of stations does not give is estimated from the times, and marked.
package oudia

import (
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// Options give what the file does not.
type Options struct {
	// Stations is a CSV file of positions and tracks. Without it they are estimated.
	Stations *scenarios.File
	// Timetable is a name, or a number from 1. If it is empty, the first is taken that has trains and is not the table of standard running times.
	Timetable string
	// Tracks is 1 or 2 for the whole line, or 0 to estimate it stretch by stretch.
	Tracks int
}

// IsTimetable reports whether a path ends in .oud or .oud2, in any letter case.
func IsTimetable(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".oud" || extension == ".oud2"
}

// Import returns the scenario's text, and warnings that name all that was left
// out. Its error is a scenarios.Problems.
func Import(file scenarios.File, options Options) ([]byte, scenarios.Problems, error) {
	root, err := parseTree(file)
	if err != nil {
		return nil, nil, err
	}
	notes := &draft.Notes{File: file.Name}
	t := readTimetable(root, options.Timetable, notes)
	if notes.Failed() {
		return nil, nil, notes.Problems().Err()
	}
	return t.Scenario(timetable.Options{Stations: options.Stations, Tracks: options.Tracks}, notes)
}
