package sim

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Action is a thing that a person can do, by the name that scenarios use.
type Action string

// The actions.
const (
	// Acknowledge answers the bell of ATS.
	Acknowledge Action = "acknowledge"
	// Authorise lets a train pass the block signal that it stands at.
	Authorise Action = "authorise"
	// HandSignal lets it pass a home or starting signal.
	HandSignal Action = "hand-signal"
	// Pilotman sends it into a single section whose block has failed.
	Pilotman Action = "pilotman"
	// SetBack returns it from a single section to the station that it came from.
	SetBack Action = "set-back"
	// ProtectionRadio sends the alarm from a train.
	ProtectionRadio Action = "protection-radio"
	// SetRoute and CancelRoute work a station's signal.
	SetRoute    Action = "set-route"
	CancelRoute Action = "cancel-route"
	// LeverSend and LeverReceive move a station's direction lever.
	LeverSend    Action = "lever-send"
	LeverReceive Action = "lever-receive"
	// Release presses its set-back release button.
	Release Action = "release"
	// SubstituteOn and SubstituteOff move its substitute home lever.
	SubstituteOn  Action = "substitute-on"
	SubstituteOff Action = "substitute-off"
	// Drive takes a train over, if need be, and moves its handle. HandBack returns it to its driver.
	Drive    Action = "drive"
	HandBack Action = "hand-back"
	// DispatchManual and DispatchAuto take over the dispatcher's work, and give it back.
	DispatchManual Action = "dispatch-manual"
	DispatchAuto   Action = "dispatch-auto"
	// Mend ends a fault.
	Mend Action = "mend"
	// ThrowPoints moves points by their own lever.
	ThrowPoints Action = "throw-points"
)

// Command is an action at a tick. One that cannot be carried out then gives an
// event of the kind "refused", which says why.
type Command struct {
	At unit.Time
	Do Action
	// Of the rest, an action uses those that its Keys name.
	Train, Signal string
	// Track is where a home signal's route leads, from 1, or 0 for the first that is free.
	Track int
	// Station has the lever or the button, for the section that leads Toward another.
	Station, Toward string
	Notch           world.Notch
	// Kind and Target are those of the fault to mend.
	Kind   FaultKind
	Target string
	// Exit is the signal or the end of the track at which a route ends, or the route's own name, or empty for any.
	Exit   string
	Points string
	Lie    interlocking.Lie
}

// name is how a refusal speaks of a command. Its reason does not say which points were meant, so they are given here.
func (c *Command) name() string {
	if c.Do == ThrowPoints {
		return string(c.Do) + " " + c.Points
	}
	return string(c.Do)
}

// boundCommand is a command whose names have been looked up.
type boundCommand struct {
	Command
	train   world.TrainID
	signal  world.SignalID
	sites   []faultSite
	section world.SectionID
	end     relay.End
}
