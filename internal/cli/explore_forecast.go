package cli

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"sync"
	"time"

	"github.com/heisoku-sim/heisoku/sim/campaign"
)

// The sample from which a search's time is foretold is thrown away, so it is kept to a time and to a share of the runs.
const (
	rehearsalTime  = 3 * time.Second
	rehearsalShare = 0.02
)

// forecast says how many runs a search has to make, and about how long they will take.
func forecast(ctx context.Context, x *campaign.Explorer, p *campaign.Progress, runs float64) string {
	cores := runtime.GOMAXPROCS(0)
	seconds := runs * secondsPerRun(ctx, x, p, rehearsalShare*runs, cores) / float64(cores)
	bound := "at most"
	if p.Shards > 1 {
		bound = "up to about"
	}
	on := fmt.Sprintf("%d cores", cores)
	if cores == 1 {
		on = "one core"
	}
	return fmt.Sprintf("exploring %d faults: %s %.0f runs to make, in %s on %s", p.Scope.Faults, bound, runs, roughly(seconds), on)
}

// secondsPerRun times a sample with all cores at work, as they will be.
func secondsPerRun(ctx context.Context, x *campaign.Explorer, p *campaign.Progress, enough float64, cores int) float64 {
	ctx, cancel := context.WithTimeout(ctx, rehearsalTime)
	defer cancel()
	var (
		workers       sync.WaitGroup
		lock          sync.Mutex
		begun         int
		made, seconds float64
	)
	for range cores {
		workers.Go(func() {
			lock.Lock()
			defer lock.Unlock()
			for made < enough && ctx.Err() == nil {
				n, began := begun, time.Now()
				begun++
				lock.Unlock()
				// One that is cut off counts for the time that it had. The search itself reports any other error.
				runs, _ := x.Rehearse(ctx, p, n)
				took := time.Since(began)
				lock.Lock()
				made, seconds = made+max(runs, 1), seconds+took.Seconds()/max(runs, 1)
			}
		})
	}
	workers.Wait()
	return seconds / float64(max(begun, 1))
}

// roughly gives a time in the largest unit of which it has two or more.
func roughly(seconds float64) string {
	const minute, hour, day = 60, 60 * 60, 24 * 60 * 60
	for _, u := range []struct {
		name string
		size float64
	}{{"years", 365 * day}, {"days", day}, {"h", hour}, {"min", minute}, {"s", 1}} {
		if seconds >= 2*u.size {
			return fmt.Sprintf("about %.0f %s", math.Round(seconds/u.size), u.name)
		}
	}
	return "a second or two"
}
