package register

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Promise gives a train a further berth, behind all who have it already.
func (r *Register) Promise(id plan.TrainID, o layout.Option) {
	r.promises++
	r.wanted[o.To.Berth.ID] = append(r.wanted[o.To.Berth.ID], ticket{id, r.promises, o.Move})
	for _, need := range o.Move.Needs {
		r.wanted[need.Berth.ID] = append(r.wanted[need.Berth.ID], ticket{id, r.promises, o.Move})
	}
	r.ticketChanged(o.Move)
	r.add(id, Claim{Stage: o.To, Move: o.Move, Order: r.promises, HandedOn: r.Farthest(id).Ends}, len(r.queues[o.To.Berth.ID]))
	r.traffic.Steer(id, o.Move)
}

// handIn takes back the ticket for a claim.
func (r *Register) handIn(c *Claim) {
	if c.Move == nil {
		return
	}
	forget := func(b *layout.Berth) {
		r.wanted[b.ID] = slices.DeleteFunc(r.wanted[b.ID], func(t ticket) bool { return t.order == c.Order })
	}
	forget(c.Berth)
	for _, need := range c.Move.Needs {
		forget(need.Berth)
	}
	r.ticketChanged(c.Move)
}

// ticketChanged tells the trains whose moves are made in turn with one.
func (r *Register) ticketChanged(m *layout.Move) {
	r.traffic.PanelChanged(m.To.Concerns)
	for _, need := range m.Needs {
		r.traffic.PanelChanged(need.Berth.Concerns)
	}
	if m.Route != none {
		r.traffic.PanelChanged(r.layout.Routes[m.Route].Concerns)
	}
}

// enter notes a berth that a train is in, behind only those that are ahead of it.
func (r *Register) enter(id plan.TrainID, stage *layout.Stage) {
	queue := r.queues[stage.Berth.ID]
	place := slices.IndexFunc(queue, func(other plan.TrainID) bool { return other != id && r.Trails(other, id, stage.Berth) })
	if place < 0 {
		place = len(queue)
	}
	r.entries[id].reached++
	r.add(id, Claim{Stage: stage}, place)
}

func (r *Register) add(id plan.TrainID, c Claim, place int) {
	r.entries[id].claims = append(r.entries[id].claims, c)
	r.queues[c.Berth.ID] = slices.Insert(r.queues[c.Berth.ID], place, id)
	r.listener.Claimed(id, c.Berth)
	r.changed(c.Berth)
}

func (r *Register) changed(b *layout.Berth) {
	if b.Section != nil {
		r.lineside.Review(b.Section)
	}
	r.traffic.PanelChanged(b.Concerns)
}

func (r *Register) drop(id plan.TrainID, from, to int) {
	// Each is out of the book before anyone hears of it.
	for e := &r.entries[id]; from < to; to-- {
		c := e.claims[from]
		queue := r.queues[c.Berth.ID]
		place := slices.Index(queue, id)
		// Round a ring, a train can have two claims on one berth.
		if slices.ContainsFunc(e.claims[:from], func(earlier Claim) bool { return earlier.Berth == c.Berth }) {
			place += 1 + slices.Index(queue[place+1:], id)
		}
		r.queues[c.Berth.ID], e.claims = slices.Delete(queue, place, place+1), slices.Delete(e.claims, from, from+1)
		if from < e.reached {
			e.reached--
		} else {
			r.handIn(&c)
		}
		r.listener.Released(id, c.Berth, from == len(e.claims))
		r.changed(c.Berth)
	}
}

// Close gives up all of a train's claims.
func (r *Register) Close(id plan.TrainID) { r.drop(id, 0, len(r.entries[id].claims)) }

// WithdrawAll takes back all that a train has been promised.
func (r *Register) WithdrawAll(id plan.TrainID) {
	r.drop(id, r.entries[id].reached, len(r.entries[id].claims))
}

// Withdraw takes back the promise of a section, and all beyond it, from a train that has yet to enter.
func (r *Register) Withdraw(id plan.TrainID, s *layout.Section) {
	e := &r.entries[id]
	if i := slices.IndexFunc(r.Promised(id), func(c Claim) bool { return c.Berth.Section == s }); i >= 0 {
		r.drop(id, e.reached+i, len(e.claims))
	}
}

// Open begins the page of a train with the berths that it stands on. The stage is that of its head.
func (r *Register) Open(id plan.TrainID, stage *layout.Stage) {
	for _, b := range r.BerthsUnder(id) {
		switch {
		case r.isParked(id) && !b.IsTrack():
			r.parked[b.ID] = append(r.parked[b.ID], id)
		case b == stage.Berth:
			r.enter(id, stage)
		default:
			r.enter(id, &layout.Stage{Berth: b, Served: stage.Served, Length: stage.Length})
		}
	}
}

// Reopen begins the page afresh for a train that has changed ends, and finds its way anew.
func (r *Register) Reopen(id plan.TrainID) {
	r.Close(id)
	r.entries[id].hold, r.entries[id].defers = report.Wait{}, false
	r.Open(id, r.replan(id, r.ahead(id)))
}

// Turned keeps the book true to a train that has reversed at its stop.
func (r *Register) Turned(id plan.TrainID) {
	e, b := &r.entries[id], r.BerthBeyond(id)
	switch promised, options := r.Promised(id), r.Here(id).Options; {
	case len(promised) > 0 && promised[0].Berth == b:
		e.reached++
		r.handIn(&promised[0])
		r.drop(id, 0, e.reached-1)
		// Only now does it oppose the trains that would follow it into a section.
		r.changed(b)
	case len(options) > 0 && options[0].To.Berth == b:
		r.Close(id)
		r.Open(id, options[0].To)
	default:
		r.Reopen(id)
	}
}

// HeadEntered keeps the book true to a head that has entered a passage, with leave or without. The signal is one that it passed, or None.
func (r *Register) HeadEntered(id plan.TrainID, passed plan.SignalID) {
	if !r.layout.HasRoutes() {
		return
	}
	e, b, here := &r.entries[id], r.BerthBeyond(id), r.Here(id)
	leaves := passed != none && passed == here.Berth.Exit
	switch promised := r.Promised(id); {
	case b == nil || b == here.Berth && !leaves:
		return
	case leaves && len(promised) > 0 && promised[0].Berth == b && !here.Turns && !here.Ends:
		r.takeTurn(id, b)
		e.reached++
		r.handIn(&promised[0])
		return
	}
	stage := r.stageBeyond(id, here.Stage, r.ahead(id))
	r.WithdrawAll(id)
	if t := r.traffic.Train(id); !slices.ContainsFunc(t.Under, func(p layout.PassageID) bool { return r.layout.Passages[p].Berth == r.Here(id).Berth }) {
		// The points have moved since it was bound for that.
		r.drop(id, e.reached-1, e.reached)
	}
	r.enter(id, stage)
}

// takeTurn puts a train that enters a berth ahead of any that were promised it sooner, as when a person has set its route.
func (r *Register) takeTurn(id plan.TrainID, b *layout.Berth) {
	queue := r.queues[b.ID]
	own := slices.Index(queue, id)
	if first := slices.IndexFunc(queue[:own], func(other plan.TrainID) bool { return !r.HasEntered(other, b) }); first >= 0 {
		r.queues[b.ID] = slices.Insert(slices.Delete(queue, own, own+1), first, id)
		r.listener.Claimed(id, b)
	}
}

// TailLeft gives up a berth once the train's tail has cleared its last passage.
func (r *Register) TailLeft(id plan.TrainID, cleared layout.PassageID) {
	e := &r.entries[id]
	if len(r.traffic.Train(id).Under) == 0 {
		r.Close(id)
	} else if e.reached > 1 && cleared == e.claims[0].Berth.Last() {
		r.drop(id, 0, 1)
	}
}
