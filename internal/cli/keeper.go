package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/heisoku-sim/heisoku/internal/outfile"
)

// batchTime is about the most work that a kill can lose.
const batchTime = time.Second

// resumable is one part of a campaign or of a search.
type resumable interface {
	Encode() []byte
	CacheName() string
	Resume(path string) error
	// Standing returns the runs that are done, and the end of a sentence about those to come.
	Standing() (runs int, rest string)
}

// keeper keeps long work in a file as it goes: the user's if that can be read back, or else one in the cache.
type keeper struct {
	app  *app
	work resumable
	out  *outfile.Target
	// cache is the file that stands in for the user's, or empty.
	cache string
	write func([]byte) error
	// due is when to write next, and pause how long after that. The pauses grow to batchTime, so that a short job too is kept as it goes.
	due   time.Time
	pause time.Duration
}

// newKeeper takes up whatever was kept of some work, and makes sure that more can be.
func (a *app) newKeeper(work resumable, path string, out *outfile.Target) (*keeper, error) {
	k := &keeper{app: a, work: work, out: out, pause: batchTime / 16}
	if out != nil && !out.Streams() {
		k.write = out.Write
		if err := k.resume(path); err != nil {
			return nil, err
		}
		return k, k.keep()
	}
	k.cache = cachePath(work.CacheName())
	k.write = func(data []byte) error { return outfile.Write(k.cache, data) }
	if k.resume(k.cache) != nil {
		a.tell(fmt.Sprintf("warning: what was kept in %s cannot be read, so the work starts afresh", k.cache))
	}
	if err := k.keep(); err != nil {
		a.tell(fmt.Sprintf("warning: if this is stopped, it cannot resume without --out: %v", err))
		k.write = func([]byte) error { return nil }
	}
	return k, nil
}

func cachePath(name string) string {
	folder, err := os.UserCacheDir()
	if err != nil {
		folder = os.TempDir()
	}
	folder = filepath.Join(folder, "heisoku")
	_ = os.MkdirAll(folder, 0o700) // Writing the file reports any failure.
	return filepath.Join(folder, name)
}

func (k *keeper) resume(path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 || err != nil && k.cache != "" {
		return nil
	}
	if err := k.work.Resume(path); err != nil {
		return err
	}
	if runs, rest := k.work.Standing(); runs > 0 {
		k.app.tell(fmt.Sprintf("resuming: %d runs are done%s", runs, rest))
	}
	return nil
}

func (k *keeper) keep() error {
	// A large file is written less often, so that this never takes more than a twentieth of the time.
	const restPerWrite = 20
	began := time.Now()
	err := k.write(k.work.Encode())
	k.due, k.pause = time.Now().Add(max(k.pause, restPerWrite*time.Since(began))), min(2*k.pause, batchTime)
	return err
}

// keepIfDue is for work that moves on more often than is worth writing.
func (k *keeper) keepIfDue() error {
	if time.Now().Before(k.due) {
		return nil
	}
	return k.keep()
}

// finish writes finished work to a pipe or a device, and shows it. Until all that has gone well, it stays in the cache.
func (k *keeper) finish(show func() error) error {
	if k.out != nil && k.out.Streams() {
		if err := k.app.write(k.out, k.work.Encode()); err != nil {
			return err
		}
	}
	if err := show(); err != nil {
		return err
	}
	if k.cache != "" {
		_ = os.Remove(k.cache) // One that stays only saves the next run its work.
	}
	return nil
}

// tellInterrupted says what Ctrl-C has left.
func (a *app) tellInterrupted(work resumable) {
	runs, rest := work.Standing()
	a.exit = exitInterrupted
	a.tell(fmt.Sprintf("stopped after %d runs%s; the same command resumes", runs, rest))
}
