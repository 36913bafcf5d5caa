package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// RunTimers lets the time relays and the approach locks that are due run out, and points finish moving.
func (ls *Lineside) RunTimers() {
	now := ls.journal.Now
	for _, id := range slices.Clone(ls.timing) {
		if relays := ls.sections[id].relays; relays.Deadline() <= now {
			relays.Expire(now)
			ls.relaysMoved(&ls.layout.Sections[id])
		}
	}
	if len(ls.cancelled)+len(ls.moving) == 0 {
		return
	}
	for _, id := range slices.Clone(ls.cancelled) {
		if ls.routes[id].releases <= now {
			ls.interlocking.Expire(id)
			ls.follow(id)
		}
	}
	for _, id := range slices.Clone(ls.moving) {
		if ls.points[id].arrives <= now {
			ls.arrive(id)
			ls.journal.Record(report.Event{Kind: report.PointsMoved, Train: none, Landmark: report.Points(id), Track: int32(ls.points[id].lie)})
		}
	}
}

func (ls *Lineside) noteTimers(id plan.SectionID) {
	ls.timing = setListed(ls.timing, id, ls.sections[id].relays.Deadline() != unit.Never)
}

// NextTimer returns when RunTimers next has something to do, or unit.Never.
func (ls *Lineside) NextTimer() unit.Time {
	next := unit.Never
	for _, id := range ls.timing {
		next = min(next, ls.sections[id].relays.Deadline())
	}
	for _, id := range ls.cancelled {
		next = min(next, ls.routes[id].releases)
	}
	for _, id := range ls.moving {
		next = min(next, ls.points[id].arrives)
	}
	return next
}
