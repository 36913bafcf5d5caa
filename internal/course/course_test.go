package course_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

var update = flag.Bool("update", false, "rewrite the transcripts")

func eachLesson(t *testing.T, test func(s *trainee, name string)) {
	names := slices.DeleteFunc(scenarios.Builtins(), func(name string) bool { return !strings.HasPrefix(name, "lesson-") })
	if len(names) < 8 {
		t.Errorf("there are only the lessons %v", names)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) { test(enrol(t, name), name) })
	}
}

// The transcript puts what each step says beside what has really happened.
func TestEveryLessonCanBeCompleted(t *testing.T) {
	eachLesson(t, func(s *trainee, name string) {
		var story strings.Builder
		told := 0
		for s.Stage != course.Finished {
			s.during(course.Approaching, func() {})
			for _, event := range s.player.Events()[told:] {
				fmt.Fprintf(&story, "    %s %s\n", event.Time, event.Text)
			}
			told = len(s.player.Events())
			fmt.Fprintf(&story, "%s %s\n", s.player.Now(), s.Step().Say.English)
			if s.doRight(); s.Stage != course.Settled || s.Mark().Wrong > 0 || s.Step().Say.Japanese == "" {
				s.t.Fatalf("step %d is not settled, or lacks Japanese:\n%s\n%s", s.Index+1, &story, s.Transcript(name, world.English))
			}
			s.Next()
		}
		path := filepath.Join("testdata", name+".txt")
		if *update {
			if err := os.WriteFile(path, []byte(story.String()), 0o600); err != nil {
				s.t.Fatal(err)
			}
		}
		want, _ := os.ReadFile(path)
		if diff := cmp.Diff(string(want), story.String()); diff != "" || strings.Contains(s.Transcript(name, world.English), "[wrong]") {
			s.t.Errorf("%s\n%s", diff, s.Transcript(name, world.English))
		}
	})
}

func TestAWrongActionIsMarkedWrongAndCanBePutRight(t *testing.T) {
	eachLesson(t, func(s *trainee, name string) {
		marked := 0
		for s.Stage != course.Finished {
			s.during(course.Approaching, func() {})
			if edits := len(s.player.Edits()); s.doWrong() {
				marked++
				if s.Mark().Wrong != 1 || s.Step().Drill == nil && (s.Stage != course.Asking || len(s.player.Edits()) != edits) {
					s.t.Fatalf("step %d let a wrong action through: %+v", s.Index+1, s.Mark())
				}
				if s.doRight(); s.Stage != course.Settled || s.Mark().Wrong != 1 {
					s.t.Fatalf("step %d cannot be put right:\n%s", s.Index+1, s.Transcript(name, world.English))
				}
			}
			s.Next()
		}
		if want := fmt.Sprintf("0 of %d right", marked); marked == 0 || !strings.Contains(s.Transcript(name, world.English), want) {
			s.t.Errorf("want %q in:\n%s", want, s.Transcript(name, world.English))
		}
	})
}

func TestTheDebriefNamesEachRuleThatWasBroken(t *testing.T) {
	s := enrol(t, "lesson-restricted-movement")
	s.reachDrill()
	s.doWrong()
	debrief := s.Transcript("", world.English)
	for _, want := range []string{"[wrong] Run slowly enough when on sight", "101M runs on sight at more than 15 km/h", "[wrong] Keep to the speed limits", "[wrong] Drill failed"} {
		if !strings.Contains(debrief, want) {
			t.Errorf("want %q in:\n%s", want, debrief)
		}
	}
}

func (s *trainee) reachDrill() {
	for s.during(course.Approaching, func() {}); s.Step().Drill == nil; s.during(course.Approaching, func() {}) {
		s.doRight()
		s.Next()
	}
}

func TestRewindingCannotUndoADrill(t *testing.T) {
	s := enrol(t, "lesson-dark-signal")
	s.reachDrill()
	s.startDrill()
	s.player.Step(10 * unit.Second)
	present, edits := s.player.Now(), len(s.player.Edits())
	// An edit here would drop the takeover, and the model driver would pass the drill.
	s.player.Seek(present.Add(-20 * unit.Second))
	err := s.Apply(playback.Edit{Command: sim.Command{Do: sim.Acknowledge, Train: "101M"}})
	if !errors.Is(err, course.ErrPast) || s.player.Now() != present || len(s.player.Edits()) != edits {
		t.Errorf("got %v at %s, with %v", err, s.player.Now(), s.player.Edits())
	}
}

func TestADrillWhoseTrainHasGoneIsNotPassed(t *testing.T) {
	s := enrol(t, "lesson-brake-patterns")
	late := s.player.Now().Add(unit.Hour)
	s.Course = course.New([]sim.Step{{At: late, Drill: &sim.Drill{Drive: "101M", Finish: []string{"101M"}, Until: late.Add(unit.Minute)}}}, s.player)
	s.reachDrill()
	err := s.StartDrill()
	if s.Update(); !errors.Is(err, course.ErrNoTrain) || s.Stage != course.Settled || !strings.Contains(s.Transcript("", world.English), "Not attempted") {
		t.Errorf("got %v, and:\n%s", err, s.Transcript("", world.English))
	}
}

func TestAFaultIsMendedUnderAnyOfItsNames(t *testing.T) {
	s := enrol(t, "lesson-restricted-movement")
	s.doRight()
	command := sim.Command{Do: sim.Mend, Kind: s.Step().Task.Fault.Kind, Target: "S2"}
	s.Course = course.New([]sim.Step{{Task: &sim.Task{Command: new(command)}}}, s.player)
	command.Target = "S2T"
	if s.give(command); s.Stage != course.Settled {
		t.Errorf("it was marked %+v", s.Mark())
	}
}

func inject(kind sim.FaultKind, target string) playback.Edit {
	return playback.Edit{Fault: sim.Fault{Kind: kind, Target: target, Until: unit.Never}}
}

func mend(kind sim.FaultKind, target string) playback.Edit {
	return playback.Edit{Command: sim.Command{Do: sim.Mend, Kind: kind, Target: target}}
}

func TestTamperingFailsADrillAndASprungFaultDoesNot(t *testing.T) {
	const rule = "Leave the faults and the protection alone\n"
	for _, test := range []struct {
		edits []playback.Edit
		want  []string
	}{
		{[]playback.Edit{mend(sim.DarkSignal, "S3")}, []string{"[wrong] " + rule, "S3 is lit again"}},
		{[]playback.Edit{inject(sim.DarkSignal, "S3"), mend(sim.DarkSignal, "S3")}, []string{"[wrong] " + rule}},
		{[]playback.Edit{inject(sim.ProtectionCutOut, "101M")}, []string{"[wrong] " + rule, "101M is cut out"}},
		{[]playback.Edit{inject(sim.BeaconDead, "S3")}, []string{"[wrong] " + rule, "S3 are dead"}},
		{[]playback.Edit{inject(sim.DarkSignal, "S4"), mend(sim.DarkSignal, "S4")}, []string{"[right] Drill passed", "[right] " + rule, "injected by hand", "S4 is dark"}},
	} {
		s := enrol(t, "lesson-dark-signal")
		s.reachDrill()
		s.startDrill()
		for _, edit := range test.edits {
			if err := s.Apply(edit); err != nil {
				t.Fatal(err)
			}
		}
		s.drive()
		for _, want := range test.want {
			if debrief := s.Transcript("", world.English); !strings.Contains(debrief, want) {
				t.Errorf("want %q in:\n%s", want, debrief)
			}
		}
		s.doRight()
		if debrief := s.Transcript("", world.English); !strings.Contains(debrief, "[right] "+rule) || strings.Contains(debrief, "by hand") {
			t.Errorf("a second try inherits the first:\n%s", debrief)
		}
	}
}

func TestTamperingBeforeADrillIsRefused(t *testing.T) {
	s := enrol(t, "lesson-dark-signal")
	s.Course = course.New([]sim.Step{{}, {Drill: &sim.Drill{Drive: "101M", Until: s.player.Now().Add(unit.Second)}}}, s.player)
	cutOut := inject(sim.ProtectionCutOut, "101M")
	if err := s.Apply(cutOut); !errors.Is(err, course.ErrTampering) || len(s.player.Edits()) > 0 {
		t.Errorf("got %v, with %v", err, s.player.Edits())
	}
	s.reachDrill()
	s.doRight()
	if err := s.Apply(cutOut); err != nil {
		t.Errorf("after the last drill: %v", err)
	}
}
