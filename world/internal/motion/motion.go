package motion

import (
	"math"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Motion is a train's movement at a constant acceleration, from the tick at
// which it was last decided until the next. It is the truth about the train,
// whatever track circuits report.
type Motion struct {
	Since unit.Time
	// Head is an odometer reading, which rises along the way that the train runs.
	Head         unit.Length
	Speed        unit.Speed
	Acceleration unit.Acceleration
}

// At returns the head and the speed at a tick from Since on.
func (m *Motion) At(now unit.Time) (unit.Length, unit.Speed) {
	elapsed := now.Sub(m.Since)
	speed := m.Speed + m.Acceleration.Over(elapsed)
	return m.Head + (m.Speed+speed).Over(elapsed)/2, speed
}

// Still reports whether the train stands and is not about to move.
func (m *Motion) Still() bool { return m.Speed == 0 && m.Acceleration == 0 }

// First returns the first tick after Since at which holds is true, or else
// latest. Once true, holds must stay true up to latest.
func (m *Motion) First(latest unit.Time, holds func(head unit.Length, speed unit.Speed) bool) unit.Time {
	low, high := m.Since+1, latest
	if m.Still() || low >= high || !holds(m.At(high-1)) {
		return latest
	}
	high--
	for low < high {
		middle := low + (high-low)/2
		if holds(m.At(middle)) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// Passes is First for the head passing a reading, in closed form.
func Passes(m *Motion, reading unit.Length, latest unit.Time) unit.Time {
	v, a, gap := int64(m.Speed), int64(m.Acceleration), int64(reading-m.Head)
	covers := func(ticks int64) bool { return (2*v+a*ticks)*ticks > gap }
	most := int64(latest - m.Since - 1)
	if most < 1 || !covers(most) {
		return latest
	}
	if a == 0 && gap >= 0 {
		return m.Since.Add(unit.Duration(gap/(2*v) + 1))
	}
	// The root is only a guess, which the integers then put right.
	root := float64(max(gap, 0)) / (float64(v) + math.Sqrt(max(float64(v)*float64(v)+float64(a)*float64(max(gap, 0)), 0)) + 1)
	ticks := min(int64(root)+1, most)
	for !covers(ticks) {
		ticks++
	}
	for ticks > 1 && covers(ticks-1) {
		ticks--
	}
	return m.Since.Add(unit.Duration(ticks))
}

// Exceeds is First for the speed rising above a limit, in closed form.
func Exceeds(m *Motion, limit unit.Speed, latest unit.Time) unit.Time {
	switch {
	case m.Acceleration >= 0 && m.Speed > limit:
		return min(latest, m.Since+1)
	case m.Acceleration > 0:
		return min(latest, m.Since.Add(unit.Duration((limit-m.Speed).PerTick()/m.Acceleration)+1))
	}
	return latest
}
