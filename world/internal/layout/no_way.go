package layout

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// PlaceName names a station, or else gives the position.
func (l *Layout) PlaceName(place plan.Place) string {
	if place.Station == none {
		return l.Describe(place.At)
	}
	return l.Line.Stations[place.Station].ID
}

// noStart says why a train cannot stand at its origin.
func (l *Layout) noStart(s *plan.Service) *plan.ServiceError {
	where := l.PlaceName(s.From)
	if s.Track > 0 && len(l.originsOf(s, 0)) > 0 {
		return &plan.ServiceError{Key: "track", Cause: fmt.Sprintf("at %s there is no track %d that train %s can leave", where, s.Track, s.ID), Remedy: "name another, or none"}
	}
	return &plan.ServiceError{Key: "from", Cause: fmt.Sprintf("train %s cannot start at %s: no signal stands between there and the next points, or no train is sent its way", s.ID, where),
		Remedy: "start it in rear of a home or starting signal, or on track that leads to an end; a ring needs such a signal too"}
}

// noWay says where the way of a train ends, after a search that found none. It is nil for a train on a plain line, which goes as far as it can.
func (l *Layout) noWay(id plan.TrainID, f *wayfinder, origins []origin) *plan.ServiceError {
	s := &l.Services[id]
	if i := slices.IndexFunc(f.settled, f.isEnd); i >= 0 && f.formed != nil {
		if _, fits := f.tailAt(f.settled[i].berth, f.settled[i].stop); !fits {
			return l.cannotForm(id, "the train would stand partly on points", "lengthen the station, or move the place")
		}
		if l.Plan.Network == nil {
			return l.cannotForm(id, "a train turns round only at a station with tracks, or on a dead-end single line", "give that station tracks")
		}
		return l.cannotForm(id, "it cannot leave from where this train stands", "let the track be used both ways, with a starting signal beyond the end of the train")
	}
	if l.IsPlainLine() && !s.EitherWay {
		return nil
	}
	reached := f.farthest
	if reached == nil {
		reached = &node{progress: progress{berth: l.Passages[origins[0].passages[0]].Berth}}
	}
	end := l.site.ExitName(reached.berth.Last())
	from, call, key := s.From, &s.Calls[reached.served], "stops"
	if reached.served > 0 {
		from = s.Calls[reached.served-1].Place
	}
	target := l.PlaceName(call.Place)
	if call.Track > 0 {
		target += fmt.Sprintf(" track %d", call.Track)
	}
	if reached.served == len(s.Calls)-1 {
		key = "to"
	}
	for i, on := range s.Via {
		if alignment, _ := l.Alignment(on); key == "to" && reached.via&(1<<i) == 0 {
			target, key = target+" by way of "+alignment.ID, "via"
		}
	}
	return &plan.ServiceError{Key: key, Cause: fmt.Sprintf("train %s has no way from %s to %s: it ends at %s", s.ID, l.PlaceName(from), target, end),
		Remedy: "check the directions of the tracks and the signals; a train reverses only at a stop, where it must fit between the signals"}
}
