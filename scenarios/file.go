// Package scenarios reads the TOML scenario format, checks it, and holds the
// built-in scenarios.
//
// Every error about a file is a [Problems], which lists all that is wrong with
// it, each with its line, cause and remedy.
package scenarios

import (
	"bytes"
	"embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Format is the newest scenario format that this version reads.
const Format = 1

// Problem is one error or warning: its File, Line, Cause and Remedy.
type Problem = diagnosis.Problem

// Problems is an error that lists every problem in a file.
type Problems = diagnosis.Problems

// File is the text of a scenario.
type File struct {
	// Name stands in messages, and the paths in the file count from its folder.
	Name string
	Data []byte
}

//go:embed builtin/*.toml
var builtins embed.FS

// Builtins lists the names of the built-in scenarios.
func Builtins() []string {
	entries, _ := builtins.ReadDir("builtin") // It is embedded.
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".toml")
	}
	return names
}

// Builtin returns a built-in scenario.
func Builtin(name string) (File, error) {
	data, err := builtins.ReadFile("builtin/" + name + ".toml")
	if err != nil {
		return File{}, Problems{diagnosis.NewError(name, 0,
			diagnosis.Say("there is no such built-in scenario", "この名前の組み込みシナリオはありません"), diagnosis.Suggest(name, Builtins()))}
	}
	return File{Name: name, Data: data}, nil
}

// Open returns the file at a path or, if there is none, the built-in of that name.
func Open(pathOrName string) (File, error) {
	info, err := os.Stat(pathOrName)
	if err != nil || info.IsDir() {
		if file, err := Builtin(pathOrName); err == nil {
			return file, nil
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		remedy := diagnosis.Say("check the path, or see `heisoku list`", "パスを確認するか、`heisoku list` を参照してください")
		if nearest, ok := diagnosis.Nearest(pathOrName, Builtins()); ok {
			remedy = diagnosis.Say("did you mean the built-in %s?", "組み込みシナリオ %s の誤りではありませんか", diagnosis.Quote(nearest))
		}
		return File{}, Problems{diagnosis.NewError(pathOrName, 0,
			diagnosis.Say("there is no such file or built-in scenario", "この名前のファイルも組み込みシナリオもありません"), remedy)}
	}
	data, err := textfile.Read(pathOrName)
	return File{Name: pathOrName, Data: data}, err
}

// Read returns the scenario in a stream, under a name for messages.
func Read(name string, r io.Reader) (File, error) {
	data, err := textfile.ReadFrom(name, r)
	return File{Name: name, Data: data}, err
}

// Load opens and parses a file or a built-in scenario.
func Load(pathOrName string) (*sim.Scenario, error) {
	file, err := Open(pathOrName)
	if err != nil {
		return nil, err
	}
	return file.Parse()
}

// Parse returns the scenario, or every error in it.
func (f File) Parse() (*sim.Scenario, error) {
	scenario, _, err := f.Compile()
	return scenario, err
}

// Compile is Parse, and also returns the layout that was compiled to check the file.
// While the scenario's Plan is left as it is, sim.Options may have that and save compiling it again.
func (f File) Compile() (*sim.Scenario, *world.Layout, error) {
	r, err := f.readScenario()
	if err != nil {
		return nil, nil, err
	}
	// A pointer into the reader would keep the whole document alive.
	return new(r.scenario), r.layout, nil
}

// readScenario reads a file that is to be run.
func (f File) readScenario() (*reader, error) {
	r, err := f.read()
	if err != nil {
		return nil, err
	}
	if r.problems().Err() == nil && len(r.plan.Services) == 0 {
		r.doc.Root().Get("track").Fail(
			diagnosis.Say("the layout has no train to run", "この配線には走らせる列車がありません"),
			diagnosis.Say("add a [[stock]] and a [[train]]; `heisoku table` and `heisoku verify interlocking` need none",
				"[[stock]] と [[train]] を加えてください。`heisoku table` と `heisoku verify interlocking` には不要です"))
	}
	return r, r.problems().Err()
}

// Check returns every error and, if there is none, warnings about the design.
func (f File) Check() Problems {
	r, err := f.read()
	if problems, ok := errors.AsType[Problems](err); ok {
		return problems
	}
	if r.problems().Err() == nil {
		r.review()
		r.table.review()
	}
	return r.problems()
}

func (f File) read() (*reader, error) { return f.readWith(nil) }

// readWith takes an interlocking table in place of the file's own, unless it is nil.
func (f File) readWith(table *File) (*reader, error) {
	doc, err := tomldoc.Parse(f.Name, f.Data)
	if err != nil && bytes.Contains(f.Data[:min(len(f.Data), 100)], []byte("FileType=OuDia")) {
		return nil, Problems{diagnosis.NewError(f.Name, 1,
			diagnosis.Say("it is an OuDia timetable, not a scenario", "これは OuDia の時刻表で、シナリオではありません"),
			diagnosis.Say("make one with `heisoku import oudia %s > line.toml`", "`heisoku import oudia %s > line.toml` でシナリオを作ってください", f.Name))}
	} else if err != nil {
		return nil, err
	}
	r := newReader(doc, filepath.Dir(f.Name))
	r.table.given = table
	doc.Read(r.readScenario)
	return r, nil
}
