package window

import (
	"io/fs"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/internal/importer"
	"github.com/heisoku-sim/heisoku/render/internal/screen"
)

// openDropped opens the first file that was dropped on the window, by its path if it has one.
func openDropped(app *screen.App) {
	dropped := ebiten.DroppedFiles()
	if dropped == nil {
		return
	}
	entries, err := fs.ReadDir(dropped, ".")
	if err != nil || len(entries) == 0 {
		return
	}
	if located, ok := entries[0].(ebiten.AbsPather); ok {
		app.Drop(importer.Open(located.AbsPath()))
	} else {
		app.Drop(importer.OpenIn(dropped, entries[0].Name()))
	}
}
