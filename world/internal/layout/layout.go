package layout

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

const none = plan.None

// Layout is a compiled plan. It never changes, so many worlds can share one.
type Layout struct {
	// Plan lists every signal, sorted by plan.CompareSignals. The limits of its tracks and points are among its restrictions.
	*plan.Plan
	// Network is the plan's, or that of its line.
	Network *plan.Network
	// Interlocking has the site, whose pieces, track circuits and points have the same numbers as these.
	Interlocking    *interlocking.Logic
	ApproachBySight bool

	Passages []Passage
	Circuits []Circuit
	Points   []Points
	Throats  []Throat
	Posts    []Post
	Sections []Section
	// Routes matches the rows of the table.
	Routes []Route

	Berths []*Berth
	Zones  []*Zone
	// Journeys is indexed by train.
	Journeys []Journey

	// Influence is the farthest that anything ahead can affect a train.
	Influence unit.Length
	// Straight is set if all track runs along one alignment, so that all the trains of a direction share one way.
	Straight bool

	site *interlocking.Site
	// along lists the pieces on each alignment, in order of position, and platforms those of each station.
	along     map[plan.AlignmentID][]interlocking.PieceID
	platforms [][]*plan.Platform
	// parkedOn is set for each track circuit on which a train is parked, and parkedAt for each station and number of such a platform.
	parkedOn []bool
	parkedAt map[[2]int]bool
	// diamondArms has the passages that lead away from a diamond.
	diamondArms   map[PassageID]bool
	longestStock  unit.Length
	ways          *ways
	signalsByName map[string]plan.SignalID
	trainsByName  map[string]plan.TrainID
}

// HasRoutes reports whether there is anything for a dispatcher to do.
func (l *Layout) HasRoutes() bool { return len(l.Routes) > 0 }

// SignalNamed returns the signal with a name, or None.
func (l *Layout) SignalNamed(name string) (plan.SignalID, bool) {
	if id, ok := l.signalsByName[name]; ok {
		return id, true
	}
	return none, false
}

// TrainNamed returns the train with a name, or None.
func (l *Layout) TrainNamed(name string) (plan.TrainID, bool) {
	if id, ok := l.trainsByName[name]; ok {
		return id, true
	}
	return none, false
}
