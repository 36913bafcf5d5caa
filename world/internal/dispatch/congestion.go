package dispatch

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/deadlock"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
)

// A single line that is packed as full as is safe moves one train at a time. So
// where it is congested the dispatcher leaves room, and the excess waits off the line.
// These thresholds were found by trial on five lines. No rule or theory gives them.
const (
	// A zone is congested if congestingTrains delayed trains need single track within congestionReach zones of it.
	congestingTrains = 6
	congestionReach  = 6
	// longestLull is how long the dispatcher waits for a move that leaves room, before it takes any that is safe.
	longestLull = 3 * unit.Minute
)

// wouldJam reports whether sending a train to the place of its piece would add to congestion, even if it is safe.
func (d *Dispatcher) wouldJam(b deadlock.Board, p deadlock.Piece, joins bool) bool {
	if !d.needsSingleTrack(p) || !joins && (p.Berth.IsTrack() || !b.Crowds(p)) {
		return false
	}
	lastClaimed, congested := d.jamAround(b, p.Berth.Zone)
	lullEnds := lastClaimed.Add(longestLull)
	if !congested || d.journal.Now >= lullEnds {
		return false
	}
	d.lookAgainAt(lullEnds)
	return true
}

// jamAround reports whether a zone is congested, and when a berth was last claimed within reach of its chain of delayed trains.
func (d *Dispatcher) jamAround(b deadlock.Board, z *layout.Zone) (lastClaimed unit.Time, congested bool) {
	var delayed []*layout.Zone
	for _, p := range b.Pieces {
		if d.needsSingleTrack(p) && d.trains.Progress(p.Service).Delayed {
			delayed = append(delayed, p.Berth.Zone)
		}
	}
	if len(delayed) < congestingTrains {
		return 0, false
	}
	// reach is one more than how much farther the chain reaches from each zone.
	reach := make([]int8, len(d.layout.Zones))
	var spread func(*layout.Zone, int8)
	spread = func(z *layout.Zone, left int8) {
		if left > reach[z.ID] {
			reach[z.ID], lastClaimed = left, max(lastClaimed, d.lastClaimed[z.ID])
			for _, next := range z.Next {
				spread(next, left-1)
			}
		}
	}
	spread(z, congestionReach+1)
	near := 0
	for _, z := range delayed {
		near += int(min(reach[z.ID], 1))
	}
	for grew := near >= congestingTrains; grew; {
		grew = false
		for _, z := range delayed {
			if 0 < reach[z.ID] && reach[z.ID] <= congestionReach {
				spread(z, congestionReach+1)
				grew = true
			}
		}
	}
	return lastClaimed, near >= congestingTrains
}

// touchesSingle reports whether a zone is a single line, or a station beside one.
func touchesSingle(z *layout.Zone) bool {
	return z.Single || z.IsStation() && slices.ContainsFunc(z.Next, func(next *layout.Zone) bool { return next.Single })
}

// needsSingleTrack reports whether a piece is on a single line, or in a station that it came to or leaves by one.
func (d *Dispatcher) needsSingleTrack(p deadlock.Piece) bool {
	z := p.Berth.Zone
	if !z.IsStation() || z == d.layout.Journeys[p.Service].Starts[0].Stage.Berth.Zone && len(p.Options) > 0 {
		return z.Single || z.IsStation() && p.Options[0].To.Berth.Zone.Single
	}
	return touchesSingle(z)
}
