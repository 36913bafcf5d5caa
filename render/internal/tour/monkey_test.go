package tour_test

import (
	"flag"
	"fmt"
	"image"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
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

var (
	monkeySeed  = flag.Uint64("monkey.seed", 1, "the seed of the random user")
	monkeyMoves = flag.Int("monkey.moves", 80, "how many things the random user does in each scenario")
)

var monkeyKeys = []ebiten.Key{
	ebiten.KeySpace, ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyTab, ebiten.KeyEnter, ebiten.KeyEnter,
	ebiten.KeyS, ebiten.KeyN, ebiten.KeyB, ebiten.KeyR, ebiten.KeyF, ebiten.KeyT, ebiten.KeyZ, ebiten.KeyQ, ebiten.KeyA, ebiten.KeyX, ebiten.KeyK, ebiten.KeyL,
	ebiten.KeyDigit1, ebiten.KeyDigit2, ebiten.KeyDigit3, ebiten.KeyDigit4, ebiten.KeyDigit5,
}

// monkey is a user who does things at random.
type monkey struct {
	*tour.Robot
	*rand.Rand
}

func (m monkey) anywhere(area image.Rectangle) image.Point {
	return area.Min.Add(image.Pt(m.IntN(max(area.Dx(), 1)), m.IntN(max(area.Dy(), 1))))
}

// move does one thing, and says what.
func (m monkey) move() string {
	controls, window := m.Canvas().Controls(), image.Rectangle{Max: m.Size}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(controls)), func(name string) bool { return strings.HasPrefix(name, "← ") })
	switch roll := m.IntN(10); {
	case slices.Contains(names, "file .."+string(filepath.Separator)):
		// A click in the list of files could take it out of its own folder.
		m.Press([]ebiten.Key{ebiten.KeyEnter, ebiten.KeyEscape}[roll%2])
		return "an answer about a file"
	case roll < 4 && len(names) > 0:
		name := names[m.IntN(len(names))]
		m.Point(m.anywhere(controls[name]))
		m.Give(canvas.Input{Pressed: true})
		return "a click on " + name
	case roll < 7:
		key := monkeyKeys[m.IntN(len(monkeyKeys))]
		m.Give(canvas.Input{Keys: []ebiten.Key{key}, Shift: m.IntN(8) == 0})
		return "the key " + key.String()
	case roll < 8:
		m.Point(m.anywhere(window))
		m.Give(canvas.Input{Wheel: float64(m.IntN(21) - 10)})
		return "the wheel"
	case roll < 9:
		m.Point(m.anywhere(window))
		m.Give(canvas.Input{Pressed: true, Held: true})
		m.Point(m.anywhere(window.Inset(-200)))
		m.Give(canvas.Input{Held: true})
		m.Give(canvas.Input{})
		return "a drag"
	}
	m.Wait(time.Second)
	return "a wait"
}

func TestNothingThatAUserDoesBreaksTheWindow(t *testing.T) {
	testenv.Long(t, "it plays with every built-in")
	paths := scenarios.Builtins()
	for _, pattern := range append(flag.Args(), "testdata/*.toml") {
		for _, path := range must(filepath.Glob(pattern)) {
			paths = append(paths, must(filepath.Abs(path)))
		}
	}
	for i, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Chdir(t.TempDir()) // It saves files.
			file := must(scenarios.Open(path))
			file.Name = filepath.Base(path)
			m := monkey{must(tour.NewRobot(languages[i%2], tour.Sizes[0])), rand.New(rand.NewPCG(*monkeySeed, uint64(i)))}
			if err := m.Open(file); err != nil {
				t.Fatal(err)
			}
			m.Give(canvas.Input{})
			for n := 0; n < *monkeyMoves && !t.Failed(); n++ {
				inspect(t, m.Robot, fmt.Sprintf("move %d, after %s", n, m.move()), true)
			}
			for _, saved := range must(filepath.Glob("*.toml")) {
				expectReplay(t, saved)
			}
		})
	}
}

func expectReplay(t *testing.T, path string) {
	t.Helper()
	file := must(scenarios.Open(path))
	run := must(sim.New(must(file.Parse()), sim.Options{}))
	run.RunUntil(unit.Never)
	if digest := run.Result().Digest; !strings.Contains(string(file.Data), digest) {
		t.Errorf("this replays to %s:\n%s", digest, file.Data)
	}
}
