package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/agenda"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim/internal/words"
	"github.com/heisoku-sim/heisoku/world"
)

// New starts a run and plays its first tick.
func New(scenario *Scenario, options Options) (*Simulation, error) {
	layout := options.Layout
	if layout == nil {
		var err error
		layout, err = world.Compile(scenario.Plan)
		if err != nil {
			return nil, err
		}
	}
	s := &Simulation{
		scenario: scenario, options: options,
		world: world.New(layout, scenario.Seed),
		now:   scenario.Start - 1,
		end:   min(scenario.End, scenario.Start.Add(LongestRun)),
		queue: agenda.New[world.TrainID](len(layout.Services)),
	}
	s.sections, s.observer = layout.Sections(), newObserver(s.world)
	s.narrator = words.NewNarrator(layout, s.sections, options.Language)
	if options.Monitor {
		s.startMonitors()
	}
	s.record = newRecord(len(layout.Services))
	if scenario.Random != nil {
		if err := s.drawChances(scenario.Random); err != nil {
			return nil, err
		}
	}
	for _, fault := range scenario.Faults {
		if err := s.Inject(fault); err != nil {
			return nil, err
		}
	}
	for _, command := range scenario.Commands {
		if err := s.Do(command); err != nil {
			return nil, err
		}
	}
	s.tick(scenario.Start)
	return s, nil
}

// Run plays a scenario to its end.
func Run(scenario *Scenario, options Options) (*Result, error) {
	s, err := New(scenario, options)
	if err != nil {
		return nil, err
	}
	s.RunUntil(unit.Never)
	return s.Result(), nil
}

// RunUntil plays every tick up to and including the given one, or until Done.
func (s *Simulation) RunUntil(until unit.Time) {
	until = min(until, s.end)
	for s.now < until && !s.Done() {
		switch {
		case s.options.EveryTick:
			s.tick(s.now + 1)
		case s.next <= until:
			s.tick(s.next)
		default:
			s.now = until
		}
	}
}

// Wait is RunUntil, but lets the clock run on when nothing more can happen, for
// a person who may yet act.
func (s *Simulation) Wait(until unit.Time) {
	s.RunUntil(until)
	s.now = max(s.now, min(until, s.end))
}

// tick plays one tick: trains move, the observer checks them, faults and commands take effect,
// the signals and the dispatcher react, drivers decide, and the events are noted.
func (s *Simulation) tick(now unit.Time) {
	w := s.world
	s.now = now
	w.Begin(now)

	due := s.queue.AppendDue(s.due[:0], now)
	if s.options.EveryTick {
		due = append(due, w.OnLine()...)
	}
	due = inOrder(due)
	for _, id := range due {
		w.Move(id)
	}
	s.observer.watch(due, now)

	w.RunTimers()
	s.applyDueChanges()
	if s.options.EveryTick {
		w.SettleAll()
		w.Unsettle()
	}
	w.Settle()
	w.Dispatch()
	moved := len(due)
	due = w.Admit(due)
	if len(due) > moved {
		w.Settle()
		s.observer.watch(due[moved:], now)
	}
	s.observer.watchThrown(now)
	w.Settle()
	if now == s.scenario.Start {
		w.LightUp()
	}

	due = inOrder(w.TakeWoken(due))
	for _, id := range due {
		if w.Motion(id).Since < now {
			w.Move(id)
		}
	}
	for _, id := range due {
		s.queue.Set(id, s.observer.nextLook(id, max(w.Decide(id), now+1)))
	}
	s.due = w.TakeWokenNext(due[:0])
	for _, id := range s.due {
		s.queue.Set(id, now+1)
	}

	monitored := s.runMonitors()
	if len(s.record.saves.braking) > 0 {
		s.watchBraking()
	}
	if events := w.TakeEvents(); len(events) > 0 {
		s.noteEvents(events)
	}
	s.next = min(s.queue.Next(), max(min(w.NextDue(), monitored), now+1))
	if len(s.pending) > 0 {
		s.next = min(s.next, s.pending[0].time)
	}
}

// inOrder sorts trains, and drops repeats.
func inOrder(trains []world.TrainID) []world.TrainID {
	if len(trains) < 2 {
		return trains
	}
	return sortedSet(trains)
}

// sortedSet is kept apart so that inOrder, which mostly has one train, is inlined.
func sortedSet(trains []world.TrainID) []world.TrainID {
	if len(trains) == 2 && trains[0] == trains[1] {
		// A train that passes a joint wakes itself.
		return trains[:1]
	}
	slices.Sort(trains)
	return slices.Compact(trains)
}

// applyDueChanges begins and ends the faults, and carries out the commands, whose tick has come.
func (s *Simulation) applyDueChanges() {
	for len(s.pending) > 0 && s.pending[0].time <= s.now {
		change := s.pending[0]
		if change.kind == runCommand {
			s.carryOut(change.index)
		} else {
			s.switchFault(change.index, change.kind == beginFault)
		}
		s.pending = s.pending[1:]
	}
}
