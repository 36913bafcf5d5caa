package world

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// OnLine lists the trains on the line, in order. Do not change or keep it.
func (w *World) OnLine() []TrainID { return asIDs[TrainID](w.parts.Traffic.OnLine()) }

// Occupants lists the trains that truly stand on a circuit. Do not change or keep it.
func (w *World) Occupants(id CircuitID) []TrainID {
	return asIDs[TrainID](w.parts.Traffic.Occupants(plan.CircuitID(id)))
}

// Under lists the circuits under a train, from its tail. Do not change or keep it.
func (w *World) Under(id TrainID) []CircuitID {
	if w.under == nil {
		w.under = make([][]CircuitID, len(w.Services))
	}
	w.under[id] = w.under[id][:0]
	for _, passage := range w.train(id).Under {
		w.under[id] = append(w.under[id], CircuitID(w.built.Passages[passage].Circuit))
	}
	w.under[id] = slices.Compact(w.under[id])
	return w.under[id]
}

// Passages lists those of the interlocking's site under a train, from its tail. Do not change or keep it.
func (w *World) Passages(id TrainID) []interlocking.Passage { return w.train(id).Under }

// Turns counts the times that a train has changed ends. Its odometer begins afresh at each.
func (w *World) Turns(id TrainID) int { return w.train(id).Turns }

// Position returns where a reading of a train's odometer lies, on the way that it is taking.
func (w *World) Position(id TrainID, reading unit.Length) unit.Length {
	return w.train(id).Way.Position(reading)
}

// Reading undoes Position, and reports whether the train's way passes there. If it does so twice, the first time beyond its tail counts.
func (w *World) Reading(id TrainID, position unit.Length) (unit.Length, bool) {
	t := w.train(id)
	reading := t.Way.Abreast(position, t.Tail())
	return reading, reading != path.Off
}

// Motion returns how a train moves. Do not change it.
func (w *World) Motion(id TrainID) *Motion { return (*Motion)(&w.train(id).Motion) }

// Heading returns the direction in which a train moves along the track under its head.
func (w *World) Heading(id TrainID) Direction {
	t := w.train(id)
	return Direction(t.Way.LegAt(t.Head).Direction)
}

// Phase returns the stage of a train's journey.
func (w *World) Phase(id TrainID) Phase { return Phase(w.train(id).Phase) }

// Fitted returns the protection of the track that a train is on, cut out or not.
func (w *World) Fitted(id TrainID) signaling.System { return w.train(id).Fitted }

// TrainState is a train at one tick.
type TrainState struct {
	ID        TrainID
	Phase     Phase
	Direction Direction
	// Track is the track under the head, or empty off the line.
	Track string
	// Circuit is the track circuit under the head, on the line.
	Circuit CircuitID
	// Head and Tail are positions on the line.
	Head, Tail unit.Length
	Speed      unit.Speed
	// TopSpeed is the highest speed so far.
	TopSpeed unit.Speed
	// Curves are those where the train is.
	Curves               Curves
	Warning, Bell, Chime bool
	// OnSight is set from an authority to pass a signal until the next main signal.
	OnSight bool
	Brake   signaling.Application
	Wait    Wait
	Failure TrainFailure
	// ByHand is set while a person drives. Otherwise Notch is the nearest to what the model driver does.
	ByHand bool
	Notch  Notch
}

// TrainState returns a train at a tick between the present and its next decision.
func (w *World) TrainState(id TrainID, now unit.Time) TrainState {
	t := w.train(id)
	head, speed, desk := t.Head, t.Speed, t.Desk()
	state := TrainState{
		ID: id, Phase: Phase(t.Phase), Direction: w.Heading(id), Wait: waitFrom(t.Wait), Failure: failureFrom(t.Failure),
		Warning: desk.Warning, Bell: desk.Bell, Chime: desk.Chime, Brake: desk.Brake, OnSight: desk.OnSight, Notch: Notch(desk.Notch),
	}
	if t.Phase.OnLine() {
		head, speed = t.At(now)
		state.Track, state.Circuit = w.built.Label(t.Front()), CircuitID(w.built.Passages[t.Front()].Circuit)
		state.ByHand, state.Curves = t.ByHand(), Curves(t.CurvesAt(head))
	}
	state.Head, state.Tail = t.Way.Position(head), t.Way.Position(head-t.Stock.Length)
	state.Speed, state.TopSpeed = speed, max(desk.TopSpeed, speed)
	return state
}

// Curves are the speeds that bound a train at one place.
type Curves struct {
	// Limit is the lowest of the line's, a restriction's and the stock's.
	Limit unit.Speed
	// Supervised is set if the protection watches the speed. If not, each of
	// Patterns is Limit.
	Supervised bool
	// Patterns is indexed by brake.Level.
	Patterns [3]unit.Speed
}

// CurvesAt returns the curves that a train would meet with its head at a
// position, if its protection learnt nothing new on the way.
func (w *World) CurvesAt(id TrainID, position unit.Length) Curves {
	t := w.train(id)
	return Curves(t.CurvesAt(t.Way.Abreast(position, t.Tail())))
}

// Outlook is the view from a cab.
type Outlook struct {
	// Next is the next main signal. Seen is the signal in sight, which may be a
	// repeater or a distant signal. Either may be None.
	Next, Seen SignalID
	// Stop is the next call, or nil, and Mark the position to stop at.
	Stop *Call
	Mark unit.Length
	// Held is the speed that the aspects passed allow, or signaling.Unlimited.
	Held unit.Speed
	// Leaves is when a dwell ends, or unit.Never.
	Leaves unit.Time
	// Protection is the kind on the track under the train, cut out or not.
	Protection signaling.System
	// Permitted is the highest speed from which ordinary braking keeps to every limit,
	// aspect and pattern ahead, and stops at the mark. It is 0 for a train that cannot be driven.
	Permitted unit.Speed
}

// Outlook returns the view from a cab at a tick between the present and the train's next decision.
func (w *World) Outlook(id TrainID, now unit.Time) Outlook {
	t := w.train(id)
	o := t.Outlook(now)
	view := Outlook{Next: SignalID(o.Next), Seen: SignalID(o.Seen), Mark: o.Mark, Held: o.Held, Leaves: o.Leaves, Protection: o.Protection, Permitted: o.Permitted}
	if o.Stop != nil {
		view.Stop = &w.Services[id].Calls[t.Call]
	}
	return view
}
