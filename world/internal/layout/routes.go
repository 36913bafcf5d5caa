package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// Route is a row of the table, and the track that it stands for.
type Route struct {
	*interlocking.Row
	Name   string
	Signal plan.SignalID
	// Course is the way that it leads. It is empty if the row leads nowhere.
	Course interlocking.Course
	// Throat has the track circuits of that from the first to the last with points or a diamond, which staff watch when they set it by hand.
	Throat []plan.CircuitID
	// Needed has all the track circuits of that, in running order, and then any others that the row needs clear.
	Needed []plan.CircuitID
	// Lead is nil unless it leads into a single section, and Move if it leads nowhere.
	Lead *Lead
	Move *Move
	// Concerns has the berths whose trains it can hold or set free.
	Concerns []*Berth
	// Number is that of the platform at which a home signal's route ends, or a starting signal's begins, or else 0.
	Number int
	// ThrowTime is the longest that any of its points take to move.
	ThrowTime unit.Duration
	// Best is the best aspect that its signal shows: caution for a diverging route, and for a home signal's route to a buffer stop.
	Best signaling.Aspect
}

// Throat is a track circuit that has points, or with which a route begins.
type Throat struct {
	Circuit plan.CircuitID
	// Inward is the passage over it that leads toward the platforms, if any does.
	Inward PassageID
}

// wireRoutes derives the table that the track calls for, unless the plan has its own, and compiles it.
func (l *Layout) wireRoutes(*survey.Survey) (err error) {
	locking := l.LockingInForce()
	if locking.Table == nil {
		locking.Table = &interlocking.Derive(l.site, locking.Practice).Table
	}
	l.ApproachBySight = locking.ApproachBySight
	l.Interlocking, err = interlocking.Compile(l.site, locking.Table)
	if err != nil {
		return err
	}
	l.diamondArms = map[PassageID]bool{}
	for _, diamond := range l.site.Diamonds {
		for _, arm := range slices.Concat(diamond.Arms[0][:], diamond.Arms[1][:]) {
			l.diamondArms[arm] = true
		}
	}
	l.Routes = make([]Route, len(l.Interlocking.Rows))
	for id := range interlocking.RouteID(len(l.Routes)) {
		l.wireRoute(id)
	}
	l.findThroats()
	return nil
}

func (l *Layout) wireRoute(id interlocking.RouteID) {
	row := &l.Interlocking.Rows[id]
	r := &l.Routes[id]
	*r = Route{Row: row, Name: l.Interlocking.Table.Routes[id].ID, Signal: l.signalsByName[l.site.Signals[row.Entry].Name], Best: signaling.Proceed}
	post := &l.Posts[r.Signal]
	post.Routes = append(post.Routes, id)
	for _, circuit := range slices.Concat(row.Circuits, row.OverlapCircuits, row.FlankCircuits) {
		l.Circuits[circuit].Routes = appendNew(l.Circuits[circuit].Routes, id)
	}
	for _, hold := range row.Holds() {
		r.ThrowTime = max(r.ThrowTime, l.Points[hold.Points].ThrowTime)
	}
	r.Course, _ = l.site.CourseOf(row.Entry, row.ExitName, func(points interlocking.PointsID) interlocking.Lie { return l.Interlocking.LieOf(id, points) })
	r.Needed = slices.Concat(l.CircuitsOf(r.Course.Passages), row.Circuits, row.OverlapCircuits, row.FlankCircuits)
	if r.Course.Passages == nil {
		r.Throat = post.Circuits[:min(len(post.Circuits), 1)]
		return
	}
	last, lastPoints := r.Course.Last(), 0
	for i, over := range r.Course.Over {
		if l.diamondArms[r.Course.Passages[i]] {
			lastPoints = i
		}
		for _, setting := range over {
			lastPoints = i
			if speed := l.Points[setting.Points].ReverseSpeed; setting.Facing && setting.Lie == interlocking.Reverse && 0 < speed && speed < l.Line.SpeedLimit {
				r.Best = signaling.Caution
			}
		}
	}
	r.Throat, r.Lead = l.CircuitsOf(r.Course.Passages[:lastPoints+1]), l.LeadOnto(post, last)
	if post.IsHome() && l.site.Side(last).Buffer && l.site.Side(last).Exit == none {
		r.Best = signaling.Caution
	}
	if !l.Line.Signals[r.Signal].Aspects.Has(r.Best) {
		r.Best = signaling.Proceed
	}
	if r.Lead != nil {
		r.Lead.Starts[r.Lead.End] = append(r.Lead.Starts[r.Lead.End], id)
	}
	if ends := post.Ends; ends.Section != nil && !slices.Contains(ends.Tracks[ends.End], l.Passages[last].Circuit) {
		ends.Tracks[ends.End] = append(ends.Tracks[ends.End], l.Passages[last].Circuit)
		l.Circuit(last).Platforms = append(l.Circuit(last).Platforms, ends)
	}
}

// findThroats lists them in the order of their circuits.
func (l *Layout) findThroats() {
	inward := map[plan.CircuitID]PassageID{}
	for _, points := range slices.Backward(l.site.Points) {
		if !points.Sprung {
			inward[points.Circuit] = points.Toe
		}
	}
	for i := range l.Routes {
		if course := l.Routes[i].Course.Passages; course != nil && l.Plan.Network == nil {
			inward[l.Passages[course[0]].Circuit] = course[0]
		}
	}
	for id := range plan.CircuitID(len(l.Circuits)) {
		passage, isThroat := inward[id]
		if !isThroat {
			continue
		}
		c := &l.Circuits[id]
		for _, p := range l.site.Circuits[id].Pieces[0].Passages() {
			if beyond := l.CircuitBeyond(p, l.usualNext); l.Plan.Network == nil && l.Circuits[beyond].Number > 0 {
				passage, c.Station = p, l.Circuits[beyond].Station
			}
		}
		l.Throats = append(l.Throats, Throat{id, passage})
	}
}

// CircuitBeyond returns the first other track circuit that a passage leads to, going on as next says, or else its own.
func (l *Layout) CircuitBeyond(id PassageID, next func(PassageID) PassageID) plan.CircuitID {
	own := l.Passages[id].Circuit
	for range l.site.Circuits[own].Pieces {
		if id = next(id); id == none {
			break
		}
		if l.Passages[id].Circuit != own {
			return l.Passages[id].Circuit
		}
	}
	return own
}
