package register

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// ahead lists the passages from a train's head to the first that is in a berth, as the points lie. It is nil if they lead to none.
func (r *Register) ahead(id plan.TrainID) []layout.PassageID {
	run := r.layout.RunToSignal(r.traffic.Train(id).Front(), r.lineside.Next)
	i := slices.IndexFunc(run, func(p layout.PassageID) bool { return r.layout.Passages[p].Berth != nil })
	return run[: i+1 : i+1]
}

// BerthBeyond returns the berth that a train's head is in or, on points, is bound for. It is nil on a line that leads only the other way.
func (r *Register) BerthBeyond(id plan.TrainID) *layout.Berth {
	if b := r.layout.Passages[r.traffic.Train(id).Front()].Berth; b != nil {
		return b
	}
	if ahead := r.ahead(id); len(ahead) > 0 {
		return r.layout.Passages[ahead[len(ahead)-1]].Berth
	}
	return nil
}

// BerthsUnder lists the berths that a train stands on or is bound for, from its tail.
func (r *Register) BerthsUnder(id plan.TrainID) (berths []*layout.Berth) {
	for _, passage := range r.traffic.Train(id).Under {
		if p := &r.layout.Passages[passage]; p.Berth != nil && (p.Length > 0 || berths == nil) {
			berths = append(berths, p.Berth)
		}
	}
	if b := r.BerthBeyond(id); b != nil {
		berths = append(berths, b)
	}
	return slices.Compact(berths)
}

// stageBeyond returns the stage that follows another for a train that is led over some passages, from its head into a berth.
func (r *Register) stageBeyond(id plan.TrainID, from *layout.Stage, ahead []layout.PassageID) *layout.Stage {
	b := r.layout.Passages[ahead[len(ahead)-1]].Berth
	if i := slices.IndexFunc(from.Options, func(o layout.Option) bool { return o.To.Berth == b }); i >= 0 && !from.Ends && !from.Turns {
		return from.Options[i].To
	}
	if from.Ends {
		// It has overrun its destination, and ends wherever it stops.
		return &layout.Stage{Berth: b, Served: from.Served, Ends: true, Length: from.Length}
	}
	return r.replan(id, ahead)
}

// replan finds the way on for a train that has left its itinerary.
func (r *Register) replan(id plan.TrainID, ahead []layout.PassageID) *layout.Stage {
	t := r.traffic.Train(id)
	next := t.Call
	if t.Phase == report.Dwelling && !t.AtLastCall() {
		next++
	}
	var first *plan.Call
	if t.SetsBack() {
		first = &plan.Call{Place: plan.Place{Station: t.BacksTo}}
	}
	into := t.Head - t.Way.Spans[t.Under[0]].Enter
	for _, p := range t.Under[:len(t.Under)-1] {
		into -= r.layout.Passages[p].Length
	}
	stage, next := r.layout.Replan(id, ahead, into, first, next)
	if r.BerthBeyond(id) == stage.Berth {
		t.GiveUpCallsBefore(next)
	}
	return stage
}

// TurnsAt reports whether a train is to reverse at one of its calls.
func (r *Register) TurnsAt(id plan.TrainID, call int) bool {
	return r.entries[id].reached > 0 && r.Here(id).Turns && r.Here(id).Served == call+1
}

// Course lists the passages that a train is to take, from its tail to where it reverses or ends. It goes as the points lie
// up to the next signal that needs a route. From each of those it goes by the route, or else by the promise, or else by the best way.
func (r *Register) Course(id plan.TrainID) []layout.PassageID {
	t, ahead := r.traffic.Train(id), r.ahead(id)
	course := slices.Clone(t.Under[:len(t.Under)-1])
	if len(ahead) == 0 || r.entries[id].reached == 0 {
		return append(course, r.layout.RunToSignal(t.Front(), r.lineside.Next)...)
	}
	stage, promised, head := r.Here(id).Stage, r.Promised(id), len(course)
	course = append(course, ahead...)
	course = append(course, stage.Berth.Passages[slices.Index(stage.Berth.Passages, course[len(course)-1])+1:]...)
	for routes := 0; !stage.Turns && !stage.Ends && routes < len(r.layout.Routes); routes++ {
		m := r.routeAwaiting(id, stage.Berth, course[head:])
		switch {
		case len(promised) > 0 && (m == nil || m.To == promised[0].Berth):
			m, stage, promised = cmp.Or(m, promised[0].Move), promised[0].Stage, promised[1:]
		case m != nil:
			stage, promised = r.stageBeyond(id, stage, slices.Concat(course[head:], m.Over, m.To.Passages[:1])), nil
		default:
			return stage.AppendCourse(course)
		}
		course = append(append(course, m.Over...), m.To.Passages...)
	}
	return course
}

// routeAwaiting returns the move of a route out of a berth that is made for a train, or that it will be the first to come to over some passages. It is nil if there is none.
func (r *Register) routeAwaiting(id plan.TrainID, b *layout.Berth, before []layout.PassageID) *layout.Move {
	if b.Exit == none || r.lineside.Signal(b.Exit).Route == none {
		return nil
	}
	route := r.lineside.Signal(b.Exit).Route
	holdsAnother := func(p layout.PassageID) bool {
		return slices.ContainsFunc(r.traffic.Occupants(r.layout.Passages[p].Circuit), func(other plan.TrainID) bool { return other != id })
	}
	if train := r.lineside.Route(route).For; train == id || train == none && !slices.ContainsFunc(before[1:], holdsAnother) {
		return r.layout.Routes[route].Move
	}
	return nil
}

// MoveFrom returns the move that a train has been promised from a signal, or else its best from there if that is the next, or nil.
func (r *Register) MoveFrom(id plan.TrainID, signal plan.SignalID) (m *layout.Move, promised bool) {
	for _, c := range r.Promised(id) {
		if c.Move.From.Exit == signal && c.Move.Route != none {
			return c.Move, true
		}
	}
	if c := r.Farthest(id); c.Berth.Exit == signal && !c.Ends && !c.Turns && len(c.Options) > 0 {
		return c.Options[0].Move, false
	}
	return nil, false
}

// LeadFor returns how a signal is wired to the single section that a train would enter by it, or nil.
func (r *Register) LeadFor(id plan.TrainID, signal plan.SignalID) *layout.Lead {
	if r.lineside.RouteIsSet(signal) {
		// Failed points may still lie for somewhere else.
		return r.layout.Routes[r.lineside.Signal(signal).Route].Lead
	}
	if m, _ := r.MoveFrom(id, signal); m != nil {
		return r.layout.Routes[m.Route].Lead
	}
	return r.lineside.Signal(signal).Lead
}
