// Package gotool runs the go command so that what it builds depends on the source and the toolchain alone.
package gotool

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/version"
)

// Module is the path of the module, and of its main package.
const Module = "github.com/heisoku-sim/heisoku"

// Platform is a GOOS and a GOARCH. The zero value is this machine.
type Platform struct{ OS, Arch string }

// Browser is the platform of the web page.
var Browser = Platform{"js", "wasm"}

// Run runs the go command in the working directory, and returns its output.
func (p Platform) Run(ctx context.Context, args ...string) (string, error) {
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, "go", args...)
	// An empty GOFLAGS would let the user's `go env -w` through.
	flags := "GOFLAGS=-buildvcs=false"
	if slices.Contains(strings.Fields(os.Getenv("GOFLAGS")), "-pgo=off") {
		// CI asks for this, since a build that is guided by default.pgo shares nothing that the tests have compiled.
		flags += " -pgo=off"
	}
	command.Env = append(os.Environ(), "GOOS="+p.OS, "GOARCH="+p.Arch, "CGO_ENABLED=0",
		flags, "GOWORK=off", "GOAMD64=v1", "GOARM64=v8.0")
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(complaints.Bytes()))
	}
	return strings.TrimSpace(string(output)), nil
}

// Build compiles a main package, and stamps it with a version unless that is empty.
func (p Platform) Build(ctx context.Context, pkg, stamp, output string) error {
	_, err := p.Run(ctx, "build", "-trimpath", "-ldflags=-s -w "+version.LinkerFlag(stamp), "-o", output, pkg)
	return err
}
