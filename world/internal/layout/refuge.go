package layout

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Refuge is a berth in which trains can wait for any time and be in the way only of those that follow them.
// A loop of two tracks has one for each direction. A single section, which opposing trains need, is none.
// The argument that trains in refuges can always finish is in docs/dispatcher.md.
type Refuge struct {
	// Berth is the way in which trains enter it. Back is its track taken the other way, or nil unless it holds only one.
	Berth, Back *Berth
	// Room is how many trains it is sure to hold, whichever they are.
	Room int
	// OnCircle is set if trains that each wait for the next refuge could come round to this one again.
	OnCircle bool
}

// Rests reports whether a train that has taken an option can be left there, behind any others. If not, it
// needs the berth to itself, and must have its way on from there to a berth that is empty too.
func (o Option) Rests() bool {
	return o.Move == nil || o.Move.Route == none || o.To.CanRest() || o.To.Finishes() && o.To.Fits()
}

// stays reports whether an option leaves the train where it stands, to reverse or to form another.
func (o Option) stays() bool { return o.Move == nil || o.Move.Route == none }

// settled returns the stage in which a train waits once it has reversed, or formed the next.
func (s *Stage) settled() *Stage {
	if len(s.Options) > 0 && s.Options[0].stays() {
		return s.Options[0].To
	}
	return s
}

// enters reports whether an option leads by a route to where the train can wait.
func (o Option) enters() bool { return !o.stays() && o.To.Fits() }

// findRefuges chooses them from the ways that the trains take, and gives each stage its escape.
func (l *Layout) findRefuges() {
	stages := l.allStages()
	l.chooseRefuges(stages)
	for {
		for _, s := range stages {
			s.findEscape()
		}
		crossroads := l.findCircles(stages)
		if len(crossroads) == 0 {
			return
		}
		for _, r := range crossroads {
			r.assign(nil)
		}
	}
}

// allStages lists the stages of every journey, each after all that it leads to.
func (l *Layout) allStages() (stages []*Stage) {
	var visit func(*Stage)
	visit = func(s *Stage) {
		if s.listed {
			return
		}
		s.listed = true
		for _, o := range s.Options {
			o.To.standsReversed = o.To.standsReversed || o.stays()
			visit(o.To)
		}
		stages = append(stages, s)
	}
	for id, j := range l.Journeys {
		for i := 0; i < len(j.Starts) && !l.Services[id].Parked(); i++ {
			j.Starts[i].Stage.standsReversed = true
			visit(j.Starts[i].Stage)
		}
	}
	return stages
}

// choice is the moves among which some train may be given any.
type choice []*Move

// chooseRefuges makes one of each berth in which trains wait, those that they prefer first, unless that would leave some train no way past.
func (l *Layout) chooseRefuges(stages []*Stage) {
	const unused = 1 << 30
	preference, longest := slices.Repeat([]int{unused}, len(l.Berths)), make([]unit.Length, len(l.Berths))
	// entries has the moves into each berth. One that is nil stands for a train that cannot queue for it.
	entries, choices := make([][]*Move, len(l.Berths)), make([][]choice, len(l.Berths))
	known, key := map[string]bool{}, []byte(nil)
	for _, s := range stages {
		key = key[:0]
		for i, o := range s.Options {
			if o.stays() {
				continue
			}
			key = binary.AppendVarint(key, int64(o.Move.Route))
			if to, entry := o.To.Berth.ID, o.Move; o.enters() {
				if !s.CanRest() || !o.Rests() {
					entry = nil
				}
				preference[to], longest[to], entries[to] = min(preference[to], i), max(longest[to], s.Length), appendNew(entries[to], entry)
			}
		}
		if len(key) > 0 && !known[string(key)] {
			known[string(key)] = true
			noteChoice(choices, s.Options)
		}
	}
	wanted := slices.DeleteFunc(slices.Clone(l.Berths), func(b *Berth) bool { return preference[b.ID] == unused })
	slices.SortStableFunc(wanted, func(a, b *Berth) int { return cmp.Compare(preference[a.ID], preference[b.ID]) })
	for _, b := range wanted {
		r := &Refuge{Berth: b, Back: b.otherWay(), Room: b.roomFor(longest[b.ID], entries[b.ID])}
		if b.Refuge != nil || r.Back != nil && r.Back.Refuge != nil {
			continue
		}
		r.assign(r)
		if slices.ContainsFunc(choices[b.ID], choice.isBarred) || r.Back != nil && slices.ContainsFunc(choices[r.Back.ID], choice.isBarred) {
			r.assign(nil)
		}
	}
}

// noteChoice lists the moves of some options under each berth that one of them enters or needs.
func noteChoice(choices [][]choice, options []Option) {
	var moves choice
	var berths []*Berth
	for _, o := range options {
		moves, berths = append(moves, o.Move), appendNew(berths, o.Move.To)
		for _, need := range o.Move.Needs {
			berths = appendNew(berths, need.Berth)
		}
	}
	for _, b := range berths {
		choices[b.ID] = append(choices[b.ID], moves)
	}
}

func (c choice) isBarred() bool { return !slices.ContainsFunc(c, (*Move).avoidsRefuges) }

// assign sets the refuge of its berths.
func (r *Refuge) assign(to *Refuge) {
	r.Berth.Refuge = to
	if r.Back != nil {
		r.Back.Refuge = to
	}
}

// otherWay returns the berth that is the same track taken the other way, if each holds one train. Otherwise it returns nil.
func (b *Berth) otherWay() *Berth {
	if len(b.stands) == 1 && len(b.Against) == 1 && len(b.Against[0].stands) == 1 && len(b.Against[0].Against) == 1 {
		return b.Against[0]
	}
	return nil
}

// roomFor counts the trains of a length that can all draw up in a berth, by any of some moves.
func (b *Berth) roomFor(length unit.Length, entries []*Move) (room int) {
	refuses := func(depth unit.Length) bool {
		return slices.ContainsFunc(entries, func(m *Move) bool { return m == nil || !m.Admits(depth, length) })
	}
	// More would change nothing, and under moving block there may be thousands.
	const most = 64
	room = 1
	for depth := b.Pack(0, length); room < most && !refuses(depth); depth = b.Pack(depth, length) {
		room++
	}
	return room
}

// avoidsRefuges reports whether no train in a refuge can be in the way of a move, but in the one that it enters.
func (m *Move) avoidsRefuges() bool {
	if r := m.To.Refuge; r != nil && r.Berth != m.To && m.Route != none {
		return false
	}
	return !slices.ContainsFunc(m.Needs, func(need Need) bool {
		r := need.Berth.Refuge
		return r != nil && (r.Room > 1 || r != m.From.Refuge && r != m.To.Refuge)
	})
}
