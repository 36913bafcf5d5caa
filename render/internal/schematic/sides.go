package schematic

import (
	"math"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

// oneWay is level track that trains run in only one direction across the diagram.
type oneWay struct {
	Reach
	facing world.Direction
}

func (n *Network) oneWays() (all []oneWay) {
	for p := range interlocking.Passage(2 * len(n.Pieces)) {
		if n.Site.Side(p).Permitted && !n.Site.Side(p.Reverse()).Permitted {
			_, facing := n.Line(p).at(0.5)
			all = append(all, oneWay{n.Line(p).level(), facing})
		}
	}
	return all
}

// opposed reports whether trains run the other way on the next row, to the left of a place or to its right.
func opposed(all []oneWay, at Vertex, facing world.Direction) (left, right bool) {
	for _, other := range all {
		if other.facing != facing && other.From <= at.At && at.At <= other.To {
			rows := float64(other.Row-at.Row) * float64(facing.Odometer(1))
			left, right = left || math.Abs(rows+1) < 0.01, right || math.Abs(rows-1) < 0.01
		}
	}
	return left, right
}

// keepLeft turns the diagram over if on most of its double track the trains would run on the right.
func (n *Network) keepLeft() {
	all, onTheRight := n.oneWays(), 0
	for _, track := range all {
		if left, right := opposed(all, Vertex{(track.From + track.To) / 2, track.Row}, track.facing); left && !right {
			onTheRight++
		} else if right && !left {
			onTheRight--
		}
	}
	if onTheRight <= 0 {
		return
	}
	for _, line := range n.Pieces {
		for i := range line {
			line[i].Row = -line[i].Row
		}
	}
	for i := range n.Breaks {
		n.Breaks[i][0].Row, n.Breaks[i][1].Row = -n.Breaks[i][0].Row, -n.Breaks[i][1].Row
	}
}

// chooseSides stands each signal to the left of its trains, unless that is between the lines of double track.
func (d *Diagram) chooseSides() {
	all := d.Network.oneWays()
	for i := range d.Posts {
		post := &d.Posts[i]
		post.Side = post.Facing
		if left, right := opposed(all, post.Vertex, post.Facing); left && !right {
			post.Side = post.Facing.Reverse()
		}
	}
}
