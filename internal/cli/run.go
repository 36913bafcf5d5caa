package cli

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/render/report"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

type runFlags struct {
	json, everyTick bool
	events, trace   string
	report, junit   string
	traceStep       unit.Duration
	seed            *uint64
	language        language
	// to is set by claim.
	to struct{ events, trace, report, junit *outfile.Target }
}

func (f *runFlags) claim(files *outfile.Guard) error {
	var errs [4]error
	f.to.events, errs[0] = files.Claim(f.events, outfile.Events)
	f.to.trace, errs[1] = files.Claim(f.trace, outfile.Trace)
	f.to.report, errs[2] = files.Claim(f.report, outfile.Page)
	f.to.junit, errs[3] = files.Claim(f.junit, outfile.JUnit)
	return errors.Join(errs[:]...)
}

func (a *app) runCommand() *cobra.Command {
	var flags runFlags
	var step string
	var seed uint64
	c := &cobra.Command{
		Use:               "run SCENARIO|DIR...",
		Short:             "Run scenarios without a window, and say what happened",
		Example:           "  heisoku run dark-signal\n  heisoku run line.toml --json --trace trace.csv\n  heisoku run line.toml --report line.html\n  heisoku run scenarios/ --junit results.xml",
		Args:              arguments(1, math.MaxInt, "a scenario file, a folder, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(c *cobra.Command, args []string) error {
			millis, wrong := quantity.Milliseconds.Parse(step)
			if duration, err := quantity.Duration.Parse(step); err == nil && (wrong != nil || millis%100 == 0) {
				flags.traceStep = duration
			}
			if flags.traceStep <= 0 || flags.traceStep > sim.LongestRun {
				return fmt.Errorf("--trace-step %s is not a whole number of 0.1 s ticks; write it like 0.1s, 1s or 2min", step)
			}
			if c.Flags().Changed("seed") {
				flags.seed = &seed
			}
			return a.runAll(args, &flags)
		},
	}
	f := c.Flags()
	f.BoolVar(&flags.json, "json", false, "print one line of JSON for each scenario")
	f.StringVar(&flags.events, "events", "", "write every event to `F.jsonl`")
	f.StringVar(&flags.trace, "trace", "", "write each train's position and speed to `F.csv`")
	f.StringVar(&step, "trace-step", "1s", "the `time` between rows of the trace")
	declareReport(c, &flags.report)
	f.StringVar(&flags.junit, "junit", "", "write a JUnit report for CI to `F.xml`")
	f.Uint64Var(&seed, "seed", 0, "use the seed `N` in place of the scenario's")
	f.BoolVar(&flags.everyTick, "every-tick", false, "evaluate everything on every tick: slow, with the same result")
	f.Var(&flags.language, "lang", "the language of the account, the report and errors in files")
	return c
}

// runOne returns no result if the scenario could not be run.
func (a *app) runOne(argument string, flags *runFlags) (*sim.Result, error) {
	file, err := a.open(argument)
	if err != nil {
		return nil, err
	}
	scenario, layout, err := a.compile(file)
	if err != nil {
		return nil, err
	}
	if flags.seed != nil {
		scenario.Seed = *flags.seed
	}
	result, err := simulate(scenario, layout, flags)
	if err != nil {
		return nil, err
	}
	v := flags.language.voice()
	warning := argument + v.Say(": warning: ", ": 警告: ")
	if result.CutShort {
		a.tell(warning + v.CutShort())
	}
	if overlooked := v.Overlooked(scenario, result); overlooked != "" {
		a.tell(warning + overlooked)
	}
	if flags.json {
		err = writeJSON(a.out, newRunJSON(scenario, result, v.Language))
	} else {
		a.printAccount(scenario, result, v)
	}
	return result, errors.Join(err, a.writeIfWanted(flags.to.report, func() ([]byte, error) { return report.Run(scenario, result, v.Language) }))
}

func simulate(scenario *sim.Scenario, layout *world.Layout, flags *runFlags) (*sim.Result, error) {
	var events, trace *outfile.File
	var err error
	options := sim.Options{EveryTick: flags.everyTick, Language: flags.language.Language, Layout: layout}
	if flags.to.events != nil {
		events, err = flags.to.events.Create()
		if err != nil {
			return nil, err
		}
		defer events.Discard()
		// Commit reports a failure to write.
		options.OnEvent = func(e sim.Event) { _ = writeJSON(events, newEventJSON(e)) }
	}
	if flags.to.trace != nil {
		trace, err = flags.to.trace.Create()
		if err != nil {
			return nil, err
		}
		defer trace.Discard()
	}
	s, err := sim.New(scenario, options)
	if err != nil {
		return nil, err
	}
	if trace != nil {
		err = errors.Join(writeTrace(trace, s, flags.traceStep), trace.Commit())
	}
	s.RunUntil(unit.Never)
	if events != nil {
		err = errors.Join(err, events.Commit())
	}
	return s.Result(), err
}
