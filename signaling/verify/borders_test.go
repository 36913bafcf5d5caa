package verify_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/verify"
)

// tied proves a railway's table and ties it to some borders. It proves their circuits only if asked.
func tied(t *testing.T, railway *scenarios.Interlocking, borders []il.Border, withCircuits bool) verify.Report {
	t.Helper()
	logic := railway.Layout.Interlocking()
	report, proved := verify.Interlocking("t", railway.Overlap, logic), map[string]bool{}
	for _, b := range borders {
		if circuit := b.Network.Circuit; withCircuits && !proved[circuit.Name] {
			block, err := verify.Block(circuit, b.Network.Blocks)
			if err != nil {
				t.Fatal(err)
			}
			report.Add(block)
			proved[circuit.Name] = true
		}
	}
	report.Tie("t", railway.Overlap, logic, borders)
	return report
}

func assumes(r *verify.Report, text string) bool {
	return slices.ContainsFunc(r.Properties, func(p verify.Property) bool { return strings.Contains(p.Assumptions, text) })
}

func TestOnceTiedNeitherProofAssumesTheOther(t *testing.T) {
	railway := layoutCase(t, "single-junction", "")
	if r := tied(t, railway, railway.Layout.Borders(), true); !r.Proved() || assumes(&r, "interlocking is assumed") || assumes(&r, "block working") {
		t.Errorf("%+v", r.Properties)
	}
	if r := tied(t, railway, railway.Layout.Borders(), false); r.Proved() || !assumes(&r, "block working") {
		t.Errorf("with no proof of the circuits: %+v", r.Properties)
	}
}

// In branch, one circuit at B serves two sections, and one of those watches it.
func TestWrongWiringAtABorderIsRefuted(t *testing.T) {
	railway := layoutCase(t, "branch", "")
	for name, c := range map[string]struct {
		refuted string
		spoil   func(*il.Border)
	}{
		"none":                             {"", func(*il.Border) {}},
		"a route needs no direction":       {"direction-obeyed", func(b *il.Border) { b.Starts[0].ToSet = nil }},
		"a signal ignores the circuit":     {"direction-obeyed", func(b *il.Border) { b.Starts[0].ToClear = nil }},
		"a starting route is not wired":    {"direction-obeyed route-held", func(b *il.Border) { b.Starts = b.Starts[1:] }},
		"a home route is not wired":        {"home-route-held", func(b *il.Border) { b.Homes = b.Homes[1:] }},
		"the points are not wired":         {"points-seen", func(b *il.Border) { b.Throat = il.None }},
		"the junction hides the wrong way": {"points-seen", func(b *il.Border) { b.Away = []il.Hold{{Points: b.Away[0].Points, Lie: b.Away[0].Lie.Opposite()}} }},
	} {
		borders := railway.Layout.Borders()
		c.spoil(&borders[slices.IndexFunc(borders, func(b il.Border) bool { return b.Network.Circuit.Uses(relay.Points) && b.Away != nil })])
		if r := tied(t, railway, borders, false); strings.Join(refuted(&r), " ") != c.refuted {
			t.Errorf("%s: %+v", name, r.Properties)
		}
	}
}

func TestARowThatLetsAHomeAndAStartingRouteBeSetTogetherBreaksItsPromise(t *testing.T) {
	railway := layoutCase(t, "branch", "[[route]]\nid = \"X.home.down-X.start.down.1\"\nconflicts = []")
	if r := tied(t, railway, railway.Layout.Borders(), false); !slices.Contains(refuted(&r), "one-move") {
		t.Errorf("%+v", r.Properties)
	}
}

func TestPointsThatACircuitCannotWatchAreNamed(t *testing.T) {
	file, err := scenarios.Open(testenv.Shared(t, "cases/network/single-junction.toml"))
	if err != nil {
		t.Fatal(err)
	}
	text := strings.Replace(string(file.Data), "[line]", "[line]\nsystem = \"special-automatic\"", 1)
	railway, err := scenarios.File{Data: []byte(strings.Replace(text, `length = "80 m"`, `length = "400 m"`, 1))}.Interlocking(nil)
	if err != nil {
		t.Fatal(err)
	}
	if r := tied(t, railway, railway.Layout.Borders(), false); refuted(&r) != nil || !assumes(&r, "as if it were: JEL JNL") {
		t.Errorf("%+v", r.Properties)
	}
}

func TestZ3AgreesAboutBorders(t *testing.T) {
	z3, railway := testenv.Program(t, "z3"), layoutCase(t, "branch", "")
	for _, isSound := range []bool{true, false} {
		var r verify.Report
		borders := railway.Layout.Borders()
		if !isSound {
			borders[0].Starts = nil
		}
		r.Tie("t", railway.Overlap, railway.Layout.Interlocking(), borders)
		var script strings.Builder
		for _, o := range r.Obligations {
			script.WriteString(o.Script() + "(reset)\n")
		}
		solver := exec.CommandContext(t.Context(), z3, "-in")
		solver.Stdin = strings.NewReader(script.String())
		answers, _ := solver.CombinedOutput()
		if agrees := string(answers) == strings.Repeat("unsat\n", len(r.Obligations)); len(r.Obligations) == 0 || agrees != isSound || strings.Contains(string(answers), "error") {
			t.Errorf("%d obligations, sound is %v: %s", len(r.Obligations), isSound, answers)
		}
	}
}

func TestTheStationsOfEveryBuiltinKeepTheirPromises(t *testing.T) {
	for _, name := range scenarios.Builtins() {
		file, err := scenarios.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		railway, err := file.Interlocking(nil)
		if err != nil {
			t.Fatal(err)
		}
		if locking := railway.Layout.Locking; locking != nil && locking.Table != nil || railway.Layout.Borders() == nil {
			continue
		}
		// The last property rests on the circuits, which are not proved here.
		r := tied(t, railway, railway.Layout.Borders(), false)
		if r.Properties = r.Properties[:len(r.Properties)-1]; !r.Proved() || assumes(&r, "home signals") {
			t.Errorf("%s: %+v", name, r.Properties)
		}
	}
}
