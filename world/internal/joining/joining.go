package joining

import (
	"cmp"
	"iter"
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/staff"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

const none = plan.None

// Joining is the trains of one run that have yet to join the line.
type Joining struct {
	staff.Railway
	Staff  *staff.Staff
	layout *layout.Layout

	// scheduled is in order of departure. Parked trains come first.
	scheduled []plan.TrainID
	// queues has one entry for each place with trains waiting, the place
	// farthest ahead first, so that a train never joins in front of another
	// that joins in the same tick.
	queues [][]plan.TrainID
	// forming are due, and wait for the trains that bring their stock.
	forming []plan.TrainID
	// resetAfter is, for each section, one more than the count of repairs when a joining train last asked for its reset.
	resetAfter []int
}

// New returns the trains of a layout, all yet to join. Give them their Railway and Staff, and then Schedule them.
func New(l *layout.Layout) *Joining {
	return &Joining{layout: l, resetAfter: make([]int, len(l.Sections))}
}

// Clone returns the same trains, which have yet to be given their Railway and Staff.
func (j *Joining) Clone() *Joining {
	return &Joining{layout: j.layout, scheduled: j.scheduled, queues: plan.CloneLists(j.queues), forming: slices.Clone(j.forming), resetAfter: slices.Clone(j.resetAfter)}
}

// Schedule puts every train in the order in which it is due.
func (j *Joining) Schedule() {
	j.scheduled = make([]plan.TrainID, len(j.layout.Services))
	for id := range j.scheduled {
		j.scheduled[id] = plan.TrainID(id)
	}
	slices.SortStableFunc(j.scheduled, func(a, b plan.TrainID) int { return cmp.Compare(j.Traffic.Train(a).Due(), j.Traffic.Train(b).Due()) })
}

// Starters returns the trains that wait to join, in a queue for each place, and those not yet due, in order.
func (j *Joining) Starters() (waiting [][]plan.TrainID, scheduled []plan.TrainID) {
	return j.queues, j.scheduled
}

func (j *Joining) enqueue(t *train.Train) {
	t.Phase = report.Entering
	i, found := slices.BinarySearchFunc(j.queues, t, func(queue []plan.TrainID, t *train.Train) int {
		a, b := &j.layout.Journeys[queue[0]].Starts[0], &j.layout.Journeys[t.ID].Starts[0]
		direction := layout.DirectionOf(b.Under[len(b.Under)-1])
		return cmp.Or(cmp.Compare(layout.DirectionOf(a.Under[len(a.Under)-1]), direction),
			cmp.Compare(direction.Odometer(b.Way.Position(b.Head)), direction.Odometer(a.Way.Position(a.Head))))
	})
	if !found {
		j.queues = slices.Insert(j.queues, i, []plan.TrainID{t.ID})
		j.Dispatcher.Nudge(t.ID)
		return
	}
	t.SetWait(waitOn(report.WaitTurn, j.queues[i][len(j.queues[i])-1]))
	j.queues[i] = append(j.queues[i], t.ID)
}

func waitOn(reason report.WaitReason, id plan.TrainID) report.Wait {
	return report.Wait{Reason: reason, Landmark: report.Train(id)}
}

// blindSections yields the sections whose direction circuits would lose track of a train that
// is put down in them or on their points, since they see trains only at the section's ends.
func (j *Joining) blindSections(t *train.Train) iter.Seq[*layout.Section] {
	return func(yield func(*layout.Section) bool) {
		if front := &j.layout.Passages[t.Front()]; front.Section == nil && front.Berth != nil && front.Berth.Section != nil && front.Berth.Section.IsBlind() && !yield(front.Berth.Section) {
			return
		}
		for _, id := range t.Under {
			c := j.layout.Circuit(id)
			if c.Section != nil && c.Section.IsBlind() && !yield(c.Section) {
				return
			}
			for _, r := range c.Relays {
				if r.Section != c.Section && r.Section.IsBlind() && !yield(r.Section) {
					return
				}
			}
		}
	}
}

// signalsPutBack lists the signals that may go to stop as a placed train joins:
// those into its own block, and any more that a direction circuit would drop.
func (j *Joining) signalsPutBack(t *train.Train) []plan.SignalID {
	var signals []plan.SignalID
	tail := &j.layout.Passages[t.Under[0]]
	for i := 0; tail.Block != nil && i < len(tail.Block.Entries); i++ {
		// A home signal may lead to another track.
		id := tail.Block.Entries[i]
		if !j.layout.Posts[id].IsHome() || tail.Berth == nil || !tail.Berth.IsTrack() || j.Lineside.RouteIsSet(id) && slices.Contains(j.Lineside.Signal(id).Circuits, tail.Circuit) {
			signals = append(signals, id)
		}
	}
	for _, id := range j.Lineside.DroppedBy(t.Under) {
		if !slices.Contains(signals, id) {
			signals = append(signals, id)
		}
	}
	return signals
}
