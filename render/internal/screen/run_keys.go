package screen

import (
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const rewindStep = 10 * unit.Second

func (p *runPage) bindings() []binding {
	player, camera := p.player, &p.camera
	step := func(ticks unit.Duration) func() { return func() { player.Step(ticks) } }
	cycle := func(choose func()) func() { return func() { choose(); p.follow(true) } }
	keys := []binding{
		{name: "Space", key: ebiten.KeySpace, does: say("Play or pause", "再生・一時停止"), act: p.togglePause},
		{name: "← →", key: ebiten.KeyArrowLeft, does: say("Slower or faster, from 1× to 1000×", "再生の速さ (1 倍から 1000 倍)"), act: player.Slower},
		{key: ebiten.KeyArrowRight, act: player.Faster},
		{name: "S, Shift+S", key: ebiten.KeyS, repeats: true, does: say("Step 0.1 s on, or back", "0.1 秒進む・戻る"), act: step(unit.Tick)},
		{key: ebiten.KeyS, shift: true, repeats: true, act: step(-unit.Tick)},
		{name: "N", key: ebiten.KeyN, does: say("Jump to the next event", "次の出来事へ"), act: player.NextEvent},
		{name: "B", key: ebiten.KeyB, repeats: true, does: say("Go back 10 s", "10 秒戻る"), act: step(-rewindStep)},
		{name: "R", key: ebiten.KeyR, does: say("Go back to the start", "最初に戻る"), act: func() { player.Seek(p.scenario.Start) }},
		{name: "G", key: ebiten.KeyG, does: say("Go to a time", "時刻を指定して移動"), act: p.askForTime},
		{name: "↑ ↓", key: ebiten.KeyArrowUp, repeats: true, does: say("Zoom", "拡大・縮小"), act: func() { p.zoom(1) }},
		{key: ebiten.KeyArrowDown, repeats: true, act: func() { p.zoom(-1) }},
		{name: "Shift+← →", key: ebiten.KeyArrowLeft, shift: true, repeats: true, does: say("Pan along the line", "線路に沿って移動"), act: func() { camera.pan(camera.centre - camera.span/10) }},
		{key: ebiten.KeyArrowRight, shift: true, repeats: true, act: func() { camera.pan(camera.centre + camera.span/10) }},
		{name: "F", key: ebiten.KeyF, does: say("Follow the train, or stop following", "列車の追尾を切替"), act: func() { p.follow(!camera.follows) }},
		{name: "Tab", key: ebiten.KeyTab, does: say("Choose the next train", "次の列車を選ぶ"), act: cycle(player.ChooseNext)},
		{key: ebiten.KeyTab, shift: true, act: cycle(player.ChoosePrevious)},
		{name: "I", key: ebiten.KeyI, does: say("Find a train in the list", "一覧から列車を探す"), act: p.showTrains},
		{name: "T", key: ebiten.KeyT, does: say("Take over the train, or hand it back", "手動運転の開始・終了"), act: p.toggleDriving},
		{name: "Z, Q", key: ebiten.KeyZ, does: say("One notch toward power, or toward brake", "力行側・ブレーキ側へ 1 ノッチ"), act: func() { p.moveHandle(p.train.Notch + 1) }},
		{key: ebiten.KeyQ, act: func() { p.moveHandle(p.train.Notch - 1) }},
		{name: "A, X", key: ebiten.KeyA, does: say("Coast, or emergency brake", "惰行・非常ブレーキ"), act: func() { p.moveHandle(world.Coast) }},
		{key: ebiten.KeyX, act: func() { p.moveHandle(world.EmergencyBrake) }},
		{name: "K", key: ebiten.KeyK, does: say("Acknowledge ATS", "ATS の確認扱い"), act: p.order(sim.Acknowledge)},
		{name: "M", key: ebiten.KeyM, does: say("Mute", "消音"), act: func() { p.muted = !p.muted }},
		{name: "W, Ctrl+S", key: ebiten.KeyW, does: say("Save this run as a scenario", "この走行をシナリオとして保存"), act: p.saveRun},
		{key: ebiten.KeyS, control: true, act: p.saveRun},
		{name: "Esc", key: ebiten.KeyEscape, does: say("Back to the start screen", "最初の画面に戻る"), act: p.leave},
	}
	if p.entrance != world.None {
		keys = slices.Insert(keys, 0, binding{key: ebiten.KeyEscape, act: p.dropEntrance})
	}
	if p.inLesson() {
		keys = append(keys, binding{name: "Enter", key: ebiten.KeyEnter, does: say("Go on with the lesson", "レッスンを進める"), act: p.lesson.goOn})
	}
	for i, view := range sim.Views() {
		b := binding{key: ebiten.KeyDigit1 + ebiten.Key(i), act: func() { p.show(view) }}
		if i == 0 {
			b.name, b.does = "1 – "+strconv.Itoa(len(sim.Views())), say("Change the view", "表示の切替")
		}
		keys = append(keys, b)
	}
	return append(keys, p.paneBindings()...)
}
