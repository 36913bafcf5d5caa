package course

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Task returns the one that waits to be done, or nil.
func (c *Course) Task() *sim.Task {
	if c.Stage != Asking {
		return nil
	}
	return c.Step().Task
}

// Solve does a task for a trainee who gives up, which counts as wrong.
func (c *Course) Solve() error {
	task := c.Task()
	if task == nil {
		return nil
	}
	c.note(Act{Deed: GaveUp})
	c.Mark().Wrong++
	c.Mark().Solved = true
	if task.Command != nil {
		return c.apply(playback.Edit{Command: *task.Command})
	}
	return c.apply(playback.Edit{Fault: *task.Fault})
}

func (c *Course) fulfils(edit playback.Edit, task *sim.Task) bool {
	if task.Command == nil {
		edit.Fault.From, edit.Fault.Until = task.Fault.From, task.Fault.Until
		if c.strikesTheSame(edit.Fault.Target, task.Fault) {
			edit.Fault.Target = task.Fault.Target
		}
		return edit.Do == "" && edit.Fault == *task.Fault
	}
	if c.setsTheSame(&edit.Command, task.Command) {
		return true
	}
	if edit.At = task.Command.At; task.Command.Track == 0 {
		edit.Track = 0
	}
	if task.Command.Do == sim.Mend && c.strikesTheSame(edit.Target, &sim.Fault{Kind: task.Command.Kind, Target: task.Command.Target}) {
		edit.Target = task.Command.Target
	}
	return edit.Command == *task.Command
}

// setsTheSame allows for a route going by its name, its exit or its track.
func (c *Course) setsTheSame(given, wanted *sim.Command) bool {
	if given.Do != sim.SetRoute || wanted.Do != sim.SetRoute || given.Signal != wanted.Signal || given.Exit == "" {
		return false
	}
	layout := c.player.Simulation().Layout()
	logic := layout.Interlocking()
	for id, route := range logic.Table.Routes {
		names, circuits := []string{"", route.ID, logic.Rows[id].ExitName}, logic.Rows[id].Circuits
		toTrack := slices.ContainsFunc(circuits, func(c interlocking.CircuitID) bool { return layout.Circuit(world.CircuitID(c)).Number == wanted.Track })
		if route.Entry == given.Signal && slices.Contains(names, given.Exit) && slices.Contains(names, wanted.Exit) && (wanted.Track == 0 || toTrack) {
			return true
		}
	}
	return false
}

// strikesTheSame allows for a track circuit or a section going by several names.
func (c *Course) strikesTheSame(target string, fault *sim.Fault) bool {
	layout := c.player.Simulation().Layout()
	switch fault.Kind.Target() {
	case sim.CircuitTarget:
		wanted := layout.CircuitsNamed(fault.Target)
		return slices.ContainsFunc(layout.CircuitsNamed(target), func(id world.CircuitID) bool { return slices.Contains(wanted, id) })
	case sim.SectionTarget:
		given, _ := layout.SectionNamed(target)
		wanted, _ := layout.SectionNamed(fault.Target)
		return given == wanted
	}
	return false
}
