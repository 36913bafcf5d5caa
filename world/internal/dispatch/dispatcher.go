package dispatch

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

const none = plan.None

// Interval is the time between the dispatcher's rounds.
const Interval = unit.Second

// patience holds the times until which a train is held back on purpose.
type patience struct {
	// yieldsUntil ends a hold for the timetable's sake, and restsUntil a pause after setting back.
	yieldsUntil, restsUntil unit.Time
}

// slot is when the timetable has a train enter the line beyond a station.
type slot struct {
	train plan.TrainID
	entry *layout.Entry
	time  unit.Time
	// doubt is how far off the time may be. It is 0 where the timetable gives it.
	doubt unit.Duration
}

// Dispatcher is the automatic dispatcher of one run.
type Dispatcher struct {
	layout  *layout.Layout
	journal *report.Journal
	book    *register.Register
	trains  Trains
	panel   Panel

	// byHand leaves the work to commands.
	byHand bool
	// due is when there is next something to do, even if nothing moves.
	due      unit.Time
	patience []patience
	// made lists the routes that it has set, until they are found to be so no longer.
	made []interlocking.RouteID
	// slots holds, for each zone, the slots that are yet to be taken, in order of time.
	slots [][]slot
	// contested is set if trains could lock each other in.
	contested bool
	foresight deadlock.Foresight
	queues    *deadlock.Queues
	// lastClaimed is when each zone on or beside single track was last promised or entered.
	lastClaimed []unit.Time
	// offeredUntil is, for each zone, until when a track that has fallen free is kept for the trains that wait to join there.
	offeredUntil []unit.Time
}

// New returns the dispatcher of a layout. Connect it before use.
func New(l *layout.Layout) *Dispatcher {
	return &Dispatcher{
		layout: l, byHand: l.Rules.ManualDispatcher, due: unit.Never, slots: bookSlots(l), queues: deadlock.NewQueues(l),
		patience:    slices.Repeat([]patience{{yieldsUntil: unit.Never}}, len(l.Services)),
		lastClaimed: make([]unit.Time, len(l.Zones)), offeredUntil: make([]unit.Time, len(l.Zones)),
		contested: l.HasRoutes() && (!l.Straight || slices.ContainsFunc(l.Berths, func(b *layout.Berth) bool { return len(b.Against) > 0 })),
	}
}

// bookSlots reads each zone's slots off the timetable.
func bookSlots(l *layout.Layout) [][]slot {
	zones := make([][]slot, len(l.Zones))
	for id := range plan.TrainID(len(l.Journeys)) {
		for i := range l.Journeys[id].Entries {
			entry := &l.Journeys[id].Entries[i]
			time, doubt := l.PlannedAt(id, entry.From.Served, entry.At)
			zones[entry.To.Berth.Zone.ID] = append(zones[entry.To.Berth.Zone.ID], slot{id, entry, time, doubt})
		}
	}
	for _, slots := range zones {
		slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.time, b.time) })
	}
	return zones
}

// Connect gives the dispatcher its clock, its book and its view of the railway.
func (d *Dispatcher) Connect(journal *report.Journal, book *register.Register, trains Trains, panel Panel) {
	d.journal, d.book, d.trains, d.panel = journal, book, trains, panel
}

// Clone returns a dispatcher in the same state, which has yet to be connected.
func (d *Dispatcher) Clone() *Dispatcher {
	c := *d
	c.patience, c.slots, c.foresight = slices.Clone(d.patience), slices.Clone(d.slots), d.foresight.Clone()
	c.lastClaimed, c.offeredUntil = slices.Clone(d.lastClaimed), slices.Clone(d.offeredUntil)
	c.made, c.queues = slices.Clone(d.made), deadlock.NewQueues(d.layout)
	return &c
}

// ByHand reports whether the work is left to commands.
func (d *Dispatcher) ByHand() bool { return d.byHand }

// Due returns when the dispatcher next has something to do, if nothing moves or changes.
func (d *Dispatcher) Due() unit.Time { return d.due }

// Rest keeps a train from being promised anything until a time.
func (d *Dispatcher) Rest(id plan.TrainID, until unit.Time) { d.patience[id].restsUntil = until }

// Claimed hears of a berth that has been promised or entered. In a single section,
// or a station beside one, that ends a lull: see longestLull.
func (d *Dispatcher) Claimed(b *layout.Berth) {
	d.foresight.Forget()
	if touchesSingle(b.Zone) {
		d.lastClaimed[b.Zone.ID] = d.journal.Now
	}
}

// Released hears of a berth that has been given up.
func (d *Dispatcher) Released(b *layout.Berth) {
	d.foresight.Forget()
	d.offeredUntil[b.Zone.ID] = d.journal.Now.Add(Interval)
}

func (d *Dispatcher) lookAgainAt(t unit.Time) { d.due = min(d.due, t) }

func (d *Dispatcher) service(id plan.TrainID) *plan.Service { return &d.layout.Services[id] }

func (d *Dispatcher) canMove(id plan.TrainID) bool {
	phase := d.trains.Phase(id)
	return phase == report.Running || phase == report.Dwelling
}
