package screen

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/sim"
)

// lessonCard shows the present step of the course.
type lessonCard struct {
	*runPage
	// reached counts the steps that the view has been set up for.
	reached int
	// stage and wrong are as last drawn, and news is set when they have changed.
	stage  course.Stage
	wrong  int
	news   bool
	scroll canvas.Scroll
	// isHandedIn is set once the attempt has been saved.
	isHandedIn bool
	// skipButton is where Skip ahead was last drawn. A click that was meant for it and comes late is ignored for the time in lateClicks.
	skipButton canvas.Rect
	lateClicks time.Duration
}

// follow shows what a step asks to be shown, once, as it is reached.
func (l *lessonCard) follow() {
	c := l.course
	if l.stage == course.Approaching && c.Stage == course.Asking && l.skipButton.Contains(l.canvas.Pointer()) {
		l.lateClicks = time.Second
	}
	if c.Stage != l.stage || c.Mark().Wrong != l.wrong {
		l.stage, l.wrong, l.news = c.Stage, c.Mark().Wrong, true
		if c.Stage == course.Finished && c.Score().Passed() && lessonIndex(l.file) >= 0 {
			l.memory.Pass(l.file.Name)
		}
	}
	if c.Stage == course.Approaching || c.Stage == course.Finished || l.reached > c.Index {
		return
	}
	step := c.Step()
	l.reached, l.camera.follows = c.Index+1, true
	l.scroll.Reveal(0, 0)
	switch {
	case step.View != "":
		l.show(step.View)
	case step.Drill != nil && step.Drill.Drive != "":
		l.show(sim.CabView)
	case step.Drill != nil:
		l.show(sim.PanelView)
	}
	if id, ok := l.layout.SectionNamed(step.Point); ok {
		l.desk.pick(id)
	}
	if at, ok := l.locate(step.Point); ok {
		head := l.placeOf(l.player.Chosen())
		if max(at.At-head.At, head.At-at.At) > l.camera.span*35/100 {
			l.camera.pan(at.At)
		}
		if l.tall && at.Row != head.Row {
			l.row, l.camera.follows = at.Row, false
		}
	}
}

func (l *lessonCard) goOn() {
	switch c := l.course; {
	case c.Stage == course.Asking && c.Step().Drill != nil:
		l.startDrill()
	default:
		if c.Next(); c.Stage == course.Finished {
			l.showDebrief()
		} else if c.Stage == course.Approaching {
			l.camera.follows = true
		}
	}
}

func (l *lessonCard) startDrill() {
	l.report(l.course.StartDrill())
	if name := l.course.Step().Drill.Drive; name != "" {
		// The keys work the chosen train, and the trainee may have looked at another.
		id, _ := l.layout.Train(name)
		l.player.Choose(id)
	}
	l.camera.follows = true
}

// height changes in large steps, so that the buttons mostly stay where they are.
func (l *lessonCard) height(width float64) float64 {
	const frame, least, step = 80, 260, 120
	if l.course.Stage == course.Finished {
		return least + 30
	}
	needed := frame + l.canvas.Measure(width-17, func(room *canvas.Rect) { l.drawStep(room) })
	return least + step*math.Ceil(max(needed-least, 0)/step)
}

func (l *lessonCard) draw(area canvas.Rect) {
	c, progress := l.canvas, l.course
	c.Fill(area, raised)
	c.Fill(area.CutLeft(3), lessonInk)
	area = area.Inset(10, 8)
	top, buttons := area.TakeTop(20, 4), area.CutBottom(buttonHeight)
	area.CutBottom(gap)
	if progress.Stage == course.Finished {
		l.drawEnding(top, area, buttons)
		return
	}
	if progress.Rewound() {
		l.takeRightButton(&top, l.tell(say("Back to now", "現在に戻る")), primary, func() { l.player.Seek(l.player.Reached()) })
	}
	c.Text(top, l.tell(say("Step {n} of {all}", "ステップ {n} / {all}"), "{n}", fmt.Sprint(progress.Index+1), "{all}", fmt.Sprint(len(progress.Steps))), note.In(lessonInk))
	l.drawButtons(buttons)
	area.Right += 6
	l.scroll.Draw(c, area, steel, func(room *canvas.Rect) {
		top := room.Top
		verdictAt := l.drawStep(room)
		if l.news && verdictAt > top {
			l.scroll.Reveal(verdictAt-top, room.Top-top)
		}
		l.news = false
	})
	if l.lateClicks > 0 {
		c.Respond(l.skipButton, canvas.Response{Blocks: true})
	}
}

func (l *lessonCard) drawButtons(row canvas.Rect) {
	progress, step := l.course, l.course.Step()
	l.takeButton(&row, l.tell(say("Quit", "中止")), onCard, progress.Leave)
	switch {
	case progress.Stage == course.Approaching:
		label := l.tell(say("Skip ahead", "スキップ"))
		l.skipButton = row.CutRight(l.buttonWidth(label))
		l.canvas.Button(l.skipButton, label, onCard, l.goOn)
	case progress.Stage == course.Drilling:
		l.takeRightButton(&row, l.tell(say("End the drill", "演習を終える")), onCard, progress.EndDrill)
	case progress.Stage == course.Settled:
		if l.takeRightButton(&row, l.tell(say("Next", "次へ")), primary, l.goOn); step.Drill != nil {
			l.takeRightButton(&row, l.tell(say("Try again", "もう一度")), onCard, l.startDrill)
		}
	case step.Drill != nil:
		l.takeRightButton(&row, l.tell(say("Start the drill", "演習を始める")), primary, l.goOn)
	case step.Task != nil:
		l.takeRightButton(&row, l.tell(say("Do it for me (no mark)", "代わりに操作 (得点なし)")), onCard, func() { l.report(progress.Solve()) })
	}
}

// drawStep returns the height at which its verdict begins, or 0.
func (l *lessonCard) drawStep(room *canvas.Rect) (verdictAt float64) {
	c, progress, step, mark := l.canvas, l.course, l.course.Step(), l.course.Mark()
	if progress.Stage == course.Approaching {
		c.Paragraph(room, l.tell(say("Watch. The lesson goes on at {time}.", "見ていてください。{time} に続きます。"), "{time}", step.At.String()), body)
		return 0
	}
	c.Paragraph(room, l.tell(step.Say), canvas.Style{Size: 15, Paint: ink})
	if room.CutTop(8); step.Question != nil {
		l.drawChoices(room)
	}
	verdictAt = room.Top
	switch unmarked := progress.Stage == course.Drilling || mark.Tries == 0; {
	case unmarked && step.Drill != nil:
		for _, goal := range progress.Goals(l.language) {
			c.Paragraph(room, l.tell(say("Goal: ", "目標: "))+goal, note.In(lessonInk))
		}
		return 0
	case unmarked:
		return 0
	case step.Drill != nil:
		paint := red
		if mark.Passed() {
			paint = green
		}
		c.Paragraph(room, l.tell(mark.Result()), subheading.In(paint))
		room.CutTop(4)
		l.drawLines(room, progress.Findings(mark, l.language), -1)
		room.CutTop(gap)
	case mark.Solved:
		c.Paragraph(room, l.tell(say("It has been done for you.", "代わりに操作しました。")), body.In(yellow))
	case progress.Stage == course.Settled:
		c.Paragraph(room, l.tell(say("Right.", "正解です。")), body.In(green))
	default:
		c.Paragraph(room, l.tell(say("That is not it. Try again.", "違います。もう一度やってみてください。")), body.In(red))
		return verdictAt
	}
	c.Paragraph(room, l.tell(step.Why), body.In(pale))
	return verdictAt
}

func (l *lessonCard) drawChoices(room *canvas.Rect) {
	c, progress := l.canvas, l.course
	for i, choice := range progress.Step().Question.Choices {
		text, style, face := l.tell(choice), body, hovered
		settled := progress.Stage == course.Settled
		if settled && i != progress.Step().Question.Answer {
			continue
		}
		box := room.TakeTop(c.Height(text, room.Width()-margin, body)+10, 4)
		switch {
		case settled:
			style, face = body.In(backdrop), green
		case slices.Contains(progress.Mark().Rejected, i):
			style, face = body.In(red), panel
		case c.Clickable(box, text, func() { progress.Choose(i) }):
			face = steel
		}
		c.Fill(box, face)
		box = box.Inset(margin/2, 5)
		c.Paragraph(&box, text, style)
	}
}
