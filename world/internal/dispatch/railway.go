package dispatch

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Progress is how a train is getting on.
type Progress struct {
	// Head is where its head is, on the odometer of its way.
	Head unit.Length
	Way  *layout.Way
	// Call is its next stop, or the present one.
	Call      int
	DwellEnds unit.Time
	Wait      report.Wait
	// WaitingSince is when it began to wait where it does.
	WaitingSince unit.Time
}

// Glance is all about a train that the dispatcher must hear of when it changes.
type Glance struct {
	Phase report.Phase
	// Overran is set while it stands for having passed a signal at stop, and Delayed once it has waited for anything but its stops.
	Still, Overran, Delayed bool
	Call                    int
	Wait                    report.Wait
	Way                     *layout.Way
}

// Trains is what the dispatcher asks about trains.
type Trains interface {
	// OnLine lists the trains on the line, in order of ID.
	OnLine() []plan.TrainID
	Phase(plan.TrainID) report.Phase
	Progress(plan.TrainID) Progress
	Glance(plan.TrainID) Glance
	// Reaches returns when a train's head comes to a reading, or unit.Never if it is to be decided afresh before that.
	Reaches(plan.TrainID, unit.Length) unit.Time
	// Starters returns the trains that wait to join, in a queue for each place, and those not yet due, in order.
	Starters() (waiting [][]plan.TrainID, scheduled []plan.TrainID)
	// Due returns when a train is ready to join.
	Due(plan.TrainID) unit.Time
}

// Panel is what the dispatcher sees of the routes, and the commands that it gives.
type Panel interface {
	Route(interlocking.RouteID) report.Route
	// ReportsOccupied is what a track circuit says, and ThroatShunted where station staff see a train on the points of a route.
	ReportsOccupied(plan.CircuitID) bool
	ThroatShunted(interlocking.RouteID) plan.CircuitID
	RouteSetFrom(plan.SignalID) interlocking.RouteID
	Refuses(interlocking.RouteID) report.Refusal
	OutOfUse(*layout.Section) bool
	AnyOutOfUse() bool
	HasPilotman(*layout.Section) bool

	SetLever(s *layout.Section, end relay.End, send bool) report.Refusal
	SetRoute(interlocking.RouteID, plan.TrainID) report.Refusal
	Throw(interlocking.PointsID, interlocking.Lie) report.Refusal
	CancelRoute(plan.SignalID) report.Refusal
	ForgetWhomRoutesAreFor()
	// Settle lets the signals answer the commands so far.
	Settle()
	// RestoreBlocks has staff put back into use each block that they can.
	RestoreBlocks()
	// Assist has staff see to a train that failed equipment holds. It returns when they must look again,
	// and whether also after any change at all.
	Assist(plan.TrainID) (due unit.Time, watches bool)
}
