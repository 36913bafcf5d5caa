package cli

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/relay"
)

func (a *app) checkCommand() *cobra.Command {
	c := &cobra.Command{
		Use:               "check SCENARIO|DIR|TABLE.csv...",
		Short:             "Report the errors in scenarios, and warn about their design",
		Long:              "Report the errors in scenarios, and warn about their design.\nAn interlocking table in CSV is checked for what it shows by itself.\nWarnings alone leave the exit code at 0.",
		Args:              arguments(1, math.MaxInt, "a scenario file, a folder, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(_ *cobra.Command, args []string) error {
			args, err := expand(args)
			for _, argument := range args {
				a.complain(a.check(argument))
			}
			return err
		},
	}
	addLanguageFlag(c.Flags())
	return c
}

func (a *app) check(argument string) error {
	file, err := a.open(argument)
	if err != nil {
		return err
	}
	name := diagnosis.Printable(file.Name)
	if slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(filepath.Ext(file.Name))) {
		return a.checkTable(name, file)
	}
	problems := file.Check()
	if problems.Err() != nil && isCircuit(file) {
		if _, err = relay.Parse(file.Name, file.Data); err == nil {
			a.printWarnings(name, nil, diagnosis.Say(", as a circuit", " (回路として)"))
		}
		return err
	} else if problems.Err() != nil {
		return problems
	}
	a.printWarnings(name, problems, diagnosis.Words{})
	return nil
}

func (a *app) checkTable(name string, file scenarios.File) error {
	table, err := tablefile.Read(file.Name, file.Data, 0, nil)
	if err != nil {
		return err
	}
	if table.Audit(); table.Problems.Err() != nil {
		return table.Problems
	}
	routes := len(table.Table.Routes)
	a.printWarnings(name, table.Problems, diagnosis.Say(", as a table of %s; only a layout can show that it is safe", " (%sの連動表として。安全かどうかは、配線がなければ確かめられません)",
		diagnosis.Words{English: plural(routes, "route"), Japanese: fmt.Sprintf("%d 進路", routes)}))
	return nil
}

// printWarnings prints them as results, which for this command they are.
func (a *app) printWarnings(name string, warnings scenarios.Problems, scope diagnosis.Words) {
	if len(warnings) == 0 {
		a.printf("%s\n", a.say(diagnosis.Say("%s: ok%s", "%s: 問題ありません%s", name, scope)))
		return
	}
	count := diagnosis.Words{English: plural(len(warnings), "warning"), Japanese: fmt.Sprintf("警告が %d 件", len(warnings))}
	a.printf("%s\n%s\n", a.explain(warnings), a.say(diagnosis.Say("%s: usable, with %s%s", "%s: %sありますが、使用できます%s", name, count, scope)))
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
