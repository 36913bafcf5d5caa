package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/railtoolkit"
)

func (a *app) importCommand() *cobra.Command {
	c := group("import", "Turn another program's files into a scenario", a.oudiaCommand(), a.gtfsCommand(), a.railtoolkitCommand())
	c.AddCommand(a.trackCommands()...)
	addLanguageFlag(c.PersistentFlags())
	return c
}

func (a *app) printImport(text []byte, warnings scenarios.Problems, err error) error {
	if len(warnings) > 0 {
		a.tell(a.explain(warnings))
	}
	a.printf("%s", text)
	return err
}

func (a *app) railtoolkitCommand() *cobra.Command {
	var options railtoolkit.Options
	c := &cobra.Command{
		Use:     "railtoolkit PATH.yaml TRAIN.yaml",
		Short:   "Print a scenario for a railtoolkit running path and train",
		Example: "  heisoku import railtoolkit path.yaml train.yaml | heisoku run -",
		Args:    arguments(2, 2, "a running path and a rolling stock file"),
		RunE: func(_ *cobra.Command, args []string) error {
			path, pathErr := a.readInput(args[0])
			train, trainErr := a.readInput(args[1])
			if err := errors.Join(pathErr, trainErr); err != nil {
				return err
			}
			return a.printImport(railtoolkit.Import(path, train, options))
		},
	}
	c.Flags().StringVar(&options.PathID, "path", "", "the `id` of the path, if not the first")
	c.Flags().StringVar(&options.TrainID, "train", "", "the `id` of the train, if not the first")
	return c
}

// readInput reads a file that is not a scenario, and so is never a built-in.
func (a *app) readInput(argument string) (scenarios.File, error) {
	if argument == "-" {
		return scenarios.Read(stdinName.English, a.in)
	}
	if err := a.reads(argument); err != nil {
		return scenarios.File{}, err
	}
	data, err := textfile.Read(argument)
	return scenarios.File{Name: argument, Data: data}, err
}
