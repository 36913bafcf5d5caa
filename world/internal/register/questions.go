package register

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// HasEntered reports whether a train has begun the move to a berth on which it has a claim.
func (r *Register) HasEntered(id plan.TrainID, b *layout.Berth) bool {
	e := &r.entries[id]
	return slices.ContainsFunc(e.claims[:e.reached], func(c Claim) bool { return c.Berth == b })
}

// Trails reports whether one claimant of a berth comes after another train that is in it.
func (r *Register) Trails(other, id plan.TrainID, b *layout.Berth) bool {
	return !r.HasEntered(other, b) || r.toGo(other, b) > r.toGo(id, b)
}

// toGo returns how far a train's head is from the last passage of a berth.
func (r *Register) toGo(id plan.TrainID, b *layout.Berth) unit.Length {
	t := r.traffic.Train(id)
	head, _ := t.At(r.journal.Now)
	if t.Way.Takes(b.Passages[len(b.Passages)-1:]) {
		return t.Way.Spans[b.Last()].Enter - head
	}
	// It has only just been led off its way, and so is at the very start.
	return motion.Beyond
}

// IsComplete reports whether a train has been promised all that it needs, or all that can help it.
func (r *Register) IsComplete(id plan.TrainID) bool {
	c := r.Farthest(id)
	return c.HandedOn || len(c.Options) == 0 || c.Ends && c.Options[0].Move == nil
}

// Opponent returns a train with a claim on a single section against those that enter it at one end, or None.
// One that is only to reverse in it, or to come back through it round a loop, does not count until it has done so.
func (r *Register) Opponent(at layout.SectionEnd) plan.TrainID {
	against := at.Berths[at.End.Far()]
	if against == nil {
		return none
	}
	for _, id := range r.queues[against.ID] {
		if !r.comesBack(id, at.Berths[at.End], against) {
			return id
		}
	}
	return none
}

// comesBack reports whether a train has been promised one way through a section, and must first use the other.
func (r *Register) comesBack(id plan.TrainID, first, back *layout.Berth) bool {
	e := &r.entries[id]
	if e.reached > 0 && e.claims[e.reached-1].Berth == back {
		// It is on that way now, though it may be to reverse twice and take it again.
		return false
	}
	for i := e.reached; i < len(e.claims); i++ {
		if e.claims[i].Berth == back {
			return e.claims[i].Move.Route == none || slices.ContainsFunc(e.claims[max(e.reached-1, 0):i], func(c Claim) bool { return c.Berth == first })
		}
	}
	return false
}

// SectionClaimants lists the trains with a claim on a single section, whichever way they run.
func (r *Register) SectionClaimants(s *layout.Section) (trains []plan.TrainID) {
	for _, b := range s.Berths {
		if b != nil {
			trains = append(trains, r.queues[b.ID]...)
		}
	}
	return trains
}

// Occupant returns a train, other than the given one, that is truly in a single section, or None.
func (r *Register) Occupant(s *layout.Section, except plan.TrainID) plan.TrainID {
	for _, b := range s.Berths {
		for i := 0; b != nil && i < len(r.queues[b.ID]); i++ {
			if id := r.queues[b.ID][i]; id != except && r.HasEntered(id, b) {
				return id
			}
		}
	}
	for _, b := range s.Berths {
		if b != nil && len(r.parked[b.ID]) > 0 {
			return r.parked[b.ID][0]
		}
	}
	return none
}

// TrackHolder returns a train with a claim on the track of a berth, whichever way it faces, or None.
func (r *Register) TrackHolder(b *layout.Berth) plan.TrainID {
	for _, berth := range append([]*layout.Berth{b}, b.Against...) {
		if queue := r.queues[berth.ID]; len(queue) > 0 {
			return queue[0]
		}
	}
	return none
}

// Before returns a train that must begin a move before another may begin that of one of its claims, or None.
//
// Moves that lead into a berth, or that need it, are made in the order in which they were promised. Moves that only
// cross may come in any order, since each then runs to its end. But a train that could come to a stand on the points
// gives way to every earlier move that it crosses. So the earliest promise of all never waits for a later one.
func (r *Register) Before(id plan.TrainID, c *Claim) plan.TrainID {
	earlier := func(b *layout.Berth, onlyInto bool) plan.TrainID {
		for _, t := range r.wanted[b.ID] {
			if t.order < c.Order && t.train != id && (!onlyInto || t.move.To == b) {
				return t.train
			}
		}
		return none
	}
	other := earlier(c.Berth, false)
	for i := 0; other == none && i < len(c.Move.Needs); i++ {
		other = earlier(c.Move.Needs[i].Berth, true)
	}
	for _, leader := range r.queues[c.Move.From.ID] {
		if other != none || leader == id || !r.traffic.Train(id).Phase.OnLine() && r.BerthBeyond(id) == c.Move.From && r.Trails(leader, id, c.Move.From) {
			break
		}
		if r.entries[leader].reached == 0 || r.Here(leader).Berth == c.Move.From || !r.HasEntered(leader, c.Move.From) {
			other = leader
		}
	}
	if other != none || c.Length <= c.Move.FirstBlock {
		return other
	}
	for i := 0; c.Move.Route != none && i < len(r.layout.Routes[c.Move.Route].Concerns); i++ {
		for _, other := range r.queues[r.layout.Routes[c.Move.Route].Concerns[i].ID] {
			if other != id && slices.ContainsFunc(r.Promised(other), func(its Claim) bool { return its.Order < c.Order && its.Move.Crosses(c.Move) }) {
				return other
			}
		}
	}
	return none
}

func (r *Register) isParked(id plan.TrainID) bool { return r.traffic.Train(id).Phase == report.Parked }

// Intruder returns a train that has entered the single section beyond a signal
// from the far end against the direction, and is kept from a train at that
// signal only by the direction circuit. Otherwise it returns None.
func (r *Register) Intruder(id plan.SignalID) plan.TrainID {
	for i := range r.layout.Posts[id].Leads {
		lead := &r.layout.Posts[id].Leads[i]
		if r.lineside.CircuitAllows(lead) {
			continue
		}
		for _, other := range r.queues[lead.Berths[lead.End.Far()].ID] {
			if r.traffic.Train(other).Intrudes == lead.Section {
				return other
			}
		}
	}
	return none
}
