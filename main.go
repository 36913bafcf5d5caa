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
// each time that a small heap doubles, which frees little while a scenario is being read. After that all is as usual.
func putOffFirstCollection() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const modest = 32 << 20
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(modest)
	// The first collection frees this. It has a pointer so that it shares its memory with nothing else.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}
