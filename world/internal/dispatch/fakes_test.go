package dispatch_test

import (
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

// standingTrains is a railway on which every train stands where it joined, ready to leave.
type standingTrains struct{ r *testline.Run }

func (s standingTrains) OnLine() []plan.TrainID                     { return s.r.Traffic.OnLine() }
func (standingTrains) Phase(plan.TrainID) report.Phase              { return report.Running }
func (standingTrains) Starters() ([][]plan.TrainID, []plan.TrainID) { return nil, nil }
func (standingTrains) Due(plan.TrainID) unit.Time                   { return 0 }

func (s standingTrains) Progress(id plan.TrainID) dispatch.Progress {
	return dispatch.Progress{Head: s.r.Traffic.Train(id).Head, Way: s.r.Traffic.Train(id).Way}
}

func (standingTrains) Glance(plan.TrainID) dispatch.Glance {
	return dispatch.Glance{Phase: report.Running, Still: true}
}

func (standingTrains) Reaches(plan.TrainID, unit.Length) unit.Time { return unit.Never }

// paperPanel writes down the commands that it is given, and works nothing.
type paperPanel struct {
	layout   *layout.Layout
	occupied []plan.CircuitID
	commands []string
}

func (*paperPanel) Route(interlocking.RouteID) report.Route           { return report.Route{For: plan.None} }
func (p *paperPanel) ReportsOccupied(id plan.CircuitID) bool          { return slices.Contains(p.occupied, id) }
func (*paperPanel) ThroatShunted(interlocking.RouteID) plan.CircuitID { return plan.None }
func (*paperPanel) OutOfUse(*layout.Section) bool                     { return false }
func (*paperPanel) HasPilotman(*layout.Section) bool                  { return false }
func (*paperPanel) ForgetWhomRoutesAreFor()                           {}
func (*paperPanel) RestoreBlocks()                                    {}
func (*paperPanel) Assist(plan.TrainID) (unit.Time, bool)             { return unit.Never, false }
func (*paperPanel) RouteSetFrom(plan.SignalID) interlocking.RouteID   { return plan.None }
func (*paperPanel) Refuses(interlocking.RouteID) report.Refusal       { return report.Refusal{} }
func (*paperPanel) AnyOutOfUse() bool                                 { return false }
func (*paperPanel) Settle()                                           {}

func (p *paperPanel) SetLever(s *layout.Section, end relay.End, send bool) report.Refusal {
	if send {
		return p.write(s.Ends[end] + " sends")
	}
	return p.write(s.Ends[end] + " receives")
}

func (p *paperPanel) SetRoute(id interlocking.RouteID, _ plan.TrainID) report.Refusal {
	return p.write("set " + p.layout.Line.Signals[p.layout.Routes[id].Signal].ID)
}

func (p *paperPanel) Throw(id interlocking.PointsID, _ interlocking.Lie) report.Refusal {
	return p.write("throw " + p.layout.Points[id].ID)
}

func (p *paperPanel) CancelRoute(id plan.SignalID) report.Refusal {
	return p.write("cancel " + p.layout.Line.Signals[id].ID)
}

func (p *paperPanel) write(command string) report.Refusal {
	p.commands = append(p.commands, command)
	return report.Refusal{}
}

// onPaper lets a plan's trains join, and then gives the dispatcher the fakes in place of the railway. Its book is the real one.
func onPaper(t *testing.T, p *plan.Plan) (*testline.Run, *paperPanel) {
	p.Rules.ManualDispatcher = true
	r := testline.Start(t, p)
	r.Tick()
	panel := &paperPanel{layout: r.Layout}
	r.Dispatcher.Connect(r.Journal, r.Book, standingTrains{r}, panel)
	r.Dispatcher.HandOver(false)
	for _, id := range r.Traffic.OnLine() {
		r.Dispatcher.Decided(id)
	}
	return r, panel
}
