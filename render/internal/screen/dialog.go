package screen

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/world"
)

// dialog lies above the page until it is closed. Esc always closes it.
type dialog interface {
	update(in *canvas.Input)
	draw(area canvas.Rect)
}

func (a *App) closeDialog() { a.dialog = nil }

// drawCard draws a box above everything, which a click beside closes.
func (a *App) drawCard(area, box canvas.Rect) {
	a.canvas.Respond(area, canvas.Response{Blocks: true, Click: a.closeDialog})
	a.canvas.Respond(box, canvas.Response{Blocks: true})
	a.canvas.Fill(box, panel)
	a.canvas.Outline(box, 1, steel)
}

// choice is a button of a dialog, or a line of a menu. One with no act is a heading there.
type choice struct {
	label world.Text
	act   func()
}

// headed puts a heading above some lines of a menu, if there are any.
func headed(heading world.Text, choices []choice) []choice {
	if choices == nil {
		return nil
	}
	return append([]choice{{label: heading}}, choices...)
}

// sheet is a dialog in the middle of the window.
type sheet struct {
	*App
	title world.Text
	width float64
	body  func(room *canvas.Rect)
	// field, if set, takes what is typed. Enter is the first of the choices.
	field   *canvas.Field
	choices []choice
	scroll  canvas.Scroll
}

func (s *sheet) update(in *canvas.Input) {
	if s.field != nil {
		s.field.Update(in)
	}
	if in.Struck(ebiten.KeyEnter) && len(s.choices) > 0 {
		s.choices[0].act()
	} else if in.Struck(ebiten.KeyEnter) {
		s.closeDialog()
	}
}

func (s *sheet) draw(area canvas.Rect) {
	const frame = 2*margin + 38 + buttonHeight + 12
	s.canvas.Fill(area, shade)
	box := canvas.Around(area.Centre().X, area.Centre().Y, s.width, min(s.canvas.Measure(s.width-40, s.body)+frame, area.Height()-2*margin))
	s.drawCard(area, box)
	box = box.Inset(20, margin)
	s.canvas.Text(box.TakeTop(28, 10), s.tell(s.title), heading)
	row := box.CutBottom(buttonHeight)
	s.takeRightButton(&row, s.tell(say("Close", "閉じる")), button, s.closeDialog)
	for i, c := range s.choices {
		s.takeRightButton(&row, s.tell(c.label), lit(i == 0), c.act)
	}
	box.CutBottom(10)
	s.scroll.Draw(s.canvas, box, steel, s.body)
}

// menu is a dialog at the pointer.
type menu struct {
	*App
	at      canvas.Point
	title   string
	choices []choice
	scroll  canvas.Scroll
}

func (a *App) showMenu(title string, choices []choice) {
	a.dialog = &menu{App: a, at: a.canvas.Pointer(), title: title, choices: choices}
}

func (*menu) update(*canvas.Input) {}

func (m *menu) draw(area canvas.Rect) {
	const rowHeight, widest = 28, 560
	c, width := m.canvas, m.canvas.Width(m.title, note)
	for _, choice := range m.choices {
		width = max(width, c.Width(m.tell(choice.label), body))
	}
	box := placeNear(m.at, min(width, widest)+44, min(float64(len(m.choices)+1)*rowHeight+12, area.Height()*0.8), area)
	m.drawCard(area, box)
	box = box.Inset(6, 6)
	c.Text(box.CutTop(rowHeight).Inset(8, 0), m.title, note)
	m.scroll.Draw(c, box, steel, func(room *canvas.Rect) {
		for _, choice := range m.choices {
			row := room.CutTop(rowHeight)
			if choice.act == nil {
				row.CutTop(3)
				c.Fill(row.CutTop(1), hovered)
				c.Text(row.Inset(8, 0), m.tell(choice.label), small)
				continue
			}
			if c.Clickable(row, m.tell(choice.label), func() { m.closeDialog(); choice.act() }) {
				c.Fill(row, hovered)
			}
			c.Text(row.Inset(8, 0), m.tell(choice.label), body)
		}
	})
}

// placeNear puts a box below and to the right of a point, or else where it fits.
func placeNear(at canvas.Point, width, height float64, area canvas.Rect) canvas.Rect {
	const offset = 14
	left, top := min(at.X+offset, area.Right-width-gap), at.Y+offset
	if top+height > area.Bottom-gap {
		top = max(at.Y-offset-height, area.Top+gap)
	}
	return canvas.Rect{Left: left, Top: top, Right: left + width, Bottom: top + height}
}
