package screen

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/sim"
)

// projector is how the window is set up to be seen from the back of a room.
type projector struct{ fullScreen, light, large bool }

// FullScreen reports whether the user has asked for the whole screen.
func (a *App) FullScreen() bool { return a.projector.fullScreen }

// SetFullScreen hears that the system has given the whole screen, or taken it back.
func (a *App) SetFullScreen(is bool) { a.projector.fullScreen = is }

// scale returns the pixels to a point. A larger window shows more and also larger, unless all its room is asked to go to size. A smaller one shrinks everything.
func (p projector) scale(size image.Point, density float64) float64 {
	scale := min(float64(size.X)/float64(DesignSize.X), float64(size.Y)/float64(DesignSize.Y))
	if scale > density && !p.large {
		return density * math.Pow(scale/density, 0.6)
	}
	return scale
}

func (a *App) projectorBindings() []binding {
	toggle := func(setting *bool) func() { return func() { *setting = !*setting } }
	return []binding{
		{name: "F11", key: ebiten.KeyF11, does: say("Full screen, or a window", "全画面の切替"), act: toggle(&a.projector.fullScreen)},
		{name: "C", key: ebiten.KeyC, does: say("Light or dark colours", "配色の明暗の切替"), act: toggle(&a.projector.light)},
		{name: "E", key: ebiten.KeyE, does: say("Larger text, in a large window", "文字の拡大 (大きな画面で)"), act: toggle(&a.projector.large)},
	}
}

func (a *App) showDisplayMenu() {
	keys := a.projectorBindings()
	if p, ok := a.page.(*runPage); ok {
		keys = append(keys, p.paneBindings()...)
	}
	var choices []choice
	for _, b := range keys {
		choices = append(choices, choice{verbatim(a.tell(b.does) + " (" + b.name + ")"), b.act})
	}
	a.showMenu(a.tell(say("Display", "表示")), choices)
}

// pane is the part of a run that has the whole page.
type pane uint8

const (
	allPanes pane = iota
	linePane
	viewPane
)

func (p *runPage) paneBindings() []binding {
	toggle := func(chosen pane) func() {
		return func() {
			if p.alone == chosen {
				p.alone = allPanes
			} else {
				p.alone = chosen
			}
		}
	}
	return []binding{
		{name: "U", key: ebiten.KeyU, does: say("The line alone, or every pane", "線路だけの表示の切替"), act: toggle(linePane)},
		{name: "V", key: ebiten.KeyV, does: say("The lower view alone, or every pane", "下の図だけの表示の切替"), act: toggle(viewPane)},
	}
}

// show changes the lower view, and brings that back if the line was alone.
func (p *runPage) show(view sim.View) {
	if p.view = view; p.alone == linePane {
		p.alone = allPanes
	}
}

// lineShare returns how much of the page the line may take, where it would usually have some share.
func (p *runPage) lineShare(usual float64) float64 {
	if p.alone == linePane {
		return 0.95
	}
	return usual
}
