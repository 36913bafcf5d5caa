package routeproof

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// railway is what the track says that each route needs. The table is asked only which way a
// route means to go at facing points, and points-locked then proves that its trains do go that way.
type railway struct {
	logic  *interlocking.Logic
	site   *interlocking.Site
	routes []route
	// users lists, for each piece, the routes that run over it.
	users [][]user
	// arrivals is indexed by passage.
	arrivals []arrival
	// members lists the points of each group.
	members [][]interlocking.PointsID
	// rest is the logic with nothing set.
	rest *interlocking.State
	// suspects are the routes that could not be proved.
	suspects []*route
}

type user struct {
	route     interlocking.RouteID
	inOverlap bool
	// passage is the way that it takes the piece, and reach how far into it a train that overruns can come.
	passage interlocking.Passage
	reach   unit.Length
}

type route struct {
	id   interlocking.RouteID
	name string
	// berth is the circuit in which a train waits at the entry.
	berth interlocking.CircuitID
	// way has a stretch for each track circuit, and is empty if no way leads to the exit.
	way []stretch
	// inSection has the passages of the route that lie in a single section, and into is the first of them or None.
	inSection []interlocking.Passage
	into      interlocking.Passage
	// fouling has the other circuits in which a train could foul the way.
	fouling []interlocking.CircuitID
	// overrun is the track beyond the exit, and beyond the circuits that must be clear for it.
	overrun stretch
	beyond  []interlocking.CircuitID
	// overrunCut is set if a train could overrun further than that. onward has the signals that it would pass, from the exit on.
	overrunCut bool
	onward     []interlocking.SignalID
	// doubt says why the route is beyond the prover, if it is.
	doubt string
}

type stretch struct {
	circuit  interlocking.CircuitID
	uses     []user
	settings []interlocking.Setting
}

func newRailway(l *interlocking.Logic, overlap unit.Length) *railway {
	site := l.Site
	w := &railway{
		logic: l, site: site, routes: make([]route, len(l.Rows)), users: make([][]user, len(site.Pieces)),
		members: make([][]interlocking.PointsID, len(site.Points)), rest: interlocking.NewState(l),
	}
	for i, points := range site.Points {
		w.members[points.Group] = append(w.members[points.Group], interlocking.PointsID(i))
	}
	w.findArrivals()
	for i := range w.routes {
		w.routes[i] = w.survey(interlocking.RouteID(i), overlap)
	}
	return w
}

func (w *railway) survey(id interlocking.RouteID, overlap unit.Length) route {
	row, site := &w.logic.Rows[id], w.site
	r := route{id: id, into: interlocking.None, name: w.logic.Table.Routes[id].ID, berth: site.Piece(site.Signals[row.Entry].Passage).Circuit}
	lie := func(points interlocking.PointsID) interlocking.Lie { return w.logic.LieOf(id, points) }
	course, sure := site.CourseOf(row.Entry, row.ExitName, lie)
	if !sure || len(row.Circuits) > interlocking.LongestRoute {
		r.doubt = fmt.Sprintf("route %s is too long, or has too many ways, to be examined", r.name)
	}
	if r.doubt != "" || course.Passages == nil {
		return r
	}
	if i := slices.IndexFunc(course.Passages, func(p interlocking.Passage) bool { return site.Piece(p).Section != interlocking.None }); i >= 0 {
		r.inSection, r.into = course.Passages[i:], course.Passages[i]
	}
	worked, _ := site.Worked(course)
	for i, p := range worked.Passages {
		if circuit := site.Piece(p).Circuit; i == 0 || circuit != r.way[len(r.way)-1].circuit {
			r.way = append(r.way, stretch{circuit: circuit})
		}
		last := &r.way[len(r.way)-1]
		last.settings = append(last.settings, worked.Over[i]...)
		w.use(last, user{route: id, passage: p, reach: site.Piece(p).Length})
	}
	r.fouling = site.FoulingOf(worked)

	overrun := site.Overrun(course, overlap, lie)
	r.overrun.settings, r.beyond = overrun.Settings(), slices.Concat(site.CircuitsOf(overrun), site.FoulingOf(overrun))
	r.onward = site.SignalsPassed(course, overrun)
	end := course.Last()
	for _, p := range overrun.Passages {
		w.use(&r.overrun, user{route: id, inOverlap: true, passage: p, reach: min(overlap, site.Piece(p).Length)})
		overlap, end = overlap-site.Piece(p).Length, p
	}
	r.overrunCut = overlap > 0 && len(site.Side(end).Links) > 0
	return r
}

func (w *railway) use(s *stretch, u user) {
	s.uses, w.users[u.passage.Piece()] = append(s.uses, u), append(w.users[u.passage.Piece()], u)
}

// passagesOf lists those of some stretches.
func passagesOf(stretches ...stretch) (passages []interlocking.Passage) {
	for _, s := range stretches {
		for _, u := range s.uses {
			passages = append(passages, u.passage)
		}
	}
	return passages
}

// contest is where a train of one route is in the way of another route's.
type contest struct {
	rival interlocking.RouteID
	// way and overlap give the last stretch that meets or fouls the rival's way, and its overlap. Either may be None.
	way, overlap int
	// overrun is set if a train that overruns would meet either.
	overrun bool
	// leadsHere is set if this route begins at the rival's exit or within its overlap, so that both signals may clear for one train.
	leadsHere bool
}

// barsBoth reports whether a claim forbids the two signals to show proceed together. Both drivers may then be too near to stop.
func (c contest) barsBoth(claim Claim) bool {
	if claim == NoConflict {
		return c.way != interlocking.None
	}
	return (c.overrun || c.overlap != interlocking.None) && !c.leadsHere
}

// contests lists the other routes that a route's trains can meet, in the order of the table.
func (w *railway) contests(r *route) (contests []contest) {
	at := map[interlocking.RouteID]int{}
	meet := func(s *stretch, note func(*contest, user)) {
		for _, own := range s.uses {
			for _, piece := range append([]interlocking.PieceID{own.passage.Piece()}, w.site.Piece(own.passage).Fouls...) {
				for _, u := range w.users[piece] {
					// Two trains may overrun toward each other and still stop short.
					if u.passage == own.passage.Reverse() && u.reach+own.reach <= w.site.Pieces[piece].Length && u.inOverlap && own.inOverlap {
						continue
					}
					i, known := at[u.route]
					if !known {
						i, at[u.route] = len(contests), len(contests)
						contests = append(contests, contest{
							rival: u.route, way: interlocking.None, overlap: interlocking.None, leadsHere: slices.Contains(w.routes[u.route].onward, w.logic.Rows[r.id].Entry),
						})
					}
					note(&contests[i], u)
				}
			}
		}
	}
	for j := range r.way {
		meet(&r.way[j], func(c *contest, u user) {
			if u.inOverlap {
				c.overlap = j
			} else {
				c.way = j
			}
		})
	}
	// A route that begins at the exit, or within the overlap, can let in only this same train.
	meet(&r.overrun, func(c *contest, u user) { c.overrun = !slices.Contains(r.onward, w.logic.Rows[u.route].Entry) })
	contests = slices.DeleteFunc(contests, func(c contest) bool { return c.rival == r.id })
	slices.SortFunc(contests, func(a, b contest) int { return cmp.Compare(a.rival, b.rival) })
	return contests
}

func (w *railway) groupOf(s interlocking.Setting) interlocking.PointsID {
	return w.site.Points[s.Points].Group
}
