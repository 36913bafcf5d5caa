package words

import (
	"cmp"
	"fmt"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// eventPhrases gives each kind of event its stable name and its words. Waits and
// faults have their words in files of their own.
var eventPhrases = map[world.EventKind]struct {
	name string
	text world.Text
}{
	world.AspectChanged:     {"aspect", say("{subject} shows {aspect}", "{subject} の現示: {aspect}")},
	world.Joined:            {"join", say("{train} is on the line at {position}", "{train} が {position} に在線")},
	world.Departed:          {"depart", say("{train} leaves {subject}", "{train} が {subject} を発車")},
	world.Arrived:           {"arrive", say("{train} arrives at {subject}", "{train} が {subject} に到着")},
	world.MissedStop:        {"missed-stop", say("{train} runs through its stop at {subject}", "{train} が停車駅 {subject} を通過")},
	world.Overshot:          {"overshoot", say("{train} overshoots its stop at {subject}, and stands at {position}", "{train} が {subject} の停止位置を過ぎて {position} で停止")},
	world.CameToRest:        {"stand", say("{train} comes to rest at {position}", "{train} が {position} で停止")},
	world.Waits:             {name: "wait"},
	world.LeftLine:          {"leave", say("{train} leaves the line", "{train} が運転を終了")},
	world.Warned:            {"warning", say("{system} warns {train} at {speed} of {subject}{room}", "{system} が {speed} の {train} に警報: {subject}{room}")},
	world.Intervened:        {"intervention", say("{system} applies the {brake} brake of {train} at {speed}, for {subject}{room}", "{system} が {speed} の {train} に{brake}ブレーキ: {subject}{room}")},
	world.BrakeReleased:     {"release", say("{system} releases the brake of {train} at {speed}", "{system} が {train} のブレーキを {speed} で緩解")},
	world.DriverEmergency:   {"driver-emergency", say("the driver of {train} applies the emergency brake at {speed}, for {subject}", "{train} の運転士が {speed} で非常ブレーキ: {subject}")},
	world.FaultBegan:        {name: "fault"},
	world.FaultEnded:        {name: "repair"},
	world.PassedAtStop:      {"signal-passed-at-stop", say("{train} passes {subject}, which shows {aspect}, at {speed}", "{train} が {subject} ({aspect}) を {speed} で冒進")},
	world.SharedBlock:       {"block-violation", say("{train} enters the block of {subject}, which holds {other}", "{train} が {other} のいる {subject} の閉そく区間に進入")},
	world.Overspeed:         {"overspeed", say("{train} runs at {speed} under a limit of {limit}, at {position}", "{train} が {position} で制限 {limit} の区間を {speed} で走行")},
	world.Collided:          {"collision", say("{train} hits {subject} at {speed}, at {position}", "{train} が {position} で {subject} に {speed} で衝突")},
	world.Derailed:          {"derailment", say("{train} overturns at {speed} in {subject}", "{train} が {subject}を {speed} で走行して脱線転覆")},
	world.Alarmed:           {"alarm", say("{system} rings in {train} for {subject}{room}", "{train} で {system} の警報が鳴動: {subject}{room}")},
	world.Acknowledged:      {"acknowledgement", say("the driver of {train} acknowledges, which ends the protection for {subject}", "{train} の運転士が確認扱い: 以後 {subject} への防護はない")},
	world.WentOnSight:       {"on-sight", say("the driver of {train} goes on past {subject} alone, on sight", "{train} が {subject} を越えて無閉そく運転を開始")},
	world.Authorised:        {"authority", say("the dispatcher lets {train} go on past {subject}, on sight", "指令が {train} に {subject} からの閉そく指示運転を指示")},
	world.HandSignalled:     {"hand-signal", say("a hand signal lets {train} pass {subject}", "{train} に {subject} の代用手信号を現示")},
	world.AuthorityWithheld: {"authority-withheld", say("the dispatcher keeps {train} at {subject}, since {other} is beyond it", "{other} が内方にいるため、指令は {train} を {subject} で抑止")},
	world.Misled:            {"wrong-signal", say("the driver of {train} acts on the {aspect} of {subject}, which is for the train ahead", "{train} の運転士が先行列車に対する {subject} の {aspect} 現示を見て加速")},
	world.RadioAlarm:        {"radio-alarm", say("{train} sends the radio alarm", "{train} が防護無線を発報")},
	world.RouteMade:         {"route-set", say("the route of {subject} is set, for track {track}", "{subject} の進路 ({track} 番線) を構成")},
	world.RouteWithdrawn:    {"route-cancelled", say("the route of {subject} is cancelled", "{subject} の進路を取消")},
	world.DirectionSet:      {"direction", say("the direction is set from {from} to {to}", "運転方向を {from} から {to} に設定")},
	world.Piloted:           {"pilotman", say("the pilotman rides with {train} through {subject}, whose block is out of use", "{subject} で指導通信式を施行: {train} に指導者が同乗")},
	world.BlockRestored:     {"block-restored", say("{subject} is found empty, and its block is put back into use", "{subject} に列車がないことを確かめ、閉そくを復帰")},
	world.SetsBack:          {"set-back", say("{train} sets back out of {subject}", "{train} が {subject} から退行を開始")},
	world.HasSetBack:        {"set-back-done", say("{train} is back at the platform", "{train} がホームに戻る")},
	world.Forms:             {"forms", say("{train} forms {subject}", "{train} が {subject} になる")},
	world.TakenOver:         {"take-over", say("a person takes the controls of {train}", "{train} を手動で運転")},
	world.HandedBack:        {"hand-back", say("the driver of {train} takes the controls again", "{train} の運転を運転士に戻す")},
	world.PanelTakenOver:    {"take-over", say("a person takes over the dispatcher's panel", "指令を手動に切替")},
	world.PanelHandedBack:   {"hand-back", say("the dispatcher takes the panel again", "指令を自動に戻す")},
	world.PassedTooFast:     {"aspect-speed", say("{train} passes {subject} at {speed}, though its {aspect} allows {limit}", "{train} が {subject} ({aspect}、{limit} 以下) を {speed} で通過")},
	world.TooFastOnSight:    {"on-sight-speed", say("{train} runs on sight at more than {limit}", "{train} が目視運転中に {limit} を超過")},
	world.DisplayStale:      {"ctc-stale", say("the CTC display of {subject} is stale", "{subject} の CTC 表示が古い")},
	world.DisplayCurrent:    {"ctc-current", say("the CTC display of {subject} has caught up", "{subject} の CTC 表示が追いつく")},
	world.OpposedInSection:  {"block-violation", say("{train} enters {subject}, in which {other} runs the other way", "{train} が対向の {other} のいる {subject} に進入")},
	world.PointsMoved:       {"points", say("{subject} lie {lie}", "{subject}が{lie}に転換")},
	world.PointsClamped:     {"points-clamped", say("staff wind {subject} {lie} by hand, and clamp them", "係員が{subject}を手回しで{lie}にして鎖錠")},
	world.Reversed:          {"reverse", say("{train} changes ends at {subject}", "{train} が {subject} で折り返す")},
	world.RanThrough:        {"run-through", say("{train} runs through {subject} at {speed}, and damages them", "{train} が {speed} で{subject}を割り出して損傷")},
	world.Refused:           {"refused", say("{action} is refused: {reason}", "{action} は扱えない: {reason}")},
}

var brakePhrases = [...]world.Text{
	signaling.ServiceBrake:   say("service", "常用"),
	signaling.EmergencyBrake: say("emergency", "非常"),
}

var (
	darkPhrase   = say("nothing", "消灯")
	roomPhrase   = say(", {room} ahead", " まで {room}")
	headOnPhrase = say("{train} and {subject} collide head-on at a closing speed of {limit} ({speed} and {struck}), at {position}",
		"{train} ({speed}) と {subject} ({struck}) が {position} で正面衝突: 相対速度 {limit}")
	sidePhrase       = say("{train} hits the side of {subject} at {speed}, at {position}", "{train} が {position} で {subject} の側面に {speed} で衝突")
	sideSwipePhrase  = say("{train} ({speed}) hits the side of {subject} ({struck}), at {position}", "{train} ({speed}) が {position} で {subject} ({struck}) の側面に衝突")
	openPointsPhrase = say("{train} derails at {speed} on {subject}, which are not closed", "{train} が {speed} で、密着していない{subject}に進入して脱線")
	movedUnderPhrase = say("{train} derails at {speed}: {subject} move under it", "{train} の通過中 ({speed}) に{subject}が途中転換して脱線")
	namedRoutePhrase = say("route {route} is set", "進路 {route} を構成")
	liePhrases       = [...]world.Text{say("normal", "定位"), say("reverse", "反位"), say("neither way", "中間位置")}
	rearEndPhrase    = say("{train} runs into the rear of {subject} at a closing speed of {limit} ({speed} against {struck}), at {position}",
		"{train} ({speed}) が {position} で {subject} ({struck}) に追突: 相対速度 {limit}")
)

// EventName returns the stable name of a kind of event, such as "aspect".
func EventName(kind world.EventKind) string { return eventPhrases[kind].name }

// Event says what happened. The events that need more than the layout to be told
// go to Wait, Refusal, Display, FaultBegan and FaultEnded instead.
func (n *Narrator) Event(e *world.Event) string {
	if e.Kind == world.DirectionSet {
		ends := n.sections[e.Landmark.Index].Ends
		return n.fill(eventPhrases[e.Kind].text, "{from}", ends[e.End], "{to}", ends[e.End.Far()])
	}
	if e.Kind == world.RouteMade && !n.layout.IsPlainLine() {
		return n.fill(namedRoutePhrase, "{route}", n.layout.Interlocking().Table.Routes[e.Route].ID)
	}
	aspect, room := e.Aspect.String(), ""
	if e.Aspect == signaling.Dark {
		aspect = darkPhrase.In(n.language)
	}
	pairs := []string{"{subject}", n.landmark(e.Train, e.Landmark), "{aspect}", aspect, "{track}", fmt.Sprint(e.Track), "{lie}", liePhrases[e.Track&1].In(n.language)}
	if e.Train != world.None {
		if e.Room > 0 {
			room = n.fill(roomPhrase, "{room}", e.Room.String())
		}
		pairs = append(pairs, "{train}", n.train(e.Train), "{other}", n.train(e.Wait.Holder),
			"{position}", n.layout.Describe(e.Position), "{speed}", e.Speed.String(), "{limit}", e.Limit.String(), "{room}", room,
			"{system}", systemName(e.System), "{brake}", brakePhrases[e.Brake].In(n.language))
	}
	if e.Kind == world.Collided && e.Landmark.Kind == signaling.TrainLandmark {
		return n.fill(collisionPhrase(e), append(pairs, "{struck}", StruckSpeed(e).String())...)
	}
	if e.Kind == world.Derailed && e.Landmark.Kind == signaling.PointsLandmark {
		return n.fill(map[bool]world.Text{false: openPointsPhrase, true: movedUnderPhrase}[e.Sideways], pairs...)
	}
	return n.fill(eventPhrases[e.Kind].text, pairs...)
}

// collisionPhrase gives the closing speed wherever that is not the speed of the train that struck.
func collisionPhrase(e *world.Event) world.Text {
	switch {
	case e.Sideways && e.OtherSpeed > 0:
		return sideSwipePhrase
	case e.Sideways:
		return sidePhrase
	case e.Limit > e.Speed:
		return headOnPhrase
	case e.Limit < e.Speed:
		return rearEndPhrase
	}
	return eventPhrases[e.Kind].text
}

// StruckSpeed returns the speed of the train that was struck in a collision, whichever way it ran.
func StruckSpeed(e *world.Event) unit.Speed {
	if e.Sideways {
		return e.OtherSpeed
	}
	return max(e.Limit-e.Speed, e.Speed-e.Limit)
}

// Display says that the CTC display of a station, or with none of the whole line, is stale or has caught up.
func (n *Narrator) Display(kind world.EventKind, station string) string {
	return n.fill(eventPhrases[kind].text, "{subject}", cmp.Or(station, n.fill(wholeLinePhrase)))
}
