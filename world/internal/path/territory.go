package path

import (
	"iter"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// Territory is a length of line with one protection. A head is in it from just
// past Start up to and including End.
type Territory struct {
	Start, End unit.Length
	System     signaling.System
}

// Territories cover a whole way, in running order.
type Territories []Territory

// Change returns the territories with a protection from just past a reading on. The first holds from the very start.
func (ts Territories) Change(at unit.Length, system signaling.System) Territories {
	switch last := len(ts) - 1; {
	case last < 0:
		at = -motion.Beyond
	case ts[last].System == system:
		return ts
	default:
		ts[last].End = at
	}
	return append(ts, Territory{at, motion.Beyond, system})
}

// ProtectionKind picks out some kinds of protection.
type ProtectionKind func(signaling.System) bool

// HasBell is the ProtectionKind of ATS-S and ATS-SN, which ring a bell.
func HasBell(s signaling.System) bool { return s.Hears(signaling.AlarmBeacon) }

// Between yields the territories of a kind that a head passes through from just past one reading to another.
func (ts Territories) Between(from, to unit.Length, kind ProtectionKind) iter.Seq[Territory] {
	return func(yield func(Territory) bool) {
		first := sort.Search(len(ts), func(i int) bool { return ts[i].End > from })
		for _, t := range ts[first:] {
			if t.Start >= to || kind(t.System) && !yield(t) {
				return
			}
		}
	}
}

// FirstUnder returns where a head that runs from one reading to another first comes under a kind of protection.
func (ts Territories) FirstUnder(from, to unit.Length, kind ProtectionKind) (unit.Length, bool) {
	for t := range ts.Between(from, to, kind) {
		return max(t.Start, from), true
	}
	return 0, false
}

// AnyBetween reports whether a head comes under a kind of protection between two readings.
func (ts Territories) AnyBetween(from, to unit.Length, kind ProtectionKind) bool {
	_, found := ts.FirstUnder(from, to, kind)
	return found
}

// JustPast reports whether a head just past a reading is under a kind of protection.
func (ts Territories) JustPast(at unit.Length, kind ProtectionKind) bool {
	for i := range ts {
		if ts[i].End > at {
			return ts[i].Start <= at && kind(ts[i].System)
		}
	}
	return false
}
