// Package agenda keeps the ticks at which sleepers are to wake.
package agenda

import (
	"math/bits"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// slots is the number of ticks in one turn of the wheel. Few trains sleep longer.
const slots = 1024

// Agenda holds the tick at which each sleeping train wakes. It is a wheel with a slot
// for each tick, so that the work for a train does not grow with their number. One that
// sleeps for more than a turn shares its slot with those of earlier turns.
type Agenda[ID ~int32] struct {
	// first is the head of each slot's list, and filled has a bit for each that is not empty.
	first  [slots]link
	filled [slots / 64]uint64
	// wakeUps is indexed by link. That of 0 is only written to.
	wakeUps []wakeUp
	// floor is no later than any wake-up.
	floor unit.Time
}

// link is a train's ID plus one, or 0 at either end of a list.
type link uint32

// wakeUp is the tick at which one train must next be looked at, or unit.Never if it is in no list.
type wakeUp struct {
	time           unit.Time
	previous, next link
}

// New returns an empty one for so many trains.
func New[ID ~int32](trains int) Agenda[ID] {
	return Agenda[ID]{wakeUps: slices.Repeat([]wakeUp{{time: unit.Never}}, trains+1), floor: unit.Never}
}

// Clone returns one with the same wake-ups.
func (q *Agenda[ID]) Clone() Agenda[ID] {
	c := *q
	c.wakeUps = slices.Clone(q.wakeUps)
	return c
}

func slotOf(time unit.Time) uint { return uint(time) % slots }

// Next returns the first tick at which any wakes, or unit.Never.
func (q *Agenda[ID]) Next() unit.Time {
	if q.floor == unit.Never {
		return unit.Never
	}
	earliest := unit.Never
	for time, end := q.floor, q.floor+slots; time < end; time++ {
		slot := slotOf(time)
		word := q.filled[slot/64] >> (slot % 64)
		if word == 0 {
			// Go on to the next word.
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

// Set replaces a train's wake-up. The time unit.Never removes it.
func (q *Agenda[ID]) Set(train ID, time unit.Time) {
	own, wakeUps := link(train+1), q.wakeUps
	w := &wakeUps[own]
	if w.time != unit.Never {
		wakeUps[w.next].previous, wakeUps[w.previous].next = w.previous, w.next
		if slot := slotOf(w.time); w.previous == 0 {
			q.first[slot] = w.next
			if w.next == 0 {
				q.filled[slot/64] &^= 1 << (slot % 64)
			}
		}
	}
	if time >= unit.Never {
		w.time = unit.Never
		return
	}
	slot := slotOf(time)
	*w = wakeUp{time: time, next: q.first[slot]}
	wakeUps[w.next].previous, q.first[slot], q.floor = own, own, min(q.floor, time)
	q.filled[slot/64] |= 1 << (slot % 64)
}

// AppendDue appends the trains that are due. It leaves them on the agenda, since each is about to be set again.
func (q *Agenda[ID]) AppendDue(trains []ID, now unit.Time) []ID {
	for time := max(q.floor, now-slots+1); time <= now; time++ {
		for at := q.first[slotOf(time)]; at != 0; at = q.wakeUps[at].next {
			if q.wakeUps[at].time <= now {
				trains = append(trains, ID(at-1))
			}
		}
	}
	return trains
}
