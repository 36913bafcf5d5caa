package screen

import (
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// desk is the dispatcher's view: the panel, the levers and orders below it, and beside them a section's relays.
type desk struct {
	*runPage
	// section is the one whose levers and relays are on show.
	section world.SectionID
	// picked is set from when the user picks it until the panel has been brought to it.
	picked bool
	warp   *schematic.Warp
	// shift is how far the panel has been dragged from the camera, in points.
	shift  float64
	relays canvas.Scroll
}

func (d *desk) draw(area canvas.Rect) {
	rows := 4.0
	if d.diagram.Network != nil && !slices.ContainsFunc(d.sections, func(s world.SectionInfo) bool { return s.Network != nil }) {
		rows = 2 // There are no levers, and the panel can use their room.
	}
	controls := area.CutBottom(max(rows*(deskRow+4)-4, min(area.Height()-d.panelHeight(), tallestControls)))
	area.CutBottom(gap)
	d.drawPanel(area)
	single := len(d.sections) > 0 && d.sections[d.section].Network != nil
	if single {
		d.drawRelays(controls.TakeRight(controls.Width()-deskWidth, gap))
	}
	row := controls.TakeTop(deskRow, 4)
	manual := d.snapshot.ManualDispatcher
	d.canvas.Text(row.Take(deskLabel, 0), d.tell(say("Routes", "進路")), note)
	d.takeButton(&row, d.tell(say("Automatic", "自動")), toggled(!manual), d.command(sim.Command{Do: sim.DispatchAuto}))
	d.takeButton(&row, d.tell(say("By hand", "手動")), toggled(manual), d.command(sim.Command{Do: sim.DispatchManual}))
	if d.diagram.Network != nil {
		d.canvas.Text(row, d.tell(say("Click a signal, then its exit.", "始点、着点の順にクリック")), small)
	} else if len(d.sections) > 1 {
		d.canvas.Text(row, d.tell(say("Click a signal for its routes.", "信号機をクリックして進路を設定")), small)
	}
	for end := relay.End(0); single && end < 2; end++ {
		d.drawLevers(controls.TakeTop(deskRow, 4), end)
	}
	d.drawOrders(controls.CutTop(deskRow))
}

const deskRow, deskLabel, deskWidth, tallestControls = 28, 112, 490, 200

func (d *desk) pick(id world.SectionID) { d.section, d.picked = id, true }

// turnTo moves on to the next section that has relays, either way round.
func (d *desk) turnTo(step int) {
	for i, n := 1, len(d.sections); i <= n; i++ {
		if id := (int(d.section) + i*step + n*n) % n; d.sections[id].Network != nil {
			d.pick(world.SectionID(id))
			return
		}
	}
}

func (d *desk) drawLevers(row canvas.Rect, end relay.End) {
	section, relays := &d.sections[d.section], d.run().Relays(d.section)
	station, toward := section.Ends[end], section.Ends[end.Far()]
	d.canvas.Text(row.Take(deskLabel-gap, gap), d.tell(say("Lever at {station}", "{station} のてこ"), "{station}", station), note)
	work := func(label, why world.Text, on bool, action sim.Action) {
		box := row
		d.takeButton(&row, d.tell(label), toggled(on), func() {})
		box.Right = row.Left - gap
		d.canvas.Respond(box, canvas.Response{
			Name: station + ": " + d.tell(label), Click: d.command(sim.Command{Do: action, Station: station, Toward: toward}),
			Explain: func() []string { return []string{d.tell(why, "{station}", station, "{toward}", toward)} },
		})
	}
	sends := relays.Up(section.Network.Input(end, relay.Lever, 0))
	work(say("Send", "出発側"), say("{station} asks to send trains to {toward}", "{station} から {toward} へ列車を出す側にする"), sends, sim.LeverSend)
	work(say("Receive", "到着側"), say("{station} agrees to receive trains from {toward}", "{toward} からの列車を {station} が受ける側にする"), !sends, sim.LeverReceive)
	if section.Network.Circuit.Uses(relay.Release) {
		work(say("Release", "退行解錠"), say("Frees the direction after a train has set back to {station}", "列車が {station} に退行したあと、方向鎖錠を解く"), false, sim.Release)
	}
	if section.Network.Circuit.Uses(relay.Substitute) {
		on := relays.Up(section.Network.Input(end, relay.Substitute, 0))
		work(say("Substitute", "場内代用"), say("Lets the circuit count a train in at {station} without its home signal", "場内信号機によらない {station} への進入を、回路に検知させる"),
			on, map[bool]sim.Action{false: sim.SubstituteOn, true: sim.SubstituteOff}[on])
	}
}

func (d *desk) drawOrders(row canvas.Rect) {
	if d.train.ID == world.None {
		return
	}
	d.canvas.Text(row.Take(deskLabel-gap, gap), d.tell(say("To {train}", "{train} へ"), "{train}", d.trainName()), note)
	order := func(label, effect world.Text, action sim.Action) {
		box, act := row, d.order(action)
		d.takeButton(&row, d.tell(label), button, act)
		box.Right = row.Left - gap
		d.canvas.Explain(box, d.tell(label), d.tell(effect, "{train}", d.trainName()))
	}
	order(say("Authorise", "閉そく指示"), say("Lets {train} pass the block signal that it stands at, on sight. Nothing checks that the block is empty.",
		"{train} に、停止現示の閉そく信号機を越えて目視で進むことを許可します。区間に列車がいないことは確認されません。"), sim.Authorise)
	if len(d.sections) > 1 || d.diagram.Network != nil {
		order(say("Hand signal", "手信号"), say("Lets {train} pass the home or starting signal that it stands at. Nothing checks that the way is clear.",
			"{train} に、停止現示の場内・出発信号機を越えることを許可します。前方に列車がいないことは確認されません。"), sim.HandSignal)
		order(say("Pilotman", "指導者"), say("Sends {train} into an empty single section with a pilotman aboard, while the block is out of use.",
			"閉そく装置を使わず、指導者を乗せた {train} を、列車のいない単線区間へ出発させます。"), sim.Pilotman)
		order(say("Set back", "退行"), say("Returns {train}, standing in a single section, to the station that it came from.",
			"単線の駅間に止まっている {train} を、出発した駅へ戻します。"), sim.SetBack)
	}
}
