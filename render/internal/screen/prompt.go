package screen

import (
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/world"
)

// askLine calls use with what the user types. The hint may change meanwhile, to say what was wrong.
func (a *App) askLine(title, verb world.Text, hint *world.Text, offered string, use func(text string)) *sheet {
	field, first := &canvas.Field{Text: offered, Selected: true}, *hint
	prompt := &sheet{App: a, title: title, width: 720, field: field,
		body: func(room *canvas.Rect) {
			field.Draw(a.canvas, room.TakeTop(34, 10), body, unlit, hovered)
			style := note
			if *hint != first {
				style = note.In(orange)
			}
			a.canvas.Paragraph(room, a.tell(*hint), style)
		},
		choices: []choice{{verb, func() {
			if text := strings.Trim(field.Text, " \t\"'"); text != "" {
				use(text)
			}
		}}},
	}
	a.dialog = prompt
	return prompt
}
