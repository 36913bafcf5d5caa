package dispatch

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// crowdedBy returns a train that another should wait behind, and not be sent as far as a stage, or None.
// inTheWay has the pieces that would keep it, or some other, from a free run to a refuge.
//
// A single line that is packed as full as is safe moves one train at a time. So while an opposing train is due, a train is sent onto
// track that both need only if it then has such a run, or if it and those in its way are all on time. The next step of the way out
// is exempt, and so the rule strands no train.
func (d *Dispatcher) crowdedBy(id plan.TrainID, stage *layout.Stage, inTheWay []plan.TrainID) plan.TrainID {
	if len(stage.Berth.Against) == 0 || !stage.Escape.Exists {
		return none
	}
	if !d.trains.Phase(id).OnLine() {
		inTheWay = d.appendBeside(inTheWay, stage)
	}
	for _, first := range inTheWay {
		other := d.stocks[first].service
		if first == d.layout.Journeys[id].First {
			continue
		}
		if !d.isToOvertake(id, other) && (d.isLate(id, id) || d.isLate(other, id)) && d.opposingIsDue(id, stage) && !d.isNextStep(id, stage) {
			return other
		}
		// As the trains move it may become the reason. While all stand, it may as that one's stop runs out.
		d.sleep.restless.add(id)
		if d.trains.Phase(other) == report.Dwelling && d.trains.Progress(other).DwellEnds > d.journal.Now {
			d.askAgainAt(id, d.journal.Now+1)
		}
	}
	return none
}

// appendBeside appends the pieces that are to leave a station the same way as a train that would start there on the other direction's track.
func (d *Dispatcher) appendBeside(pieces []plan.TrainID, stage *layout.Stage) []plan.TrainID {
	if r := stage.Berth.Refuge; !stage.Berth.IsTrack() || r != nil && r.Berth == stage.Berth || len(stage.Options) == 0 {
		return pieces
	}
	for _, track := range stage.Berth.Zone.Berths {
		d.sleep.read.Add(track)
		for _, p := range d.wayOut.Pieces(track) {
			if len(p.Options) > 0 && p.Options[0].To.Berth.Zone == stage.Options[0].To.Berth.Zone {
				pieces = append(pieces, p.Train)
			}
		}
	}
	return pieces
}

// isToOvertake reports whether a train has reason to get by another.
func (d *Dispatcher) isToOvertake(id, ahead plan.TrainID) bool {
	d.sleep.read.Add(d.book.Farthest(ahead).Berth)
	hold := d.book.Hold(ahead)
	return isForTimetable(hold) && hold.Holder == id || d.service(ahead).Priority < d.service(id).Priority || d.staysLong(ahead) ||
		d.trains.Phase(ahead) == report.Dwelling && d.trains.Progress(ahead).DwellEnds > d.journal.Now.Add(departureNotice)
}

// isLate reports whether a train has had to wait, and is past its time for leaving where it is. One that has no times has none to keep, once it is on the line.
// The train that asks is woken when that time comes.
func (d *Dispatcher) isLate(id, asks plan.TrainID) bool {
	if !d.trains.Phase(id).OnLine() {
		return d.hasCome(d.service(id).Depart+1, asks)
	}
	return !d.layout.Journeys[id].IsTimed() || d.sleep.alarms[id].seen.Delayed && d.hasCome(d.soonestBookedAway(id, d.book.Farthest(id).Stage)+1, asks)
}

// hasCome reports whether it is a time yet. If not, it has a train's way looked at again then.
func (d *Dispatcher) hasCome(t unit.Time, asks plan.TrainID) bool {
	if d.journal.Now < t {
		d.askAgainAt(asks, t)
	}
	return d.journal.Now >= t
}

// opposingIsDue reports whether a train is on the railway or soon due, and has yet to come the other way over the line of a stage or that beyond it.
func (d *Dispatcher) opposingIsDue(id plan.TrainID, stage *layout.Stage) bool {
	line := stage.Berth
	if line.IsTrack() && len(stage.Options) > 0 {
		line = stage.Options[0].To.Berth
	}
	for _, against := range line.Against {
		if d.sleep.read.Add(against); len(d.book.Claimants(against)) > 0 {
			return true
		}
	}
	for _, booked := range d.slotsLeft(line.Zone) {
		if booked.entry.To.Berth != line && !d.hasTaken(booked) {
			if !d.layout.Straight {
				// It may go another way, and nothing here would tell of that.
				d.sleep.restless.add(id)
			}
			return d.hasCome(d.service(booked.train).Depart.Add(-patience), id)
		}
	}
	return false
}
