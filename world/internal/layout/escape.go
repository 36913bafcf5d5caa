package layout

import "slices"

// Escape is how a train gets from a stage to its next refuge, or off the railway, past any trains that wait in other refuges.
type Escape struct {
	// Exists is set if there is such a way, and so on from each refuge to the end of the train's work. Option is the one with which it begins.
	Exists bool
	// Sheltered is set if the stage is itself in a refuge, and the train could be left there.
	Sheltered bool
	Option    int32
	// To is the stage in the next refuge. It is nil if the train leaves the railway first.
	To *Stage
}

// NextRefuge returns the one that a train waits for, or nil.
func (e *Escape) NextRefuge() *Refuge {
	if e.To == nil {
		return nil
	}
	return e.To.Berth.Refuge
}

// WayToRefuge yields the berths beyond a stage, up to the next refuge or the end of the train's work.
// For a train that has no escape, they reach to where it could next wait off a single line.
func (s *Stage) WayToRefuge(yield func(*Berth) bool) {
	for at := s; len(at.Options) > 0 && at != s.Escape.To; {
		o := at.Options[at.Escape.Option]
		if (!o.stays() || at == s) && !yield(o.To.Berth) {
			return
		}
		if at = o.To; !s.Escape.Exists && o.Rests() && (at.Berth.IsTrack() || len(at.Berth.Against) == 0) {
			return
		}
	}
}

// findEscape needs those of all later stages.
func (s *Stage) findEscape() {
	s.Escape = Escape{Exists: s.Finishes()}
	for i, o := range s.Options {
		if to, exists := s.escapeBy(o); exists {
			s.Escape = Escape{Exists: true, Option: int32(i), To: to}
			break
		}
	}
	r := s.Berth.Refuge
	// A train that runs onto the other direction's track is in the way there. One that reverses or starts on it only keeps its place.
	s.Escape.Sheltered = s.Escape.Exists && r != nil && (r.Berth == s.Berth || s.standsReversed) && s.settled() == s && s.Fits()
}

// escapeBy returns the stage in the next refuge by way of an option, and whether the option leads on to the end of the work.
func (s *Stage) escapeBy(o Option) (to *Stage, exists bool) {
	own, entered := s.Berth.Refuge, o.To.Berth.Refuge
	if !o.To.Escape.Exists || o.Move != nil && !o.Move.avoidsRefuges() {
		return nil, false
	}
	to = o.To.Escape.To
	if entered != nil && (!o.stays() || entered != own) {
		if to = o.To.settled(); !to.Escape.Sheltered || to.Berth.Refuge != entered || o.stays() {
			return nil, false
		}
	}
	if to != nil && to.Berth.Refuge == own {
		// It goes out and comes back, which needs no more than the track that it has.
		return to.Escape.To, own.Room == 1
	}
	return to, true
}

// passing is trains that come from one refuge through another, and go on to a third or, if that is nil, off the railway.
type passing struct{ from, through, to *Refuge }

// findCircles marks the refuges that lie on a circle. It returns those of them that hold one train, and at which ways both meet and part.
// There a position with no circle of waiting trains could still be lost, so they must not be refuges.
func (l *Layout) findCircles(stages []*Stage) (crossroads []*Refuge) {
	known := map[passing]bool{}
	var passings []passing
	for _, s := range stages {
		if e := &s.Escape; e.Sheltered && e.To != nil {
			if p := (passing{s.Berth.Refuge, e.NextRefuge(), e.To.Escape.NextRefuge()}); !known[p] {
				known[p], passings = true, append(passings, p)
			}
		}
	}
	l.markCircles(passings)
	through := map[*Refuge][]passing{}
	for _, p := range passings {
		r := p.through
		if r.Room > 1 || !p.from.OnCircle || !r.OnCircle || p.to == nil || !p.to.OnCircle {
			continue
		}
		if slices.ContainsFunc(through[r], func(other passing) bool { return other.from != p.from && other.to != p.to }) {
			crossroads = appendNew(crossroads, r)
		}
		through[r] = append(through[r], p)
	}
	return crossroads
}

// markCircles peels off each refuge that nothing leads to, or that leads nowhere. What is left takes in every circle.
func (l *Layout) markCircles(passings []passing) {
	// links has, for each refuge, those that lead to it and those that it leads to. left counts those of them not yet peeled off.
	links, left := make([][2][]*Refuge, len(l.Berths)), make([][2]int, len(l.Berths))
	for _, p := range passings {
		for side, ends := range [2][2]*Refuge{{p.through, p.from}, {p.from, p.through}} {
			id := ends[0].Berth.ID
			links[id][side] = append(links[id][side], ends[1])
			left[id][side]++
		}
	}
	var peel func(*Refuge)
	peel = func(r *Refuge) {
		if !r.OnCircle || left[r.Berth.ID][0] > 0 && left[r.Berth.ID][1] > 0 {
			return
		}
		r.OnCircle = false
		for side, others := range links[r.Berth.ID] {
			for _, other := range others {
				left[other.Berth.ID][1-side]--
				peel(other)
			}
		}
	}
	refuges := slices.DeleteFunc(slices.Clone(l.Berths), func(b *Berth) bool { return b.Refuge == nil })
	for _, b := range refuges {
		b.Refuge.OnCircle = true
	}
	for _, b := range refuges {
		peel(b.Refuge)
	}
}
