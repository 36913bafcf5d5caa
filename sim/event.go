package sim

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Event is something that happened, in words.
type Event struct {
	Time unit.Time
	// Kind is a stable name, such as "aspect" or "intervention".
	Kind string
	Text string
	// Train is the id of the train concerned, if any. Position and Speed are its.
	Train    string
	Position unit.Length
	Speed    unit.Speed
	// On is the track or the branch of Position. It is empty on a plain line.
	On string
	// Signal is the id of the signal concerned, if any.
	Signal string
	// Aspect is set for the kind "aspect".
	Aspect signaling.Aspect
}
