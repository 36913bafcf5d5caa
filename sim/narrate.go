package sim

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

func (s *Simulation) narrate(e *world.Event) Event {
	event := Event{Time: e.Time, Kind: words.EventName(e.Kind), Text: s.eventText(e), Aspect: e.Aspect}
	if e.Train != world.None {
		event.Train, event.Position, event.Speed = s.trainName(e.Train), e.Position, e.Speed
		event.On = s.On(e.Position)
	}
	if e.Landmark.Kind == signaling.SignalLandmark {
		event.Signal = s.world.Line.Signals[e.Landmark.Index].ID
	}
	return event
}

// On returns the id of the track or the branch on which a position lies. It is empty on a plain line.
func (s *Simulation) On(position unit.Length) string {
	if s.world.IsPlainLine() {
		return ""
	}
	alignment, _ := s.world.Locate(position)
	return alignment.ID
}

// eventText gathers what the narrator needs to know of the run to tell an event.
func (s *Simulation) eventText(e *world.Event) string {
	switch e.Kind {
	case world.Waits:
		return s.WaitText(e.Train, e.Wait)
	case world.FaultBegan:
		return s.faults[e.Landmark.Index].Describe(s.options.Language)
	case world.FaultEnded:
		return words.FaultEnded(s.faults[e.Landmark.Index].details(), s.options.Language)
	case world.Refused:
		command := &s.commands[e.Command]
		return s.narrator.Refusal(e, command.name(), command.Train)
	case world.DisplayStale, world.DisplayCurrent:
		return s.narrator.Display(e.Kind, s.monitors.links[e.Landmark.Index].station)
	default:
		return s.narrator.Event(e)
	}
}

// WaitText says why a train waits: "101M waits at S4: block held by 55". It is
// empty for a train that does not.
func (s *Simulation) WaitText(train world.TrainID, w world.Wait) string {
	return s.narrator.Wait(train, s.world.Fitted(train), w)
}

func (s *Simulation) hazardText(danger signaling.Landmark) string {
	dark := danger.Kind == signaling.SignalLandmark && s.world.Shown(world.SignalID(danger.Index)) == signaling.Dark
	return s.narrator.Hazard(danger, dark)
}
