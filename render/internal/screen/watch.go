package screen

import (
	"os"
	"path/filepath"
	"time"

	"github.com/heisoku-sim/heisoku/internal/importer"
)

// watchInterval is how often the open file is looked at. Looking, unlike being
// told, also works with editors that replace the file and on network drives.
const watchInterval = 400 * time.Millisecond

// watch is the file to reload when it is saved. Its path is empty if there is none.
type watch struct {
	path string
	seen os.FileInfo
	due  time.Duration
}

// overlook keeps the window's own save to a path from counting as a change.
func (w *watch) overlook(path string) {
	if info, err := os.Stat(w.path); err == nil && sameFile(path, w.path) {
		w.seen = info
	}
}

func (a *App) watchFile(elapsed time.Duration) {
	if a.dialog == nil && a.displaced.path != "" {
		if a.displaced.path != a.watch.path {
			a.watch = a.displaced
		}
		a.displaced = watch{}
	}
	if _, busy := a.dialog.(*waiting); busy {
		// A reload would close it, and give up a save unasked.
		return
	}
	w := &a.watch
	if w.due -= elapsed; w.path == "" || w.due > 0 {
		return
	}
	w.due = watchInterval
	info, err := os.Stat(w.path)
	if err != nil || info.ModTime().Equal(w.seen.ModTime()) && info.Size() == w.seen.Size() {
		return
	}
	earlier, _ := a.page.(*runPage)
	w.seen = info
	file, err := importer.Open(w.path)
	if err != nil {
		a.fail(err)
	} else if a.Open(file) == nil && earlier != nil && earlier.file.Name == file.Name {
		a.page.(*runPage).resume(earlier)
		a.notify(a.tell(say("Reloaded {file}", "{file} を読み直しました"), "{file}", filepath.Base(file.Name)), green)
	}
}
