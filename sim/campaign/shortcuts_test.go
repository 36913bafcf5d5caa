package campaign_test

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/cespare/xxhash/v2"
	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/randomline"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/sim/campaign"
)

var railways = flag.Int("railways", 0, "how many random railways of each sort to search, in place of the usual few")

var protections = []string{"none", "ats-s", "ats-sn", "ats-p", "atc-step", "atc-onboard", "moving-block"}

// eachRailway tries the same random railways each time: plain lines, lines with stations, lines with branches, and layouts.
func eachRailway(t *testing.T, usual int, try func(t *testing.T, scenario *sim.Scenario, seed int)) {
	for sort, draw := range map[string]func(seed int) string{
		"plain":    func(seed int) string { return rapid.Custom(plainLine).Example(seed) },
		"stations": func(seed int) string { return rapid.Custom(lineWithStations).Example(seed) },
		"branches": func(seed int) string { return fewTrains(randomlayout.Branched(uint64(seed))) },
		"layouts":  func(seed int) string { return fewTrains(randomlayout.AnyWithTrains(uint64(seed))) },
	} {
		for seed, left := 0, cmp.Or(*railways, usual); left > 0; seed++ {
			text := draw(seed)
			scenario, err := scenarios.File{Name: sort, Data: []byte(text)}.Parse()
			if err != nil {
				continue
			}
			left--
			if !t.Run(fmt.Sprint(sort, "-", seed), func(t *testing.T) { try(t, scenario, seed) }) {
				t.Log(text)
			}
		}
	}
}

func plainLine(t *rapid.T) string {
	l := randomline.Draw(t, randomline.Shape{Protections: protections, ShortestBlock: 600, LineKeys: lampProving(t)})
	l.AddTraffic(3)
	if l.OneIn(3, "faulty") {
		l.AddFaults(2, false)
	}
	return l.String()
}

func lineWithStations(t *rapid.T) string {
	l := randomline.DrawStations(t, randomline.Shape{Protections: protections, LineKeys: lampProving(t)})
	l.AddTimetable(4)
	if l.OneIn(3, "faulty") {
		l.AddFaults(2, false)
	}
	return l.String()
}

func lampProving(t *rapid.T) string {
	return fmt.Sprint("lamp_proving = ", rapid.Bool().Draw(t, "lamp proving"))
}

// fewTrains keeps the first trains that have a way, since most random layouts have none for some.
func fewTrains(railway *randomlayout.Timetabled) string {
	text := railway.Railway
	for _, train := range railway.Trains[:min(len(railway.Trains), 4)] {
		if _, err := (scenarios.File{Data: []byte(text + train)}).Parse(); err == nil {
			text += train
		}
	}
	if text == railway.Railway {
		return "["
	}
	return text
}

// someFaults narrows a search to about so many faults, and to every kind alike.
func someFaults(scenario *sim.Scenario, seed, wanted int) func(sim.Fault) bool {
	hash := func(v any) uint64 { return xxhash.Sum64String(fmt.Sprint(v, seed)) }
	chosen := map[sim.FaultKind]sim.Fault{}
	must(campaign.NewExplorer(context.Background(), scenario, campaign.Search{Faults: 1, Admits: func(f sim.Fault) bool {
		if rival, has := chosen[f.Kind]; !has || hash(f) < hash(rival) {
			chosen[f.Kind] = f
		}
		return false
	}}))
	faults := slices.SortedFunc(maps.Values(chosen), func(a, b sim.Fault) int { return cmp.Compare(hash(a.Kind), hash(b.Kind)) })
	return func(f sim.Fault) bool { return slices.Contains(faults[:min(len(faults), wanted)], f) }
}

func TestNoShortcutChangesWhatATrainDoes(t *testing.T) {
	var audit campaign.Audit
	eachRailway(t, testenv.Size(8, 2), func(t *testing.T, scenario *sim.Scenario, seed int) {
		search := campaign.Search{Faults: 1, Moments: 3, Lasts: []unit.Duration{90 * unit.Second}, Admits: someFaults(scenario, seed, 12)}
		if err := must(campaign.NewExplorer(t.Context(), scenario, search)).Audit(&audit); err != nil {
			t.Error(err)
		}
	})
	if t.Logf("%+v", audit); min(audit.Dormant, audit.Branched, audit.Rejoined, audit.Merged) == 0 {
		t.Error("a kind of shortcut was never taken")
	}
}

func TestPruningLosesNothingOnRandomRailways(t *testing.T) {
	telling := 0
	eachRailway(t, testenv.Size(6, 3), func(t *testing.T, scenario *sim.Scenario, seed int) {
		search := campaign.Search{Faults: 2, Moments: 2 + seed%2, Admits: someFaults(scenario, seed, 5)}
		if seed%2 == 0 {
			search.Lasts = []unit.Duration{2 * unit.Minute}
		}
		if compareWithUnpruned(t, scenario, search) {
			telling++
		}
	})
	if telling == 0 {
		t.Error("no search found and pruned anything")
	}
}

// spacedDay has a train each hour on a line with no protection. Only the last meets another, which stands in its way.
func spacedDay(more string) *sim.Scenario {
	var text strings.Builder
	text.WriteString(`start = "6:00"
line = { length = 9000, speed_limit = 90, protection = "none" }
stock = [{ id = "emu", length = 100, max_speed = 90, acceleration = 2.5, service_brake = 3, emergency_brake = 4 }]
signal = [{ id = "S1", at = 2000 }, { id = "S2", at = 3500 }, { id = "S3", at = 5000 }, { id = "S4", at = 6500 }]
`)
	const train = "[[train]]\nid = %q\nstock = \"emu\"\ndepart = %q\nfrom = %d\nto = %d\ndwell = %d\n"
	for hour := 6; hour <= 12; hour++ {
		fmt.Fprintf(&text, train, fmt.Sprint(hour, "M"), fmt.Sprint(hour, ":00"), 200, 8500, 30)
	}
	fmt.Fprintf(&text, train, "slow", "11:58", 5300, 6000, 600)
	return parse(text.String() + more)
}

func only(kind sim.FaultKind, target string) func(sim.Fault) bool {
	return func(f sim.Fault) bool { return f.Kind == kind && f.Target == target }
}

func TestAFaultThatRejoinsTheBaselineIsStillMetByALaterTrain(t *testing.T) {
	search := campaign.Search{Faults: 1, Moments: 1, Admits: only(sim.LossOfShunt, "S3T")}
	if e := must(campaign.Explore(t.Context(), spacedDay(""), search)); len(e.CutSets) != 1 || !strings.Contains(e.CutSets[0].Consequence(), "12M") {
		t.Error(e.Coverage(0))
	}
}

func TestAFaultThatAnActionMendsIsNotGivenAgain(t *testing.T) {
	scenario := spacedDay("[[action]]\nat = \"9:30\"\ndo = \"mend\"\nkind = \"loss-of-shunt\"\ntarget = \"S3T\"\n")
	search := campaign.Search{Faults: 1, Admits: only(sim.LossOfShunt, "S3T")}
	compareWithUnpruned(t, scenario, search)
	if e := must(campaign.Explore(t.Context(), scenario, search)); len(e.CutSets) != 1 || e.CutSets[0].Faults[0].From < unit.Time(9*unit.Hour+30*unit.Minute) {
		t.Error(e.CutSets)
	}
}

func TestRunsThatCanAddNothingAreStopped(t *testing.T) {
	for _, c := range []struct {
		kind            sim.FaultKind
		target          string
		runs, playedOut int
	}{
		// The train leaves the line, and the rest of the day is the baseline's.
		{sim.WeakBrake, "8M", 1, 0},
		// Every train is held. The runs soon go as the first does, but for the one that begins with the last train.
		{sim.TrackCircuitDown, "S1T", 4, 2},
	} {
		x := must(campaign.NewExplorer(t.Context(), spacedDay(""), campaign.Search{Faults: 1, Moments: 4, Admits: only(c.kind, c.target)}))
		if runs, playedOut := x.PlayedOut(t.Context()); runs != c.runs || playedOut != c.playedOut {
			t.Errorf("%s: %d of %d runs were played to their end", c.kind, playedOut, runs)
		}
	}
}

// Random lines are too short for a warning to reach beyond a signal's own vicinity.
func TestADarkSignalMattersAsFarBackAsLampProvingWarnsOfIt(t *testing.T) {
	scenario := parse(`
line = { length = 24000, speed_limit = 120, aspects = 5, lamp_proving = true }
stock = [{ id = "emu", length = 100, max_speed = 120, acceleration = 2.5, service_brake = 3, emergency_brake = 4 }]
signal = [{ id = "S1", at = 4000 }, { id = "S2", at = 8000 }, { id = "S3", at = 12000 }, { id = "S4", at = 16000 }, { id = "S5", at = 20000 }]
train = [{ id = "M", stock = "emu", from = 200, to = 23000 }]
`)
	var audit campaign.Audit
	x := must(campaign.NewExplorer(t.Context(), scenario, campaign.Search{Faults: 1, Admits: only(sim.DarkSignal, "S5")}))
	if err := x.Audit(&audit); err != nil || audit.Branched == 0 {
		t.Error(audit, err)
	}
}
