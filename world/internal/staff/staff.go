package staff

import (
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/traffic"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

const none = plan.None

// handSignalDelay is the time that station staff take to get to a signal.
const handSignalDelay = unit.Minute

// Railway is what the staff work with.
type Railway struct {
	Journal    *report.Journal
	Lineside   *lineside.Lineside
	Traffic    *traffic.Traffic
	Book       *register.Register
	Dispatcher *dispatch.Dispatcher
}

// Staff are the station staff and pilotmen of one run.
type Staff struct {
	Railway
	layout *layout.Layout
	// pilots holds, for each section, the one train that pilotman working lets in, or None.
	pilots []plan.TrainID
	// clearSince is when the way from a station's signal became truly clear for each train, or Never.
	clearSince []unit.Time
	// backsOutOf holds the end of a section by which each train that has set back did so.
	backsOutOf map[plan.TrainID]layout.SectionEnd
}

// New returns the staff of a layout. Give them their Railway before use.
func New(l *layout.Layout) *Staff {
	return &Staff{
		layout: l, pilots: slices.Repeat([]plan.TrainID{none}, len(l.Sections)),
		clearSince: slices.Repeat([]unit.Time{unit.Never}, len(l.Services)), backsOutOf: map[plan.TrainID]layout.SectionEnd{},
	}
}

// Clone returns staff in the same state, who have yet to be given their Railway.
func (s *Staff) Clone() *Staff {
	return &Staff{layout: s.layout, pilots: slices.Clone(s.pilots), clearSince: slices.Clone(s.clearSince), backsOutOf: maps.Clone(s.backsOutOf)}
}

// HasPilotman reports whether a section is being worked with the pilotman.
func (s *Staff) HasPilotman(section *layout.Section) bool { return s.pilots[section.ID] != none }

// isEmpty reports whether no train but a given one is in a section, and none on the points at its ends.
func (s *Staff) isEmpty(section *layout.Section, except plan.TrainID) bool {
	return s.Book.Occupant(section, except) == none && s.Traffic.Holder(section.Throats[:]) == none
}

// foulBefore reports whether a wreck lies between a train and the end of a signal's block.
func (s *Staff) foulBefore(t *train.Train, id plan.SignalID) bool {
	end := motion.Beyond
	if ahead := t.Ahead(id); ahead != none {
		end = t.SignalAt(ahead)
	}
	return slices.ContainsFunc(s.Traffic.Fouls(), func(foul train.Foul) bool {
		near, far := t.Way.Across(foul.From, foul.To, t.Tail())
		return far > t.Tail() && near < end
	})
}

// clamp sets by hand the route that a train is to take from a signal.
func (s *Staff) clamp(t *train.Train, id plan.SignalID) report.Refusal {
	route := s.Lineside.Signal(id).Route
	if m, promised := s.Book.MoveFrom(t.ID, id); m != nil && (promised || route == none) {
		route = m.Route
	}
	if route == none {
		return report.Refusal{Reason: report.NoSuchRoute, By: report.Signal(id)}
	}
	return s.Lineside.Clamp(route, t.ID)
}
