package sim

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world"
)

type actionRule struct {
	action Action
	keys   []string
	run    func(*Simulation, *boundCommand) world.Refusal
}

var (
	trainKeys   = []string{"train"}
	stationKeys = []string{"station", "toward"}
)

var actionRules = []actionRule{
	{Acknowledge, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.Acknowledge(c.train) }},
	{Authorise, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal {
		return s.world.Authorise(c.train, signaling.DispatchersWord)
	}},
	{HandSignal, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal {
		return s.world.Authorise(c.train, signaling.HandSignal)
	}},
	{Pilotman, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.Pilot(c.train) }},
	{SetBack, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.SetBack(c.train) }},
	{ProtectionRadio, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.SendAlarm(c.train) }},
	{SetRoute, []string{"signal", "track", "exit"}, func(s *Simulation, c *boundCommand) world.Refusal {
		return s.world.SetRouteTo(c.signal, c.Exit, c.Track)
	}},
	{CancelRoute, []string{"signal"}, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.CancelRoute(c.signal) }},
	{LeverSend, stationKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.SetLever(c.section, c.end, true) }},
	{LeverReceive, stationKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.SetLever(c.section, c.end, false) }},
	{Release, stationKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.PressRelease(c.section, c.end) }},
	{SubstituteOn, stationKeys, func(s *Simulation, c *boundCommand) world.Refusal {
		return s.world.Work(c.section, c.end, relay.Substitute, true)
	}},
	{SubstituteOff, stationKeys, func(s *Simulation, c *boundCommand) world.Refusal {
		return s.world.Work(c.section, c.end, relay.Substitute, false)
	}},
	{Drive, []string{"train", "notch"}, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.Drive(c.train, c.Notch) }},
	{HandBack, trainKeys, func(s *Simulation, c *boundCommand) world.Refusal { return s.world.HandBack(c.train) }},
	{DispatchManual, nil, (*Simulation).switchDispatcher},
	{DispatchAuto, nil, (*Simulation).switchDispatcher},
	{Mend, []string{"kind", "target"}, func(s *Simulation, c *boundCommand) world.Refusal { return s.mend(c.Kind, c.sites) }},
	{ThrowPoints, []string{"points", "lie"}, func(s *Simulation, c *boundCommand) world.Refusal {
		return s.world.Throw(interlocking.PointsID(c.sites[0].index), c.Lie)
	}},
}

// Actions lists every action.
func Actions() []Action {
	actions := make([]Action, len(actionRules))
	for i, rule := range actionRules {
		actions[i] = rule.action
	}
	return actions
}

// Keys lists the fields of a Command that the action uses, as scenarios name them.
func (a Action) Keys() []string {
	if rule := a.rule(); rule != nil {
		return slices.Clone(rule.keys)
	}
	return nil
}

func (a Action) rule() *actionRule {
	if i := slices.IndexFunc(actionRules, func(r actionRule) bool { return r.action == a }); i >= 0 {
		return &actionRules[i]
	}
	return nil
}

// Do adds a command to the run. One whose time has passed comes in the next tick.
func (s *Simulation) Do(command Command) error {
	rule := command.Do.rule()
	if rule == nil {
		return diagnosis.Errorf("action %s: it is not one of %v", "操作 %s: %v のいずれでもありません", command.Do, Actions())
	}
	command.At = max(command.At, s.now+1)
	bound, err := s.bindCommand(command, rule.keys)
	if err != nil {
		return diagnosis.Errorf("action %s: %w", "操作 %s: %w", command.Do, err)
	}
	s.schedule(scheduledChange{command.At, runCommand, len(s.commands)})
	s.commands = append(s.commands, bound)
	return nil
}

func (s *Simulation) carryOut(index int) {
	s.world.Settle()
	command, refusal := &s.commands[index], world.Refusal{Reason: world.NotOnLine}
	if command.train == world.None || s.world.Phase(command.train).OnLine() {
		refusal = command.Do.rule().run(s, command)
	}
	if refusal.Reason != world.NotRefused {
		s.world.Record(world.Event{Kind: world.Refused, Train: world.None, Landmark: refusal.By, Refusal: refusal.Reason, Command: int32(index)})
	}
}

func (s *Simulation) switchDispatcher(c *boundCommand) world.Refusal {
	s.world.DispatchByHand(c.Do == DispatchManual)
	return world.Refusal{}
}

func (s *Simulation) bindCommand(command Command, keys []string) (boundCommand, error) {
	bound := boundCommand{Command: command, train: world.None}
	if len(keys) == 0 {
		return bound, nil
	}
	if command.Notch < world.EmergencyBrake || command.Notch > world.FullPower {
		return bound, diagnosis.Errorf("the notch is not one of %v", "ノッチが %v のいずれでもありません", world.Notches())
	}
	var found bool
	switch keys[0] {
	case "kind":
		bound.sites = s.findSites(command.Kind.Target(), command.Target)
		if bound.sites == nil {
			return bound, diagnosis.Errorf("%q can have no fault %q", "%q に故障 %q は起こせません", command.Target, command.Kind)
		}
	case "points":
		bound.sites = s.findSites(PointsTarget, command.Points)
		if bound.sites == nil || command.Lie > interlocking.Reverse {
			return bound, diagnosis.Errorf("there are no points %q, or the lie is neither normal nor reverse", "転てつ器 %q がないか、開通方向が定位でも反位でもありません", command.Points)
		}
	case "train":
		bound.train, found = s.world.Train(command.Train)
		if !found {
			return bound, diagnosis.Errorf("there is no train %q", "列車 %q はありません", command.Train)
		}
	case "signal":
		bound.signal, found = s.world.Signal(command.Signal)
		if !found {
			return bound, diagnosis.Errorf("there is no signal %q", "信号機 %q はありません", command.Signal)
		}
	default:
		bound.section, found = s.world.SectionNamed(command.Station + "-" + command.Toward)
		if !found {
			return bound, diagnosis.Errorf("no section joins %q and %q", "%q と %q を結ぶ区間はありません", command.Station, command.Toward)
		}
		if s.sections[bound.section].Ends[0] != command.Station {
			bound.end = 1
		}
	}
	return bound, nil
}
