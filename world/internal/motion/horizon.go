package motion

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Beyond is farther than any place on a railway, and safe to add lengths to.
const Beyond = 4000 * unit.Kilometre

// Horizon finds how long a train may sleep. Every test that a decision makes
// tells it when that test could next come out otherwise. Too early is harmless.
type Horizon struct {
	// Tick is the first tick at which a timer runs out.
	Tick unit.Time
	// Head is the nearest point whose passing matters.
	Head unit.Length
}

// OpenHorizon returns a horizon to which nothing matters yet.
func OpenHorizon() Horizon { return Horizon{Tick: unit.Never, Head: Beyond} }

// At notes a tick that matters.
func (h *Horizon) At(tick unit.Time) { h.Tick = min(h.Tick, tick) }

// Past notes that it matters when the head has passed a reading.
func (h *Horizon) Past(head unit.Length) { h.Head = min(h.Head, head) }

// Reaching notes that it matters when the head is at a reading, or beyond it.
func (h *Horizon) Reaching(head unit.Length) { h.Past(head - 1) }

// IsReached reports whether a train has come to the horizon.
func (h *Horizon) IsReached(m *Motion) bool { return m.Since >= h.Tick || m.Head > h.Head }
