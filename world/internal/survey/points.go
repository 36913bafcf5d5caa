package survey

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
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
			s.failAt(n.Ends[0], diagnosis.Say("this makes more than %d sets of points", "転てつ器が %d 組を超えます", plan.MostPoints),
				diagnosis.Say("split the layout", "配線を分割してください"))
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
			s.fail("points", i, "id",
				diagnosis.Say("no track meets points or a diamond called %q", "%q という転てつ器や平面交差につながる線路はありません", listed.ID),
				diagnosis.Say("name them as the ends of the tracks do, as in %s.toe", "線路の端に %s.toe のように書いた名前と合わせてください", listed.ID))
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
				s.fail("points", i, "with",
					diagnosis.Say("%s is a diamond, which does not move", "%s は平面交差で、転換しません", n.Name),
					diagnosis.Say("remove with", "with を削除してください"))
			case other == nil || other.Kind != track.Points:
				s.fail("points", i, "with",
					diagnosis.Say("no track meets points called %q", "%q という転てつ器につながる線路はありません", name),
					diagnosis.Say("name the points that are worked together with %s", "%s と連動して転換する転てつ器を指定してください", n.Name))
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
		s.fail("points", index, "sprung", diagnosis.Say("nothing moves sprung points, and a train could be sent over %s either way",
			"発条転てつ器は転換できませんが、列車が %s のどちらの側にも進みうる配線です", n.Name),
			diagnosis.Say("give one leg a direction that leads toward them, and remove with", "分岐の一方の線路を転てつ器へ向かう方向だけにし、with を削除してください"))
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
