package testline

import (
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/assembly"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// longestStory is how long [Run.Until] waits.
const longestStory = 30 * unit.Minute

// Run is the parts of a railway and their clock. It has no safety observer, so
// trains do not collide unless a test wrecks them.
type Run struct {
	assembly.Parts
	Line
	// Events is all that has happened.
	Events []report.Event
	// EveryTick moves and decides every train on every tick, whether it asked for that or not.
	EveryTick bool

	next unit.Time
	// due is when each train asked to be decided again.
	due []unit.Time
}

// Start returns a run of a plan, before its first tick.
func Start(tb testing.TB, p *plan.Plan) *Run { return StartWithSeed(tb, p, 1) }

// StartWithSeed is [Start] with a choice of seed.
func StartWithSeed(tb testing.TB, p *plan.Plan, seed uint64) *Run {
	tb.Helper()
	l, line := Compile(tb, p)
	return &Run{Parts: assembly.New(l, seed), Line: line, due: slices.Repeat([]unit.Time{unit.Never}, len(l.Services))}
}

// Fork returns a run that goes on from this one, on a clone of its parts.
func (r *Run) Fork() *Run {
	fork := *r
	fork.Parts, fork.Events, fork.due = r.Clone(), slices.Clone(r.Events), slices.Clone(r.due)
	return &fork
}

// Tick runs one tick in the order that package sim does, with any commands at their place in it.
func (r *Run) Tick(commands ...func()) {
	now := r.next
	r.Journal.Now, r.next = now, now+1
	var awake []plan.TrainID
	for _, id := range r.Traffic.OnLine() {
		if r.EveryTick || r.due[id] <= now {
			awake = append(awake, id)
		}
	}
	for _, id := range awake {
		r.Traffic.Move(id)
	}
	r.Lineside.RunTimers()
	for _, command := range commands {
		command()
	}
	if r.EveryTick {
		r.Lineside.SettleAll()
		r.Traffic.Unsettle()
		r.Dispatcher.WakeAll()
	}
	r.Lineside.Settle()
	if unit.Duration(now)%dispatch.Interval == 0 {
		r.Dispatcher.Round()
	}
	awake = r.Joining.Admit(awake)
	r.Lineside.Settle()
	if now == 0 {
		r.Lineside.LightUp()
	}
	r.decide(r.Traffic.TakeWoken(awake))
	r.Events = append(r.Events, r.Journal.Take()...)
}

func (r *Run) decide(awake []plan.TrainID) {
	slices.Sort(awake)
	awake = slices.Compact(awake)
	for _, id := range awake {
		if r.Traffic.Train(id).Since < r.Journal.Now {
			r.Traffic.Move(id)
		}
	}
	for _, id := range awake {
		r.due[id] = r.Traffic.Decide(id)
	}
	for _, id := range r.Traffic.TakeWokenNext(nil) {
		r.due[id] = r.next
	}
}

// Command runs a tick with one command in it, and returns the answer.
func (r *Run) Command(command func() report.Refusal) (refusal report.Refusal) {
	r.Tick(func() { refusal = command() })
	return refusal
}

// For runs for a time.
func (r *Run) For(d unit.Duration) {
	for range d / unit.Tick {
		r.Tick()
	}
}

// Until runs until something is so, and fails the test if it never is.
func (r *Run) Until(what string, isSo func() bool) {
	r.tb.Helper()
	for deadline := r.next.Add(longestStory); !isSo(); r.Tick() {
		if r.next >= deadline {
			r.tb.Fatalf("waited in vain until %s", what)
		}
	}
}

// UntilEvent runs until a train next reports a kind of event, and returns that.
func (r *Run) UntilEvent(t *train.Train, kind report.EventKind) report.Event {
	r.tb.Helper()
	first, seen := len(r.Events), len(r.Events)
	r.Until("the event", func() bool {
		fresh := r.Events[seen:]
		seen = len(r.Events)
		return len(filter(fresh, t.ID, kind)) > 0
	})
	return filter(r.Events[first:], t.ID, kind)[0]
}

// UntilWaiting runs until a train waits for a reason.
func (r *Run) UntilWaiting(t *train.Train, reason report.WaitReason) {
	r.tb.Helper()
	r.Until(t.Service.ID+" waits for that reason", func() bool { return t.Wait.Reason == reason })
}

// Finish runs until every train that is not parked has left the line.
func (r *Run) Finish() {
	r.tb.Helper()
	for id := range r.Layout.Services {
		t := r.Traffic.Train(plan.TrainID(id))
		r.Until(t.Service.ID+" has finished", func() bool { return t.Phase == report.Gone || t.Phase == report.Parked })
	}
}

// Train returns the train with a name.
func (r *Run) Train(name string) *train.Train {
	r.tb.Helper()
	id, found := r.Layout.TrainNamed(name)
	if !found {
		r.tb.Fatalf("no train is called %s", name)
	}
	return r.Traffic.Train(id)
}

// Reported lists the events of one kind that a train has reported so far.
func (r *Run) Reported(t *train.Train, kind report.EventKind) []report.Event {
	return filter(r.Events, t.ID, kind)
}

func filter(events []report.Event, id plan.TrainID, kind report.EventKind) (found []report.Event) {
	for _, e := range events {
		if e.Train == id && e.Kind == kind {
			found = append(found, e)
		}
	}
	return found
}
