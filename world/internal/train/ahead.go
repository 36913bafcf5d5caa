package train

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// fixedTargets appends the lower limits, a barred fall and the end of the line
// within reach of a head.
func (t *Train) fixedTargets(targets []signaling.Target, c *path.Cursor, head unit.Length, h *motion.Horizon) []signaling.Target {
	reach, fall := t.Handling.Reach, c.Under().WorstFall(head)
	for i := c.Head + 1; i < len(c.Profile); i++ {
		s := &c.Profile[i]
		if s.Start-reach > head {
			h.Reaching(s.Start - reach)
			break
		}
		if s.Limit < min(c.Profile[i-1].Limit, t.Stock.MaxSpeed) {
			targets = append(targets, signaling.Target{Landmark: s.Landmark(), At: s.Start, Speed: s.Limit, Fall: fall})
		}
		fall = max(fall, s.Fall)
	}
	if end := t.Way.End; end-reach > head {
		h.Reaching(end - reach)
	} else {
		targets = append(targets, signaling.Target{Landmark: report.Buffer(), At: end, Fall: c.WorstFall(end)})
	}
	for _, barred := range t.Handling.Barred {
		switch {
		case barred.End <= head-t.Stock.Length:
		case barred.Start-reach > head:
			h.Reaching(barred.Start - reach)
			return targets
		default:
			return append(targets, signaling.Target{Landmark: barred.Landmark, At: barred.Start, Fall: c.WorstFall(barred.Start)})
		}
	}
	return targets
}

// limit returns the lowest speed limit under the train, or its stock's top speed if that is lower.
func (t *Train) limit(c *path.Cursor) unit.Speed {
	return min(c.Under().LowestLimit(), t.Stock.MaxSpeed)
}

func (t *Train) lookAhead(within unit.Length) (Neighbour, unit.Length) {
	return t.around.Others.TrainAhead(Lookout{Train: t.ID, Way: t.Way, Front: t.Front(), Head: t.Head, Within: within})
}

// watchTrainAhead returns the first train ahead, and whether it is both within a distance of the head and short of a reading.
func (t *Train) watchTrainAhead(within, shortOf unit.Length) (Neighbour, bool) {
	other, looksAgain := t.lookAhead(within)
	t.watch.Reaching(looksAgain)
	if other.ID == none {
		return other, false
	}
	outOfRange := other.Near - within - t.Head
	found := outOfRange <= 0 && other.Near < shortOf
	switch {
	case found && !other.Still:
		t.watch.At(t.now() + 1)
	case other.Joint >= shortOf:
		// It can come nearer only by passing that joint, which wakes this train.
	case other.Opposing && !other.Still:
		t.watch.At(t.now().Add(max(leastTime(other.Near-shortOf, other.Speed, 1), leastTime(outOfRange, other.Speed+t.Speed, 2))))
	case !found && other.Near < shortOf:
		t.watch.Reaching(other.Near - within)
	}
	return other, found
}

// leastTime returns a time, of at least a tick, in which some trains that close at a speed cannot cover a distance between them, however they accelerate.
func leastTime(distance unit.Length, closing unit.Speed, trains int) unit.Duration {
	// Full power on the steepest fall gives less than this.
	most := 2 * motion.MaxAcceleration * unit.Acceleration(trains)
	time := unit.Tick
	for longer := 2 * time; longer <= unit.Minute && (closing+most.Over(longer)).Over(longer) < distance; longer *= 2 {
		time = longer
	}
	return time
}

// holderAhead returns a train between the head and the next signal, or None.
func (t *Train) holderAhead() plan.TrainID {
	end := motion.Beyond
	if t.NextSignal != none {
		end = t.SignalAt(t.NextSignal)
	}
	if other, _ := t.lookAhead(end - t.Head); other.Near < end {
		return other.ID
	}
	return none
}

// firstStop returns the nearest signal within reach that the track holds at
// stop. Lamp proving makes a dark one count.
func (t *Train) firstStop() plan.SignalID {
	for id := t.NextSignal; id != none; id = t.Ahead(id) {
		switch notice := t.SignalAt(id) - t.Handling.Reach; {
		case notice > t.headLeaves:
			// The train looks again at the next joint in any case.
			return none
		case id == t.Authority || t.around.Lineside.AspectSentBack(id) > signaling.Stop || !t.stopsATC(id):
		case notice > t.Head:
			t.watch.Reaching(notice)
			return none
		default:
			return id
		}
	}
	return none
}

// stopsATC reports whether ATC stops the train for a signal at stop. That differs from Binds
// only for a signal under moving block, which counts while the train is still under block ATC.
func (t *Train) stopsATC(id plan.SignalID) bool {
	byBlocks := t.System() == signaling.ATCStep || t.System() == signaling.ATCOnboard
	return t.Binds(id) || byBlocks && !t.piloted && !t.SetsBack()
}
