package expand

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// trainsAlong returns how each stock that may run one way along an alignment handles there, so that distant signals can stand at braking distance.
func (x *expansion) trainsAlong(on plan.AlignmentID, direction plan.Direction) (trains []*driving.Handling) {
	origin, sections := plan.Position(on, 0), slices.DeleteFunc(slices.Clone(x.sections), func(s *section) bool { return s.on != on })
	if direction == plan.Up {
		slices.Reverse(sections)
	}
	territories := path.Territories{}.Change(0, sections[0].working.Protection)
	for _, s := range sections[1:] {
		behind := s.toward[direction.Reverse()]
		_, starting := direction.Span(behind.from-origin, behind.to-origin)
		territories = territories.Change(starting, s.working.Protection)
	}
	railway := driving.Railway{
		Path:       path.Flatten([]path.Leg{{Direction: direction, From: origin, To: origin}}, &x.Line, territories),
		SpeedLimit: x.Line.SpeedLimit, HasPatterns: plan.Uses(x.Plan, signaling.System.HasPatterns),
	}
	if on > 0 && x.Line.Branches[on-1].SpeedLimit > 0 {
		railway.SpeedLimit = x.Line.Branches[on-1].SpeedLimit
	}
	runs := make([]bool, len(x.Stocks))
	for i := range x.Services {
		if s := &x.Services[i]; !s.Parked() && !runs[s.Stock] && (s.Direction == direction || s.EitherWay || !x.IsPlainLine()) {
			runs[s.Stock], trains = true, append(trains, new(driving.Learn(&x.Stocks[s.Stock], railway)))
		}
	}
	return trains
}
