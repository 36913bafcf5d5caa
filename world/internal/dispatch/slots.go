package dispatch

import (
	"cmp"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// slot is when the timetable has a train enter the line beyond a station or a junction.
type slot struct {
	entry *layout.Entry
	time  unit.Time
	train plan.TrainID
	// doubt is how far off the time may be, in ticks. It is 0 where the timetable gives it.
	doubt int32
}

// timetable is the booked order of the trains in each zone.
type timetable struct {
	// slots has those that are yet to be taken, in order of time, and starters the trains that may start there.
	slots    [][]slot
	starters [][]plan.TrainID
	// offeredUntil is until when a track that has fallen free is kept for the trains that wait to join there.
	offeredUntil []unit.Time
	// topPriority is the highest of any train.
	topPriority int
}

func newTimetable(l *layout.Layout) timetable {
	t := timetable{slots: make([][]slot, len(l.Zones)), starters: make([][]plan.TrainID, len(l.Zones)), offeredUntil: make([]unit.Time, len(l.Zones)), topPriority: -plan.MaxPriority}
	for id := range plan.TrainID(len(l.Journeys)) {
		j := &l.Journeys[id]
		for i := range j.Entries {
			zone := j.Entries[i].To.Berth.Zone.ID
			t.slots[zone] = append(t.slots[zone], slotOf(l, id, &j.Entries[i]))
		}
		for i := 0; j.FormedBy == none && i < len(j.Starts); i++ {
			if zone := j.Starts[i].Stage.Berth.Zone.ID; len(t.starters[zone]) == 0 || t.starters[zone][len(t.starters[zone])-1] != id {
				t.starters[zone] = append(t.starters[zone], id)
			}
		}
		t.topPriority = max(t.topPriority, l.Services[id].Priority)
	}
	for zone := range l.Zones {
		slices.SortFunc(t.slots[zone], func(a, b slot) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.train, b.train)) })
		slices.SortStableFunc(t.starters[zone], func(a, b plan.TrainID) int { return cmp.Compare(l.Services[a].Depart, l.Services[b].Depart) })
	}
	return t
}

func slotOf(l *layout.Layout, id plan.TrainID, entry *layout.Entry) slot {
	time, doubt := l.PlannedAt(id, entry.From.Served, entry.At)
	return slot{entry, time, id, int32(doubt)}
}

// ownSlot returns that of a train for the line beyond a stage, if its best way has one.
func (d *Dispatcher) ownSlot(id plan.TrainID, here *layout.Stage) (slot, bool) {
	entries := d.layout.Journeys[id].Entries
	first := sort.Search(len(entries), func(i int) bool { return entries[i].To.Left < here.Left })
	for i := first; i < min(first+2, len(entries)); i++ {
		if entries[i].To.Berth.Zone == here.Options[0].To.Berth.Zone {
			return slotOf(d.layout, id, &entries[i]), true
		}
	}
	return slot{}, false
}

// slotsLeft lists the slots of a zone, from the first that has not been taken.
func (d *Dispatcher) slotsLeft(z *layout.Zone) []slot {
	slots := d.slots[z.ID]
	// A train that sets back has used its turn only for a while.
	for len(slots) > 0 && d.hasTaken(slots[0]) && !d.hasTurnedBack(slots[0].train) {
		slots = slots[1:]
	}
	d.slots[z.ID] = slots
	return slots
}

func (d *Dispatcher) hasTurnedBack(id plan.TrainID) bool {
	return d.book.SetsBack(id) || d.journal.Now < d.requests[id].restsUntil
}

// hasTaken reports whether a train has been given the line of its slot, or is done with it.
func (d *Dispatcher) hasTaken(booked slot) bool {
	id := booked.train
	if phase := d.trains.Phase(id); !phase.OnLine() || phase == report.Wrecked {
		return phase >= report.Wrecked
	}
	// A train that sets back has used its turn.
	farthest := d.book.Farthest(id)
	return d.hasTurnedBack(id) || farthest.HandedOn || farthest.Left <= booked.entry.To.Left
}

// expected returns the soonest that a train can take up its slot, from where it is now.
func (d *Dispatcher) expected(booked slot) unit.Time {
	planned := d.service(booked.train).Depart
	if d.trains.Phase(booked.train).OnLine() {
		// A train that stands at a stop may be a little short of its mark.
		const shortOfMark = 2 * unit.Metre
		progress := d.trains.Progress(booked.train)
		planned, _ = d.layout.PlannedAt(booked.train, progress.Call, progress.Head+shortOfMark)
	}
	return booked.time.Add(max(d.journal.Now.Sub(planned), 0))
}
