package cli

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

var stdinName = diagnosis.Say("standard input", "標準入力")

func (a *app) open(argument string) (scenarios.File, error) {
	return a.openWith(scenarios.Open, argument)
}

func (a *app) openWith(open func(string) (scenarios.File, error), argument string) (scenarios.File, error) {
	if argument == "-" {
		return scenarios.Read(stdinName.English, a.in)
	}
	if err := a.reads(argument); err != nil {
		return scenarios.File{}, err
	}
	return open(argument)
}

func (a *app) load(argument string) (*sim.Scenario, error) {
	_, scenario, err := a.loadFile(argument)
	return scenario, err
}

// loadFile gives a scenario with no title the name of its file.
func (a *app) loadFile(argument string) (scenarios.File, *sim.Scenario, error) {
	file, err := a.open(argument)
	if err != nil {
		return file, nil, err
	}
	scenario, err := a.parse(file)
	return file, scenario, err
}

func (a *app) parse(file scenarios.File) (*sim.Scenario, error) {
	scenario, _, err := a.compile(file)
	return scenario, err
}

func (a *app) compile(file scenarios.File) (*sim.Scenario, *world.Layout, error) {
	scenario, layout, err := file.Compile()
	if err != nil {
		return nil, nil, explainOtherKind(file, err)
	}
	scenario.Title = titleOr(scenario.Title, file)
	return scenario, layout, a.files.ReadsCircuitsOf(scenario)
}

func stem(file scenarios.File) string { return strings.TrimSuffix(filepath.Base(file.Name), ".toml") }

func titleOr(title world.Text, file scenarios.File) world.Text {
	return cmp.Or(title, world.Text{English: stem(file)})
}

// loadInterlocking takes the path of a CSV file that replaces the railway's rows, or an empty one.
func (a *app) loadInterlocking(file scenarios.File, table string) (*scenarios.Interlocking, error) {
	var own *scenarios.File
	if table != "" {
		csv, err := a.readInput(table)
		if err != nil {
			return nil, err
		}
		own = &csv
	}
	layout, err := file.Interlocking(own)
	if err != nil {
		return nil, explainOtherKind(file, err)
	}
	layout.Title = titleOr(layout.Title, file)
	if own == nil && layout.TableFile != "" {
		err = a.reads(layout.TableFile)
	}
	return layout, errors.Join(err, a.files.ReadsCircuitsOf(layout.Scenario))
}

var errCircuit = diagnosis.Errorf("is a circuit, not a scenario", "回路のファイルで、シナリオではありません")

// explainOtherKind says that a file which is no scenario is a circuit or another program's, if it is. The reader itself knows OuDia.
func explainOtherKind(file scenarios.File, err error) error {
	if isCircuit(file) {
		return diagnosis.Errorf("%s %w; name it in a scenario with circuit =, or give it to `heisoku verify --circuit`",
			"%s は%w。シナリオの circuit = で指定するか、`heisoku verify --circuit` に渡してください", file.Name, errCircuit)
	}
	if format := importer.FormatOf(file); format != nil && format.Command != "oudia" {
		return scenarios.Problems{diagnosis.NewError(file.Name, 0, diagnosis.Say("it is a file of %s, not a scenario", "これは %s のファイルで、シナリオではありません", format.Name),
			diagnosis.Say("make one with `heisoku import %s %s > line.toml`", "`heisoku import %s %s > line.toml` でシナリオを作ってください", format.Command, file.Name))}
	}
	return err
}

// isCircuit tells the other kind of TOML file that lies among scenarios.
func isCircuit(file scenarios.File) bool {
	// No circuit is this long, and a large scenario should not be parsed twice.
	if len(file.Data) > 1<<20 {
		return false
	}
	doc, err := tomldoc.Parse(file.Name, file.Data)
	return err == nil && doc.Root().Get("relays").Present() && !doc.Root().Get("line").Present()
}

// expand replaces each folder by the TOML files below it, in order. One that cannot be read stays, and fails in its turn.
func expand(arguments []string) ([]string, error) {
	var expanded []string
	for _, argument := range arguments {
		if info, err := os.Stat(argument); err != nil || !info.IsDir() {
			expanded = append(expanded, argument)
			continue
		}
		before := len(expanded)
		_ = fs.WalkDir(os.DirFS(argument), ".", func(path string, entry fs.DirEntry, err error) error {
			hidden := err == nil && path != "." && strings.HasPrefix(entry.Name(), ".")
			if hidden && entry.IsDir() {
				return fs.SkipDir
			}
			if err != nil || !hidden && entry.Type()&^fs.ModeSymlink == 0 && strings.EqualFold(filepath.Ext(path), ".toml") {
				expanded = append(expanded, filepath.Join(argument, path))
			}
			return nil
		})
		if len(expanded) == before {
			return nil, diagnosis.Errorf("the folder %s holds no .toml file; name a scenario, or see `heisoku list`",
				"フォルダー %s に .toml ファイルがありません。シナリオを指定するか、`heisoku list` を参照してください", argument)
		}
	}
	return expanded, nil
}

// reads tells the guard of the files among some arguments.
func (a *app) reads(arguments ...string) error {
	return a.files.Reads(slices.DeleteFunc(slices.Clone(arguments), func(argument string) bool { return argument == "-" })...)
}
