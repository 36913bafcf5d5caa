package attempt

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// storedAct is an act in the file. Times are in ticks, and a choice counts from 1, as in a lesson.
type storedAct struct {
	At      unit.Time      `json:"tick"`
	Deed    course.Deed    `json:"act"`
	Choice  int            `json:"choice,omitempty"`
	Command *storedCommand `json:"command,omitempty"`
	Fault   *storedFault   `json:"fault,omitempty"`
}

type storedCommand struct {
	Do      sim.Action    `json:"do"`
	Train   string        `json:"train,omitempty"`
	Signal  string        `json:"signal,omitempty"`
	Track   int           `json:"track,omitempty"`
	Station string        `json:"station,omitempty"`
	Toward  string        `json:"toward,omitempty"`
	Notch   string        `json:"notch,omitempty"`
	Kind    sim.FaultKind `json:"kind,omitempty"`
	Target  string        `json:"target,omitempty"`
	Exit    string        `json:"exit,omitempty"`
	Points  string        `json:"points,omitempty"`
	Lie     string        `json:"lie,omitempty"`
}

type storedFault struct {
	Kind   sim.FaultKind `json:"kind"`
	Target string        `json:"target,omitempty"`
	// Until is nil for a fault that is not mended.
	Until  *unit.Time      `json:"until_tick,omitempty"`
	Lamp   signaling.Lamps `json:"lamps,omitempty"`
	Aspect string          `json:"aspect,omitempty"`
	Factor world.Share     `json:"share,omitempty"`
	Signal string          `json:"signal,omitempty"`
	Wire   int             `json:"wire,omitempty"`
	Relay  string          `json:"relay,omitempty"`
	Up     bool            `json:"up,omitempty"`
	Delay  unit.Duration   `json:"delay_ticks,omitempty"`
}

type named interface {
	comparable
	fmt.Stringer
}

// nameOf gives no name to a zero value, which most acts have for most things.
func nameOf[T named](value T) string {
	if zero := *new(T); value == zero {
		return ""
	}
	return value.String()
}

func valueOf[T named](name string, values ...T) (value T, known bool) {
	if i := slices.IndexFunc(values, func(v T) bool { return v.String() == name }); i >= 0 {
		return values[i], true
	}
	return value, name == ""
}

func store(act course.Act) storedAct {
	s := storedAct{At: act.At, Deed: act.Deed}
	switch c, f := act.Edit.Command, act.Edit.Fault; {
	case act.Deed == course.Answered:
		s.Choice = act.Choice + 1
	case act.Deed != course.Worked:
	case c.Do != "":
		s.Command = &storedCommand{c.Do, c.Train, c.Signal, c.Track, c.Station, c.Toward, nameOf(c.Notch), c.Kind, c.Target, c.Exit, c.Points, nameOf(c.Lie)}
	default:
		s.Fault = &storedFault{f.Kind, f.Target, nil, f.Lamp, nameOf(f.Aspect), f.Factor, f.Signal, f.Wire, f.Relay, f.Up, f.Delay}
		if f.Until != unit.Never {
			s.Fault.Until = &f.Until
		}
	}
	return s
}

// restore reports whether every name in the act is known.
func (s storedAct) restore() (course.Act, bool) {
	act := course.Act{At: s.At, Deed: s.Deed}
	switch c, f := s.Command, s.Fault; {
	case s.Deed == course.Answered:
		act.Choice = s.Choice - 1
	case s.Deed != course.Worked:
	case c != nil:
		notch, isNotch := valueOf(c.Notch, world.Notches()...)
		lie, isLie := valueOf(c.Lie, interlocking.Normal, interlocking.Reverse)
		act.Edit.Command = sim.Command{
			Do: c.Do, Train: c.Train, Signal: c.Signal, Track: c.Track, Station: c.Station, Toward: c.Toward,
			Notch: notch, Kind: c.Kind, Target: c.Target, Exit: c.Exit, Points: c.Points, Lie: lie,
		}
		return act, isNotch && isLie && slices.Contains(sim.Actions(), c.Do)
	case f != nil:
		aspect, isAspect := valueOf(f.Aspect, signaling.Stop, signaling.Restricted, signaling.Caution, signaling.Reduced, signaling.Proceed)
		act.Edit.Fault = sim.Fault{
			Kind: f.Kind, Target: f.Target, Until: unit.Never, Lamp: f.Lamp, Aspect: aspect, Factor: f.Factor,
			Signal: f.Signal, Wire: f.Wire, Relay: f.Relay, Up: f.Up, Delay: f.Delay,
		}
		if f.Until != nil {
			act.Edit.Fault.Until = *f.Until
		}
		return act, isAspect && slices.Contains(sim.FaultKinds(), f.Kind)
	default:
		return act, false
	}
	return act, true
}
