package schematic

import (
	"cmp"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// The room that a panel gives to each kind of track, in points.
const plainWidth, pointsWidth, platformWidth = 34, 30, 72

// Warp lays a line out as a dispatcher's panel does: every track circuit gets
// room to be seen, however short it is.
type Warp struct {
	joints []unit.Length
	places []float64
}

// Warp returns the layout of the diagram's panel.
func (d *Diagram) Warp() *Warp {
	if d.Network != nil {
		// It is out of scale already, and a panel has no labels to leave room for.
		const closeness = 0.6
		return &Warp{[]unit.Length{0, d.Length}, []float64{0, closeness * float64(d.Length/perPoint)}}
	}
	w, widths := &Warp{}, map[unit.Length]float64{}
	for i := range d.Circuits {
		c := &d.Circuits[i]
		if w.joints = append(w.joints, c.From, c.To); c.Number > 0 {
			widths[c.To] = platformWidth
		} else if c.IsPoints() && c.From < c.To {
			widths[c.To] = pointsWidth
		}
	}
	slices.Sort(w.joints)
	w.joints, w.places = slices.Compact(w.joints), []float64{0}
	for _, joint := range w.joints[1:] {
		w.places = append(w.places, w.Width()+cmp.Or(widths[joint], plainWidth))
	}
	return w
}

// Width returns that of the whole panel.
func (w *Warp) Width() float64 { return w.places[len(w.places)-1] }

// At returns how far along the panel a position is.
func (w *Warp) At(position unit.Length) float64 {
	i := max(sort.Search(len(w.joints)-1, func(i int) bool { return w.joints[i] >= position }), 1)
	return w.places[i-1] + (w.places[i]-w.places[i-1])*float64(position-w.joints[i-1])/float64(w.joints[i]-w.joints[i-1])
}
