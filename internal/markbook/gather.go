package markbook

import (
	"crypto/sha256"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/attempt"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/world"
)

// Mark marks some files, and the attempts in some folders and in those below them. One that cannot be marked
// leaves the rest alone, and a copy counts once.
func Mark(paths []string, language world.Language) *Book {
	b, seen := &Book{Language: language}, map[[sha256.Size]byte]bool{}
	for _, path := range paths {
		for _, name := range b.filesAt(path) {
			data, err := textfile.Read(name)
			if digest := sha256.Sum256(data); err == nil && !seen[digest] {
				err = b.add(name, data)
				seen[digest] = err == nil
			}
			if err != nil {
				b.Unmarked = append(b.Unmarked, Unmarked{name, err})
			}
		}
	}
	b.sort()
	return b
}

func (b *Book) filesAt(path string) (names []string) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}
	}
	// A separator at its end has a link to a folder followed.
	_ = filepath.WalkDir(path+string(filepath.Separator), func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			b.Unmarked = append(b.Unmarked, Unmarked{name, textfile.Unreadable(name, err)})
		} else if !entry.IsDir() && isAttempt(entry.Name()) {
			names = append(names, name)
		}
		return nil
	})
	if names == nil {
		cause := diagnosis.Say("it holds no file whose name has %s", "名前に %s を含むファイルがありません", attempt.Extension)
		remedy := diagnosis.Say("at the end of a lesson, have each trainee press Hand in, and put the files here", "レッスンの最後に各受講者が「提出」を押し、そのファイルをここに置いてください")
		b.Unmarked = append(b.Unmarked, Unmarked{path, diagnosis.Problems{diagnosis.NewError(path, 0, cause, remedy)}})
	}
	return names
}

// isAttempt allows for an ending that a mail program or a browser has added. A name that begins "._" is a Mac's note on another file.
func isAttempt(name string) bool {
	return strings.Contains(strings.ToLower(name), attempt.Extension) && !strings.HasPrefix(name, "._")
}

// Files lists those that were read, marked or not.
func (b *Book) Files() (names []string) {
	for _, lesson := range b.Lessons {
		for i := range lesson.Entries {
			names = append(names, lesson.Entries[i].File)
		}
	}
	for _, unmarked := range b.Unmarked {
		if info, err := os.Stat(unmarked.File); err == nil && info.Mode().IsRegular() {
			names = append(names, unmarked.File)
		}
	}
	return names
}
