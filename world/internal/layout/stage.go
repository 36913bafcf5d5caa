package layout

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Stage is a berth on a train's way, with how far its journey has got by then. The stages of a journey
// branch where the dispatcher has a choice of platform or track, and never lead back to an earlier one.
type Stage struct {
	Berth *Berth
	// Served is how many of the service's calls have been made by the end of the stage.
	Served int
	// Turns is set if the train reverses at the last of those, and Ends if that is its destination.
	Turns, Ends bool
	// Options are the ways on, the best first. One that Ends has an option only if it forms another train.
	// One that has none and does not end is astray: no way leads from it to the destination.
	Options []Option
	// Left is about how long the rest of the journey takes.
	Left unit.Duration
	// Length is that of the train.
	Length unit.Length
	// Escape does not exist for a stage that was found during the run.
	Escape Escape

	// passed is to the service's passes as Served is to its calls.
	passed int32
	// standsReversed is set if a train starts, reverses or is formed in it, and so may face the other way in a refuge.
	standsReversed, listed bool
}

// Option is a way on from a stage. Its move is nil if the train forms another that goes on as it faces.
type Option struct {
	Move *Move
	To   *Stage
}

// IsAstray reports whether no way leads on to the destination.
func (s *Stage) IsAstray() bool { return !s.Ends && len(s.Options) == 0 }

// Finishes reports whether the train leaves the railway in this stage.
func (s *Stage) Finishes() bool { return s.Ends && len(s.Options) == 0 }

// Fits reports whether the train, alone in the berth, stands clear of all points.
func (s *Stage) Fits() bool { return s.Berth.Takes(0, s.Length) }

// CanRest reports whether the train can be left to wait at the end of the stage.
func (s *Stage) CanRest() bool { return !s.Turns && !s.Ends && s.Fits() }

// AppendCourse appends the passages beyond the stage's berth by the best options, up to where the train reverses or ends.
func (s *Stage) AppendCourse(course []PassageID) []PassageID {
	for !s.Turns && !s.Ends && len(s.Options) > 0 {
		best := s.Options[0]
		course, s = append(append(course, best.Move.Over...), best.To.Berth.Passages...), best.To
	}
	return course
}

// Each yields the stage and every later one of the same service.
func (s *Stage) Each(yield func(*Stage) bool) {
	seen := map[*Stage]bool{s: true}
	for queue := []*Stage{s}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
		for _, o := range queue[0].Options {
			if !queue[0].Ends && !seen[o.To] {
				seen[o.To], queue = true, append(queue, o.To)
			}
		}
	}
}
