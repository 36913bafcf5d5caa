package screen

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// A signal's sizes, in points.
const (
	mastHeight  = 12
	labelHeight = 32
	// A starting signal lies flat, and smaller, to fit between the tracks.
	flatZoom, flatHeight, flatOffset = 0.7, 12, 13
	// startingRoom is the least spacing of tracks that has room for one.
	startingRoom = 28
)

// signalHead is a signal in view.
type signalHead struct {
	*world.Signal
	post  schematic.Post
	shown signaling.Aspect
	foot  canvas.Point
	box   canvas.Rect
	// crowded is set if there is no room for the box.
	crowded bool
	// indicator is the width that its route indicator takes, behind the box.
	indicator float64
}

func (h *signalHead) liesFlat() bool { return h.post.Flat }

// drawSignals returns those that had room for a head.
func (v *lineView) drawSignals() []signalHead {
	var heads []signalHead
	for _, post := range v.diagram.Posts {
		if v.x.shows(post.At, post.At) && v.showsRow(post.Row) {
			heads = append(heads, v.placeHead(post))
		}
	}
	markCrowded(heads)
	for i := range heads {
		h := &heads[i]
		if h.crowded {
			v.drawCrowdedHead(h)
		} else {
			v.drawPost(h)
			v.indicateRoute(h)
		}
		id := h.post.Signal
		v.labels.Avoid(h.box)
		v.point(h.ID, h.box)
		v.canvas.Respond(h.box.Inset(-3, -2), canvas.Response{Name: h.ID, Click: func() { v.clickSignal(id, v.showSignalMenu) }, Explain: func() []string { return v.run().ExplainSignal(id) }})
		if v.run().ActiveFaults(sim.SignalTarget, h.ID) != nil {
			badge := canvas.Point{X: h.box.Centre().X - forward(h.post.Facing)*(h.box.Width()/2+6), Y: h.box.Centre().Y + outward(h.post.Side)*h.box.Height()/3}
			v.drawFaultBadge(badge)
			v.labels.Avoid(canvas.Around(badge.X, badge.Y, 14, 14))
		}
	}
	return slices.DeleteFunc(heads, func(h signalHead) bool { return h.crowded })
}

func (v *lineView) drawPost(h *signalHead) {
	centre, zoom := h.box.Centre(), 1.0
	if h.liesFlat() {
		zoom = flatZoom
	}
	mast := bounds([]canvas.Point{h.foot, {X: h.foot.X, Y: centre.Y}}).Inset(-1, 0)
	v.canvas.Fill(mast, steel)
	v.canvas.Fill(bounds([]canvas.Point{centre, {X: h.foot.X, Y: centre.Y}}).Inset(0, -1), steel)
	v.drawHead(h.Signal, h.shown, h.box, zoom)
	v.labels.Avoid(mast)
}

// drawCrowdedHead tells a main signal's aspect by height as well as colour: the
// more restrictive, the taller. Any other signal is a dot.
func (v *lineView) drawCrowdedHead(h *signalHead) {
	side, clearance := outward(h.post.Side), min(trainHeight, v.spacing/2)/2+2
	if !h.Kind.Main() {
		h.box = canvas.Around(h.foot.X, h.foot.Y+side*(clearance+2), 4, 4)
		v.canvas.Disc(h.box.Centre(), 2, aspectPaint(h.shown))
		return
	}
	height := (4 + 2*float64(signaling.Proceed-h.shown)) * min(1, v.spacing/startingRoom)
	h.box = canvas.Around(h.foot.X, h.foot.Y+side*(clearance+height/2), 2, height)
	v.canvas.Fill(h.box, aspectPaint(h.shown))
}

func (v *lineView) placeHead(post schematic.Post) signalHead {
	h := signalHead{Signal: &v.layout.Line.Signals[post.Signal], post: post, shown: v.snapshot.Signals[post.Signal].Shown, foot: v.vertex(post.Vertex)}
	side, ahead := outward(h.post.Side), forward(h.post.Facing)
	width, height := headSize(h.Signal)
	upright := h.foot.Y + side*(mastHeight+height/2)
	switch {
	case h.liesFlat():
		track, length := post.Room, height*flatZoom
		h.box = canvas.Around(h.foot.X-ahead*(length/2+1), h.foot.Y+side*flatOffset, length, flatHeight)
		h.crowded = v.spacing < startingRoom || track.To-track.From < v.x.length(length)
	case v.layout.NeedsRoute(post.Signal):
		// A home signal hangs back from its mast, clear of the points.
		h.box = canvas.Around(h.foot.X-ahead*(width/2+3), upright, width, height)
	default:
		h.box = canvas.Around(h.foot.X, upright, width, height)
	}
	return h
}

// markCrowded sorts heads from left to right. Of two that touch both give way,
// unless only one is a main signal.
func markCrowded(heads []signalHead) {
	slices.SortStableFunc(heads, func(a, b signalHead) int { return cmp.Compare(a.box.Left, b.box.Left) })
	for i := range heads {
		a, room := &heads[i], heads[i].box.Inset(-2, 0)
		for j := i + 1; j < len(heads) && heads[j].box.Left < room.Right; j++ {
			if b := &heads[j]; room.Overlaps(b.box) {
				a.crowded = a.crowded || b.Kind.Main() || !a.Kind.Main()
				b.crowded = b.crowded || a.Kind.Main() || !b.Kind.Main()
			}
		}
	}
}
