package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/internal/wording"
	"github.com/heisoku-sim/heisoku/render/report"
	"github.com/heisoku-sim/heisoku/scenarios"
)

type tableFlags struct {
	csv, json bool
	report    string
	language  language
}

func (f *tableFlags) declare(c *cobra.Command, csvUsage string) {
	c.Flags().BoolVar(&f.csv, "csv", false, csvUsage)
	c.Flags().BoolVar(&f.json, "json", false, "print JSON")
	declareReport(c, &f.report)
	c.Flags().Var(&f.language, "lang", "the language of the headings and the page")
}

func (f *tableFlags) check(c *cobra.Command) error {
	if f.csv && f.json {
		return usageError(c, "--csv and --json both go to standard output, so give one")
	}
	return nil
}

func (a *app) tableCommand() *cobra.Command {
	var flags tableFlags
	c := &cobra.Command{
		Use:               "table SCENARIO",
		Short:             "Print the interlocking table of a railway",
		Long:              "Print the interlocking table (連動図表) of a line or a layout: the one derived from its track, with the scenario's own rows.",
		Example:           "  heisoku table crossing-automatic\n  heisoku table junction.toml --csv > mine.csv\n  heisoku table junction.toml --lang ja --report table.html",
		Args:              arguments(1, 1, "a scenario file, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(c *cobra.Command, args []string) error {
			if err := flags.check(c); err != nil {
				return err
			}
			return a.tabulate(args[0], flags)
		},
	}
	flags.declare(c, "print CSV, to change and to give back as a table of your own")
	return c
}

func (a *app) tabulate(argument string, flags tableFlags) error {
	file, err := a.open(argument)
	if err != nil {
		return err
	}
	layout, err := a.loadInterlocking(file, "")
	if err != nil {
		return err
	}
	page, err := a.files.Claim(flags.report, outfile.Page)
	if err != nil {
		return err
	}
	v := flags.language.voice()
	switch {
	case flags.json:
		err = writeJSON(a.out, newTableJSON(layout))
	case flags.csv:
		var text strings.Builder
		err = tablefile.Write(&text, layout.Logic.Table, v.Language)
		a.printf("%s", text.String())
		if note := v.LeftOut(layout.LeftOut); note != "" {
			a.tell(note)
		}
	default:
		a.printTable(layout, v)
	}
	if err != nil {
		return err
	}
	return a.writeIfWanted(page, func() ([]byte, error) { return report.Interlocking(layout, v.Language) })
}

// printTable gives each route a row if they fit a wide terminal, and otherwise a paragraph.
func (a *app) printTable(layout *scenarios.Interlocking, v wording.Voice) {
	const widest = 160
	rows := v.TableRows(layout.Logic.Table)
	a.printf("%s\n\n", v.TableTitle(layout.Title))
	if len(rows) == 1 {
		a.printf("%s\n", v.NoRoutes())
		return
	}
	width := 0
	for _, column := range columnWidths(rows) {
		width += column
	}
	if width <= widest {
		a.printColumns("", rows)
		a.printf("\n")
	}
	for i := 1; width > widest && i < len(rows); i++ {
		var lines [][]string
		for column := 1; column < len(rows[i]); column++ {
			if rows[i][column] != "" {
				lines = append(lines, []string{rows[0][column], rows[i][column]})
			}
		}
		a.printf("%s\n", rows[i][0])
		a.printColumns("  ", lines)
		a.printf("\n")
	}
	a.printf("%s\n", strings.Join(v.TableNotes(layout), "\n"))
}
