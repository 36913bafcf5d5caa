package counterexample_test

import (
	"bytes"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/verify"
)

func network(t *testing.T, name, extra string) (scenarios.File, *il.Logic) {
	file := must(scenarios.Open(testenv.Shared(t, "cases/network/"+name+".toml")))
	file.Data = append(file.Data, extra...)
	return file, must(file.Interlocking(nil)).Logic
}

func shows(result string) bool { return result == "hazard" || result == "accident" }

func TestOtherFaultsOfATableRunToAHazard(t *testing.T) {
	for name, c := range map[string]struct {
		layout, extra, route string
		spoil                func(*il.Route)
	}{
		"no overlap":           {"single-junction", "[interlocking]\noverlap = 100", "JR-J1R", func(r *il.Route) { r.Overlap = il.Guard{} }},
		"points the wrong way": {"flat-junction", "", "1R-ED1", func(r *il.Route) { r.Points = []il.Lock{{Points: "21", Lie: il.Reverse}} }},
		"no fouling circuit":   {"terminus", "", "H-P1.buffer", func(r *il.Route) { r.Flank, r.Conflicts = il.Guard{}, nil }},
		"circuits out of order": {"flat-junction", "", "1R-BD1", func(r *il.Route) {
			r.Circuits = slices.Clone(r.Circuits)
			slices.Reverse(r.Circuits)
		}},
	} {
		file, logic := network(t, c.layout, c.extra)
		routes := slices.Clone(logic.Table.Routes)
		c.spoil(&routes[slices.IndexFunc(routes, func(r il.Route) bool { return r.ID == c.route })])
		if result := tryTable(t, file, routes); !shows(result) {
			t.Errorf("%s: %s", name, result)
		}
	}
}

func TestRowsWithOtherNamesAndOneTooManyAreCarriedOver(t *testing.T) {
	file, logic := network(t, "flat-junction", "")
	routes := slices.Clone(logic.Table.Routes)
	for i := range routes {
		routes[i].ID = "my " + routes[i].ID
		routes[i].Conflicts = nil
		for _, other := range logic.Table.Routes[i].Conflicts {
			routes[i].Conflicts = append(routes[i].Conflicts, "my "+other)
		}
	}
	extra := routes[0]
	extra.ID, extra.Circuits = "spare", extra.Circuits[:1]
	if result := tryTable(t, file, append(routes, extra)); !shows(result) {
		t.Error(result)
	}
}

func TestACircuitInAFileOfItsOwnIsWrittenIntoTheScenario(t *testing.T) {
	file, logic := network(t, "single-junction", "")
	file.Name = filepath.Join(t.TempDir(), "railway.toml")
	file.Data = bytes.Replace(file.Data, []byte("[line]"), []byte("[line]\ncircuit = \"mine.toml\""), 1)
	if err := os.WriteFile(filepath.Join(filepath.Dir(file.Name), "mine.toml"), must(relay.Source("automatic-special")), 0o600); err != nil {
		t.Fatal(err)
	}
	if result := tryTable(t, file, without(logic, 0, il.CircuitsColumn, 0)); !shows(result) {
		t.Error(result)
	}
}

func TestASignalInsideTheClearanceRunsToACollision(t *testing.T) {
	file := scenarios.File{Data: []byte(`track = [
  { id = "a", from = "open", to = "1.normal", length = 900, direction = "down" },
  { id = "b", from = "open", to = "1.reverse", length = 900, direction = "down" },
  { id = "c", from = "1.toe", to = "open", length = 900, direction = "down" }]
signal = [{ id = "A", at = "a+800", kind = "home" }, { id = "B", at = "b+890", kind = "home" }]`)}
	if result := tryTable(t, file, must(file.Interlocking(nil)).Logic.Table.Routes); result != "accident" {
		t.Error(result)
	}
}

var layouts = flag.Uint64("layouts", 0, "how many random layouts to try, in place of the usual few")

func TestMostRefutedTablesOfRandomLayoutsRunToAHazard(t *testing.T) {
	testenv.Long(t, "it plays many runs for each table")
	counts := map[string]int{}
	for seed := range max(*layouts, 40) {
		file, r := scenarios.File{Data: randomlayout.Any(seed)}, rand.New(rand.NewPCG(seed, 4))
		railway := must(file.Interlocking(nil))
		logic := railway.Logic
		if len(logic.Rows) == 0 || !new(verify.Interlocking("t", railway.Overlap, logic)).Proved() {
			continue
		}
		id, column := r.IntN(len(logic.Rows)), []il.Column{il.CircuitsColumn, il.PointsColumn, il.ConflictsColumn}[r.IntN(3)]
		if items := tablefile.Items(&logic.Table.Routes[id], column); items != nil {
			counts[tryTable(t, file, without(logic, id, column, r.IntN(len(items))))]++
		}
	}
	if t.Log(counts); counts["hazard"]+counts["accident"] < counts["told"] {
		t.Error("too few ran to a hazard")
	}
}
