// Package window joins an app to the desktop or the browser: it gives it the
// user's input, and paints its frames.
package window

import (
	"fmt"
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/screen"
	"github.com/heisoku-sim/heisoku/render/internal/sound"
)

// The least size of the window, in points.
const leastWidth, leastHeight = 800, 450

// HasDisplay is asked first because Ebiten, given no display, would take over
// the console's framebuffer or fail in words of its own.
func HasDisplay() bool { return ebiten.Monitor() != nil }

// Run shows an app in a window of a size in points until the user closes it.
// If drawn is set, it is called after each frame.
func Run(app *screen.App, size image.Point, drawn func()) error {
	ebiten.SetWindowSize(size.X, size.Y)
	ebiten.SetWindowSizeLimits(leastWidth, leastHeight, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	// One update to a frame: a click always meets what was last drawn.
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return run(&window{app: app, drawn: drawn, updated: time.Now()})
}

func run(game ebiten.Game) error {
	ebiten.SetWindowTitle("Heisoku")
	if err := ebiten.RunGame(game); err != nil {
		return fmt.Errorf("the window failed: %w", err)
	}
	return nil
}

// window shows an app in the screen's own pixels.
type window struct {
	app     *screen.App
	drawn   func()
	input   inputReader
	speaker sound.Speaker
	updated time.Time
	// density is the screen's pixels per point.
	density float64
}

func (w *window) Update() error {
	now := time.Now()
	openDropped(w.app)
	// The system may end a full screen too, as a browser does on Esc.
	wasFull := ebiten.IsFullscreen()
	w.app.SetFullScreen(wasFull)
	w.app.Update(w.input.read(now), now.Sub(w.updated))
	if w.app.FullScreen() != wasFull {
		ebiten.SetFullscreen(!wasFull)
	}
	w.updated = now
	w.speaker.Set(w.app.Alarms())
	return nil
}

func (w *window) Draw(target *ebiten.Image) {
	w.app.Draw(target.Bounds().Size(), w.density)
	w.app.Canvas().Paint(target)
	if w.app.Canvas().CanClick() {
		ebiten.SetCursorShape(ebiten.CursorShapePointer)
	} else {
		ebiten.SetCursorShape(ebiten.CursorShapeDefault)
	}
	if w.drawn != nil {
		w.drawn()
	}
}

func (w *window) Layout(width, height int) (int, int) {
	w.density = 1
	if monitor := ebiten.Monitor(); monitor != nil {
		w.density = monitor.DeviceScaleFactor()
	}
	return int(math.Ceil(float64(max(width, 1)) * w.density)), int(math.Ceil(float64(max(height, 1)) * w.density))
}
