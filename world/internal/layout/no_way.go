package layout

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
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
	either := *s
	if either.EitherWay = true; !s.EitherWay && !l.IsPlainLine() && len(l.originsOf(&either, 0)) > 0 {
		return &plan.ServiceError{Key: "direction", Cause: fmt.Sprintf("train %s cannot leave %s going %s: no train is sent that way there", s.ID, where, s.Direction),
			Remedy: "give it the other direction, or none"}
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
	cause, remedy := f.whyEnds(reached)
	return &plan.ServiceError{Key: key, Cause: fmt.Sprintf("train %s has no way from %s to %s: %s", s.ID, l.PlaceName(from), target, cause), Remedy: remedy}
}

// whyEnds explains a search that came no farther than a node. It looks first for a move that a shorter train could have made.
func (f *wayfinder) whyEnds(reached *node) (cause, remedy string) {
	for _, n := range f.settled {
		for _, m := range n.berth.Moves {
			if n.steps() == reached.steps() && !n.turns && f.stock.Length > f.longestFor(n, m) && f.found[progress{m.To, n.served, n.via, false}] == nil {
				return fmt.Sprintf("it ends at %s, where the train's own tail would hold route %s", f.endOf(n.berth), f.Routes[m.Route].Name),
					fmt.Sprintf("lengthen the track in rear of that signal, or run a train no longer than %s", max(f.longestFor(n, m), 0))
			}
		}
	}
	for _, n := range f.settled {
		if n.steps() == reached.steps() && n.served > 0 && !n.turns && f.refusesTurn(n) {
			return fmt.Sprintf("it ends at %s, and the train is too long to reverse at %s", f.endOf(reached.berth), f.PlaceName(f.calls[n.served-1].Place)),
				"it must stand clear of points and between the signals; lengthen that track, or shorten the train"
		}
	}
	return "it ends at " + f.endOf(reached.berth), "check the directions of the tracks and the signals; to reverse, a train needs a station in its list of stops"
}

// refusesTurn reports whether the stop that a node has just made lies in its berth, and only a shorter train could reverse there.
func (f *wayfinder) refusesTurn(n *node) bool {
	if f.found[progress{n.berth, n.served, n.via, true}] != nil {
		return false
	}
	shortest := wayfinder{Layout: f.Layout, stock: &motion.Stock{Length: unit.Metre}}
	for i, id := range n.berth.Passages {
		if far, serves := f.serves(id, &f.calls[n.served-1], -1, false); serves {
			turn, _ := shortest.turnAt(n.berth, spot{i, far})
			return turn != nil
		}
	}
	return false
}

// endOf names the signal or the end of the track at which a berth ends. A line's user has not named its tracks, and is given a place.
func (l *Layout) endOf(b *Berth) string {
	if last := &l.Passages[b.Last()]; last.Exit == none && l.Plan.Network == nil {
		on, _ := plan.Split(last.From)
		alignment, _ := l.Alignment(on)
		return "the end of " + alignment.ID
	}
	return l.site.ExitName(b.Last())
}
