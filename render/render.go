// Package render is the window: the line above, and below it the speed curves,
// the time-distance diagram, the cab, the dispatcher's panel or the brake lab.
//
// It reads snapshots, sends commands and holds no railway logic, so watching a
// run at any pace gives the same result as [sim.Run]. Importing it needs no
// display. A program may call [Show] or [Screenshot] once, from its main goroutine.
package render

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/screen"
	"github.com/heisoku-sim/heisoku/render/internal/window"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// ErrNoDisplay means that there is no display to open a window on.
var ErrNoDisplay = errors.New("there is no display to open a window on")

// longestSide is what any graphics card can paint. Beyond its own limit, Ebiten panics.
const longestSide = 4096

// Options say what the window opens on.
type Options struct {
	// File is nil to open on the start screen. If its name is a path, it is reloaded when saved.
	// A file of OuDia, GTFS, OpenStreetMap, railML or RailJSON is imported.
	File *scenarios.File
	// At is nil to play File from its start. Otherwise the window opens paused at
	// that time, or as near to it as the run comes, and outside any lesson.
	At *unit.Time
	// View is empty for the speed curves, a timetable's diagram, or what a lesson asks.
	View     sim.View
	Language world.Language
	// Size is zero for 1280 by 720, and at most 4096 by 4096. It is in points for Show, and in pixels for Screenshot.
	Size image.Point
}

// Show opens the window, and returns when the user closes it. It keeps the lessons that
// are passed, and the paths of recent files, in the user's configuration folder.
func Show(options Options) error {
	app, err := newApp(options, true)
	if err != nil {
		return err
	}
	return window.Run(app, cmp.Or(options.Size, screen.DesignSize), nil)
}

// Screenshot returns the frame that Show would open on for a new user. It too needs a display.
func Screenshot(options Options) (picture image.Image, err error) {
	app, err := newApp(options, false)
	if err != nil {
		return nil, err
	}
	app.CatchUp()
	err = window.Photograph(func(take window.Camera) error {
		picture = take(app, cmp.Or(options.Size, screen.DesignSize))
		return nil
	})
	return picture, err
}

func newApp(options Options, remembers bool) (*screen.App, error) {
	if options.View != "" && !slices.Contains(sim.Views(), options.View) {
		return nil, fmt.Errorf("the view %q is not one of %v", options.View, sim.Views())
	}
	if size := options.Size; size != (image.Point{}) && !size.In(image.Rect(1, 1, longestSide+1, longestSide+1)) {
		return nil, fmt.Errorf("the size %dx%d is not from 1x1 to %[3]dx%[3]d", size.X, size.Y, longestSide)
	}
	if !window.HasDisplay() {
		return nil, ErrNoDisplay
	}
	app, err := screen.New(options.Language)
	if err != nil {
		return nil, err
	}
	if remembers {
		app.Recall()
	}
	if options.File == nil {
		return app, nil
	}
	if err := app.Open(*options.File); err != nil {
		return nil, err
	}
	if options.At != nil {
		app.PauseAt(*options.At)
	}
	if options.View != "" {
		app.Show(options.View)
	}
	return app, nil
}
