package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// overspeedTolerance is how far over a limit a train may run without it counting.
	// It is the excess at which the protection applies the emergency brake.
	overspeedTolerance = 5 * unit.KMH
	// farAway is beyond the end of any line.
	farAway = 2 * world.MaxLineLength
)

// observer finds hazards and accidents. It reads only where the trains truly
// are, what the lamps show, and the line as planned. It uses none of the
// signalling's conclusions, and works out for itself which track each train
// occupies, so it notices when the signalling is wrong.
type observer struct {
	occupancy
	trains []observedTrain
	// singleLines holds, for each circuit of a single section between two stations, that section.
	singleLines map[world.CircuitID]*singleLine
}

// singleLine is a single-track section between two stations.
type singleLine struct {
	id       world.SectionID
	circuits []world.CircuitID
	// forward has its passages of one direction.
	forward map[interlocking.Passage]bool
}

// observedTrain is what the observer remembers of one train.
type observedTrain struct {
	// limit is the speed limit, and overturns the speed at which the train overturns in the
	// restriction whose index is curve. They hold until the head passes limitEnds, or its footprint has other bends.
	limit, overturns unit.Speed
	curve            int32
	limitEnds        unit.Length
	bends            int
	speeding         bool
	// spedAt is when the train last began to speed.
	spedAt unit.Time
	// lastSignal is the last main signal that the train passed.
	lastSignal world.SignalID
	// shared is set if the block beyond that signal held another train.
	shared bool
	// warned is set if that signal showed less than proceed, and forewarned if the one before it did.
	warned, forewarned bool
}

func newObserver(w *world.World) observer {
	o := observer{occupancy: newOccupancy(w), trains: slices.Repeat([]observedTrain{{lastSignal: world.None, spedAt: -1}}, len(w.Services)), singleLines: map[world.CircuitID]*singleLine{}}
	for id, section := range w.Sections() {
		if section.Network != nil {
			line := &singleLine{world.SectionID(id), section.Circuits, map[interlocking.Passage]bool{}}
			first := o.site.Circuits[line.circuits[0]].Pieces[0].Passages()
			for _, heading := range [2]int{0, 1} {
				// Either way of the first piece will do, so long as each of the others is taken the same way.
				for p := first[heading]; o.site.Piece(p).Section != world.None; p = o.site.Side(p).Links[0].To {
					line.forward[p^interlocking.Passage(heading)] = true
					if o.site.Piece(o.site.Side(p).Links[0].To).Section != o.site.Piece(p).Section {
						break
					}
				}
			}
			for _, circuit := range line.circuits {
				o.singleLines[circuit] = line
			}
		}
	}
	return o
}

func (o *observer) clone(w *world.World) observer {
	return observer{o.occupancy.clone(w), slices.Clone(o.trains), o.singleLines}
}

func (o *observer) moving(id world.TrainID) bool {
	return o.world.Phase(id).OnLine() && !o.world.Motion(id).Still()
}

func (o *observer) report(id world.TrainID, now unit.Time, e world.Event) {
	head, speed := o.world.Motion(id).At(now)
	e.Train, e.Position, e.Speed = id, o.world.Position(id, head), speed
	o.world.Record(e)
}

// singleLineOf returns the single section that holds any of some circuits, or nil.
func (o *observer) singleLineOf(circuits []world.CircuitID) *singleLine {
	for _, id := range circuits {
		if line := o.singleLines[id]; line != nil {
			return line
		}
	}
	return nil
}
