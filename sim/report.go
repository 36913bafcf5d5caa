package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Result returns what the run has come to so far.
func (s *Simulation) Result() *Result {
	states := make([]world.TrainState, len(s.world.Services))
	r := &Result{Counts: s.record.counts, Omitted: s.record.omitted, Accidents: slices.Clone(s.record.mishaps), Trains: make([]TrainResult, len(states))}
	waitsOn := make([]world.TrainID, len(states))
	for id := range states {
		states[id] = s.world.TrainState(world.TrainID(id), s.now)
		r.Trains[id] = s.trainResult(&states[id])
		waitsOn[id] = states[id].Wait.On()
	}
	for _, cycle := range waitCycles(waitsOn) {
		var names []string
		for _, id := range cycle {
			names = append(names, s.trainName(id))
		}
		r.Deadlocks = append(r.Deadlocks, names)
	}
	r.Counts.Deadlocks, r.Panels = len(r.Deadlocks), s.Panels()
	r.Digest, r.Outcome = s.digest(states), r.Counts.outcome()
	r.CutShort = s.now == s.end && s.end < s.scenario.End && s.next != unit.Never
	r.Stranded = s.stranded(r, waitsOn)
	for _, saveAttempt := range s.record.saves.done {
		r.Saves = append(r.Saves, saveAttempt.save)
	}
	slices.SortStableFunc(r.Saves, func(a, b Save) int { return int(a.Time - b.Time) })
	for i := range s.record.account {
		r.Account = append(r.Account, s.narrate(&s.record.account[i]))
	}
	r.Unmet = s.unmet(r)
	return r
}

func (s *Simulation) trainResult(state *world.TrainState) TrainResult {
	service, j := &s.world.Services[state.ID], &s.record.journeys[state.ID]
	t := TrainResult{
		ID: service.ID, Phase: state.Phase, Finished: j.finished(), Head: state.Head, On: s.On(state.Head), TopSpeed: state.TopSpeed,
		Depart: min(j.depart, j.arrive), Arrive: j.arrive, Stops: make([]Stop, len(j.stops)),
	}
	if !t.Finished {
		t.WaitingFor = s.WaitText(state.ID, state.Wait)
	}
	timed := func(actual unit.Time, planned unit.Duration) {
		if actual != unit.Never && planned != world.Untimed {
			t.Delay = max(actual.Sub(service.Depart.Add(planned)), 0)
		}
	}
	for i, v := range j.stops {
		call := &service.Calls[v.call]
		t.Stops[i] = Stop{Station: s.narrator.Place(call.Place), Arrive: v.arrive, Depart: v.depart}
		timed(v.arrive, call.Arrive)
		timed(v.depart, call.Depart)
	}
	if t.Finished {
		timed(j.arrive, service.Calls[len(service.Calls)-1].Arrive)
	}
	return t
}

// waitCycles returns the cycles of a graph in which each train waits on at most one other.
func waitCycles(waitsOn []world.TrainID) [][]world.TrainID {
	var found [][]world.TrainID
	visited := make([]bool, len(waitsOn))
	var path []world.TrainID
	for start := range waitsOn {
		path = path[:0]
		id := world.TrainID(start)
		for ; id != world.None && !visited[id]; id = waitsOn[id] {
			visited[id] = true
			path = append(path, id)
		}
		if i := slices.Index(path, id); i >= 0 {
			found = append(found, slices.Clone(path[i:]))
		}
	}
	return found
}

// mayStrand reports whether the scenario itself gives a train a reason not to finish.
// A fault that is left to chance counts only in a run that it strikes.
func (s *Simulation) mayStrand() bool {
	return s.scenario.End != unit.Never || len(s.faults) > 0 || len(s.commands) > 0 || s.scenario.Plan.Rules.ManualDispatcher ||
		slices.ContainsFunc(s.world.Services, func(service world.Service) bool { return service.Parked() })
}

// stranded returns Result.Stranded.
func (s *Simulation) stranded(r *Result, waitsOn []world.TrainID) []string {
	if s.next != unit.Never || r.Outcome == Accident || s.mayStrand() {
		return nil
	}
	var causes, held []string
	for id := range r.Trains {
		switch t := &r.Trains[id]; {
		case t.Finished:
		case waitsOn[id] == world.None && t.Phase.OnLine():
			causes = append(causes, t.ID)
		default:
			held = append(held, t.ID)
		}
	}
	return append(causes, held...)
}
