package course_test

import (
	"strings"
	"testing"
	"time"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// trainee takes a lesson with no window.
type trainee struct {
	*course.Course
	t      *testing.T
	player *playback.Player
	habits habits
}

// habits are how a person keeps the needle within the green arc.
type habits struct {
	// glance is the time between two looks at the speedometer.
	glance time.Duration
	// spare is how far short of the arc's end the person brakes.
	spare        unit.Speed
	power, brake world.Notch
}

// notch goes by the speedometer alone.
func (h habits) notch(train *world.TrainState, outlook world.Outlook) world.Notch {
	aim := outlook.Permitted - min(h.spare, outlook.Permitted/5)
	switch {
	case train.Speed >= aim:
		return h.brake
	case train.Speed < aim-4*unit.KMH && aim > 8*unit.KMH:
		return h.power
	case train.Speed < aim-unit.KMH && train.Notch < world.Coast, train.Speed > aim-2*unit.KMH && train.Notch > world.Coast:
		return world.Coast
	}
	return train.Notch
}

func enrol(t *testing.T, name string) *trainee {
	t.Helper()
	scenario, err := scenarios.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	player, err := playback.New(scenario, world.English)
	if err != nil {
		t.Fatal(err)
	}
	return &trainee{course.New(scenario.Lesson, player), t, player, habits{250 * time.Millisecond, 2 * unit.KMH, world.FullPower - 2, world.FullService}}
}

// during plays a quarter of a second at a time, for as long as a stage lasts.
func (s *trainee) during(stage course.Stage, act func()) {
	for frames := 0; s.Stage == stage; frames++ {
		if frames > 20_000 {
			s.t.Fatalf("step %d never ends", s.Index+1)
		}
		act()
		s.player.Advance(250*time.Millisecond, func() bool { return true })
		s.Update()
	}
}

func (s *trainee) give(command sim.Command) {
	if err := s.Apply(playback.Edit{Command: command}); err != nil {
		s.t.Fatal(err)
	}
}

func (s *trainee) handle(notch world.Notch) {
	if s.player.Simulation().Train(s.player.Chosen()).Notch != notch {
		s.give(sim.Command{Do: sim.Drive, Train: s.Step().Drill.Drive, Notch: notch})
	}
}

// drive goes by the speedometer, and answers the bell only if the text says to.
func (s *trainee) drive() {
	var sinceGlance time.Duration
	s.during(course.Drilling, func() {
		sinceGlance += 250 * time.Millisecond
		if sinceGlance < s.habits.glance {
			return
		}
		sinceGlance = 0
		run := s.player.Simulation()
		train := run.Train(s.player.Chosen())
		if train.Bell && strings.Contains(s.Step().Say.English, "Acknowledge") {
			s.give(sim.Command{Do: sim.Acknowledge, Train: s.Step().Drill.Drive})
		}
		s.handle(s.habits.notch(&train, run.Outlook(train.ID)))
	})
}

// dispatch works lesson-levers as its drill asks.
func (s *trainee) dispatch() {
	s.give(sim.Command{Do: sim.SetRoute, Signal: "B.home.down"})
	turned := false
	s.during(course.Drilling, func() {
		if !turned && s.player.Simulation().Train(0).Phase == world.Dwelling {
			turned = true
			s.give(sim.Command{Do: sim.LeverReceive, Station: "A", Toward: "B"})
			s.give(sim.Command{Do: sim.LeverSend, Station: "B", Toward: "A"})
			s.give(sim.Command{Do: sim.SetRoute, Signal: "B.start.up.2"})
			s.give(sim.Command{Do: sim.SetRoute, Signal: "A.home.up"})
		}
	})
}

func (s *trainee) startDrill() {
	if err := s.StartDrill(); err != nil {
		s.t.Fatal(err)
	}
}

func (s *trainee) doRight() {
	switch step := s.Step(); {
	case step.Question != nil:
		s.Choose(step.Question.Answer)
	case step.Task != nil && step.Task.Command != nil:
		s.give(*step.Task.Command)
	case step.Task != nil:
		if err := s.Apply(playback.Edit{Fault: *step.Task.Fault}); err != nil {
			s.t.Fatal(err)
		}
	case step.Drill != nil && step.Drill.Drive != "":
		s.startDrill()
		s.drive()
	case step.Drill != nil:
		s.startDrill()
		s.dispatch()
	}
}

// doWrong reports whether the step has any wrong way.
func (s *trainee) doWrong() bool {
	switch step := s.Step(); {
	case step.Question != nil:
		s.Choose((step.Question.Answer + 1) % len(step.Question.Choices))
	case step.Task != nil:
		s.give(sim.Command{Do: sim.ProtectionRadio, Train: s.player.Simulation().Layout().Services[0].ID})
	case step.Drill != nil && step.Drill.Drive != "":
		s.startDrill()
		s.during(course.Drilling, func() { s.handle(world.FullPower) })
	case step.Drill != nil:
		s.startDrill()
		s.give(sim.Command{Do: sim.SetRoute, Signal: "B.start.up.2"})
		s.dispatch()
	default:
		return false
	}
	return true
}
