// Package journal remembers where every train of a run has been, for the
// time-distance diagram, and how fast one of them went, for the speed chart.
package journal

import (
	"math"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// mostPoints bounds the memory, at 12 bytes each. Beyond it the points grow sparser.
const mostPoints = 3 << 20

// Point is a train's head at one time. It is small, since there are millions.
type Point struct {
	tick   int32
	metres float32
	// speed counts steps of speedStep.
	speed uint16
	// track is twice the alignment along which the metres count, and one more for a train that faces up.
	track uint16
}

const speedStep = float64(unit.KMH) / 64

func pointOf(now unit.Time, t sim.Whereabouts, heading int) Point {
	on, distance := world.Split(t.Head)
	speed := min(math.Ceil(float64(t.Speed)/speedStep), math.MaxUint16)
	return Point{int32(now), float32(distance.Metres()), uint16(speed), uint16(2*int(on) + heading)}
}

// Time returns when the train was there.
func (p Point) Time() unit.Time { return unit.Time(p.tick) }

// At returns the position of its head.
func (p Point) At() unit.Length {
	return world.Position(world.AlignmentID(p.track/2), unit.Length(float64(p.metres)*float64(unit.Metre)))
}

// Direction returns the way that it faces along the track under its head.
func (p Point) Direction() world.Direction { return world.Direction(p.track % 2) }

// Fix returns it as an axis takes it.
func (p Point) Fix() axis.Fix { return axis.Fix{Time: p.Time(), At: p.At(), Direction: p.Direction()} }

// Speed returns its speed.
func (p Point) Speed() unit.Speed { return unit.Speed(float64(p.speed) * speedStep) }

// Path is a train's points in order of time. Between two it runs straight.
type Path []Point

// Search returns the index of the first point after a time.
func (p Path) Search(t unit.Time) int {
	return sort.Search(len(p), func(i int) bool { return p[i].Time() > t })
}

// Where returns the point at a time, or the nearer end if the time is outside the path.
func (p Path) Where(t unit.Time) Point {
	i := p.Search(t)
	if i == 0 || i == len(p) {
		return p[max(i-1, 0)]
	}
	a, b := p[i-1], p[i]
	share := float32(t-a.Time()) / float32(b.tick-a.tick)
	// There is no place between two alignments.
	if a.track/2 == b.track/2 {
		a.metres += share * (b.metres - a.metres)
	}
	return Point{int32(t), a.metres, uint16(float32(a.speed) + share*(float32(b.speed)-float32(a.speed))), a.track}
}

// Span is a time for which a track circuit held a train.
type Span struct{ From, Until unit.Time }

// Journal is a run so far.
type Journal struct {
	// Paths is indexed by world.TrainID, and Held by world.CircuitID.
	Paths []Path
	Held  [][]Span
	// Latest is the time of the last record.
	Latest unit.Time

	stride unit.Duration
	points int
	trains []sim.Whereabouts
}

// New returns the journal of a run, from its present tick.
func New(s *sim.Simulation) *Journal {
	j := &Journal{Paths: make([]Path, len(s.Layout().Services)), Held: make([][]Span, s.Layout().Circuits()), Latest: s.Now(), stride: unit.Second}
	j.Record(s)
	return j
}

// Due returns when to record next.
func (j *Journal) Due() unit.Time { return j.Latest.Add(j.stride - unit.Duration(j.Latest)%j.stride) }

// Record notes where the trains are now.
func (j *Journal) Record(s *sim.Simulation) {
	now := s.Now()
	j.trains = s.AppendWhereabouts(j.trains[:0])
	for _, t := range j.trains {
		under := s.Passages(t.Train)
		j.extend(t.Train, pointOf(now, t, under[len(under)-1].Heading()))
		for _, id := range t.Under {
			if n := len(j.Held[id]); n > 0 && j.Held[id][n-1].Until >= j.Latest {
				j.Held[id][n-1].Until = now
			} else {
				j.Held[id] = append(j.Held[id], Span{now, now})
			}
		}
	}
	if j.Latest = now; j.points > mostPoints && j.stride < unit.Hour {
		j.thin()
	}
}

func (j *Journal) extend(train world.TrainID, next Point) {
	path := j.Paths[train]
	// A steady run needs only its ends.
	if n := len(path); n > 1 && runsOn(path[n-2], path[n-1]) && runsOn(path[n-1], next) {
		path[n-1] = next
		return
	}
	j.Paths[train] = append(path, next)
	j.points++
}

// runsOn reports whether a train keeps its speed and its track from one point to the next.
// One that changes ends moves with no speed, and one that comes round a circle seems to go back.
func runsOn(a, b Point) bool {
	if a.speed != b.speed || a.track != b.track {
		return false
	}
	return a.metres == b.metres || a.speed > 0 && a.metres < b.metres == (a.Direction() == world.Down)
}

func (j *Journal) thin() {
	j.stride, j.points = 2*j.stride, 0
	for id, path := range j.Paths {
		var kept Path
		for i, p := range path {
			if i == 0 || i == len(path)-1 || path[i+1].Time().Sub(kept[len(kept)-1].Time()) > j.stride {
				kept = append(kept, p)
			}
		}
		j.Paths[id], j.points = kept, j.points+len(kept)
	}
}

// Until returns a copy that ends at a time.
func (j *Journal) Until(t unit.Time) *Journal {
	c := &Journal{Paths: make([]Path, len(j.Paths)), Held: make([][]Span, len(j.Held)), Latest: min(t, j.Latest), stride: j.stride}
	for id, path := range j.Paths {
		n := path.Search(t)
		if c.Paths[id] = slices.Clone(path[:n]); 0 < n && n < len(path) && path[n-1].Time() < t {
			c.Paths[id] = append(c.Paths[id], path.Where(t))
		}
		c.points += len(c.Paths[id])
	}
	for id, spans := range j.Held {
		n := sort.Search(len(spans), func(i int) bool { return spans[i].From > t })
		if c.Held[id] = slices.Clone(spans[:n]); n > 0 {
			c.Held[id][n-1].Until = min(spans[n-1].Until, t)
		}
	}
	return c
}
