package playback

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	mostEvents = 1 << 17
	// Checkpoints grow sparser to stay within both of these. A rewind plays on from one.
	mostCheckpoints, mostTrainsKept = 128, 1 << 16
	firstInterval                   = 30 * unit.Second
)

// isRoutine reports whether a kind of event is ordinary running.
func isRoutine(kind string) bool {
	switch kind {
	case "join", "depart", "arrive", "stand", "leave", "release", "route-set", "route-cancelled", "direction", "forms", "wait":
		return true
	default:
		return false
	}
}

// record is a run as far as it has been played, and the means to go back in it.
type record struct {
	// head is at the latest tick played.
	head    cursor
	edits   []Edit
	journal *journal.Journal
	// notable holds those of the events that are not routine.
	events, notable []sim.Event
	checkpoints     []cursor
	interval        unit.Duration
}

func newRecord(scenario *sim.Scenario, language world.Language, edits []Edit) (*record, error) {
	r := &record{edits: edits, interval: firstInterval}
	s, err := sim.New(scenario, sim.Options{Language: language, OnEvent: r.note, SkipAspects: true, Monitor: true})
	if err != nil {
		return nil, err
	}
	r.head, r.journal = cursor{Simulation: s}, journal.New(s)
	r.checkpoints = []cursor{r.head.clone(nil)}
	return r, nil
}

func (r *record) note(event sim.Event) {
	r.events = appendLatest(r.events, event)
	if !isRoutine(event.Kind) {
		r.notable = appendLatest(r.notable, event)
	}
}

func appendLatest(events []sim.Event, event sim.Event) []sim.Event {
	if len(events) == mostEvents {
		events = slices.Clone(events[mostEvents/2:])
	}
	return append(events, event)
}

// extend plays on toward a time for as long as spare returns true, and always
// makes some progress. It returns false if it was cut short.
func (r *record) extend(until unit.Time, wait bool, spare func() bool) bool {
	for first := true; r.head.Now() < until; first = false {
		if !first && !spare() {
			return false
		}
		before := r.head.Now()
		r.head.runTo(min(until, r.journal.Due()), r.edits, wait || r.head.applied < len(r.edits))
		if r.head.Now() == before {
			break
		}
		if r.head.Now() == r.journal.Due() || r.head.Done() {
			r.journal.Record(r.head.Simulation)
		}
		if r.head.Now() >= r.checkpoints[len(r.checkpoints)-1].Now().Add(r.interval) {
			r.keepCheckpoint()
		}
	}
	return true
}

func (r *record) keepCheckpoint() {
	r.checkpoints = append(r.checkpoints, r.head.clone(nil))
	if len(r.checkpoints) <= max(min(mostCheckpoints, mostTrainsKept/max(len(r.journal.Paths), 1)), 4) {
		return
	}
	var kept []cursor
	for i := 0; i < len(r.checkpoints); i += 2 {
		kept = append(kept, r.checkpoints[i])
	}
	r.checkpoints, r.interval = kept, 2*r.interval
}

// checkpointsTo counts the checkpoints up to a time. The first always counts.
func (r *record) checkpointsTo(t unit.Time) int {
	return max(sort.Search(len(r.checkpoints), func(i int) bool { return r.checkpoints[i].Now() > t }), 1)
}

// before returns the last checkpoint at or before a time. Clone it to play on.
func (r *record) before(t unit.Time) cursor { return r.checkpoints[r.checkpointsTo(t)-1] }

// cutBack forgets all that comes after a moment of the past.
func (r *record) cutBack(to cursor) {
	now := to.Now()
	r.head, r.edits, r.journal = to.clone(r.note), slices.Clip(r.edits[:to.applied]), r.journal.Until(now)
	r.events, r.notable = slices.Clip(eventsTo(r.events, now)), slices.Clip(eventsTo(r.notable, now))
	r.checkpoints = slices.Delete(r.checkpoints, r.checkpointsTo(now), len(r.checkpoints))
}

func eventsTo(events []sim.Event, t unit.Time) []sim.Event {
	return events[:sort.Search(len(events), func(i int) bool { return events[i].Time > t })]
}
