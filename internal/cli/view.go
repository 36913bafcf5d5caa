package cli

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"slices"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/importer"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/render"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

type viewFlags struct {
	at         *unit.Time
	screenshot string
	language   language
	view       string
	size       string
}

func (a *app) viewCommand() *cobra.Command {
	var flags viewFlags
	var at string
	c := &cobra.Command{
		Use:               "view [SCENARIO]",
		Short:             "Watch a scenario in a window, or choose one from the list",
		Example:           "  heisoku view dark-signal\n  heisoku view ats-p --at 06:01:30 --screenshot braking.png",
		Args:              arguments(0, 1, "one scenario file, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(c *cobra.Command, args []string) error {
			if c.Flags().Changed("at") {
				if len(args) == 0 {
					return usageError(c, "--at needs a scenario")
				}
				time, wrong := quantity.TimeOfDay(at)
				if wrong != nil {
					return fmt.Errorf("--at: %w", wrong)
				}
				flags.at = &time
			}
			if c.Flags().Changed("screenshot") && flags.screenshot == "" {
				return usageError(c, "--screenshot needs the name of a file")
			}
			return a.view(args, flags)
		},
	}
	f := c.Flags()
	f.StringVar(&at, "at", "", "open paused at this `TIME` of day, such as 06:01:30")
	f.StringVar(&flags.screenshot, "screenshot", "", "write one frame to `F.png`, and exit")
	f.StringVar(&flags.view, "view", "", "open on this `VIEW`: speed, diagram, cab, panel or brake-lab")
	f.StringVar(&flags.size, "size", "", "the size of the window or the screenshot, as `WIDTHxHEIGHT` (1280x720)")
	f.Var(&flags.language, "lang", "the language of the window, if not the locale's")
	return c
}

func (a *app) view(args []string, flags viewFlags) error {
	a.language = flags.language.orLocale()
	options, err := a.viewOptions(args, flags)
	if err != nil {
		return err
	}
	screenshot, err := a.files.Claim(flags.screenshot, outfile.PNG)
	if err != nil {
		return err
	}
	if screenshot == nil {
		err = render.Show(options)
	} else {
		err = writeScreenshot(screenshot, options)
	}
	if errors.Is(err, render.ErrNoDisplay) {
		return fmt.Errorf("%w; check DISPLAY, or use `heisoku run %s`, which needs none", err, append(args, "dark-signal")[0])
	}
	return err
}

func (a *app) viewOptions(args []string, flags viewFlags) (render.Options, error) {
	options := render.Options{At: flags.at, View: sim.View(flags.view), Language: a.language}
	if flags.view != "" && !slices.Contains(sim.Views(), options.View) {
		return options, fmt.Errorf("--view %s is no view; use one of %v", flags.view, sim.Views())
	}
	if flags.size != "" {
		_, err := fmt.Sscanf(flags.size+"\n", "%dx%d\n", &options.Size.X, &options.Size.Y)
		if err != nil || !options.Size.In(image.Rect(320, 180, 4097, 4097)) {
			return options, fmt.Errorf("--size %s is not a size from 320x180 to 4096x4096; write it like 1920x1080", flags.size)
		}
	}
	if len(args) == 0 {
		return options, nil
	}
	file, err := a.openWith(importer.Open, args[0])
	if err != nil {
		return options, err
	}
	options.File = new(file)
	if format := importer.FormatOf(file); format != nil {
		// The window imports it again, and says what was guessed.
		if file.Data, _, err = format.Import(file); err != nil {
			return options, err
		}
	}
	scenario, err := file.Parse()
	if err != nil {
		return options, err
	}
	if flags.at != nil && *flags.at < scenario.Start {
		return options, fmt.Errorf("--at %s is before the run starts, at %s; after midnight, count on from 24:00", *flags.at, scenario.Start)
	}
	return options, a.files.ReadsCircuitsOf(scenario)
}

func writeScreenshot(target *outfile.Target, options render.Options) error {
	picture, err := render.Screenshot(options)
	if err != nil {
		return err
	}
	file, err := target.Create()
	if err != nil {
		return err
	}
	defer file.Discard()
	_ = png.Encode(file, picture) // It can only fail to write, which Commit reports.
	return file.Commit()
}
