package words

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

var refusalPhrases = map[world.RefusalReason]world.Text{
	world.NotOnLine:            say("{train} is not on the line", "{train} は在線していない"),
	world.NoBell:               say("no bell is ringing in {train}", "{train} の警報は鳴っていない"),
	world.NoRadio:              say("this line has no protection radio", "この線区に防護無線はない"),
	world.NotAtSignal:          say("{train} does not stand at a signal that is against it", "{train} は停止信号の手前で止まっていない"),
	world.NeedsHandSignal:      say("{subject} is passed only on a hand signal", "{subject} は代用手信号でしか越えられない"),
	world.NoDegradedWorking:    say("the rules let no train pass {subject} at stop", "規則により {subject} の停止現示は越えられない"),
	world.NoSuchRoute:          say("{subject} has no such route", "{subject} にその進路はない"),
	world.RouteNotSet:          say("the route of {subject} is not set", "{subject} の進路は構成されていない"),
	world.RouteConflicts:       say("interlocking: it conflicts with the route of {subject}", "連鎖: {subject} の進路と競合"),
	world.RouteLocked:          say("route locking: a train is in the route of {subject}", "進路鎖錠: {subject} の進路に列車がいる"),
	world.ApproachLocked:       say("approach locking holds the cancelled route of {subject}", "接近鎖錠: 取り消した {subject} の進路が鎖錠中"),
	world.TrackLocked:          say("detector locking: {subject} is occupied", "てっ査鎖錠: {subject} に在線"),
	world.TrackOccupied:        say("track locking: {subject} is occupied", "軌道回路 {subject} に在線"),
	world.TooLateToCancel:      say("approach locking: {subject} is too near to stop", "接近鎖錠: {subject} が止まれない"),
	world.LineInUse:            say("the single line is in use by {subject}", "{subject} が単線を使用中"),
	world.LeverLockedByRoute:   say("the direction is locked by the route of {subject}", "方向鎖錠: {subject} の進路が構成中"),
	world.LeverLockedBySection: say("the direction is locked while {subject} is not proved empty", "方向鎖錠: {subject} に列車がないことが確かめられない"),
	world.LeversDisagree:       say("the direction of {subject} holds until the other station's lever is at receive", "{subject} の方向は、相手駅のてこが到着側になるまで変わらない"),
	world.LineDead:             say("the direction circuit of {subject} does not answer", "{subject} の方向回線が応答しない"),
	world.DirectionNotSet:      say("direction locking: {subject} is not set this way", "方向鎖錠: {subject} はこの方向に設定されていない"),
	world.NoSuchControl:        say("the circuit of {subject} has no such lever or button", "{subject} の回路にそのてこやボタンはない"),
	world.NotProvedBack:        say("the direction stays locked: nothing proves that the train is back out of {subject}", "方向鎖錠: 列車が {subject} から戻ったことが確かめられない"),
	world.NotAtSingleLine:      say("{train} does not stand at a starting signal into a single section", "{train} は単線区間への出発信号機の手前にいない"),
	world.NotStanding:          say("{train} is not standing with its journey ahead of it", "{train} は途中で停止していない"),
	world.CannotMove:           say("{train} is parked or wrecked", "{train} は留置中か事故で動けない"),
	world.NotByHand:            say("no person is driving {train}", "{train} は手動運転中ではない"),
	world.NoSuchFault:          say("there is no such fault to mend", "その故障は起きていない"),
	world.NoWayBack:            say("{train} is in no single section, or does not fit the station behind", "{train} は単線区間にいないか、手前の駅に収まらない"),
}

var timeLockedPhrase = say("time locking holds the cancelled route of {subject}", "保留鎖錠: 取り消した {subject} の進路が鎖錠中")

// lacksApproach reports whether no route of a signal has approach circuits, so that each is held for its time whenever it is cancelled.
func (n *Narrator) lacksApproach(id world.SignalID) bool {
	name, locking := n.layout.Line.Signals[id].ID, n.layout.Locking
	return locking != nil && !locking.ApproachBySight && !slices.ContainsFunc(n.layout.Interlocking().Table.Routes, func(r interlocking.Route) bool {
		return r.Entry == name && len(r.Approach) > 0
	})
}

// Refusal says why a command was refused. The action and the train are named as the command gave them.
func (n *Narrator) Refusal(e *world.Event, action, train string) string {
	phrase := refusalPhrases[e.Refusal]
	if e.Refusal == world.ApproachLocked && n.lacksApproach(world.SignalID(e.Landmark.Index)) {
		phrase = timeLockedPhrase
	}
	reason := n.fill(phrase, "{train}", train, "{subject}", n.landmark(world.None, e.Landmark))
	return n.fill(eventPhrases[world.Refused].text, "{action}", action, "{reason}", reason)
}
