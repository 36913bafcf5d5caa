package layout

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// StopMark returns the reading at which a service's head stops for a call that comes after another reading:
// the far end of a platform, but short of any signal there, so that a stop never holds the block beyond.
// It is motion.Beyond if the way does not lead there.
func (l *Layout) StopMark(w *Way, s *plan.Service, call *plan.Call, after unit.Length) unit.Length {
	mark := w.Abreast(call.Place.At, after)
	earliest := mark
	if call.Place.Station != none {
		var near unit.Length
		near, mark = l.platformOn(w, call, after)
		earliest = earliestStop(near, mark, l.Stocks[s.Stock].Length)
	}
	if mark == path.Off || mark <= after && !l.Straight {
		return motion.Beyond
	}
	next := sort.Search(len(w.mains), func(i int) bool { return w.Signals[w.mains[i]].At >= earliest })
	if next == len(w.mains) {
		return min(mark, w.lastMark)
	}
	signal, post := &w.Signals[w.mains[next]], &l.Posts[w.mains[next]]
	mark = min(mark, signal.At-signaling.StopShort)
	// A train must reach its stop before it is given the route beyond.
	for _, code := range signal.Codes {
		if code.Speed != 0 || !post.NeedsRoute() || !w.Territories.JustPast(code.From, plan.IsStepATC) {
			continue
		}
		short := code.From - signaling.StopShort
		if berth := l.Passages[post.Approach].Berth; !post.IsHome() && berth != nil && w.Takes(berth.Passages[:1]) {
			short = max(short, w.Spans[berth.Passages[0]].Enter+driving.CloseEnough)
		}
		mark = min(mark, short)
	}
	return min(mark, w.lastMark)
}

// Beyond returns the reading from which a second call at a place is looked for, by a train that stopped for the first at another reading.
// That is the end of the platform, as it was when its way was found.
func (l *Layout) Beyond(w *Way, place plan.Place, stopped unit.Length) unit.Length {
	if place.Station == none || l.Straight {
		return stopped
	}
	if near, far := l.platformOn(w, &plan.Call{Place: place}, stopped-1); near < stopped && far != path.Off {
		return max(stopped, far)
	}
	return stopped
}

// platformOn returns the readings of the first platform of a call's station that a way passes after a reading.
// It prefers the one that the call names.
func (l *Layout) platformOn(w *Way, call *plan.Call, after unit.Length) (near, far unit.Length) {
	near, far = path.Off, path.Off
	named := false
	for _, platform := range l.platforms[call.Place.Station] {
		from, to := w.Across(platform.From, platform.To, after)
		isNamed := platform.Number == call.Track
		if to != path.Off && (far <= after || to > after && (isNamed && !named || isNamed == named && to < far)) {
			near, far, named = from, to, isNamed
		}
	}
	return near, far
}

// AtPlatformBefore reports whether a head stands at a platform that ends no more than some distance before a reading.
func (l *Layout) AtPlatformBefore(w *Way, front PassageID, head, reading, within unit.Length) bool {
	return slices.ContainsFunc(l.Passages[front].platforms, func(platform *plan.Platform) bool {
		near, far := w.Across(platform.From, platform.To, head-1)
		return near < head && head <= far && reading-far <= within
	})
}
