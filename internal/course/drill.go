package course

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// A trainee drives in real time, and watches somewhat faster.
const drivingRate, watchingRate = 1, 5

// attempt is what is known of the present run of a drill, beyond its events.
type attempt struct {
	// acted is set once the trainee has worked the controls.
	acted bool
	// tampered holds the ticks at which the run was tampered with.
	tampered []unit.Time
	// onSight and protection are those of the driven train at the start.
	onSight    bool
	protection signaling.System
}

// worksTheControls reports whether an edit is part of driving or of dispatching, whichever the drill asks for.
func worksTheControls(edit playback.Edit, drill *sim.Drill) bool {
	if drill.Drive != "" {
		return edit.Train == drill.Drive && (edit.Do == sim.Drive || edit.Do == sim.Acknowledge)
	}
	return !slices.Contains([]sim.Action{"", sim.Mend, sim.DispatchAuto, sim.Drive, sim.HandBack, sim.Acknowledge}, edit.Do)
}

// StartDrill hands the controls to the trainee. After a drill, it goes back to run it again.
func (c *Course) StartDrill() error {
	drill := c.Step().Drill
	if drill == nil || c.Stage != Asking && c.Stage != Settled {
		return nil
	}
	c.note(Act{Deed: StartedDrill})
	c.player.Seek(c.Mark().Began)
	c.attempt, c.sprung = attempt{}, slices.DeleteFunc(c.sprung, func(f sim.Fault) bool { return f.From > c.Mark().Began })
	command, rate := sim.Command{Do: sim.DispatchManual}, playback.Rate(watchingRate)
	if drill.Drive != "" {
		train := c.train(drill.Drive)
		if train.Phase > world.Dwelling {
			c.Stage = Settled
			return ErrNoTrain
		}
		command, rate = sim.Command{Do: sim.Drive, Train: drill.Drive}, drivingRate
		c.attempt.onSight = train.OnSight
		if !train.Failure.ProtectionCutOut {
			c.attempt.protection = c.player.Simulation().Outlook(train.ID).Protection
		}
		if train.Speed == 0 {
			command.Notch = world.FullService
		}
	}
	c.Stage = Drilling
	c.player.Limit(max(drill.Until, c.Mark().Began+1))
	c.player.SetRate(rate)
	c.player.SetPaused(false)
	return c.player.Apply(playback.Edit{Command: command})
}

func (c *Course) train(name string) world.TrainState {
	id, _ := c.player.Simulation().Layout().Train(name)
	return c.player.Simulation().Train(id)
}

// EndDrill marks a drill as it stands.
func (c *Course) EndDrill() {
	if c.Stage == Drilling {
		c.player.Seek(c.player.Reached())
		c.endDrill()
	}
}

// endDrill is noted as an act even when the drill ends by itself, since that is seen only between two frames.
func (c *Course) endDrill() {
	c.note(Act{Deed: EndedDrill})
	tampering, sprung := c.faultsByHand()
	c.Mark().Findings, c.Mark().Sprung = c.judge(tampering), sprung
	c.mark(c.Mark().Passed())
	c.Stage = Settled
	c.player.Limit(c.player.Now())
	c.player.SetRate(watchingRate)
	// At the scenario's end there is nothing left to hand back.
	if name := c.Step().Drill.Drive; name != "" && c.train(name).ByHand {
		_ = c.player.Apply(playback.Edit{Command: sim.Command{Do: sim.HandBack, Train: name}})
	} else if name == "" && !c.player.Simulation().Layout().Rules.ManualDispatcher {
		_ = c.player.Apply(playback.Edit{Command: sim.Command{Do: sim.DispatchAuto}})
	}
}
