package sim

import (
	"iter"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// occupancy is the observer's own account of the track that each train stands on.
// It is worked out from the train's head, its length and how the points truly lie.
// It never reads the occupancy that feeds the track circuits, so it stays right if that goes wrong.
type occupancy struct {
	world *world.World
	site  *interlocking.Site
	// occupants lists, for each piece of track, the trains on it in the order in which they entered.
	occupants [][]world.TrainID
	// crowded counts the entries in those lists beyond the first. While it is 0, no train can strike another.
	crowded    int
	footprints []footprint
	// met has what heads have come to since the observer last looked.
	met []meeting
}

// step is a passage under a train.
type step struct {
	passage interlocking.Passage
	// from is the position at which it begins, and enter and leave are the odometer readings at its ends.
	from, enter, leave unit.Length
}

func (s *step) direction() world.Direction { return world.Direction(s.passage.Heading()) }

// reading returns the odometer reading that lies level with a position.
func (s *step) reading(position unit.Length) unit.Length {
	return s.enter + s.direction().Odometer(position-s.from)
}

// runsOn reports whether another step carries on from this one along the same alignment.
func (s *step) runsOn(next *step) bool {
	return s.direction() == next.direction() && s.reading(next.from) == next.enter
}

// footprint is the track under one train.
type footprint struct {
	// steps run from the tail to the head.
	steps  []step
	turns  int
	length unit.Length
	// until is the odometer reading up to which the head can move with no change to steps, and buffer that of a buffer stop on the last.
	until, buffer unit.Length
	// head is its reading when it was last followed.
	head unit.Length
	// bends counts the times that the head or the tail has come onto another alignment, or the train has been put down afresh.
	bends int
	// trail has the stretches of position that its head has run over, each from where it began. The last is still open.
	trail []trodden
}

// trodden is a stretch of one alignment, from where a head came onto it to where it left.
type trodden struct {
	direction world.Direction
	from, to  unit.Length
}

// hasPassed reports whether a train's head has gone beyond a position.
func (g *occupancy) hasPassed(id world.TrainID, position unit.Length, now unit.Time) bool {
	trail := slices.Clone(g.footprints[id].trail)
	if g.footprints[id].steps != nil {
		head, _ := g.world.Motion(id).At(now)
		trail[len(trail)-1].to = g.world.Position(id, head)
	}
	return slices.ContainsFunc(trail, func(t trodden) bool {
		return t.direction.Odometer(t.from) <= t.direction.Odometer(position) && t.direction.Odometer(position) < t.direction.Odometer(t.to)
	})
}

func (f *footprint) front() *step { return &f.steps[len(f.steps)-1] }

// meeting is a head coming to points, or within the clearance of another track.
type meeting struct {
	train world.TrainID
	step  step
	// over is the lie that its move needs of the points, if there are any.
	over []interlocking.Setting
}

func newOccupancy(w *world.World) occupancy {
	site := w.Interlocking().Site
	g := occupancy{world: w, site: site, occupants: make([][]world.TrainID, len(site.Pieces)), footprints: make([]footprint, len(w.Services))}
	for id := range g.footprints {
		g.footprints[id].length = w.Stocks[w.Services[id].Stock].Length
	}
	return g
}

func (g *occupancy) clone(w *world.World) occupancy {
	c := occupancy{w, g.site, slices.Clone(g.occupants), g.crowded, slices.Clone(g.footprints), nil}
	for i := range c.occupants {
		c.occupants[i] = slices.Clone(c.occupants[i])
	}
	for i := range c.footprints {
		if f := &c.footprints[i]; f.steps != nil {
			f.steps, f.trail = slices.Clone(f.steps), slices.Clone(f.trail)
		}
	}
	return c
}

func (g *occupancy) length(id world.TrainID) unit.Length { return g.footprints[id].length }

// others yields the trains on a piece of track, except id.
func (g *occupancy) others(id world.TrainID, piece interlocking.PieceID) iter.Seq[world.TrainID] {
	return func(yield func(world.TrainID) bool) {
		for _, other := range g.occupants[piece] {
			if other != id && g.world.Phase(other).OnLine() && !yield(other) {
				return
			}
		}
	}
}

// othersIn yields the trains on some track circuits, except id, each with a piece that it is on.
func (g *occupancy) othersIn(id world.TrainID, circuits []world.CircuitID) iter.Seq2[world.TrainID, interlocking.PieceID] {
	return func(yield func(world.TrainID, interlocking.PieceID) bool) {
		for _, circuit := range circuits {
			for _, piece := range g.site.Circuits[circuit].Pieces {
				for other := range g.others(id, piece) {
					if !yield(other, piece) {
						return
					}
				}
			}
		}
	}
}

// stepOn returns the step of a train on a piece of track, or nil.
func (g *occupancy) stepOn(id world.TrainID, piece interlocking.PieceID) *step {
	steps := g.footprints[id].steps
	for i := range steps {
		if steps[i].passage.Piece() == piece {
			return &steps[i]
		}
	}
	return nil
}

// place adds a train that has just joined the line or changed ends, on the tracks that it was put on.
func (g *occupancy) place(id world.TrainID) {
	f, chosen, head := &g.footprints[id], g.world.Passages(id), g.world.Motion(id).Head
	trail := f.trail
	f.turns, f.buffer = g.world.Turns(id), farAway
	f.bends++
	at := step{passage: chosen[len(chosen)-1]}
	at.from, _ = g.world.Passage(at.passage)
	at.enter = head - at.reading(g.world.Position(id, head))
	steps := []step{at}
	for links := g.site.Side(at.passage.Reverse()).Links; len(links) > 0 && head-f.length < at.enter; links = g.site.Side(at.passage.Reverse()).Links {
		taken := slices.IndexFunc(links, func(link interlocking.Link) bool { return slices.Contains(chosen, link.To.Reverse()) })
		at.passage = links[max(taken, 0)].To.Reverse()
		at.enter -= g.site.Piece(at.passage).Length
		steps = append(steps, at)
	}
	for _, s := range slices.Backward(steps) {
		// A train that is formed from another replaces it where it stands, so drop the old one.
		piece := s.passage.Piece()
		g.list(piece, slices.DeleteFunc(g.occupants[piece], func(other world.TrainID) bool { return !g.world.Phase(other).OnLine() }))
		g.enter(id, s.passage, s.enter, nil)
	}
	f.head, f.trail = head, append(slices.Clip(trail), trodden{direction: f.front().direction(), from: g.world.Position(id, head)})
	g.advance(id, f, head)
}

// follow brings up to date a train on the line that has just moved or changed ends.
func (g *occupancy) follow(id world.TrainID, f *footprint, head unit.Length) {
	if g.world.Turns(id) != f.turns {
		g.lift(id)
		g.place(id)
	} else if head > f.until {
		g.advance(id, f, head)
	}
	f.head = head
}

func (g *occupancy) lift(id world.TrainID) {
	if f := &g.footprints[id]; f.steps != nil {
		f.trail[len(f.trail)-1].to = f.front().from + f.front().direction().Odometer(f.head-f.front().enter)
	}
	for len(g.footprints[id].steps) > 0 {
		g.leaveRearmost(id)
	}
	g.footprints[id].steps = nil
}

// advance adds the passages that the head has entered, and drops those that the tail has left.
func (g *occupancy) advance(id world.TrainID, f *footprint, head unit.Length) {
	for head > f.front().leave {
		link := g.linkTaken(id, g.site.Side(f.front().passage).Links)
		g.enter(id, link.To, f.front().leave, link.Over)
	}
	for len(f.steps) > 1 && head-f.length >= f.steps[0].leave {
		g.leaveRearmost(id)
	}
	f.until = min(f.front().leave, f.steps[0].leave+f.length-1)
}

// linkTaken returns where the rails lead. Sprung points lead to the leg that a train may take.
// A train derails on points that are open or moving, and its wreck is counted on the leg that the world has put it on.
func (g *occupancy) linkTaken(id world.TrainID, links []interlocking.Link) interlocking.Link {
	switch last := links[len(links)-1]; {
	case len(links) == 1:
	case last.Over == nil && g.site.Side(last.To).Permitted:
		return last
	case last.Over != nil:
		lie, _ := g.world.Lie(last.Over[0].Points)
		if lie == last.Over[0].Lie || lie == interlocking.Neither && slices.Contains(g.world.Passages(id), last.To) {
			return last
		}
	}
	return links[0]
}

func (g *occupancy) enter(id world.TrainID, passage interlocking.Passage, at unit.Length, over []interlocking.Setting) {
	f, piece, side := &g.footprints[id], g.site.Piece(passage), g.site.Side(passage)
	from, to := g.world.Passage(passage)
	s := step{passage, from, at, at + piece.Length}
	// A buffer stop stands at an end of the track, or else where the track passes an end of its alignment.
	alignment, distance := g.world.Locate(to)
	if beyond := [2]unit.Length{distance - alignment.Length, -distance}[s.direction()]; beyond > 0 || side.Buffer {
		f.buffer = min(f.buffer, s.leave-max(beyond, 0))
	}
	if len(side.Links) == 0 {
		s.leave = farAway
	}
	if len(f.steps) > 0 && !f.front().runsOn(&s) {
		f.bends++
		if f.trail != nil {
			_, left := g.world.Passage(f.front().passage)
			last := f.trail[len(f.trail)-1]
			f.trail = append(slices.Clip(f.trail[:len(f.trail)-1]), trodden{last.direction, last.from, left}, trodden{s.direction(), from, from})
		}
	}
	if over != nil || piece.Fouls != nil {
		g.met = append(g.met, meeting{id, s, over})
	}
	f.steps = append(f.steps, s)
	g.list(passage.Piece(), append(g.occupants[passage.Piece()], id))
}

// list replaces the occupants of a piece.
func (g *occupancy) list(piece interlocking.PieceID, occupants []world.TrainID) {
	g.crowded += max(len(occupants), 1) - max(len(g.occupants[piece]), 1)
	g.occupants[piece] = occupants
}

func (g *occupancy) leaveRearmost(id world.TrainID) {
	f := &g.footprints[id]
	rear := f.steps[0].passage.Piece()
	if occupants := g.occupants[rear]; len(occupants) == 1 && occupants[0] == id {
		g.occupants[rear] = occupants[:0]
	} else if i := slices.Index(occupants, id); i >= 0 {
		g.list(rear, slices.Delete(occupants, i, i+1))
	}
	if len(f.steps) > 1 && !f.steps[0].runsOn(&f.steps[1]) {
		f.bends++
	}
	f.steps = append(f.steps[:0], f.steps[1:]...)
}
