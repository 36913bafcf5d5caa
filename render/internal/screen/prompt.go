package screen

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/world"
)

// askLine calls use with what the user types, which may be a path that begins with ~. The hint may change meanwhile.
func (a *App) askLine(title, verb world.Text, hint *world.Text, offered string, use func(path string)) {
	field := &canvas.Field{Text: offered, Selected: true}
	a.dialog = &sheet{App: a, title: title, width: 720, field: field,
		body: func(room *canvas.Rect) {
			field.Draw(a.canvas, room.TakeTop(34, 10), body, unlit, hovered)
			a.canvas.Paragraph(room, a.tell(*hint), note)
		},
		choices: []choice{{verb, func() {
			if path := strings.Trim(field.Text, " \t\"'"); path != "" {
				use(expandHome(path))
			}
		}}},
	}
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(filepath.ToSlash(path), "~/") {
		return filepath.Join(home, path[2:])
	}
	return path
}
