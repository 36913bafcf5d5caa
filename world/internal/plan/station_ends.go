package plan

import (
	"strings"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

const (
	// usualClearance runs from a platform's end to the starting signal, and
	// usualThroat from there, over the points, to the opposing home signal.
	usualClearance = 20 * unit.Metre
	usualThroat    = 60 * unit.Metre
	// leastGap is what either can be shortened to by moving a signal.
	leastGap = signaling.StopShort
)

// StationEnd is the signals at one end of a station, as readings in the direction that leaves by it.
type StationEnd struct{ Starting, Home unit.Length }

// SignalError is something impossible about a signal that the plan lists.
type SignalError struct {
	// Signal is its id.
	Signal        string
	Cause, Remedy diagnosis.Words
}

func (e *SignalError) Error() string { return e.Cause.English }

// StationLimits returns the positions of the home signals of a station with tracks.
func (p *Plan) StationLimits(id StationID) (from, to unit.Length) {
	up, _ := EndOf(p, id, Up)
	down, _ := EndOf(p, id, Down)
	return -up.Home, down.Home
}

// EndOf places the signals at the end of a station by which trains of a
// direction leave. A signal that the plan lists under one of their names moves it.
func EndOf(p *Plan, id StationID, leaving Direction) (StationEnd, error) {
	station := &p.Line.Stations[id]
	_, platformEnd := leaving.Span(station.Platform())
	clearance := Clearance(p, id)
	end := StationEnd{Starting: platformEnd + clearance, Home: platformEnd + clearance + usualThroat}
	nearestStarting := end.Starting - (usualClearance - leastGap)
	tooNear := func(s *Signal, what diagnosis.Words, nearest unit.Length) error {
		return &SignalError{s.ID, diagnosis.Say("at %s, %s would stand %s", "%[2]s を %[1]s に置くと、%[3]s", p.Describe(s.At), s.ID, what),
			diagnosis.Say("move it to %s, or farther from the platform", "%s か、それよりホームから遠い位置に移してください", p.Describe(leaving.Odometer(nearest)))}
	}

	var moved, home *Signal
	homeName, startingPrefix := SignalName(station, "home", leaving.Reverse()), SignalName(station, "start", leaving)+"."
	for i := range p.Line.Signals {
		s := &p.Line.Signals[i]
		switch {
		case s.Kind == signaling.HomeSignal && s.ID == homeName:
			home = s
		case s.Kind != signaling.StartingSignal || !isNumbered(s.ID, startingPrefix):
			// It is not a signal of this end.
		case moved != nil && moved.At != s.At:
			return end, &SignalError{s.ID,
				diagnosis.Say("%s stands beside %s, which is at %s", "%[1]s は、%[3]s にある %[2]s と並ぶ信号機です", s.ID, moved.ID, p.Describe(moved.At)),
				diagnosis.Say("give both one position, or list only one", "両方を同じ位置にするか、一方だけを書いてください")}
		case leaving.Odometer(s.At) < nearestStarting:
			return end, tooNear(s, diagnosis.Say("too near the platform for a train to stop at its end", "ホームに近すぎて、列車がホームの端に止まれません"), nearestStarting)
		default:
			moved = s
		}
	}
	if moved != nil {
		end = StationEnd{Starting: leaving.Odometer(moved.At), Home: leaving.Odometer(moved.At) + usualThroat}
	}
	if home == nil {
		return end, nil
	}
	if leaving.Odometer(home.At) < end.Starting+leastGap {
		return end, tooNear(home, diagnosis.Say("inside the points that it protects", "防護する転てつ器より内方になります"), end.Starting+leastGap)
	}
	end.Home = leaving.Odometer(home.At)
	return end, nil
}

// SignalName returns the id of one of a station's own signals. The job is "home", "distant" or "start".
func SignalName(station *Station, job string, direction Direction) string {
	return station.ID + "." + job + "." + direction.String()
}

func isNumbered(name, prefix string) bool {
	number, found := strings.CutPrefix(name, prefix)
	return found && number != "" && strings.Trim(number, "0123456789") == ""
}

// Clearance returns the distance from a station's platform to a starting signal that the plan does not move.
func Clearance(p *Plan, id StationID) unit.Length {
	if !Uses(p, IsStepATC) {
		return usualClearance
	}
	from, to := p.Line.Stations[id].Platform()
	return RoomForStopCode(p, from, to)
}

// RoomForStopCode returns how far short of a signal near two positions step ATC may stop a train, since its stop code begins there.
func RoomForStopCode(p *Plan, from, to unit.Length) unit.Length {
	const nearby = 2 * unit.Kilometre
	line, clearance := &p.Line, usualClearance
	var fall brake.Fall
	for _, g := range line.Gradients {
		if g.From < to+nearby && from-nearby < g.To {
			fall = max(fall, motion.FallOf(g.Slope), motion.FallOf(-g.Slope))
		}
	}
	for i := range p.Stocks {
		needed := motion.CodeRoom(p.Stocks[i].Patterns.Pattern(brake.Service), line.SpeedCodes[0], 0, fall)
		if needed < nearby {
			clearance = max(clearance, needed+signaling.StopShort)
		}
	}
	return clearance
}
