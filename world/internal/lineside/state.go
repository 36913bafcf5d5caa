package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

const none = plan.None

// Traffic is what the equipment must tell the trains, and the little that it asks about them.
type Traffic interface {
	// Disturb says that something has changed for the trains that approach a passage.
	Disturb(layout.PassageID)
	// SignalChanged says that a signal has changed, and whether only between aspects that let a train pass.
	SignalChanged(id plan.SignalID, betweenProceeds bool)
	// PanelChanged says that a track circuit, a route or a relay has changed, and which berths that concerns.
	PanelChanged([]*layout.Berth)
	// IsBefore reports whether a train has yet to pass a signal.
	IsBefore(plan.TrainID, plan.SignalID) bool
	// RouteMade says that a route has been set or clamped.
	RouteMade(interlocking.RouteID)
	// Opponent returns a train that uses a single section against those that enter it
	// at one end, or None, and whether it is setting back.
	Opponent(layout.SectionEnd) (id plan.TrainID, setsBack bool)
}

// SignalFailure is all that is wrong with a signal.
type SignalFailure struct {
	Lamps signaling.LampFault
	// BeaconsDead silences every beacon that serves the signal.
	BeaconsDead bool
}

// CircuitFailure is all that is wrong with a track circuit.
type CircuitFailure struct {
	// Down reports a train that is not there. It prevails over ShuntLost, which
	// misses one that is.
	Down, ShuntLost bool
}

// Indication is what a signal says.
type Indication struct {
	// Clear is what the track says of the block. The protection acts on it.
	Clear bool
	// Intended is the aspect that the track calls for, and Shown is what the
	// lamps give. The driver acts on Shown.
	Intended, Shown signaling.Aspect
}

// Signal is the state of one signal.
type Signal struct {
	Indication
	Failure SignalFailure
	// sentBack is what the equipment in rear takes it to show.
	sentBack signaling.Aspect
	// stale is set while the signal waits to be worked out afresh.
	stale bool
	// faced counts the trains that have it for their next signal, or had when they left the line.
	faced int32
	// Ahead is the next main signal, and Circuits are those protected, as the points lie.
	Ahead    plan.SignalID
	Circuits []plan.CircuitID
	// Lead is nil unless it stands in a single section, or the points lead into one.
	Lead *layout.Lead
	// Route is the one that is set or clamped from it, or None.
	Route interlocking.RouteID
}

type trackCircuit struct {
	// shunted is the truth, and reports what the circuit says.
	shunted, reports bool
	failure          CircuitFailure
	// lastRoute is the last that was made over its points, or None.
	lastRoute interlocking.RouteID
}

type route struct {
	report.Route
	// releases is when approach locking runs out.
	releases unit.Time
}

type section struct {
	// relays is nil where there is no direction circuit.
	relays *relay.State
	// sends is whether the direction was set away from each relay.End when last reported.
	sends [2]bool
}

// Lineside is the fixed equipment of one run.
type Lineside struct {
	layout  *layout.Layout
	journal *report.Journal
	traffic Traffic
	wiring  wiring

	interlocking *interlocking.State
	circuits     []trackCircuit
	// next is the passage beyond each, as the points lie.
	next     []layout.PassageID
	signals  []Signal
	routes   []route
	points   []machine
	sections []section
	// cancelled and clamped list the routes in those states, moving the points that are, and thrown those that have begun to since TakeThrown.
	cancelled, clamped []interlocking.RouteID
	moving, thrown     []interlocking.PointsID
	// timing lists, in order, the sections in which a time relay runs, and disused those that are out of use.
	timing, disused []plan.SectionID

	// stale lists the signals that wait to be worked out afresh, in order of ID.
	stale []plan.SignalID
	// lit is set once aspects are reported.
	lit bool
	// repairs counts the changes in the faults of track circuits and relays.
	repairs int
}

// New returns sound equipment on an empty line. Connect it, and then settle all its signals.
func New(l *layout.Layout) *Lineside {
	ls := &Lineside{
		layout: l, wiring: newWiring(l), interlocking: interlocking.NewState(l.Interlocking), circuits: slices.Repeat([]trackCircuit{{lastRoute: none}}, len(l.Circuits)), next: make([]layout.PassageID, len(l.Passages)),
		signals: make([]Signal, len(l.Posts)), routes: make([]route, len(l.Routes)), points: make([]machine, len(l.Points)), sections: make([]section, len(l.Sections)),
	}
	for id := range l.Passages {
		ls.next[id] = l.Passages[id].Next
	}
	for id := range l.Posts {
		post := &l.Posts[id]
		ls.signals[id] = Signal{Ahead: post.Ahead, Circuits: post.Circuits, Route: none}
		if post.Leads != nil {
			run := l.RunToSignal(l.Passages[post.Approach].Next, ls.Next)
			ls.signals[id].Lead = l.LeadOnto(post, run[len(run)-1])
		}
	}
	for id := range l.Routes {
		ls.routes[id].Route = report.Route{Signal: l.Routes[id].Signal, For: none}
	}
	for id := range l.Sections {
		if network := l.Sections[id].Network; network != nil {
			ls.sections[id].relays = relay.NewState(network, 0)
			ls.noteTimers(plan.SectionID(id))
		}
	}
	return ls
}

// Connect gives the equipment its clock and its trains.
func (ls *Lineside) Connect(journal *report.Journal, traffic Traffic) {
	ls.journal, ls.traffic = journal, traffic
}

// Clone returns equipment in the same state, which has yet to be connected.
func (ls *Lineside) Clone() *Lineside {
	c := &Lineside{
		layout: ls.layout, wiring: ls.wiring, interlocking: ls.interlocking.Clone(), circuits: slices.Clone(ls.circuits), next: slices.Clone(ls.next), signals: slices.Clone(ls.signals),
		routes: slices.Clone(ls.routes), points: slices.Clone(ls.points), cancelled: slices.Clone(ls.cancelled), clamped: slices.Clone(ls.clamped),
		moving: slices.Clone(ls.moving), thrown: slices.Clone(ls.thrown), timing: slices.Clone(ls.timing), disused: slices.Clone(ls.disused),
		sections: slices.Clone(ls.sections), stale: slices.Clone(ls.stale), lit: ls.lit, repairs: ls.repairs,
	}
	for i := range c.sections {
		if s := &c.sections[i]; s.relays != nil {
			s.relays = s.relays.Clone()
		}
	}
	return c
}

// Signal returns the state of a signal. Do not change it.
func (ls *Lineside) Signal(id plan.SignalID) *Signal { return &ls.signals[id] }

// Face notes that a train's next signal has changed. Either may be None.
func (ls *Lineside) Face(before, now plan.SignalID) {
	if before != none {
		ls.signals[before].faced--
	}
	if now != none {
		ls.signals[now].faced++
	}
}

// Next returns the passage beyond another as the points lie, or None.
func (ls *Lineside) Next(id layout.PassageID) layout.PassageID { return ls.next[id] }

// Repairs is a count that rises whenever a fault of a track circuit or a relay begins or ends.
func (ls *Lineside) Repairs() int { return ls.repairs }

// ReportsOccupied returns what a track circuit says, which may not be the truth.
func (ls *Lineside) ReportsOccupied(id plan.CircuitID) bool { return ls.circuits[id].reports }

// BlockReportsOccupied reports whether any circuit that a signal protects says that it holds a train.
func (ls *Lineside) BlockReportsOccupied(id plan.SignalID) bool {
	for _, circuit := range ls.signals[id].Circuits {
		if ls.ReportsOccupied(circuit) {
			return true
		}
	}
	return false
}

// AspectSentBack returns what the equipment in rear takes a signal to show. Beyond the last there is none.
func (ls *Lineside) AspectSentBack(id plan.SignalID) signaling.Aspect {
	if id == none {
		return signaling.Proceed
	}
	return ls.signals[id].sentBack
}

// markStale has a signal worked out afresh at the next Settle.
func (ls *Lineside) markStale(id plan.SignalID) {
	if id == none || ls.signals[id].stale {
		return
	}
	ls.signals[id].stale = true
	ls.stale = append(ls.stale, id)
	for i := len(ls.stale) - 1; i > 0 && ls.stale[i-1] > id; i-- {
		ls.stale[i-1], ls.stale[i] = id, ls.stale[i-1]
	}
}

// Review has the signals of a single section worked out afresh at the next Settle.
func (ls *Lineside) Review(s *layout.Section) {
	for _, id := range s.Circuits {
		for _, signal := range ls.layout.Circuits[id].Guards {
			ls.markStale(signal)
		}
	}
}
