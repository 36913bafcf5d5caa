package layout

import "slices"

// BerthSet is some berths, in the order in which they were added.
type BerthSet struct {
	List []*Berth
	has  []bool
}

// NewBerthSet returns an empty one.
func NewBerthSet(l *Layout) BerthSet { return BerthSet{has: make([]bool, len(l.Berths))} }

// Add adds a berth, unless it is there.
func (s *BerthSet) Add(b *Berth) {
	if !s.has[b.ID] {
		s.has[b.ID], s.List = true, append(s.List, b)
	}
}

// Clear empties it.
func (s *BerthSet) Clear() {
	for _, b := range s.List {
		s.has[b.ID] = false
	}
	s.List = s.List[:0]
}

// Clone returns one with the same berths.
func (s *BerthSet) Clone() BerthSet { return BerthSet{slices.Clone(s.List), slices.Clone(s.has)} }
