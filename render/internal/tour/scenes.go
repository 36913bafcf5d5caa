package tour

import (
	_ "embed"
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
)

//go:embed long.toml
var longLine []byte

// Sizes are those at which each scene is looked at.
var Sizes = []image.Point{{1280, 720}, {1920, 1080}}

// Scene is a state of the window, and the way to it from the start screen.
type Scene struct {
	Name  string
	Stage func(*Robot)
}

// Visit opens a built-in scenario on a view, paused at a time.
func (r *Robot) Visit(name, at string, view sim.View) {
	r.OpenPath(name)
	r.pause(at, view)
}

func (r *Robot) pause(at string, view sim.View) {
	time, _ := quantity.TimeOfDay(at) // A wrong one is the start.
	r.PauseAt(time)
	r.Show(view)
	r.Wait(1)
}

func (r *Robot) visitLongLine(view sim.View) {
	r.Err = r.Open(scenarios.File{Name: "long.toml", Data: longLine})
	r.pause("07:05", view)
}

func (r *Robot) failDrill() {
	r.Click("lesson-aspects")
	r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
	r.Click("25 km/h")
	r.Click("45 km/h")
	r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
	r.ClickAlong(0.2, "timeline")
	r.Click("End the drill", "演習を終える")
}

// Scenes covers every view and every dialog.
var Scenes = []Scene{
	{"start", func(*Robot) {}},
	{"speed", func(r *Robot) { r.Visit("dark-signal", "06:02:06", sim.SpeedView) }},
	{"hover", func(r *Robot) {
		r.Visit("fukuchiyama-remedy", "99:00", sim.SpeedView)
		r.ClickAlong(0.5, "timeline")
		r.Hover(0.5, "circuit ")
	}},
	{"menu", func(r *Robot) { r.Visit("five-aspects", "07:05:10", sim.SpeedView); r.Click("rapid") }},
	{"ghost", func(r *Robot) {
		r.Visit("dark-signal", "99:00", sim.SpeedView)
		r.ClickAlong(0.1, "timeline")
		r.Click("101M")
		r.Click("Fault: the driver of 101M is asleep", "故障: 101M の運転士が居眠り")
		r.pause("06:01:40", sim.SpeedView)
	}},
	{"diagram", func(r *Robot) { r.Visit("crossing-automatic", "06:08:30", sim.DiagramView) }},
	{"long-diagram", func(r *Robot) { r.visitLongLine(sim.DiagramView); r.Click("Whole line", "全線") }},
	{"long-panel", func(r *Robot) { r.visitLongLine(sim.PanelView) }},
	{"cab", func(r *Robot) { r.Visit("ats-s", "06:01:20", sim.CabView) }},
	{"panel", func(r *Robot) { r.Visit("crossing-special-automatic", "06:02:40", sim.PanelView) }},
	{"stale-panel", func(r *Robot) { r.Visit("stale-panel", "06:03:30", sim.PanelView) }},
	{"brake-lab", func(r *Robot) {
		r.Visit("atc-onboard", "06:01", sim.BrakeLabView)
		r.ClickAlong(0.37, "Downhill", "下り勾配")
	}},
	{"question", func(r *Robot) {
		r.Click("lesson-aspects")
		r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
		r.Click("25 km/h")
	}},
	{"task", func(r *Robot) {
		r.Click("lesson-levers")
		r.Press(ebiten.KeyEnter)
		r.Click("A: Send", "A: 出発側")
		r.Press(ebiten.KeyEnter)
		r.Click("panel A.start.down.1")
	}},
	{"drill", func(r *Robot) {
		r.Click("lesson-aspects")
		r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
		r.Click("45 km/h")
		r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
		r.Wait(44 * time.Second)
		r.Click("B4")
	}},
	{"marked", (*Robot).failDrill},
	{"goal", func(r *Robot) {
		r.Click("lesson-aspects")
		r.Press(ebiten.KeyEnter, ebiten.KeyEnter)
		r.Click("45 km/h")
		r.Press(ebiten.KeyEnter)
	}},
	{"causes", func(r *Robot) { r.Visit("mikawashima", "99:00", sim.SpeedView) }},
	{"debrief", func(r *Robot) { r.failDrill(); r.Press(ebiten.KeyEnter, ebiten.KeyEnter) }},
	{"ending", func(r *Robot) { r.failDrill(); r.Press(ebiten.KeyEnter, ebiten.KeyEnter, ebiten.KeyEscape) }},
	{"hand-in", func(r *Robot) {
		r.failDrill()
		r.Press(ebiten.KeyEnter, ebiten.KeyEnter, ebiten.KeyEnter)
		r.Type("T1")
	}},
	{"light-start", func(r *Robot) { r.Press(ebiten.KeyC, ebiten.KeyE) }},
	{"light-speed", func(r *Robot) { r.Visit("dark-signal", "06:02:06", sim.SpeedView); r.Press(ebiten.KeyC, ebiten.KeyE) }},
	{"light-cab", func(r *Robot) { r.Visit("ats-s", "06:01:20", sim.CabView); r.Press(ebiten.KeyC) }},
	{"light-panel", func(r *Robot) { r.Visit("crossing-special-automatic", "06:02:40", sim.PanelView); r.Press(ebiten.KeyC) }},
	{"view-alone", func(r *Robot) {
		r.Visit("crossing-automatic", "06:08:30", sim.DiagramView)
		r.Press(ebiten.KeyV, ebiten.KeyC)
	}},
	{"line-alone", func(r *Robot) {
		r.Visit("flat-junction", "06:01:30", sim.SpeedView)
		r.Press(ebiten.KeyU)
		r.Click("Display", "表示")
	}},
	{"trains", func(r *Robot) { r.visitLongLine(sim.SpeedView); r.Press(ebiten.KeyI) }},
	{"outcome", func(r *Robot) { r.Visit("mikawashima", "99:00", sim.SpeedView); r.Click("Outcome", "結果") }},
	{"keys", func(r *Robot) { r.Visit("ats-p", "06:01", sim.SpeedView); r.Type("?") }},
	{"save", func(r *Robot) { r.Visit("shigaraki", "99:00", sim.DiagramView); r.Press(ebiten.KeyW) }},
	{"error", func(r *Robot) {
		_ = r.Open(scenarios.File{Name: "line.toml", Data: []byte("stock = []\ntrain = []\n[line]\nlength = \"5 kg\"\nspeed_limt = 90\n")}) // The error is the scene.
	}},
}
