// Package tracktest holds the importers of track to what they promise.
package tracktest

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

// Importer is the Import of a reader.
type Importer func(name string, r io.Reader) ([]byte, diagnosis.Problems, error)

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path) //nolint:gosec // The test names it.
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// Shared returns one of the real networks.
func Shared(tb testing.TB, path string) []byte {
	tb.Helper()
	return read(tb, testenv.Shared(tb, "data/networks/"+path))
}

// Example returns one of the files beside the docs.
func Example(tb testing.TB, name string) []byte {
	tb.Helper()
	return read(tb, filepath.Join(testenv.Root(tb), "docs", "examples", name))
}

// Import requires a file to give a layout that passes check.
func (read Importer) Import(tb testing.TB, data []byte) *Layout {
	tb.Helper()
	text, warnings, err := read("source", bytes.NewReader(data))
	if err != nil {
		tb.Fatal(err)
	}
	return Checked(tb, text, warnings)
}

func inBothLanguages(tb testing.TB, problems diagnosis.Problems) {
	tb.Helper()
	for _, p := range problems {
		cause, remedy := diagnosis.WordsOf(p)
		if cause.English == cause.Japanese || remedy.English == remedy.Japanese || strings.Contains(cause.English+cause.Japanese+remedy.English+remedy.Japanese, "%!(") {
			tb.Fatalf("a problem is not told well in both languages: %v, %v", cause, remedy)
		}
	}
}

// Refuses requires an error that has some text, such as its line and its cause.
func (read Importer) Refuses(tb testing.TB, data []byte, want string) {
	tb.Helper()
	text, _, err := read("source", bytes.NewReader(data))
	testenv.Explained(tb, err)
	if err == nil || text != nil || !strings.Contains(err.Error(), want) {
		tb.Fatalf("got %v, and want an error with %q", err, want)
	}
	inBothLanguages(tb, err.(diagnosis.Problems)) //nolint:errorlint // Explained has made sure of it.
}

// Survives requires any file to be refused for a fault of its own, or else to give a layout that runs.
func (read Importer) Survives(t *testing.T, data []byte) {
	text, warnings, err := read("source", bytes.NewReader(data))
	testenv.Explained(t, err)
	if err == nil {
		Checked(t, text, warnings).Runs()
	} else if strings.Contains(err.Error(), "its scenario cannot run") {
		t.Fatal(err)
	}
}

// Scales measures the import of files of a size, and of ten and a hundred times that.
func (read Importer) Scales(b *testing.B, file func(stations int) []byte) {
	for _, stations := range []int{5, 50, 500} {
		data := file(stations)
		b.Run(fmt.Sprint(stations), func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, _, err := read("source", bytes.NewReader(data)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
