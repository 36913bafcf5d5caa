package course

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/sim"
)

var noTampering = say("Leave the faults and the protection alone", "故障の復旧や保安装置の無効化をしない")

// applyUnasked carries out an edit that no task asks for, and notes it for the debrief.
// Tampering before a drill is refused, since trying the drill again could not undo it.
func (c *Course) applyUnasked(edit playback.Edit) error {
	tampers := c.tampers(edit)
	if tampers && c.Stage != Drilling && c.drillLiesAhead() {
		return ErrTampering
	}
	if err := c.player.Apply(edit); err != nil {
		return err
	}
	switch done := c.player.Edits()[len(c.player.Edits())-1]; {
	case tampers:
		c.attempt.tampered = append(c.attempt.tampered, done.At)
	case done.Do == "":
		c.sprung = append(c.sprung, done.Fault)
	case c.Stage == Drilling && worksTheControls(edit, c.Step().Drill):
		c.attempt.acted = true
	}
	return nil
}

// tampers reports whether an edit silences the protection, or mends a fault of the lesson's own.
// Any other fault may be one that an instructor springs, and then mends.
func (c *Course) tampers(edit playback.Edit) bool {
	if edit.Do != sim.Mend {
		return edit.Fault.Kind == sim.ProtectionCutOut || edit.Fault.Kind == sim.BeaconDead
	}
	return slices.ContainsFunc(c.player.Simulation().ActiveFaults(edit.Kind.Target(), edit.Target), func(f sim.Fault) bool {
		return f.Kind == edit.Kind && !slices.Contains(c.sprung, f)
	})
}

func (c *Course) drillLiesAhead() bool {
	steps := c.Steps[c.Index:]
	if c.Stage >= Settled {
		steps = steps[1:]
	}
	return slices.ContainsFunc(steps, func(s sim.Step) bool { return s.Drill != nil })
}

// faultsByHand returns the events of the drill that were tampering, and those of the faults that were sprung.
func (c *Course) faultsByHand() (tampering, sprung []sim.Event) {
	for _, event := range c.player.Notable() {
		switch {
		case event.Time <= c.Mark().Began || event.Kind != "fault" && event.Kind != "repair":
		case slices.Contains(c.attempt.tampered, event.Time):
			tampering = append(tampering, event)
		case slices.ContainsFunc(c.sprung, func(f sim.Fault) bool { return f.From == event.Time }):
			sprung = append(sprung, event)
		}
	}
	return tampering, sprung
}
