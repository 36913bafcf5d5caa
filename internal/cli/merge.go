package cli

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/shard"
)

func (a *app) mergeCommand() *cobra.Command {
	var flags resultFlags
	c := &cobra.Command{
		Use:     "merge F...",
		Short:   "Add up the shards of a campaign or of a search",
		Example: "  heisoku merge shard-*.json",
		Args:    arguments(1, math.MaxInt, "the files that `heisoku campaign --out` or `heisoku explore --out` wrote"),
		RunE: func(_ *cobra.Command, args []string) error {
			if err := a.files.Reads(args...); err != nil {
				return err
			}
			shards, searches, readErr := shard.ReadAll(args)
			if readErr != nil {
				return readErr
			}
			if searches != nil {
				return a.mergeSearch(searches, &flags)
			}
			return a.mergeCampaign(shards, &flags)
		},
	}
	flags.declare(c, "also write the sum to `F`")
	return c
}

func (a *app) mergeCampaign(shards []*shard.Shard, flags *resultFlags) error {
	out, page, claimErr := flags.claim(a.files, outfile.Campaign)
	merged, err := shard.Merge(shards)
	if err := errors.Join(claimErr, err); err != nil {
		return err
	}
	if err := a.writeIfWanted(out, func() ([]byte, error) { return merged.Encode(), nil }); err != nil {
		return err
	}
	return a.showCampaign(merged, flags, page)
}

func (a *app) mergeSearch(shards []*shard.Search, flags *resultFlags) error {
	out, page, claimErr := flags.claim(a.files, outfile.Search)
	merged, err := shard.MergeSearches(shards)
	if err := errors.Join(claimErr, err); err != nil {
		return err
	}
	if flags.language.given && flags.language.String() != merged.Language {
		return diagnosis.Errorf("the search was made with --lang %s, and its texts are in that language; leave --lang out",
			"この探索は --lang %s で行われ、文章もその言語です。--lang を省いてください", merged.Language)
	}
	if err := flags.language.Set(merged.Language); err != nil {
		return diagnosis.Errorf("%s has no known language: %w", "%s の言語が不明です: %w", shards[0].File, err)
	}
	if err := a.writeIfWanted(out, func() ([]byte, error) { return merged.Encode(), nil }); err != nil {
		return err
	}
	return a.showSearch(merged, flags, page)
}
