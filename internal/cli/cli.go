// Package cli is the command line: flags, files and exit codes.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/version"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/world"
)

// The exit codes, from best to worst.
const (
	exitOK       = 0
	exitUnmet    = 1
	exitBadInput = 2
	// exitInterrupted is what a shell gives for Ctrl-C.
	exitInterrupted = 130
)

// app is one invocation. Results go to out, and messages to errs.
type app struct {
	in   io.Reader
	out  *bufio.Writer
	errs io.Writer
	exit int
	// language is that of errors and warnings about files.
	language world.Language
	// files is told of every file that is read, and asked for every one that is written.
	files *outfile.Guard
}

// Main runs the program and returns its exit code.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{in: stdin, out: bufio.NewWriter(stdout), errs: stderr, files: outfile.NewGuard(stdin, stdout, stderr)}
	root := &cobra.Command{
		Use:   "heisoku",
		Short: "A railway signalling simulator",
		Long: `Heisoku simulates a railway line: trains, block signals, drivers and train protection.
It is a study and training tool, not certified safety equipment.

A SCENARIO is a TOML file, - for standard input, or the name of a built-in.
With no command, it opens the window on the list of built-ins.

Exit codes: 0, all that was expected holds; 1, an expectation or a proof failed; 2, bad input or usage.`,
		Example:       "  heisoku run dark-signal\n  heisoku view dark-signal\n  heisoku new > line.toml",
		SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: a.followLanguageFlag,
		RunE:             func(*cobra.Command, []string) error { return a.view(nil, viewFlags{}) },
	}
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(a.out)
	root.SetErr(stderr)
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error { return usageError(c, err.Error()) })
	root.AddCommand(a.runCommand(), a.viewCommand(), a.checkCommand(), a.headwayCommand(), a.tableCommand(), a.expandCommand(), a.verifyCommand(), a.exploreCommand(), a.campaignCommand(), a.mergeCommand(), a.gradeCommand(),
		a.listCommand(), a.newCommand(), a.schemaCommand(), a.circuitCommand(), a.brakeCommand(), a.importCommand(), a.manPageCommand())
	root.Version = version.String()
	addCompletion(root)
	a.complain(root.Execute())
	if err := a.out.Flush(); err != nil {
		a.complain(fmt.Errorf("cannot write the output: %w", err))
	}
	return a.exit
}

// complain reports bad input or usage, if err is not nil.
func (a *app) complain(err error) {
	if err == nil {
		return
	}
	a.exit = exitBadInput
	if _, located := errors.AsType[scenarios.Problems](err); located {
		a.tell(a.explain(err))
	} else {
		a.tell("heisoku: " + a.explain(err))
	}
}

// tell writes a message, after the results that came before it.
func (a *app) tell(message string) {
	_ = a.out.Flush() // Main reports a failure.
	_, _ = fmt.Fprintln(a.errs, harmless(message))
}

func (a *app) printf(format string, args ...any) {
	_, _ = a.out.WriteString(harmless(fmt.Sprintf(format, args...))) // Main reports a failure.
}

func usageError(c *cobra.Command, cause string) error {
	return fmt.Errorf("%s; see `%s --help`", cause, c.CommandPath())
}

// arguments accepts a number of arguments within a range, and otherwise says what is wanted.
func arguments(least, most int, wanted string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return usageError(c, fmt.Sprintf("%s takes %s", c.Name(), wanted))
		}
		return nil
	}
}

// group is a command that only holds others.
func group(use, short string, members ...*cobra.Command) *cobra.Command {
	c := &cobra.Command{Use: use, Short: short, RunE: func(c *cobra.Command, args []string) error {
		var names []string
		for _, member := range members {
			names = append(names, member.Name())
		}
		if len(args) == 0 {
			return fmt.Errorf("%s needs a kind; %s", c.Name(), diagnosis.Suggest("", names).English)
		}
		return fmt.Errorf("%s knows no %s; %s", c.Name(), diagnosis.Quote(args[0]), diagnosis.Suggest(args[0], names).English)
	}}
	c.AddCommand(members...)
	return c
}
