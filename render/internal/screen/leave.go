package screen

import (
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
)

func (p *runPage) leave() { p.confirmLeaving(p.showStart) }

// confirmLeaving calls leave, but asks first if there is something of the user's to lose.
func (p *runPage) confirmLeaving(leave func()) {
	title, loss := say("Leave this run?", "この走行を終了しますか"), say("What you did in it has not been saved.", "行った操作は保存されていません。")
	choices := []choice{{say("Leave", "終了"), func() { p.closeDialog(); leave() }}}
	switch edits := p.player.Edits(); {
	case p.inLesson() && (p.course.Index > 0 || p.course.Mark().Tries > 0 || len(edits) > 0):
		title, loss = say("Leave this lesson?", "このレッスンを終了しますか"), say("Your place and your marks will be lost.", "進み具合と採点は失われます。")
	case p.course != nil && !p.inLesson() && !p.lesson.isHandedIn && p.course.Score().All > 0 && p.course.Score().Skipped == 0:
		title, loss = say("Leave without handing in?", "提出せずに終了しますか"), say("Only an attempt that is handed in can be marked by an instructor.", "提出しないと、講師は採点できません。")
		choices = append(choices, choice{say("Hand in…", "提出…"), p.lesson.handIn})
	case len(edits) > 0 && !slices.Equal(edits, p.kept):
		choices = append(choices, choice{say("Save…", "保存…"), p.saveRun})
	default:
		leave()
		return
	}
	p.dialog = &sheet{App: p.App, title: title, width: 520, choices: choices, body: func(room *canvas.Rect) { p.canvas.Paragraph(room, p.tell(loss), body) }}
}
