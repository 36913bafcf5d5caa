package world

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// SetRoute sets the route of a station's signal. That of a home signal leads to
// a track, counted from 1, or with 0 to the first that is free.
func (w *World) SetRoute(id SignalID, track int) Refusal {
	return w.SetRouteTo(id, "", track)
}

// SetRouteTo is SetRoute for the route that ends at an exit, or has that name. With "" any will do.
func (w *World) SetRouteTo(id SignalID, exit string, track int) Refusal {
	route := w.parts.Lineside.ChooseRoute(plan.SignalID(id), exit, track)
	if route == None {
		return refusalFrom(report.Refusal{Reason: report.NoSuchRoute, By: report.Signal(plan.SignalID(id))})
	}
	return refusalFrom(w.parts.Lineside.SetRoute(route, None))
}

// CancelRoute puts a station's signal back to stop. The route stays locked for a
// time if a train is near. Under approach locking by sight, no one does it to a train that could not stop.
func (w *World) CancelRoute(id SignalID) Refusal {
	return refusalFrom(w.parts.Traffic.CancelRouteByHand(plan.SignalID(id)))
}

// SetLever moves a station's direction lever to send or to receive. The lever
// always moves. The refusal says why the direction has not followed it.
func (w *World) SetLever(id SectionID, end relay.End, send bool) Refusal {
	return refusalFrom(w.parts.Lineside.SetLever(w.section(id), end, send))
}

// Work moves a lever or a button of a section's direction circuit.
func (w *World) Work(id SectionID, end relay.End, control relay.Input, up bool) Refusal {
	return refusalFrom(w.parts.Lineside.Work(w.section(id), end, control, up))
}

// PressRelease presses and lets go of a station's set-back release button.
func (w *World) PressRelease(id SectionID, end relay.End) Refusal {
	return refusalFrom(w.parts.Lineside.PressRelease(w.section(id), end))
}

// DispatchByHand leaves all of the dispatcher's work to commands from now on,
// or gives it back. Routes that are set stay, where a train needs them.
func (w *World) DispatchByHand(byHand bool) {
	if w.parts.Dispatcher.HandOver(byHand) {
		w.parts.Traffic.WakeAll()
	}
}

// DispatchedByHand reports whether the dispatcher's work is left to commands.
func (w *World) DispatchedByHand() bool { return w.parts.Dispatcher.ByHand() }

// Authorise lets a train pass the signal that it stands at, on the word of a
// person. Nothing checks that person's judgement.
func (w *World) Authorise(id TrainID, permission signaling.Permission) Refusal {
	return refusalFrom(w.parts.Staff.Authorise(plan.TrainID(id), permission))
}

// Pilot sends a train that stands at a starting signal into a single section
// with the pilotman (指導通信式). The block is out of use until it has arrived,
// and both stations first confirm that the section is empty.
func (w *World) Pilot(id TrainID) Refusal { return refusalFrom(w.parts.Staff.Pilot(plan.TrainID(id))) }

// SetBack has a train that stands in a single section, or on the points that
// lead to it, go back to the station that it came from (退行). It runs on sight,
// stops at the platform, and then takes up its journey again.
func (w *World) SetBack(id TrainID) Refusal {
	return refusalFrom(w.parts.Staff.SetBack(plan.TrainID(id)))
}

// Drive puts a person in the cab, in place of the model driver and its faults,
// with the handle at a notch. The protection acts as ever.
func (w *World) Drive(id TrainID, notch Notch) Refusal {
	return refusalFrom(w.parts.Traffic.Drive(plan.TrainID(id), train.Notch(notch)))
}

// HandBack returns a train to the model driver.
func (w *World) HandBack(id TrainID) Refusal {
	return refusalFrom(w.parts.Traffic.HandBack(plan.TrainID(id)))
}

// Acknowledge presses the button of a train's ATS in this tick.
func (w *World) Acknowledge(id TrainID) Refusal {
	return refusalFrom(w.parts.Traffic.Acknowledge(plan.TrainID(id)))
}

// SendAlarm sends the protection radio's alarm from a train on the line.
func (w *World) SendAlarm(id TrainID) Refusal {
	return refusalFrom(w.parts.Traffic.SendAlarm(plan.TrainID(id)))
}
