package screen

import (
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

var (
	phaseWords   = map[world.Phase]world.Text{world.Parked: say("Parked", "留置中"), world.Gone: say("Has left the line. Tab chooses another train.", "運転を終了 (Tab で別の列車を選べます)")}
	outcomeLooks = map[sim.Outcome]canvas.ButtonStyle{sim.Safe: filled(green), sim.Hazard: filled(yellow), sim.Accident: filled(red)}
)

func (p *runPage) drawStatus(area canvas.Rect) {
	c, train := p.canvas, &p.train
	c.Fill(area.CutTop(1), raised)
	area = area.Inset(margin, 4)
	if result := p.player.Result(); result != nil {
		p.takeRightButton(&area, p.voice().Outcome(result.Outcome)+" …", outcomeLooks[result.Outcome], func() { p.showOutcome(result) })
	} else if p.player.Busy() {
		area.CutRight(c.Text(area, p.tell(say("Working…", "計算中…")), note.Aligned(canvas.Right)) + margin)
	}
	if p.entrance != world.None {
		c.Text(area, p.entranceHint(), body.In(accent))
		return
	}
	if train.ID == world.None {
		return
	}
	name := area
	name.Right = name.Left + widestName
	area.CutLeft(c.Text(name, p.trainName(), heading.In(chosenInk)) + margin)
	if train.Phase.OnLine() {
		c.Text(area.CutLeft(100), train.Speed.String(), heading)
		// The room grows in steps, so that what follows holds still as the figures change.
		const least, step, most = 84, 42, 252
		place := p.layout.Describe(train.Head)
		width := float64(least)
		for p.diagram.Network != nil && width < min(c.Width(place, body)+margin, most) {
			width += step
		}
		c.Text(area.CutLeft(width), place, body.In(muted))
	}
	c.Explain(area, p.statusText())
	c.Text(area, p.statusText(), body)
}

func (p *runPage) statusText() string {
	switch train := &p.train; {
	case train.Wait.Reason != world.NotWaiting:
		return p.run().WaitText(train.ID, train.Wait)
	case train.Phase == world.Scheduled:
		return p.tell(say("Due to leave at {time}", "{time} 発車予定"), "{time}", p.layout.Services[train.ID].Depart.String())
	case train.Phase == world.Running && train.Speed == 0 && !train.ByHand:
		return p.tell(say("Standing", "停車中"))
	case train.Phase == world.Running && train.ByHand:
		return p.tell(say("You are driving. The track allows {limit} here.", "手動運転中 (線路の制限 {limit})"), "{limit}", train.Curves.Limit.String())
	case train.Phase == world.Running:
		return p.tell(say("Running. The track allows {limit} here.", "走行中 (線路の制限 {limit})"), "{limit}", train.Curves.Limit.String())
	default:
		return p.tell(phaseWords[train.Phase])
	}
}
