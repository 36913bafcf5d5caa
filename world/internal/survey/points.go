package survey

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// readPoints numbers the points, and gives them and the diamonds the particulars that the network lists.
func (s *surveyor) readPoints() {
	named := map[string]*node{}
	for i := range s.nodes {
		n := &s.nodes[i]
		if n.crosses() {
			named[n.Name] = n
		}
		if n.Kind != track.Points {
			continue
		}
		if len(s.site.Points) == plan.MostPoints && s.network.Labels == nil {
			s.failAt(n.Ends[0], fmt.Sprintf("this makes more than %d sets of points", plan.MostPoints), "split the layout")
			return
		}
		n.points = interlocking.PointsID(len(s.site.Points))
		s.site.Points = append(s.site.Points, interlocking.Points{Name: n.Name, Group: n.points})
		s.found.Points = append(s.found.Points, plan.Points{ID: n.Name, Clearance: n.clearance, ReverseSpeed: plan.UsualReverseSpeed, ThrowTime: plan.UsualThrowTime})
	}

	groups := newPartition(len(s.site.Points))
	for i, listed := range s.network.Points {
		n := named[listed.ID]
		if n == nil {
			s.fail("points", i, "id", fmt.Sprintf("no track meets points or a diamond called %q", listed.ID), fmt.Sprintf("name them as the ends of the tracks do, as in %s.toe", listed.ID))
			continue
		}
		n.clearance = listed.Clearance
		if n.Kind == track.Points {
			s.found.Points[n.points] = listed
		}
		if n.Kind == track.Points && listed.Sprung {
			s.site.Points[n.points].Name, s.site.Points[n.points].Sprung = "", true
			s.checkSprung(i, n)
		}
		for _, name := range listed.With {
			switch other := named[name]; {
			case n.Kind == track.Diamond:
				s.fail("points", i, "with", n.Name+" is a diamond, which does not move", "remove with")
			case other == nil || other.Kind != track.Points:
				s.fail("points", i, "with", fmt.Sprintf("no track meets points called %q", name), "name the points that are worked together with "+n.Name)
			default:
				groups.unite(int(n.points), int(other.points))
			}
		}
	}
	for i := range s.site.Points {
		s.site.Points[i].Group = interlocking.PointsID(groups.first(i))
	}
}

// checkSprung requires that each move over sprung points has only one leg that it may take.
func (s *surveyor) checkSprung(index int, n *node) {
	leads := func(port int) bool {
		step := leaving(n.Ends[port])
		return s.network.Tracks[step.Track].Permitted[step.Heading]
	}
	if leads(1) && leads(2) || len(s.network.Points[index].With) > 0 {
		s.fail("points", index, "sprung", fmt.Sprintf("nothing moves sprung points, and a train could be sent over %s either way", n.Name),
			"give one leg a direction that leads toward them, and remove with")
	}
}

// partition sorts some numbers into sets, each of which is known by its lowest.
type partition []int

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) first(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) unite(a, b int) {
	a, b = p.first(a), p.first(b)
	p[max(a, b)] = min(a, b)
}
