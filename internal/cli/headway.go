package cli

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/world"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/headway"
)

func (a *app) headwayCommand() *cobra.Command {
	var train string
	var asJSON bool
	c := &cobra.Command{
		Use:   "headway SCENARIO",
		Short: "Find the shortest headway under each kind of protection",
		Long: `Find the shortest headway at which a train following a copy of itself loses no time,
and the place that limits it. Other trains, faults and actions are left out.`,
		Example:           "  heisoku headway starter",
		Args:              arguments(1, 1, "a scenario file, - or a name from `heisoku list`"),
		ValidArgsFunction: completeScenario,
		RunE: func(_ *cobra.Command, args []string) error {
			scenario, err := a.load(args[0])
			if err != nil {
				return err
			}
			results, err := findHeadways(scenario, train)
			if err != nil {
				return diagnosis.Errorf("%s: %w; name one that has with --train, or give one a to", "%s: %w。行先のある列車を --train で指定するか、列車に to を加えてください", args[0], err)
			}
			run, err := sim.New(scenario, sim.Options{})
			if err != nil {
				return err
			}
			if asJSON {
				rows := each(results, func(r headway.Result) headwayJSON { return newHeadwayJSON(r, run) })
				return writeJSON(a.out, map[string]any{"format": outputFormat, "headways": rows})
			}
			rows := each(results, func(r headway.Result) []string { return headwayRow(r, run.Layout()) })
			heading := []string{"protection", "headway", "trains/h", "running time", "limited by"}
			a.printColumns("", append([][]string{heading}, rows...))
			return nil
		},
	}
	c.Flags().StringVar(&train, "train", "", "the `id` of the train, if not the first that moves")
	c.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	addLanguageFlag(c.Flags())
	return c
}

// findHeadways searches under every kind of protection at once.
func findHeadways(scenario *sim.Scenario, train string) ([]headway.Result, error) {
	systems := signaling.Systems()
	results, errs := make([]headway.Result, len(systems)), make([]error, len(systems))
	var searches sync.WaitGroup
	for i, system := range systems {
		searches.Go(func() { results[i], errs[i] = headway.Find(scenario, train, system) })
	}
	searches.Wait()
	return results, cmp.Or(errs...)
}

func headwayRow(r headway.Result, layout *world.Layout) []string {
	if r.Stuck != "" {
		return []string{r.Protection.String(), "-", "-", "-", r.Stuck}
	}
	limit := "the leader's tail at " + layout.Describe(r.LeaderAt)
	if r.Signal != "" {
		limit = "the block of " + r.Signal
	}
	if r.Station != "" {
		limit += ", in station " + r.Station
	}
	return []string{
		r.Protection.String(), fixed(r.Headway.Seconds(), 1) + " s", fmt.Sprint(int64(unit.Hour / r.Headway)), fixed(r.RunningTime.Seconds(), 1) + " s",
		fmt.Sprintf("%s (the follower is slowed at %s)", limit, layout.Describe(r.SlowedAt)),
	}
}

type headwayJSON struct {
	Protection  string `json:"protection"`
	Stuck       string `json:"stuck,omitempty"`
	Headway     tenths `json:"headway_s,omitempty"`
	RunningTime tenths `json:"running_time_s,omitempty"`
	SlowedAt    tenths `json:"slowed_at_m"`
	LeaderAt    tenths `json:"leader_tail_m"`
	SlowedOn    string `json:"slowed_on,omitempty"`
	LeaderOn    string `json:"leader_tail_on,omitempty"`
	Signal      string `json:"signal,omitempty"`
	Station     string `json:"station,omitempty"`
}

func newHeadwayJSON(r headway.Result, run *sim.Simulation) headwayJSON {
	return headwayJSON{
		Protection: r.Protection.String(), Stuck: r.Stuck, Headway: tenths(r.Headway.Seconds()), RunningTime: tenths(r.RunningTime.Seconds()),
		SlowedAt: tenths(metresAlong(r.SlowedAt)), LeaderAt: tenths(metresAlong(r.LeaderAt)), SlowedOn: run.On(r.SlowedAt), LeaderOn: run.On(r.LeaderAt),
		Signal: r.Signal, Station: r.Station,
	}
}
