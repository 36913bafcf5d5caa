package tour_test

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

var layoutPath, branchesPath = filepath.Join("testdata", "layout.toml"), filepath.Join("testdata", "branches.toml")

// openLayout opens the small layout, with more at the end of its file.
func openLayout(t *testing.T, more string) *tour.Robot {
	t.Helper()
	r := newRobot()
	if err := r.Open(scenarios.File{Name: "layout.toml", Data: append(must(os.ReadFile(layoutPath)), more...)}); err != nil {
		t.Fatal(err)
	}
	r.Give(canvas.Input{})
	return r
}

func play(r *tour.Robot, d time.Duration) {
	r.Press(ebiten.KeySpace)
	r.Wait(d)
	r.Press(ebiten.KeySpace)
}

func hasControl(r *tour.Robot, name string) bool {
	_, found := r.Canvas().Controls()[name]
	return found
}

func inspectEveryView(t *testing.T, paths ...string) {
	t.Helper()
	for i, path := range paths {
		r := must(tour.NewRobot(languages[i%2], tour.Sizes[0]))
		r.OpenPath(path)
		for _, after := range []unit.Duration{0, 80 * unit.Second, 5 * unit.Minute, 11 * unit.Minute, unit.Day} {
			r.PauseAt(must(scenarios.Load(path)).Start.Add(after))
			for _, view := range sim.Views() {
				r.Show(view)
				r.Draw(r.Size, 1)
				inspect(t, r, fmt.Sprint(path, after, view), true)
			}
		}
	}
}

func TestEveryViewOfANetworkIsLegibleAllThroughItsRun(t *testing.T) {
	inspectEveryView(t, layoutPath, branchesPath)
}

func TestEveryViewOfTheSharedNetworksIsLegible(t *testing.T) {
	inspectEveryView(t, must(filepath.Glob(filepath.Join(testenv.Shared(t, "cases/network"), "*.toml")))...)
}

func TestARouteIsSetByItsSignalAndThenItsExit(t *testing.T) {
	for _, on := range []string{"", "panel "} {
		r := newRobot()
		r.Visit(layoutPath, "06:00", sim.PanelView)
		r.Click("By hand")
		r.Click(on + "TL")
		expect(t, r, "From TL: click an exit")
		if !hasControl(r, on+"exit T1.buffer") || hasControl(r, on+"exit JR") {
			t.Fatalf("the exits are among %v", r.Canvas().Controls())
		}
		r.Press(ebiten.KeyEscape)
		expect(t, r, "!From TL", "!has not been saved")
		r.Click(on + "JR")
		r.Click(on + "LS")
		expect(t, r, "route JR-LS is set", "!From JR")
		r.Click(on + "JR")
		r.Click("Cancel its route")
		expect(t, r, "the route of JR is cancelled")
	}
}

func TestOnABranchedLineTheExitChoosesTheBranch(t *testing.T) {
	r := newRobot()
	r.Visit(branchesPath, "06:00", sim.PanelView)
	r.Click("By hand")
	r.Click("panel B.start.down.1")
	r.Click("panel exit C.home.down")
	expect(t, r, "route B.start.down.1-C.home.down is set")
}

func TestASignalWithSeveralRoutesSaysWhichIsSet(t *testing.T) {
	r := newRobot()
	r.Visit(layoutPath, "06:00", sim.PanelView)
	r.Click("By hand")
	count := func() int { return strings.Count(" "+r.Text()+" ", " 2 ") }
	before := count()
	r.Click("LS")
	r.Click("LS")
	r.Click("Set its route to TL")
	r.Click("TL")
	r.Click("exit T2.buffer")
	if play(r, 2*time.Second); count() != before+1 {
		t.Errorf("no indicator shows platform 2 (%v): %s", r.Err, r.Text())
	}
}

func TestPointsAreThrownAndFailedByClicking(t *testing.T) {
	r := newRobot()
	r.Visit(layoutPath, "06:00", sim.SpeedView)
	r.Click("points 3")
	r.Click("Throw to reverse")
	r.Hover(0.5, "points 3")
	expect(t, r, "They are moving")
	play(r, 2*time.Second)
	r.Hover(0.5, "points 3")
	expect(t, r, "They lie reverse")
	r.Click("points 3")
	r.Click("Fault: points 3")
	r.Click("points 3")
	expect(t, r, "Mend: points 3")
}

func TestTheDiagramGoesByTheWayOfTheTrainThatIsAskedFor(t *testing.T) {
	r := newRobot()
	r.Visit(branchesPath, "06:03", sim.DiagramView)
	r.Click("Way of A-X")
	r.Click("X-C: X → C")
	r.Press(ebiten.KeyTab)
	r.Point(r.Canvas().Controls()["diagram"].Min.Add(image.Pt(5, 20)))
	r.Give(canvas.Input{})
	expect(t, r, "Way of X-C", "spur+")
}

func TestTheCabLooksAlongTheWayFromOneTrackToTheNext(t *testing.T) {
	r := newRobot()
	r.Visit(layoutPath, "06:01", sim.CabView)
	expect(t, r, "T1+230 m", "T1R in 20 m", "The mark at Lake in 2220 m")
}

func TestARunOnALayoutIsRewoundChangedAndSaved(t *testing.T) {
	r := openLayout(t, "")
	t.Chdir(t.TempDir())
	r.PauseAt(unit.Time(7 * unit.Hour))
	r.ClickAlong(0.02, "timeline")
	r.Click("points 2")
	r.Click("Throw to reverse")
	r.Click("BS")
	r.Click("exit ")
	expect(t, r, "Earlier run")
	r.Press(ebiten.KeyW)
	r.Type("saved.toml")
	r.Press(ebiten.KeyEnter)
	expectReplay(t, "saved.toml")
}

func TestAWreckOnALayoutIsShownInEveryView(t *testing.T) {
	r := openLayout(t, "[[fault]]\nkind = \"points-open\"\ntarget = \"3\"\n")
	r.PauseAt(unit.Time(6*unit.Hour + 5*unit.Minute))
	for _, view := range sim.Views() {
		r.Show(view)
		r.Give(canvas.Input{})
		inspect(t, r, string(view), true)
		expect(t, r, "round wrecked")
	}
}

func TestATallNetworkIsDraggedUpAndDown(t *testing.T) {
	r := newRobot()
	text := strings.Replace(string(must(os.ReadFile(branchesPath))), `at = "500 m", tracks = 2`, `at = "500 m", tracks = 12`, 1)
	if err := r.Open(scenarios.File{Name: "tall.toml", Data: []byte(text)}); err != nil {
		t.Fatal(err)
	}
	r.PauseAt(0)
	r.Give(canvas.Input{})
	seen := map[string]bool{}
	for _, pull := range []int{0, -150, -150, -150, 150, 150, 150, 150, 150, 150} {
		from := r.Canvas().Controls()["line"].Min.Add(image.Pt(2, 2))
		r.Point(from)
		r.Give(canvas.Input{Pressed: true, Held: true})
		r.Point(from.Add(image.Pt(0, pull)))
		r.Give(canvas.Input{Held: true})
		r.Give(canvas.Input{})
		inspect(t, r, fmt.Sprint("a pull of ", pull), true)
		for name := range r.Canvas().Controls() {
			if strings.HasPrefix(name, "A.start.down.") {
				seen[name] = true
			}
		}
	}
	if len(seen) < 6 {
		t.Errorf("only %v came into view", seen)
	}
}

func TestALessonOnALayoutTakesARouteByAnyOfItsNames(t *testing.T) {
	for _, task := range []string{`exit = "T2.buffer"`, `exit = "TL-T2.buffer"`, "track = 2"} {
		r := openLayout(t, `
[[lesson.step]]
say = "Set the route into platform 2."
point = "TL"
task = { do = "set-route", signal = "TL", `+task+` }
why = "That is the one."
`)
		r.Click("TL")
		r.Click("exit T1.buffer")
		expect(t, r, "!That is the one.")
		r.Click("TL")
		r.Click("exit T2.buffer")
		expect(t, r, "That is the one.")
	}
}
