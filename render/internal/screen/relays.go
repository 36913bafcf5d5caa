package screen

import (
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// drawRelays shows the truth, as at the relay room, however stale the panel is.
func (d *desk) drawRelays(area canvas.Rect) {
	c, section := d.canvas, &d.sections[d.section]
	c.Fill(area, panel)
	area = area.Inset(8, 4)
	top := area.TakeTop(22, 2)
	if slices.ContainsFunc(d.sections, func(s world.SectionInfo) bool { return s.Network != nil && s.Name != section.Name }) {
		c.Button(top.TakeRight(30, 3), "→", button, func() { d.turnTo(1) })
		c.Button(top.TakeRight(30, gap), "←", button, func() { d.turnTo(-1) })
	}
	c.Text(top, d.tell(say("Relays of {section}: {circuit}", "{section} のリレー: {circuit}"), "{section}", section.Name, "{circuit}", section.Network.Circuit.Name), note)
	const widestStation = 72
	column := 0.0
	for _, name := range section.Ends {
		column = max(column, min(c.Width(name, note)+gap, widestStation))
	}
	d.relays.Draw(c, area, steel, func(room *canvas.Rect) {
		for end := range relay.End(2) {
			station := section.Ends[end]
			row := room.TakeTop(20, 3)
			c.Text(row.CutLeft(column), station, note.In(ink))
			for _, coil := range section.Network.Relays {
				if coil.End != end {
					continue
				}
				width := c.Width(coil.Name+" ↑", small) + 10
				if width > row.Width() {
					row = room.TakeTop(20, 3)
					row.CutLeft(column)
				}
				d.drawRelay(row.Take(width, 3), station+"."+coil.Name, coil)
			}
		}
	})
}

func (d *desk) drawRelay(box canvas.Rect, name string, coil relay.Coil) {
	section := &d.sections[d.section]
	isThis := func(f sim.Fault) bool { return f.Relay == name || f.Relay == coil.Name }
	face, style, arrow, state := unlit, small, " ↓", say("{relay} is down", "{relay} は落下")
	if d.run().Relays(d.section).Up(coil.Variable) {
		face, style, arrow, state = green, small.In(backdrop), " ↑", say("{relay} is up", "{relay} は扛上")
	}
	if slices.ContainsFunc(d.run().ActiveFaults(sim.SectionTarget, section.Name), isThis) {
		face, style = violet, small.In(backdrop)
	}
	d.canvas.Fill(box, face)
	d.canvas.Text(box, coil.Name+arrow, style.Aligned(canvas.Centre))
	d.canvas.Respond(box, canvas.Response{
		Name: name, Click: func() { d.showMenu(name, d.faultChoices(sim.SectionTarget, section.Name, isThis)) },
		Explain: func() []string {
			return []string{d.tell(state, "{relay}", name), d.tell(say("It picks up on: ", "扛上の条件: ")) + section.Network.Circuit.Condition(coil)}
		},
	})
}
