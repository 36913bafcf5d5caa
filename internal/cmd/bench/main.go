// Bench measures builds of Heisoku as whole processes, against each other and
// against SUMO. It gives the figures of docs/speed.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/workload"
)

const commands = `usage: go run ./internal/cmd/bench COMMAND

  print WORKLOAD
      Print a workload as a scenario.
  time [-runs N] [-against OTHER] [-every-tick] PROGRAM [WORKLOAD|FILE.toml]...
      Time a build of heisoku, or two in turn, on one core. The default is every workload.
  sumo [-runs N] [-step SECONDS] PROGRAM [day:KM:TRAINS]
      Time a build and SUMO in turn on the commuter day. It needs sumo and netconvert.

A WORKLOAD is one of these. Sizes may be left off the end.
`

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage(cause string) error {
	text := cause + "\n\n" + commands
	for _, kind := range workload.Kinds() {
		usual := kind.Name
		for _, size := range kind.Sizes {
			usual += fmt.Sprint(":", size.Usual)
		}
		text += fmt.Sprintf("\n  %-20s %s (%s)", kind.Form(), kind.About, usual)
	}
	return errors.New(text)
}

// options are the flags of the commands that measure.
type options struct {
	runs      int
	against   string
	everyTick bool
	step      float64
}

func run(args []string, out io.Writer) error {
	if len(args) == 0 {
		return usage("give a command")
	}
	var o options
	flags := flag.NewFlagSet(args[0], flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	var measure func(o options, program string, names []string, folder string, out io.Writer) error
	switch args[0] {
	case "print":
		return printWorkload(args[1:], out)
	case "time":
		measure = timeBuilds
		flags.IntVar(&o.runs, "runs", 9, "")
		flags.StringVar(&o.against, "against", "", "")
		flags.BoolVar(&o.everyTick, "every-tick", false, "")
	case "sumo":
		measure = compareWithSUMO
		flags.IntVar(&o.runs, "runs", 3, "")
		flags.Float64Var(&o.step, "step", 0.1, "")
	default:
		return usage(fmt.Sprintf("there is no command %q", args[0]))
	}
	if err := flags.Parse(args[1:]); err != nil {
		return usage(err.Error())
	}
	if flags.NArg() == 0 || o.runs < 1 {
		return usage(args[0] + " needs a build of heisoku, and at least one run")
	}
	folder, err := os.MkdirTemp("", "heisoku-bench-")
	if err != nil {
		return err
	}
	return errors.Join(measure(o, flags.Arg(0), flags.Args()[1:], folder, out), os.RemoveAll(folder))
}

func printWorkload(names []string, out io.Writer) error {
	if len(names) != 1 || strings.HasPrefix(names[0], "-") {
		return usage("print takes one workload")
	}
	text, err := workload.Named(names[0])
	if err != nil {
		return err
	}
	_, err = out.Write(text)
	return err
}
