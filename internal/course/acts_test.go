package course_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/heisoku-sim/heisoku/internal/attempt"
	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// isMarkedTheSameAfresh saves the attempt so far, reads it back and replays it.
func (s *trainee) isMarkedTheSameAfresh(name string) {
	s.t.Helper()
	file, _ := scenarios.Builtin(name)
	saved, _ := attempt.Of("A", time.Now(), file, s.Course)
	data, _ := saved.Encode()
	read, err := attempt.Decode(name, data)
	if err != nil {
		s.t.Fatal(err)
	}
	_, again, err := read.Replay(name, world.English)
	if err != nil {
		s.t.Fatalf("%v\n%+v", err, s.Acts())
	}
	// The events in a mark are in the language of the moment.
	if diff := cmp.Diff(s.Marks, again.Marks, cmpopts.IgnoreFields(sim.Event{}, "Text")); diff != "" || again.Score() != s.Score() {
		s.t.Errorf("%+v became %+v\n%s", s.Score(), again.Score(), diff)
	}
}

func TestALessonIsPassedWithOneSlipButNotWithOneInEveryStep(t *testing.T) {
	for slips, passes := range map[int]bool{0: true, 1: true, 99: false} {
		eachLesson(t, func(s *trainee, name string) {
			for left := slips; s.Stage != course.Finished; s.Next() {
				if s.during(course.Approaching, func() {}); left > 0 && s.doWrong() {
					left--
				}
				s.doRight()
			}
			if s.Score().Passed() != passes {
				s.t.Errorf("with %d slips: %s", slips, s.Score().Tell(world.English))
			}
			s.isMarkedTheSameAfresh(name)
		})
	}
}

func TestAFailedDrillOrASkippedStepFailsTheLesson(t *testing.T) {
	for _, score := range []course.Score{{Right: 5, All: 6, Skipped: 1}, {Right: 5, All: 6, FailedDrills: 1}, {Right: 3, All: 6}, {All: 1}} {
		if score.Passed() {
			t.Errorf("%+v passes", score)
		}
	}
}

// flail does one thing at random of all that the window allows, the way of watching included.
func (s *trainee) flail(r *rand.Rand) {
	run := s.player.Simulation()
	train := run.Layout().Services[r.IntN(len(run.Layout().Services))].ID
	switch r.IntN(12) {
	case 0:
		s.Choose(r.IntN(3))
	case 1:
		_ = s.Solve()
	case 2:
		_ = s.StartDrill()
	case 3:
		s.EndDrill()
	case 4, 5:
		s.Next()
	case 6:
		s.player.Seek(s.player.Now().Add(unit.Duration(r.IntN(600) - 400)))
	case 7:
		_ = s.Apply(playback.Edit{Command: sim.Command{Do: sim.Drive, Train: train, Notch: world.Notches()[r.IntN(len(world.Notches()))]}})
	case 8:
		kind := []sim.TargetKind{sim.SignalTarget, sim.TrainTarget, sim.SectionTarget}[r.IntN(3)]
		if targets := run.Targets(kind); len(targets) > 0 {
			if faults := run.PossibleFaults(kind, targets[r.IntN(len(targets))]); len(faults) > 0 {
				_ = s.Apply(playback.Edit{Fault: faults[r.IntN(len(faults))]})
			}
		}
	case 9:
		s.player.SetLanguage(world.Language(r.IntN(2)))
	default:
		for range r.IntN(40) {
			s.player.Advance(time.Duration(r.IntN(250))*time.Millisecond, func() bool { return true })
			s.Update()
		}
	}
}

func TestWhateverATraineeDoesIsMarkedTheSameAfresh(t *testing.T) {
	for seed := range uint64(testenv.Size(12, 2)) {
		eachLesson(t, func(s *trainee, name string) {
			r := rand.New(rand.NewPCG(seed, 1))
			for i := 0; i < 150 && s.Stage != course.Finished; i++ {
				s.flail(r)
			}
			s.Leave()
			s.isMarkedTheSameAfresh(name)
		})
	}
}
