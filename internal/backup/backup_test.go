package backup

import (
	"flag"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
)

var fine = flag.Bool("fine", false, "check the argument at length: every 0.1 km/h, every tick, and a million random runs")

var claimed = []signaling.System{signaling.ATSP, signaling.ATCStep, signaling.ATCOnboard, signaling.MovingBlock}

var coarseGrid = grid{speed: 20 * unit.KMH, changing: 10 * unit.Second, steady: unit.Minute, sparse: unit.Minute}

// The proof argues that what lies between the points of its grid ends short too.
// These runs lie there: any speed, place, fall and driver, with any set of one
// layer's faults, each of which comes and goes at ticks of its own.
func TestRunsOffTheGridStopShort(t *testing.T) {
	runs := testenv.Size(2000, 200)
	if *fine {
		runs = 250_000
	}
	for _, system := range claimed {
		random, least := rand.New(rand.NewPCG(1, uint64(system))), unit.Kilometre
		for done := 0; done < runs; {
			line := randomLine(random, system)
			from := line.entrance() + unit.Length(random.Int64N(int64(line.danger()-signaling.StopShort-line.entrance())))
			a, err := line.join(from, unit.Speed(random.Int64N(int64(line.speed/(unit.KMH/10))+1))*unit.KMH/10)
			if err != nil {
				t.Fatal(err)
			}
			if a == nil {
				continue
			}
			faults := randomFaults(random, &line)
			for _, fault := range faults {
				if err := a.run.Inject(fault); err != nil {
					t.Fatal(err)
				}
			}
			result, err := a.try(nil, unit.Never)
			if err != nil || result.margin() <= 0 {
				t.Fatalf("%v, with %+v: %v", result.story(), faults, err)
			}
			least = min(least, result.margin())
			done++
		}
		t.Logf("%s: %d runs, least margin %.2f m", system, runs, least.Metres())
	}
}

func randomLine(random *rand.Rand, system signaling.System) testLine {
	c := standardConditions(system)
	c.fall, c.reaction = unit.Slope(random.Int64N(int64(c.fall)+1)), 1+unit.Duration(random.Int64N(int64(c.reaction)))
	c.speed -= unit.Speed(random.IntN(2)*random.IntN(100)) * unit.KMH
	sequences := []signaling.Sequence{signaling.ThreeAspect, signaling.FourAspect, signaling.FiveAspect}
	return testLine{conditions: c, kind: signaling.SignalKind(random.IntN(3)), aspects: sequences[random.IntN(3)], ideal: random.IntN(2) == 0}
}

func randomFaults(random *rand.Rand, line *testLine) (faults []sim.Fault) {
	layerOf := func(f failure) int {
		switch kind := f[0].Kind; {
		case kind == sim.ProtectionCutOut || kind == sim.ATCSilent || kind == sim.BeaconDead:
			return 0
		case kind.Target() == sim.SignalTarget:
			return 1
		}
		return 2
	}
	layer := random.IntN(3)
	choices := slices.DeleteFunc(append(line.singleFaults(), line.worstFailures()...), func(f failure) bool { return layerOf(f) != layer })
	for range 1 + random.IntN(5) {
		for _, fault := range choices[random.IntN(len(choices))] {
			// Short spans are as likely as long ones.
			fault.From, fault.Until = unit.Time(random.IntN(1<<random.IntN(13))), unit.Never
			if random.IntN(2) == 0 {
				fault.Until = fault.From + 2 + unit.Time(random.IntN(1<<random.IntN(11)))
			}
			faults = append(faults, fault)
		}
	}
	return faults
}

func TestAFinerGridFindsNoMore(t *testing.T) {
	if !*fine {
		t.Skip("it takes a minute: give -fine")
	}
	for _, system := range claimed {
		for _, g := range []grid{standardGrid, {speed: unit.KMH / 10, changing: unit.Tick, steady: unit.Tick, sparse: unit.Tick}} {
			found := standardConditions(system).enumerate(g)
			if found.over() {
				t.Fatal(found.err, found.closest.story())
			}
			t.Logf("%s on %+v: %d runs, least margin %.2f m", system, g, found.runs, found.closest.margin().Metres())
		}
	}
}

// A fault that shows itself at one tick of the braking only is found, since each is tried.
func TestEveryTickOfTheBrakingIsTried(t *testing.T) {
	line := standardConditions(signaling.ATSP).mainLine()
	a, err := line.joinFar(line.speed)
	if err != nil {
		t.Fatal(err)
	}
	changes := 0
	for a.moves() {
		before := whereabouts(a.run).Speed
		a.advance()
		if whereabouts(a.run).Speed != before {
			changes++
		}
	}
	steady := int(a.run.Now()) - changes
	found := line.sweepBeginnings(failure{ofFollower(sim.ProtectionCutOut)}, standardGrid.changing, standardGrid.steady)
	if least := changes + steady/int(standardGrid.steady) - 5; changes < 400 || found.runs < least {
		t.Errorf("%d runs for %d ticks of change and %d steady ones", found.runs, changes, steady)
	}
}

func TestTheResultDoesNotDependOnTheCores(t *testing.T) {
	weak := standardConditions(signaling.ATSP)
	weak.stock.Patterns.Service, weak.stock.Patterns.Emergency = 36, 56
	for _, c := range []conditions{standardConditions(signaling.ATCStep), weak} {
		var told [2][]any
		for i, cores := range []int{1, 7} {
			before := runtime.GOMAXPROCS(cores)
			found := c.enumerate(coarseGrid)
			runtime.GOMAXPROCS(before)
			told[i] = []any{found.runs, found.err, found.closest.story()}
			if found.breached() != (c.system == weak.system) {
				t.Errorf("%s: %v", c.system, told[i])
			}
		}
		if !reflect.DeepEqual(told[0], told[1]) {
			t.Errorf("one core finds %v, and seven %v", told[0], told[1])
		}
	}
}

// The claim leaves this out, and says so: no brake stops a train for a signal that goes dark under its nose.
func TestADarkSignalBeforeAClearBlockCanBePassed(t *testing.T) {
	line := standardConditions(signaling.ATCOnboard).mainLine()
	a, err := line.joinFar(line.speed)
	if err != nil {
		t.Fatal(err)
	}
	if err := a.run.Inject(sim.Fault{Kind: sim.DarkSignal, Target: "S1", Until: unit.Never}); err != nil {
		t.Fatal(err)
	}
	a.run.RunUntil(line.deadline())
	if counts := a.run.Result().Counts; counts.SignalsPassedAtStop != 1 || counts.BlockViolations != 0 {
		t.Errorf("%+v", counts)
	}
}

// The demonstrations come from the tables, so the simulator must bear them out.
func TestEachDemonstratedSetTakesATrainIn(t *testing.T) {
	const last = "S3"
	faults := map[string]sim.Fault{
		"dark-signal": dark(last), "lamp-out (red)": {Kind: sim.LampOut, Target: last, Lamp: signaling.RedLamp}, "stuck-signal (G)": stuckAtProceed(last),
		"driver-misses-signal": missed(last), "beacon-dead": deadBeacons(last), "loss-of-shunt": {Kind: sim.LossOfShunt, Target: last},
	}
	tried := 0
	for _, d := range verify.Backup(signaling.StandardRules()).Demonstrations {
		parts := strings.Split(d.Name, "/")
		system := signaling.Systems()[slices.IndexFunc(signaling.Systems(), func(s signaling.System) bool { return s.String() == parts[1] })]
		line := standardConditions(system).mainLine()
		if parts[2] == "without-dark-signal-rule" {
			line.rules.DarkMeans[signaling.BlockSignal] = signaling.Proceed
		}
		a, err := line.joinFar(line.speed)
		if err != nil {
			t.Fatal(err)
		}
		for _, set := range d.Sets {
			var f failure
			for _, name := range set {
				fault, known := faults[name]
				if !known {
					fault = ofFollower(sim.FaultKind(name))
				}
				f = append(f, fault)
			}
			if result, err := a.try(f, unit.Never); err != nil || result.margin() > 0 {
				t.Errorf("%s: with %v the train stops %s short: %v", d.Name, set, result.margin(), err)
			}
			tried++
		}
	}
	if tried < 20 {
		t.Errorf("only %d sets", tried)
	}
}

// A kind of fault that is added to the simulator must be tried, or be known to lie outside the three layers.
func TestEveryKindOfFaultIsAccountedFor(t *testing.T) {
	outside := []sim.FaultKind{
		sim.TrackCircuitDown, sim.LossOfShunt, sim.WeakBrake, sim.Breakdown, sim.DirectionWireCut, sim.RelayStuck, sim.CTCDelay, sim.CTCLinkDown,
		sim.PointsStuck, sim.PointsUndetected, sim.PointsOpen,
	}
	line := standardConditions(signaling.ATSP).mainLine()
	for _, kind := range sim.FaultKinds() {
		tried := slices.ContainsFunc(line.singleFaults(), func(f failure) bool { return f[0].Kind == kind })
		if tried == slices.Contains(outside, kind) {
			t.Errorf("%s: tried is %v", kind, tried)
		}
	}
}

func BenchmarkStandard(b *testing.B) {
	for b.Loop() {
		Standard()
	}
}
