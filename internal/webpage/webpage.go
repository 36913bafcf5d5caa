// Package webpage builds Heisoku as a static web page.
package webpage

import (
	"context"
	_ "embed"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/gotool"
	"github.com/heisoku-sim/heisoku/internal/licences"
	"github.com/heisoku-sim/heisoku/internal/outfile"
)

// Program is the main package that the page runs.
const Program = gotool.Module + "/internal/cmd/page"

//go:embed index.html
var page string

// Build writes index.html, wasm_exec.js, heisoku.wasm and the third-party licences into dir,
// which it creates if need be. It runs the go command, so the working directory must be in the module.
func Build(ctx context.Context, dir string) error {
	program := filepath.Join(dir, "heisoku.wasm")
	notices, err := licences.ThirdParty(ctx, gotool.Browser, Program)
	if err == nil {
		err = Compile(ctx, Program, program)
	}
	if err == nil {
		err = outfile.Write(filepath.Join(dir, licences.FileName), notices)
	}
	if err != nil {
		return err
	}
	info, err := os.Stat(program)
	if err != nil {
		return err
	}
	// The page is told the size because a server that compresses reports another.
	sized := strings.Replace(page, "PROGRAM_BYTES", strconv.FormatInt(info.Size(), 10), 1)
	return outfile.Write(filepath.Join(dir, "index.html"), []byte(sized))
}

// Compile builds a main package as WebAssembly, and puts beside it the
// wasm_exec.js of the same toolchain, since no other is sure to run it.
func Compile(ctx context.Context, pkg, output string) error {
	dir := filepath.Dir(output)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	module, err := link(ctx, pkg)
	if err == nil {
		module, err = shrink(module)
	}
	if err == nil {
		err = outfile.Write(output, module)
	}
	if err != nil {
		return err
	}
	root, err := gotool.Browser.Run(ctx, "env", "GOROOT")
	if err != nil {
		return err
	}
	loader, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return outfile.Write(filepath.Join(dir, "wasm_exec.js"), loader)
}

// link works in a folder of its own, since the go command would take an earlier, rewritten output for its own and keep it.
func link(ctx context.Context, pkg string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "heisoku-web-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // What is left is only a temporary file.
	output := filepath.Join(dir, "linked.wasm")
	if err := gotool.Browser.Build(ctx, pkg, "", output); err != nil {
		return nil, err
	}
	return os.ReadFile(output)
}
