// Package playback plays a scenario for someone at the window: it pauses, sets
// the pace, rewinds, and takes that person's commands and faults. It needs no
// display, and the way that a run is watched never changes what happens in it.
package playback

import (
	"slices"
	"time"

	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Rate is how many times faster than life a run plays.
type Rate int

var rates = []Rate{1, 2, 5, 10, 20, 50, 100, 200, 500, 1000}

const (
	// openingRate is brisk, but slow enough to watch a train brake.
	openingRate = 5
	tickLength  = time.Second / time.Duration(unit.Second)
	// longestFrame keeps a stalled window from leaping ahead when it wakes.
	longestFrame = 250 * time.Millisecond
)

// Player plays one scenario.
type Player struct {
	scenario *sim.Scenario
	language world.Language
	chosen   world.TrainID

	record *record
	// past is the moment on show, if that is before the record's head.
	past   *cursor
	tracer *tracer
	ghost  *journal.Journal
	// replay catches up with record after the language has changed, and then takes its place.
	replay *record
	// scout runs ahead to find how long the scenario is.
	scout  *sim.Simulation
	result *sim.Result

	paused bool
	gear   int
	// goal is where a jump is still heading, and seeksEvent ends it at the first event worth seeing.
	goal       unit.Time
	seeksEvent bool
	// limit is as far as a lesson lets the clock go.
	limit unit.Time
	// owed is simulated time that does not yet make a whole tick.
	owed time.Duration
}

// New returns a player that is playing from the scenario's start.
func New(scenario *sim.Scenario, language world.Language) (*Player, error) {
	r, err := newRecord(scenario, language, nil)
	if err != nil {
		return nil, err
	}
	p := &Player{scenario: scenario, language: language, chosen: leadingTrain(scenario), record: r, scout: r.head.Clone(nil), limit: unit.Never}
	p.tracer = newTracer(r, p.chosen)
	p.SetRate(openingRate)
	return p, nil
}

func always() bool { return true }

// Advance plays one frame that took a real time. It works in short strides for
// as long as spare returns true, so a heavy run slows down and never freezes.
func (p *Player) Advance(elapsed time.Duration, spare func() bool) {
	switch {
	case p.replay != nil:
		// The clock holds during a replay, which could otherwise chase it for ever.
		p.finishReplay(spare)
	case p.goal > p.Now():
		p.pursueGoal(spare)
	case !p.paused:
		p.owed += min(elapsed, longestFrame) * time.Duration(p.Rate())
		p.moveTo(p.Now().Add(unit.Duration(p.owed/tickLength)), spare)
		p.owed %= tickLength
	}
	p.tracer.follow(p.Now(), p.record.edits, spare)
	for !p.scout.Done() && spare() {
		p.scout.RunUntil(p.scout.Now().Add(unit.Minute))
	}
}

// CatchUp finishes at once all that Advance would spread over frames.
func (p *Player) CatchUp() {
	for p.Advance(0, always); p.Busy(); {
		p.Advance(0, always)
	}
}

// Busy reports whether a jump or a replay is still under way.
func (p *Player) Busy() bool { return p.replay != nil || p.goal > p.Now() }

// moveTo returns false if it ran out of time on the way.
func (p *Player) moveTo(t unit.Time, spare func() bool) bool {
	r, before := p.record, p.Now()
	defer func() {
		if p.Now() != before {
			p.result = nil
		}
	}()
	if t = max(min(t, p.limit), p.scenario.Start); t >= r.head.Now() {
		p.past = nil
		return r.extend(t, p.waits(), spare)
	}
	if checkpoint := r.before(t); p.past == nil || t < p.past.Now() || checkpoint.Now() > p.past.Now() {
		p.past = new(checkpoint.clone(nil))
	}
	p.past.runTo(t, r.edits, true)
	return true
}

// waits reports whether the clock runs on although nothing can happen by itself,
// because a lesson or a person in charge may yet act.
func (p *Player) waits() bool {
	if p.limit != unit.Never {
		return true
	}
	if len(p.record.edits) == 0 {
		return false
	}
	var now sim.Snapshot
	p.record.head.Snapshot(&now)
	return slices.ContainsFunc(now.Trains, func(t world.TrainState) bool {
		return t.Phase <= world.Dwelling && (t.ByHand || now.ManualDispatcher)
	})
}

func (p *Player) pursueGoal(spare func() bool) {
	for p.seeksEvent {
		before := p.Now()
		if p.idle() && p.limit == unit.Never {
			// The clock would run on for weeks, waiting for the person in charge.
			p.Seek(before)
			return
		}
		p.moveTo(min(p.goal, before.Add(unit.Second)), always)
		if at := p.eventAfter(before); at != unit.Never || p.Now() == before {
			p.Seek(min(at, p.Now()))
			return
		} else if !spare() {
			return
		}
	}
	if p.moveTo(p.goal, spare) {
		p.goal = 0
	}
}

// Seek jumps to a time, or as near as the run comes. Into what has been played,
// it does so at once, and beyond that over the next frames.
func (p *Player) Seek(t unit.Time) {
	p.goal, p.seeksEvent, p.owed = t, false, 0
	if p.moveTo(min(t, p.record.head.Now()), always); t <= p.Now() {
		p.goal = 0
	}
}

// NextEvent pauses at the next event that matters.
func (p *Player) NextEvent() {
	at := p.eventAfter(p.Now())
	p.Seek(at)
	p.paused, p.seeksEvent = true, at == unit.Never
}

// Matters reports whether an event is the chosen train's, or is not routine.
func (p *Player) Matters(event *sim.Event) bool {
	return !isRoutine(event.Kind) || p.chosen != world.None && event.Train == p.scenario.Plan.Services[p.chosen].ID
}

func (p *Player) eventAfter(t unit.Time) unit.Time {
	for _, event := range p.record.events[len(eventsTo(p.record.events, t)):] {
		if p.Matters(&event) {
			return event.Time
		}
	}
	return unit.Never
}

// Step pauses, and moves the clock by some ticks either way.
func (p *Player) Step(ticks unit.Duration) {
	p.paused, p.goal = true, 0
	p.moveTo(p.Now().Add(ticks), always)
}

// Limit keeps the clock from passing a time, and has it run until then. unit.Never lifts that.
func (p *Player) Limit(t unit.Time) { p.limit = t }

// SetPaused pauses or plays.
func (p *Player) SetPaused(paused bool) { p.paused = paused }

// TogglePause pauses or plays. At the end it plays again from the start.
func (p *Player) TogglePause() {
	if p.paused = p.Playing(); p.Result() != nil || p.Now() >= p.limit {
		p.Seek(p.scenario.Start)
	}
}

// Playing reports whether the clock runs.
func (p *Player) Playing() bool { return !p.paused && p.Now() < p.limit && !p.over() }

// Faster goes up one rate, as far as 1000.
func (p *Player) Faster() { p.gear = min(p.gear+1, len(rates)-1) }

// Slower goes down one rate, as far as 1.
func (p *Player) Slower() { p.gear = max(p.gear-1, 0) }

// Rate returns the pace.
func (p *Player) Rate() Rate { return rates[p.gear] }

// SetRate chooses the slowest pace that is at least a rate.
func (p *Player) SetRate(rate Rate) {
	gear, _ := slices.BinarySearch(rates, rate)
	p.gear = min(gear, len(rates)-1)
}

// SetLanguage tells the run in a language, its past included.
func (p *Player) SetLanguage(language world.Language) {
	if language != p.language {
		p.language = language
		p.replay, _ = newRecord(p.scenario, language, p.record.edits) // New has started this very scenario.
	}
}

func (p *Player) finishReplay(spare func() bool) {
	if now := p.Now(); p.replay.extend(p.record.head.Now(), true, spare) {
		p.record, p.replay, p.past, p.result = p.replay, nil, nil, nil
		p.moveTo(now, always)
	}
}

// Now returns the tick on show.
func (p *Player) Now() unit.Time { return p.Simulation().Now() }

// Reached returns the latest tick that has been played.
func (p *Player) Reached() unit.Time { return p.record.head.Now() }

// Extent returns when the run is expected to end.
func (p *Player) Extent() unit.Time {
	if p.record.head.Done() && !p.waits() {
		return p.Reached()
	}
	extent := max(p.scout.Now(), p.Reached())
	if steps := p.scenario.Lesson; steps != nil {
		extent = max(extent, steps[len(steps)-1].At)
	}
	if p.limit != unit.Never {
		extent = max(extent, p.limit)
	}
	return extent
}

// Simulation returns the moment on show, for reading. Do not keep it.
func (p *Player) Simulation() *sim.Simulation {
	if p.past != nil {
		return p.past.Simulation
	}
	return p.record.head.Simulation
}

// Events returns those up to now, oldest first, without changes of aspect.
func (p *Player) Events() []sim.Event { return eventsTo(p.record.events, p.Now()) }

// Notable returns the events that are not ordinary running, as far as the run has been played.
func (p *Player) Notable() []sim.Event { return p.record.notable }

// Journal returns where the trains have been, as far as the run has been played.
func (p *Player) Journal() *journal.Journal { return p.record.journal }

// Ghost returns the run as it went before its past was last changed, or nil.
func (p *Player) Ghost() *journal.Journal { return p.ghost }

// idle reports whether nothing more can happen by itself from the moment on show.
func (p *Player) idle() bool {
	head := p.record.head
	return p.past == nil && head.Done() && head.applied == len(p.record.edits)
}

func (p *Player) over() bool { return p.idle() && (p.Now() >= p.scenario.End || !p.waits()) }

// Result returns what the run came to, or nil while it goes on.
func (p *Player) Result() *sim.Result {
	if !p.over() {
		return nil
	}
	if p.result == nil {
		p.result = p.Simulation().Result()
	}
	return p.result
}
