package cli

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/importer/gtfs"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
)

// surveyFlags give an importer of timetables what its file does not.
type surveyFlags struct {
	stations string
	tracks   int
}

func (f *surveyFlags) addTo(c *cobra.Command) {
	c.Flags().StringVar(&f.stations, "stations", "", "take positions and tracks from `F.csv`")
	c.Flags().IntVar(&f.tracks, "tracks", 0, "the line has `1|2` tracks; otherwise that is estimated")
}

func (a *app) readSurvey(c *cobra.Command, f surveyFlags) (timetable.Options, error) {
	options := timetable.Options{Tracks: f.tracks}
	if c.Flags().Changed("tracks") && f.tracks != 1 && f.tracks != 2 {
		return options, usageError(c, "--tracks is 1 or 2")
	}
	if f.stations == "" {
		return options, nil
	}
	list, err := a.readInput(f.stations)
	options.Stations = &list
	return options, err
}

func (a *app) oudiaCommand() *cobra.Command {
	var flags surveyFlags
	var dia string
	c := &cobra.Command{
		Use:   "oudia FILE",
		Short: "Print a scenario for an OuDia timetable (.oud or .oud2)",
		Long: `Print a scenario for an OuDia timetable (.oud or .oud2), with its branches, track numbers,
passing times, classes and workings.

Such a file has no distances or loops. They are estimated from the times, and marked so,
unless --stations gives them:

  station,km,tracks
  Ayabe,0.0,3
  Fuchigaki,5.3,1`,
		Example: "  heisoku import oudia line.oud > line.toml\n  heisoku import oudia line.oud2 --stations stations.csv | heisoku run -",
		Args:    arguments(1, 1, "one .oud or .oud2 file"),
		RunE: func(c *cobra.Command, args []string) error {
			file, fileErr := a.readInput(args[0])
			survey, surveyErr := a.readSurvey(c, flags)
			if err := errors.Join(fileErr, surveyErr); err != nil {
				return err
			}
			return a.printImport(oudia.Import(file, oudia.Options{Stations: survey.Stations, Tracks: survey.Tracks, Timetable: dia}))
		},
	}
	flags.addTo(c)
	c.Flags().StringVar(&dia, "timetable", "", "the `name` or number of the timetable, if not the first real one")
	return c
}

func (a *app) gtfsCommand() *cobra.Command {
	var flags surveyFlags
	var options gtfs.Options
	c := &cobra.Command{
		Use:   "gtfs FEED",
		Short: "Print a scenario for the rail routes of a GTFS feed (a zip or a folder)",
		Long: `Print a scenario for the rail routes of a GTFS feed, on one service day. FEED is a zip or a folder.

Distances are the feed's own, or else come from its shapes or its stops' coordinates. Loops,
signals and stock are guesses, and are marked so. --stations is as for "heisoku import oudia".`,
		Example: "  heisoku import gtfs feed.zip > metro.toml\n  heisoku import gtfs feed --date 2019-04-10 --route A,B | heisoku run -",
		Args:    arguments(1, 1, "one zip or folder"),
		RunE: func(c *cobra.Command, args []string) (err error) {
			options.Options, err = a.readSurvey(c, flags)
			if err != nil {
				return err
			}
			if info, err := os.Stat(args[0]); err == nil && info.IsDir() {
				return a.printImport(gtfs.Import(args[0], os.DirFS(args[0]), options))
			}
			name, data, err := a.readArchive(args[0])
			if err != nil {
				return err
			}
			return a.printImport(gtfs.ImportZip(name, data, options))
		},
	}
	flags.addTo(c)
	c.Flags().StringVar(&options.Date, "date", "", "the service day, as `YYYY-MM-DD`; otherwise an ordinary weekday")
	c.Flags().StringSliceVar(&options.Routes, "route", nil, "take only the routes with these `ids` or names")
	return c
}

func (a *app) readArchive(argument string) (name string, data []byte, err error) {
	if argument == "-" {
		data, err = textfile.ReadFromUpTo(stdinName.English, a.in, gtfs.LargestZip)
		return stdinName.English, data, err
	}
	if err := a.reads(argument); err != nil {
		return "", nil, err
	}
	data, err = textfile.ReadUpTo(argument, gtfs.LargestZip)
	return argument, data, err
}
