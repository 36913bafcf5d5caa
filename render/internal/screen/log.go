package screen

import (
	"image/color"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/sim"
)

// eventPaints is keyed by sim.Event.Kind.
var eventPaints = map[string]color.NRGBA{
	"fault": violet, "repair": green, "warning": yellow, "alarm": yellow, "ctc-stale": yellow,
	"intervention": orange, "driver-emergency": orange, "missed-stop": orange, "overshoot": orange, "refused": orange, "aspect-speed": orange, "on-sight-speed": orange,
	"signal-passed-at-stop": red, "block-violation": red, "run-through": red, "overspeed": red, "collision": red, "derailment": red,
}

func eventPaint(event *sim.Event) color.NRGBA {
	if paint, ok := eventPaints[event.Kind]; ok {
		return paint
	}
	return pale
}

// busyTimetable is the number of trains beyond which their routine would bury all else in the log.
const busyTimetable = 20

func (p *runPage) drawLog(area canvas.Rect) {
	top, busy := area.CutTop(22), len(p.layout.Services) > busyTimetable
	if busy {
		p.takeRightButton(&top, p.tell(say("All trains", "全列車")), toggled(p.logsAll), func() { p.logsAll = !p.logsAll })
		area.CutTop(4)
	}
	p.canvas.Text(top, p.tell(say("Events, the latest first", "出来事 (新しい順)")), small)
	p.log.Draw(p.canvas, area, steel, func(room *canvas.Rect) { p.drawEvents(room, p.logsAll || !busy) })
}

func (p *runPage) drawEvents(room *canvas.Rect, all bool) {
	const mostShown = 40
	c, events := p.canvas, p.player.Events()
	for i, shown := len(events)-1, 0; i >= 0 && shown < mostShown; i-- {
		if !all && !p.player.Matters(&events[i]) {
			continue
		}
		shown++
		event := events[i]
		text := canvas.Rect{Left: room.Left + max(60, c.Width(event.Time.String(), small)+4), Top: room.Top, Right: room.Right}
		row := room.TakeTop(c.Height(event.Text, text.Width(), note), 3)
		if c.Clickable(row, "", func() { p.player.SetPaused(true); p.player.Seek(event.Time) }) {
			c.Fill(row, raised)
		}
		c.Text(row.CutTop(18), event.Time.String(), small)
		c.Paragraph(&text, event.Text, note.In(eventPaint(&event)))
	}
}
