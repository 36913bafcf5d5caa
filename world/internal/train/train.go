package train

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// position is where a train is among the circuits, signals and beacons of its way.
type position struct {
	// Under runs from the tail to the head.
	Under []layout.PassageID
	// headLeaves and tailLeaves are the readings at which the last and the first of those end.
	headLeaves, tailLeaves unit.Length
	// NextSignal is the next main signal, or None.
	NextSignal plan.SignalID
	// LastBerth is the one that the tail last left, or nil.
	LastBerth *layout.Berth
	// Turns counts the times that it has changed ends.
	Turns      int
	nextBeacon int
	// quietBeacons is the index up to which those ahead are known to bring no news, unless the train is disturbed first.
	quietBeacons int
	cursor       path.Cursor
}

// journey is how far a train has got with its timetable.
type journey struct {
	// Call is the next stop, or the present one, and mark is its place.
	Call      int
	DwellEnds unit.Time
	mark      unit.Length
	// markAfter is the reading of the last stop, beyond which the next is looked for.
	markAfter unit.Length
	// hasTurned is set if it has reversed since then.
	hasTurned bool
	// turnsAt is when a train that has come to a stop at which it reverses is to do so, or unit.Never.
	turnsAt unit.Time
	// departing is set from joining, or the end of a dwell, until the train has left.
	departing bool
	// leavesBy is the signal ahead as the train last set off from a stop, or None.
	leavesBy plan.SignalID
	// BacksTo is the station that the train sets back to, or None, and isBack is set once it stands there.
	BacksTo plan.StationID
	isBack  bool
}

// onboard is a train's protection.
type onboard struct {
	// Fitted is the kind that is in charge, cut out or not.
	Fitted     signaling.System
	protection signaling.Protection
	cab        signaling.Cab
	// stopSignal is the signal that ATC was last told to stop at, or None.
	stopSignal plan.SignalID
	// pressed is when a command last acknowledged the bell.
	pressed unit.Time
	// warned is the cause of the last warning, so that each is reported once.
	warned  signaling.Landmark
	holding heldDown
}

// heldDown is the protection holding a train down to the speed in force. Against
// power or a fall, the service brake goes on and off every second or so, and all
// of that is one intervention.
type heldDown struct {
	landmark signaling.Landmark
	speed    unit.Speed
	ends     unit.Time
	// renewed is set while the brake is on again, and has not been reported.
	renewed bool
}

// permits is what a train may do that the signals do not allow, and what it has done without leave.
type permits struct {
	// Authority is the signal that the train may pass at stop, or None. onSight
	// lasts from then until the next main signal.
	Authority plan.SignalID
	onSight   bool
	// piloted is set while the pilotman rides.
	piloted bool
	overrun overrun
	// passedAtStop is the last signal passed, if the track held it at stop and the
	// train has not stood since. caughtAt is the signal that the protection last
	// stopped it beyond. Either may be None.
	passedAtStop, caughtAt plan.SignalID
	// Intrudes is the section that the train last entered with its starting signal at stop, or nil.
	Intrudes *layout.Section
}

// overrun is a signal that was passed at stop. A driver who knows of it stops,
// and goes on only as if given leave to pass it.
type overrun struct {
	signal plan.SignalID
	known  bool
}

// controls is how the train is being driven.
type controls struct {
	control motion.Control
	// effort is the last that was not the service brake, so that an emergency brake is reported once.
	effort motion.Effort
	// byHand is set while a person drives, with the handle at a notch.
	byHand, tooFastOnSight bool
	handle                 Notch
	// alarmFrom sent the last radio alarm heard.
	alarmFrom plan.TrainID
}

// waiting is why a train stands.
type waiting struct {
	Wait report.Wait
	// WaitingSince is when it began to wait for this landmark, and Refused is set once the dispatcher has said no.
	WaitingSince unit.Time
	Refused      bool
	// Delayed is set once it has had to wait for anything but its own stops.
	Delayed bool
}

// Train is one train of a run. What is needed at every joint comes first, so that it shares few lines of the processor's cache.
type Train struct {
	motion.Vehicle
	ID       plan.TrainID
	Phase    report.Phase
	around   *Surroundings
	Way      *layout.Way
	topSpeed unit.Speed
	position
	journey

	// watch gathers the first tick and place at which the signals or the trains ahead could
	// look different, and horizon those at which anything else in a decision could change.
	watch, horizon motion.Horizon
	intends        intention
	Handling       *driving.Handling
	Failure        Failure
	// missed are the signals that its driver takes for proceed whatever they show.
	missed []plan.SignalID
	permits
	controls
	driver driver
	onboard

	waiting
	Service   *plan.Service
	Variation Variation
}

// New returns a train that is yet to join the line. Connect it before use.
func New(l *layout.Layout, id plan.TrainID) Train {
	service := &l.Services[id]
	start := &l.Journeys[id].Starts[0]
	way := start.Way
	return Train{
		Vehicle: motion.Vehicle{Motion: motion.Motion{Head: start.Head}, Stock: &l.Stocks[service.Stock]},
		ID:      id, Service: service, Way: way, Handling: &way.Handling[service.Stock],
		position: position{NextSignal: none},
		journey:  journey{leavesBy: none, BacksTo: none, turnsAt: unit.Never},
		onboard:  onboard{stopSignal: none, pressed: unit.Never},
		permits:  permits{Authority: none, overrun: overrun{signal: none}, passedAtStop: none, caughtAt: none},
	}
}

// Connect gives a train its surroundings.
func (t *Train) Connect(around *Surroundings) { t.around = around }

// Detach gives a copy of a train memory of its own.
func (t *Train) Detach() {
	t.Under = slices.Clone(t.Under)
	// It is cheaper to decide afresh than to copy what every train intends.
	t.intends = intention{}
	t.cab.Targets, t.cab.Notices = slices.Clone(t.cab.Targets), slices.Clone(t.cab.Notices)
	if t.protection != nil {
		t.protection = t.protection.Clone()
	}
}

// Due returns when the train is ready to join the line. A parked train is there from before the start.
func (t *Train) Due() unit.Time {
	if t.Service.Parked() {
		return -1
	}
	return t.Service.Depart.Add(t.Variation.Late)
}

// Front returns the passage under the head.
func (t *Train) Front() layout.PassageID { return t.Under[len(t.Under)-1] }

// Position returns where the head is on the line.
func (t *Train) Position() unit.Length { return t.Way.Position(t.Head) }

// CanMove reports whether the train is on the line, and neither parked nor wrecked.
func (t *Train) CanMove() bool { return t.Phase == report.Running || t.Phase == report.Dwelling }

// SetsBack reports whether it is returning to the station that it came from.
func (t *Train) SetsBack() bool { return t.BacksTo != none }

// KnowsOfOverrun reports whether the driver has stopped, or is stopping, for having passed a signal at stop.
func (t *Train) KnowsOfOverrun() bool { return t.overrun.known }

// SignalAt returns where a signal stands, as a reading of the train's way.
func (t *Train) SignalAt(id plan.SignalID) unit.Length { return t.Way.Signals[id].At }

// IsBefore reports whether a train on the line has yet to pass the place of a signal that faces it.
func (t *Train) IsBefore(id plan.SignalID) bool { return t.Phase.OnLine() && t.Head <= t.SignalAt(id) }

// IsRoutedTo reports whether a signal is ahead of the train as the points lie.
func (t *Train) IsRoutedTo(signal plan.SignalID) bool {
	id := t.NextSignal
	for id != none && t.SignalAt(id) < t.SignalAt(signal) {
		id = t.Ahead(id)
	}
	return id == signal
}

// Ahead returns the main signal beyond another, or None. It goes as the points lie, unless they lead off the train's way.
func (t *Train) Ahead(id plan.SignalID) plan.SignalID {
	if ahead := t.signal(id).Ahead; t.around.Layout.Straight || ahead != none && t.SignalAt(ahead) > t.SignalAt(id) {
		return ahead
	}
	if !t.kindOf(id).Main() {
		return t.post(id).Ahead
	}
	return t.Way.Signals[id].Next
}

// System returns the protection that is working on the train.
func (t *Train) System() signaling.System {
	if t.Failure.ProtectionCutOut {
		return signaling.Unprotected
	}
	return t.Fitted
}

// Binds reports whether the train must obey a main signal. Only those of stations
// count under moving block, with the pilotman, and in setting back.
func (t *Train) Binds(id plan.SignalID) bool {
	l := t.around.Layout
	byRadio := !t.Failure.ProtectionCutOut && l.Passages[l.Posts[id].Approach].Protection == signaling.MovingBlock
	return !byRadio && !t.piloted && !t.SetsBack() || t.kindOf(id).Absolute()
}

// Report records an event of this train.
func (t *Train) Report(e report.Event) {
	e.Train, e.Position, e.Speed, e.System = t.ID, t.Position(), t.Speed, t.Fitted
	t.around.Journal.Record(e)
}

func (t *Train) now() unit.Time { return t.around.Journal.Now }

func (t *Train) rules() *signaling.DriverRules { return &t.around.Layout.Rules.Driver }

func (t *Train) signal(id plan.SignalID) *lineside.Signal { return t.around.Lineside.Signal(id) }

func (t *Train) post(id plan.SignalID) *layout.Post { return &t.around.Layout.Posts[id] }

func (t *Train) kindOf(id plan.SignalID) signaling.SignalKind {
	return t.around.Layout.Line.Signals[id].Kind
}

func (t *Train) lapses() signaling.Lapses {
	if t.byHand {
		return 0
	}
	return t.Failure.lapses()
}

// heedless reports whether the driver has stopped looking out and driving.
func (t *Train) heedless() bool { return !t.lapses().Drives() }
