// Package trackfile reads the large XML and JSON files in which track comes, as people save them.
package trackfile

import (
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// FetchAgain is the remedy for a file that is damaged.
var FetchAgain = diagnosis.Say("it may be damaged or cut short; fetch or export it again", "壊れているか途中で切れている可能性があります。取得または出力し直してください")

var errTooLarge = errors.New("too large")

// Read returns the bytes of a file, unpacked if it is gzip, bzip2 or a zip of one file. There may be up to most of them.
func Read(notes *draft.Notes, r io.Reader, most int) (data []byte, ok bool) {
	data, err := unpack(r, most)
	switch _, hasPath := errors.AsType[*fs.PathError](err); {
	case hasPath:
		notes.Take(textfile.Unreadable(notes.File, err))
	case errors.Is(err, errTooLarge):
		notes.Fail(0, diagnosis.Say("it is larger than %d MB, once unpacked", "展開後の大きさが %d MB を超えています", most>>20), rawtrack.TakePart)
	case errors.Is(err, errNotOneFile):
		notes.Fail(0, diagnosis.Say("it is a zip archive that does not hold just one file", "zip の中のファイルが一つではありません"), diagnosis.Say("unpack it, and import the file that has the track", "展開して、線路のあるファイルを取り込んでください"))
	case err != nil:
		notes.Fail(0, diagnosis.Say("cannot unpack it: %v", "展開できません: %v", err), FetchAgain)
	}
	return data, err == nil
}

func unpack(r io.Reader, most int) ([]byte, error) {
	// A file on disk tells its size, and so is refused unread.
	if file, isFile := r.(interface{ Stat() (fs.FileInfo, error) }); isFile {
		if info, err := file.Stat(); err == nil && info.Size() > int64(most) {
			return nil, errTooLarge
		}
	}
	data, err := readAll(r, most)
	if err != nil {
		return nil, err
	}
	var packed io.Reader
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		packed, err = gzip.NewReader(bytes.NewReader(data))
	case bytes.HasPrefix(data, []byte("BZh")):
		packed = bzip2.NewReader(bytes.NewReader(data))
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		var member *zip.File
		if member, err = OnlyMember(data); err == nil {
			packed, err = member.Open()
		}
	default:
		return data, nil
	}
	if err != nil {
		return nil, err
	}
	return readAll(packed, most)
}

func readAll(r io.Reader, most int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(most)+1))
	if len(data) > most {
		return nil, errTooLarge
	}
	return data, err
}

var errNotOneFile = errors.New("not one file")

// OnlyMember returns the file in a zip archive that holds just one.
func OnlyMember(data []byte) (*zip.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	// macOS adds a hidden file for each that it packs.
	members := slices.DeleteFunc(archive.File, func(f *zip.File) bool { return f.FileInfo().IsDir() || strings.HasPrefix(path.Base(f.Name), ".") })
	if len(members) != 1 {
		return nil, errNotOneFile
	}
	return members[0], nil
}
