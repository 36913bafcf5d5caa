// Package agenda keeps the ticks at which sleepers are to wake.
package agenda

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Agenda holds the tick at which each sleeping train wakes. It is a binary heap
// written out, because container/heap allocates on every push.
type Agenda[ID ~int32] struct {
	heap []wakeUp[ID]
	// slot is each train's index in heap, plus one. Zero is absent.
	slot []int32
}

// wakeUp is the tick at which one train must next be looked at.
type wakeUp[ID ~int32] struct {
	time  unit.Time
	train ID
}

// New returns an empty one for so many trains.
func New[ID ~int32](trains int) Agenda[ID] { return Agenda[ID]{slot: make([]int32, trains)} }

// Clone returns one with the same wake-ups.
func (q *Agenda[ID]) Clone() Agenda[ID] {
	return Agenda[ID]{slices.Clone(q.heap), slices.Clone(q.slot)}
}

// Next returns the first tick at which any wakes, or unit.Never.
func (q *Agenda[ID]) Next() unit.Time {
	if len(q.heap) == 0 {
		return unit.Never
	}
	return q.heap[0].time
}

// Set replaces a train's wake-up. The time unit.Never removes it.
func (q *Agenda[ID]) Set(train ID, time unit.Time) {
	i := int(q.slot[train]) - 1
	switch {
	case time != unit.Never && i < 0:
		q.heap = append(q.heap, wakeUp[ID]{})
		q.sift(len(q.heap)-1, wakeUp[ID]{time, train})
	case time != unit.Never:
		q.sift(i, wakeUp[ID]{time, train})
	case i >= 0:
		last := q.heap[len(q.heap)-1]
		q.heap, q.slot[train] = q.heap[:len(q.heap)-1], 0
		if i < len(q.heap) {
			q.sift(i, last)
		}
	}
}

// AppendDue appends the trains that are due.
// It leaves them on the agenda: each is about to be set again, which is one
// operation on the heap where removing and adding would be two.
func (q *Agenda[ID]) AppendDue(trains []ID, now unit.Time) []ID { return q.appendDue(trains, 0, now) }

// appendDue searches from index i of the heap down.
func (q *Agenda[ID]) appendDue(trains []ID, i int, now unit.Time) []ID {
	if i >= len(q.heap) || q.heap[i].time > now {
		return trains
	}
	return q.appendDue(q.appendDue(append(trains, q.heap[i].train), 2*i+1, now), 2*i+2, now)
}

// sift stores a wake-up at index i, or as far above or below it as the heap's order needs.
func (q *Agenda[ID]) sift(i int, a wakeUp[ID]) {
	for i > 0 && q.heap[(i-1)/2].time > a.time {
		q.put(i, q.heap[(i-1)/2])
		i = (i - 1) / 2
	}
	for child := 2*i + 1; child < len(q.heap); child = 2*i + 1 {
		if child+1 < len(q.heap) && q.heap[child+1].time < q.heap[child].time {
			child++
		}
		if q.heap[child].time >= a.time {
			break
		}
		q.put(i, q.heap[child])
		i = child
	}
	q.put(i, a)
}

func (q *Agenda[ID]) put(i int, a wakeUp[ID]) { q.heap[i], q.slot[a.train] = a, int32(i+1) }
