package driving

import (
	"slices"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Railway is what a driver learns of a path before driving it.
type Railway struct {
	Path       *path.Path
	SpeedLimit unit.Speed
	// HasPatterns is set if any part of the railway has patterns to stay under.
	HasPatterns bool
}

// Learn returns the handling of a stock on a railway.
func Learn(stock *motion.Stock, r Railway) Handling {
	h := Handling{Stock: stock, Patterns: signaling.NewPatterns(stock.Patterns), Top: min(stock.MaxSpeed, r.SpeedLimit), hasPatterns: r.HasPatterns}
	h.barFalls(r)
	steepest := h.Profile.WorstFall(motion.Beyond)
	h.surge = (motion.PeakPower(stock) + motion.PullOf(steepest)).Over(unit.Tick)
	h.Reach = h.Lookahead(steepest)
	return h
}

// barFalls finds the falls that cancel the brake where a protection watches the
// speed, and levels them in a copy of the path's profile.
func (h *Handling) barFalls(r Railway) {
	h.Profile = r.Path.Profile
	for i, s := range r.Path.Profile {
		if !h.Cancelled(s.Fall) {
			continue
		}
		start, watched := r.Path.Territories.FirstUnder(s.Start, s.End, signaling.System.WatchesSpeed)
		if !watched {
			continue
		}
		if h.Barred == nil {
			h.Profile = slices.Clone(h.Profile)
		}
		h.Profile[i].Fall = 0
		_, distance := plan.Split(r.Path.Position(start + 1))
		landmark := signaling.Landmark{Kind: signaling.FallLandmark, Index: int32((distance - r.Path.LegAt(start+1).Direction.Odometer(1)) / unit.Metre)}
		h.Barred = append(h.Barred, BarredFall{Start: start, End: s.End, Landmark: landmark})
	}
}

// Lookahead returns how far before a stop the most careful driver must know of
// it, at top speed.
func (h *Handling) Lookahead(fall brake.Fall) unit.Length {
	var room [3]Aim
	var farthest unit.Length
	for _, a := range h.AimsFor(room[:0], signaling.Target{Fall: fall}, Normal(), h.hasPatterns) {
		farthest = max(farthest, -a.At+unit.BrakingDistance(min(h.Top, a.Below), a.Speed, a.Rate))
	}
	return min(farthest+(h.Top+h.surge).Over(h.Stock.BrakeDelay+SlowestReaction+unit.Second), motion.FarthestReach)
}

// Farthest returns the greatest distance that any of some trains needs before a point, on the worst fall within that distance.
func Farthest(trains []*Handling, point unit.Length, need func(*Handling, brake.Fall) unit.Length) unit.Length {
	var farthest unit.Length
	for _, h := range trains {
		// A longer approach may take in a steeper fall, which lengthens it again.
		var distance unit.Length
		for {
			needed := need(h, h.Profile.Between(point-distance-h.Stock.Length, point).WorstFall(point))
			if needed <= distance {
				break
			}
			distance = needed
		}
		farthest = max(farthest, distance)
	}
	return farthest
}

// WithinSight returns the speed from which a driver can stop for a train that comes into sight.
func (h *Handling) WithinSight(sighting unit.Length, fall brake.Fall) unit.Speed {
	const fastestOnSight = 60 * unit.KMH
	rate, speed := max(h.Stock.ServiceBrake-motion.PullOf(fall), Feeblest), min(h.Top, fastestOnSight)
	for speed > unit.KMH && speed.Over(SlowestReaction+h.Stock.BrakeDelay)+unit.BrakingDistance(speed, 0, rate)+CloseEnough > sighting {
		speed -= unit.KMH
	}
	return speed
}
