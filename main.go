// Heisoku is a railway signalling simulator. See the README, or `heisoku --help`.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/heisoku-sim/heisoku/internal/cli"
	_ "github.com/heisoku-sim/heisoku/internal/startup"
)

func main() {
	putOffFirstCollection()
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// putOffFirstCollection lets memory grow to a modest size before any garbage is collected. Go would collect
// each time that a small heap doubles, which frees little while a scenario is being read. After that it
// collects a little sooner than usual, which keeps a day's timetable of a busy railway within 64 MB.
func putOffFirstCollection() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const modest, growth = 32 << 20, 70
	debug.SetGCPercent(-1)
	limit := debug.SetMemoryLimit(modest)
	// The first collection frees this. It has a pointer so that it shares its memory with nothing else.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		debug.SetGCPercent(growth)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}
