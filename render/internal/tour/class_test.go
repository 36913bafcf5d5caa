package tour_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
)

const twoChoices = "at = \"06:00:30\"\nchoices = [\"Proceed now\", \"Stand still\"]\nanswer = 2"

func TestThreeTraineesHandInAndTheirMarksReachASpreadsheet(t *testing.T) {
	t.Chdir(t.TempDir())
	r := teach(t, twoChoices)
	for _, trainee := range []struct{ name, first string }{{"T1", "Stand still"}, {"=T2, b/c", "Proceed now"}, {"受講者 3", "Stand still"}} {
		r.Wait(7 * time.Second)
		r.Click(trainee.first)
		if trainee.first != "Stand still" {
			r.Click("Stand still")
		}
		r.Press(ebiten.KeyEnter)
		r.Click("Hand in")
		r.Type(trainee.name)
		r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
		expect(t, r, "Saved ")
		r.Click("Start again")
	}
	write(t, "torn.attempt", `{"format": 1, "kind": "attempt", "trai`)
	r.Click("← List")
	r.Click("Mark a class")
	r.Press(ebiten.KeyEnter)
	expect(t, r, "torn.attempt:1", "受講者 3", "0 / 1")
	r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
	want := `^\x{feff}trainee,lesson,version,result,right,out_of,saved,file,step_1
"'=T2, b/c",A dark signal means stop,\w{16},fail,0,1,.*T2-b-c-dark-signal.attempt,0
T1,.*,pass,1,1,.*,1
受講者 3,.*,pass,1,1,.*,1
,,,not marked,,,,.*torn.attempt,
$`
	if marks := must(os.ReadFile("marks.csv")); !regexp.MustCompile(want).Match(marks) {
		t.Errorf("it holds\n%s", marks)
	}
}

func TestAMistakeCanBeSeenAgainFromTheDebrief(t *testing.T) {
	r := teach(t, twoChoices)
	r.Wait(7 * time.Second)
	r.Click("Proceed now")
	r.Click("Stand still")
	r.Press(ebiten.KeyEnter)
	expect(t, r, "Lesson failed", "A pass needs 1", "!Next lesson")
	r.Click("Replay")
	expect(t, r, "06:00:20", "Pause")
}

// remembering returns a robot whose app keeps its memory in a folder.
func remembering(t *testing.T, home string) *tour.Robot {
	t.Helper()
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, home)
	}
	r := newRobot()
	r.Recall()
	r.Wait(time.Second)
	return r
}

func TestAPassedLessonLeadsToTheNextAndIsRemembered(t *testing.T) {
	home, lesson := t.TempDir(), must(scenarios.Load("lesson-ats"))
	r := remembering(t, home)
	r.Click("lesson-ats")
	for _, step := range lesson.Lesson {
		if r.Shows("Skip ahead") {
			r.Click("Skip ahead")
			r.Wait(time.Second)
		}
		if step.Question != nil {
			r.Click(step.Question.Choices[step.Question.Answer].English)
		} else if step.Task != nil {
			r.Click("Do it for me")
		}
		r.Press(ebiten.KeyEnter)
	}
	expect(t, r, "Lesson passed")
	r.Click("Next lesson")
	expect(t, r, "without handing in")
	r.Press(ebiten.KeyEnter)
	expect(t, r, "4. The gap in ATS-S")
	r = remembering(t, home)
	expect(t, r, "1 of 10 passed")
	r.Click("Reset")
	expect(t, remembering(t, home), "!passed")
}

func TestAFileThatWasOpenedIsOfferedAgain(t *testing.T) {
	home := t.TempDir()
	path := filepath.Join(home, "mine.toml")
	write(t, path, string(must(scenarios.Builtin("starter")).Data))
	r := remembering(t, home)
	expect(t, r, "!Recent files")
	r.OpenPath(path)
	r = remembering(t, home)
	r.Click(path)
	expect(t, r, "← List")
}

func TestAMemoryThatALaterVersionWroteIsLeftAlone(t *testing.T) {
	home := t.TempDir()
	path := filepath.Join(home, "mine.toml")
	write(t, path, string(must(scenarios.Builtin("starter")).Data))
	remembering(t, home).OpenPath(path)
	memory := filepath.Join(must(os.UserConfigDir()), "heisoku", "window.json")
	later := strings.Replace(string(must(os.ReadFile(memory))), `"format": 1`, `"format": 2`, 1)
	write(t, memory, later)
	if remembering(t, home).OpenPath(path); string(must(os.ReadFile(memory))) != later {
		t.Error("it was written over")
	}
}

func TestEachAccidentStandsAboveItsRemediesInTheOrderOfTheYears(t *testing.T) {
	controls, above := newRobot().Canvas().Controls(), 0
	for _, name := range []string{"mikawashima", "mikawashima-radio", "mikawashima-remedy", "higashi-nakano", "shigaraki", "shigaraki-remedy", "katahama", "fukuchiyama", "fukuchiyama-remedy"} {
		if top := controls[name].Min.Y; top <= above {
			t.Errorf("%s is out of place", name)
		} else {
			above = top
		}
	}
}
