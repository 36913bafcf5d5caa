// Package screen is what the window shows: the start screen, and a run. It
// records each frame on a canvas, so all of it works with no display.
package screen

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/keep"
	"github.com/heisoku-sim/heisoku/render/internal/sound"
	"github.com/heisoku-sim/heisoku/world"
)

// DesignSize is the least room, in points, that the pages are laid out for.
var DesignSize = image.Pt(1280, 720)

// page fills the window. Only update and clicks change it.
type page interface {
	bindings() []binding
	// update moves it on by a real time.
	update(elapsed time.Duration)
	draw(area canvas.Rect)
}

// App holds what the pages share, and knows which is on show.
type App struct {
	canvas   *canvas.Canvas
	language world.Language
	muted    bool
	start    *startPage
	page     page
	// dialog lies above the page, and takes all the input.
	dialog dialog
	notice notice
	watch  watch
	// displaced is the watch of the run on show, while the error of another file lies above it.
	displaced watch
	memory    keep.Memory
	projector projector
	// handedInTo is the folder of the last attempt that was saved.
	handedInTo string
}

// New returns an app that shows the start screen.
func New(language world.Language) (*App, error) {
	c, err := canvas.New()
	if err != nil {
		return nil, err
	}
	a := &App{canvas: c, language: language}
	a.start = &startPage{App: a}
	a.showStart()
	return a, nil
}

// Recall has it keep the lessons that are passed and the files that are opened, from one use to the next.
func (a *App) Recall() { a.memory = keep.Recall() }

// Canvas returns the last frame.
func (a *App) Canvas() *canvas.Canvas { return a.canvas }

// Update takes the user's input, and moves on by a real time.
func (a *App) Update(in *canvas.Input, elapsed time.Duration) {
	switch {
	case a.dialog == nil:
		press(a.bindings(), in)
	case in.Struck(ebiten.KeyEscape):
		a.closeDialog()
	default:
		a.dialog.update(in)
	}
	a.canvas.HandlePointer(in)
	a.notice.left -= elapsed
	a.watchFile(elapsed)
	if a.dialog != nil {
		// What a menu is about must not run away under it.
		elapsed = 0
	}
	a.page.update(elapsed)
}

// Draw records a frame of a size in pixels, on a screen with so many to a point.
func (a *App) Draw(size image.Point, density float64) {
	if a.canvas.Theme = nil; a.projector.light {
		a.canvas.Theme = onWhite
	}
	area := a.canvas.Begin(size, a.projector.scale(size, density))
	a.canvas.Fill(area, backdrop)
	a.page.draw(area)
	if a.dialog != nil {
		a.canvas.Overlay()
		a.dialog.draw(area)
	}
	a.drawNotice(area)
	a.drawExplanation(area)
}

// Alarms returns what should be heard.
func (a *App) Alarms() sound.Alarms {
	if p, ok := a.page.(*runPage); ok && !a.muted && a.dialog == nil && p.player.Playing() {
		return sound.Alarms{Bell: p.train.Bell, Chime: p.train.Chime, Warning: p.train.Warning}
	}
	return sound.Alarms{}
}

func (a *App) bindings() []binding {
	return slices.Concat(a.page.bindings(), a.projectorBindings(), []binding{
		{name: "O", key: ebiten.KeyO, does: say("Open a file", "ファイルを開く"), act: a.opener()},
		{name: "L", key: ebiten.KeyL, does: say("English or Japanese", "英語と日本語の切替"), act: a.switchLanguage},
		{name: "?", typed: "?？", key: ebiten.KeyF1, does: say("This list", "この一覧"), act: a.showKeys},
	})
}

func (a *App) showStart() { a.page, a.watch, a.displaced = a.start, watch{}, watch{} }

func (a *App) switchLanguage() {
	if a.language == world.English {
		a.language = world.Japanese
	} else {
		a.language = world.English
	}
}

// drawHeader draws what every page has at its top, and returns the room left there.
func (a *App) drawHeader(area *canvas.Rect) canvas.Rect {
	header := area.CutTop(headerHeight)
	a.canvas.Fill(header, panel)
	header = header.Inset(margin, 9)
	a.canvas.Button(header.TakeRight(70, gap), a.tell(say("日本語", "English")), button, a.switchLanguage)
	a.canvas.Button(header.TakeRight(30, gap), "?", button, a.showKeys)
	a.takeRightButton(&header, a.tell(say("Display", "表示")), button, a.showDisplayMenu)
	return header
}

// takeButton puts a button of the width that its label needs at the left of a row.
func (a *App) takeButton(row *canvas.Rect, label string, style canvas.ButtonStyle, act func()) {
	a.canvas.Button(row.Take(a.buttonWidth(label), gap), label, style, act)
}

// takeRightButton is takeButton from the right.
func (a *App) takeRightButton(row *canvas.Rect, label string, style canvas.ButtonStyle, act func()) {
	a.canvas.Button(row.TakeRight(a.buttonWidth(label), gap), label, style, act)
}

func (a *App) buttonWidth(label string) float64 { return a.canvas.Width(label, body) + 20 }
