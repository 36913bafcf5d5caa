package words

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

var waitPhrases = map[world.WaitReason]world.Text{
	world.WaitDwell:          say("{train} stops at {subject}", "{train} は {subject} に停車中"),
	world.WaitBlockHeld:      say("{train} waits at {subject}: block held by {other}", "{train} は {subject} で待機: 閉そく区間に {other} が在線"),
	world.WaitDark:           say("{train} waits at {subject}: the signal is dark", "{train} は {subject} で待機: 信号機が消灯"),
	world.WaitAspect:         say("{train} waits at {subject}: it is at stop with no train in its block", "{train} は {subject} で待機: 列車がいないのに停止現示"),
	world.WaitTrainAhead:     say("{train} waits behind {subject}, which is in sight", "{train} は前方に見える {subject} の手前で待機"),
	world.WaitProtection:     say("{train} waits at {subject}: the driver takes it for clear, but {system} does not", "{train} は {subject} で待機: 運転士は進行と見たが {system} が許さない"),
	world.WaitOverrun:        say("{train} stands beyond {subject}: it passed the signal at stop", "{train} は {subject} を冒進して停止中"),
	world.WaitFollowing:      say("{train} waits behind {subject}", "{train} は {subject} の後方で待機"),
	world.WaitRadio:          say("{train} stands: {holder} has sent the radio alarm", "{train} は {holder} の防護無線を受けて停止中"),
	world.WaitNoRoute:        say("{train} waits at {subject}: no route is set", "{train} は {subject} で待機: 進路が未構成"),
	world.WaitDirection:      say("{train} waits at {subject}: the direction circuit does not let it clear", "{train} は {subject} で待機: 閉そくが取れない"),
	world.WaitLineInUse:      say("{train} waits at {subject}: {other} has the single line", "{train} は {subject} で待機: {other} が単線を使用中"),
	world.WaitTrackHeld:      say("{train} waits at {subject}: {other} has the track that it needs", "{train} は {subject} で待機: 着発線に {other} が在線"),
	world.WaitBehind:         say("{train} waits at {subject}: {other} is ahead of it", "{train} は {subject} で待機: {other} が先行"),
	world.WaitTimetable:      say("{train} waits at {subject}: {holder} is booked to go first", "{train} は {subject} で待機: ダイヤでは {holder} が先"),
	world.WaitCongestion:     say("{train} waits at {subject}: the single line ahead is congested, and {holder} must go first", "{train} は {subject} で待機: 前方の単線区間が混雑しており、{holder} が先"),
	world.WaitSenior:         say("{train} waits at {subject}: {holder} has waited longer", "{train} は {subject} で待機: {holder} のほうが長く待っている"),
	world.WaitPriority:       say("{train} waits at {subject}: {holder} has priority", "{train} は {subject} で待機: {holder} が優先"),
	world.WaitWouldLock:      say("{train} waits at {subject}: going on could lock trains in", "{train} は {subject} で待機: 進むと行き詰まるおそれ"),
	world.WaitRouteOver:      say("{train} waits to enter at {origin}: the route of {subject} is in its way", "{train} は {origin} で進入待ち: {subject} の進路が支障"),
	world.WaitForWay:         say("{train} waits to enter at {origin}: no safe way is open to it", "{train} は {origin} で進入待ち: 安全に進める進路がない"),
	world.WaitForDirection:   say("{train} waits to enter at {origin}: the direction of {subject} is not set its way", "{train} は {origin} で進入待ち: {subject} の運転方向が未設定"),
	world.WaitForStock:       say("{train} waits to enter at {origin}: it is formed by {subject}", "{train} は {origin} で折り返しの {subject} を待つ"),
	world.WaitSilence:        say("{train} stands: its ATC receives nothing", "{train} は停止中: ATC が無信号"),
	world.WaitBrokenDown:     say("{train} stands: it has broken down", "{train} は車両故障で停止中"),
	world.WaitHeedless:       say("{train} stands: its driver is not driving", "{train} は停止中: 運転士が運転していない"),
	world.WaitTooClose:       say("{train} waits to enter at {origin}: {subject} is too close", "{train} は {origin} で進入待ち: {subject} が近すぎる"),
	world.WaitBuffer:         say("{train} waits at the buffer stop", "{train} は車止めの手前で待機"),
	world.WaitCancelledBrake: say("{train} may not move: a fall before {subject} would cancel its brake", "{train} は進めない: {subject} までの下り勾配でブレーキが効かない"),
	world.WaitStalled:        say("{train} has stalled: the climb is too steep for it", "{train} は上り勾配で起動できない"),
	world.WaitAsleep:         say("{train} stands: its driver is asleep", "{train} は停止中: 運転士が居眠り"),
	world.WaitWrecked:        say("{train} is wrecked", "{train} は事故で停止"),
	world.WaitToEnter:        say("{train} waits to enter at {origin}: block held by {subject}", "{train} は {origin} で進入待ち: 閉そく区間に {subject} が在線"),
	world.WaitTurn:           say("{train} waits to enter at {origin}: {subject} goes first", "{train} は {origin} で進入待ち: {subject} が先"),
	world.WaitOpposing:       say("{train} waits to enter at {origin}: {subject} is using the single line the other way", "{train} は {origin} で進入待ち: 対向の {subject} が単線を使用中"),
	world.WaitTooFast:        say("{train} waits to enter at {origin}: at its speed it could not stop at {subject}, whose block is held by {other}", "{train} は {origin} で進入待ち: この速度では {other} を防護する {subject} までに止まれない"),
	world.WaitBarredFall:     say("{train} may not move: {subject} would cancel its brake", "{train} は進めない: {subject}ではブレーキが効かない"),
	world.WaitWrongLine:      say("{train} stands where it cannot turn round: it has set back too far", "{train} は停止中: 退行で行き過ぎ、折り返せない"),
	world.WaitNoWay:          say("{train} waits at {subject}: no way leads from there to its destination", "{train} は {subject} で待機: 行先への進路がない"),
	world.WaitPoints:         say("{train} waits at {subject}: the points of its route are not detected", "{train} は {subject} で待機: 転てつ器の表示が出ない"),
	world.WaitHandle:         say("{train} stands until its driver takes power", "{train} は停止中: 力行していない"),
	world.WaitFollower:       say("{train} waits to enter at {origin}: {subject} is too close behind to stop", "{train} は {origin} で進入待ち: 後続の {subject} が止まれない"),
}

var alsoHeldPhrase = say(", and its block is held by {other}", "、閉そく区間に {other} が在線")

var lockedWithPhrase = say(", {holder} among them", " ({holder} など)")

// holderPhrases are added to a wait that is also on another train.
var holderPhrases = map[world.WaitReason]world.Text{
	world.WaitDark: alsoHeldPhrase, world.WaitProtection: alsoHeldPhrase, world.WaitOverrun: alsoHeldPhrase,
	world.WaitForWay: say(", because of {other}", " ({other} のため)"),
}

// Wait says why a train, which is fitted with a system, waits. It is empty for one that does not.
func (n *Narrator) Wait(train world.TrainID, system signaling.System, w world.Wait) string {
	pairs := []string{
		"{train}", n.train(train), "{subject}", n.landmark(train, w.Landmark),
		"{other}", n.train(w.On()), "{origin}", n.Place(n.layout.Services[train].From),
	}
	text := n.fill(waitPhrases[w.Reason], append(pairs, "{system}", systemName(system), "{holder}", n.train(w.Holder))...)
	if w.On() != world.None {
		text += n.fill(holderPhrases[w.Reason], pairs...)
	}
	if w.Reason == world.WaitWouldLock && w.Holder != world.None {
		text += n.fill(lockedWithPhrase, "{holder}", n.train(w.Holder))
	}
	return text
}
