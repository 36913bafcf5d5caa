package gtfs

import (
	"archive/zip"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

const (
	largestMember = 1 << 30
	// A real table packs to no less than a thirtieth of its size. One that is larger than mostUnchecked is held to mostPacking.
	mostUnchecked, mostPacking = 16 << 20, 100
)

// member is one table of a feed.
type member struct {
	path         string
	size, packed int64
	open         func() (io.ReadCloser, error)
}

// members are listed by their paths, in lower case and with .txt.
type members map[string]member

func (m members) add(found member) {
	key := strings.ToLower(strings.ReplaceAll(found.path, `\`, "/"))
	if base, isCSV := strings.CutSuffix(key, ".csv"); isCSV {
		// A spreadsheet saves a table so. The feed's own comes first.
		key = base + ".txt"
		if _, taken := m[key]; taken {
			return
		}
	}
	m[key] = found
}

// inFeed keeps those beside the outermost stop_times.txt, under their bare names. People pack the folder as often as its files.
func (m members) inFeed() members {
	folder, found := ".", false
	for key := range m {
		dir := path.Dir(key)
		if path.Base(key) == "stop_times.txt" && (!found || len(dir) < len(folder) || len(dir) == len(folder) && dir < folder) {
			folder, found = dir, true
		}
	}
	kept := members{}
	for key, one := range m {
		if path.Dir(key) == folder {
			kept[path.Base(key)] = one
		}
	}
	return kept
}

func membersOfZip(archive *zip.Reader) members {
	m := members{}
	for _, file := range archive.File {
		// The archive's reader refuses to unpack more than the size that is declared.
		m.add(member{file.Name, int64(min(file.UncompressedSize64, 1<<62)), int64(min(file.CompressedSize64, LargestZip)), file.Open})
	}
	return m.inFeed()
}

func membersOfFolder(folder fs.FS) members {
	m := members{}
	for _, pattern := range []string{"*", "*/*"} {
		paths, _ := fs.Glob(folder, pattern) // The pattern is sound.
		for _, name := range paths {
			if info, err := fs.Stat(folder, name); err == nil && info.Mode().IsRegular() {
				m.add(member{name, info.Size(), info.Size(), func() (io.ReadCloser, error) { return folder.Open(name) }})
			}
		}
	}
	return m.inFeed()
}

func (f *feed) checkMembers() {
	var missing []string
	for _, name := range []string{"routes.txt", "trips.txt", "stops.txt", "stop_times.txt"} {
		if !f.has(name) {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		f.notes.Fail(0, diagnosis.Say("it has no %s", "%s がありません", strings.Join(missing, ", ")),
			diagnosis.Say("give a GTFS feed's zip, or the folder that holds its tables", "GTFS フィードの ZIP か、その表のあるフォルダを指定してください"))
	} else if !f.has("calendar.txt") && !f.has("calendar_dates.txt") {
		f.notes.Fail(0, diagnosis.Say("it has neither calendar.txt nor calendar_dates.txt", "calendar.txt も calendar_dates.txt もありません"),
			diagnosis.Say("add one, to say on which days its trips run", "どちらかを加えて、運行日を示してください"))
	}
}

func (f *feed) has(name string) bool {
	_, found := f.members[name]
	return found
}

// checkSize reports whether a member may be unpacked.
func (f *feed) checkSize(m member) bool {
	switch {
	case m.size > largestMember:
		f.notes.Fail(0, diagnosis.Say("it is larger than %d MB", "%d MB を超えています", largestMember>>20),
			cutDown())
	case m.size > mostUnchecked && m.size > mostPacking*m.packed:
		f.notes.Fail(0, diagnosis.Say("it unpacks to %d MB, more than %d times its packed size, as no real table does", "展開すると %d MB になり、圧縮時の %d 倍を超えます。実際の表ではありえません", m.size>>20, mostPacking),
			diagnosis.Say("if it is sound, unpack the feed and give the folder", "正しいものなら、フィードを展開してフォルダを指定してください"))
	}
	return !f.notes.Failed()
}
