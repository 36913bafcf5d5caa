package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

type exploreFlags struct {
	campaign.Search
	resultFlags
	write                 string
	kinds, targets, lasts []string
	part                  shard.Part
}

func (a *app) exploreCommand() *cobra.Command {
	var flags exploreFlags
	var part string
	c := &cobra.Command{
		Use:               "explore SCENARIO",
		Short:             "Find the smallest combinations of faults that defeat a line",
		Example:           "  heisoku explore five-aspects --faults 1\n  heisoku explore line.toml --write cuts && heisoku view cuts/cut-1.toml\n  heisoku explore line.toml --shard 3/8 --out shard-3.json",
		Args:              arguments(1, 1, "one scenario file, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(c *cobra.Command, args []string) error {
			if flags.Faults < 1 || flags.Faults > shard.MostCombined || flags.MostRuns < 0 {
				return usageError(c, fmt.Sprintf("--faults is from 1 to %d, and --max-runs is not negative", shard.MostCombined))
			}
			if flags.Moments < 1 {
				return usageError(c, "--moments is 1 or more")
			}
			var err error
			if flags.part, err = shard.ParsePart(part); err != nil {
				return fmt.Errorf("--shard: %w", err)
			}
			if flags.Lasts, err = parseLasts(flags.lasts); err != nil {
				return fmt.Errorf("--lasts: %w", err)
			}
			flags.Language = flags.language.Language
			return a.explore(args[0], &flags)
		},
	}
	f := c.Flags()
	f.IntVar(&flags.Faults, "faults", 2, "combine up to `K` faults")
	f.StringSliceVar(&flags.kinds, "kind", nil, "try only these `kinds` of fault")
	f.StringSliceVar(&flags.targets, "target", nil, "try only the faults of these `ids`")
	f.IntVar(&flags.MostRuns, "max-runs", 1_000_000, "stop before `N` runs, and say what is left; 0 never stops")
	f.IntVar(&flags.Moments, "moments", campaign.UsualMoments, "begin each fault at up to `N` moments")
	f.StringSliceVar(&flags.lasts, "lasts", nil, "also try each fault mended after each of these `durations`, such as 30s,10min")
	f.BoolVar(&flags.Unpruned, "unpruned", false, "skip nothing and play every run whole, which is far slower")
	f.StringVar(&flags.write, "write", "", "write each cut set as a scenario, cut-1.toml and so on, in `DIR`")
	declareShard(c, &part)
	flags.declare(c, keptOut)
	return c
}

// parseLasts returns the durations in order, each once.
func parseLasts(texts []string) (lasts []unit.Duration, err error) {
	for _, text := range texts {
		duration, problem := quantity.Duration.Parse(text)
		if problem != nil {
			return nil, problem
		}
		if duration < unit.Tick || duration > sim.LongestRun {
			return nil, fmt.Errorf("%s is out of range; use a duration from 0.1 s to 30 days", diagnosis.Quote(text))
		}
		lasts = append(lasts, duration)
	}
	slices.Sort(lasts)
	return slices.Compact(lasts), nil
}

// deciding writes out the flags that decide the results, in the same way however they were given.
func (f *exploreFlags) deciding() string {
	text := fmt.Sprintf("--faults %d --max-runs %d --moments %d --lang %s", f.Faults, f.MostRuns, f.Moments, f.Language)
	addList := func(flag string, values []string) {
		if len(values) > 0 {
			text += fmt.Sprintf(" %s %s", flag, strings.Join(slices.Compact(slices.Sorted(slices.Values(values))), ","))
		}
	}
	addList("--kind", f.kinds)
	addList("--target", f.targets)
	addList("--lasts", each(f.Lasts, func(d unit.Duration) string { return strings.ReplaceAll(d.String(), " ", "") }))
	if f.Unpruned {
		text += " --unpruned"
	}
	return text
}

// narrow turns --kind and --target into the search's test.
func (f *exploreFlags) narrow(scenario *sim.Scenario) error {
	run, err := sim.New(scenario, sim.Options{})
	if err != nil {
		return err
	}
	var kinds, targets []string
	for _, kind := range sim.FaultKinds() {
		kinds, targets = append(kinds, string(kind)), append(targets, run.Targets(kind.Target())...)
	}
	slices.Sort(targets)
	f.Admits = func(fault sim.Fault) bool {
		return (f.kinds == nil || slices.Contains(f.kinds, string(fault.Kind))) && (f.targets == nil || slices.Contains(f.targets, fault.Target))
	}
	return errors.Join(checkNames("--kind", f.kinds, kinds), checkNames("--target", f.targets, slices.Compact(targets)))
}

func checkNames(flag string, given, known []string) error {
	for _, name := range given {
		if !slices.Contains(known, name) {
			return fmt.Errorf("%s %s is unknown; %s", flag, diagnosis.Quote(name), diagnosis.Suggest(name, known).English)
		}
	}
	return nil
}

func (a *app) explore(argument string, flags *exploreFlags) error {
	file, scenario, err := a.loadFile(argument)
	if err != nil {
		return err
	}
	if err := flags.narrow(scenario); err != nil {
		return err
	}
	if flags.write != "" {
		if err := a.prepareCutFolder(flags.write); err != nil {
			return err
		}
	}
	out, page, err := flags.claim(a.files, outfile.SearchShard)
	if err != nil {
		return err
	}
	ctx, stop := outfile.Interruptible()
	s, k, err := a.search(ctx, file, scenario, flags, out)
	stop()
	switch interrupted := errors.Is(err, context.Canceled); {
	case interrupted && s == nil:
		a.exit = exitInterrupted
		return nil
	case interrupted:
		// No cut set is written yet, since their numbers will change, and the same command would refuse the folder.
		defer a.tellInterrupted(s)
		return a.showSearch(s, &flags.resultFlags, page)
	case err != nil:
		return err
	}
	return k.finish(func() error {
		if err := a.showSearch(s, &flags.resultFlags, page); err != nil || flags.write == "" {
			return err
		}
		return a.writeCutSets(flags.write, file, s.Exploration().CutSets)
	})
}

// search tries the combinations that a shard lacks, and keeps what comes of them.
func (a *app) search(ctx context.Context, file scenarios.File, scenario *sim.Scenario, flags *exploreFlags, out *outfile.Target) (*shard.Search, *keeper, error) {
	x, err := campaign.NewExplorer(ctx, scenario, flags.Search)
	if err != nil {
		return nil, nil, err
	}
	s := shard.NewSearch(file, scenario, x, flags.part, flags.deciding(), flags.Language)
	k, err := a.newKeeper(s, flags.out, out)
	if err != nil {
		return nil, nil, err
	}
	resumed, left := s.Runs(), x.RunsLeft(&s.Progress)
	if left > 0 {
		if text := forecast(ctx, x, &s.Progress, left); ctx.Err() == nil {
			a.tell(text)
		}
	}
	advance, finish := a.progress("runs")
	defer finish()
	err = x.Run(ctx, &s.Progress, func() error {
		s.Abridge()
		advance(min(float64(s.Runs()-resumed)/max(left, 1), 1))
		return k.keepIfDue()
	})
	if keepErr := k.keep(); keepErr != nil {
		return nil, nil, keepErr
	}
	return s, k, err
}

func (a *app) writeCutSets(folder string, file scenarios.File, cuts []campaign.CutSet) error {
	paths := make([]string, len(cuts))
	for i := range paths {
		paths[i] = filepath.Join(folder, fmt.Sprintf("cut-%d.toml", i+1))
	}
	return a.writeAll(paths, outfile.Scenario, func(i int) ([]byte, error) {
		cut, err := file.Amend(paths[i], scenarios.Amendment{Faults: cuts[i].Faults, Result: cuts[i].Result})
		return cut.Data, err
	})
}

// prepareCutFolder refuses one with cut sets in it, which would be replaced or mixed with the new.
func (a *app) prepareCutFolder(folder string) error {
	if err := a.files.Folder(folder, "cut-*.toml", outfile.Scenario); err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	if slices.ContainsFunc(entries, func(e os.DirEntry) bool {
		return strings.HasPrefix(e.Name(), "cut-") && strings.HasSuffix(e.Name(), ".toml")
	}) {
		return fmt.Errorf("%s already holds cut sets; delete them, or name another folder", folder)
	}
	return err
}
