package course_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/randomline"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func TestMain(m *testing.M) { testenv.MainOfRuns(m) }

// eachDrill gives a test each drill of each lesson, not yet started.
func eachDrill(t *testing.T, test func(s *trainee)) {
	eachLesson(t, func(s *trainee, _ string) {
		for s.Stage != course.Finished {
			s.during(course.Approaching, func() {})
			if s.Step().Drill != nil {
				test(s)
			}
			s.doRight()
			s.Next()
		}
	})
}

// marking returns the present drill's lines, as the card shows them.
func (s *trainee) marking() (text string, ticks int) {
	for _, line := range s.Findings(s.Mark(), world.English) {
		text += line.Text + "\n"
		if line.Verdict == course.Right {
			ticks++
		}
	}
	return text, ticks
}

func TestWhoeverGoesByTheTextAndTheInstrumentsPassesEachDrill(t *testing.T) {
	eachDrill(t, func(s *trainee) {
		for _, s.habits = range []habits{
			{glance: 250 * time.Millisecond, power: world.FullPower, brake: world.FullService},
			{glance: time.Second, spare: 3 * unit.KMH, power: world.FullPower, brake: world.FullService},
			{glance: 500 * time.Millisecond, spare: unit.KMH, power: world.FullPower - 2, brake: world.FullService + 1},
			{glance: 500 * time.Millisecond, spare: 5 * unit.KMH, power: world.FullPower - 2, brake: world.FullService},
		} {
			s.doRight()
			if text, ticks := s.marking(); !s.Mark().Passed() || ticks == 0 {
				s.t.Errorf("with %+v:\n%s", s.habits, s.Transcript("", world.English))
			} else if strings.Contains(text, "on sight") != strings.Contains(s.Step().Say.English, "on sight") {
				s.t.Errorf("a rule is ticked if and only if it came into play, but got:\n%s", text)
			}
		}
	})
}

func TestWhoeverDoesNothingFailsEachDrillWithNoTick(t *testing.T) {
	eachDrill(t, func(s *trainee) {
		for name, idle := range map[string]func(){
			"waits":         func() { s.during(course.Drilling, func() {}) },
			"ends it early": s.EndDrill,
		} {
			s.startDrill()
			idle()
			text, ticks := s.marking()
			if s.Mark().Passed() || ticks > 0 || !strings.Contains(s.Transcript("", world.English), "[wrong] Drill failed") {
				s.t.Errorf("one who %s gets %d ticks:\n%s", name, ticks, text)
			}
		}
	})
}

func TestADrillWithNoGoalMustBeDrivenToItsEnd(t *testing.T) {
	s := enrol(t, "lesson-aspects")
	s.Course = course.New([]sim.Step{{Drill: &sim.Drill{Drive: "101M", Until: s.player.Now().Add(10 * unit.Second)}}}, s.player)
	for _, try := range []struct{ touches, stays bool }{{false, true}, {true, false}, {true, true}} {
		s.startDrill()
		if try.touches {
			s.handle(world.FullService)
		}
		if try.stays {
			s.during(course.Drilling, func() {})
		}
		s.EndDrill()
		if text, ticks := s.marking(); s.Mark().Passed() != (try.touches && try.stays) || s.Mark().Passed() != (ticks > 0) {
			t.Errorf("%+v gets %d ticks:\n%s", try, ticks, text)
		}
	}
}

// An instructor's own line is marked by the same rules, so the arc must be right there too.
func TestTheGreenArcAgreesWithTheMarkingOnAnyLine(t *testing.T) {
	var protections []string
	for _, system := range signaling.Systems() {
		protections = append(protections, system.String())
	}
	rapid.Check(t, func(t *rapid.T) {
		l := randomline.Draw(t, randomline.Shape{Protections: protections, ShortestBlock: 1400, LineKeys: "sighting = 1400"})
		l.AddTraffic(2)
		scenario, err := scenarios.File{Data: []byte(l.String())}.Parse()
		if err != nil {
			t.Fatal(err)
		}
		var breaches []string
		takenOver := false
		run, err := sim.New(scenario, sim.Options{SkipAspects: true, OnEvent: func(e sim.Event) {
			takenOver = takenOver || e.Kind == "take-over"
			if takenOver && course.BreaksADrivingRule(e.Kind) {
				breaches = append(breaches, fmt.Sprintln(e.Time, e.Text))
			}
		}})
		if err != nil {
			t.Fatal(err)
		}
		id, person := world.TrainID(len(l.Trains)-1), habits{spare: unit.KMH, power: world.FullPower, brake: world.FullService}
		for end := run.Now().Add(20 * unit.Minute); run.Now() < end && run.Train(id).Phase <= world.Dwelling; run.Wait(run.Now().Add(unit.Second / 5)) {
			train := run.Train(id)
			if notch := person.notch(&train, run.Outlook(id)); train.Phase.OnLine() && (notch != train.Notch || !train.ByHand) {
				err = run.Do(sim.Command{Do: sim.Drive, Train: l.Trains[id], Notch: notch})
			}
			if train.Bell && err == nil {
				err = run.Do(sim.Command{Do: sim.Acknowledge, Train: l.Trains[id]})
			}
			if err != nil || breaches != nil {
				t.Fatalf("%v %s\n%s", err, breaches, l)
			}
		}
	})
}
