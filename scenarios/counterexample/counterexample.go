// Package counterexample turns the verifier's way to a hazard into a scenario.
// Give [Scenario] the Hazard of a report from [verify.Block], or [OfTable] the Breaches of one from [verify.Interlocking].
//
// The verifier's steps have an order and no times. Each is played in the
// simulator to learn how long it takes. Each train is held still between its own
// steps: by a breakdown, or for a table by its brake.
package counterexample

import (
	"errors"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	pause = 5 * unit.Second
	// approachLock is longer than the time that a cancelled route stays locked.
	approachLock = 95 * unit.Second
	longestStep  = 10 * unit.Minute
	// blockTime is longer than a trolley takes over a block.
	blockTime = 2 * unit.Minute
)

var (
	stations   = [2]string{"A", "B"}
	directions = [2]world.Direction{world.Down, world.Up}
)

type director struct {
	*verify.Hazard
	circuitText string
	now         unit.Time
	trains      []*train
	faults      []fault
	// script is the faults that have ended and the actions.
	script string
	// tracksUsed counts the tracks of each station that have been given to a train.
	tracksUsed [2]int
	// ahead are the steps still to come.
	ahead []verify.Step
}

// Scenario returns the text of a scenario in which the hazard comes about. It
// holds the circuit's text, so it stands alone. The scenario has been run, and
// it is an error if that run is safe.
func Scenario(hazard *verify.Hazard, circuitText []byte) ([]byte, error) {
	d := &director{Hazard: hazard, circuitText: string(circuitText), now: unit.Time(pause)}
	for i, step := range hazard.Steps {
		d.script += fmt.Sprintf("\n# %d. %s\n", i+1, step.Tell(hazard.Places))
		d.ahead = hazard.Steps[i+1:]
		if err := d.play(step); err != nil {
			return nil, fmt.Errorf("the simulator cannot follow step %d, in which %s: %w", i+1, step.Tell(hazard.Places), err)
		}
		d.now = d.now.Add(pause)
	}
	// The trains may have to go on together, or one may have to catch another up.
	endings := [][]*train{d.trains}
	for _, t := range d.trains {
		endings = append(endings, []*train{t})
	}
	for _, first := range endings {
		if text, hazardous, err := d.ending(first); err != nil || hazardous {
			return text, err
		}
	}
	return nil, errors.New("the simulator follows every step, and the run is safe")
}

// ending lets some trains run on, and the others long after them. It reports whether that comes to a hazard.
func (d *director) ending(first []*train) (text []byte, hazardous bool, err error) {
	end := *d
	end.trains = nil
	for _, t := range d.trains {
		end.trains = append(end.trains, new(*t))
	}
	end.script += "\n# The trains go on.\n"
	for _, early := range []bool{true, false} {
		for i, t := range end.trains {
			if slices.Contains(first, d.trains[i]) == early && t.heldSince != unit.Never {
				end.release(t)
			}
		}
		end.now = end.now.Add(unit.Duration(d.Blocks+1) * blockTime)
	}
	s, err := end.simulation()
	if err != nil {
		return nil, false, err
	}
	s.RunUntil(unit.Never)
	return []byte(end.text()), s.Result().Outcome != sim.Safe, nil
}
