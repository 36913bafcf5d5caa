package campaign_test

import (
	"testing"

	"github.com/heisoku-sim/heisoku/sim/campaign"
)

// BenchmarkExplore tries each single fault on a day with a train each hour, with the shortcuts and without.
func BenchmarkExplore(b *testing.B) {
	for name, unpruned := range map[string]bool{"pruned": false, "unpruned": true} {
		b.Run(name, func(b *testing.B) {
			scenario, runs := spacedDay(""), 0
			for b.Loop() {
				runs += must(campaign.Explore(b.Context(), scenario, campaign.Search{Faults: 1, Unpruned: unpruned})).Runs
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(runs), "µs/run")
		})
	}
}
