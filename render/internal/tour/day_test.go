package tour_test

import (
	"image"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// threeTrains has B booked far faster than it can run, and C leaving after the others have gone.
const threeTrains = `
line = { length = 4000, speed_limit = 80 }
station = [{ id = "P", name = "Port", at = 300 }, { id = "Q", name = "Quay", at = 3700 }]
stock = [{ id = "emu", length = 60, max_speed = 90, acceleration = 2.5, service_brake = 3.5, emergency_brake = 4.5 }]
train = [
  { id = "A1", stock = "emu", from = "P", to = "Q", depart = "06:00" },
  { id = "B2", stock = "emu", from = "Q", to = "P", depart = "06:02", stops = [{ station = "P", arrive = "06:03" }] },
  { id = "C3", stock = "emu", from = "P", to = "Q", depart = "06:30" },
]`

func openDay(t *testing.T) *tour.Robot {
	t.Helper()
	r := newRobot()
	if err := r.Open(scenarios.File{Name: "day.toml", Data: []byte(threeTrains)}); err != nil {
		t.Fatal(err)
	}
	return r
}

func goTo(r *tour.Robot, time string) {
	r.Press(ebiten.KeyG)
	r.Type(time)
	r.Press(ebiten.KeyEnter)
	r.Wait(1)
}

func TestTheLatestTrainHeadsTheListAndAnyCanBeFound(t *testing.T) {
	r := openDay(t)
	goTo(r, "6:10")
	r.Click("Trains")
	if rows := r.Canvas().Controls(); rows["list B2"].Min.Y >= rows["list A1"].Min.Y || !r.Shows("+2:") {
		t.Errorf("B2 is not first, and late: %s", r.Text())
	}
	r.Type("ｃ3 quay")
	expect(t, r, "1 / 3")
	r.Press(ebiten.KeyEnter)
	r.Wait(1)
	expect(t, r, "06:30:00", "What protects C3")
}

func TestGoingToATimeChoosesATrainThatRunsThen(t *testing.T) {
	r := openDay(t)
	goTo(r, "noon")
	expect(t, r, "Go to a time")
	r.Press(ebiten.KeyEscape)
	goTo(r, "5:00")
	expect(t, r, "The run starts at 06:00:00")
	r.Press(ebiten.KeyEscape)
	goTo(r, "6:31")
	expect(t, r, "06:31:00", "What protects C3")
}

func TestTheChoiceMovesOnFromATrainThatHasLeft(t *testing.T) {
	r := openDay(t)
	goTo(r, "6:03")
	expect(t, r, "What protects A1")
	r.Press(ebiten.KeySpace)
	r.Wait(15 * time.Second)
	expect(t, r, "What protects B2")
}

func TestTheTimelineHoldsStillUnderThePointer(t *testing.T) {
	r := teach(t, `drill = { drive = "101M", until = "06:20" }`)
	ends := func() bool { return r.Shows("06:00:00 06:20:00") }
	r.Hover(0.5, "timeline")
	if r.Press(ebiten.KeyEnter); ends() {
		t.Error("the drill stretched it under the pointer")
	}
	if r.Hover(0.5, "line"); !ends() {
		t.Errorf("it never took the drill in: %s", r.Text())
	}
}

func TestOnePaneCanHaveThePage(t *testing.T) {
	r := openDay(t)
	r.Press(ebiten.KeyU)
	expect(t, r, "Port", "!Brake lab", "!What protects")
	r.Press(ebiten.KeyDigit3)
	expect(t, r, "Brake lab", "What protects")
	r.Click("Display")
	r.Click("The lower view alone")
	if _, err := tour.Find(r.Canvas().Controls(), "line"); err == nil || !r.Shows("Brake lab") {
		t.Errorf("the line is still shown, or the view is not: %s", r.Text())
	}
}

func TestLargerTextTakesAllOfALargeWindow(t *testing.T) {
	r := newRobot()
	r.Size = image.Pt(1920, 1080)
	height := func() int { r.Wait(1); return r.Canvas().Controls()["lesson-ats"].Dy() }
	before := height()
	if r.Press(ebiten.KeyE); height() < before*11/10 {
		t.Errorf("an entry of %d px became %d", before, height())
	}
}
