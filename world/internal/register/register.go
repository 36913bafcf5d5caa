package register

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/traffic"
)

const none = plan.None

// Listener hears of each change in the book.
type Listener interface {
	Claimed(plan.TrainID, *layout.Berth)
	// Released also tells whether the claim was the train's farthest.
	Released(id plan.TrainID, b *layout.Berth, wasFarthest bool)
}

// Claim is a berth that a train is in or has been promised.
type Claim struct {
	*layout.Stage
	// Move leads to it. It is nil unless the berth was promised.
	Move *layout.Move
	// Order rises with each promise that is made.
	Order uint32
	// HandedOn is set if the stage is the first of the train that this one forms.
	HandedOn bool
}

// ticket is a promised move that its train has yet to begin.
type ticket struct {
	train plan.TrainID
	order uint32
	move  *layout.Move
}

// entry is one train's page.
type entry struct {
	// claims run from its tail forward. Its head has begun the moves to the first so many, which are reached.
	claims  []Claim
	reached int
	// hold is why the dispatcher has not promised it more.
	hold report.Wait
	// defersTo is a train for whose turn its route is not being set, if defers.
	defersTo plan.TrainID
	defers   bool
}

// Register is the book of one run.
type Register struct {
	layout   *layout.Layout
	journal  *report.Journal
	lineside *lineside.Lineside
	traffic  *traffic.Traffic
	listener Listener

	entries  []entry
	promises uint32
	// queues has the claimants of each berth, in the order in which they will leave it.
	queues [][]plan.TrainID
	// wanted has, for each berth, the tickets for moves that lead into it or need it.
	wanted [][]ticket
	// parked holds the parked trains of each berth that is no station's track. They take no turn there.
	parked [][]plan.TrainID
}

// New returns an empty book. Connect it before use.
func New(l *layout.Layout) *Register {
	berths := len(l.Berths)
	return &Register{
		layout: l, entries: make([]entry, len(l.Services)), queues: make([][]plan.TrainID, berths), wanted: make([][]ticket, berths), parked: make([][]plan.TrainID, berths),
	}
}

// Connect gives the book what it keeps track of, and who hears of it.
func (r *Register) Connect(journal *report.Journal, ls *lineside.Lineside, tr *traffic.Traffic, listener Listener) {
	r.journal, r.lineside, r.traffic, r.listener = journal, ls, tr, listener
}

// Clone returns a book in the same state, which has yet to be connected.
func (r *Register) Clone() *Register {
	c := &Register{
		layout: r.layout, entries: slices.Clone(r.entries), promises: r.promises,
		queues: plan.CloneLists(r.queues), wanted: plan.CloneLists(r.wanted), parked: plan.CloneLists(r.parked),
	}
	for i := range c.entries {
		c.entries[i].claims = slices.Clone(c.entries[i].claims)
	}
	return c
}

// Claims lists the berths that a train is in or has been promised, from its tail forward. Do not change or keep it.
func (r *Register) Claims(id plan.TrainID) []Claim { return r.entries[id].claims }

// Promised lists those of a train's claims whose moves it has yet to begin. Do not change or keep it.
func (r *Register) Promised(id plan.TrainID) []Claim {
	return r.entries[id].claims[r.entries[id].reached:]
}

// Here returns the claim on the berth that a train's head is in or, on points, is bound for.
func (r *Register) Here(id plan.TrainID) *Claim {
	return &r.entries[id].claims[r.entries[id].reached-1]
}

// Farthest returns the foremost of a train's claims.
func (r *Register) Farthest(id plan.TrainID) *Claim {
	claims := r.entries[id].claims
	return &claims[len(claims)-1]
}

// Claimants lists the trains with a claim on a berth, in the order in which they will leave it. Do not change or keep it.
func (r *Register) Claimants(b *layout.Berth) []plan.TrainID { return r.queues[b.ID] }

// Hold returns why the dispatcher has not promised a train more.
func (r *Register) Hold(id plan.TrainID) report.Wait { return r.entries[id].hold }

// SetHold notes why the dispatcher has not promised a train more. A train that stands may now wait for something else.
func (r *Register) SetHold(id plan.TrainID, hold report.Wait) {
	if hold != r.entries[id].hold {
		r.entries[id].hold = hold
		r.traffic.WakeIfStill(id)
	}
}

// SetDeference notes the train for whose turn another's route is not being set, or None.
func (r *Register) SetDeference(id, other plan.TrainID) {
	if e := &r.entries[id]; e.defers != (other != none) || e.defers && e.defersTo != other {
		e.defers, e.defersTo = other != none, other
		r.traffic.WakeIfStill(id)
	}
}

// SetsBack reports whether a train is returning to the station that it came from.
func (r *Register) SetsBack(id plan.TrainID) bool { return r.traffic.Train(id).SetsBack() }
