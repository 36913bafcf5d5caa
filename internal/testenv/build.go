package testenv

import (
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Build returns the path of the program, built for a test that needs it as a process.
// It does without default.pgo, and so uses the packages that the tests have compiled.
func Build(tb testing.TB) string {
	tb.Helper()
	Compiles(tb)
	program := filepath.Join(tb.TempDir(), "heisoku")
	if output, err := exec.CommandContext(tb.Context(), "go", "build", "-pgo=off", "-o", program, Root(tb)).CombinedOutput(); err != nil {
		tb.Fatalf("%v: %s", err, output)
	}
	return program
}

// Compiles marks a test that has the go command build the module, or a part of it.
// The test is left out of -short, and its cached pass ends with any change to the module.
func Compiles(tb testing.TB) {
	tb.Helper()
	Long(tb, "it builds a program")
	DependOn(tb, ".")
}

// DependOn ties a test's cached result to a folder of the module, which another process reads.
// The cache sees only what the test's own process opens, and for a folder it
// records the size and time of every file. So it is enough to list each folder.
func DependOn(tb testing.TB, folder string) {
	tb.Helper()
	top := filepath.Join(Root(tb), filepath.FromSlash(folder))
	err := filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != top && strings.HasPrefix(entry.Name(), ".") {
			return filepath.SkipDir
		}
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
}
