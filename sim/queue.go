package sim

import (
	"math/bits"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// slots is the number of ticks in one turn of the queue. Few trains sleep longer.
const slots = 1024

// queue holds the tick at which each sleeping train wakes. It is a wheel with a slot for each
// tick, so that the work for a train does not grow with their number. One that sleeps
// for more than a turn shares its slot with those of earlier turns.
type queue struct {
	// first is the head of each slot's list, and filled has a bit for each that is not empty.
	first  [slots]link
	filled [slots / 64]uint64
	// wakeUps is indexed by link.
	wakeUps []wakeUp
	// floor is no later than any wake-up.
	floor unit.Time
}

// link is a train's ID plus one, or 0 at the end of a list.
type link uint32

// wakeUp is the tick at which one train must next be looked at, or unit.Never if it is in no list.
type wakeUp struct {
	time unit.Time
	next link
}

func newQueue(trains int) queue {
	return queue{wakeUps: slices.Repeat([]wakeUp{{time: unit.Never}}, trains+1), floor: unit.Never}
}

func slotOf(time unit.Time) uint { return uint(time) % slots }

// next returns the earliest wake-up, or unit.Never.
func (q *queue) next() unit.Time {
	if q.floor == unit.Never {
		return unit.Never
	}
	earliest := unit.Never
	for time, end := q.floor, q.floor+slots; time < end; time++ {
		slot := slotOf(time)
		word := q.filled[slot/64] >> (slot % 64)
		if word == 0 {
			time |= 63
			continue
		}
		time += unit.Time(bits.TrailingZeros64(word))
		for at := q.first[slotOf(time)]; at != 0; at = q.wakeUps[at].next {
			earliest = min(earliest, q.wakeUps[at].time)
		}
		if earliest <= time {
			break
		}
	}
	q.floor = earliest
	return earliest
}

// set replaces a train's wake-up. The time unit.Never removes it.
func (q *queue) set(train world.TrainID, time unit.Time) {
	own := link(train + 1)
	w := &q.wakeUps[own]
	if w.time != unit.Never {
		at := &q.first[slotOf(w.time)]
		for *at != own {
			at = &q.wakeUps[*at].next
		}
		q.unlink(at, w)
	}
	if time < unit.Never {
		slot := slotOf(time)
		*w = wakeUp{time, q.first[slot]}
		q.first[slot], q.floor = own, min(q.floor, time)
		q.filled[slot/64] |= 1 << (slot % 64)
	}
}

// takeDue removes the trains that are due, and appends them. No tick that next has returned may be left out.
func (q *queue) takeDue(trains []world.TrainID, now unit.Time) []world.TrainID {
	for at := &q.first[slotOf(now)]; *at != 0; {
		if w := &q.wakeUps[*at]; w.time == now {
			trains = append(trains, world.TrainID(*at-1))
			q.unlink(at, w)
		} else {
			at = &w.next
		}
	}
	return trains
}

// unlink takes out the wake-up to which a link leads.
func (q *queue) unlink(at *link, w *wakeUp) {
	slot := slotOf(w.time)
	*at, w.time = w.next, unit.Never
	if q.first[slot] == 0 {
		q.filled[slot/64] &^= 1 << (slot % 64)
	}
}
