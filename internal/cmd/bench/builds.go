package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/heisoku-sim/heisoku/internal/workload"
)

// timeBuilds prints a row for each workload as soon as it is measured.
func timeBuilds(o options, program string, names []string, folder string, out io.Writer) error {
	if len(names) == 0 {
		for _, kind := range workload.Kinds() {
			names = append(names, kind.Name)
		}
	}
	files := make([]string, len(names))
	for i, name := range names {
		var err error
		files[i], err = scenarioFile(name, filepath.Join(folder, fmt.Sprint(i, ".toml")))
		if err != nil {
			return err
		}
	}
	programs, header := []string{program}, figureNames
	if o.against != "" {
		programs, header = append(programs, o.against), header+"   against:"+figureNames+"  times faster"
	}
	if _, err := fmt.Fprintf(out, "%-20s%s\n", fmt.Sprintf("Medians of %d runs", o.runs), header); err != nil {
		return err
	}
	for i, file := range files {
		row, err := timeScenario(o, programs, file)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(out, "%-20s%s\n", filepath.Base(names[i]), row); err != nil {
			return err
		}
	}
	return nil
}

// scenarioFile returns a name that is a scenario's file already, or else writes the workload to a path and returns that.
func scenarioFile(name, path string) (string, error) {
	if filepath.Ext(name) == ".toml" {
		return name, nil
	}
	text, err := workload.Named(name)
	if err != nil {
		return "", err
	}
	return path, os.WriteFile(path, text, 0o644)
}

// timeScenario fails if a run does: heisoku exits with 1 after an accident or a deadlock, or if a train is stranded.
func timeScenario(o options, programs []string, file string) (row string, err error) {
	commands := make([][]string, len(programs))
	for i, program := range programs {
		commands[i] = []string{program, "run", file}
		if o.everyTick {
			commands[i] = append(commands[i], "--every-tick")
		}
	}
	runs, err := inTurn(o.runs, commands...)
	if err != nil {
		return "", err
	}
	row = runs[0].medians().figures()
	if len(runs) > 1 {
		row += fmt.Sprintf("%11s%s%14.2f", "", runs[1].medians().figures(), runs[0].timesFasterThan(runs[1]))
	}
	return row, nil
}
