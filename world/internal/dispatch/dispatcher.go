package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

const none = plan.None

// Interval is the time between the dispatcher's rounds.
const Interval = unit.Second

// request is what the dispatcher keeps in mind about a train's asking for its way.
type request struct {
	// since is when it was first refused, or unit.Never.
	since unit.Time
	// waited is for how long it was refused earlier in its journey.
	waited unit.Duration
	// yieldsUntil ends a hold for the timetable's sake, and defersUntil one for a train that has waited longer. Each is unit.Never until such a hold begins.
	yieldsUntil, defersUntil unit.Time
	// deferred is the way that it could have, while it is held for another's turn.
	deferred []layout.Option
	// refusedAt is its stage while it is refused, and waitsFor has the berths from there to its next refuge.
	refusedAt *layout.Stage
	waitsFor  []*layout.Berth
	// restsUntil ends a pause after setting back.
	restsUntil unit.Time
}

var noRequest = request{since: unit.Never, yieldsUntil: unit.Never, defersUntil: unit.Never}

// grant ends a request, and adds it to the time that the train has waited.
func (r *request) grant(now unit.Time) {
	waited := r.waited + now.Sub(min(r.since, now))
	*r = noRequest
	r.waited = waited
}

// Dispatcher is the automatic dispatcher of one run.
type Dispatcher struct {
	layout  *layout.Layout
	journal *report.Journal
	book    *register.Register
	trains  Trains
	panel   Panel

	// byHand leaves the work to commands.
	byHand   bool
	requests []request
	// refused lists, for each zone, the trains on the line that are being refused their way into it or to a refuge in it.
	refused [][]plan.TrainID
	sleep   sleep
	foresight
	timetable
	scratch []*layout.Berth
}

// New returns the dispatcher of a layout. Connect it before use.
func New(l *layout.Layout) *Dispatcher {
	d := &Dispatcher{layout: l, byHand: l.Rules.ManualDispatcher}
	if l.HasRoutes() {
		d.requests = slices.Repeat([]request{noRequest}, len(l.Services))
		d.refused = make([][]plan.TrainID, len(l.Zones))
		d.sleep, d.foresight, d.timetable = newSleep(l), newForesight(l), newTimetable(l)
	}
	return d
}

// Connect gives the dispatcher its clock, its book and its view of the railway.
func (d *Dispatcher) Connect(journal *report.Journal, book *register.Register, trains Trains, panel Panel) {
	d.journal, d.book, d.trains, d.panel = journal, book, trains, panel
}

// Clone returns a dispatcher in the same state, which has yet to be connected.
func (d *Dispatcher) Clone() *Dispatcher {
	c := *d
	c.scratch = nil
	c.requests, c.refused, c.sleep = slices.Clone(d.requests), plan.CloneLists(d.refused), d.sleep.clone()
	c.slots, c.offeredUntil = slices.Clone(d.slots), slices.Clone(d.offeredUntil)
	c.foresight = foresight{stale: d.stale.Clone(), stocks: slices.Clone(d.stocks)}
	if d.wayOut != nil {
		c.wayOut = d.wayOut.Clone(d.layout)
	}
	return &c
}

// ByHand reports whether the work is left to commands.
func (d *Dispatcher) ByHand() bool { return d.byHand }

// Rest keeps a train from being promised anything until a time.
func (d *Dispatcher) Rest(id plan.TrainID, until unit.Time) {
	d.requests[id].restsUntil = until
	d.sleep.asking.add(id)
}

// Claimed hears of a berth that a train has been promised or has entered.
func (d *Dispatcher) Claimed(id plan.TrainID, b *layout.Berth) {
	if d.layout.HasRoutes() {
		d.stocks[d.layout.Journeys[id].First] = stock{service: id}
		d.claimsChanged(id, b)
	}
}

// Released hears of a berth that a train has given up.
func (d *Dispatcher) Released(id plan.TrainID, b *layout.Berth, wasFarthest bool) {
	if !d.layout.HasRoutes() {
		return
	}
	d.offeredUntil[b.Zone.ID] = d.journal.Now.Add(Interval)
	if claims := d.book.Claims(id); wasFarthest || claims[0].Move != nil && claims[0].Move.Route == none {
		d.claimsChanged(id, b)
	} else {
		// Its tail has left, which changes nothing for the train itself unless it has reversed.
		d.sleep.bookChanged(b)
	}
}

// claimsChanged takes in all the berths of the train, since each tells others whether it is to stay there.
func (d *Dispatcher) claimsChanged(id plan.TrainID, b *layout.Berth) {
	d.sleep.asking.add(id)
	d.sleep.working.add(id)
	d.stale.Add(b)
	d.sleep.bookChanged(b)
	for _, c := range d.book.Claims(id) {
		d.stale.Add(c.Berth)
		d.sleep.bookChanged(c.Berth)
	}
}

func (d *Dispatcher) service(id plan.TrainID) *plan.Service { return &d.layout.Services[id] }

func (d *Dispatcher) canMove(id plan.TrainID) bool {
	phase := d.trains.Phase(id)
	return phase == report.Running || phase == report.Dwelling
}
