package world

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
)

// Borders returns how each end of each direction circuit is wired to the interlocking. Their lists are
// the ones that a run reads, so that what is proved of them holds of it. Do not change them.
func (l *Layout) Borders() (borders []interlocking.Border) {
	for i := range l.built.Sections {
		s := &l.built.Sections[i]
		if s.Network == nil {
			continue
		}
		for end, in := range [2]interlocking.Passage{s.Passages[0], s.Passages[len(s.Passages)-1].Reverse()} {
			b := interlocking.Border{Section: i, Network: s.Network, End: relay.End(end), In: in, Throat: None}
			if post := &l.built.Posts[s.Homes[end]]; post.Ends.Section == s && post.Ends.End == b.End {
				b.Homes = post.Routes
			}
			for _, id := range s.Starts[end] {
				if lead := l.built.Routes[id].Lead; lead.Section == s && lead.End == b.End {
					b.Starts = append(b.Starts, interlocking.Start{Route: id, ToSet: lead.Direction, ToClear: lead.Conditions})
				}
			}
			for _, r := range l.built.Circuits[s.Throats[end]].Relays {
				if r.Section == s && r.Input == s.Network.Input(b.End, relay.Points, 0) && !r.UpWhenOccupied {
					b.Throat, b.Away = s.Throats[end], r.Unless
				}
			}
			borders = append(borders, b)
		}
	}
	return borders
}
