package screen

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// drawTimeline shows how far the run has been played, and where anything went amiss.
func (p *runPage) drawTimeline(area canvas.Rect) {
	c, player := p.canvas, p.player
	c.Fill(area, panel)
	area = area.Inset(margin, 0)
	// The expected end moves as the run is played. Under the pointer it holds still, unless the run has passed it.
	if !area.Contains(c.Pointer()) || p.extent < player.Reached() || p.extent == 0 {
		p.extent = player.Extent()
	}
	start, end := p.scenario.Start, max(p.extent, p.scenario.Start+1)
	c.Text(area.Take(58, gap), start.String(), small)
	c.Text(area.TakeRight(66, gap), end.String(), small.Aligned(canvas.Right))
	along := scale[unit.Time]{start, end, area.Left + 7, area.Right - 7}
	timeAt := func(at canvas.Point) unit.Time { return min(max(along.value(at.X), start), end) }
	c.Respond(area, canvas.Response{
		Name: "timeline",
		Drag: func(canvas.Point) func(canvas.Point) {
			player.SetPaused(true)
			return func(to canvas.Point) { player.Seek(timeAt(to)) }
		},
		Explain: func() []string {
			lines := []string{timeAt(c.Pointer()).String()}
			for _, event := range player.Notable() {
				if x := along.at(event.Time) - c.Pointer().X; -4 < x && x < 4 && len(lines) < 6 {
					lines = append(lines, event.Text)
				}
			}
			return lines
		},
	})
	groove := func(until unit.Time) canvas.Rect {
		return canvas.Rect{Left: along.left, Top: area.Centre().Y - 2, Right: along.at(until), Bottom: area.Centre().Y + 2}
	}
	c.Fill(groove(end), raised)
	c.Fill(groove(player.Reached()), steel)
	c.Fill(groove(player.Now()), accent)
	last := -1.0
	for _, event := range player.Notable() {
		if x, paint := along.at(event.Time), eventPaint(&event); x-last >= 2 || paint == red {
			c.Fill(canvas.Around(x, area.Centre().Y, 2, 14), paint)
			last = x
		}
	}
	c.Disc(canvas.Point{X: along.at(player.Now()), Y: area.Centre().Y}, 7, ink)
}

// askForTime pauses the run at a time that the user types, or as near to that as it comes.
func (p *runPage) askForTime() {
	hint := say("Such as 7:30 or 07:30:15. After midnight, count on from 24:00.", "7:30 や 07:30:15 のように入力します。0 時を過ぎたら 24:00 から続けて数えます。")
	p.askLine(say("Go to a time", "時刻へ移動"), say("Go", "移動"), &hint, p.player.Now().String(), func(text string) {
		switch at, wrong := quantity.TimeOfDay(text); {
		case wrong != nil:
			hint = world.Text(diagnosis.Tell(wrong))
		case at < p.scenario.Start:
			hint = verbatim(p.tell(say("The run starts at {time}. After midnight, count on from 24:00.", "走行は {time} からです。0 時を過ぎたら 24:00 から続けて数えます。"), "{time}", p.scenario.Start.String()))
		default:
			p.closeDialog()
			p.player.SetPaused(true)
			p.player.Seek(at)
			p.jumped = true
		}
	})
}
