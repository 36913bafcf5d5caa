package joining

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// obstacleTo returns why a placed train would endanger itself or another, if it would.
func (j *Joining) obstacleTo(t *train.Train, stage *layout.Stage) report.Wait {
	crowded := j.obstacleByBlock
	if t.System() == signaling.MovingBlock && !slices.ContainsFunc(t.Under, func(id layout.PassageID) bool {
		c := j.layout.Circuit(id)
		return c.Station != none || c.Points != nil || j.layout.Passages[id].Berth != stage.Berth
	}) {
		crowded = j.obstacleByDistance
	}
	for _, obstacle := range [...]func(*train.Train) report.Wait{
		j.obstacleInBook, j.blindSectionInUse, j.wreckTooNear, crowded, j.routeInTheWay, j.signalTooNear, j.followerTooNear, j.promiseInTheWay, j.pointsOnTheMove,
	} {
		if wait := obstacle(t); wait.Reason != report.NotWaiting {
			return wait
		}
	}
	return report.Wait{}
}

// obstacleInBook finds a train that has been promised what this one would stand on, or get in front of.
func (j *Joining) obstacleInBook(t *train.Train) report.Wait {
	berths := j.Book.BerthsUnder(t.ID)
	for _, b := range berths {
		if holder := j.Book.TrackHolder(b); (b.IsTrack() || b.IsRing) && holder != none {
			return waitOn(report.WaitToEnter, holder)
		}
		for _, against := range b.Against {
			if queue := j.Book.Claimants(against); len(queue) > 0 {
				return waitOn(report.WaitOpposing, queue[0])
			}
		}
		for _, other := range j.Book.Claimants(b) {
			trails := j.Book.Trails(other, t.ID, b)
			if trails && (j.Book.Farthest(other).Berth != b || !j.canWaitBehind(other, t, b) || j.Dispatcher.HasStoodLong(other, t.ID)) || b.Section != nil && j.Staff.HasPilotman(b.Section) {
				return waitOn(report.WaitFollower, other)
			}
			// Its tail could not clear the points or the diamond behind it while that one stays.
			if !trails && j.layout.HasRoutes() && j.Book.Farthest(other).Berth == b && (len(berths) > 1 || j.overhangs(t, b)) {
				return waitOn(report.WaitToEnter, other)
			}
		}
	}
	return report.Wait{}
}

// overhangs reports whether a placed train's tail is on track that moves from other berths may need.
func (j *Joining) overhangs(t *train.Train, b *layout.Berth) bool {
	tail := &j.layout.Passages[t.Under[0]]
	return tail.Berth == nil || j.layout.Circuits[tail.Circuit].Points != nil || !b.Has(tail.Circuit)
}

// canWaitBehind reports whether a train would still stand clear of all points, once another had joined ahead of it in a berth.
func (j *Joining) canWaitBehind(id plan.TrainID, joins *train.Train, b *layout.Berth) bool {
	if b.Room == motion.Beyond {
		return true
	}
	depth := b.Pack(0, joins.Stock.Length)
	for _, other := range j.Book.Claimants(b) {
		if other == id {
			break
		}
		if j.Book.Farthest(other).Berth == b {
			depth = b.Pack(depth, j.Traffic.Train(other).Stock.Length)
		}
	}
	if c := j.Book.Farthest(id); c.Move != nil && !j.Book.HasEntered(id, b) {
		return c.Move.Admits(depth, c.Length)
	}
	return b.Takes(depth, j.Traffic.Train(id).Stock.Length)
}

// promiseInTheWay finds a train that has been promised a move over this one's track, or one that it would keep from being made.
func (j *Joining) promiseInTheWay(t *train.Train) report.Wait {
	if !j.layout.HasRoutes() {
		return report.Wait{}
	}
	here := j.Book.BerthBeyond(t.ID)
	// Each such move begins in a berth that the place concerns.
	concerned := slices.Clip(here.Concerns)
	for _, id := range t.Under {
		concerned = append(concerned, j.layout.Circuit(id).Concerns...)
	}
	first := plan.TrainID(none)
	for _, b := range concerned {
		for _, other := range j.Book.Claimants(b) {
			if (first == none || other < first) && slices.ContainsFunc(j.Book.Promised(other), func(c register.Claim) bool {
				needsBerth := slices.ContainsFunc(c.Move.Needs, func(need layout.Need) bool { return need.Berth == here })
				return needsBerth || c.Berth != here && slices.ContainsFunc(t.Under, func(id layout.PassageID) bool { return c.Move.Uses(j.layout.Passages[id].Circuit) })
			}) {
				first = other
			}
		}
	}
	if first == none {
		return report.Wait{}
	}
	return waitOn(report.WaitToEnter, first)
}

// pointsOnTheMove keeps a train from being put down on points that another's route is moving, as it may for its flank.
func (j *Joining) pointsOnTheMove(t *train.Train) report.Wait {
	for _, id := range t.Under {
		if slices.ContainsFunc(j.layout.Circuit(id).Points, j.Lineside.IsMoving) {
			return report.Wait{Reason: report.WaitForWay, Holder: none}
		}
	}
	return report.Wait{}
}

func routeOver(r report.Route) report.Wait {
	return report.Wait{Reason: report.WaitRouteOver, Landmark: report.Signal(r.Signal)}
}

// blindSectionInUse finds a claim on, or a route at the end of, a section that would be taken out of use by the joining.
func (j *Joining) blindSectionInUse(t *train.Train) report.Wait {
	for s := range j.blindSections(t) {
		if queue := j.Book.SectionClaimants(s); len(queue) > 0 {
			return waitOn(report.WaitToEnter, queue[0])
		}
		for _, throat := range s.Throats {
			if route, locked := j.Lineside.RouteOver(throat); locked {
				return routeOver(route)
			}
		}
	}
	return report.Wait{}
}

// routeInTheWay finds a route over the train's place, or one that could bring another train toward it.
func (j *Joining) routeInTheWay(t *train.Train) report.Wait {
	for _, id := range t.Under {
		p := &j.layout.Passages[id]
		// A route that leads the same way onto the line is put back, if its train can stop.
		if route, locked := j.Lineside.RouteOver(p.Circuit); locked && (p.Berth == nil || p.Berth.IsTrack() || !j.followsInto(route, p)) {
			return routeOver(route)
		}
		if s := p.Section; s != nil {
			if route, locked := j.Lineside.StartingRoute(s, s.ComesFrom(id).Far()); locked {
				return routeOver(route)
			}
		}
	}
	// No signal holds it back from the rest of its berth, which may end within the clearance of another track.
	ahead := j.Book.BerthBeyond(t.ID).Passages
	for _, id := range slices.Concat(t.Under, ahead[slices.Index(ahead, t.Front())+1:]) {
		for _, fouled := range j.layout.Fouled(id) {
			if route, locked := j.Lineside.RouteOver(fouled); locked {
				return routeOver(route)
			}
		}
	}
	return report.Wait{}
}

// followsInto reports whether a route is that of a starting signal, and leads onto a passage of the plain line beyond its points.
func (j *Joining) followsInto(route report.Route, p *layout.Passage) bool {
	return !j.layout.Posts[route.Signal].IsHome() && j.layout.Circuits[p.Circuit].Points == nil && j.layout.Circuits[p.Circuit].Station == none &&
		slices.Contains(p.Block.Entries, route.Signal)
}

func (j *Joining) wreckTooNear(t *train.Train) report.Wait {
	for _, foul := range j.Traffic.Fouls() {
		if near, far := t.Way.Across(foul.From, foul.To, t.Tail()); far > t.Tail() && !t.CanStop(report.Wreck(foul.Train), near, false) {
			return report.Wait{Reason: report.WaitTooClose, Landmark: report.Wreck(foul.Train)}
		}
	}
	return report.Wait{}
}

// obstacleByDistance keeps a joining train braking distance from the others on its line.
func (j *Joining) obstacleByDistance(t *train.Train) report.Wait {
	own := j.Book.BerthBeyond(t.ID)
	for _, id := range slices.Clone(j.Traffic.OnLine()) {
		other := j.Traffic.Train(id)
		facesWith := t.Way.Takes(other.Under[len(other.Under)-1:])
		onLine := slices.ContainsFunc(other.Under, func(id layout.PassageID) bool { return j.layout.Label(id) == j.layout.Label(t.Front()) })
		if !onLine && (!facesWith || !j.layout.Straight || !slices.Contains(j.Book.Claimants(own), id)) && (j.layout.Straight || !facesWith) {
			continue
		}
		head, _ := other.At(j.Journal.Now)
		near := t.Way.Abreast(other.Way.Position(head), -motion.Beyond)
		far := near
		if facesWith {
			near -= other.Stock.Length
		} else {
			far += other.Stock.Length
		}
		if far > t.Tail()-signaling.StopShort {
			if !t.CanStop(report.Train(id), near, other.Phase != report.Parked) {
				return waitOn(report.WaitTooClose, id)
			}
		} else if other.CanMove() && facesWith && t.Tail()-far <= j.layout.Influence {
			j.Traffic.Move(id)
			j.Traffic.Wake(id)
			if !other.CanStop(report.Train(t.ID), head+t.Tail()-far, true) {
				return waitOn(report.WaitFollower, id)
			}
		}
	}
	return report.Wait{}
}

// obstacleByBlock keeps a joining train out of the blocks of others.
func (j *Joining) obstacleByBlock(t *train.Train) report.Wait {
	for _, id := range t.Under {
		p := &j.layout.Passages[id]
		circuits := j.layout.Fouled(id)
		if p.Block != nil {
			circuits = append(circuits, p.Block.Circuits...)
		}
		if holder := j.Traffic.Holder(append(circuits, p.Circuit)); holder != none {
			return waitOn(report.WaitToEnter, holder)
		}
	}
	return report.Wait{}
}

// followerTooNear keeps a joining train from putting a signal to stop in the face of another.
func (j *Joining) followerTooNear(t *train.Train) report.Wait {
	for _, id := range j.signalsPutBack(t) {
		for follower := range j.Traffic.Approaching(id) {
			if follower.Binds(id) && j.Lineside.Signal(id).Clear && !follower.CanStopAt(id, true) {
				return waitOn(report.WaitFollower, follower.ID)
			}
		}
	}
	return report.Wait{}
}

// signalTooNear keeps a train from joining at a speed that would take it into an occupied block.
func (j *Joining) signalTooNear(t *train.Train) report.Wait {
	for id := t.NextSignal; id != none && t.Speed > 0 && t.SignalAt(id)-t.Head <= t.Handling.Reach; id = t.Ahead(id) {
		circuits := j.Lineside.Signal(id).Circuits
		if j.layout.Posts[id].IsHome() && !j.Lineside.RouteIsSet(id) && len(circuits) > 0 {
			// Which track it will be given is not yet known.
			circuits = circuits[:1]
		}
		holder := j.Traffic.Holder(circuits)
		if holder == none || !t.Binds(id) {
			continue
		}
		// A parked train will never make more room, so any stop that is possible will do.
		if !t.CanStopAt(id, j.Traffic.Train(holder).Phase != report.Parked) {
			return report.Wait{Reason: report.WaitTooFast, Landmark: report.Signal(id), Holder: holder}
		}
		break
	}
	return report.Wait{}
}
