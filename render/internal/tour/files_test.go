package tour_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// openOwnFile opens a copy of ats-p as line.toml, paused, in a new working folder.
func openOwnFile(t *testing.T) *tour.Robot {
	t.Chdir(t.TempDir())
	write(t, "line.toml", string(must(scenarios.Builtin("ats-p")).Data))
	r := newRobot()
	r.OpenPath("line.toml")
	r.Press(ebiten.KeySpace)
	return r
}

func darken(r *tour.Robot, signal string) {
	r.Click(signal)
	r.Click("Fault: signal " + signal + " is dark")
}

func enterPath(r *tour.Robot, key ebiten.Key, path string) {
	r.Press(key)
	r.Type(path)
	r.Press(ebiten.KeyEnter)
}

func TestNothingUnsavedIsLostUnasked(t *testing.T) {
	r := openOwnFile(t)
	asks := func(key ebiten.Key, phrase string) {
		t.Helper()
		r.Press(key)
		expect(t, r, phrase)
		r.Press(ebiten.KeyEscape)
	}
	darken(r, "S1")
	enterPath(r, ebiten.KeyW, "line.toml/run.toml")
	expect(t, r, "!Saved")
	r.Press(ebiten.KeyEscape)
	asks(ebiten.KeyEscape, "has not been saved")
	asks(ebiten.KeyO, "has not been saved")

	enterPath(r, ebiten.KeyW, "run.toml")
	asks(ebiten.KeyO, "Open a scenario")
	// As many edits as were saved, but not the same.
	r.Press(ebiten.KeyR)
	darken(r, "S2")
	asks(ebiten.KeyEscape, "has not been saved")

	r.OpenPath("lesson-aspects")
	r.Press(ebiten.KeyEnter)
	asks(ebiten.KeyEscape, "Leave this lesson?")
	r.Click("Quit")
	darken(r, "S1")
	asks(ebiten.KeyEscape, "has not been saved")
}

func TestAMistypedPathCanBeCorrected(t *testing.T) {
	r := openOwnFile(t)
	enterPath(r, ebiten.KeyO, "line.tom")
	r.Type("l")
	r.Press(ebiten.KeyEnter)
	expect(t, r, "!Open a scenario", "!cannot be run")
}

func TestProblemsFollowTheWindowsLanguage(t *testing.T) {
	r := openOwnFile(t)
	r.Press(ebiten.KeyL)
	enterPath(r, ebiten.KeyO, "absent.toml")
	expect(t, r, "absent.toml: エラー: この名前のファイルも", "!there is no")
	r.Press(ebiten.KeyEscape)

	write(t, "line.toml", "[line]\nlength = \"6 kg\"\n")
	r.Wait(time.Second)
	expect(t, r, `length = "6 kg"`, "長さの単位ではありません", "のように書いてください", "!has the unit")
}

func TestTheOpenFileStillReloadsAfterAnotherFailsToOpen(t *testing.T) {
	r := openOwnFile(t)
	write(t, "bad.toml", "line = 1")
	r.OpenPath("bad.toml")
	r.Press(ebiten.KeyEscape)
	write(t, "line.toml", string(must(os.ReadFile("line.toml")))+"\n")
	r.Wait(time.Second)
	expect(t, r, "Reloaded line.toml")
}

func TestSavingOverTheOpenFileByAnotherPathDoesNotReloadIt(t *testing.T) {
	r := openOwnFile(t)
	darken(r, "S1")
	enterPath(r, ebiten.KeyW, "./line.toml")
	r.Press(ebiten.KeyEnter)
	r.Wait(time.Second)
	expect(t, r, "Saved line.toml")
}

func TestTheOpenFileIsStillWatchedAfterItIsSavedOver(t *testing.T) {
	r := openOwnFile(t)
	darken(r, "S1")
	enterPath(r, ebiten.KeyW, "line.toml")
	r.Press(ebiten.KeyEnter)
	darken(r, "S2")
	write(t, "line.toml", string(must(os.ReadFile("line.toml")))+"\n")
	r.Wait(time.Second)
	expect(t, r, "Reloaded line.toml")
	enterPath(r, ebiten.KeyW, "run.toml")
	if faults := must(scenarios.Load("run.toml")).Faults; len(faults) != len(must(scenarios.Load("ats-p")).Faults)+2 {
		t.Errorf("want each of the two faults once, in %+v", faults)
	}
}

func TestADroppedFileAsksBeforeItReplacesUnsavedWork(t *testing.T) {
	r := openOwnFile(t)
	darken(r, "S1")
	r.Drop(scenarios.Builtin("dark-signal"))
	r.Wait(1)
	expect(t, r, "has not been saved")
	r.Click("Leave")
	expect(t, r, "A dark signal means stop")
}

func TestASaveGoesOnOverFramesAndCanBeGivenUp(t *testing.T) {
	r := openOwnFile(t)
	// The robot's own input would finish the work at once.
	beginSaving := func() {
		r.Press(ebiten.KeyW)
		r.Type("day.toml")
		r.Update(&canvas.Input{Keys: []ebiten.Key{ebiten.KeyEnter}}, 0)
		r.Draw(r.Size, 1)
		expect(t, r, "Playing the rest of the run")
	}
	beginSaving()
	r.Press(ebiten.KeyEscape)
	if _, err := os.Stat("day.toml"); err == nil || r.Shows("Saving") {
		t.Fatal("it went on after Esc")
	}
	beginSaving()
	for r.Shows("Saving") {
		r.Update(&canvas.Input{}, 0)
		r.Draw(r.Size, 1)
	}
	s := must(sim.New(must(scenarios.Load("day.toml")), sim.Options{}))
	s.RunUntil(unit.Never)
	expect(t, r, "Its digest is "+s.Result().Digest)
}

func TestAFileIsOpenedAndSavedByBrowsing(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, folder := range []string{"lines", "runs"} {
		if err := os.Mkdir(folder, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	write(t, filepath.Join("lines", "mine.toml"), string(must(scenarios.Builtin("dark-signal")).Data))
	r := newRobot()
	r.Click("Open a file")
	r.Type("L")
	expect(t, r, "lines", "!runs"+string(filepath.Separator))
	r.Click("file lines")
	r.Click("file mine.toml")
	expect(t, r, "What protects")
	r.Press(ebiten.KeyW)
	r.Click("file ..")
	r.Click("file runs")
	r.Press(ebiten.KeyEnter)
	expectReplay(t, filepath.Join("runs", "mine-run.toml"))
}
