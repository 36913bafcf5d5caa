package words

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// Omission is something that was not done, or not provided, and so made no event.
type Omission uint8

// The omissions.
const (
	SlowedTooLate Omission = iota
	DidNotStop
	TooLittleWarning
	BrakesTooWeak
	NoSignal
	WreckUndetected
	NoRadio
	NoProtection
	NoPattern
	WrongTable
	PointsUnlocked
	NoFlankOrOverlap
)

var omissionPhrases = [...]world.Text{
	SlowedTooLate:    say("the driver of {train} did not slow in time", "{train} の運転士の減速が間に合わない"),
	DidNotStop:       say("the driver of {train} did not stop short of {subject}", "{train} の運転士が手前で止めない: {subject}"),
	TooLittleWarning: say("{train} had too little warning of {subject}", "{train} への予告が足りない: {subject}"),
	BrakesTooWeak:    say("the brakes of {train} could not slow it enough for {subject}", "{train} のブレーキでは減速しきれない: {subject}"),
	NoSignal:         say("no signal kept {train} from {subject}", "{train} を {subject} の手前で止める信号がない"),
	WreckUndetected:  say("{subject} fouls this track, and no track circuit detects that", "{subject}がこの線路を支障しているが、軌道回路は検知しない"),
	NoRadio:          say("there is no protection radio to stop other trains", "他の列車を止める防護無線がない"),
	NoProtection:     say("the line has no train protection", "この線区に保安装置はない"),
	NoPattern:        say("{system} has no pattern for {subject}", "{system} には、{subject}に対するパターンがない"),
	WrongTable:       say("the interlocking table let {train} come to {subject}", "連動図表が {train} の進入を許した: {subject}"),
	NoFlankOrOverlap: say("no overlap or flank protection kept {train} and {subject} apart", "{train} と {subject} を隔てる過走防護も側面防護もない"),
	PointsUnlocked:   say("nothing locked {subject} for {train}", "{train} に対して{subject}が鎖錠されていない"),
}

// Omission says what was lacking as a train, which is fitted with a system, came to a danger.
func (n *Narrator) Omission(what Omission, train world.TrainID, system signaling.System, danger signaling.Landmark) string {
	return n.fill(omissionPhrases[what], "{train}", n.train(train), "{system}", systemName(system), "{subject}", n.landmark(train, danger))
}

// Excuse is why a driver is not to blame for an event.
type Excuse uint8

// The excuses.
const (
	NoExcuse Excuse = iota
	AllowedByRule
	Unwarned
	BeyondBrakes
)

var excusePhrases = [...]world.Text{
	AllowedByRule: say(": the rules ask for no word from the dispatcher", " (規則は指令の確認を求めていない)"),
	Unwarned:      say(": it came with too little warning", " (予告が足りず、減速しきれない)"),
	BeyondBrakes:  say(": its brakes could not prevent that", " (ブレーキでは抑えきれない)"),
}

// Excused adds an excuse to the sentence of an event.
func (n *Narrator) Excused(event string, why Excuse) string {
	return event + n.fill(excusePhrases[why])
}
