package gtfs

import (
	"archive/zip"
	"io"
	"io/fs"
	"path"
	"strings"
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
