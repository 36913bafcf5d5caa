package path

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// feature is a gradient or a speed limit, as a path meets it.
type feature struct {
	number     int32
	start, end unit.Length
	slope      unit.Slope
	limit      unit.Speed
}

// survey returns the path's profile. Where a line has no gradient or restriction, it is level and has the line's limit.
func (p *Path) survey(line *plan.Line) Profile {
	var gradients, limits []feature
	for i := range p.Legs {
		leg := &p.Legs[i]
		start, end := p.bounds(i)
		meet := func(number int, from, to unit.Length) feature {
			a, b := leg.Reading(from), leg.Reading(to)
			return feature{number: int32(number), start: max(min(a, b), start), end: min(max(a, b), end)}
		}
		for number, g := range line.Gradients {
			if f := meet(number, g.From, g.To); f.start < f.end {
				f.slope = g.Slope * unit.Slope(leg.Direction.Odometer(1))
				gradients = append(gradients, f)
			}
		}
		for number, r := range line.Restrictions {
			if f := meet(number, r.From, r.To); f.start < f.end && r.Applies[leg.Direction] {
				f.limit = r.SpeedLimit
				limits = append(limits, f)
			}
		}
	}
	slices.SortStableFunc(limits, func(a, b feature) int { return cmp.Compare(a.number, b.number) })

	profile := cutAt(slices.Concat(gradients, limits), line.SpeedLimit)
	for _, f := range gradients {
		profile.mark(f, func(s *Stretch) { s.Slope, s.Fall = f.slope, motion.FallOf(f.slope) })
	}
	for _, f := range limits {
		profile.mark(f, func(s *Stretch) {
			if f.limit < s.Limit {
				s.Limit, s.Restriction = f.limit, f.number
			}
		})
	}
	return profile
}

// cutAt returns level stretches with one limit, which end wherever a feature begins or ends.
func cutAt(features []feature, limit unit.Speed) Profile {
	cuts := []unit.Length{-motion.Beyond, motion.Beyond}
	for _, f := range features {
		cuts = append(cuts, f.start, f.end)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	p := make(Profile, len(cuts)-1)
	for i := range p {
		p[i] = Stretch{Start: cuts[i], End: cuts[i+1], Limit: limit, Restriction: NoRestriction}
	}
	return p
}

// mark changes each stretch that a feature covers.
func (p Profile) mark(f feature, change func(*Stretch)) {
	within := p.Between(f.start, f.end)
	for i := range within {
		change(&within[i])
	}
}
