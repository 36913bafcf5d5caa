package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

// resultFlags are those that campaign, explore and merge share.
type resultFlags struct {
	json        bool
	out, report string
	language    language
}

func (r *resultFlags) declare(c *cobra.Command, out string) {
	c.Flags().BoolVar(&r.json, "json", false, "print JSON")
	c.Flags().StringVar(&r.out, "out", "", out)
	declareReport(c, &r.report)
	c.Flags().Var(&r.language, "lang", "the language of the results")
}

const keptOut = "keep the results in `F` as they come, to resume or merge"

func declareShard(c *cobra.Command, part *string) {
	c.Flags().StringVar(part, "shard", "1/1", "make only part `I/N` of the runs, counting from 1, to merge later")
}

func (r *resultFlags) claim(files *outfile.Guard, results *outfile.Kind) (out, page *outfile.Target, err error) {
	out, outErr := files.Claim(r.out, results)
	page, pageErr := files.Claim(r.report, outfile.Page)
	return out, page, errors.Join(outErr, pageErr)
}

func (a *app) campaignCommand() *cobra.Command {
	var flags resultFlags
	var runs int
	var part string
	var seed uint64
	c := &cobra.Command{
		Use:               "campaign SCENARIO --runs N",
		Short:             "Run a scenario many times over its [random] table, and give the rates",
		Example:           "  heisoku campaign rush-hour --runs 2000\n  heisoku campaign line.toml --runs 1000000 --shard 3/8 --out shard-3.json",
		Args:              arguments(1, 1, "one scenario file, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(c *cobra.Command, args []string) error {
			if runs < 1 || runs > shard.MostRuns {
				return usageError(c, fmt.Sprintf("--runs needs a number from 1 to %d", shard.MostRuns))
			}
			s := &shard.Shard{Plan: shard.Plan{Planned: runs}}
			var err error
			if s.Part, err = shard.ParsePart(part); err != nil {
				return fmt.Errorf("--shard: %w", err)
			}
			if !c.Flags().Changed("seed") {
				return a.campaign(args[0], s, nil, &flags)
			}
			return a.campaign(args[0], s, &seed, &flags)
		},
	}
	c.Flags().IntVar(&runs, "runs", 0, "make `N` runs")
	declareShard(c, &part)
	c.Flags().Uint64Var(&seed, "seed", 0, "derive the runs' seeds from `N` in place of the scenario's")
	flags.declare(c, keptOut)
	return c
}

func (a *app) campaign(argument string, s *shard.Shard, seed *uint64, flags *resultFlags) error {
	file, scenario, err := a.loadFile(argument)
	if err != nil {
		return err
	}
	out, page, err := flags.claim(a.files, outfile.Shard)
	if err != nil {
		return err
	}
	if seed != nil {
		scenario.Seed = *seed
	}
	if scenario.Random == nil {
		a.tell(argument + ": warning: it has no [random] table, so only the drivers' reaction times vary")
	}
	ctx, stop := outfile.Interruptible()
	k, err := a.complete(ctx, file, scenario, s, flags.out, out)
	stop()
	if errors.Is(err, context.Canceled) {
		a.tellInterrupted(s)
		return nil
	} else if err != nil {
		return err
	}
	return k.finish(func() error { return a.showCampaign(s, flags, page) })
}

// complete makes the runs that a shard lacks, and keeps each batch.
func (a *app) complete(ctx context.Context, file scenarios.File, scenario *sim.Scenario, s *shard.Shard, path string, out *outfile.Target) (*keeper, error) {
	c, err := campaign.New(ctx, scenario)
	if err != nil {
		return nil, err
	}
	s.Plan = shard.NewPlan(file, scenario, c, s.Planned)
	k, err := a.newKeeper(s, path, out)
	if err != nil {
		return nil, err
	}
	advance, finish := a.progress("runs")
	defer finish()
	first, last := s.Range()
	resumed := s.Runs
	for size := runtime.GOMAXPROCS(0); s.Left() > 0; {
		began, from := time.Now(), first+s.Runs
		tally, err := c.Run(ctx, from, min(from+size, last))
		if err != nil {
			return nil, err
		}
		s.Add(tally)
		if err := k.keep(); err != nil {
			return nil, err
		}
		if advance(float64(s.Runs-resumed) / float64(last-first-resumed)); time.Since(began) < batchTime/2 {
			size *= 2
		}
	}
	return k, nil
}
