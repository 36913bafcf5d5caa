package cli

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/importer/osm"
	"github.com/heisoku-sim/heisoku/internal/importer/railjson"
	"github.com/heisoku-sim/heisoku/internal/importer/railml"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
)

const trackImportHelp = `

The layout keeps the file's names of signals and points. Signals and joints that it lacks are added and marked
as guesses, and a few sample trains let it run at once. The file may be packed with gzip, bzip2 or zip.`

// trackCommands are the importers that give a layout.
func (a *app) trackCommands() []*cobra.Command {
	return []*cobra.Command{
		a.trackCommand("osm", "an extract of OpenStreetMap (.osm, .osm.pbf or Overpass JSON)", "station.osm.pbf", osm.Import),
		a.trackCommand("railml", "an infrastructure in railML 2", "station.railml", railml.Import),
		a.trackCommand("railjson", "an infrastructure in OSRD's RailJSON", "infra.json", railjson.Import),
	}
}

func (a *app) trackCommand(name, what, example string, read func(string, io.Reader) ([]byte, scenarios.Problems, error)) *cobra.Command {
	return &cobra.Command{
		Use:     name + " FILE",
		Short:   "Print a layout for " + what,
		Long:    "Print a layout for " + what + "." + trackImportHelp,
		Example: "  heisoku import " + name + " " + example + " > layout.toml",
		Args:    arguments(1, 1, "one file, or -"),
		RunE: func(_ *cobra.Command, args []string) error {
			if args[0] == "-" {
				return a.printImport(read(stdinName.English, a.in))
			}
			if err := a.reads(args[0]); err != nil {
				return err
			}
			file, err := os.Open(args[0])
			if err != nil {
				return textfile.Unreadable(args[0], err)
			}
			defer file.Close() //nolint:errcheck // Nothing was written.
			return a.printImport(read(args[0], file))
		},
	}
}
