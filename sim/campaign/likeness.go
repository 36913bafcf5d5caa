package campaign

import (
	"encoding/binary"

	"github.com/cespare/xxhash/v2"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// likeness is a hash of all that can be seen of a run at one tick, but for the lamps, which follow from
// the rest and from the faults. It leaves out what drivers, protection and dispatcher remember and do not show.
type likeness struct {
	hash uint64
	// calm is set if no train waits for anything but its own stop. One that does may be timed, or ranked by how long it has waited.
	calm bool
}

// portrayer takes likenesses, and reuses its memory for the next.
type portrayer struct {
	sections []world.SectionInfo
	snapshot sim.Snapshot
	bytes    []byte
	calm     bool
}

func (p *portrayer) portray(run *sim.Simulation) likeness {
	s := &p.snapshot
	run.Snapshot(s)
	p.bytes, p.calm = p.bytes[:0], true
	p.add(int64(s.Time), int64(severity(run.Outcome())))
	p.addFlags(s.ManualDispatcher)
	p.addTrains(run)
	for _, signal := range s.Signals {
		p.addFlags(signal.Intended > signaling.Stop)
	}
	p.addFlags(s.Occupied...)
	p.addFlags(s.Locked...)
	for _, lie := range s.Lies {
		p.bytes = append(p.bytes, byte(lie))
	}
	for _, route := range s.Routes {
		p.bytes = append(p.bytes, byte(route))
	}
	for id := range p.sections {
		if relays := run.Relays(world.SectionID(id)); relays != nil {
			p.add(int64(relays.Deadline()))
			for i := range relays.Relays {
				p.addFlags(relays.Up(relays.Relays[i].Variable))
			}
		}
	}
	return likeness{xxhash.Sum64(p.bytes), p.calm}
}

func (p *portrayer) addTrains(run *sim.Simulation) {
	onLine, services := p.snapshot.Trains, run.Layout().Services
	for id := range world.TrainID(len(services)) {
		switch {
		case len(onLine) > 0 && onLine[0].ID == id:
			p.addTrain(&onLine[0], run.Outlook(id))
			onLine = onLine[1:]
		case services[id].Depart <= run.Now():
			t := run.Train(id)
			p.bytes = append(p.bytes, byte(t.Phase))
			if t.Phase == world.Entering {
				p.addWait(t.Wait)
			}
		}
	}
}

func (p *portrayer) addTrain(t *world.TrainState, o world.Outlook) {
	p.add(int64(t.Phase), int64(t.ID), int64(t.Direction), int64(t.Circuit), int64(t.Head), int64(t.Tail), int64(t.Speed), int64(t.Brake), int64(t.Notch))
	p.addFlags(t.Warning, t.Bell, t.Chime, t.OnSight, t.ByHand)
	p.addWait(t.Wait)
	for _, speed := range t.Curves.Patterns {
		p.add(int64(speed))
	}
	// A distraction ends by itself, so the times of the faults do not tell whether it lasts.
	p.addFlags(t.Failure.DriverDistracted)
	p.add(int64(o.Next), int64(o.Mark), int64(o.Held), int64(o.Leaves), int64(o.Protection), int64(o.Permitted))
}

func (p *portrayer) addWait(w world.Wait) {
	p.calm = p.calm && (w.Reason == world.NotWaiting || w.Reason == world.WaitDwell)
	p.add(int64(w.Reason), int64(w.Landmark.Kind), int64(w.Landmark.Index), int64(w.Holder))
}

func (p *portrayer) add(values ...int64) {
	for _, v := range values {
		p.bytes = binary.LittleEndian.AppendUint64(p.bytes, uint64(v))
	}
}

func (p *portrayer) addFlags(flags ...bool) {
	for _, set := range flags {
		var b byte
		if set {
			b = 1
		}
		p.bytes = append(p.bytes, b)
	}
}

// course is a hash of two likenesses of a run, and of what is still to come of its faults after a tick.
func (p *portrayer) course(earlier, later likeness, faults []sim.Fault, after unit.Time) uint64 {
	p.bytes = p.bytes[:0]
	p.add(int64(earlier.hash), int64(later.hash), int64(after))
	for i := range faults {
		p.add(int64(max(faults[i].From, after)), int64(max(faults[i].Until, after)))
	}
	return xxhash.Sum64(p.bytes)
}
