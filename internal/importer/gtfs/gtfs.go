// Package gtfs turns the rail routes of a GTFS feed, on one service day, into a commented scenario.
package gtfs

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// LargestZip is the size of the largest archive that is read.
const LargestZip = 512 << 20

// Options choose a part of the feed, and give what it does not.
type Options struct {
	// Date is the service day, as YYYY-MM-DD. If it is empty, an ordinary weekday is taken.
	Date string
	// Routes are ids or names. With none, all rail routes are taken.
	Routes []string
	timetable.Options
}

// ImportZip is Import for the bytes of an archive.
func ImportZip(name string, data []byte, options Options) ([]byte, scenarios.Problems, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	// No member is ever written out, so its path can do no harm.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, nil, scenarios.Problems{diagnosis.NewError(name, 0, diagnosis.Say("it is not a whole zip archive", "完全な ZIP ファイルではありません"),
			diagnosis.Say("give the feed's zip, or the folder that holds stops.txt; if it is cut short, fetch it again", "フィードの ZIP か、stops.txt のあるフォルダを指定してください。途中で切れていれば取得し直してください"))}
	}
	return importMembers(name, membersOfZip(archive), options)
}

// Import returns the scenario's text for a folder, and warnings that name all that was left out. Its error is a scenarios.Problems.
func Import(name string, folder fs.FS, options Options) ([]byte, scenarios.Problems, error) {
	return importMembers(name, membersOfFolder(folder), options)
}

func importMembers(name string, members members, options Options) ([]byte, scenarios.Problems, error) {
	f := &feed{name: name, members: members, notes: &draft.Notes{File: name}}
	steps := []func(){
		f.checkMembers, f.readAbout, func() { f.readRoutes(options.Routes) }, func() { f.readTrips(options.Date) },
		f.readStops, f.readStopTimes, f.doubtStops, f.repeatTrips, f.linkThroughTrips,
	}
	for _, step := range steps {
		step()
		if f.notes.Failed() {
			return nil, nil, f.notes.Problems().Err()
		}
	}
	t := f.timetable()
	if f.notes.Failed() {
		return nil, nil, f.notes.Problems().Err()
	}
	t.Title, t.Source, t.Credit = strings.TrimSpace(draft.Plain(strings.Join(f.about.agencies, ", "))+" "+f.day.String()), "a GTFS feed", f.about.credit()
	return t.Scenario(options.Options, f.notes)
}
