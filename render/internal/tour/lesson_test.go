package tour_test

import (
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// teach opens dark-signal with a lesson of one step.
func teach(t *testing.T, step string) *tour.Robot {
	t.Helper()
	r, file := newRobot(), must(scenarios.Builtin("dark-signal"))
	file.Data = []byte(string(file.Data) + "\n[[lesson.step]]\nsay = \"Go on.\"\n" + step)
	if err := r.Open(file); err != nil {
		t.Fatal(err)
	}
	r.Wait(3 * time.Second)
	return r
}

func TestATaskThatAnInstructorWritesCanBeDoneByClicking(t *testing.T) {
	for task, clicks := range map[string][2]string{
		`kind = "weak-brake", target = "101M", factor = 0.3`:            {"101M", "Fault: the brakes of 101M give only 30"},
		`kind = "stuck-signal", target = "S2", aspect = "Y"`:            {"S2", "Fault: signal S2 is stuck at Y"},
		`kind = "dark-signal", target = "S3"`:                           {"S3", "Fault: signal S3 is dark"},
		`kind = "driver-misses-signal", target = "101M", signal = "S4"`: {"101M", "Fault: the driver of 101M misses S4"},
		`do = "protection-radio", train = "101M"`:                       {"101M", "Send the alarm"},
	} {
		r := teach(t, "task = { "+task+" }")
		r.Click(clicks[0])
		r.Click(clicks[1])
		expect(t, r, "Right.")
	}
}

func TestATaskThatIsDoneForTheTraineeIsNotCalledRight(t *testing.T) {
	r := teach(t, `task = { kind = "dark-signal", target = "S2" }`)
	r.Click("Do it for me")
	expect(t, r, "done for you", "!Right.")
}

func TestPlayDoesNotRewindALessonThatWaits(t *testing.T) {
	r := teach(t, `at = "06:00:10"`)
	r.Press(ebiten.KeySpace)
	expect(t, r, "06:00:10", "The clock waits")
	r.Press(ebiten.KeyEnter)
	expect(t, r, "nothing to mark")
}

func TestADrillReturnsToItsOwnTrain(t *testing.T) {
	r := teach(t, `drill = { drive = "101M", until = "06:05" }`)
	r.Press(ebiten.KeyTab, ebiten.KeyEnter)
	expect(t, r, "You are driving")
}

func TestARewoundLessonLeadsBackToThePresent(t *testing.T) {
	r := teach(t, `drill = { drive = "101M", until = "06:05" }`)
	r.Press(ebiten.KeyEnter)
	r.Wait(2 * time.Second)
	r.Press(ebiten.KeyB)
	r.Click("Back to now")
	expect(t, r, "06:00:02", "!Back to now")
	r.Press(ebiten.KeyB, ebiten.KeyZ)
	expect(t, r, "06:00:02", "the past cannot be changed")
}

func TestTheLessonsOnPointsCanBePassedByClicking(t *testing.T) {
	for name, steps := range map[string][][]string{
		"lesson-routes":         {{"H", "exit M1"}, {"points 21", "Throw to reverse"}, {"No, not until"}, {"points 21", "Throw to reverse"}, nil},
		"lesson-points-failure": {{"points 21", "Fault: points 21 have lost"}, {"It clears only"}, {"Wind the points"}, {"Nothing"}},
	} {
		r := newRobot()
		r.Click(name)
		for _, clicks := range steps {
			if r.Shows("Skip ahead") {
				r.Click("Skip ahead")
				r.Wait(time.Second)
			}
			for _, click := range clicks {
				r.Click(click)
			}
			r.Press(ebiten.KeyEnter)
		}
		expect(t, r, "Lesson passed", "4 of 4 right")
	}
}

func TestALateClickOnSkipAheadCostsNoMark(t *testing.T) {
	r := teach(t, "at = \"06:00:20\"\ntask = { kind = \"dark-signal\", target = \"S2\" }")
	r.Hover(0.5, "Skip ahead")
	r.Wait(1250 * time.Millisecond)
	r.ClickAlong(0.8, "Do it for me")
	expect(t, r, "!done for you")
	r.Wait(time.Second)
	r.ClickAlong(0.8, "Do it for me")
	expect(t, r, "done for you")
}
