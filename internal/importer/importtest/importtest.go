// Package importtest holds an importer's tests to what every import must do.
package importtest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Tester is a test, or one case of a property test.
type Tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Imported is a scenario that has passed its check.
type Imported struct {
	*sim.Scenario
	Text, Warnings string
}

// Must returns a function that takes an importer's results.
func Must(t Tester) func([]byte, scenarios.Problems, error) Imported {
	return func(text []byte, warnings scenarios.Problems, err error) Imported {
		t.Helper()
		if err != nil {
			t.Fatalf("%v", err)
		}
		if problems := (scenarios.File{Name: "imported", Data: text}).Check(); len(problems) > 0 {
			t.Fatalf("%v\n%s", problems, text)
		}
		scenario, _ := scenarios.File{Data: text}.Parse()
		return Imported{scenario, string(text), warnings.Error()}
	}
}

// Delays runs it, requires that every train finishes safely, and returns their delays in order.
func (i Imported) Delays(t Tester) (delays []unit.Duration) {
	t.Helper()
	result, err := sim.Run(i.Scenario, sim.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, i.Text)
	}
	if result.Outcome != sim.Safe || result.Counts != (sim.Counts{}) {
		t.Fatalf("%+v\n%s", result.Counts, i.Text)
	}
	for _, train := range result.Trains {
		if !train.Finished {
			t.Fatalf("%s does not finish: %s\n%s", train.ID, train.WaitingFor, i.Text)
		}
		delays = append(delays, train.Delay)
	}
	slices.Sort(delays)
	return delays
}

// Prove requires its interlocking to be proved.
func (i Imported) Prove(t Tester) {
	t.Helper()
	parsed, err := scenarios.File{Data: []byte(i.Text)}.Interlocking(nil)
	if err != nil {
		t.Fatalf("%v", err)
	}
	if report := verify.Interlocking("imported", parsed.Overlap, parsed.Logic); !report.Proved() {
		t.Fatalf("its interlocking is not proved\n%s", i.Text)
	}
}

// Trains lists the ids of its trains.
func (i Imported) Trains() (ids []string) {
	for _, s := range i.Plan.Services {
		ids = append(ids, s.ID)
	}
	return ids
}

// Layout gives each station's id, with its tracks if it has any. A branch begins with its junction and side, and ends with any that it rejoins.
func (i Imported) Layout() string {
	line := &i.Plan.Line
	parts := make([][]string, 1+len(line.Branches))
	for _, s := range line.Stations {
		on, _ := world.Split(s.At)
		parts[on] = append(parts[on], strings.TrimSuffix(fmt.Sprintf("%s:%d", s.ID, s.Tracks), ":0"))
	}
	lines := []string{strings.Join(parts[0], " ")}
	for n, b := range line.Branches {
		own := parts[n+1]
		if b.From != world.None {
			own = slices.Insert(own, 0, fmt.Sprintf("(%s %s)", line.Stations[b.From].ID, b.Side))
		}
		if b.To != world.None {
			own = append(own, "("+line.Stations[b.To].ID+")")
		}
		lines = append(lines, strings.Join(own, " "))
	}
	return strings.Join(lines, "; ")
}

// Lacks returns the first of some texts that neither the scenario nor its warnings have, or "".
func (i Imported) Lacks(texts ...string) string {
	for _, text := range texts {
		if !strings.Contains(i.Text, text) && !strings.Contains(i.Warnings, text) {
			return text
		}
	}
	return ""
}
