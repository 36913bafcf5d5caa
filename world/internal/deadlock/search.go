package deadlock

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// wayOut is an order of moves after which every train can finish. Each is a piece where it then stands.
type wayOut []Piece

// search looks for a way out. Taking trains away never makes things worse, so
// a position is lost as soon as some of its trains would lock each other in
// alone. Only moves of such suspects are tried, which leaves out the countless
// ways of ordering moves that have no bearing on each other.
type search struct {
	// lost holds the trains that are to blame in each position known to be lost.
	lost map[string][]plan.TrainID
	// left is how many more positions it may look at.
	left  int
	moves wayOut
}

// search returns a way out, if it finds one within so many positions. It starts
// near a zone, where trouble is likeliest.
func (b Board) search(near *layout.Zone, positions int) (wayOut, bool) {
	s := search{lost: map[string][]plan.TrainID{}, left: positions}
	found := s.lockedIn(b.clone(), near) == nil
	slices.Reverse(s.moves)
	return s.moves, found
}

// lockedIn returns trains that could not all finish even with the line to
// themselves, or nil. Once the search has run out, it returns any.
func (s *search) lockedIn(b Board, near *layout.Zone) []plan.TrainID {
	b.removeFinishers()
	if len(b.Pieces) == 0 {
		return nil
	}
	key := b.key()
	if locked, known := s.lost[key]; known {
		return locked
	}
	c := choices{Board: b, suspects: []plan.TrainID{b.nearestObstacle(near)}}
	for s.left--; s.left >= 0; {
		p, found := c.next()
		if !found {
			break
		}
		locked := s.lockedIn(b.after(p), p.Berth.Zone)
		if locked == nil {
			s.moves = append(s.moves, p)
		}
		if !slices.Contains(locked, p.Train) {
			// Either all can finish, or the move had no part in why not.
			return locked
		}
		for _, id := range locked {
			c.suspect(id)
		}
	}
	s.lost[key] = c.suspects
	return c.suspects
}

// choices are the moves of the suspects in one position. Whatever is in a suspect's way becomes one.
type choices struct {
	Board
	suspects []plan.TrainID
	// asked counts the suspects whose moves have been listed.
	asked           int
	roomy, crowding []Piece
}

func (c *choices) suspect(id plan.TrainID) {
	if !slices.Contains(c.suspects, id) {
		c.suspects = append(c.suspects, id)
	}
}

// next leaves the moves that crowd a station until last.
func (c *choices) next() (p Piece, found bool) {
	for ; len(c.roomy) == 0 && c.asked < len(c.suspects); c.asked++ {
		for _, p := range c.moves(c.index(c.suspects[c.asked]), c.suspect) {
			if c.crowds(p, c.suspect) {
				c.crowding = append(c.crowding, p)
			} else {
				c.roomy = append(c.roomy, p)
			}
		}
	}
	for _, moves := range [...]*[]Piece{&c.roomy, &c.crowding} {
		if len(*moves) > 0 {
			p, *moves = (*moves)[0], (*moves)[1:]
			return p, true
		}
	}
	return p, false
}

// nearestObstacle prefers a train that opposing ones cannot pass: one between stations, or in a crowded station. The zone may be nil.
func (b Board) nearestObstacle(near *layout.Zone) plan.TrainID {
	const passable = 1 << 24
	best, least, rank := plan.TrainID(none), int32(math.MaxInt32), int32(0)
	if near != nil {
		rank = near.Rank
	}
	for _, p := range b.Pieces {
		distance := max(p.Berth.Zone.Rank-rank, rank-p.Berth.Zone.Rank)
		if distance < least && p.Berth.IsTrack() && !b.Crowds(p) {
			distance += passable
		}
		if distance < least {
			best, least = p.Train, distance
		}
	}
	return best
}

// crowds reports whether a piece fills its station, or the one that it makes for, so that
// no opposing train can pass. If so it blames the others of its direction there.
func (b Board) crowds(p Piece, blame func(plan.TrainID)) bool {
	if p.Ends || len(p.Options) == 0 {
		return false
	}
	track := p.Berth
	if !track.IsTrack() {
		track = p.Options[0].To.Berth
	}
	with := func(other *Piece) bool {
		return other.Train != p.Train && (other.Berth == p.Berth || other.Berth.Zone == track.Zone && other.Berth.Direction() == track.Direction())
	}
	own, against := 1, 0
	for i := range b.Pieces {
		if other := &b.Pieces[i]; with(other) {
			own++
		} else if other.Train != p.Train && other.Berth.Zone == track.Zone {
			against++
		}
	}
	if !track.IsTrack() || own+max(against, 1) <= track.Zone.Tracks {
		return false
	}
	for i := range b.Pieces {
		if other := &b.Pieces[i]; with(other) {
			blame(other.Train)
		}
	}
	return true
}

// Crowds reports whether a piece leaves no track on which an opposing train could pass.
func (b Board) Crowds(p Piece) bool { return b.crowds(p, func(plan.TrainID) {}) }

// key is equal for equal positions.
func (b Board) key() string {
	// Sorting plain numbers is several times quicker than a stable sort of pieces.
	order := make([]int64, len(b.Pieces))
	for i, p := range b.Pieces {
		order[i] = int64(p.Berth.ID)<<32 + int64(i)
	}
	slices.Sort(order)
	key := make([]byte, 0, 8*len(order))
	for _, place := range order {
		p := &b.Pieces[uint32(place)]
		for _, n := range [...]int{int(p.Train), int(p.Berth.ID), p.Served, int(p.Left)} {
			key = binary.AppendVarint(key, int64(n))
		}
	}
	return string(key)
}
