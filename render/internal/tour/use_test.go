package tour_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/sound"
	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func newRobot() *tour.Robot { return must(tour.NewRobot(world.English, tour.Sizes[0])) }

func expect(t *testing.T, r *tour.Robot, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		absent, negated := strings.CutPrefix(phrase, "!")
		if r.Err != nil || r.Shows(absent) == negated {
			t.Fatalf("want %q (%v) in: %s", phrase, r.Err, r.Text())
		}
	}
}

func TestAFileReloadsWhenSavedAndItsErrorIsShownInPlace(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), "線区.toml"), string(must(scenarios.Builtin("dark-signal")).Data)
	r := newRobot()
	save := func(text string) {
		write(t, path, text)
		r.Wait(time.Second)
	}
	save(text)
	r.Press(ebiten.KeyO)
	r.Type(`"` + path + `"`)
	r.Press(ebiten.KeyEnter, ebiten.KeyN)
	expect(t, r, "A dark signal means stop", "95 km/h", "06:03:16")
	save(strings.Replace(text, "speed_limit", "speed_limt", 1))
	expect(t, r, "線区.toml:14", `speed_limt = "95 km/h"`, `did you mean "speed_limit"?`)
	save(strings.Replace(text, `"95 km/h"`, `"100 km/h"`, 1))
	expect(t, r, "Reloaded", "100 km/h", "Earlier run", "!did you mean", "06:03:16")
}

func TestHoveringSaysWhy(t *testing.T) {
	r := newRobot()
	r.Visit("dark-signal", "06:03", sim.SpeedView)
	for control, why := range map[string]string{
		"S3": "Fault: signal S3 is dark", "S2": "Track circuit S2T reports a train", "S1": "It follows the next signal, S2",
		"circuit S3T": "the axles of 99M join its rails", "99M": "It is parked",
	} {
		r.Hover(0.7, control)
		expect(t, r, why)
	}
}

func TestAFaultIsInjectedAndMendedByClicking(t *testing.T) {
	r := newRobot()
	r.Visit("restricted-movement", "06:00:10", sim.SpeedView)
	r.Click("circuit S3T")
	r.Click("Mend: the track circuit of S3 is down")
	expect(t, r, "the track circuit of S3 is mended", "!failed")
	r.Click("S2")
	r.Click("Fault: signal S2 is stuck at R")
	expect(t, r, "failed Signals")
	r.Press(ebiten.KeyEscape)
	expect(t, r, "has not been saved")
}

func TestThePanelGoesStaleWhileTheLineGoesOn(t *testing.T) {
	r := newRobot()
	r.Visit("crossing-automatic", "06:00:05", sim.PanelView)
	r.Click("CTC A")
	r.Click("Fault: the CTC link of A is down")
	r.Press(ebiten.KeySpace)
	r.Wait(8 * time.Second)
	r.Hover(0.5, "panel A.start.down.1")
	expect(t, r, "A.start.down.1: proceed", "Do not act on it", "A: stale, 40 s old")
	r.Hover(0.5, "A.start.down.1")
	expect(t, r, "It shows R")
}

func TestTheBellRingsUntilAcknowledgedOrMuted(t *testing.T) {
	r := newRobot()
	r.Visit("ats-s", "06:00:10", sim.CabView)
	r.Press(ebiten.KeyT, ebiten.KeyN, ebiten.KeySpace)
	for _, step := range []struct {
		key  ebiten.Key
		want sound.Alarms
	}{{ebiten.KeyF, sound.Alarms{Bell: true}}, {ebiten.KeyM, sound.Alarms{}}, {ebiten.KeyM, sound.Alarms{Bell: true}}, {ebiten.KeyK, sound.Alarms{Chime: true}}} {
		for n := 0; n < 3 && !r.Shows("rings in 101M"); n++ {
			r.Press(ebiten.KeyN, ebiten.KeySpace)
		}
		if r.Press(step.key); r.Alarms() != step.want {
			t.Fatalf("after %s: %+v in %s", step.key, r.Alarms(), r.Text())
		}
	}
}

func TestADebriefIsSavedAndNoFileIsReplacedUnasked(t *testing.T) {
	path := filepath.Join(t.TempDir(), "debrief.txt")
	write(t, path, "mine")
	r := newRobot()
	r.Click("lesson-ats-s-gap")
	r.Click("Quit")
	r.Click("Debrief")
	r.Click("Save as text")
	r.Type(path)
	if r.Press(ebiten.KeyEnter); string(must(os.ReadFile(path))) != "mine" {
		t.Fatal("it was replaced at once")
	}
	expect(t, r, "That file exists")
	if r.Press(ebiten.KeyEnter); !strings.Contains(string(must(os.ReadFile(path))), "0 of 3 right") {
		t.Errorf("it holds %s", must(os.ReadFile(path)))
	}
}

func TestKeysDoWhatAPersonExpectsOrSayWhyNot(t *testing.T) {
	r := newRobot()
	r.Press(ebiten.KeyArrowRight, ebiten.KeyNumpadEnter, ebiten.KeyZ)
	expect(t, r, "Press T")
	r.Give(canvas.Input{Keys: []ebiten.Key{ebiten.KeyT}, Control: true})
	expect(t, r, "!You are driving")
	r.Give(canvas.Input{Keys: []ebiten.Key{ebiten.KeyS}, Control: true})
	expect(t, r, "Save this run")
}

func TestALongNameHidesNothing(t *testing.T) {
	r := newRobot()
	r.Visit(filepath.Join("testdata", "long-names.toml"), "06:03:20", sim.CabView)
	expect(t, r, "… in 10 m: G, proceed")
	r.Show(sim.PanelView)
	r.Hover(0.5, "Pilotman")
	expect(t, r, "with a pilotman", "!Lever at Llanfairpwllgwyngyll")
	r.Hover(-0.8, "Llanfairpwllgwyngyll: Send")
	expect(t, r, "Lever at Llanfairpwllgwyngyll")
}

func TestNextEventStopsWhenOnlyTheUserCanAct(t *testing.T) {
	r := newRobot()
	r.Visit("ats-p", "06:00:05", sim.CabView)
	r.Click("EB")
	r.Press(slices.Repeat([]ebiten.Key{ebiten.KeyN}, 8)...)
	r.Click("P1")
	expect(t, r, "!reached its end")
	if !regexp.MustCompile(`\.\d 06:0\d:`).MatchString(r.Text()) {
		t.Errorf("the clock has run away: %s", r.Text())
	}
}
