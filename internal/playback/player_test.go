package playback

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	frame = time.Second / 60
	six   = unit.Time(6 * unit.Hour)
)

const commuters = `
[line]
length = "12 km"
speed_limit = 100
block_length = "800 m"

[[stock]]
id = "emu"
length = 160
max_speed = 110
acceleration = 2.5
service_brake = 3.0
emergency_brake = 4.0

[[train]]
id = "C"
stock = "emu"
from = "300 m"
to = "11.5 km"
depart = "06:00"
every = "3 min"
count = 20
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func builtin(name string) *sim.Scenario { return must(must(scenarios.Builtin(name)).Parse()) }

func commuterLine() *sim.Scenario {
	return must(must(scenarios.Read("commuters", strings.NewReader(commuters))).Parse())
}

func pausedAt(scenario *sim.Scenario, at unit.Time) *Player {
	p := must(New(scenario, world.English))
	p.SetPaused(true)
	p.Seek(at)
	p.CatchUp()
	p.ChooseRunning()
	p.CatchUp()
	return p
}

func never() bool { return false }

func playOut(p *Player, shift func(*Player)) *Player {
	for range rates {
		shift(p)
	}
	for p.Playing() {
		p.Advance(frame, always)
	}
	return p
}

func TestPaceChangesNeitherDigestNorHistory(t *testing.T) {
	for _, name := range []string{"dark-signal", "ats-p", "five-aspects"} {
		t.Run(name, func(t *testing.T) {
			scenario := builtin(name)
			slow := playOut(must(New(scenario, world.English)), (*Player).Slower)
			fast := playOut(must(New(scenario, world.English)), (*Player).Faster)
			if slow.Rate() != 1 || fast.Rate() != 1000 {
				t.Fatalf("rates run from %d to %d, want 1 to 1000", slow.Rate(), fast.Rate())
			}
			want := must(sim.Run(scenario, sim.Options{})).Digest
			if slow.Result().Digest != want || fast.Result().Digest != want {
				t.Errorf("digests are %s at 1x and %s at 1000x, want %s", slow.Result().Digest, fast.Result().Digest, want)
			}
			if len(slow.Trace()) < 100 || !reflect.DeepEqual(slow.Trace(), fast.Trace()) {
				t.Errorf("histories differ or are bare: %d and %d samples", len(slow.Trace()), len(fast.Trace()))
			}
		})
	}
}

func TestControls(t *testing.T) {
	p := must(New(builtin("dark-signal"), world.English))
	expect := func(after string, elapsed unit.Duration, playing bool) {
		t.Helper()
		if got := p.Now().Sub(six); got != elapsed || p.Playing() != playing {
			t.Fatalf("after %s: %v in and playing = %t, want %v and %t", after, got, p.Playing(), elapsed, playing)
		}
	}
	for range 100 {
		p.Advance(10*time.Millisecond, always)
	}
	expect("a second at 5x", 5*unit.Second, true)
	p.TogglePause()
	p.Advance(time.Second, always)
	expect("a pause", 5*unit.Second, false)
	p.TogglePause()
	p.Step(unit.Tick)
	expect("a step", 5*unit.Second+unit.Tick, false)
	p.Seek(six)
	expect("a restart", 0, false)
	p.TogglePause()
	p.Advance(time.Hour, always)
	expect("a stall", 12*unit.Tick, true)
	playOut(p, (*Player).Faster).TogglePause()
	expect("playing at the end", 0, true)
}

func TestMain(m *testing.M) { testenv.MainOfRuns(m) }

func TestChoosingATrainRebuildsWhatWatchingItWouldHaveSeen(t *testing.T) {
	at := six.Add(40 * unit.Minute)
	p := pausedAt(commuterLine(), at)
	first := p.Chosen()
	p.ChooseNext()
	for frames := 0; p.tracer.Now() < at; frames++ {
		if p.Advance(frame, never); frames > 1000 {
			t.Fatal("frames with nothing to spare make no progress")
		}
	}
	watched := must(New(commuterLine(), world.English))
	for watched.Choose(first + 1); watched.Now() < at; watched.CatchUp() {
		watched.Step(unit.Tick)
	}
	if len(p.Trace()) < 100 || !slices.Equal(p.Trace(), watched.Trace()) || !slices.Equal(p.Events(), watched.Events()) {
		t.Error("the replay differs from a run watched tick by tick")
	}
	if p.ChoosePrevious(); p.Chosen() != first {
		t.Errorf("went back to train %d, want %d", p.Chosen(), first)
	}
}

// The naive twin of rewinding and editing is a fresh run of the saved file.
func TestAfterAnyRewindsAndEditsThePresentIsThatOfTheSavedFile(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := must(scenarios.Builtin(rapid.SampledFrom([]string{"dark-signal", "crossing-special-automatic", "stale-panel", "set-back"}).Draw(t, "scenario")))
		p := must(New(must(file.Parse()), world.English))
		p.SetPaused(true)
		for range rapid.IntRange(1, 12).Draw(t, "moves") {
			p.Seek(six.Add(unit.Duration(rapid.IntRange(0, 5000).Draw(t, "to"))))
			p.CatchUp()
			train := rapid.SampledFrom(p.scenario.Plan.Services).Draw(t, "train").ID
			faults := slices.Concat(p.Simulation().PossibleFaults(sim.TrainTarget, train), p.Simulation().PossibleFaults(sim.StationTarget, ""))
			edit := Edit{Fault: rapid.SampledFrom(faults).Draw(t, "fault")}
			edit.Do = rapid.SampledFrom([]sim.Action{"", "", sim.Drive, sim.HandBack, sim.DispatchManual, sim.SetBack}).Draw(t, "do")
			edit.Train, edit.Notch = train, rapid.SampledFrom(world.Notches()).Draw(t, "notch")
			if rapid.Bool().Draw(t, "edits") {
				if err := p.Apply(edit); err != nil && !errors.Is(err, ErrOver) {
					t.Fatal(err)
				}
			}
			p.SetLanguage(world.Language(rapid.IntRange(0, 1).Draw(t, "language")))
		}
		p.CatchUp()
		ending := p.Ending()
		for before := ending.Reached(); !ending.Play(func() bool { return false }); before = ending.Reached() {
			if played := ending.Reached().Sub(before); played <= 0 || played > unit.Minute {
				t.Fatalf("with no time to spare it played %s", played)
			}
		}
		amendment := ending.Amendment()
		var events []sim.Event
		fresh := must(sim.New(must(must(file.Amend("saved", amendment)).Parse()), sim.Options{
			Language: p.language, SkipAspects: true, OnEvent: func(e sim.Event) { events = append(events, e) },
		}))
		fresh.RunUntil(p.Now())
		if !slices.Equal(events, p.Events()) || fresh.Result().Digest != p.Simulation().Result().Digest {
			t.Fatalf("at %s the player has\n%v\nand the file\n%v", p.Now(), p.Events(), events)
		}
		if fresh.RunUntil(unit.Never); fresh.Result().Digest != amendment.Result.Digest || !fresh.Result().Passed() {
			t.Fatal("the saved file ends otherwise than the run")
		}
	})
}

func TestChangingThePastLeavesTheEarlierRunAsAGhost(t *testing.T) {
	p := pausedAt(builtin("dark-signal"), unit.Never)
	end := p.Now()
	p.Seek(six.Add(10 * unit.Second))
	if err := p.Apply(Edit{Command: sim.Command{Do: sim.Drive, Train: "101M", Notch: world.EmergencyBrake}}); err != nil {
		t.Fatal(err)
	}
	p.Seek(end)
	p.CatchUp()
	stop := func(j *journal.Journal) float64 { return j.Paths[p.Chosen()].Where(end).At().Metres() }
	if was, is := stop(p.Ghost()), stop(p.Journal()); was < 2900 || is > 1200 || p.Trace()[len(p.Trace())-1].Position.Metres() > 1200 {
		t.Errorf("the ghost stops at %.0f m, and the train at %.0f m", was, is)
	}
}

func TestNextEventStopsAtEachInTurnWhetherPlayedOrNot(t *testing.T) {
	p := must(New(builtin("ats-p"), world.English))
	for _, pass := range []string{"first", "second"} {
		var kinds []string
		for range 2 {
			p.NextEvent()
			p.CatchUp()
			if last := p.Events()[len(p.Events())-1]; last.Time == p.Now() {
				kinds = append(kinds, last.Kind)
			}
		}
		if !slices.Equal(kinds, []string{"warning", "intervention"}) {
			t.Errorf("the %s time it stops at %v", pass, kinds)
		}
		p.Seek(six)
	}
}

func TestLongTraceIsBoundedAndKeepsItsStops(t *testing.T) {
	const mostSamples = 1 << 15
	text := strings.NewReplacer(`"12 km"`, `"200 km"`, `"11.5 km"`, `"199 km"`, "count = 20", "count = 1").Replace(commuters)
	trace := pausedAt(must(must(scenarios.Read("long", strings.NewReader(text))).Parse()), unit.Never).Trace()
	if last := trace[len(trace)-1]; len(trace) > mostSamples || len(trace) < mostSamples/4 || last.Speed != 0 {
		t.Errorf("%d samples, the last %+v", len(trace), last)
	}
}

func TestTraceStartsAfreshWhenATrainSetsBack(t *testing.T) {
	samples := pausedAt(builtin("set-back"), six.Add(3*unit.Minute+15*unit.Second)).Trace()
	if len(samples) < 2 || !slices.IsSortedFunc(samples, func(a, b journal.Sample) int { return int(b.Position - a.Position) }) {
		t.Errorf("want only the way back, got %d samples: %v", len(samples), samples)
	}
}
