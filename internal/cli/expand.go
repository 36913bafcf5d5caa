package cli

import "github.com/spf13/cobra"

func (a *app) expandCommand() *cobra.Command {
	c := &cobra.Command{
		Use:               "expand SCENARIO",
		Short:             "Print a line as a layout of tracks, to copy and change",
		Long:              "Print a scenario as a layout of tracks, points and signals, with the same names. It runs to the same times.",
		Example:           "  heisoku expand crossing-automatic > layout.toml",
		Args:              arguments(1, 1, "a scenario file, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(_ *cobra.Command, args []string) error {
			file, err := a.open(args[0])
			if err != nil {
				return err
			}
			text, err := file.Expand()
			a.printf("%s", text)
			return err
		},
	}
	addLanguageFlag(c.Flags())
	return c
}
