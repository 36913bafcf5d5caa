package survey

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// crossings gives the node at the end of each passage that arrives at points or a diamond.
func (s *surveyor) crossings() map[interlocking.Passage]*node {
	ahead := map[interlocking.Passage]*node{}
	for i := range s.nodes {
		for _, end := range s.nodes[i].Ends {
			if s.nodes[i].crosses() {
				ahead[s.arriving(end)] = &s.nodes[i]
			}
		}
	}
	return ahead
}

// checkProtection refuses points or a diamond that a train can reach from an end of the track, or past a block signal, with no route.
func (s *surveyor) checkProtection() {
	crossings, seen := s.crossings(), map[interlocking.Passage]bool{}
	follow := func(p interlocking.Passage, from func() diagnosis.Words) {
		for s.site.Side(p).Permitted && !seen[p] && !s.site.Side(p).Ends() {
			seen[p] = true
			if n := crossings[p]; n != nil {
				end := n.Ends[slices.IndexFunc(n.Ends, func(end track.End) bool { return s.arriving(end) == p })]
				s.failAt(end, diagnosis.Say("a train can reach %s from %s with no signal to protect it", "列車が %[2]s から、防護する信号機のないまま %[1]s に到達できます", n.title(), from()),
					diagnosis.Say(`put a signal with kind = "home" or "starting" on track %s, facing %s, or give the track a direction`,
						`線路 %s に kind = "home" か "starting" の%s向きの信号機を置くか、線路に direction を指定してください`, s.site.Piece(p).Track, diagnosis.Term(plan.Direction(p.Heading()))))
				return
			}
			p = s.site.Side(p).Links[0].To
		}
	}
	for i := range s.nodes {
		if n := &s.nodes[i]; n.Kind == track.Buffer || n.Kind == track.Open {
			start := s.firstPassage(leaving(n.Ends[0]))
			follow(start, func() diagnosis.Words {
				return diagnosis.Say("the end of track %s", "線路 %s の終端", s.site.Piece(start).Track)
			})
		}
	}
	for _, signal := range s.site.Signals {
		if links := s.site.Side(signal.Passage).Links; !signal.Routed && len(links) > 0 {
			follow(links[0].To, func() diagnosis.Words { return diagnosis.Say("block signal %s", "閉そく信号機 %s", signal.Name) })
		}
	}
}
