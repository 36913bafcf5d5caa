package screen

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// togglePause does not take a lesson that waits back to its start, as it does a run that has ended.
func (p *runPage) togglePause() {
	if p.inLesson() && p.course.Waits() {
		p.notify(p.tell(say("The clock waits for the lesson, at the right.", "時計はレッスンを待っています。右の案内に従ってください。")), yellow)
		return
	}
	p.player.TogglePause()
}

func (p *runPage) drawControls(row canvas.Rect) {
	c, player := p.canvas, p.player
	p.takeButton(&row, p.tell(say("← List", "← 一覧")), button, p.leave)
	row.CutLeft(gap)
	p.takeRightButton(&row, p.tell(say("Save…", "保存…")), button, p.saveRun)
	row.CutRight(gap)
	c.Button(row.CutRight(30), "+", button, player.Faster)
	c.Text(row.CutRight(54), fmt.Sprintf("%d×", player.Rate()), body.Aligned(canvas.Centre))
	c.Button(row.TakeRight(30, 2*gap), "−", button, player.Slower)
	p.takeRightButton(&row, p.tell(say("Next event", "次の出来事")), button, player.NextEvent)
	p.takeRightButton(&row, p.tell(say("Step", "コマ送り")), button, func() { player.Step(unit.Tick) })
	if box := row.TakeRight(80, gap); player.Playing() {
		c.Button(box, p.tell(say("Pause", "一時停止")), button, p.togglePause)
	} else {
		c.Button(box, p.tell(say("Play", "再生")), lit(!p.inLesson()), p.togglePause)
	}
	now, clock := p.snapshot.Time, row.TakeRight(124, gap)
	c.Respond(clock, canvas.Response{Name: "clock", Click: p.askForTime, Explain: func() []string {
		return []string{p.tell(say("Click to go to a time", "クリックで時刻を指定して移動"))}
	}})
	c.Text(clock.CutRight(26), fmt.Sprintf(".%d", unit.Duration(now)%unit.Second), heading.In(muted))
	c.Text(clock, now.String(), heading.Aligned(canvas.Right))
	c.Explain(row, p.title(), p.file.Name)
	c.Text(row, p.title(), subheading)
}
