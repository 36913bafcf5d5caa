package attempt_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/attempt"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/world"
)

// Any file is refused in words, or is marked and can be written again.
func FuzzReplay(f *testing.F) {
	sample, err := os.ReadFile(filepath.Join(testenv.Root(f), "docs/examples/attempts/Trainee-C-lesson-dark-signal.attempt"))
	if err != nil {
		f.Fatal(err)
	}
	testenv.Seed(f, 300, sample)
	f.Fuzz(func(t *testing.T, data []byte) {
		a, err := attempt.Decode("source", data)
		if err != nil {
			return
		}
		_, c, err := a.Replay("source", world.English)
		if err != nil {
			return
		}
		written, _ := a.Encode()
		if a, err = attempt.Decode("source", written); err != nil {
			t.Fatal(err)
		}
		if _, again, err := a.Replay("source", world.English); err != nil || again.Score() != c.Score() {
			t.Errorf("it was marked %+v, and once written again gave %v", c.Score(), err)
		}
	})
}
