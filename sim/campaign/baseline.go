package campaign

import (
	"context"
	"sync"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// checkpointMemory is for all the checkpoints together. Each takes about so much for
	// each train and each track circuit, as measured on lines of 80 to 800 trains.
	checkpointMemory = 12 << 20
	trainMemory      = 1500
	circuitMemory    = 400
	// Checkpoints that are more or closer than this save less than they cost.
	mostCheckpoints    = 128
	closestCheckpoints = 10 * unit.Second
	// mostMarks keeps the cost of taking likenesses to a few per cent of a run.
	mostMarks = 128
	// settlingTime is how much longer than a driver's patience two marks are apart, so that whatever
	// was being timed at the first has shown by the second. Staff take a minute to reach a signal.
	settlingTime = 2 * unit.Minute
)

// baseline is the run with no further fault, kept so that other runs can branch from it and rejoin it.
type baseline struct {
	start unit.Time
	// checkpoints holds it at the start and then at each checkpointStep, and likenesses at each mark, which are markStep apart.
	checkpoints              []*checkpoint
	likenesses               []likeness
	checkpointStep, markStep unit.Duration
	sections                 []world.SectionInfo
}

type checkpoint struct {
	// A simulation is not safe for concurrent use.
	sync.Mutex
	run *sim.Simulation
}

// newBaseline plays the surveyed run again, now that its length is known.
func newBaseline(ctx context.Context, s *survey, options sim.Options) (*baseline, error) {
	run, err := sim.New(s.scenario, options)
	if err != nil {
		return nil, err
	}
	end := s.run.Now()
	length := end.Sub(s.scenario.Start)
	affordable := checkpointMemory / (trainMemory*len(s.layout.Services) + circuitMemory*s.layout.Circuits() + 1)
	b := &baseline{
		start: s.scenario.Start, sections: s.layout.Sections(),
		checkpointStep: max(length/unit.Duration(min(affordable+1, mostCheckpoints)), closestCheckpoints),
		markStep:       max(length/mostMarks, s.layout.Rules.Driver.Patience+settlingTime),
	}
	p := portrayer{sections: b.sections}
	for ctx.Err() == nil {
		checkpointAt, markAt := b.checkpointTime(len(b.checkpoints)), b.markTime(len(b.likenesses))
		now := min(checkpointAt, markAt)
		if now > end {
			break
		}
		run.RunUntil(now)
		if now == checkpointAt {
			b.checkpoints = append(b.checkpoints, &checkpoint{run: run.Clone(nil)})
		}
		if now == markAt {
			b.likenesses = append(b.likenesses, p.portray(run))
		}
	}
	return b, ctx.Err()
}

func (b *baseline) checkpointTime(i int) unit.Time {
	return b.start.Add(unit.Duration(i) * b.checkpointStep)
}

func (b *baseline) markTime(i int) unit.Time { return b.start.Add(unit.Duration(i) * b.markStep) }

// markAfter returns the first mark that is later than a tick.
func (b *baseline) markAfter(t unit.Time) int { return int(t.Sub(b.start)/b.markStep) + 1 }

// checkpointBefore returns the last checkpoint that is earlier than a tick, or -1.
func (b *baseline) checkpointBefore(t unit.Time) int {
	if t <= b.start {
		return -1
	}
	return min(int((t.Sub(b.start)-1)/b.checkpointStep), len(b.checkpoints)-1)
}

// resembles reports whether the baseline has two likenesses at a mark and the one before.
func (b *baseline) resembles(mark int, earlier, later likeness) bool {
	return mark < len(b.likenesses) && b.likenesses[mark-1] == earlier && b.likenesses[mark] == later
}

// branch returns a run that goes on from a checkpoint with some faults. Those whose time has passed begin at once.
func (b *baseline) branch(from int, faults []sim.Fault) (*sim.Simulation, error) {
	c := b.checkpoints[from]
	c.Lock()
	run := c.run.Clone(nil)
	c.Unlock()
	for _, fault := range faults {
		if err := run.Inject(fault); err != nil {
			return nil, err
		}
	}
	return run, nil
}
