package words

import (
	"cmp"
	"fmt"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var (
	signalMended  = say("signal {target} is mended", "信号機 {target} が復旧")
	circuitMended = say("the track circuit of {target} is mended", "{target} の軌道回路が復旧")
	linkMended    = say("the CTC link of {target} is mended", "{target} の CTC 回線が復旧")
	pointsMended  = say("points {target} are mended", "転てつ器 {target} が復旧")
	driverMended  = say("the driver of {target} is alert again", "{target} の運転士が注意を取り戻す")
)

// faultPhrases is keyed by the names that scenarios use.
var faultPhrases = map[string]struct{ began, ended world.Text }{
	"dark-signal":               {say("signal {target} is dark", "信号機 {target} が消灯"), say("signal {target} is lit again", "信号機 {target} が再点灯")},
	"lamp-out":                  {say("signal {target} has lost its {lamp} lamp", "信号機 {target} の{lamp}色灯が球切れ"), signalMended},
	"stuck-signal":              {say("signal {target} is stuck at {aspect}", "信号機 {target} が {aspect} 現示のまま固着"), signalMended},
	"track-circuit-down":        {say("the track circuit of {target} is down", "{target} の軌道回路が不正落下"), circuitMended},
	"loss-of-shunt":             {say("the track circuit of {target} detects no train", "{target} の軌道回路が短絡不良"), circuitMended},
	"beacon-dead":               {say("the beacons of {target} are dead", "{target} の地上子が故障"), say("the beacons of {target} are mended", "{target} の地上子が復旧")},
	"protection-cut-out":        {say("the protection of {target} is cut out", "{target} の保安装置が開放"), say("the protection of {target} is cut in", "{target} の保安装置が復位")},
	"atc-silent":                {say("the ATC of {target} receives nothing", "{target} の ATC が無信号"), say("the ATC of {target} receives again", "{target} の ATC が受信を再開")},
	"weak-brake":                {say("the brakes of {target} give only {factor} %", "{target} のブレーキ力が {factor} % に低下"), say("the brakes of {target} are sound again", "{target} のブレーキが回復")},
	"breakdown":                 {say("{target} breaks down", "{target} が車両故障"), say("{target} is repaired", "{target} の故障が復旧")},
	"driver-asleep":             {say("the driver of {target} is asleep", "{target} の運転士が居眠り"), say("the driver of {target} wakes", "{target} の運転士が目を覚ます")},
	"driver-distracted":         {say("the attention of the driver of {target} is elsewhere", "{target} の運転士の注意が運転からそれる"), driverMended},
	"driver-acknowledges-only":  {say("the driver of {target} only acknowledges alarms", "{target} の運転士は確認扱いをするだけ"), driverMended},
	"driver-misses-signal":      {say("the driver of {target} misses {signal}", "{target} の運転士が {signal} を見落とす"), driverMended},
	"driver-ignores-dark":       {say("the driver of {target} ignores dark signals", "{target} の運転士が消灯した信号を無視"), driverMended},
	"driver-takes-wrong-signal": {say("the driver of {target} would act on another train's signal", "{target} の運転士は他列車への現示を取り違える"), driverMended},
	"false-departure":           {say("the driver of {target} leaves without the signal", "{target} の運転士が出発信号を見ずに発車"), driverMended},
	"direction-wire-cut":        {say("the direction wire of {target} is cut", "{target} の方向回線が断線"), say("the direction wire of {target} is mended", "{target} の方向回線が復旧")},
	"relay-stuck":               {say("relay {relay} of {target} is stuck {state}", "{target} のリレー {relay} が{state}したまま固着"), say("relay {relay} of {target} moves again", "{target} のリレー {relay} が復旧")},
	"ctc-delay":                 {say("the CTC link of {target} lags by {delay}", "{target} の CTC 回線が {delay} 遅延"), linkMended},
	"ctc-link-down":             {say("the CTC link of {target} is down", "{target} の CTC 回線が不通"), linkMended},
	"points-stuck":              {say("points {target} will not throw", "転てつ器 {target} が転換不能"), pointsMended},
	"points-undetected":         {say("points {target} have lost their detection", "転てつ器 {target} の表示が出ない"), pointsMended},
	"points-open":               {say("points {target} stand open, and are still detected", "転てつ器 {target} が密着不良のまま表示を出す"), pointsMended},
}

var relayPhrases = map[bool]world.Text{true: say("up", "扛上"), false: say("down", "落下")}

var lampPhrases = map[signaling.Lamps]world.Text{
	signaling.RedLamp: say("red", "赤"), signaling.YellowLamp: say("yellow", "黄"), signaling.GreenLamp: say("green", "緑"),
}

// Fault is the part of a sim.Fault that its sentences mention.
type Fault struct {
	Kind, Target  string
	Lamp          signaling.Lamps
	Aspect        signaling.Aspect
	Factor        world.Share
	Signal, Relay string
	Up            bool
	Delay         unit.Duration
}

// FaultBegan says what goes wrong: "signal S3 is dark". A fault of an unknown kind is given by that kind.
func FaultBegan(f Fault, language world.Language) string {
	phrases, known := faultPhrases[f.Kind]
	if !known {
		return f.Kind
	}
	return f.fill(phrases.began, language)
}

// FaultEnded says that a fault is over.
func FaultEnded(f Fault, language world.Language) string {
	return f.fill(faultPhrases[f.Kind].ended, language)
}

func (f *Fault) fill(text world.Text, language world.Language) string {
	return text.Fill(language, "{target}", cmp.Or(f.Target, wholeLinePhrase.In(language)), "{lamp}", lampPhrases[f.Lamp].In(language), "{aspect}", f.Aspect.String(),
		"{factor}", fmt.Sprint(100*float64(f.Factor)/float64(world.Whole)), "{signal}", f.Signal,
		"{relay}", f.Relay, "{state}", relayPhrases[f.Up].In(language), "{delay}", f.Delay.String())
}
