package mutants_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
)

// mutant is one way of breaking the code that runs.
type mutant struct {
	// name is unique, unless several changes make up one mutant.
	name string
	// file counts from the module's root. after is text that stands in it once, and
	// statements are put on a line of their own below the line on which it ends.
	file, after, statements string
	// args is the command that must notice it, and refutes a property that this must refute.
	args    []string
	refutes string
}

// all is added to by the file of each part of verify.
var all []mutant

func register(mutants ...mutant) bool {
	all = append(all, mutants...)
	return true
}

const switchSource = `package %s

import "os"

var activeMutant = os.Getenv("HEISOKU_MUTANT")
`

var packageClause = regexp.MustCompile(`(?m)^package (\w+)`)

// overlay returns the files of the module that the mutants replace or add.
func overlay(root string) (map[string]string, error) {
	files := map[string]string{}
	for _, m := range all {
		path := filepath.Join(root, m.file)
		original, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if count := bytes.Count(original, []byte(m.after)); count != 1 {
			return nil, fmt.Errorf("mutant %s: %q stands %d times in %s", m.name, m.after, count, m.file)
		}
		if files[path] == "" {
			files[path] = string(original)
		}
		end := strings.Index(files[path], m.after) + len(m.after)
		end += strings.IndexByte(files[path][end:], '\n') + 1
		files[path] = fmt.Sprintf("%sif activeMutant == %q {\n%s\n}\n%s", files[path][:end], m.name, m.statements, files[path][end:])
		files[filepath.Join(filepath.Dir(path), "active_mutant.go")] = fmt.Sprintf(switchSource, packageClause.FindSubmatch(original)[1])
	}
	return files, nil
}

func build(root, folder string) (program string, err error) {
	files, err := overlay(root)
	if err != nil {
		return "", err
	}
	replace := map[string]string{}
	for path, text := range files {
		replace[path] = filepath.Join(folder, fmt.Sprint(len(replace), ".go"))
		err = errors.Join(err, os.WriteFile(replace[path], []byte(text), 0o644))
	}
	list, _ := json.Marshal(map[string]any{"Replace": replace})
	program, listPath := filepath.Join(folder, "heisoku"), filepath.Join(folder, "overlay.json")
	if err = errors.Join(err, os.WriteFile(listPath, list, 0o644)); err != nil {
		return "", err
	}
	if output, err := exec.Command("go", "build", "-pgo=off", "-ldflags=-s -w", "-overlay", listPath, "-o", program, root).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return program, nil
}

var built struct {
	sync.Once
	folder, program string
	err             error
}

func TestMain(m *testing.M) {
	built.folder, built.err = os.MkdirTemp("", "mutants")
	code := m.Run()
	_ = os.RemoveAll(built.folder) // It is only a temporary folder.
	os.Exit(code)
}

// heisoku runs the program with one mutant, or none, and returns its output and exit code.
func heisoku(t *testing.T, mutant string, args ...string) (stdout []byte, exit int) {
	t.Helper()
	testenv.Compiles(t)
	root := testenv.Root(t)
	built.Do(func() {
		if built.err == nil {
			built.program, built.err = build(root, built.folder)
		}
	})
	if built.err != nil {
		t.Fatal(built.err)
	}
	command := exec.CommandContext(t.Context(), built.program, args...)
	// A proof spends much of its time in the collector.
	command.Env = append(os.Environ(), "GOGC=400", "HEISOKU_MUTANT="+mutant)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	stdout, err := command.Output()
	if exit = command.ProcessState.ExitCode(); exit != 0 && exit != 1 {
		t.Fatalf("%v: %s", err, &stderr)
	}
	return stdout, exit
}

// This needs no build, so even -short tells when a change has moved the code from under a mutant.
func TestEveryMutantHasItsPlaceInTheCode(t *testing.T) {
	if _, err := overlay(testenv.Root(t)); err != nil {
		t.Error(err)
	}
}

func TestEveryMutantIsRefuted(t *testing.T) {
	for _, m := range all {
		if m.refutes == "" {
			continue
		}
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			stdout, exit := heisoku(t, m.name, append(slices.Clone(m.args), "--json")...)
			var report struct {
				Properties []struct{ Name, Result string }
			}
			if err := json.Unmarshal(stdout, &report); err != nil {
				t.Fatal(err)
			}
			if exit != 1 || !slices.Contains(report.Properties, struct{ Name, Result string }{m.refutes, "refuted"}) {
				t.Errorf("exit %d, and %s is not refuted: %v", exit, m.refutes, report.Properties)
			}
		})
	}
}

func TestWithNoMutantAllIsProved(t *testing.T) {
	t.Parallel()
	if stdout, exit := heisoku(t, "", "verify"); exit != 0 {
		t.Errorf("%s", stdout)
	}
}
