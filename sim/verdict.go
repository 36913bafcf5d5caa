package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"

	"github.com/heisoku-sim/heisoku/world"
)

// unmet says which expectations a result fails.
func (s *Simulation) unmet(r *Result) []string {
	e := s.scenario.Expect
	if e == nil {
		e = &Expectation{Outcome: Safe, Counts: map[string]int{"deadlocks": 0}}
	}
	var unmet []string
	if e.Outcome != "" && e.Outcome != r.Outcome {
		unmet = append(unmet, s.narrator.WrongOutcome(string(r.Outcome), string(e.Outcome)))
	}
	for _, count := range r.Counts.Named() {
		if want, ok := e.Counts[count.Name]; ok && want != count.Value {
			unmet = append(unmet, s.narrator.WrongCount(count.Name, count.Value, want))
		}
	}
	if e.SavedBy != "" && !slices.ContainsFunc(r.Saves, func(save Save) bool { return save.Layer == e.SavedBy }) {
		unmet = append(unmet, s.narrator.NoSave(string(e.SavedBy)))
	}
	for i := range e.Trains {
		unmet = append(unmet, s.unmetByTrain(&e.Trains[i], r)...)
	}
	// A scenario with expectations of its own is judged by those alone, so that it can show a stranded train.
	if s.scenario.Expect == nil {
		unmet = append(unmet, s.unfinishedRun(r)...)
	}
	return unmet
}

func (s *Simulation) unmetByTrain(e *TrainExpectation, r *Result) []string {
	id, ok := s.world.Train(e.ID)
	if !ok {
		return []string{s.narrator.NoSuchTrain(e.ID)}
	}
	t := &r.Trains[id]
	var unmet []string
	if e.Finished != nil && *e.Finished != t.Finished {
		unmet = append(unmet, s.narrator.WrongFinish(t.ID, t.Finished))
	}
	if e.NeverPasses != nil {
		if s.hasPassed(id, *e.NeverPasses) {
			unmet = append(unmet, s.narrator.TooFar(t.ID, t.Head, *e.NeverPasses))
		}
	}
	if e.MaxSpeed != nil && t.TopSpeed > *e.MaxSpeed {
		unmet = append(unmet, s.narrator.TooFast(t.ID, t.TopSpeed, *e.MaxSpeed))
	}
	if e.ArrivesBy != nil && t.Arrive > *e.ArrivesBy {
		unmet = append(unmet, s.narrator.TooLate(t.ID, t.Arrive, *e.ArrivesBy))
	}
	return unmet
}

// hasPassed reports whether a train's head has gone beyond a position. On a plain line, that is on the way from its start to where it is now.
func (s *Simulation) hasPassed(id world.TrainID, position unit.Length) bool {
	service := &s.world.Services[id]
	if !s.world.IsPlainLine() {
		return s.observer.hasPassed(id, position, s.now)
	}
	along := service.Direction.Odometer
	return along(s.world.StartMark(service)) <= along(position) && along(position) < along(s.Train(id).Head)
}

// maxStrandedNamed keeps the verdict short when one train holds up a day's timetable.
const maxStrandedNamed = 3

// unfinishedRun says how a run failed to come to its end: it was cut short, or it stranded trains.
func (s *Simulation) unfinishedRun(r *Result) []string {
	var unmet []string
	if r.CutShort {
		unfinished := world.TrainID(world.None)
		if i := slices.IndexFunc(r.Trains, func(t TrainResult) bool { return !t.Finished && t.Phase != world.Parked }); i >= 0 {
			unfinished = world.TrainID(i)
		}
		unmet = append(unmet, s.narrator.CutShort(LongestRun, unfinished))
	}
	for _, name := range r.Stranded[:min(len(r.Stranded), maxStrandedNamed)] {
		id, _ := s.world.Train(name)
		t := &r.Trains[id]
		unmet = append(unmet, s.narrator.Stranded(t.ID, t.Head, t.WaitingFor))
	}
	if more := len(r.Stranded) - maxStrandedNamed; more > 0 {
		unmet = append(unmet, s.narrator.MoreStranded(more))
	}
	return unmet
}
