package screen

import (
	"image/color"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// nextLesson returns what opens the one that follows in the course, or nil.
func (l *lessonCard) nextLesson() func() {
	lessons, i := theSyllabus().lessons, lessonIndex(l.file)
	if i < 0 || i+1 == len(lessons) {
		return nil
	}
	return func() { l.confirmLeaving(func() { l.openBuiltin(lessons[i+1].name) }) }
}

// drawResult says pass or fail, and why.
func (l *lessonCard) drawResult(room *canvas.Rect) {
	score := l.course.Score()
	if score.All > 0 {
		row := room.TakeTop(26, 2)
		l.drawVerdict(row.Take(14, gap).Centre(), score.Passed())
		l.canvas.Text(row, l.tell(score.Result()), heading.In(map[bool]color.NRGBA{true: green, false: red}[score.Passed()]))
	}
	l.canvas.Paragraph(room, score.Tell(l.language), body)
}

// drawEnding is the card once the lesson is over.
func (l *lessonCard) drawEnding(top, area, buttons canvas.Rect) {
	l.canvas.Text(top, l.tell(say("The lesson is over", "レッスン終了")), note.In(lessonInk))
	l.drawResult(&area)
	area.CutTop(gap)
	upper := area.CutBottom(buttonHeight)
	l.canvas.Paragraph(&area, l.tell(say("The line is yours now: play on, rewind, drive, or click anything to make it fail.",
		"ここからは自由です。再生、巻き戻し、運転のほか、設備をクリックして故障も起こせます。")), note.In(pale))
	half := (upper.Width() - gap) / 2
	handIn, next := primary, onCard
	if l.isHandedIn {
		handIn, next = onCard, primary
	}
	l.canvas.Button(upper.Take(half, gap), l.tell(say("Debrief", "講評")), onCard, l.showDebrief)
	l.canvas.Button(upper, l.tell(say("Hand in…", "提出…")), handIn, l.handIn)
	l.canvas.Button(buttons.Take(half, gap), l.tell(say("Start again", "やり直す")), onCard, func() { l.confirmLeaving(func() { _ = l.Open(l.file) }) })
	if open := l.nextLesson(); open != nil {
		l.canvas.Button(buttons, l.tell(say("Next lesson", "次のレッスン")), next, open)
	}
}

func (l *lessonCard) showDebrief() {
	choices := []choice{{say("Hand in…", "提出…"), l.handIn}}
	if open := l.nextLesson(); open != nil {
		choices = append(choices, choice{say("Next lesson", "次のレッスン"), open})
	}
	l.dialog = &sheet{App: l.App, title: say("Debrief", "講評"), width: 860, choices: append(choices, choice{say("Save as text…", "テキストで保存…"), l.saveDebrief}),
		body: func(room *canvas.Rect) {
			l.drawResult(room)
			l.drawLines(room, l.course.Debrief(l.language), 0)
		},
	}
}

// replay plays the run again from a little before a moment.
func (l *lessonCard) replay(moment unit.Time) {
	const runUp, rate = 10 * unit.Second, 2
	l.closeDialog()
	l.player.Seek(moment.Add(-runUp))
	l.player.SetRate(rate)
	l.player.SetPaused(false)
	l.camera.follows = true
}

// drawLines draws a debrief, its depths shifted by some levels.
func (l *lessonCard) drawLines(room *canvas.Rect, lines []course.Line, shift int) {
	const indent = 20
	for _, line := range lines {
		text, style := *room, note.In(pale)
		if line.Depth == 0 {
			text.CutTop(10)
			style = body
		}
		text.Left += indent * float64(line.Depth+shift)
		if line.Verdict != course.Remark {
			l.drawVerdict(canvas.Point{X: text.CutLeft(indent).Left + 7, Y: text.Top + 9}, line.Verdict == course.Right)
		}
		if line.At != unit.Never && l.course.Stage == course.Finished {
			row := canvas.Rect{Left: text.Left, Top: text.Top - 2, Right: text.Right, Bottom: text.Top + lineHeight}
			l.takeRightButton(&row, l.tell(say("Replay", "見直す")), button, func() { l.replay(line.At) })
			text.Right = row.Right
		}
		l.canvas.Paragraph(&text, line.Text, style)
		if line.At != unit.Never {
			text.CutTop(gap)
		}
		room.Top = text.Top
	}
}

func (a *App) drawVerdict(at canvas.Point, right bool) {
	if !right {
		a.drawCross(at, 4.5, stroke{red, 2.5})
		return
	}
	a.canvas.Line(2.5, green, canvas.Point{X: at.X - 5, Y: at.Y}, canvas.Point{X: at.X - 1.5, Y: at.Y + 4}, canvas.Point{X: at.X + 5, Y: at.Y - 5})
}
